"""The CNF formula for "pathwidth <= k". docs/sat.md proves it correct.

The pathwidth is at most k exactly when the vertices can be placed one by one so that, after each step t, the
t placed vertices and their neighbours are at most k + t in all. The formula has two variables for each vertex
v and step t: done(v,t) says that v is placed, and open(v,t) that v or a neighbour is. Its clauses say:

1. What is done or open stays so.
2. If a vertex is done, then it and its neighbours are open.
3. At least t vertices are done at step t.
4. At most k + t vertices are open at step t.

Unlike variables for the order of each pair, these do not record in which order a set of vertices was placed.
So one learnt clause rules out all of those orders.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pathwidth._kernel import Graph
from pathwidth._words import quantity


@dataclass(frozen=True, slots=True)
class Formula:
    """A formula whose size is known at once. Its clauses, cubic in number, are made only as they are read."""

    graph: Graph
    k: int
    steps: int
    """0 if the number of vertices alone decides. The formula is then empty, or is x ∧ ¬x."""
    variables: int
    clauses: int

    def __iter__(self) -> Iterator[list[int]]:
        """Yield the clauses, as lists of DIMACS literals."""
        if self.steps == 0:
            if self.clauses:
                yield [1]
                yield [-1]
            return
        n = self.graph.order
        adjacency = self.graph.adjacency()
        per_step = 2 * n
        next_free = per_step * self.steps + 1
        for t in range(1, self.steps + 1):
            first = per_step * (t - 1) + 1
            done = range(first, first + n)
            opened = range(first + n, first + per_step)
            # Constraint 2.
            for v, neighbours in enumerate(adjacency):
                for u in (v, *neighbours):
                    yield [-done[v], opened[u]]
            # Constraint 1.
            if t < self.steps:
                for variable in (*done, *opened):
                    yield [-variable, variable + per_step]
            # Constraints 3 and 4.
            not_done = [-variable for variable in done]
            for literals, most in ((not_done, n - t), (opened, self.k + t)):
                yield from _at_most(literals, most, next_free)
                next_free += most * (n - most)

    def legend(self) -> list[str]:
        """What the formula and its variables mean, in lines of text."""
        graph = self.graph
        n = graph.order
        if graph.directed:
            subject = f"a digraph of {n} vertices and {graph.size} arcs"
            neighbour = "an out-neighbour"
        else:
            subject = f"a graph of {n} vertices and {graph.size} edges"
            neighbour = "a neighbour"
        claim = f"Satisfiable exactly when {subject} has {quantity(graph.directed)} at most {self.k}."
        if self.steps == 0:
            return [claim, "The number of vertices alone decides this."]
        return [
            claim,
            f"For vertex v = 1..{n}, in the order of the input, and step t = 1..{self.steps}:",
            f"  variable {2 * n}(t-1) + v is done(v,t): v is placed by step t;",
            f"  variable {2 * n}(t-1) + {n} + v is open(v,t): v or {neighbour} is placed by step t.",
            f"Variables above {2 * n * self.steps} count: at least t are done, at most {self.k} + t open.",
        ]


def encode(graph: Graph, k: int) -> Formula:
    """A formula that is satisfiable exactly when the pathwidth of `graph` is at most `k`."""
    n = graph.order
    if k >= n - 1:
        return Formula(graph, k, steps=0, variables=0, clauses=0)
    if k < 0:
        return Formula(graph, k, steps=0, variables=1, clauses=2)
    steps = n - k - 1  # after that, k + t is at least n
    arcs = graph.size if graph.directed else 2 * graph.size
    staying_clauses = 2 * n * (steps - 1)
    opening_clauses = (n + arcs) * steps
    counter_variables, counter_clauses = _size_of_counters(n, steps)
    return Formula(
        graph,
        k,
        steps,
        variables=2 * n * steps + counter_variables,
        clauses=staying_clauses + opening_clauses + counter_clauses,
    )


def _size_of_counters(n: int, steps: int) -> tuple[int, int]:
    """The numbers of variables and of clauses in the counters for constraints 3 and 4.

    A counter for "at most n - t of n" has t(n - t) variables and 2t(n - t) + 2t - n clauses. Each of the two
    constraints has one such counter for each t = 1..steps, since k + t takes the same values as n - t.
    """
    sum_of_t = steps * (steps + 1) // 2
    sum_of_t_squared = sum_of_t * (2 * steps + 1) // 3
    variables = n * sum_of_t - sum_of_t_squared
    clauses = 2 * variables + 2 * sum_of_t - n * steps
    return 2 * variables, 2 * clauses


def _at_most(literals: Sequence[int], most: int, first_free: int) -> Iterator[list[int]]:
    """A sequential counter that lets at most `most` of the literals be true, for 0 < most < len(literals).

    Its variables are numbered from `first_free` on, and form a grid of `most` rows. Cell (row, column) is
    forced true when more than `row` of literals[: row + column + 1] are. The cells of a further row would
    mean too many, so they are left out of the clauses, as if they were false.
    """
    columns = len(literals) - most
    for row in range(most + 1):
        for column in range(columns):
            cell = first_free + row * columns + column
            # The literal and the cell in the row above imply this cell.
            clause = [-literals[row + column]]
            if row > 0:
                clause.append(-(cell - columns))
            if row < most:
                clause.append(cell)
                if column > 0:
                    yield [-(cell - 1), cell]  # so does the cell on its left
            yield clause
