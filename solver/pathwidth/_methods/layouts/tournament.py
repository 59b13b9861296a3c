"""Build fresh layouts, and let them compete in a knockout tournament.

The width of a layout depends on its overall route through the graph, which no change to a window can alter.
But a fresh layout shows how good its route is only after some local search. So each gets a little. Whenever
two have reached the same round, the wider is dropped, and the narrower goes on to get more.
"""

from collections.abc import Sequence
from itertools import count

from pathwidth._kernel import Profile, trimmed_layout
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.layouts.cuts import cut_at_every_scale
from pathwidth._methods.layouts.elimination import elimination_layout
from pathwidth._methods.layouts.multilevel import (
    DEFAULT_PARAMETERS,
    FEWEST_CLUSTERS,
    multilevel_layout,
    random_parameters,
)
from pathwidth._methods.layouts.neighbourhood_search import (
    NeighbourhoodSearch,
    report_if_narrower,
    soft_width,
)
from pathwidth._methods.tactic import Priority, Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, Working, linear_work, ruler_sequence

# One layout in twelve comes from an elimination tree. That is best on near-trees and on some formulas.
_ELIMINATION_PERIOD = 12
_FIRST_ELIMINATION_ATTEMPT = 3
# Annealing gets this many passes over the graph. On a large graph it gets a fixed time and only a few
# passes, so that a layout comes early.
_ANNEALING_PASSES = 120
_LARGE_GRAPH_WORK = 400 * MILLISECOND
_LARGE_GRAPH_PASSES = 6
# Many short attempts beat a few long ones, so the ruler sequence of efforts is divided by this.
_EFFORT_DIVISOR = 4
# Local search in the first round gets this fraction of the work of annealing. Each round has half as many
# layouts as the last, so with a growth below 2 it costs less in total.
_FIRST_ROUND_FRACTION = 0.5
_ROUND_GROWTH = 1.3
# Passes over a graph that is numbered at random miss the cache, and are several times as slow as others.
_SETUP_PASSES = 10
# The first layout replaces the greedy one, which may be fifty times too wide. So it goes before all else.
_FIRST_PRIORITY = 20


@tactic(digraphs=True, copied_for_jobs=True)
def tournament(task: Task) -> Reports:
    graph = task.bounds.graph
    work = min(
        linear_work(graph, passes=_ANNEALING_PASSES),
        _LARGE_GRAPH_WORK + linear_work(graph, passes=_LARGE_GRAPH_PASSES),
    )
    search = NeighbourhoodSearch(task)
    waiting_in_round: dict[int, Profile] = {}
    yield Priority(_FIRST_PRIORITY)
    for attempt in count(1):
        ordering = yield from _fresh_layout(task, attempt, work)
        profile = Profile(graph, NO_ENDS, ordering)
        yield from report_if_narrower(task, profile)
        yield Priority(1)
        yield from cut_at_every_scale(profile, 0, graph.order)
        yield from report_if_narrower(task, profile)
        for round_number in count():
            yield from search.improve(
                profile, int(work * _FIRST_ROUND_FRACTION * _ROUND_GROWTH**round_number)
            )
            if round_number not in waiting_in_round:
                waiting_in_round[round_number] = profile
                break
            rival = waiting_in_round.pop(round_number)
            profile = min(profile, rival, key=lambda layout: (layout.width, soft_width(layout)))


def _fresh_layout(task: Task, attempt: int, work: int) -> Working[Sequence[int]]:
    graph = task.bounds.graph
    if attempt % _ELIMINATION_PERIOD == _FIRST_ELIMINATION_ATTEMPT:
        ordering = yield from elimination_layout(task)
    else:
        ordering = yield from _annealed_layout(task, attempt, work)
    yield linear_work(graph, passes=4)
    return trimmed_layout(graph, ordering)


def _annealed_layout(task: Task, attempt: int, work: int) -> Working[list[int]]:
    graph = task.bounds.graph
    random = task.random
    if attempt == 1:
        parameters = DEFAULT_PARAMETERS
    else:
        parameters = random_parameters(random, bias=0, clusters=FEWEST_CLUSTERS)
    yield linear_work(graph, passes=_SETUP_PASSES)
    breadth_first = graph.ball([random.randrange(graph.order)], graph.order)
    effort = max(ruler_sequence(attempt) // _EFFORT_DIVISOR, 1)
    return (yield from multilevel_layout(graph, NO_ENDS, breadth_first, parameters, effort * work, random))
