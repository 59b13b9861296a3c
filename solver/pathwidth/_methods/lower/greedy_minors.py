"""Contract the graph greedily, and run exact search on the minors along the way, from small to large.

A small minor is often as wide as the graph, and far easier to refute. A large graph is mostly tried in
random balls.
"""

from itertools import count

from pathwidth._kernel import Contraction, Graph, Outcome
from pathwidth._methods.exact.decision import LARGEST_EXACT_ORDER, decide, exhaustion
from pathwidth._methods.lower.degeneracy import degeneracy_bound
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import (
    MILLISECOND,
    ball_overhead,
    contraction_work,
    is_slow_to_contract,
    linear_work,
    ruler_sequence,
)
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.lifting import through_minor, through_subgraph

_LARGEST_ORDER_WITHOUT_BALLS = 1000
_SMALLEST_BALL = 100
# The reason for the width may be spread over a large graph, as in one long cycle. So the whole graph is tried
# too, each time that the balls have had this much work for each of its vertices.
_FIRST_BALLS_WORK_PER_VERTEX = 400
_LATER_BALLS_WORK_PER_VERTEX = 4000
_SUBGRAPH_WORK_PER_VERTEX = 100
# The first minor that is searched has this many vertices more than the width to be refuted.
_FIRST_SURPLUS = 3
# A minor that is too narrow is followed by one that is larger by an eighth.
_GROWTH_DIVISOR = 8


# It has no set-up cost, so that it settles a thin graph before the other tactics have started.
@tactic(digraphs=True, setup_passes=0)
def greedy_minors(task: Task) -> Reports:
    graph = task.bounds.graph
    if is_slow_to_contract(graph):
        yield degeneracy_bound(graph)
        yield linear_work(graph)
    work_left_for_balls = _FIRST_BALLS_WORK_PER_VERTEX * graph.order
    for attempt in count(1):
        search_work = MILLISECOND * ruler_sequence(attempt)
        if graph.order <= _LARGEST_ORDER_WITHOUT_BALLS or work_left_for_balls < 0:
            work_left_for_balls = _LATER_BALLS_WORK_PER_VERTEX * graph.order
            yield from task.stall_if_too_late(contraction_work(graph))
            yield from _refute_minors(task, graph, search_work)
            continue
        size = min(graph.order, _SMALLEST_BALL * ruler_sequence(attempt))
        ball = graph.ball([task.random.randrange(graph.order)], size)
        yield ball_overhead(graph) + _SUBGRAPH_WORK_PER_VERTEX * size
        for report in _refute_minors(task, graph.induced(ball), search_work):
            if isinstance(report, int):
                work_left_for_balls -= report
            elif isinstance(report, LowerBound):
                report = LowerBound(report.width, through_subgraph(graph, ball, report.proof))
            yield report


def _refute_minors(task: Task, graph: Graph, search_work: int) -> Reports:
    """Try the minors of one greedy contraction, until a search runs out of work."""
    contraction = Contraction(graph, task.seed())
    yield contraction.work
    least_degree, order = contraction.densest
    if least_degree > task.bounds.lower.width:
        proof = through_minor(graph, contraction.branch_sets(order), Exhaustion.by_degrees(order))
        yield LowerBound(least_degree, proof)

    order = task.bounds.low + _FIRST_SURPLUS
    while order < min(graph.order, LARGEST_EXACT_ORDER):
        k = task.bounds.low
        branch_sets = contraction.branch_sets(order)
        yield _SUBGRAPH_WORK_PER_VERTEX * graph.order
        outcome, search = yield from decide(task, graph.quotient(branch_sets), k, search_work)
        if outcome is Outcome.EXHAUSTED:
            yield LowerBound(k + 1, through_minor(graph, branch_sets, exhaustion(search)))
        elif outcome is Outcome.FOUND:
            order += 1 + order // _GROWTH_DIVISOR
        elif task.is_open(k):
            return
