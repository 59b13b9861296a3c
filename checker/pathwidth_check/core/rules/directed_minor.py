"""The rule `directed_minor`: contracting each branch set onto its root never raises the directed pathwidth.

The root of set i is its first vertex. Out(i) holds the vertices that the root reaches inside the set, and
In(i) those that reach the root inside it. The minor keeps only the arcs that go from an Out to an In.
"""

from typing import Any

from ..budget import Budget
from ..claim import Claim
from ..fields import record
from ..graph import Graph
from ..vertex_sets import (
    NO_SET,
    disjoint_sets,
    quotient,
    reach_within_sets,
)


def check_directed_minor(graph: Graph, width: int, proof: Any, budget: Budget) -> list[Claim]:
    record(proof, "the proof", "rule", "branch_sets", "proof")
    branch_sets, owner = disjoint_sets(graph, proof["branch_sets"], "branch set")
    roots = [members[0] for members in branch_sets]

    inner_arcs = [(u, v) for u, v in graph.edges if owner[u] == owner[v] != NO_SET]
    budget.charge("reversed arcs", len(inner_arcs))
    forwards = Graph(graph.n, inner_arcs, directed=True)
    backwards = Graph(graph.n, [(v, u) for u, v in inner_arcs], directed=True)
    out_owner = reach_within_sets(forwards, owner, roots)  # i for the vertices of Out(i)
    in_owner = reach_within_sets(backwards, owner, roots)  # i for the vertices of In(i)

    minor = quotient(graph, len(branch_sets), tail_owner=out_owner, head_owner=in_owner)
    return [Claim(minor, width, proof["proof"])]
