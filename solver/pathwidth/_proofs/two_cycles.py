"""The rule `two_cycles`: a digraph is at least as wide as the graph of its pairs with arcs both ways."""

from dataclasses import dataclass
from typing import Self

from pathwidth._kernel import Graph
from pathwidth._proofs.cost import seconds_for_passes
from pathwidth._proofs.proof import Json, Proof, Reader, Reduction, VertexSets


@dataclass(frozen=True, slots=True)
class TwoCycles(Reduction):
    rule = "two_cycles"
    first_format = 2
    sat_caveat = "taken from the graph of 2-cycles"

    proof: Proof

    def reduced(self, graph: Graph) -> Graph:
        return graph.two_cycles()

    def reduced_name(self, name: str) -> str:
        return "G"

    def to_json(self) -> Json:
        return {"rule": self.rule, "proof": self.proof.to_json()}

    @classmethod
    def from_json(cls, fields: Json, read: Reader) -> Self:
        return cls(read(fields["proof"]))

    def support(self, graph: Graph, width: int) -> VertexSets:
        return self.proof.support(self.reduced(graph), width)

    def own_seconds(self, graph: Graph) -> float:
        return seconds_for_passes(graph, passes=2)

    def explain(self, graph: Graph, width: int, name: str) -> str:
        return (
            f"Two vertices with arcs both ways share a bag, so the directed pathwidth of {name} is at least "
            f"the pathwidth of the undirected graph {self.reduced_name(name)} that has an edge for each "
            "such pair."
        )

    def summary(self) -> str:
        return f"2-cycles, {self.proof.summary()}"
