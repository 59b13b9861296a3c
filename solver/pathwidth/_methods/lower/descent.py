"""The descent: contract the graph to a small minor that is still too wide, with heuristics as the guide.

Edges are contracted for as long as the heuristics find no layout of width k. Once they find one, it is lifted
back through the contractions for as long as local search can keep its width at k. The contraction at which
that fails has probably made the minor too narrow. It stays undone and is barred, and the descent goes on with
others. A layout that is lifted all the way improves the upper bound, and a minor that exact search refutes
improves the lower one. The idea is that of Hisao Tamaki's contraction-recursive algorithm for treewidth.

The graph at which a descent starts is its host: the whole graph, or a greedy minor if that is too large.
"""

from collections import Counter
from dataclasses import replace
from random import Random

from pathwidth._kernel import Chain, Graph, Outcome, Search
from pathwidth._methods.exact.decision import LARGEST_EXACT_ORDER, decide, exhaustion, resume
from pathwidth._methods.lower.descent_heuristics import find_layout, narrow_layout
from pathwidth._methods.lower.regions import Regions
from pathwidth._methods.tactic import Reports, Sideline, Task, tactic
from pathwidth._methods.work import CALL_WORK, MILLISECOND, Working
from pathwidth._model.bounds import Layout, LowerBound
from pathwidth._proofs.lifting import through_minor
from pathwidth._proofs.proof import VertexSets

# A chain of contractions takes quadratic time, so a larger graph is not its own host.
_LARGEST_WHOLE_HOST = 1500
# Its host is a minor of a region, and grows by half whenever it turns out to have a layout of width k.
_FIRST_HOST_ORDER = 300
_SMALLEST_REGION = 10_000
# A chain keeps a minor for each vertex of the host, and may use a quarter of the memory.
_CHAIN_BYTES_PER_EDGE = 6
_MEMORY_DIVISOR = 4
# Exact search on a minor that could still be contracted gets a quarter of the descent's work so far.
_SEARCH_WORK_DIVISOR = 4
_LEAST_SEARCH_WORK = 5 * MILLISECOND
# A descent's last search goes on beside the next descent, up to this many times its work. A longer search
# would leave a proof that takes longer to check than the next descent takes to find a smaller minor.
_SIDELINE_FACTOR = 4


@tactic(digraphs=True, copied_for_jobs=True)
def descend_to_optimum(task: Task) -> Reports:
    """Ask whether the best layout can be beaten."""
    return _descents(task, at_lower_bound=False)


@tactic(digraphs=True)
def descend_to_next_bound(task: Task) -> Reports:
    """Try to raise the lower bound by one, so that a graph that stays open has a good one."""
    return _descents(task, at_lower_bound=True)


def _descents(task: Task, *, at_lower_bound: bool) -> Reports:
    graph = task.bounds.graph
    effort = 1
    host_order = graph.order if graph.order <= _LARGEST_WHOLE_HOST else _FIRST_HOST_ORDER
    regions = Regions(task, _SMALLEST_REGION)
    seed = task.seed()
    attempts: Counter[int] = Counter()
    while True:
        k = task.bounds.low if at_lower_bound else task.bounds.high
        attempts[k] += 1
        if attempts[k] == 1 and not at_lower_bound:
            effort = 1
        host = graph
        host_sets = None
        if host_order < graph.order or not _chain_fits(task, graph):
            host, host_sets = yield from _minor_as_host(task, regions, host_order)
        # The descents for one k do not depend on when the bounds got there. So with several jobs they take
        # the same course as with one, and end in the same proof.
        reseeded = replace(task, random=Random(f"{seed} {k} {attempts[k]}"))
        descent = _Descent(reseeded, host, host_sets, k, effort)
        yield from descent.run()
        if descent.host_is_too_narrow:
            host_order = min(host_order + host_order // 2, LARGEST_EXACT_ORDER)
        elif task.is_open(k):
            effort *= 2
            if descent.unfinished_search is not None and not at_lower_bound:
                yield Sideline(descent.search_further(descent.unfinished_search))


def _chain_fits(task: Task, host: Graph) -> bool:
    return _CHAIN_BYTES_PER_EDGE * host.size * host.order <= task.memory_bytes // _MEMORY_DIVISOR


def _minor_as_host(task: Task, regions: Regions, order: int) -> Working[tuple[Graph, VertexSets]]:
    """Return a greedy minor of some region, with at most `order` vertices, and its branch sets."""
    region, contraction = yield from regions.draw_contracted()
    while True:
        sets = contraction.branch_sets(order)
        host = region.graph.quotient(sets)
        if _chain_fits(task, host) or order <= 1:
            return host, region.in_whole_graph(sets)
        order //= 2


class _Descent:
    """One descent for one k. `effort` is a factor on the work of its heuristics."""

    def __init__(self, task: Task, host: Graph, host_sets: VertexSets | None, k: int, effort: int) -> None:
        """`host_sets` are the branch sets of the host, or None if it is the whole graph."""
        self._task = task
        self._host = host
        self._host_sets = host_sets
        self._k = k
        self._effort = effort
        self._chain = Chain(host, task.seed())
        self._work_done = 0
        self._next_search_at = 0
        self._finished = False
        self.host_is_too_narrow = False
        self.unfinished_search: Search | None = None
        """The search on a minor that could not be contracted further, if it ran out of work."""

    def run(self) -> Reports:
        """End with a bound, or at a minor that this effort can neither contract nor refute."""
        for report in self._descend():
            if isinstance(report, int):
                self._work_done += report
            yield report

    def _descend(self) -> Reports:
        batch = self._host.order // 2
        while not self._finished and self._task.is_open(self._k):
            base = self._chain.depth
            yield from self._contract(batch)
            yield from self._undo_while_narrow(base)
            # The next batch is larger the more of this one was kept.
            kept = self._chain.depth - base
            batch = max(1, batch // 2 + kept + 1)

    def _contract(self, count: int) -> Working[None]:
        for _ in range(count):
            before = self._chain.work
            contracted = self._chain.contract()
            yield self._chain.work - before + CALL_WORK // 4
            if not contracted:
                return

    def _undo_while_narrow(self, base: int) -> Reports:
        """Undo contractions until no layout of the minor is found. The last batch began at depth `base`."""
        chain = self._chain
        all_edges_barred = chain.depth == base
        ordering = None if all_edges_barred else (yield from self._find_layout())
        while self._task.is_open(self._k):
            if ordering is None and (all_edges_barred or self._work_done >= self._next_search_at):
                outcome, search = yield from self._search_exactly(last_chance=all_edges_barred)
                if outcome is Outcome.EXHAUSTED:
                    self._finished = True
                    yield self._lower_bound(search, is_minimal=all_edges_barred)
                    return
                if outcome is Outcome.RUNNING and all_edges_barred:
                    self.unfinished_search = search
                if outcome is Outcome.FOUND:
                    ordering = search.ordering()
                    all_edges_barred = False
            if ordering is None:
                break
            host_ordering = yield from self._lift(ordering)
            if host_ordering is not None:
                self._finished = True
                if self._host_sets:
                    self.host_is_too_narrow = True
                else:
                    yield Layout.of(self._host, host_ordering)
                return
            # The heuristics have already failed on the minor at `base`.
            ordering = None if chain.depth == base else (yield from self._find_layout())
        self._finished = all_edges_barred

    def _find_layout(self) -> Working[list[int] | None]:
        return find_layout(self._task, self._chain.minor(), self._k, self._effort)

    def _search_exactly(self, *, last_chance: bool) -> Working[tuple[Outcome, Search]]:
        allowance = self._work_done if last_chance else self._work_done // _SEARCH_WORK_DIVISOR
        work = max(_LEAST_SEARCH_WORK, allowance)
        outcome, search = yield from decide(self._task, self._chain.minor(), self._k, work)
        # Waiting twice as long as it took keeps exact search to about a third of the work.
        self._next_search_at = self._work_done + 2 * search.work
        return outcome, search

    def search_further(self, search: Search) -> Reports:
        """Go on with the search on the last minor, while the next descent looks for a smaller one."""
        work = _SIDELINE_FACTOR * search.work
        if (yield from resume(self._task, search, self._chain.minor(), self._k, work)) is Outcome.EXHAUSTED:
            yield self._lower_bound(search, is_minimal=True)

    def _lower_bound(self, search: Search, *, is_minimal: bool) -> LowerBound:
        proof = through_minor(self._host, self._chain.branch_sets(), exhaustion(search))
        if self._host_sets:
            proof = through_minor(self._task.bounds.graph, self._host_sets, proof)
        return LowerBound(self._k + 1, proof, is_minimal)

    def _lift(self, ordering: list[int] | None) -> Working[list[int] | None]:
        """Undo and bar contractions while the layout keeps width k. Return it if it reaches the host."""
        while ordering is not None and self._chain.depth:
            lifted = self._chain.lift(ordering)
            self._chain.undo(self._chain.depth - 1, bar=True)
            ordering = yield from narrow_layout(
                self._task, self._chain.minor(), self._k, lifted, self._effort
            )
        return ordering
