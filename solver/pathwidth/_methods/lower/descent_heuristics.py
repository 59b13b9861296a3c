"""The two layout heuristics that guide the descent.

Each returns an ordering of width at most k, or None. A wrong None costs the descent time, but never makes
a bound wrong. `effort` is a factor on their work.
"""

from pathwidth._kernel import Anneal, Beam, Graph, Nets, Outcome, Profile, Search, trimmed_layout
from pathwidth._methods.engines import ANY_START, NO_ENDS, run_for
from pathwidth._methods.layouts.operators import Subproblem, exact_search
from pathwidth._methods.layouts.windows import window_at_peak
from pathwidth._methods.tactic import Task
from pathwidth._methods.work import Working, linear_work

# On sparse minors exact search often walks straight to a layout that beams miss. It gets about as much work
# as the first two beams.
_SEARCH_WORK_PER_VERTEX_SQUARED = 10
_BEAM_BREADTHS = (4, 16, 32)
# Annealing for a few moves per vertex narrows most lifted layouts.
_ANNEALING_WORK_PER_VERTEX = 1000
_STEEPNESS = 0.5
_TEMPERATURE = 0.3
# Without the windows the descent bars harmless contractions, and stalls on sparse minors of some hundreds
# of vertices. The middle sizes come twice, for another chance with other ends.
_WINDOW_SIZES = (20, 60, 60, 180, 180, 540)


def find_layout(task: Task, graph: Graph, k: int, effort: int) -> Working[list[int] | None]:
    """Look for a layout from scratch."""
    search = Search(graph, k)
    outcome = yield from run_for(search, effort * _SEARCH_WORK_PER_VERTEX_SQUARED * graph.order**2)
    if outcome is Outcome.FOUND:
        return search.ordering()
    for breadth in _BEAM_BREADTHS:
        start = task.random.choice((ANY_START, task.random.randrange(graph.order)))
        beam = Beam(graph, k, breadth * effort, start, task.seed())
        if (yield from run_for(beam)) is Outcome.FOUND:
            return beam.ordering()
    return None


def narrow_layout(
    task: Task, graph: Graph, k: int, ordering: list[int], effort: int
) -> Working[list[int] | None]:
    """Apply local search to an ordering that is too wide in a few places at most."""
    yield linear_work(graph) // 4
    if graph.width(ordering) <= k:
        return ordering
    nets = Nets(graph, NO_ENDS, ordering)
    anneal = Anneal(nets, range(nets.items), task.seed(), k)
    anneal.aim(k, _STEEPNESS, _TEMPERATURE)
    yield anneal.work
    if (yield from run_for(anneal, effort * _ANNEALING_WORK_PER_VERTEX * graph.order)) is Outcome.FOUND:
        return nets.refined(anneal.ordering())
    return (yield from _narrow_windows(task, graph, k, ordering, effort))


def _narrow_windows(
    task: Task, graph: Graph, k: int, ordering: list[int], effort: int
) -> Working[list[int] | None]:
    """Run exact search on windows around the peaks, and on larger windows when that fails."""
    profile = Profile(graph, NO_ENDS, trimmed_layout(graph, ordering))
    yield linear_work(graph)
    for size in _WINDOW_SIZES:
        while profile.width > k:
            window = window_at_peak(profile, size, task.random)
            yield linear_work(window.graph, passes=2)
            # The vertices that stay in the border throughout the window are no part of it.
            width = profile.width - window.passing
            narrower = yield from exact_search(Subproblem(window, width, effort, task.random))
            if narrower is None:
                break
            profile.replace(window, narrower)
        if size >= graph.order:
            break
    return profile.ordering() if profile.width <= k else None
