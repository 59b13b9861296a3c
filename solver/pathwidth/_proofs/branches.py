"""The rule `branches`: three parts of one width, any two joined outside the third, make one more."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from pathwidth._kernel import Graph
from pathwidth._proofs.cost import seconds_for_passes
from pathwidth._proofs.proof import Json, Premise, Proof, Reader, VertexSets, each_vertex


@dataclass(frozen=True, slots=True)
class Branches(Proof):
    rule = "branches"
    first_format = 1

    parts: Sequence[tuple[Sequence[int], Proof]]
    """Three vertex lists, each with a proof of one less for the subgraph that it induces."""

    def premises(self) -> list[Premise]:
        return [Premise.on_subgraph(proof, vertices) for vertices, proof in self.parts]

    def to_json(self) -> Json:
        parts = [{"vertices": list(vertices), "proof": proof.to_json()} for vertices, proof in self.parts]
        return {"rule": self.rule, "parts": parts}

    @classmethod
    def from_json(cls, fields: Json, read: Reader) -> Self:
        return cls([(part["vertices"], read(part["proof"])) for part in fields["parts"]])

    def support(self, graph: Graph, width: int) -> VertexSets:
        return each_vertex(graph)

    def own_seconds(self, graph: Graph) -> float:
        return seconds_for_passes(graph, passes=3, listed_vertices=graph.order)

    def explain(self, graph: Graph, width: int, name: str) -> str:
        kinds = " or ".join(dict.fromkeys(proof.summary() for _, proof in self.parts))
        return (
            f"{name} has three disjoint subgraphs of pathwidth at least {width - 1} "
            f"(shown by: {kinds}), any two of which are connected outside the third. "
            f"In a decomposition of width {width - 1} each would fill a bag, and the middle one of "
            f"these bags would separate the other two. So the pathwidth is at least {width}."
        )
