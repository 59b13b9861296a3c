"""Tactics for the upper bound."""

from itertools import count

from pathwidth._bounds import Layout
from pathwidth._kernel import Beam, Outcome, Polish
from pathwidth._search.effort import Tactic, Task, advance, luby, run_for

_COOLING_STAGES, _COLDEST = 16, 0.08
_BEAM_BYTES_PER_CELL = 16


def beams(task: Task) -> Tactic:
    """Beam searches of growing breadth, from varied starts and with varied scores."""
    graph = task.bounds.graph
    broadest = max(1, min(task.memory_bytes // 8 // (_BEAM_BYTES_PER_CELL * graph.order), 1 << 16))
    tips = graph.tips(8)
    for attempt in count(1):
        breadth = min(broadest, 2 * luby(attempt))
        ordering = task.bounds.upper.ordering
        start = task.random.choice(
            (-1, ordering[0], ordering[-1], task.random.choice(tips), task.random.choice(ordering))
        )
        beam = Beam(graph, k := task.bounds.high, breadth, start, task.seed())
        while (outcome := (yield from advance(beam))) is Outcome.RUNNING and task.wants(k):
            pass
        if outcome is Outcome.FOUND:
            yield Layout.of(graph, beam.ordering())


def polishing(task: Task) -> Tactic:
    """Anneal the best layout, ever more slowly, from varied temperatures."""
    graph = task.bounds.graph
    for attempt in count(1):
        work = 500 * (graph.order + graph.size) * luby(attempt)
        steepness = task.random.choice((0.05, 0.1, 0.3))
        hottest = task.random.choice((0.3, 1, 3, 6))
        polish = Polish(graph, k := task.bounds.high, task.bounds.upper.ordering, steepness, task.seed())
        for stage in range(_COOLING_STAGES):
            polish.temperature = hottest * (_COLDEST / hottest) ** (stage / (_COOLING_STAGES - 1))
            if (yield from run_for(polish, work)) is Outcome.FOUND:
                yield Layout.of(graph, polish.ordering())
            if not task.wants(k):
                break
