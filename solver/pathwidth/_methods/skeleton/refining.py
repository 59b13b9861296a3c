"""What one step of the DP does to a skeleton (section 5 of the paper).

A step adds an edge or forgets a vertex. In a path decomposition the bags of a vertex form an interval, and
the intervals of the ends of an edge must meet. The paper tries every interval for a new vertex. Here
intervals are lazy: a vertex starts in a single column, and two intervals are extended towards each other
only when their edge is added.
"""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from pathwidth._methods.skeleton.skeletons import Columns, Refinement, forgotten_bits


class Edge(NamedTuple):
    """Add an edge. Its ends are given by the bits of their slots, with u < v. Either may be a new vertex."""

    u: int
    v: int


class Forget(NamedTuple):
    """Forget the vertex whose slot has this bit. The vertices in higher slots move down by one."""

    bit: int


Step: TypeAlias = Edge | Forget


def refinements(columns: Columns, step: Step, k: int) -> Iterator[Refinement]:
    """Yield each way to take the step within width k that is worth trying."""
    if isinstance(step, Forget):
        yield list(enumerate(_forget(columns, step.bit, k)))
    elif any(column & step.u and column & step.v for column in columns):
        yield list(enumerate(columns))
    else:
        yield from _meetings(columns, step, k)


def _forget(columns: Columns, bit: int, k: int) -> Iterator[int]:
    below = bit - 1
    count_mask = forgotten_bits(k + 1)
    for column in columns:
        without_slot = (column & below) | ((column >> 1) & ~below)
        if column & bit:
            one_more_forgotten = ((column & count_mask) << 1) | 1
            yield without_slot | one_more_forgotten
        else:
            yield without_slot


def _meetings(columns: Columns, edge: Edge, k: int) -> Iterator[Refinement]:
    """Yield the ways to let the ends of the edge, which share no column yet, meet in a new column.

    The new column goes between two copies of a *valley*: a column that contains neither of its neighbours
    strictly. As the paper argues, meeting anywhere else is never better.
    """
    ends = edge.u | edge.v
    intervals = _intervals(columns, edge)
    for valley in _meeting_range(columns, intervals):
        meeting = columns[valley] | ends
        if meeting.bit_count() > k + 1 or not _is_valley(columns, valley):
            continue
        left = list(columns[: valley + 1])
        right = list(columns[valley:])
        # Extend each interval up to the meeting. At most one of the two loops has anything to do.
        for bit, first, last in intervals:
            for index in range(last + 1, valley + 1):
                left[index] |= bit
            for index in range(first - valley):
                right[index] |= bit
        if max(map(int.bit_count, left + right)) <= k + 1:
            yield [*enumerate(left), (valley, meeting), *enumerate(right, valley)]


def _intervals(columns: Columns, edge: Edge) -> list[tuple[int, int, int]]:
    """The bit, the first column and the last column of each end of the edge that is not new."""
    intervals = []
    for bit in edge:
        indices = [index for index, column in enumerate(columns) if column & bit]
        if indices:
            intervals.append((bit, indices[0], indices[-1]))
    return intervals


def _meeting_range(columns: Columns, intervals: list[tuple[int, int, int]]) -> range:
    """Two vertices meet in the gap between their intervals. A new vertex can meet another anywhere."""
    if len(intervals) < 2:
        return range(len(columns))
    (_, u_first, u_last), (_, v_first, v_last) = intervals
    return range(min(u_last, v_last), max(u_first, v_first) + 1)


def _is_valley(columns: Columns, index: int) -> bool:
    # Of two adjacent columns one contains the other, so they can be compared as numbers.
    if index > 0 and columns[index - 1] < columns[index]:
        return False
    return index + 1 == len(columns) or columns[index + 1] >= columns[index]
