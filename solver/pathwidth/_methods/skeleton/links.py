"""A look ahead: the DP may drop a skeleton that has no room for the edges that are still to come.

A *link* is a set of vertices of the input bag that later edges will connect. The connecting paths need a
place in every column that lies between the intervals of these vertices, and the paths of different links
need different places. docs/algorithm.md has the argument.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import TypeAlias

from pathwidth._methods.skeleton.refining import Forget, Step
from pathwidth._methods.skeleton.skeletons import Columns, slot_bit

Links: TypeAlias = tuple[int, ...]
"""Disjoint links, each as the bits of its slots."""

_RIGHT_END = 1
"""An extra member of a link that must reach the right end of the skeleton. No slot has this bit."""


def links_after_each(steps: Sequence[Step], bag_sizes: Sequence[int], k: int) -> list[Links]:
    """The links after each of the steps, computed from the last step backwards.

    `bag_sizes` has the size of the input bag before each step, and after the last. The vertices of that
    last bag must reach the right end, where the rest of the given decomposition will be attached.
    """
    links = tuple(slot_bit(slot, k) | _RIGHT_END for slot in range(bag_sizes[-1]))
    backwards = [links]
    for index in range(len(steps) - 1, 0, -1):
        links = _links_before(links, steps[index], bag_sizes[index], k)
        backwards.append(links)
    return backwards[::-1]


def has_room(columns: Columns, links: Links, k: int) -> bool:
    """Whether the width stays at most k when each link takes a place in the columns that it must cross."""
    sizes = list(map(int.bit_count, columns))
    for link in links:
        vertices = link & ~_RIGHT_END
        seen = 0
        for index, column in enumerate(columns):
            if column & vertices:
                seen |= column & vertices
            elif seen and seen != link:  # the link has members on both sides of this column
                sizes[index] += 1
    return max(sizes) <= k + 1


@lru_cache(1 << 16)
def _links_before(links: Links, step: Step, bag_size: int, k: int) -> Links:
    """The links before a step, from the links after it and the size of the input bag before it."""
    if isinstance(step, Forget):
        # The forgotten vertex gets its slot back, so the higher slots move up.
        below = step.bit - 1
        return tuple((link & below) | ((link & ~below) << 1) for link in links)

    ends = step.u | step.v
    joined = ends
    result = []
    for link in links:
        if link & ends:
            joined |= link
        else:
            result.append(link)
    joined &= slot_bit(bag_size, k) - 1  # a vertex that arrives with this edge is not there yet
    if joined.bit_count() > 1:
        result.append(joined)
    return tuple(sorted(result))
