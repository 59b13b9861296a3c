"""Lay out a long thin graph in about linear time.

A sweep is the depth-first search of exact search, restricted to moves within some reach of the border. It
runs along the graph from one end to the other. Where it gets stuck, it backs up and retries with a longer
reach. A sweep that fails proves nothing.
"""

from collections import Counter, defaultdict
from collections.abc import Generator

from pathwidth._kernel import Graph, Outcome, Search
from pathwidth._methods.engines import run_slice
from pathwidth._methods.tactic import Priority, Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, ball_overhead, linear_work
from pathwidth._model.bounds import Layout

_FIRST_REACH = 8
# The first retry backs up by this many vertices, and each further one by four times as many.
_FIRST_BACKUP = 16
# The retries are counted from zero again once the sweep is this many vertices past where it was stuck.
_RECOVERY_DISTANCE = 64
# A tight sweep gets this many retries and one more for each doubling of the graph's order.
_TIGHT_RETRIES = 4
_LOOSE_RETRIES = 6
# A sweep counts as stuck after about this much work for each vertex by which it would back up.
_PATIENCE_PER_VERTEX = MILLISECOND // 100
_BYTES_PER_SET = 400
_NUMBERING_WORK_PER_VERTEX = 100
_COPYING_WORK_PER_VERTEX = 200

# Setting up a sweep of the whole graph is costly, so a probe first sweeps a ball of this order.
_PROBE_ORDER = 1000
_PROBE_RETRIES = 3
# A sweep that advances at this pace is about to finish, so its priority gives it nearly all of the work.
_STEADY_WORK_PER_VERTEX = MILLISECOND // 150
_STEADY_PRIORITY = 200
# That priority is divided by this after each failed sweep at the same width.
_FAILURE_DIVISOR = 10
# The pace is measured as if this fraction of the vertices had been passed before the start.
_HEAD_START = 1 / 16
# A probe may fail by bad luck, so the first probes at each width have the high priority too: one for every
# so many vertices. All widths from _WIDE on share one such allowance.
_VERTICES_PER_URGENT_PROBE = 25_000
_WIDE = 5


# It has no set-up cost, so that it settles a thin graph before the other tactics have started.
@tactic(digraphs=True, setup_passes=0)
def tight_sweeps(task: Task) -> Reports:
    """Look for a layout that meets the lower bound."""
    graph = task.bounds.graph
    priorities: defaultdict[int, float] = defaultdict(lambda: _STEADY_PRIORITY)
    probes: Counter[int] = Counter()
    while True:
        width = min(task.bounds.low, _WIDE)
        probes[width] += 1
        is_urgent = probes[width] <= graph.order // _VERTICES_PER_URGENT_PROBE
        yield Priority(_STEADY_PRIORITY if is_urgent else 1)
        ball = graph.induced(graph.ball([task.random.randrange(graph.order)], _PROBE_ORDER))
        yield linear_work(ball, passes=4) + ball_overhead(graph)
        k = task.bounds.low
        if (yield from _sweep(task, ball, k, _PROBE_RETRIES)):
            yield from _sweep_whole_graph(task, k, _TIGHT_RETRIES + graph.order.bit_length(), priorities[k])
            priorities[k] /= _FAILURE_DIVISOR


@tactic(digraphs=True)
def loose_sweeps(task: Task) -> Reports:
    """Try widths between the bounds, so that a graph that stays open has a good layout."""
    bounds = task.bounds
    while True:
        yield bounds.graph.order * _PATIENCE_PER_VERTEX // 10  # This delay lets a tight sweep go first.
        k = task.random.randint(min(bounds.low + 1, bounds.high), bounds.high)
        yield from _sweep_whole_graph(task, k, _LOOSE_RETRIES, priority=1)


def _sweep_whole_graph(task: Task, k: int, most_retries: int, priority: float) -> Reports:
    yield Priority(max(priority, 1))
    graph = task.bounds.graph
    # In breadth-first numbering, neighbours are close in memory.
    numbering = graph.ball([task.random.randrange(graph.order)], graph.order)
    yield _NUMBERING_WORK_PER_VERTEX * graph.order
    renumbered = graph.induced(numbering)
    yield _COPYING_WORK_PER_VERTEX * graph.order
    ordering = yield from _sweep(task, renumbered, k, most_retries, priority)
    if ordering:
        yield Layout.of(graph, [numbering[v] for v in ordering])


def _sweep(
    task: Task, graph: Graph, k: int, most_retries: int, priority: float | None = None
) -> Generator[int | Priority, None, list[int] | None]:
    """Return an ordering of width k, or None. A `priority` is claimed in full only at a steady pace."""
    search = Search(graph, k, _FIRST_REACH)
    retries = 0
    depth = 0  # The most vertices that have been placed so far.
    stuck_at_depth = 0
    work_at_last_progress = 0
    while task.is_open(k) and retries <= most_retries:
        outcome = yield from run_slice(search, MILLISECOND)
        if outcome is Outcome.FOUND:
            return search.ordering()
        if search.deepest > depth:
            depth = search.deepest
            work_at_last_progress = search.work
        if priority is not None:
            pace = _STEADY_WORK_PER_VERTEX * (depth + _HEAD_START * graph.order) / (search.work + 1)
            yield Priority(max(priority * min(pace, 1) ** 2, 1))

        backup = _FIRST_BACKUP * 4**retries
        patience = MILLISECOND + _PATIENCE_PER_VERTEX * min(backup, graph.order * 2 ** (retries // 4))
        if retries and depth > stuck_at_depth + _RECOVERY_DISTANCE:
            retries = 0
            search.set_reach(_FIRST_REACH)
        if outcome is Outcome.EXHAUSTED or search.work > work_at_last_progress + patience:
            retries += 1
            stuck_at_depth = depth
            search.set_reach(_reach(retries))
            search.restart(max(depth - backup, 0))
            work_at_last_progress = search.work
        elif search.sets * _BYTES_PER_SET > task.memory_bytes:
            break
    return None


def _reach(retries: int) -> int:
    """The reach doubles with each of the first three retries, and then with every third."""
    return _FIRST_REACH << min(retries, 2 + retries // 3)
