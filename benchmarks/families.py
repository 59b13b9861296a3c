"""Families of graphs of any order, as lists of edges on the vertices 0..order-1."""

from collections.abc import Callable
from random import Random
from typing import TypeAlias

Edges: TypeAlias = list[tuple[int, int]]


def grown(order: int, width: int, rng: Random, density: float = 0.5) -> Edges:
    """A random connected graph of pathwidth at most `width`, grown along a path decomposition.

    Once the bag is full, each new vertex replaces a random member. It is joined to one random vertex of the
    bag, and to each of the others with probability `density`.
    """
    bag = [0]
    edges = []
    for vertex in range(1, order):
        if len(bag) > width:
            bag.pop(rng.randrange(len(bag)))
        anchor = rng.choice(bag)
        edges += [(other, vertex) for other in bag if other == anchor or rng.random() < density]
        bag.append(vertex)
    return edges


def three_arms(order: int, width: int, rng: Random) -> Edges:
    """Three `grown` graphs of width - 1, each joined at a random vertex to a common centre."""
    edges = []
    for arm in range(3):
        first, stop = (1 + (order - 1) * i // 3 for i in (arm, arm + 1))
        edges += [(first + u, first + v) for u, v in grown(stop - first, width - 1, rng)]
        edges.append((0, rng.randrange(first, stop)))
    return edges


def hubs(order: int, width: int, rng: Random) -> Edges:
    """The complete bipartite graph K(width, order - width)."""
    return [(hub, vertex) for hub in range(width) for vertex in range(width, order)]


def random_tree(order: int, width: int, rng: Random) -> Edges:
    """A uniformly random labelled tree, whatever its width."""
    import networkx as nx

    return list(nx.from_prufer_sequence([rng.randrange(order) for _ in range(order - 2)]).edges())


def tree_with_chords(order: int, rng: Random, chords: int) -> Edges:
    return random_tree(order, 0, rng) + [(rng.randrange(order), rng.randrange(order)) for _ in range(chords)]


def tree_with_short_cycles(order: int, rng: Random, cycles: int) -> Edges:
    """A random tree with further edges, each of which closes a cycle of 3 to 6 vertices."""
    import networkx as nx

    edges = random_tree(order, 0, rng)
    tree = nx.Graph(edges)
    for u in rng.sample(range(order), cycles):
        near = nx.single_source_shortest_path_length(tree, u, 5)
        edges.append((u, rng.choice([v for v, distance in near.items() if distance > 1])))
    return edges


def maximal_outerplanar(order: int, rng: Random) -> Edges:
    """Each new vertex makes a triangle with a random edge of the outer face."""
    edges = [(0, 1)]
    outer = [(0, 1), (1, 0)]
    for vertex in range(2, order):
        place = rng.randrange(len(outer))
        u, v = outer[place]
        outer[place] = (u, vertex)
        outer.append((vertex, v))
        edges += [(u, vertex), (vertex, v)]
    return edges


def grid(order: int, rng: Random, columns: int) -> Edges:
    across = [(v, v + 1) for v in range(order) if (v + 1) % columns]
    return across + [(v, v + columns) for v in range(order - columns)]


FAMILIES: dict[str, Callable[[int, int, Random], Edges]] = {
    "grown": grown,
    "grown-sparse": lambda order, width, rng: grown(order, width, rng, density=0.1),
    "three-arms": three_arms,
    "hubs": hubs,
    "tree": random_tree,
}
