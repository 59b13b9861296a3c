"""The rule `trivial`: every graph has pathwidth at least -1, and at least 0 if it has a vertex."""

from dataclasses import dataclass
from typing import Self

from pathwidth._kernel import Graph
from pathwidth._proofs.proof import Json, Premise, Proof, Reader, VertexSets


@dataclass(frozen=True, slots=True)
class Trivial(Proof):
    rule = "trivial"
    first_format = 1

    def premises(self) -> list[Premise]:
        return []

    def to_json(self) -> Json:
        return {"rule": self.rule}

    @classmethod
    def from_json(cls, fields: Json, read: Reader) -> Self:
        return cls()

    def support(self, graph: Graph, width: int) -> VertexSets:
        return [[0]] if width == 0 else []

    def own_seconds(self, graph: Graph) -> float:
        return 0

    def explain(self, graph: Graph, width: int, name: str) -> str:
        kind = "digraph" if graph.directed else "graph"
        condition = " with a vertex" if width == 0 else ""
        return f"The lower bound {width} holds for every {kind}{condition}."
