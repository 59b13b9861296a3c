"""An order book, which says which customers each pattern serves, and its customer graph."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pathwidth._errors import InputError
from pathwidth._inputs.faults import MOST_EDGES
from pathwidth._kernel import Graph
from pathwidth._model.graph import NamedGraph


class Step(NamedTuple):
    """One step of a cut list."""

    pattern: Hashable
    opens: tuple[Hashable, ...]
    """The customers for whom this is the first pattern."""
    closes: tuple[Hashable, ...]
    """The customers for whom it is the last."""
    open: int
    """How many stacks are open while it is cut, including those that it opens and closes."""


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

    def plan(self, sequence: Sequence[int]) -> list[Step]:
        """Follow the stacks through a sequence of patterns, from the definition and without the graph."""
        last_pattern = {customer: pattern for pattern in sequence for customer in self.served[pattern]}
        open_stacks: set[int] = set()
        steps = []
        for pattern in sequence:
            opens = [customer for customer in self.served[pattern] if customer not in open_stacks]
            closes = [customer for customer in self.served[pattern] if last_pattern[customer] == pattern]
            open_stacks.update(opens)
            steps.append(
                Step(self.patterns[pattern], self._named(opens), self._named(closes), len(open_stacks))
            )
            open_stacks.difference_update(closes)
        return steps

    def most_open(self, sequence: Sequence[int]) -> int:
        return max((step.open for step in self.plan(sequence)), default=0)

    def _named(self, customers: Iterable[int]) -> tuple[Hashable, ...]:
        return tuple(self.customers[customer] for customer in customers)


def _require_within_limit(edges: int) -> None:
    if edges > MOST_EDGES:
        raise InputError(f"the customer graph is past the limit of {MOST_EDGES:,} edges")
