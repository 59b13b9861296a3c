"""Tactics for the lower bound: refute the whole graph, or better, a small minor of it."""

from itertools import count

from pathwidth._kernel import Contraction, Graph, Outcome
from pathwidth._methods.effort import (
    CONTRACTION_PASSES,
    LARGEST_EXACT,
    MILLISECOND,
    UNLIMITED,
    Share,
    Tactic,
    Task,
    decide,
    exhaustion,
    luby,
    passes,
)
from pathwidth._methods.search.symmetry import automorphisms
from pathwidth._model.bounds import Layout, LowerBound
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.lifting import through_minor, through_subgraph

_LARGEST_REGION = 1000
_FIRST_REGIONS_WORK_PER_VERTEX, _REGIONS_WORK_PER_VERTEX = 400, 4000
_LARGEST_SYMMETRIC = 400
_WORK_BEFORE_SYMMETRY = 15 * MILLISECOND
_LARGEST_SHARE = 24


def whole_graph(task: Task) -> Tactic:
    """Ask whether the best layout can be beaten. Given the memory, this settles any graph."""
    graph = task.bounds.graph
    group, work = None, _WORK_BEFORE_SYMMETRY if graph.order <= _LARGEST_SYMMETRIC else UNLIMITED
    while True:
        k = task.bounds.high
        outcome, search = yield from decide(task, graph, k, work, group)
        if outcome is Outcome.FOUND:
            yield Layout.of(graph, search.ordering())
        elif outcome is Outcome.EXHAUSTED:
            yield LowerBound(k + 1, exhaustion(search))
        elif task.wants(k):
            if work == UNLIMITED:
                return
            group, work = automorphisms(graph), UNLIMITED
            if group is not None:
                # The more alike the vertices, the more the orbits save, and the less a minor does.
                yield Share(min(3 * graph.order / group.orbits - 2, _LARGEST_SHARE))


def greedy_minors(task: Task) -> Tactic:
    """Try the minors of a greedy contraction from small to large, with ever more work for each."""
    graph = task.bounds.graph
    until_whole = _FIRST_REGIONS_WORK_PER_VERTEX * graph.order
    for attempt in count(1):
        work = MILLISECOND * luby(attempt)
        # The reason may be spread over a large graph, as in one long cycle. So all of it has turns too.
        if graph.order <= _LARGEST_REGION or until_whole < 0:
            until_whole = _REGIONS_WORK_PER_VERTEX * graph.order
            yield from task.wait_unless_in_time(passes(graph, CONTRACTION_PASSES))
            yield from _rising_minors(task, graph, work)
            continue
        size = min(graph.order, 100 * luby(attempt))
        region = graph.ball([task.random.randrange(graph.order)], size)
        yield graph.order // 50 + 100 * size
        for report in _rising_minors(task, graph.induced(region), work):
            if isinstance(report, int):
                until_whole -= report
            elif isinstance(report, LowerBound):
                report = LowerBound(report.width, through_subgraph(graph, region, report.proof))
            yield report


def _rising_minors(task: Task, graph: Graph, work: int) -> Tactic:
    contraction = Contraction(graph, task.seed())
    yield contraction.work
    degree, order = contraction.densest
    if degree > task.bounds.lower.width:
        yield LowerBound(
            degree, through_minor(graph, contraction.branch_sets(order), Exhaustion.by_degrees(order))
        )
    order = task.bounds.low + 3
    while order < min(graph.order, LARGEST_EXACT):
        k = task.bounds.low
        branch_sets = contraction.branch_sets(order)
        yield 100 * graph.order
        outcome, search = yield from decide(task, graph.quotient(branch_sets), k, work)
        if outcome is Outcome.EXHAUSTED:
            yield LowerBound(k + 1, through_minor(graph, branch_sets, exhaustion(search)))
        elif outcome is Outcome.FOUND:
            order += 1 + order // 8
        elif task.wants(k):
            return
