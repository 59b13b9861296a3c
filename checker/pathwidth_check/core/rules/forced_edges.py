"""The rule `forced_edges`: an edge may be added between two vertices that have w common neighbours.

In a decomposition of width below w, two such vertices share a bag, so it covers the new edge too.
"""

from typing import Any

from ..budget import Budget
from ..claim import Claim
from ..fault import Fault
from ..fields import edge_list, record
from ..graph import Graph


def check_forced_edges(graph: Graph, width: int, proof: Any, budget: Budget) -> list[Claim]:
    record(proof, "the proof", "rule", "edges", "proof")
    forced = edge_list(proof["edges"], "edges", graph.n)
    closed = graph.closed_neighbourhoods()
    for u, v in forced:
        budget.charge("forced edge", min(len(closed[u]), len(closed[v])))
        common = len((closed[u] & closed[v]) - {u, v})
        if common < width:
            raise Fault(f"edge {graph.show_edge(u, v)} needs {width} common neighbours and has {common}")
        # The new edge counts towards the common neighbours of later ones.
        closed[u].add(v)
        closed[v].add(u)
    extended = Graph(graph.n, [*graph.edges, *forced], graph.names)
    return [Claim(extended, width, proof["proof"])]
