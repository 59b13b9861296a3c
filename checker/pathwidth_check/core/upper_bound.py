"""The upper bound: a path decomposition, given as an interval of bags for each vertex."""

from typing import Any

from .fault import Fault, show
from .fields import array, pairs
from .graph import Graph


def check_decomposition(graph: Graph, width: int, value: Any) -> None:
    """Require that the intervals in `value` are a path decomposition of `graph` of at most this `width`."""
    intervals = pairs(array(value, "upper.intervals", graph.n), "upper.intervals")
    firsts = [first for first, _ in intervals]
    lasts = [last for _, last in intervals]
    _require_intervals(graph, intervals)
    _require_covered_edges(graph, firsts, lasts)
    _require_small_bags(graph, width, firsts, lasts)


def _require_intervals(graph: Graph, intervals: list[list[int]]) -> None:
    for v, (first, last) in enumerate(intervals):
        if not 0 <= first <= last:
            raise Fault(f"upper: the interval of vertex {graph.show_vertex(v)} must have 0 <= first <= last")


def _require_covered_edges(graph: Graph, firsts: list[int], lasts: list[int]) -> None:
    """An arc u -> v needs first(u) <= last(v). An edge needs that both ways, so its intervals intersect."""
    if graph.directed:
        for u, v in graph.edges:
            if firsts[u] > lasts[v]:
                raise Fault(f"upper: the head of the arc {graph.show_edge(u, v)} ends before its tail starts")
    else:
        for u, v in graph.edges:
            if firsts[u] > lasts[v] or firsts[v] > lasts[u]:
                raise Fault(f"upper: no bag holds both ends of the edge {graph.show_edge(u, v)}")


def _require_small_bags(graph: Graph, width: int, firsts: list[int], lasts: list[int]) -> None:
    """No bag may hold more than width + 1 vertices.

    So for i = 1, 2, ..., by the bag in which the (width + 1 + i)-th interval starts, i must have ended.
    Comparing the sorted starts and ends tests this without visiting the bags, whose numbers may be huge.
    """
    ends = sorted(lasts)
    later_starts = sorted(firsts)[width + 1 :]
    for end, bag in zip(ends, later_starts, strict=False):
        if end >= bag:
            size = sum(first <= bag <= last for first, last in zip(firsts, lasts, strict=True))
            raise Fault(
                f"upper: bag {show(bag)}, where vertex {graph.show_vertex(firsts.index(bag))} enters, "
                f"holds {size} vertices: too many for width {width}"
            )
