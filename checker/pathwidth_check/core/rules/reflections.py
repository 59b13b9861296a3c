"""The rule `reflections`: by the graph's symmetries, it is enough to refute the sorted decompositions.

A reflection is an automorphism that swaps some pairs [a, b] of vertices. Under the conditions below, some
narrowest decomposition starts the a of every pair no later than its b. That decomposition also serves a
digraph D, which has many more arcs than the graph and is therefore quicker to refute.
"""

from collections.abc import Iterator
from typing import Any

from ..budget import Budget
from ..claim import Claim
from ..fault import Fault
from ..fields import array, edge_list, integer, record
from ..graph import Graph

Pairs = list[list[int]]


def check_reflections(graph: Graph, width: int, proof: Any, budget: Budget) -> list[Claim]:
    record(proof, "the proof", "rule", "order", "reflections", "proof")
    position = _read_positions(graph, proof["order"])
    closed = graph.closed_neighbourhoods()

    all_pairs: Pairs = []
    for k, entry in enumerate(array(proof["reflections"], "reflections")):
        what = f"reflections[{k}]"
        pairs = edge_list(entry, what, graph.n)
        budget.charge("reflection", len(pairs), sum(len(closed[a]) + len(closed[b]) for a, b in pairs))
        partner = _partners(graph, pairs, what)
        _require_ordered_pairs(graph, pairs, position, what)
        _require_automorphism(graph, closed, partner, what)
        _require_no_lone_crossing(graph, closed, pairs, what)
        all_pairs += pairs

    budget.charge("chains", graph.n, len(graph.edges), len(all_pairs))
    tails = _tails(graph, _predecessors(all_pairs, position))
    budget.charge("arcs", sum(bits.bit_count() for bits in tails))
    arcs = [(u, v) for v, bits in enumerate(tails) for u in _members(bits) if u != v]
    return [Claim(Graph(graph.n, arcs, graph.names, directed=True), width, proof["proof"])]


# The conditions


def _read_positions(graph: Graph, value: Any) -> dict[int, int]:
    """The position of each vertex in `order`, which must list every vertex once."""
    position: dict[int, int] = {}
    for i, v in enumerate(array(value, "order", graph.n)):
        integer(v, "a vertex of order", 0, graph.n - 1)
        if v in position:
            raise Fault(f"order repeats vertex {graph.show_vertex(v)}")
        position[v] = i
    return position


def _partners(graph: Graph, pairs: Pairs, what: str) -> dict[int, int]:
    """The image of each vertex that the reflection moves. No vertex may occur twice in the `pairs`."""
    partner: dict[int, int] = {}
    for a, b in pairs:
        for v in a, b:
            if v in partner:
                raise Fault(f"{what} has vertex {graph.show_vertex(v)} in two pairs")
        partner[a] = b
        partner[b] = a
    return partner


def _require_ordered_pairs(graph: Graph, pairs: Pairs, position: dict[int, int], what: str) -> None:
    for a, b in pairs:
        if position[a] > position[b]:
            raise Fault(f"{what} has the pair {_show_pair(graph, a, b)}, but order lists it the other way")


def _require_automorphism(graph: Graph, closed: list[set[int]], partner: dict[int, int], what: str) -> None:
    """Every edge must be sent to an edge. One between two fixed vertices is sent to itself."""
    for v, image in partner.items():
        for u in closed[v]:
            if partner.get(u, u) not in closed[image]:
                raise Fault(f"{what} sends the edge {graph.show_edge(v, u)} to no edge")


def _require_no_lone_crossing(graph: Graph, closed: list[set[int]], pairs: Pairs, what: str) -> None:
    """For two pairs [a, b] and [c, d], if a is adjacent to d then it must be adjacent to c."""
    first_of = {d: c for c, d in pairs}
    for a, b in pairs:
        for d in closed[a]:
            if d != b and d in first_of and first_of[d] not in closed[a]:
                c = first_of[d]
                raise Fault(
                    f"{what} has the pairs {_show_pair(graph, a, b)} and {_show_pair(graph, c, d)} with "
                    f"the edge {graph.show_edge(a, d)}, but without the edge {graph.show_edge(a, c)}"
                )


def _show_pair(graph: Graph, a: int, b: int) -> str:
    return f"[{graph.show_vertex(a)}, {graph.show_vertex(b)}]"


# The digraph D. A set is an int with bit v for vertex v.


def _predecessors(pairs: Pairs, position: dict[int, int]) -> list[int]:
    """For each vertex x, the set of all u <= x: itself, and those from which a chain of pairs leads to it."""
    below = [1 << x for x in range(len(position))]
    # In this order, all pairs that end at a come before the first that starts at a.
    for a, b in sorted(pairs, key=lambda pair: position[pair[0]]):
        below[b] |= below[a]
    return below


def _tails(graph: Graph, below: list[int]) -> list[int]:
    """For each vertex v, the set of all u with u <= x for some x in N[v]."""
    tails = below.copy()
    for x, v in graph.edges:
        tails[v] |= below[x]
        tails[x] |= below[v]
    return tails


def _members(bits: int) -> Iterator[int]:
    digits = f"{bits:b}"[::-1]
    v = digits.find("1")
    while v >= 0:
        yield v
        v = digits.find("1", v + 1)
