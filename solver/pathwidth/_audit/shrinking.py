"""Shrink a graph that another solver gets wrong, by trying its minors until none of them fails."""

from collections.abc import Iterator
from itertools import chain

from pathwidth._audit.external import ExternalSolver, Trial
from pathwidth._kernel import Graph


def smaller_wrong_trial(trial: Trial, solver: ExternalSolver) -> Trial | None:
    """Find a smaller graph that the solver also gets wrong. Returns None if `smaller_minors` has none."""
    minors = (minor for minor in smaller_minors(trial.graph) if minor.order)
    return next((smaller for smaller in map(solver.try_on, minors) if smaller.wrong), None)


def smaller_minors(graph: Graph) -> Iterator[Graph]:
    """Yield minors: first by deleting ranges of vertices, as in delta debugging, then all one step away.

    Contracting an arc may raise a digraph's width. That does no harm, since each graph is solved again.
    """
    vertices = range(graph.order)
    size = graph.order // 2
    while size:
        for start in vertices[::size]:
            yield graph.induced([*vertices[:start], *vertices[start + size :]])
        size //= 2
    edges = graph.edges()
    for u, v in edges:
        yield graph.quotient([(u, v) if x == u else (x,) for x in vertices if x != v])
    for i in range(len(edges)):
        others = edges[:i] + edges[i + 1 :]
        yield Graph(graph.order, list(chain.from_iterable(others)), directed=graph.directed)
