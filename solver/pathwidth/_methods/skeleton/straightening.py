"""A local search that undoes large folds in a layout, before they become expensive for the DP.

The DP may narrow a bag by laying a long part of the graph out backwards, and carrying a few vertices past
it. That is a *fold*. Each level of the recursion makes the fold longer and its bags fuller, until the DP has
to reverse all of it, which is slow.

A fold shows in the carried vertices. A vertex is *used* in the first bag of each of its edges, and is *idle*
between two uses that are far apart. Cutting the decomposition wherever only idle vertices cross divides it
into *stretches*. The search reverses and moves whole stretches, to make the long intervals shorter.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, combinations, pairwise
from typing import NamedTuple, TypeAlias

from pathwidth._kernel import Graph

# An interval is long if it spans more bags than this. Only a vertex with a long interval can be idle.
_LONG_INTERVAL = 24
# There is one round for each of these least gaps between two uses. A larger gap gives larger stretches.
_IDLE_GAPS = (_LONG_INTERVAL, 200, 2000)
# These two bound the search in each group of consecutive stretches, so that the time is linear.
_STRETCHES_PER_GROUP = 8
_MOST_MOVES_PER_GROUP = 8
# Each long interval costs this much beside its length. Where one ends and the next begins they overlap, and
# that is where a bag gets too large.
_COST_PER_LONG_INTERVAL = 30


class _Stretch(NamedTuple):
    """Consecutive bags that only idle vertices enter or leave."""

    bags: range
    """Their numbers in the layout. The range runs downwards if the stretch has been reversed."""
    uses: dict[int, tuple[int, int]]
    """For each vertex with a long interval, the offsets of its first and its last use in this stretch."""

    def reversed(self) -> "_Stretch":
        end = len(self.bags) - 1
        uses = {v: (end - last, end - first) for v, (first, last) in self.uses.items()}
        return _Stretch(self.bags[::-1], uses)


_Stretches: TypeAlias = list[_Stretch]


def straightened(graph: Graph, ordering: Sequence[int]) -> Sequence[int]:
    """Return an ordering with fewer folds, if one is found. It is never wider than the given one."""
    layout = _Layout(graph, ordering)
    if not layout.uses:
        return ordering
    for idle_gap in _IDLE_GAPS:
        stretches = layout.stretches(idle_gap)
        improved = _improved(stretches)
        if improved != stretches:
            candidate = layout.rearranged(improved)
            if graph.width(candidate) <= graph.width(layout.ordering):
                layout = _Layout(graph, candidate)
    return layout.ordering


class _Layout:
    """An ordering, with what is needed to cut its decomposition into stretches."""

    def __init__(self, graph: Graph, ordering: Sequence[int]) -> None:
        self.ordering = ordering
        self._intervals = intervals = graph.intervals(ordering)
        _, last_bag = intervals[ordering[-1]]
        self._short_changes = changes = [0] * (last_bag + 1)
        """The sum up to a bag is the number of short intervals that cross from it to the next bag."""
        long_lived = []
        for v, (first, last) in enumerate(intervals):
            if last - first > _LONG_INTERVAL:
                long_lived.append(v)
            else:
                changes[first] += 1
                changes[last] -= 1

        self.uses: dict[int, list[int]] = {}
        """For each vertex with a long interval, the bags in which it is used, from left to right."""
        if long_lived:
            neighbours = graph.adjacency()
            for v in long_lived:
                first, _ = intervals[v]
                self.uses[v] = sorted({max(first, intervals[u][0]) for u in neighbours[v]})

    def stretches(self, idle_gap: int) -> _Stretches:
        cuts = self._cuts(idle_gap)
        stretches = [_Stretch(range(start, stop), {}) for start, stop in pairwise(cuts)]
        for v, bags in self.uses.items():
            for bag in bags:
                stretch = stretches[bisect_right(cuts, bag) - 1]
                offset = bag - stretch.bags.start
                first = stretch.uses[v][0] if v in stretch.uses else offset
                stretch.uses[v] = (first, offset)
        return stretches

    def _cuts(self, idle_gap: int) -> list[int]:
        """The bags that only idle vertices enter from the left, and at the end the number of bags."""
        changes = self._short_changes.copy()
        for bags in self.uses.values():
            for use, next_use in pairwise(bags):
                if next_use - use <= idle_gap:
                    changes[use] += 1
                    changes[next_use] -= 1
        entering = accumulate(changes, initial=0)
        return [bag for bag, count in enumerate(entering) if count == 0]

    def rearranged(self, stretches: _Stretches) -> list[int]:
        """Put the bags in the order of the stretches, and sort the vertices by the first that needs them."""
        bags = chain.from_iterable(stretch.bags for stretch in stretches)
        position = {bag: index for index, bag in enumerate(bags)}

        def first_need(v: int) -> int:
            # A short interval lies within one stretch, so its two ends are enough.
            needed_in = self.uses.get(v) or self._intervals[v]
            return min(map(position.__getitem__, needed_in))

        return sorted(self.ordering, key=first_need)


def _improved(stretches: _Stretches) -> _Stretches:
    """Improve groups of consecutive stretches from left to right. Each overlaps half of the one before."""
    stretches = stretches.copy()
    advance = _STRETCHES_PER_GROUP // 2
    in_all = Counter(_used_vertices(stretches))
    on_the_left: Counter[int] = Counter()
    for start in range(0, max(len(stretches) - advance, 1), advance):
        stop = start + _STRETCHES_PER_GROUP
        group = stretches[start:stop]
        in_group = Counter(_used_vertices(group))
        used_before = {v for v in in_group if v in on_the_left}
        used_after = {v for v in in_group if on_the_left[v] + in_group[v] < in_all[v]}
        group = _improved_group(group, used_before, used_after)
        stretches[start:stop] = group
        on_the_left.update(_used_vertices(group[:advance]))
    return stretches


def _used_vertices(stretches: _Stretches) -> Iterator[int]:
    """Each vertex with a long interval, once for each of the stretches that use it."""
    return chain.from_iterable(stretch.uses for stretch in stretches)


def _improved_group(group: _Stretches, used_before: set[int], used_after: set[int]) -> _Stretches:
    """Make the best move, as long as that lowers the cost."""
    for _ in range(_MOST_MOVES_PER_GROUP):
        best = min(_moves(group), key=lambda moved: _cost(moved, used_before, used_after))
        if best is group:
            break
        group = best
    return group


def _moves(group: _Stretches) -> Iterator[_Stretches]:
    """Yield the group itself, which so wins a tie, and then every arrangement that is one move away."""
    yield group
    flipped = [stretch.reversed() for stretch in group]
    # Reverse a run of stretches.
    for start, stop in combinations(range(len(group) + 1), 2):
        yield [*group[:start], *flipped[start:stop][::-1], *group[stop:]]
    # Put one stretch elsewhere, either way round.
    for index in range(len(group)):
        rest = [*group[:index], *group[index + 1 :]]
        for place in range(len(group)):
            if place != index:
                yield [*rest[:place], group[index], *rest[place:]]
                yield [*rest[:place], flipped[index], *rest[place:]]


def _cost(group: _Stretches, used_before: set[int], used_after: set[int]) -> int:
    """The total length within the group of the intervals of its used vertices, plus a cost for long ones.

    The interval of a vertex that is also used before or after the group runs to that end of the group.
    """
    first_use: dict[int, int] = dict.fromkeys(used_before, 0)
    last_use: dict[int, int] = {}
    offset = 0
    for stretch in group:
        for v, (first, last) in stretch.uses.items():
            first_use.setdefault(v, offset + first)
            last_use[v] = offset + last
        offset += len(stretch.bags)

    cost = 0
    for v, last in last_use.items():
        end = offset if v in used_after else last
        length = end - first_use[v]
        cost += length
        if length > _LONG_INTERVAL:
            cost += _COST_PER_LONG_INTERVAL
    return cost
