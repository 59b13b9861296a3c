"""The rule `trivial`: every graph has pathwidth at least -1, and at least 0 if it has a vertex."""

from typing import Any

from ..budget import Budget
from ..claim import Claim
from ..fault import Fault
from ..fields import record
from ..graph import Graph


def check_trivial(graph: Graph, width: int, proof: Any, budget: Budget) -> list[Claim]:
    record(proof, "the proof", "rule")
    trivial_bound = 0 if graph.n > 0 else -1
    if width > trivial_bound:
        raise Fault(f"width {width} is not trivial on {graph.n} vertices")
    return []
