"""The witness of a NO: a subgraph that is already too wide, in the user's names."""

from collections.abc import Hashable
from itertools import chain
from typing import NamedTuple

from pathwidth._model.bounds import LowerBound
from pathwidth._model.graph import NamedGraph
from pathwidth._results.result import Edges
from pathwidth._words import natural


class Witness(NamedTuple):
    vertices: tuple[Hashable, ...]
    edges: Edges


def witness_of(named: NamedGraph, lower: LowerBound) -> Witness:
    """The vertices that the proof rests on, sorted by name, and all edges between them."""
    vertices = sorted(chain.from_iterable(lower.proof.support(named.graph, lower.width)))
    vertices.sort(key=lambda v: natural(named.names[v]))  # names that sort alike stay in the graph's order
    names = tuple(named.names[v] for v in vertices)
    edges = sorted(named.graph.induced(vertices).edges())
    return Witness(names, tuple((names[u], names[v]) for u, v in edges))
