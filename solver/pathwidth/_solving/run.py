"""One solve from end to end: find both bounds, then have them cross-checked and checked."""

from collections.abc import Callable
from typing import Any, NamedTuple

import pathwidth_check
from pathwidth._methods.lower.degeneracy import degeneracy_bound
from pathwidth._methods.shrinking.witnesses import smaller_witnesses
from pathwidth._model.bounds import Layout, LowerBound, Start
from pathwidth._model.graph import NamedGraph
from pathwidth._model.options import Options, require_method
from pathwidth._proofs.cost import seconds_for_graph
from pathwidth._proofs.walks import seconds_for_proof
from pathwidth._results.certificate import Certificate, build_document
from pathwidth._results.changes import Changes
from pathwidth._results.decomposition import PathDecomposition
from pathwidth._results.result import Interrupted, MethodUsed, Result, Status, status_of
from pathwidth._results.witness import witness_of
from pathwidth._sat.cross_check import SatVerdict, cross_check
from pathwidth._solving.checking import certify, fail
from pathwidth._solving.checkpoints import Checkpoints
from pathwidth._solving.components import Components
from pathwidth._solving.observer import Observer
from pathwidth._solving.progress import Listener
from pathwidth._solving.stopping import Stop
from pathwidth._solving.strategy import Strategy
from pathwidth._system.limits import Limits
from pathwidth._system.memory import is_out_of_memory
from pathwidth._system.threads import prepare_for_failed_allocation

# If the start already proves a NO, solving again for a small witness may take this long. It is limited, since
# the start may be the work of days.
_SECONDS_FOR_OWN_WITNESS = 10


def run(
    named: NamedGraph,
    options: Options,
    limits: Limits,
    *,
    start: Start | None = None,
    progress: Listener | None = None,
    checkpoint: Callable[[Certificate], None] | None = None,
    since: Changes | None = None,
    strategy_type: type[Strategy] = Strategy,
) -> Result:
    """Solve a graph from the bounds in `start`, and return a result that the checker has accepted.

    `checkpoint` is given a certificate now and then. With `since`, the answer NO to "is the pathwidth at most
    k?" names the edges that are new. Ctrl-C raises Interrupted, with the certified bounds so far.
    """
    require_method(options.method, named.graph.directed)
    prepare_for_failed_allocation()
    solve = _Solve(named, options, limits, start or Start(), progress, checkpoint)
    found = solve.find_bounds(strategy_type)
    found = solve.shrink_witness(found)
    try:
        return _certified(solve, found, since)
    except Exception as error:
        if not is_out_of_memory(error):
            raise
    return _certified(solve, solve.with_cheap_proof(found), since)


def _certified(solve: "_Solve", found: "_Found", since: Changes | None) -> Result:
    verdict = solve.ask_sat(found)
    document, checked = solve.check(found, verdict)
    return solve.result(found, verdict, document, checked, since)


class _Found(NamedTuple):
    """Bounds that the checker has not seen yet."""

    status: Status
    upper: Layout
    lower: LowerBound
    method: MethodUsed
    witness: LowerBound | None = None
    """For a NO, a checked proof on fewer vertices than `lower`, which the certificate does not hold."""


class _Solve:
    """The stages of `run` in their order, with what they share."""

    def __init__(
        self,
        named: NamedGraph,
        options: Options,
        limits: Limits,
        start: Start,
        progress: Listener | None,
        checkpoint: Callable[[Certificate], None] | None,
    ) -> None:
        self._named = named
        self._options = options
        self._limits = limits
        self._start = start
        self._stop = Stop()

        limits.set_aside_for_graph(seconds_for_graph(named.graph))
        if start.lower is not None:
            limits.set_aside_for_proof(seconds_for_proof(named.graph, start.lower.proof))
        self._components = self._stop.must_finish(
            lambda: Components(named.graph, options.k, start, heuristic=options.method != "skeleton")
        )
        checkpoints = None
        if checkpoint is not None:
            checkpoints = Checkpoints(named, self._components, limits, start.lower, checkpoint)
        self._observer = Observer(self._components, limits, self._stop, progress, checkpoints)

    def find_bounds(self, strategy_type: type[Strategy]) -> _Found:
        """Improve both bounds until they answer the question, or a limit or Ctrl-C ends the work."""
        strategy = strategy_type(self._options, self._observer.monitor)
        if self._stop.reason is None:
            with self._stop.may_cut_short():
                self._observer.enter("solving")
                strategy.settle(self._components)
        if self._stop.reason is not None:
            self._stop.must_finish(self._components.add_cheap_bounds)
        upper = self._stop.must_finish(self._components.layout)
        lower = self._stop.must_finish(self._components.lower_bound)
        start_was_enough = lower is self._start.lower and not strategy.had_work
        method: MethodUsed = "stored" if start_was_enough else strategy.method
        return _Found(status_of(lower.width, upper.width, self._options.k), upper, lower, method)

    def shrink_witness(self, found: _Found) -> _Found:
        """If the answer is NO, look for a proof that needs fewer vertices, since those are shown as at fault.

        That proof may show less than the first, but still more than k. So it never replaces the start's.
        """
        k = self._options.k
        if found.status != "no" or k is None or self._stop.reason is not None:
            return found
        with self._stop.may_cut_short():
            if self._start.lower is not None and self._start.lower.width > k:
                return found._replace(witness=self._witness_beside_start(found, k))
            for smaller in smaller_witnesses(self._named.graph, found.lower, k + 1, self._observer.monitor):
                found = found._replace(lower=smaller)
        return found

    def _witness_beside_start(self, found: _Found, k: int) -> LowerBound:
        """The smallest witness among the start's proof, its shrunken forms and that of a run without it."""
        graph = self._named.graph
        monitor = self._observer.monitor
        monitor.poll()
        shrunken = list(smaller_witnesses(graph, found.lower, k + 1, monitor))
        candidates = [found.lower, *self._refute_without_start(), *shrunken]
        smallest = min(candidates, key=lambda bound: sum(map(len, bound.proof.support(graph, bound.width))))
        if smallest is not found.lower:
            certify(build_document(self._named, found.upper, smallest), self._options.jobs, monitor)
        return smallest

    def _refute_without_start(self) -> list[LowerBound]:
        """The proof that a run without a start ends with, or none if that takes too long."""
        seconds = min(_SECONDS_FOR_OWN_WITNESS, self._limits.seconds_left)
        limits = Limits(seconds, self._options.memory_limit)
        fresh = _Solve(
            self._named, self._options, limits, Start(), lambda _: self._observer.monitor.notify(), None
        )
        found = fresh.shrink_witness(fresh.find_bounds(Strategy))
        if fresh._stop.interrupted:
            raise KeyboardInterrupt
        return [found.lower] if found.status == "no" else []

    def with_cheap_proof(self, found: _Found) -> _Found:
        """Give up a proof that there is no memory to check, for the degeneracy."""
        self._stop.note_memory_limit()
        lower = self._stop.must_finish(lambda: degeneracy_bound(self._named.graph))
        status = status_of(lower.width, found.upper.width, self._options.k)
        return _Found(status, found.upper, lower, found.method)

    def ask_sat(self, found: _Found) -> SatVerdict:
        return self._stop.must_finish(lambda: self._sat_verdict(found))

    def _sat_verdict(self, found: _Found) -> SatVerdict:
        if self._stop.interrupted:
            return SatVerdict("skipped", "interrupted")
        if found.status == "yes":
            return SatVerdict("skipped", "there is no NO to confirm")
        self._observer.enter("cross-checking with SAT")
        lower = found.lower
        return cross_check(
            self._named.graph, lower.width, lower.proof, self._options.sat, self._observer.monitor
        )

    def check(self, found: _Found, verdict: SatVerdict) -> tuple[dict[str, Any], pathwidth_check.Bounds]:
        """The certificate and what the checker makes of it. Any disagreement is an InternalError."""
        must_finish = self._stop.must_finish
        must_finish(lambda: self._observer.enter("checking the certificate"))
        document = must_finish(lambda: build_document(self._named, found.upper, found.lower))
        checked = must_finish(lambda: certify(document, self._options.jobs, self._observer.monitor))
        if verdict.status == "contradicted":
            width = found.lower.width
            fail(f"the SAT cross-check contradicts the lower bound {width}: {verdict.detail}", document)
        if found.status == "open" and self._stop.reason is None:
            fail("the solver stopped with bounds that do not answer the question", document)
        return document, checked

    def result(
        self,
        found: _Found,
        verdict: SatVerdict,
        document: dict[str, Any],
        checked: pathwidth_check.Bounds,
        since: Changes | None,
    ) -> Result:
        """Return the result, or after Ctrl-C raise it inside Interrupted."""
        witness = witness_of(self._named, found.witness or found.lower) if found.status == "no" else None
        result = Result(
            status=found.status,
            lower=checked.lower,
            upper=checked.upper,
            k=self._options.k,
            method=found.method,
            sat="confirmed" if verdict.status == "confirmed" else "skipped",
            sat_detail=verdict.detail,
            stopped_by=self._stop.reason if found.status == "open" else None,
            witness=witness.vertices if witness else None,
            witness_edges=witness.edges if witness else None,
            new_edges=since.new_among(witness.edges) if since and witness else None,
            seconds=self._limits.elapsed,
            sha256=checked.sha256,
            decomposition=PathDecomposition(self._named, found.upper.ordering),
            certificate=Certificate(document),
            directed=self._named.graph.directed,
        )
        if self._stop.interrupted:
            raise Interrupted(result)
        return result
