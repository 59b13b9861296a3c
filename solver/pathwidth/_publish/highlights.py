"""What a picture shows of a lower bound's proof: its vertex sets in colour, and what holds each together."""

from collections import Counter
from itertools import chain
from typing import NamedTuple, TypeAlias

import networkx as nx
from matplotlib.colors import hsv_to_rgb

from pathwidth._kernel import Graph
from pathwidth._proofs.proof import Proof, VertexSets
from pathwidth._proofs.reflections import Reflections
from pathwidth._proofs.routing import Routing
from pathwidth._proofs.walks import reduction_chain

Colour: TypeAlias = tuple[float, ...]
GREY = (0.88, 0.88, 0.88)
# Steps of the golden ratio around the colour wheel keep any number of hues well apart.
_HUE_STEP = 0.618
# The colours are pale, so that a label on them stays readable.
_SATURATIONS = (0.35, 0.5, 0.65)
_BRIGHTNESS = 0.97


class Highlights(NamedTuple):
    sets: VertexSets
    colours: list[Colour]
    """By vertex. A vertex that the proof does not need is grey."""
    roots: set[int]
    """The root of each branch set of several vertices. Only a proof by directed rules alone has roots."""
    bands: list[tuple[int, int]]
    """The edges that show each set to be connected."""
    ranking: list[int]
    """All vertices in the order in which they get labels: the proof's first, and then by falling degree."""


def highlights_of(graph: Graph, proof: Proof, width: int) -> Highlights:
    sets = proof.support(graph, width)
    steps = list(reduction_chain(graph, proof))
    colours = _colours(graph.order, sets)
    roots = set()
    if all(reduced.directed for reduced, _ in steps):
        roots = {members[0] for members in sets if len(members) > 1}
    # The sets of these rules are orbits or classes of weight, whose inner edges mean nothing.
    has_bands = not any(isinstance(rule, Reflections | Routing) for _, rule in steps)
    bands = _bands(graph, sets) if has_bands else []
    degrees = Counter(chain.from_iterable(graph.edges()))
    ranking = sorted(range(graph.order), key=lambda v: (colours[v] == GREY, -degrees[v]))
    return Highlights(sets, colours, roots, bands, ranking)


def _colours(order: int, sets: VertexSets) -> list[Colour]:
    colours: list[Colour] = [GREY] * order
    for i, members in enumerate(sets):
        hue = i * _HUE_STEP % 1
        colour = tuple(map(float, hsv_to_rgb((hue, _SATURATIONS[i % len(_SATURATIONS)], _BRIGHTNESS))))
        for v in members:
            colours[v] = colour
    return colours


def _bands(graph: Graph, sets: VertexSets) -> list[tuple[int, int]]:
    """A spanning tree of each set. A digraph keeps all arcs within a set, since their directions matter."""
    set_of = {v: i for i, members in enumerate(sets) for v in members}
    inner = [(u, v) for u, v in graph.edges() if u in set_of and set_of[u] == set_of.get(v)]
    if graph.directed:
        return inner
    return list(nx.minimum_spanning_tree(nx.Graph(inner)).edges())
