"""The descent's two questions to the heuristics. A wrong "no" costs it time, never correctness."""

from pathwidth._kernel import Anneal, Beam, Graph, Nets, Outcome, Profile, Search, trimmed_layout
from pathwidth._methods.engines import NO_ENDS, run_for
from pathwidth._methods.layouts.neighbourhood_search import window_at_peak
from pathwidth._methods.layouts.operators import Attempt, search
from pathwidth._methods.tactic import Task
from pathwidth._methods.work import Working, linear_work

# On sparse minors exact search often walks straight to a layout that beams miss. It gets about as much work
# as the first two beams.
_SEARCH_WORK_PER_VERTEX_SQUARED = 10
_BREADTHS = (4, 16, 32)
# Annealing for a few sweeps mends most lifted layouts.
_ANNEALING_WORK_PER_VERTEX, _STEEPNESS, _TEMPERATURE = 1000, 0.5, 0.3
# Without the windows the descent blames harmless contractions, and stalls on sparse minors of some hundreds
# of vertices. The middle sizes come twice, for another chance with other ends.
_WINDOW_SIZES = (20, 60, 60, 180, 180, 540)


def guess(task: Task, graph: Graph, k: int, effort: int) -> Working[list[int] | None]:
    """A layout of width k, from nothing."""
    engine = Search(graph, k)
    if (
        yield from run_for(engine, effort * _SEARCH_WORK_PER_VERTEX_SQUARED * graph.order**2)
    ) is Outcome.FOUND:
        return engine.ordering()
    for breadth in _BREADTHS:
        start = task.random.choice((-1, task.random.randrange(graph.order)))
        beam = Beam(graph, k, breadth * effort, start, task.seed())
        if (yield from run_for(beam)) is Outcome.FOUND:
            return beam.ordering()
    return None


def repair(task: Task, graph: Graph, k: int, ordering: list[int], effort: int) -> Working[list[int] | None]:
    """A layout of width k, from one that is too wide in a few places at most."""
    yield linear_work(graph) // 4
    if graph.width(ordering) <= k:
        return ordering
    nets = Nets(graph, NO_ENDS, ordering)
    anneal = Anneal(nets, range(nets.items), task.seed(), k)
    anneal.aim(k, _STEEPNESS, _TEMPERATURE)
    yield anneal.work
    if (yield from run_for(anneal, effort * _ANNEALING_WORK_PER_VERTEX * graph.order)) is Outcome.FOUND:
        return nets.refined(anneal.ordering())

    profile = Profile(graph, NO_ENDS, trimmed_layout(graph, ordering))
    yield linear_work(graph)
    for size in _WINDOW_SIZES:
        while profile.width > k:
            window = window_at_peak(profile, size, task.random)
            yield linear_work(window.graph, passes=2)
            mended = yield from search(Attempt(window, profile.width - window.passing, effort, task.random))
            if mended is None:
                break
            profile.replace(window, mended)
        if size >= graph.order:
            break
    return profile.ordering() if profile.width <= k else None
