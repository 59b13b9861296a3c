"""An order book, which says which customers each pattern serves, and its customer graph."""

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
        """Build the graph in which the customers of each pattern form a clique.

        A customer without orders is left out, since even an isolated vertex would count as a stack.
        """
        active = sorted({customer for served in self.served for customer in served})
        vertex = {customer: v for v, customer in enumerate(active)}
        cliques = {frozenset(vertex[customer] for customer in served) for served in self.served}
        cliques_at: list[list[frozenset[int]]] = [[] for _ in active]
        for clique in cliques:
            _require_within_limit(len(clique) * (len(clique) - 1) // 2)
            for v in clique:
                cliques_at[v].append(clique)
        ends: list[int] = []
        for v, own_cliques in enumerate(cliques_at):
            neighbours = set[int]().union(*own_cliques)
            for u in sorted(neighbours):
                if u > v:
                    ends += (v, u)
            _require_within_limit(len(ends) // 2)
        return NamedGraph([self.customers[customer] for customer in active], Graph(len(active), ends))

    def most_open(self, sequence: Iterable[int]) -> int:
        """Count the most stacks that are open at a time, from the definition and without the graph."""
        spans: dict[int, tuple[int, int]] = {}
        for step, pattern in enumerate(sequence):
            for customer in self.served[pattern]:
                first = spans[customer][0] if customer in spans else step
                spans[customer] = (first, step)
        change = [0] * (len(self.patterns) + 1)
        for first, last in spans.values():
            change[first] += 1
            change[last + 1] -= 1
        return max(accumulate(change))


def _require_within_limit(edges: int) -> None:
    if edges > MOST_EDGES:
        raise InputError(f"the customer graph is past the limit of {MOST_EDGES:,} edges")
