"""An order book, its customer graph, and the stacks that a sequence opens."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate

from pathwidth._errors import InputError
from pathwidth._inputs.faults import MOST_EDGES
from pathwidth._kernel import Graph
from pathwidth._model.graph import NamedGraph


@dataclass(frozen=True, slots=True)
class OrderBook:
    customers: Sequence[Hashable]
    patterns: Sequence[Hashable]
    served: Sequence[Sequence[int]]
    """For each pattern, the positions of its customers, each once."""

    def customer_graph(self) -> NamedGraph:
        """Each pattern is a clique. A customer without orders is left out, as a vertex would cost a stack."""
        active = sorted({customer for served in self.served for customer in served})
        vertex = {customer: v for v, customer in enumerate(active)}
        cliques: list[list[frozenset[int]]] = [[] for _ in active]
        for clique in {frozenset(map(vertex.__getitem__, served)) for served in self.served}:
            _require_few(len(clique) * (len(clique) - 1) // 2)
            for v in clique:
                cliques[v].append(clique)
        ends: list[int] = []
        for v, around in enumerate(cliques):
            ends += (end for u in sorted(set[int]().union(*around)) if u > v for end in (v, u))
            _require_few(len(ends) // 2)
        return NamedGraph([self.customers[customer] for customer in active], Graph(len(active), ends))

    def most_open(self, sequence: Iterable[int]) -> int:
        """By the definition alone: a stack is open from its customer's first pattern to the last."""
        spans: dict[int, tuple[int, int]] = {}
        for step, pattern in enumerate(sequence):
            for customer in self.served[pattern]:
                spans[customer] = (spans[customer][0] if customer in spans else step, step)
        change = [0] * (len(self.patterns) + 1)
        for first, last in spans.values():
            change[first] += 1
            change[last + 1] -= 1
        return max(accumulate(change))


def _require_few(edges: int) -> None:
    if edges > MOST_EDGES:
        raise InputError(f"the customer graph is past the limit of {MOST_EDGES:,} edges")
