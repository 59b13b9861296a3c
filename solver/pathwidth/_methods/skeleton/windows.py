"""Where the DP runs, and how many skeletons it keeps.

The paper runs the DP over all the steps, with every skeleton. But most bags of the given decomposition are
small enough already. So the DP here runs over a *window* of steps around each bag that is too large, as a
beam search that keeps only the best few skeletons. If it fails, it tries again from further back and with a
larger beam. Outside the windows, the given decomposition stays as it is.

A failure proves nothing unless the run began at the first step and kept every skeleton. After enough
failures that *full run* is made, so the answer is always exact.
"""

import sys
from collections.abc import Generator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from pathwidth._methods.skeleton.automaton import Automaton, Transition
from pathwidth._methods.skeleton.links import links_after_each
from pathwidth._methods.skeleton.skeletons import Columns, forgotten_bits
from pathwidth._methods.skeleton.steps import Steps

# A window starts some steps before its obstacle. This lead grows geometrically with each failure, so that
# the failed attempts together are not much longer than the last one.
_FIRST_LEAD = 4
_LEAD_GROWTH = 3
# A window may go on past its obstacle for as many steps as its lead, and this many more.
_EXTRA_STEPS = 40
# With a longer lead than this the obstacle is not local, and may be far easier from the other direction.
_LONGEST_LOCAL_LEAD = 100

# Beams double with each failure, up to a cap. Most failures come from a skeleton that was dropped shortly
# before, so the steps near the obstacle get a much larger beam than those far from it.
_FIRST_BEAM = 8
_NEAR_STEPS = 60
_LARGEST_NEAR_BEAM = 512
_LARGEST_FAR_BEAM = 16
# Once a window spans all the steps, only a larger beam can help, so it grows by this factor without a cap.
_UNCAPPED_BEAM_GROWTH = 4

# When the windows have taken as many steps as so many passes would, the full run takes over. That keeps the
# time linear.
_MOST_PASSES = 12
_MICROSECONDS_PER_STEP = 2


@dataclass(frozen=True, slots=True)
class TooWide:
    """The answer NO: a run that kept every skeleton was left with none."""

    seen: Sequence[int]
    """The vertices that had arrived by then. However the rest connects them, the pathwidth exceeds k."""


@dataclass(slots=True)
class Window:
    """A run of the DP over the steps from `start` up to, but not including, `stop`."""

    start: int
    first_skeleton: Columns
    transitions: list[Transition] = field(default_factory=list)
    survivor: int = 0
    """Once the run has succeeded, the index of the skeleton in its last state that is to be traced back."""

    @property
    def stop(self) -> int:
        return self.start + len(self.transitions)

    def is_dead(self) -> bool:
        return not self.transitions[-1].target.skeletons

    def kept_every_skeleton(self) -> bool:
        return all(transition.complete for transition in self.transitions)


@dataclass(frozen=True, slots=True)
class _Attempt:
    """The parameters of one attempt to get past an obstacle."""

    obstacle: int
    """The step to get past: at first where a bag is too large, and later the furthest that was reached."""
    lead: int = _FIRST_LEAD
    near_beam: int = _FIRST_BEAM
    far_beam: int = _FIRST_BEAM

    def stops(self) -> range:
        """The steps before which the window may end."""
        return range(self.obstacle, self.obstacle + self.lead + _EXTRA_STEPS)

    def near_steps(self) -> range:
        """The steps that get the near beam. The last is the one after the obstacle."""
        stop = self.obstacle + 2
        return range(stop - max(_NEAR_STEPS, self.near_beam), stop)

    def after_failure(self, reached: int) -> "_Attempt":
        return _Attempt(
            obstacle=max(self.obstacle, reached),
            lead=_LEAD_GROWTH * self.lead,
            near_beam=min(2 * self.near_beam, _LARGEST_NEAR_BEAM),
            far_beam=max(self.far_beam, min(2 * self.far_beam, _LARGEST_FAR_BEAM)),
        )


class WindowSearch:
    """Finds disjoint windows in which the DP succeeds, and which cover all the bags that are too large."""

    def __init__(self, steps: Steps, automaton: Automaton) -> None:
        self._steps = steps
        self._automaton = automaton
        self._windows: list[Window] = []
        self._steps_until_full_run = _MOST_PASSES * len(steps)

    def run(self) -> Generator[None, None, list[Window] | TooWide]:
        """Return the windows from left to right. It yields after each failure that is not local."""
        for step in self._steps.too_large():
            if self._windows and step < self._windows[-1].stop:
                continue
            too_wide = yield from self._get_past(step)
            if too_wide is not None:
                return too_wide
        return self._windows

    def _get_past(self, obstacle: int) -> Generator[None, None, TooWide | None]:
        """Make ever larger attempts, until one succeeds or one proves that none can."""
        steps = self._steps
        attempt = _Attempt(obstacle)
        while True:
            if self._steps_until_full_run < 0:
                attempt = replace(attempt, obstacle=len(steps), lead=len(steps), far_beam=sys.maxsize)
            window = self._rewind(max(attempt.obstacle - attempt.lead, 0))
            resumed_at = window.stop
            succeeded = self._extend(window, attempt)
            self._steps_until_full_run -= window.stop - resumed_at
            if succeeded:
                return None

            spans_all_steps = resumed_at == 0 and attempt.stops().stop >= len(steps)
            if spans_all_steps and window.is_dead():
                if window.kept_every_skeleton():
                    return TooWide(steps.arrivals[: steps.arrived[window.stop]])
                attempt = replace(attempt, far_beam=_UNCAPPED_BEAM_GROWTH * attempt.far_beam)
            attempt = attempt.after_failure(window.stop)
            if attempt.lead > _LONGEST_LOCAL_LEAD:
                yield

    def _rewind(self, step: int) -> Window:
        """Discard what was done from `step` on, and return a window, old or new, that stops there.

        A new window can start only where the input bag has room for another vertex, so it may stop earlier.
        """
        windows = self._windows
        k = self._automaton.k
        while True:
            while windows and windows[-1].start >= step:
                windows.pop()
            if windows and windows[-1].stop >= step:
                window = windows[-1]
                del window.transitions[step - window.start :]
                return window
            self._steps.prepare(step, step)
            bag_size = self._steps.bag_size[step]
            if bag_size <= k:
                windows.append(Window(step, _first_skeleton(bag_size, k)))
                return windows[-1]
            step -= 1

    def _extend(self, window: Window, attempt: _Attempt) -> bool:
        """Run the DP on from the end of the window. This is the loop of the paper's figure.

        It succeeds at the end of the input, or at one of the attempt's stops if the given decomposition can
        go on from there.
        """
        steps = self._steps
        automaton = self._automaton
        k = automaton.k
        stops = attempt.stops()
        near_steps = attempt.near_steps()
        near_beam = max(attempt.near_beam, attempt.far_beam)
        start = window.stop
        stop = min(stops.stop, len(steps))
        steps.prepare(start, stop)
        all_links = links_after_each(steps.steps[start:stop], steps.bag_size[start : stop + 1], k)

        if window.transitions:
            state = window.transitions[-1].target
        else:
            state = automaton.state_of(window.first_skeleton)
        for step, links in enumerate(all_links, start):
            automaton.meter.spend(_MICROSECONDS_PER_STEP)
            beam = near_beam if step in near_steps else attempt.far_beam
            transition = automaton.follow(state, steps.steps[step], links, beam)
            window.transitions.append(transition)
            state = transition.target
            if not state.skeletons:
                return False
            if step + 1 in stops and steps.bag_size[step + 1] <= k:
                for index, skeleton in enumerate(state.skeletons):
                    if _can_end_window(skeleton.columns, k):
                        window.survivor = index
                        return True
        window.survivor = 0
        return stop == len(steps)


def _first_skeleton(bag_size: int, k: int) -> Columns:
    """The skeleton with which a window starts: a full column that holds the input bag, then an empty one.

    The full column stands for the decomposition before the window. It leaves no room to put anything there.
    """
    all_slots = ((1 << bag_size) - 1) << (k + 1)
    return (all_slots | forgotten_bits(k + 1 - bag_size), 0)


@lru_cache(1 << 16)
def _can_end_window(columns: Columns, k: int) -> bool:
    """Whether the last column is empty, and all the vertices of the input bag can be extended to it."""
    slots_mask = ~forgotten_bits(k + 1)
    extended = 0
    for column in columns:
        extended |= column & slots_mask
        if (column | extended).bit_count() > k + 1:
            return False
    return columns[-1] == 0
