"""The rule `reflections`: mirror symmetries turn a graph into a digraph of the same width.

Some optimal layout puts the first vertex of each swapped pair before the second (Harper's stabilisation). The
digraph makes each vertex wait for all that must come before its neighbours, so it has far fewer layouts.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Self

from pathwidth._kernel import Graph, stabilised_digraph
from pathwidth._proofs.cost import seconds_for_passes
from pathwidth._proofs.proof import Json, Proof, Reader, Reduction, VertexSets
from pathwidth._words import counted


@dataclass(frozen=True, slots=True)
class Reflections(Reduction):
    rule = "reflections"
    first_format = 3
    sat_caveat = "taken from the digraph that the reflections give"
    is_shrinkable = False  # contracting the dense digraph takes longer than the check that it would shorten

    order: Sequence[int]
    """All vertices, with the first of each pair before the second."""
    reflections: Sequence[Sequence[tuple[int, int]]]
    """The pairs that each swaps."""
    proof: Proof

    def reduced(self, graph: Graph) -> Graph:
        return stabilised_digraph(graph, self.order, self.reflections)

    def reduced_name(self, name: str) -> str:
        return "R"

    def to_json(self) -> Json:
        return {
            "rule": self.rule,
            "order": list(self.order),
            "reflections": [[list(pair) for pair in pairs] for pairs in self.reflections],
            "proof": self.proof.to_json(),
        }

    @classmethod
    def from_json(cls, fields: Json, read: Reader) -> Self:
        return cls(fields["order"], fields["reflections"], read(fields["proof"]))

    def support(self, graph: Graph, width: int) -> VertexSets:
        """All vertices, since a subgraph may lack the symmetry. Each set is an orbit."""
        ends = [v for pair in chain.from_iterable(self.reflections) for v in pair]
        return Graph(graph.order, ends).components([])

    def support_legend(self) -> str:
        return "the reflections swap vertices of one colour"

    def own_seconds(self, graph: Graph) -> float:
        listed = graph.order + 2 * sum(map(len, self.reflections))
        return seconds_for_passes(self.reduced(graph), passes=1, listed_vertices=listed)

    def explain(self, graph: Graph, width: int, name: str) -> str:
        digraph = self.reduced_name(name)
        return (
            f"{name} has {counted(len(self.reflections), 'reflection')}: automorphisms that swap two sides "
            "of it pair by pair, and fix all other vertices. Exchanging the vertices of such pairs never "
            "widens a layout, so some optimal layout has each vertex of a first side before its partner. "
            f"Let the digraph {digraph} have an arc from u to v if u is a neighbour of v, or must come "
            f"before v or one of its neighbours. The directed pathwidth of {digraph} is then at most the "
            f"pathwidth of {name}."
        )
