"""The graphs on which another solver is tried, and the shrinking of one that it gets wrong."""

from collections.abc import Callable, Iterator
from itertools import chain
from random import Random

import networkx as nx

from pathwidth._audit.digraphs import DIRECTED_FAMILIES, every_digraph
from pathwidth._audit.rival import Rival, Trial
from pathwidth._inputs.memory.dispatch import named_graph
from pathwidth._kernel import Graph

# By whether they are directed. There are 208 graphs of up to 6 vertices and 238 digraphs of up to 4.
USUAL_EXHAUSTIVE_ORDER = {False: 6, True: 4}
MOST_EXHAUSTIVE_ORDER = {False: 7, True: 5}
_LEAST_RANDOM_ORDER, _MOST_RANDOM_ORDER = 8, 24


def _tree_with_chords(order: int, seed: int) -> "nx.Graph[int]":
    return nx.compose(nx.random_labeled_tree(order, seed=seed), nx.gnm_random_graph(order, order // 5, seed))


_FAMILIES: dict[str, Callable[[int, int], "nx.Graph[int]"]] = {
    "tree": lambda order, seed: nx.random_labeled_tree(order, seed=seed),
    "tree with chords": _tree_with_chords,
    "sparse": lambda order, seed: nx.gnm_random_graph(order, 3 * order // 2, seed),
    "dense": lambda order, seed: nx.gnp_random_graph(order, 0.5, seed),
    "cubic": lambda order, seed: nx.random_regular_graph(3, order & ~1, seed),
    "with hubs": lambda order, seed: nx.barabasi_albert_graph(order, 2, seed),
}


def small_graphs(most_vertices: int, *, directed: bool) -> Iterator[tuple[str, Graph]]:
    if directed:
        for number, digraph in enumerate(chain(*map(every_digraph, range(1, most_vertices + 1))), 1):
            yield f"small digraph {number}", digraph
        return
    for number, graph in enumerate(nx.graph_atlas_g()):
        if 0 < len(graph) <= most_vertices:
            yield f"atlas graph {number}", named_graph(graph).graph


def random_graphs(count: int, seed: int, *, directed: bool) -> Iterator[tuple[str, Graph]]:
    """From small to large, each numbered at random."""
    random = Random(seed)
    families = DIRECTED_FAMILIES if directed else _FAMILIES
    for i in range(count):
        family = list(families)[i % len(families)]
        order = _LEAST_RANDOM_ORDER + (_MOST_RANDOM_ORDER - _LEAST_RANDOM_ORDER + 1) * i // count
        graph = named_graph(families[family](order, random.getrandbits(32)), directed=directed).graph
        yield (
            f"random {'di' * directed}graph {i + 1} ({family})",
            graph.induced(random.sample(range(graph.order), graph.order)),
        )


def smaller_wrong_trial(trial: Trial, rival: Rival) -> Trial | None:
    """None if no deletion or contraction of one vertex or edge gives another wrong answer."""
    minors = (minor for minor in smaller_minors(trial.graph) if minor.order)
    return next((smaller for smaller in map(rival.try_on, minors) if smaller.wrong), None)


def smaller_minors(graph: Graph) -> Iterator[Graph]:
    """Large pieces go first. Then come all the minors one step away.

    Contracting an arc may raise a digraph's width. That does no harm, since each is solved anew.
    """
    vertices = range(graph.order)
    size = graph.order // 2
    while size:
        for start in vertices[::size]:
            yield graph.induced([*vertices[:start], *vertices[start + size :]])
        size //= 2
    edges = graph.edges()
    for u, v in edges:
        yield graph.quotient([(u, v) if x == u else (x,) for x in vertices if x != v])
    for i in range(len(edges)):
        yield Graph(
            graph.order, list(chain.from_iterable(edges[:i] + edges[i + 1 :])), directed=graph.directed
        )
