"""Fresh layouts in a knockout tournament.

How a layout runs through the graph at large decides its width, and no window can change that. But a start
shows its worth only after it has been mended. So each start is mended a little, and whenever two have had
the same effort, the narrower goes on with more.
"""

from collections.abc import Sequence
from itertools import count

from pathwidth._kernel import Profile, trimmed_layout
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.layouts.cuts import tighten
from pathwidth._methods.layouts.elimination import eliminated
from pathwidth._methods.layouts.multilevel import COARSEST, FIRST_RECIPE, Recipe, annealed
from pathwidth._methods.layouts.neighbourhood_search import Mender, energy, improvement
from pathwidth._methods.tactic import Priority, Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, Working, linear_work, ruler_sequence

# One start in so many comes from an elimination tree. It is the best on near-trees and on some formulas.
_ELIMINATION_TURN, _FIRST_ELIMINATION = 12, 3
# Many short starts beat a few long ones, so one in so many anneals for longer, and each stage of the
# tournament costs less in all than the one before.
_LONG_TURN, _FIRST_MENDING, _MENDING_GROWTH = 4, 0.5, 1.3
# Annealing gets this many passes, but on a large graph a fixed time and a few, so that a layout comes early.
_ANNEALING_PASSES, _ANNEALING_TIME, _LEAST_ANNEALING_PASSES = 120, 400 * MILLISECOND, 6
# Passes over a graph that is numbered at random miss the cache, and are several times as slow as others.
_SETUP_PASSES = 10
# The first start replaces the greedy layout, which may be fifty times too wide. So it goes before all else.
_FIRST_WEIGHT = 20


@tactic(digraphs=True, copied_for_jobs=True)
def tournament(task: Task) -> Reports:
    graph = task.bounds.graph
    work = min(
        linear_work(graph, passes=_ANNEALING_PASSES),
        _ANNEALING_TIME + linear_work(graph, passes=_LEAST_ANNEALING_PASSES),
    )
    mender = Mender(task)
    waiting: dict[int, Profile] = {}
    yield Priority(_FIRST_WEIGHT)
    for attempt in count(1):
        profile = Profile(graph, NO_ENDS, (yield from _start(task, attempt, work)))
        yield from improvement(task, profile)
        yield Priority(1)
        yield from tighten(profile, 0, graph.order)
        yield from improvement(task, profile)
        for stage in count():
            yield from mender.mend(profile, int(work * _FIRST_MENDING * _MENDING_GROWTH**stage))
            if stage not in waiting:
                waiting[stage] = profile
                break
            profile = min(profile, waiting.pop(stage), key=lambda rival: (rival.width, energy(rival)))


def _start(task: Task, attempt: int, work: int) -> Working[Sequence[int]]:
    graph = task.bounds.graph
    if attempt % _ELIMINATION_TURN == _FIRST_ELIMINATION:
        ordering = yield from eliminated(task)
    else:
        recipe = FIRST_RECIPE if attempt == 1 else Recipe.drawn(task.random, loyalty=0, coarsest=COARSEST)
        yield linear_work(graph, passes=_SETUP_PASSES)
        ordering = graph.ball([task.random.randrange(graph.order)], graph.order)
        effort = max(ruler_sequence(attempt) // _LONG_TURN, 1)
        ordering = yield from annealed(graph, NO_ENDS, ordering, recipe, effort * work, task.random)
    yield linear_work(graph, passes=4)
    return trimmed_layout(graph, ordering)
