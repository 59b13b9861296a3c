"""Layouts of long thin graphs in about linear time: search with only the moves near the border."""

from collections import Counter, defaultdict
from collections.abc import Generator
from typing import TypeAlias

from pathwidth._kernel import Graph, Outcome, Search
from pathwidth._methods.engines import run_slice
from pathwidth._methods.tactic import Priority, Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, linear_work
from pathwidth._model.bounds import Layout

_FIRST_REACH = 8
_MOST_LOOSE_RETRIES = 6
_BYTES_PER_SET = 400
_PATIENCE_PER_VERTEX = MILLISECOND // 100
# A sweep of the whole graph is set up only at a width at which a ball of this size is swept with few retries.
_PROBE_ORDER, _PROBE_RETRIES = 1000, 3
# A sweep that passes vertices at this pace is about to finish, and gets nearly all of the effort.
# Its weight falls with the square of a slower pace, and by this factor for each sweep that has failed.
_STEADY_WORK_PER_VERTEX, _STEADY_WEIGHT, _DOUBT = MILLISECOND // 150, 200, 10
# It starts with this share of the vertices to its credit.
_HEAD_START = 1 / 16
# A probe also fails by bad luck, so the first ones get that weight too: one for so many vertices, at each
# thin width and at all the wide ones together.
_VERTICES_PER_EAGER_PROBE, _WIDE = 25_000, 5

_Sweeping: TypeAlias = Generator[int | Priority, None, list[int] | None]


@tactic(digraphs=True, setup_passes=0)
def tight_sweeps(task: Task) -> Reports:
    """Try to meet the lower bound."""
    graph = task.bounds.graph
    weights: defaultdict[int, float] = defaultdict(lambda: _STEADY_WEIGHT)
    probes: Counter[int] = Counter()
    while True:
        probes[width := min(task.bounds.low, _WIDE)] += 1
        yield Priority(_STEADY_WEIGHT if probes[width] <= graph.order // _VERTICES_PER_EAGER_PROBE else 1)
        ball = graph.induced(graph.ball([task.random.randrange(graph.order)], _PROBE_ORDER))
        yield linear_work(ball, passes=4) + graph.order // 50
        if (yield from _sweep(task, ball, k := task.bounds.low, _PROBE_RETRIES)):
            yield from _sweep_whole(task, k, graph.order.bit_length() + 4, weights[k])
            weights[k] /= _DOUBT


@tactic(digraphs=True)
def loose_sweeps(task: Task) -> Reports:
    """Try widths in between, so that a graph that stays open has a good layout."""
    while True:
        yield task.bounds.graph.order * _PATIENCE_PER_VERTEX // 10  # the tight sweep goes first
        k = task.random.randint(min(task.bounds.low + 1, task.bounds.high), task.bounds.high)
        yield from _sweep_whole(task, k, _MOST_LOOSE_RETRIES, weight=1)


def _sweep_whole(task: Task, k: int, most_retries: int, weight: float) -> Reports:
    yield Priority(max(weight, 1))
    whole = task.bounds.graph
    # In breadth-first numbering, neighbours are close in memory.
    numbering = whole.ball([task.random.randrange(whole.order)], whole.order)
    yield 100 * whole.order
    graph = whole.induced(numbering)
    yield 200 * whole.order
    if ordering := (yield from _sweep(task, graph, k, most_retries, weight)):
        yield Layout.of(whole, [numbering[v] for v in ordering])


def _sweep(task: Task, graph: Graph, k: int, most_retries: int, weight: float | None = None) -> _Sweeping:
    """Where the search gets stuck, it starts again ever further back and looks ever further ahead."""
    search = Search(graph, k, _FIRST_REACH)
    retries = stuck_at = depth = progress_at = 0
    while task.is_open(k) and retries <= most_retries:
        outcome = yield from run_slice(search, MILLISECOND)
        if outcome is Outcome.FOUND:
            return search.ordering()
        if search.deepest > depth:
            depth, progress_at = search.deepest, search.work
        if weight is not None:
            pace = _STEADY_WORK_PER_VERTEX * (depth + _HEAD_START * graph.order) / (search.work + 1)
            yield Priority(max(weight * min(pace, 1) ** 2, 1))
        back = 16 << 2 * retries
        patience = MILLISECOND + _PATIENCE_PER_VERTEX * min(back, graph.order << retries // 4)
        if retries and depth > stuck_at + 64:
            retries = 0
            search.set_reach(_FIRST_REACH)
        if outcome is Outcome.EXHAUSTED or search.work > progress_at + patience:
            retries, stuck_at = retries + 1, depth
            search.set_reach(_FIRST_REACH << min(retries, 2 + retries // 3))
            search.restart(max(depth - back, 0))
            progress_at = search.work
        elif search.sets * _BYTES_PER_SET > task.memory_bytes:
            break
    return None
