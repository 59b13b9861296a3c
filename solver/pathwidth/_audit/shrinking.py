"""Shrink a graph that another solver gets wrong, by looking for a minor that it also gets wrong."""

from collections.abc import Iterator
from itertools import chain

from pathwidth._audit.external import ExternalSolver, Trial
from pathwidth._kernel import Graph


def smaller_wrong_trial(trial: Trial, solver: ExternalSolver) -> Trial | None:
    """Find a smaller graph that the solver also gets wrong. Returns None if `smaller_minors` has none."""
    for minor in smaller_minors(trial.graph):
        if minor.order > 0:
            smaller = solver.try_on(minor)
            if smaller.wrong:
                return smaller
    return None


def smaller_minors(graph: Graph) -> Iterator[Graph]:
    """Yield minors of the graph, those that remove the most first.

    Contracting an arc may raise a digraph's width. That does no harm, since each graph is solved again.
    """
    vertices = range(graph.order)
    size = graph.order // 2
    # Delete ever shorter ranges of vertices, as in delta debugging.
    while size:
        for start in vertices[::size]:
            yield graph.induced([*vertices[:start], *vertices[start + size :]])
        size //= 2
    edges = graph.edges()
    # Contract one edge.
    for u, v in edges:
        yield graph.quotient([(u, v) if x == u else (x,) for x in vertices if x != v])
    # Delete one edge.
    for i in range(len(edges)):
        others = edges[:i] + edges[i + 1 :]
        yield Graph(graph.order, list(chain.from_iterable(others)), directed=graph.directed)
