"""The test that shrinking repeats: is this smaller graph still too wide?"""

from pathwidth._kernel import Beam, Graph, Outcome, Search
from pathwidth._methods.engines import ANY_START
from pathwidth._methods.work import CALL_WORK, MILLISECOND, UNLIMITED
from pathwidth._system.monitor import Monitor

# A narrow beam finds a layout of most graphs that have become too small, and sooner than exact search does.
# Its time is quadratic in the order.
_BEAM_BREADTH = 4
_LARGEST_BEAM_ORDER = 500
_SETUP_WORK = 5 * CALL_WORK
_WORK_BETWEEN_POLLS = 5 * MILLISECOND


def try_to_refute(graph: Graph, k: int, budget: int, monitor: Monitor) -> tuple[Search | None, int]:
    """Try to show that the pathwidth is above k, with about half of the budget of work.

    Return the exhausted search or None, and the work done.
    """
    spent = _SETUP_WORK
    if graph.order <= _LARGEST_BEAM_ORDER:
        beam = Beam(graph, k, _BEAM_BREADTH, ANY_START, seed=graph.size)
        outcome = beam.run(UNLIMITED)
        spent += beam.work
        if outcome is Outcome.FOUND:
            return None, spent
    search = Search(graph, k)
    while (outcome := search.run(_WORK_BETWEEN_POLLS)) is Outcome.RUNNING and search.work < budget // 2:
        monitor.poll()
    spent += search.work
    if outcome is Outcome.EXHAUSTED:
        return search, spent
    return None, spent
