"""Tactics for the upper bound."""

from itertools import count

from pathwidth._kernel import Anneal, Beam, Nets, Outcome, greedy_layout, spectral_layout
from pathwidth._methods.engines import NO_ENDS, cooling_schedule, run_for
from pathwidth._methods.exact.decision import LARGEST_EXACT_ORDER
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import Working, linear_work, ruler_sequence
from pathwidth._model.bounds import Layout

_PATIENCE, _UNGUIDED, _PULLS = 4, 0.35, (0.03, 0.15, 0.5, 1.5)
_STEEPNESSES, _HOTTEST, _COLDEST, _COOLING_STAGES = (0.05, 0.1, 0.3), (0.3, 1, 3, 6), 0.08, 16
_STAGE_PASSES = 20
_BEAM_BYTES_PER_CELL = 16


@tactic(digraphs=True, largest_order=LARGEST_EXACT_ORDER, copied_for_jobs=True)
def beams(task: Task) -> Reports:
    """Beam searches of growing breadth, each series from another first layout."""
    graph = task.bounds.graph
    broadest = max(1, min(task.memory_bytes // 8 // (_BEAM_BYTES_PER_CELL * graph.order), 1 << 16))
    for attempt in count(1):
        breadth = min(broadest, 2 * ruler_sequence(attempt))
        first = yield from _first_layout(task)
        if first.width < task.bounds.upper.width:
            yield first
        yield from _refine(task, first, breadth)


def _first_layout(task: Task) -> Working[Layout]:
    graph, start = task.bounds.graph, task.random.randrange(task.bounds.graph.order)
    kind = task.random.choice(("best", "best", "spectral", "greedy"))
    if kind == "best":
        return task.bounds.upper
    if kind == "greedy":
        yield 150 * graph.size
        return Layout.of(graph, greedy_layout(graph, start))
    rounds = task.random.choice((10, 50, 200, 800))
    yield 3 * rounds * (graph.order + graph.size)
    return Layout.of(graph, spectral_layout(graph, start, rounds))


def _refine(task: Task, layout: Layout, breadth: int) -> Reports:
    """Most beams follow the last layout, in either direction and more or less closely."""
    graph, random = task.bounds.graph, task.random
    patience = _PATIENCE
    while patience:
        patience -= 1
        # A layout of the same width is a step sideways, from which the next may get further.
        k = layout.width - (patience < _PATIENCE - 1)
        if random.random() < _UNGUIDED:
            start = random.choice(
                (-1, layout.ordering[0], layout.ordering[-1], random.choice(layout.ordering))
            )
            beam = Beam(graph, k, breadth, start, task.seed())
        else:
            beam = Beam(graph, k, breadth, -1, task.seed())
            # A beam finishes the last vertex first, and only a graph can be laid out backwards as well.
            step = -1 if graph.directed else random.choice((1, -1))
            beam.follow(layout.ordering[::step], random.choice(_PULLS) / layout.width)
        if (yield from run_for(beam)) is Outcome.FOUND:
            found = Layout.of(graph, beam.ordering())
            if found.width < layout.width:
                patience = _PATIENCE
            layout = found
            # A finding ends the turn, and would leave a thread idle for the rest of the round.
            if found.width < task.bounds.upper.width:
                yield found


@tactic(digraphs=True)
def polishing(task: Task) -> Reports:
    """Anneal the best layout, ever more slowly, from varied temperatures."""
    graph = task.bounds.graph
    for attempt in count(1):
        work = linear_work(graph, passes=_STAGE_PASSES * ruler_sequence(attempt))
        steepness, hottest = task.random.choice(_STEEPNESSES), task.random.choice(_HOTTEST)
        nets = Nets(graph, NO_ENDS, task.bounds.upper.ordering)
        anneal = Anneal(nets, range(nets.items), task.seed(), k := task.bounds.high)
        for temperature in cooling_schedule(hottest, _COLDEST, _COOLING_STAGES):
            anneal.aim(k, steepness, temperature)
            if (yield from run_for(anneal, work)) is Outcome.FOUND:
                yield Layout.of(graph, nets.refined(anneal.ordering()))
            if not task.is_open(k):
                break
