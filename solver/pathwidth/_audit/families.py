"""Families of random graphs and digraphs. Each is a function of the number of vertices and a seed."""

from collections.abc import Callable
from random import Random
from typing import TypeAlias

import networkx as nx

Family: TypeAlias = Callable[[int, int], "nx.Graph[int]"]


def _tree_with_chords(order: int, seed: int) -> "nx.Graph[int]":
    return nx.compose(nx.random_labeled_tree(order, seed=seed), nx.gnm_random_graph(order, order // 5, seed))


UNDIRECTED_FAMILIES: dict[str, Family] = {
    "tree": lambda order, seed: nx.random_labeled_tree(order, seed=seed),
    "tree with chords": _tree_with_chords,
    "sparse": lambda order, seed: nx.gnm_random_graph(order, 3 * order // 2, seed),
    "dense": lambda order, seed: nx.gnp_random_graph(order, 0.5, seed),
    # A cubic graph has an even number of vertices.
    "cubic": lambda order, seed: nx.random_regular_graph(3, order - order % 2, seed),
    "with hubs": lambda order, seed: nx.barabasi_albert_graph(order, 2, seed),
}


def _oriented(graph: "nx.Graph[int]", seed: int, *, forwards: float, both: float = 0) -> "nx.DiGraph[int]":
    """Give the edges random directions.

    With probability `both`, an edge becomes two opposite arcs. Otherwise it becomes one arc, which leads from
    the smaller vertex to the larger with probability `forwards`.
    """
    random = Random(seed)
    digraph: nx.DiGraph[int] = nx.empty_graph(graph, nx.DiGraph)
    for u, v in map(sorted, graph.edges()):
        if random.random() < both:
            digraph.add_edges_from([(u, v), (v, u)])
        elif random.random() < forwards:
            digraph.add_edge(u, v)
        else:
            digraph.add_edge(v, u)
    return digraph


def _three_permutations(order: int, seed: int) -> "nx.DiGraph[int]":
    random = Random(seed)
    return nx.DiGraph([arc for _ in range(3) for arc in enumerate(random.sample(range(order), order))])


DIRECTED_FAMILIES: dict[str, Family] = {
    "nearly acyclic": lambda order, seed: _oriented(
        nx.gnm_random_graph(order, 3 * order, seed), seed + 1, forwards=0.85
    ),
    "sparse": lambda order, seed: nx.gnm_random_graph(order, 2 * order, seed, directed=True),
    "dense": lambda order, seed: nx.gnp_random_graph(order, 0.4, seed, directed=True),
    "tournament": lambda order, seed: _oriented(nx.complete_graph(order), seed, forwards=0.5),
    "nearly regular": _three_permutations,
    "mostly 2-cycles": lambda order, seed: _oriented(
        nx.barabasi_albert_graph(order, 2, seed), seed + 1, forwards=0.5, both=0.7
    ),
}
