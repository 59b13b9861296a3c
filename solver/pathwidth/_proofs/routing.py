"""The rule `routing`: if weight can be routed to many roots while no w vertices carry much, then pw >= w.

Some bag has at most half of the weight on each side, so every tree carries half of the weight through it.
This is the multicommodity flow bound of Leighton and Rao.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from pathwidth._kernel import Graph
from pathwidth._proofs.cost import NANOSECONDS_PER_SECOND, seconds_for_passes
from pathwidth._proofs.packing import pack, unpack
from pathwidth._proofs.proof import Json, Premise, Proof, Reader, VertexSets
from pathwidth._words import counted

_NANOSECONDS_PER_TREE = 30_000
_NANOSECONDS_PER_TREE_AND_VERTEX = 5
# A node of a tree costs more on a larger graph, whose lists do not fit into the processor's cache.
_NANOSECONDS_PER_NODE = 760
_NANOSECONDS_PER_NODE_AND_VERTEX = 0.02
# A tour has two numbers of two bytes for each node.
_TOUR_BYTES_PER_NODE = 4


def seconds_per_node(graph: Graph) -> float:
    """The time to write and check one node of a tree in this graph."""
    return (_NANOSECONDS_PER_NODE + _NANOSECONDS_PER_NODE_AND_VERTEX * graph.order) / NANOSECONDS_PER_SECOND


@dataclass(frozen=True, slots=True)
class Routing(Proof):
    rule = "routing"
    first_format = 3

    weights: Sequence[int]
    trees: Sequence[tuple[int, int, bytes]]
    """The root of each, its multiplicity, and its depth-first tour in little-endian numbers of 16 bits."""

    def premises(self) -> list[Premise]:
        return []

    def to_json(self) -> Json:
        trees = [[root, multiplicity, pack(tour, fast=True)] for root, multiplicity, tour in self.trees]
        return {"rule": self.rule, "weights": list(self.weights), "trees": trees}

    @classmethod
    def from_json(cls, fields: Json, read: Reader) -> Self:
        trees = [(root, multiplicity, unpack(tour)) for root, multiplicity, tour in fields["trees"]]
        return cls(fields["weights"], trees)

    def support(self, graph: Graph, width: int) -> VertexSets:
        """All vertices: first those with weight, and then any others."""
        weighted = [v for v, weight in enumerate(self.weights) if weight]
        others = [v for v, weight in enumerate(self.weights) if not weight]
        return [weighted, others] if others else [weighted]

    def support_legend(self) -> str:
        return "the trees gather the weight of the red vertices"

    def own_seconds(self, graph: Graph) -> float:
        per_tree = _NANOSECONDS_PER_TREE + _NANOSECONDS_PER_TREE_AND_VERTEX * graph.order
        nodes = sum(len(tour) for _, _, tour in self.trees) / _TOUR_BYTES_PER_NODE
        return (
            per_tree * len(self.trees) / NANOSECONDS_PER_SECOND
            + nodes * seconds_per_node(graph)
            + seconds_for_passes(graph, passes=1, listed_vertices=graph.order)
        )

    def explain(self, graph: Graph, width: int, name: str) -> str:
        weighted = counted(sum(weight > 0 for weight in self.weights), "vertex")
        return (
            f"Weights are put on {weighted} of {name}, and all weight is routed to a root along each of "
            f"{counted(len(self.trees), 'tree')}. Every path decomposition has a bag with at most half of "
            "the weight on either side, so each tree carries at least half of the weight through that bag. "
            f"But summed over the trees, with their multiplicities, no set of {counted(width, 'vertex')} "
            f"carries that much. So the bag is larger, and the pathwidth is at least {width}."
        )
