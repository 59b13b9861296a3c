"""Route a layout through minimum cuts. That straightens its fronts, and never widens it."""

from pathwidth._kernel import Flow, Profile, Window, trimmed_layout
from pathwidth._methods.engines import run_for
from pathwidth._methods.work import CALL_WORK, Working, linear_work

# Windows shrink by this factor, down to a size that trimming alone deals with.
_SCALE_STEP, _SMALLEST_WINDOW = 3, 24
# Stretches below this share of the width are left as they are.
_NEAR_THE_TOP = 0.8


def through_minimum_cuts(window: Window) -> Working[list[int]]:
    flow = Flow(window.graph, window.ends)
    yield from run_for(flow)
    ordering = flow.through_minimum_cuts(range(window.graph.order))
    yield linear_work(window.graph, passes=2)
    return trimmed_layout(window.graph, ordering, window.ends)


def tighten(profile: Profile, first: int, stop: int) -> Working[None]:
    """Overlapping windows of every scale, wherever the layout is nearly at its widest."""
    size = (stop - first) // _SCALE_STEP
    while size >= _SMALLEST_WINDOW:
        for begin in range(first, stop - size // 2, size // 2):
            end = min(begin + size, stop)
            if profile.width_between(begin, end) > _NEAR_THE_TOP * profile.width:
                window = profile.window(begin, end)
                profile.replace(window, (yield from through_minimum_cuts(window)))
                yield linear_work(window.graph)
        yield CALL_WORK // 4 * (stop - first) // size
        size //= _SCALE_STEP
