"""The CNF of "pathwidth <= k". docs/sat.md proves it correct.

After step t of a layout, t vertices are done, and they and their neighbours are open. The layout has width at
most k when no step t leaves more than k + t open. Unlike a pairwise order, this does not record in which
order a set was reached, so one learnt clause rules out all of those orders.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pathwidth._kernel import Graph
from pathwidth._words import quantity


@dataclass(frozen=True, slots=True)
class Formula:
    """Its size is known at once. The clauses, cubic in number, are made only as they are read."""

    graph: Graph
    k: int
    steps: int
    variables: int
    clauses: int

    def __iter__(self) -> Iterator[list[int]]:
        if not self.steps:
            yield from [[1], [-1]] if self.clauses else []
            return
        n, adjacency = self.graph.order, self.graph.adjacency()
        fresh = 2 * n * self.steps + 1
        for t in range(1, self.steps + 1):
            first = 2 * n * (t - 1) + 1
            done, opened = range(first, first + n), range(first + n, first + 2 * n)
            for v, neighbours in enumerate(adjacency):
                for u in (v, *neighbours):
                    yield [-done[v], opened[u]]
            if t < self.steps:
                for variable in (*done, *opened):
                    yield [-variable, variable + 2 * n]
            for literals, most in (([-variable for variable in done], n - t), (opened, self.k + t)):
                yield from _at_most(literals, most, fresh)
                fresh += most * (n - most)

    def legend(self) -> list[str]:
        """What the variables mean, in lines of text."""
        n = self.graph.order
        directed = self.graph.directed
        kind, links, near = ("digraph", "arcs", "an out-") if directed else ("graph", "edges", "a ")
        claim = f"Satisfiable exactly when a {kind} of {n} vertices and {self.graph.size} {links}"
        lines = [f"{claim} has {quantity(directed)} at most {self.k}."]
        if not self.steps:
            return [*lines, "The number of vertices alone decides this."]
        return [
            *lines,
            f"For vertex v = 1..{n}, in the order of the input, and step t = 1..{self.steps}:",
            f"  variable {2 * n}(t-1) + v is done(v,t): v is placed by step t;",
            f"  variable {2 * n}(t-1) + {n} + v is open(v,t): v or {near}neighbour is placed by step t.",
            f"Variables above {2 * n * self.steps} count: at least t are done, at most {self.k} + t open.",
        ]


def encode(graph: Graph, k: int) -> Formula:
    """A formula that is satisfiable exactly when the pathwidth of `graph` is at most `k`."""
    n = graph.order
    if k >= n - 1:
        return Formula(graph, k, steps=0, variables=0, clauses=0)
    if k < 0:
        return Formula(graph, k, steps=0, variables=1, clauses=2)
    steps = n - k - 1
    # Each bound n - t, for t = 1..steps, occurs in two counters. These are the sums of t and of t(n - t).
    triangle = steps * (steps + 1) // 2
    cells = n * triangle - triangle * (2 * steps + 1) // 3
    counting = 2 * (2 * cells + 2 * triangle - n * steps)
    return Formula(
        graph,
        k,
        steps,
        variables=2 * n * steps + 2 * cells,
        clauses=(n + (1 if graph.directed else 2) * graph.size) * steps + 2 * n * (steps - 1) + counting,
    )


def _at_most(literals: Sequence[int], most: int, fresh: int) -> Iterator[list[int]]:
    """A sequential counter, for 0 < most < len(literals), on new variables from `fresh` on.

    Cell (row, column) is forced true when more than `row` of literals[: row + column + 1] are.
    """
    columns = len(literals) - most
    for row in range(most + 1):
        for column in range(columns):
            cell = fresh + row * columns + column
            clause = [-literals[row + column]]
            if row:
                clause.append(-(cell - columns))
            if row < most:
                clause.append(cell)
                if column:
                    yield [-(cell - 1), cell]
            yield clause
