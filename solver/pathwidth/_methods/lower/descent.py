"""Descend through contractions to a small minor that is still too wide, with heuristics as the guide.

A chain of contractions leads from the graph to a minor. If that has a layout of width k, the layout
is lifted back up the chain for as long as local search can mend it. The contraction at which it gets
stuck is to blame: it is undone and barred, and the descent goes on another way. A layout that reaches
the top improves the upper bound, and a minor that exact search refutes improves the lower one.
The idea is that of Hisao Tamaki's contraction-recursive algorithm for treewidth.
"""

from pathwidth._kernel import Chain, Contraction, Graph, Outcome
from pathwidth._methods.exact.decision import LARGEST_EXACT_ORDER, decide, exhaustion
from pathwidth._methods.lower.descent_heuristics import guess, repair
from pathwidth._methods.lower.regions import Regions
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import CALL_WORK, MILLISECOND, Working, contraction_work
from pathwidth._model.bounds import Layout, LowerBound
from pathwidth._proofs.lifting import through_minor
from pathwidth._proofs.proof import VertexSets

# A chain takes quadratic time, so a larger graph is first contracted greedily. That host grows by half
# whenever a layout reaches its top.
_LARGEST_WHOLE_HOST, _FIRST_HOST_ORDER, _SMALLEST_REGION = 1500, 300, 10_000
_CHAIN_BYTES_PER_EDGE = 6


@tactic(digraphs=True, copied_for_jobs=True)
def descend_to_optimum(task: Task) -> Reports:
    """Ask whether the best layout can be beaten."""
    yield from _descents(task, climbing=False)


@tactic(digraphs=True)
def descend_to_next_bound(task: Task) -> Reports:
    """Raise the lower bound by one, so that a graph that stays open has a good one."""
    yield from _descents(task, climbing=True)


def _descents(task: Task, *, climbing: bool) -> Reports:
    graph = task.bounds.graph
    effort = 1
    host_order = graph.order if graph.order <= _LARGEST_WHOLE_HOST else _FIRST_HOST_ORDER
    regions = Regions(task, _SMALLEST_REGION)
    while True:
        k = task.bounds.low if climbing else task.bounds.high
        host, sets = graph, None
        if host_order < graph.order or not _fits(task, graph):
            host, sets = yield from _core(task, regions, host_order)
        descent = _Descent(task, host, sets, k, effort)
        for report in descent.run():
            if isinstance(report, int):
                descent.work += report
            yield report
        if descent.outgrew_host:
            host_order = min(host_order + host_order // 2, LARGEST_EXACT_ORDER)
        elif task.is_open(k):
            effort *= 2


def _fits(task: Task, host: Graph) -> bool:
    return _CHAIN_BYTES_PER_EDGE * host.size * host.order <= task.memory_bytes // 4


def _core(task: Task, regions: Regions, order: int) -> Working[tuple[Graph, VertexSets]]:
    """A greedy minor of some region, and its branch sets."""
    region = yield from regions.draw()
    yield from task.before_long_call(contraction_work(region.graph))
    contraction = Contraction(region.graph, task.seed())
    regions.rate(region, contraction.densest[0])
    while (
        not _fits(task, host := region.graph.quotient(sets := contraction.branch_sets(order))) and order > 1
    ):
        order //= 2
    return host, [[region.vertices[v] for v in members] for members in sets]


class _Descent:
    def __init__(self, task: Task, host: Graph, sets: VertexSets | None, k: int, effort: int) -> None:
        """`host` is the graph, or else its minor with these branch sets."""
        self._host = host
        self._sets = sets
        self.outgrew_host = False
        self._task = task
        self._k = k
        self._effort = effort
        self._chain = Chain(host, task.seed())
        self.work = 0
        self._next_exact_at = 0

    def run(self) -> Reports:
        """Ends with a finding, or at a minor that this effort can neither contract nor refute."""
        task, chain, k = self._task, self._chain, self._k
        stride = self._host.order // 2
        while task.is_open(k):
            base = chain.depth
            yield from self._contract(stride)
            minimal = chain.depth == base
            ordering = None if minimal else (yield from self._guess())
            while task.is_open(k):
                if ordering is None and (minimal or self.work >= self._next_exact_at):
                    work = max(5 * MILLISECOND, self.work if minimal else self.work // 4)
                    outcome, search = yield from decide(task, chain.minor(), k, work)
                    self._next_exact_at = self.work + 2 * search.work
                    if outcome is Outcome.EXHAUSTED:
                        proof = through_minor(self._host, chain.branch_sets(), exhaustion(search))
                        if self._sets:
                            proof = through_minor(task.bounds.graph, self._sets, proof)
                        yield LowerBound(k + 1, proof)
                        return
                    if outcome is Outcome.FOUND:
                        ordering, minimal = search.ordering(), False
                if ordering is None:
                    break
                if (top := (yield from self._lift(ordering))) is not None:
                    if self._sets:
                        self.outgrew_host = True
                    else:
                        yield Layout.of(self._host, top)
                    return
                # The base has been through this before.
                ordering = None if chain.depth == base else (yield from self._guess())
            if minimal:
                return
            stride = max(1, stride // 2 + chain.depth - base + 1)

    def _contract(self, count: int) -> Working[None]:
        for _ in range(count):
            before = self._chain.work
            possible = self._chain.contract()
            yield self._chain.work - before + CALL_WORK // 4
            if not possible:
                return

    def _guess(self) -> Working[list[int] | None]:
        return guess(self._task, self._chain.minor(), self._k, self._effort)

    def _lift(self, ordering: list[int] | None) -> Working[list[int] | None]:
        """Undo contractions while the layout can follow. Returns it if it reaches the top."""
        while ordering is not None and self._chain.depth:
            lifted = self._chain.lift(ordering)
            self._chain.undo(self._chain.depth - 1, bar=True)
            ordering = yield from repair(self._task, self._chain.minor(), self._k, lifted, self._effort)
        return ordering
