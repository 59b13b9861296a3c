"""The rule `branches`: three parts of pathwidth w - 1, of which none separates the other two, show width w.

In a decomposition of width below w, each part would fill some bag by itself. The middle one of these three
bags would separate the other two parts.
"""

from typing import Any

from ..budget import Budget
from ..claim import Claim
from ..fault import Fault
from ..fields import array, record
from ..graph import Graph
from ..vertex_sets import (
    NO_SET,
    disjoint_sets,
    induced_subgraphs,
    reach_within_sets,
)


def check_branches(graph: Graph, width: int, proof: Any, budget: Budget) -> list[Claim]:
    record(proof, "the proof", "rule", "parts")
    parts = [record(part, "a part", "vertices", "proof") for part in array(proof["parts"], "parts", 3)]
    sets, owner = disjoint_sets(graph, [part["vertices"] for part in parts], "part")
    for i in range(3):
        others = [v for j in range(3) if j != i for v in sets[j]]
        _require_joined_without_part(graph, owner, i, others)
    subgraphs = induced_subgraphs(graph, sets, owner)
    return [Claim(subgraphs[i], width - 1, parts[i]["proof"], label=f"[{i}]") for i in range(3)]


def _require_joined_without_part(graph: Graph, owner: list[int], i: int, others: list[int]) -> None:
    """The vertices `others` must lie in one component of the graph without part `i`."""
    rest = [NO_SET if part == i else 0 for part in owner]  # a single set, of all vertices outside part i
    root = others[0]
    reached = reach_within_sets(graph, rest, [root])
    for v in others:
        if reached[v] == NO_SET:
            ends = f"{graph.show_vertex(root)} and {graph.show_vertex(v)}"
            raise Fault(f"without part {i}, no path joins the vertices {ends}")
