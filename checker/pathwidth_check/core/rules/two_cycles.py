"""The rule `two_cycles`: a digraph is at least as wide as the undirected graph of its cycles of length 2.

Two vertices with arcs both ways share a bag, as the ends of an edge do.
"""

from typing import Any

from ..budget import Budget
from ..claim import Claim
from ..fields import record
from ..graph import Graph


def check_two_cycles(graph: Graph, width: int, proof: Any, budget: Budget) -> list[Claim]:
    record(proof, "the proof", "rule", "proof")
    budget.charge("reversed arcs", len(graph.edges))
    arcs = {(u, v) for u, v in graph.edges}
    edges = [(u, v) for u, v in graph.edges if u < v and (v, u) in arcs]
    undirected = Graph(graph.n, edges, graph.names, directed=False)
    return [Claim(undirected, width, proof["proof"])]
