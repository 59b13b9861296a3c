"""Section 5 of the paper: the algorithm Decrease Path-Width.

The paper runs the DP over the whole input. Here it first runs only over a window around each bag that
is too large, and keeps only a few skeletons. When they die out, it goes back ever further and keeps
more. Only the paper's run, from the very first node and with every skeleton, can answer NO.
"""

import sys
from collections.abc import Generator, Sequence
from dataclasses import dataclass, field
from typing import cast

from pathwidth._kernel import Graph, mirrored_layout
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.skeleton.automaton import Automaton, Transition
from pathwidth._methods.skeleton.links import links_after_each
from pathwidth._methods.skeleton.skeletons import Columns, has_exit
from pathwidth._methods.skeleton.steps import Steps
from pathwidth._methods.skeleton.tracing import trace_back

_FIRST_LEAD, _LEAD_GROWTH, _LEAST_OVERRUN = 4, 3, 40
_FIRST_BREADTH = 8
# Most failures are decided just before they show, so the last steps keep many more skeletons than the rest.
_NEAR_STEPS, _MOST_NEAR, _MOST_FAR = 60, 512, 16
# After this many passes' worth of steps in windows, the paper's run takes over, so the time stays linear.
_MOST_PASSES = 12
# A trouble that reaches this far back may be far easier from the other end. After this many microseconds
# the two directions take turns.
_LOCAL_LEAD, _HEAD_START = 100, 1_000_000


@dataclass(frozen=True, slots=True)
class TooWide:
    """No skeleton was left after these vertices. Whatever connects them later, the width exceeds k."""

    seen: Sequence[int]


@dataclass(slots=True)
class _Window:
    """A run of the DP from step `first` on."""

    first: int
    start: Columns
    transitions: list[Transition] = field(default_factory=list)
    survivor: int = 0

    @property
    def stop(self) -> int:
        return self.first + len(self.transitions)


def decrease_path_width(graph: Graph, given: Sequence[int], automaton: Automaton) -> list[int] | TooWide:
    """An ordering of width at most the automaton's k for a connected graph, from the `given` one."""
    if graph.order <= automaton.k + 1:
        return list(range(graph.order))
    meter = automaton.meter
    spent = {
        _attempts(graph, given, automaton): 0,
        _attempts(graph, given, automaton, mirrored=True): _HEAD_START,
    }
    while True:
        attempts, before = min(spent, key=spent.__getitem__), meter.spent
        try:
            next(attempts)
        except StopIteration as end:
            return cast("list[int] | TooWide", end.value)
        spent[attempts] += meter.spent - before


def _attempts(
    graph: Graph, given: Sequence[int], automaton: Automaton, *, mirrored: bool = False
) -> Generator[None, None, list[int] | TooWide]:
    """Pauses after each window that has failed."""
    steps = Steps(graph, mirrored_layout(graph, NO_ENDS, given) if mirrored else given, automaton)
    windows = yield from _cover(steps, automaton)
    if isinstance(windows, TooWide):
        return windows
    ordering = steps.arrivals
    for window in windows:
        taken = steps.steps[window.first : window.stop]
        offset = steps.arrived[window.first]
        order = trace_back(window.start, taken, window.transitions, window.survivor, automaton)
        ordering[offset : offset + len(order)] = [ordering[offset + i] for i in order]
    return ordering


def _cover(steps: Steps, automaton: Automaton) -> Generator[None, None, list[_Window] | TooWide]:
    """Disjoint windows that hold every bag that is too large."""
    windows: list[_Window] = []
    spare = _MOST_PASSES * len(steps.steps)
    for trouble in steps.too_large():
        if windows and trouble < windows[-1].stop:
            continue
        past, lead, near, far = trouble, _FIRST_LEAD, _FIRST_BREADTH, _FIRST_BREADTH
        while True:
            if spare < 0:
                past, lead, far = len(steps.steps), len(steps.steps), sys.maxsize
            window = _rewind(windows, max(past - lead, 0), steps, automaton.k)
            resumed = window.stop
            ends = range(past, past + lead + _LEAST_OVERRUN)
            done = _run(window, steps, ends, (near, far), automaton)
            spare -= window.stop - resumed
            if done:
                break
            died = not window.transitions[-1].target.skeletons
            whole = resumed == 0 and ends.stop >= len(steps.steps)
            if died and whole and all(transition.complete for transition in window.transitions):
                return TooWide(steps.arrivals[: steps.arrived[window.stop]])
            if died and whole:
                far *= 4
            near, far = min(2 * near, _MOST_NEAR), max(far, min(2 * far, _MOST_FAR))
            past, lead = max(past, window.stop), _LEAD_GROWTH * lead
            if lead > _LOCAL_LEAD:
                yield
    return windows


def _rewind(windows: list[_Window], step: int, steps: Steps, k: int) -> _Window:
    """Forget what was done from about this step on, and return the window in which to go on."""
    while True:
        while windows and windows[-1].first >= step:
            windows.pop()
        if windows and windows[-1].stop >= step:
            del windows[-1].transitions[step - windows[-1].first :]
            return windows[-1]
        steps.prepare(step, step)
        if (held := steps.bag_size[step]) <= k:
            # The vertices of the bag come out of a full column, so nothing can go to its left.
            windows.append(_Window(step, (((1 << held) - 1 << k + 1) | (1 << k + 1 - held) - 1, 0)))
            return windows[-1]
        step -= 1


def _run(window: _Window, steps: Steps, ends: range, breadths: tuple[int, int], automaton: Automaton) -> bool:
    """The figure of the paper. It succeeds at the last step, or within `ends` if the input can take over."""
    k, (near, far) = automaton.k, breadths
    state = window.transitions[-1].target if window.transitions else automaton.state_of(window.start)
    start, stop = window.stop, min(ends.stop, len(steps.steps))
    steps.prepare(start, stop)
    ahead = links_after_each(steps.steps[start:stop], steps.bag_size[start : stop + 1], k)
    for at, links in enumerate(ahead, start):
        automaton.meter.spend(2)
        breadth = max(near, far) if 0 <= ends.start + 1 - at < max(_NEAR_STEPS, near) else far
        window.transitions.append(automaton.follow(state, steps.steps[at], links, breadth))
        state = window.transitions[-1].target
        if not state.skeletons:
            return False
        if at + 1 in ends and steps.bag_size[at + 1] <= k:
            for index, skeleton in enumerate(state.skeletons):
                if has_exit(skeleton.columns, k):
                    window.survivor = index
                    return True
    window.survivor = 0
    return stop == len(steps.steps)
