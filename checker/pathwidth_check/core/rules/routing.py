"""The rule `routing`: if all weight can be routed to many roots and no w vertices carry much, then pw >= w.

Some bag has at most half of the weight on each side. Every tree gathers all weight at its root, so it carries
half of the weight through that bag. If no w vertices carry that much, the bag has more than w vertices.
"""

import struct
from typing import Any

from ..budget import Budget
from ..claim import Claim
from ..fault import Fault
from ..fields import array, integer, record, unpack
from ..graph import Graph

MAX_TOTAL_WEIGHT = 2**24
MAX_MULTIPLICITY = 1024

_TOUR_NUMBER_SIZE = 2  # bytes
_STEP_BACK = 0


def check_routing(graph: Graph, width: int, proof: Any, budget: Budget) -> list[Claim]:
    record(proof, "the proof", "rule", "weights", "trees")
    trees = array(proof["trees"], "trees")
    budget.charge("trees", graph.n, len(trees))
    network = _Network(graph, _read_weights(graph, proof["weights"]))

    total_multiplicity = 0
    for k, tree in enumerate(trees):
        what = f"trees[{k}]"
        root, multiplicity, packed = array(tree, what, 3)
        integer(root, f"the root of {what}", 0, graph.n - 1)
        integer(multiplicity, f"the multiplicity of {what}", 1, MAX_MULTIPLICITY)
        tour = _read_tour(packed, f"the tour of {what}", budget)
        network.add_tree(root, multiplicity, tour, what)
        total_multiplicity += multiplicity

    count = min(max(width, 0), graph.n)
    carried = sum(sorted(network.loads, reverse=True)[:count])
    crossing = total_multiplicity * network.half
    if carried >= crossing:
        busiest = graph.show_vertex(network.loads.index(max(network.loads)))
        raise Fault(
            f"the {count} largest loads add up to {carried}, which is not less than {crossing}; "
            f"vertex {busiest} has the largest"
        )
    return []


def _read_weights(graph: Graph, value: Any) -> list[int]:
    weights = array(value, "weights", graph.n)
    for v, weight in enumerate(weights):
        integer(weight, f"weights[{v}]", 0, MAX_TOTAL_WEIGHT)
    integer(sum(weights), "the sum of the weights", 1, MAX_TOTAL_WEIGHT)
    return weights


def _read_tour(value: Any, what: str, budget: Budget) -> tuple[int, ...]:
    data = unpack(value, what, _TOUR_NUMBER_SIZE, budget)
    length = len(data) // _TOUR_NUMBER_SIZE
    budget.charge("tour", length)
    return struct.unpack(f"<{length}H", data)


class _Network:
    """A graph with weights, and the total load that the trees so far have put on each vertex."""

    def __init__(self, graph: Graph, weights: list[int]) -> None:
        self.graph = graph
        self.neighbours = [sorted(closed - {v}) for v, closed in enumerate(graph.closed_neighbourhoods())]
        self.weights = weights
        self.total = sum(weights)  # W
        self.half = (self.total + 1) // 2  # h
        self.loads = [0] * graph.n

    def add_tree(self, root: int, multiplicity: int, tour: tuple[int, ...], what: str) -> None:
        """Follow the `tour`, which must gather all weight at the `root`, and add its loads."""
        # The loop runs millions of times, so it uses local names and avoids calls.
        neighbours = self.neighbours
        loads = self.loads
        half = self.half

        piles = self.weights.copy()
        way_back = []  # where each step down started that has not been taken back
        v = root
        for number in tour:
            if number != _STEP_BACK:
                way_back.append(v)
                try:
                    v = neighbours[v][number - 1]
                except IndexError:
                    start = f"vertex {self.graph.show_vertex(v)}, of degree {len(neighbours[v])},"
                    raise Fault(f"{what} steps from {start} to its neighbour number {number}") from None
            elif way_back:
                pile = piles[v]
                piles[v] = 0
                loads[v] += multiplicity * (pile if pile < half else half)
                v = way_back.pop()
                piles[v] += pile
            else:
                raise Fault(f"{what} steps back from its root with no step down left to take back")

        if way_back:
            raise Fault(f"{what} ends without taking back its step to vertex {self.graph.show_vertex(v)}")
        if piles[root] != self.total:
            missed = next(u for u, pile in enumerate(piles) if pile > 0 and u != root)
            raise Fault(f"{what} leaves a pile of {piles[missed]} on vertex {self.graph.show_vertex(missed)}")
        loads[root] += multiplicity * half
