"""The rule `minor`: deleting vertices and contracting connected sets never raises the pathwidth."""

from typing import Any

from ..budget import Budget
from ..claim import Claim
from ..fields import record
from ..graph import Graph
from ..vertex_sets import (
    connected_sets,
    quotient,
)


def check_minor(graph: Graph, width: int, proof: Any, budget: Budget) -> list[Claim]:
    record(proof, "the proof", "rule", "branch_sets", "proof")
    branch_sets, owner = connected_sets(graph, proof["branch_sets"], "branch set")
    minor = quotient(graph, len(branch_sets), owner, owner)
    return [Claim(minor, width, proof["proof"])]
