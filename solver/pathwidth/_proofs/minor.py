"""The rule `minor`: deleting vertices and contracting edges never raises the pathwidth."""

from dataclasses import dataclass
from typing import Self

from pathwidth._kernel import Graph
from pathwidth._proofs.cost import seconds_for_passes
from pathwidth._proofs.proof import Json, Proof, Reader, Reduction, VertexSets
from pathwidth._words import counted


@dataclass(frozen=True, slots=True)
class Minor(Reduction):
    rule = "minor"
    first_format = 1
    sat_caveat = None

    branch_sets: VertexSets
    """Disjoint and connected. Set i becomes vertex i of the minor."""
    proof: Proof

    def reduced(self, graph: Graph) -> Graph:
        return graph.quotient(self.branch_sets)

    def to_json(self) -> Json:
        branch_sets = [sorted(members) for members in self.branch_sets]
        return {"rule": self.rule, "branch_sets": branch_sets, "proof": self.proof.to_json()}

    @classmethod
    def from_json(cls, fields: Json, read: Reader) -> Self:
        return cls(fields["branch_sets"], read(fields["proof"]))

    def support(self, graph: Graph, width: int) -> VertexSets:
        return merged(self.branch_sets, self.proof.support(self.reduced(graph), width))

    def own_seconds(self, graph: Graph) -> float:
        return seconds_for_passes(graph, passes=1, listed_vertices=self.vertex_count())

    def explain(self, graph: Graph, width: int, name: str) -> str:
        return (
            f"Contracting {counted(len(self.branch_sets), 'connected branch set')}, "
            f"on {counted(self.vertex_count(), 'vertex')} in all, "
            f"gives a minor {self.reduced_name(name)} of {name}, whose pathwidth is no larger."
        )

    def vertex_count(self) -> int:
        """In all branch sets together."""
        return sum(map(len, self.branch_sets))


def merged(branch_sets: VertexSets, groups: VertexSets) -> VertexSets:
    """Turn sets of vertices of a minor into sets of vertices of the graph that it is a minor of."""
    return [[v for member in group for v in branch_sets[member]] for group in groups]
