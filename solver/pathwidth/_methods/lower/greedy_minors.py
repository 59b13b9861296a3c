"""Tactics for the lower bound: refute the whole graph, or better, a small minor of it."""

from itertools import count

from pathwidth._kernel import Contraction, Graph, Outcome
from pathwidth._methods.exact.decision import LARGEST_EXACT_ORDER, decide, exhaustion
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, contraction_work, ruler_sequence
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.lifting import through_minor, through_subgraph

_LARGEST_REGION = 1000
_FIRST_REGIONS_WORK_PER_VERTEX, _REGIONS_WORK_PER_VERTEX = 400, 4000
_LARGEST_SYMMETRIC = 400
_WORK_BEFORE_SYMMETRY = 15 * MILLISECOND
_LARGEST_SHARE = 24


@tactic(digraphs=True, setup_passes=0)
def greedy_minors(task: Task) -> Reports:
    """Try the minors of a greedy contraction from small to large, with ever more work for each."""
    graph = task.bounds.graph
    until_whole = _FIRST_REGIONS_WORK_PER_VERTEX * graph.order
    for attempt in count(1):
        work = MILLISECOND * ruler_sequence(attempt)
        # The reason may be spread over a large graph, as in one long cycle. So all of it has turns too.
        if graph.order <= _LARGEST_REGION or until_whole < 0:
            until_whole = _REGIONS_WORK_PER_VERTEX * graph.order
            yield from task.stall_if_too_late(contraction_work(graph))
            yield from _rising_minors(task, graph, work)
            continue
        size = min(graph.order, 100 * ruler_sequence(attempt))
        region = graph.ball([task.random.randrange(graph.order)], size)
        yield graph.order // 50 + 100 * size
        for report in _rising_minors(task, graph.induced(region), work):
            if isinstance(report, int):
                until_whole -= report
            elif isinstance(report, LowerBound):
                report = LowerBound(report.width, through_subgraph(graph, region, report.proof))
            yield report


def _rising_minors(task: Task, graph: Graph, work: int) -> Reports:
    contraction = Contraction(graph, task.seed())
    yield contraction.work
    degree, order = contraction.densest
    if degree > task.bounds.lower.width:
        yield LowerBound(
            degree, through_minor(graph, contraction.branch_sets(order), Exhaustion.by_degrees(order))
        )
    order = task.bounds.low + 3
    while order < min(graph.order, LARGEST_EXACT_ORDER):
        k = task.bounds.low
        branch_sets = contraction.branch_sets(order)
        yield 100 * graph.order
        outcome, search = yield from decide(task, graph.quotient(branch_sets), k, work)
        if outcome is Outcome.EXHAUSTED:
            yield LowerBound(k + 1, through_minor(graph, branch_sets, exhaustion(search)))
        elif outcome is Outcome.FOUND:
            order += 1 + order // 8
        elif task.is_open(k):
            return
