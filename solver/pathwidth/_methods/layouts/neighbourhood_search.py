"""Adaptive large-neighbourhood search: cut out a window where a layout is widest, and lay it out anew.

A neighbourhood is an operator together with a size of window. Which one helps differs from graph to graph,
and changes as the layout improves. So the neighbourhoods share the work by stride scheduling, and the
priority of each follows what it has lately gained for its work.
"""

import math

from pathwidth._kernel import Profile
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.layouts.operators import OPERATORS, Operator, Subproblem
from pathwidth._methods.layouts.windows import window_at_peak
from pathwidth._methods.stride import Client, assign_shares, next_client
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import CALL_WORK, Working, linear_work, ruler_sequence
from pathwidth._model.bounds import Layout

# The sizes of the windows fall by this factor, from the whole graph down to the smallest.
_SIZE_DIVISOR = 3
_SMALLEST_WINDOW = 20
# Layouts of the same width are compared by the sum of about this power of their borders.
_POWER = 20
# With each use of a neighbourhood, its earlier gains and work are discounted by this factor.
_DISCOUNT = 0.9
# A neighbourhood's priority is 1 if it gains nothing, and higher by this if it gains at the mean rate.
_PRIORITY_FOR_MEAN_GAIN = 3
_GREATEST_EFFORT = 64
# After so many passes' worth of work, the tactic looks whether another one has found a narrower layout.
_PASSES_BETWEEN_LOOKS = 10
_COPYING_WORK_PER_VERTEX = 20


@tactic(digraphs=True)
def neighbourhood_search(task: Task) -> Reports:
    """Improve the best layout, whichever tactic found it."""
    graph = task.bounds.graph
    search = NeighbourhoodSearch(task)
    while True:
        profile = Profile(graph, NO_ENDS, task.bounds.upper.ordering)
        yield linear_work(graph, passes=2)
        while profile.width <= task.bounds.upper.width:
            yield from search.improve(profile, linear_work(graph, passes=_PASSES_BETWEEN_LOOKS))


def report_if_narrower(task: Task, profile: Profile) -> Reports:
    if profile.width < task.bounds.upper.width:
        yield _COPYING_WORK_PER_VERTEX * task.bounds.graph.order
        yield Layout(profile.width, profile.ordering())


def soft_width(profile: Profile, steepness: float | None = None) -> float:
    """Return a soft maximum of the borders. Unlike the width, it also falls when there are fewer peaks."""
    steepness = steepness or _steepness(profile)
    return profile.width + math.log(profile.bulk(steepness)) / steepness


def _steepness(profile: Profile) -> float:
    return _POWER / max(profile.width, _POWER)


class _Neighbourhood(Client):
    def __init__(self, operator: Operator, window_size: int) -> None:
        super().__init__(setup_work=operator.work_per_vertex * window_size)
        self.operator = operator
        self.window_size = window_size
        self.uses = 0
        self.recent_gain = 0.0
        self.recent_work = 1.0


class NeighbourhoodSearch:
    """What it learns about the neighbourhoods carries over from one layout of the graph to the next."""

    def __init__(self, task: Task) -> None:
        self._task = task
        sizes = [task.bounds.graph.order]
        while sizes[-1] >= _SMALLEST_WINDOW * _SIZE_DIVISOR:
            sizes.append(sizes[-1] // _SIZE_DIVISOR)
        self._neighbourhoods = [
            _Neighbourhood(operator, size)
            for operator in OPERATORS
            for size in sizes
            if size <= operator.largest_window
        ]
        assign_shares(self._neighbourhoods, lambda _: 1)

    def improve(self, profile: Profile, work: int) -> Reports:
        """Change the layout in place, one window after another, until `work` is spent."""
        while work > 0:
            neighbourhood = next_client(self._neighbourhoods)
            neighbourhood.uses += 1
            steepness = _steepness(profile)
            before = soft_width(profile, steepness)
            spent = 0
            for done in self._try_window(profile, neighbourhood, steepness):
                spent += done
                yield done
            gain = max(before - soft_width(profile, steepness), 0)
            self._account(neighbourhood, gain, spent)
            work -= spent
            yield from report_if_narrower(self._task, profile)

    def _try_window(self, profile: Profile, neighbourhood: _Neighbourhood, steepness: float) -> Working[None]:
        """Apply the operator to one window, and keep the result unless it is worse."""
        random = self._task.random
        window = window_at_peak(profile, neighbourhood.window_size, random)
        old = Profile(window.graph, window.ends, range(window.graph.order))
        yield 4 * CALL_WORK + linear_work(window.graph, passes=2)
        effort = min(ruler_sequence(neighbourhood.uses), _GREATEST_EFFORT)
        ordering = yield from neighbourhood.operator.apply(Subproblem(window, old.width, effort, random))
        if ordering is not None:
            new = Profile(window.graph, window.ends, ordering)
            if (new.width, new.bulk(steepness)) <= (old.width, old.bulk(steepness)):
                profile.replace(window, ordering)

    def _account(self, used: _Neighbourhood, gain: float, work: int) -> None:
        used.recent_gain = _DISCOUNT * used.recent_gain + gain
        used.recent_work = _DISCOUNT * used.recent_work + work
        rates = [each.recent_gain / each.recent_work for each in self._neighbourhoods]
        mean_rate = sum(rates) / len(rates)
        used.priority = 1 + _PRIORITY_FOR_MEAN_GAIN * used.recent_gain / used.recent_work / (mean_rate or 1)
        used.charge(work)
