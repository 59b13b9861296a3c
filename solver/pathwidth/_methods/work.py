"""The unit in which effort is measured.

Work is counted and never timed, so that a run can be repeated byte for byte. The kernel's engines count their
own work, and Python code estimates its work from the size of the graph. A unit is about two nanoseconds.
"""

from collections.abc import Generator
from typing import TypeAlias, TypeVar

from pathwidth._kernel import Graph

MILLISECOND = 500_000
SECOND = 1000 * MILLISECOND
UNLIMITED = 1 << 62
CALL_WORK = MILLISECOND // 100
"""The overhead of one call from Python into the kernel."""

_PASS_WORK_PER_VERTEX_OR_EDGE = 25
_CONTRACTION_PASSES = 20
_DENSE_MEAN_DEGREE = 100
_VERTICES_PER_UNIT_OF_SCAN = 50

T = TypeVar("T")
Working: TypeAlias = Generator[int, None, T]
"""A computation that can be paused. It yields the work done since it last yielded, and returns a T."""


def linear_work(graph: Graph, *, passes: int = 1) -> int:
    """Estimate the work of so many passes over all vertices and edges."""
    return passes * (CALL_WORK // 2 + _PASS_WORK_PER_VERTEX_OR_EDGE * (graph.order + graph.size))


def contraction_work(graph: Graph) -> int:
    """Estimate the work of contracting the graph greedily, down to a single vertex."""
    return linear_work(graph, passes=_CONTRACTION_PASSES)


def is_slow_to_contract(graph: Graph) -> bool:
    """Each contraction takes the square of a degree, so on a dense graph that estimate is far too low."""
    return 2 * graph.size >= _DENSE_MEAN_DEGREE * graph.order


def ball_overhead(graph: Graph) -> int:
    """Estimate the work that cutting a ball out of the graph costs, however small the ball is."""
    return graph.order // _VERTICES_PER_UNIT_OF_SCAN


def ruler_sequence(attempt: int) -> int:
    """Return the factor on the effort of attempt 1, 2, 3, ...: 1, 2, 1, 4, 1, 2, 1, 8, ...

    This is a restart schedule for when the right effort is unknown. Each power of two gets about the same
    effort in total.
    """
    return attempt & -attempt
