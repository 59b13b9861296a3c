"""The rule `grid`: w disjoint rows that each meet w disjoint columns force pathwidth w."""

from dataclasses import dataclass
from itertools import chain
from typing import Self

from pathwidth._kernel import Graph
from pathwidth._proofs.cost import seconds_for_passes
from pathwidth._proofs.proof import Json, Premise, Proof, Reader, VertexSets


@dataclass(frozen=True, slots=True)
class Grid(Proof):
    rule = "grid"
    first_format = 1

    rows: VertexSets
    columns: VertexSets

    def premises(self) -> list[Premise]:
        return []

    def to_json(self) -> Json:
        return {
            "rule": self.rule,
            "rows": [list(row) for row in self.rows],
            "columns": [list(column) for column in self.columns],
        }

    @classmethod
    def from_json(cls, fields: Json, read: Reader) -> Self:
        return cls(fields["rows"], fields["columns"])

    def support(self, graph: Graph, width: int) -> VertexSets:
        in_rows = set(chain.from_iterable(self.rows))
        between_rows = ([v] for column in self.columns for v in column if v not in in_rows)
        return [*self.rows, *between_rows]

    def support_legend(self) -> str:
        return "each colour is a row"

    def own_seconds(self, graph: Graph) -> float:
        listed = sum(map(len, (*self.rows, *self.columns)))
        return seconds_for_passes(graph, passes=1, listed_vertices=listed)

    def explain(self, graph: Graph, width: int, name: str) -> str:
        return (
            f"{name} has {len(self.rows)} disjoint connected rows and {len(self.columns)} disjoint connected "
            "columns, and every row meets every column. "
            f"As for a grid, its pathwidth is therefore at least {width}."
        )
