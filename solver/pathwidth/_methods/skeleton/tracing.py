"""Back-tracing, which the paper leaves to the reader: from a surviving skeleton to an ordering.

First follow the parents from the survivor back to the start, which picks one skeleton for each step. Then
replay the steps forwards, and this time keep the bags that simplifying deletes. Each column of the current
skeleton is one of these bags, so the bag in which each vertex starts is known. Sorting by it gives the order.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from pathwidth._methods.skeleton.automaton import Automaton
from pathwidth._methods.skeleton.refining import Edge, Forget, Step, refinements
from pathwidth._methods.skeleton.skeletons import Columns, Refinement, simplify, slot_of
from pathwidth._methods.skeleton.windows import Window

_MICROSECONDS_PER_STEP = 10


def trace_back(window: Window, steps: Sequence[Step], automaton: Automaton) -> list[int]:
    """Order the vertices that arrive in the window. They are numbered from 0 in the order of arrival."""
    k = automaton.k
    spend = automaton.meter.spend
    columns = window.first_skeleton
    bags = _BagList(len(columns))
    bag_of_column = list(range(len(columns)))

    # The vertices that arrived before the window get the first numbers, and are left out in the end.
    earlier = (columns[0] >> (k + 1)).bit_count()
    vertex_in_slot = list(range(earlier))
    first_bag = [0] * earlier

    for step, target in zip(steps, _chosen_skeletons(window), strict=True):
        spend(_MICROSECONDS_PER_STEP)
        sources, new_starts, kept = _replay(columns, step, target, k)
        refined = bags.refine(bag_of_column, sources)
        for slot, column in new_starts:
            if slot == len(vertex_in_slot):  # a new vertex
                vertex_in_slot.append(len(first_bag))
                first_bag.append(refined[column])
            else:
                first_bag[vertex_in_slot[slot]] = refined[column]
        if isinstance(step, Forget):
            del vertex_in_slot[slot_of(step.bit, k)]
        columns = target
        bag_of_column = [refined[column] for column in kept]

    position = bags.positions()
    starts = [position[bag] for bag in first_bag[earlier:]]
    return sorted(range(len(starts)), key=starts.__getitem__)


def _chosen_skeletons(window: Window) -> list[Columns]:
    """The skeleton after each step on the way to the survivor."""
    backwards = []
    index = window.survivor
    for transition in reversed(window.transitions):
        backwards.append(transition.target.skeletons[index].columns)
        index = transition.parents[index]
    return backwards[::-1]


class _BagList:
    """The order of the bags, as a linked list that starts at bag 0. A bag is only a number here."""

    def __init__(self, count: int) -> None:
        self._next = [*range(1, count), -1]

    def refine(self, bag_of_column: list[int], sources: list[int | None]) -> list[int]:
        """Return the bag of each column of a refinement. A copy gets a new bag, after its original."""
        following = self._next
        refined: list[int] = []
        for source in sources:
            if source is None:
                original = refined[-1]
                copy = len(following)
                following.append(following[original])
                following[original] = copy
                refined.append(copy)
            else:
                refined.append(bag_of_column[source])
        return refined

    def positions(self) -> list[int]:
        """The position of each bag in the list."""
        positions = [0] * len(self._next)
        bag = 0
        for position in range(len(positions)):
            positions[bag] = position
            bag = self._next[bag]
        return positions


class _Replay(NamedTuple):
    """How a step led from one skeleton, through a refinement, to the next."""

    sources: list[int | None]
    """For each column of the refinement, the index of the old column, or None for a further copy of it."""
    new_starts: list[tuple[int, int]]
    """Pairs (slot, column of the refinement), for each vertex that is new or now starts further left."""
    kept: list[int]
    """The columns of the refinement that simplifying kept."""


@lru_cache(1 << 15)
def _replay(columns: Columns, step: Step, target: Columns, k: int) -> _Replay:
    for refinement in refinements(columns, step, k):
        simplified, kept = simplify(refinement, k)
        if simplified == target:
            new_starts = _new_starts(columns, refinement, step, k) if isinstance(step, Edge) else []
            return _Replay(_sources(refinement), new_starts, kept)
    raise AssertionError("no refinement of a skeleton leads to its successor")


def _sources(refinement: Refinement) -> list[int | None]:
    sources: list[int | None] = []
    previous = None
    for source, _ in refinement:
        sources.append(None if source == previous else source)
        previous = source
    return sources


def _new_starts(columns: Columns, refinement: Refinement, edge: Edge, k: int) -> list[tuple[int, int]]:
    new_starts = []
    for bit in edge:
        first = next(index for index, (_, column) in enumerate(refinement) if column & bit)
        source, _ = refinement[first]
        if not columns[source] & bit:
            new_starts.append((slot_of(bit, k), first))
    return new_starts
