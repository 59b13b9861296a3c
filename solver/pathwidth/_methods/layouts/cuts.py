"""Reorder a layout so that minimum vertex cuts are among the borders of its prefixes.

By submodularity this widens no prefix. It is cheap, and removes the ragged borders that annealing leaves.
"""

from pathwidth._kernel import Flow, Profile, Window, trimmed_layout
from pathwidth._methods.engines import run_for
from pathwidth._methods.work import CALL_WORK, Working, linear_work

# Windows shrink by this factor, down to a size at which trimming the layout does as well.
_SIZE_DIVISOR = 3
_SMALLEST_WINDOW = 24
# A window that is narrower than this fraction of the whole layout is left as it is.
_NEARLY_WIDEST = 0.8


def through_minimum_cuts(window: Window) -> Working[list[int]]:
    """Return an ordering of the window that passes through minimum cuts between its two ends."""
    flow = Flow(window.graph, window.ends)
    yield from run_for(flow)
    ordering = flow.through_minimum_cuts(range(window.graph.order))
    yield linear_work(window.graph, passes=2)
    return trimmed_layout(window.graph, ordering, window.ends)


def cut_at_every_scale(profile: Profile, first: int, stop: int) -> Working[None]:
    """Reorder overlapping windows of ever smaller sizes, between the positions `first` and `stop`."""
    size = (stop - first) // _SIZE_DIVISOR
    while size >= _SMALLEST_WINDOW:
        for begin in range(first, stop - size // 2, size // 2):
            end = min(begin + size, stop)
            if profile.width_between(begin, end) > _NEARLY_WIDEST * profile.width:
                window = profile.window(begin, end)
                ordering = yield from through_minimum_cuts(window)
                profile.replace(window, ordering)
                yield linear_work(window.graph)
        yield CALL_WORK // 4 * (stop - first) // size
        size //= _SIZE_DIVISOR
