"""Improve a layout where it is widest: cut out a window around a peak, fix its ends, and lay it out anew.

Which remedy helps, and on windows of which size, differs from graph to graph and changes as the layout
improves. So each pair of the two earns its share of the effort by what it has gained lately.
"""

import math
from dataclasses import dataclass
from random import Random

from pathwidth._kernel import Profile, Window
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.layouts.operators import REMEDIES, Attempt, Remedy, cut
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import CALL_WORK, Working, linear_work, ruler_sequence
from pathwidth._model.bounds import Layout

_SMALLEST_WINDOW, _SIZE_STEP = 20, 3
# What a first try costs for each vertex of its window. Cheap tries come first.
_CUT_WORK, _OTHER_WORK = 100, 3000
# Layouts of one width are compared by about this power of their borders.
_POWER = 20
# A pair's record fades by this factor with each try, and an average record earns this many extra shares.
_FADING, _GREED = 0.9, 3
_MOST_EFFORT = 64
# A peak lies at least this far from both ends of its window, and an end may slip this far to find a valley.
_LEAST_MARGIN, _SLIP = 0.2, 1.5


@tactic(digraphs=True)
def mending(task: Task) -> Reports:
    """Work on the best layout, whoever found it."""
    graph, mender = task.bounds.graph, Mender(task)
    while True:
        profile = Profile(graph, NO_ENDS, task.bounds.upper.ordering)
        yield linear_work(graph, passes=2)
        while profile.width <= task.bounds.upper.width:
            yield from mender.mend(profile, linear_work(graph, passes=10))


def improvement(task: Task, profile: Profile) -> Reports:
    if profile.width < task.bounds.upper.width:
        yield 20 * task.bounds.graph.order
        yield Layout(profile.width, profile.ordering())


def energy(profile: Profile, steepness: float | None = None) -> float:
    """A smooth width, which also falls when there are fewer peaks."""
    steepness = steepness or _steepness(profile)
    return profile.width + math.log(profile.bulk(steepness)) / steepness


def _steepness(profile: Profile) -> float:
    return _POWER / max(profile.width, _POWER)


@dataclass(slots=True)
class _Pair:
    remedy: Remedy
    size: int
    due: float
    """Its next turn, on a clock that its work advances, and the more slowly the more it gains."""
    gain: float = 0
    work: float = 1
    tries: int = 0


class Mender:
    def __init__(self, task: Task) -> None:
        self._task = task
        sizes = [task.bounds.graph.order]
        while sizes[-1] >= _SMALLEST_WINDOW * _SIZE_STEP:
            sizes.append(sizes[-1] // _SIZE_STEP)
        self._pairs = [
            _Pair(remedy, size, size * (_CUT_WORK if remedy is cut else _OTHER_WORK))
            for remedy, largest in REMEDIES.items()
            for size in sizes
            if size <= largest
        ]

    def mend(self, profile: Profile, work: int) -> Reports:
        """Whole tries, until `work` is spent."""
        while work > 0:
            pair = min(self._pairs, key=lambda pair: pair.due)
            pair.tries += 1
            steepness = _steepness(profile)
            before, spent = energy(profile, steepness), 0
            for done in self._try(profile, pair, steepness):
                spent += done
                yield done
            pair.gain = _FADING * pair.gain + max(before - energy(profile, steepness), 0)
            pair.work = _FADING * pair.work + spent
            mean = sum(other.gain / other.work for other in self._pairs) / len(self._pairs)
            pair.due += spent / (1 + _GREED * pair.gain / pair.work / (mean or 1))
            work -= spent
            yield from improvement(self._task, profile)

    def _try(self, profile: Profile, pair: _Pair, steepness: float) -> Working[None]:
        window = window_at_peak(profile, pair.size, self._task.random)
        graph, ends = window.graph, window.ends
        old = Profile(graph, ends, range(graph.order))
        yield 4 * CALL_WORK + linear_work(graph, passes=2)
        effort = min(ruler_sequence(pair.tries), _MOST_EFFORT)
        ordering = yield from pair.remedy(Attempt(window, old.width, effort, self._task.random))
        if ordering is not None:
            new = Profile(graph, ends, ordering)
            if (new.width, new.bulk(steepness)) <= (old.width, old.bulk(steepness)):
                profile.replace(window, ordering)


def window_at_peak(profile: Profile, size: int, random: Random) -> Window:
    """Of about this size, and from valley to valley, since narrow ends leave the most freedom."""
    begin, end = 0, profile.order
    if size < profile.order:
        peak = profile.peak(random.getrandbits(63))
        before = int(size * random.uniform(_LEAST_MARGIN, 1 - _LEAST_MARGIN))
        after = size - before
        if peak > before:
            begin = 1 + profile.valley(max(peak - int(before * _SLIP), 0), peak - int(before / _SLIP))
        if peak + after < end:
            end = 1 + profile.valley(peak + int(after / _SLIP), min(peak + int(after * _SLIP), end))
    return profile.window(begin, end)
