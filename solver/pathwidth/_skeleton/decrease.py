"""Section 5 of the paper: the algorithm Decrease Path-Width.

The paper runs the DP over the whole input. Here it first runs only over a window around each bag that
is too large, and keeps only a few skeletons. A window that fails starts again further back and keeps
more. Only the paper's run, from the very first node and with every skeleton, can answer NO.
"""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pathwidth._kernel import Graph
from pathwidth._skeleton.automaton import Automaton, State, Transition
from pathwidth._skeleton.nodes import NodeSequence
from pathwidth._skeleton.skeletons import Columns, has_exit
from pathwidth._skeleton.steps import Steps
from pathwidth._skeleton.tracing import trace_back

_FIRST_LEAD = 4
_FIRST_BREADTH, _WINDOW_BREADTH = 8, 16
_LEAST_OVERRUN = 40
# After this many passes' worth of steps in windows, the paper's run takes over, so the time stays linear.
_MOST_PASSES = 12


@dataclass(frozen=True, slots=True)
class TooWide:
    """No skeleton was left after these vertices. Whatever connects them later, the width exceeds k."""

    seen: Sequence[int]


class _Window(NamedTuple):
    first: int
    start: Columns
    transitions: list[Transition]
    survivor: int | None

    @property
    def stop(self) -> int:
        return self.first + len(self.transitions)


def decrease_path_width(
    graph: Graph, decomposition: NodeSequence, automaton: Automaton
) -> list[int] | TooWide:
    """An ordering of width at most the automaton's k for a connected graph, if there is one."""
    if graph.order <= automaton.k + 1:
        return list(range(graph.order))
    steps = Steps(graph, decomposition, automaton)
    windows = _cover(steps, automaton)
    if isinstance(windows, TooWide):
        return windows
    ordering = steps.arrivals
    for window, survivor in windows:
        taken = steps.steps[window.first : window.stop]
        offset = steps.arrived[window.first]
        order = trace_back(window.start, taken, window.transitions, survivor, automaton)
        ordering[offset : offset + len(order)] = [ordering[offset + i] for i in order]
    return ordering


def _cover(steps: Steps, automaton: Automaton) -> list[tuple[_Window, int]] | TooWide:
    """Disjoint windows that hold every bag that is too large, each with its surviving skeleton."""
    k = automaton.k
    windows: list[tuple[_Window, int]] = []
    spare = _MOST_PASSES * len(steps.steps)
    covered = 0
    for trouble, size in enumerate(steps.bag_size):
        if size <= k + 1 or trouble < covered:
            continue
        first, past, breadth = max(trouble - _FIRST_LEAD, 0), trouble, _FIRST_BREADTH
        while True:
            if spare < 0:
                first, past, breadth = 0, len(steps.steps), sys.maxsize
            while windows and windows[-1][0].stop > first:
                first = min(first, windows.pop()[0].first)
            while steps.bag_size[first] > k:
                first -= 1
            window = _run(steps, first, past, breadth, automaton)
            spare -= len(window.transitions)
            if window.survivor is not None:
                break
            died = not window.transitions[-1].target.skeletons
            if first == 0 and died:
                if all(transition.complete for transition in window.transitions):
                    return TooWide(steps.arrivals[: steps.arrived[window.stop]])
                breadth *= 4
            elif breadth < _WINDOW_BREADTH:
                breadth *= 2
            first, past = max(first - (window.stop - first), 0), max(past, window.stop)
        windows.append((window, window.survivor))
        covered = window.stop
    return windows


def _run(steps: Steps, first: int, past: int, breadth: int, automaton: Automaton) -> _Window:
    """The figure of the paper, from step `first` until the input can take over again at `past` or later."""
    k = automaton.k
    held = steps.bag_size[first]
    # The vertices of the bag come out of a full column, so nothing can go to its left.
    start = (((1 << held) - 1 << k + 1) | (1 << k + 1 - held) - 1, 0)
    state = automaton.state_of(start)
    transitions: list[Transition] = []
    for at in range(first, len(steps.steps)):
        automaton.meter.spend(2)
        transitions.append(automaton.follow(state, steps.steps[at], breadth))
        state = transitions[-1].target
        if not state.skeletons or at > 2 * past - first + _LEAST_OVERRUN:
            return _Window(first, start, transitions, None)
        if at + 1 >= past and steps.bag_size[at + 1] <= k and (survivor := _with_exit(state, k)) is not None:
            return _Window(first, start, transitions, survivor)
    return _Window(first, start, transitions, 0)


def _with_exit(state: State, k: int) -> int | None:
    return next((i for i, skeleton in enumerate(state.skeletons) if has_exit(skeleton.columns, k)), None)
