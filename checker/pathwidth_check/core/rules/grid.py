"""The rule `grid`: w disjoint connected rows that each cross w disjoint connected columns show width w.

Every ordering of the vertices has a prefix with a border vertex in every row, or in every column.
"""

from typing import Any

from ..budget import Budget
from ..claim import Claim
from ..fault import Fault
from ..fields import record
from ..graph import Graph
from ..vertex_sets import (
    connected_sets,
)


def check_grid(graph: Graph, width: int, proof: Any, budget: Budget) -> list[Claim]:
    record(proof, "the proof", "rule", "rows", "columns")
    rows, _ = connected_sets(graph, proof["rows"], "row")
    columns, column_of = connected_sets(graph, proof["columns"], "column")

    needed = max(width, 2)
    if len(rows) < needed or len(columns) < needed:
        raise Fault(f"needs {needed} rows and columns, and has {len(rows)} and {len(columns)}")

    for i, row in enumerate(rows):
        crossed = {column_of[v] for v in row}
        missed = set(range(len(columns))) - crossed
        if missed:
            raise Fault(f"row {i} shares no vertex with column {min(missed)}")
    return []
