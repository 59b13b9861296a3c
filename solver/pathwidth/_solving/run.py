"""One solve from end to end: find both bounds, then have them checked and cross-checked."""

from collections.abc import Callable, Hashable
from itertools import chain
from typing import TypeVar

from pathwidth._methods.search.witnesses import smaller_witnesses
from pathwidth._model.bounds import LowerBound, Start
from pathwidth._model.graph import NamedGraph
from pathwidth._model.options import Options, require_method
from pathwidth._proofs.cost import seconds_for_graph
from pathwidth._proofs.walks import seconds_for_proof
from pathwidth._results.certificate import Certificate, build_document
from pathwidth._results.changes import Changes
from pathwidth._results.decomposition import PathDecomposition
from pathwidth._results.result import Edges, Interrupted, Result, status_of
from pathwidth._sat.cross_check import SatVerdict, cross_check
from pathwidth._solving.checking import certify, fail
from pathwidth._solving.checkpoints import Checkpoints
from pathwidth._solving.components import Components
from pathwidth._solving.progress import Listener, Reporter, Stage
from pathwidth._solving.strategy import Strategy
from pathwidth._system.limits import LimitReached, Limits
from pathwidth._words import natural

T = TypeVar("T")
_INTERRUPT = "interrupt"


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
    """Ctrl-C raises Interrupted, with the certified bounds so far. `checkpoint` gets those on the way."""
    require_method(options.method, named.graph.directed)
    start = start or Start()
    limits.set_aside_for_graph(seconds_for_graph(named.graph))
    if start.lower is not None:
        limits.set_aside_for_proof(seconds_for_proof(named.graph, start.lower.proof))
    stopped_by: str | None = None

    def despite_one_interrupt(step: Callable[[], T]) -> T:
        """There is no result without this step, so only a second Ctrl-C abandons it."""
        nonlocal stopped_by
        try:
            return step()
        except KeyboardInterrupt:
            if stopped_by == _INTERRUPT:
                raise
            stopped_by = _INTERRUPT
        return step()

    heuristic = options.method != "skeleton"
    components = despite_one_interrupt(lambda: Components(named.graph, options.k, start, heuristic=heuristic))
    reporter = Reporter(progress, limits)
    checkpoints = checkpoint and Checkpoints(named, components, limits, start.lower, checkpoint)

    def enter(stage: Stage) -> None:
        def look() -> None:
            widths = components.widths()
            reporter.report(stage, *widths)
            # A NO may end with a weaker proof than its first, which must not replace a stored one.
            is_ending = stage == "checking the certificate" or status_of(*widths, options.k) == "no"
            if checkpoints and not is_ending and stopped_by != _INTERRUPT:
                checkpoints.consider(*widths)

        if progress or checkpoints:
            limits.watch(look)

    strategy = strategy_type(options, limits)
    stopped_by = stopped_by or _until_stopped(lambda: enter("solving"), lambda: strategy.settle(components))
    upper, lower = despite_one_interrupt(lambda: (components.layout(), components.lower_bound()))
    status = status_of(lower.width, upper.width, options.k)
    stored = lower is start.lower and strategy.idle

    def point_at_the_trouble(width: int) -> None:
        nonlocal lower
        for smaller in smaller_witnesses(named.graph, lower, width, limits):
            lower = smaller

    if status == "no" and options.k is not None:
        needed = max(options.k + 1, start.lower.width if start.lower else 0)
        stopped_by = stopped_by or _until_stopped(lambda: point_at_the_trouble(needed))

    def ask_sat() -> SatVerdict:
        if stopped_by == _INTERRUPT:
            return SatVerdict("skipped", "interrupted")
        if status == "yes":
            return SatVerdict("skipped", "there is no NO to confirm")
        enter("cross-checking with SAT")
        return cross_check(named.graph, lower.width, lower.proof, options.sat, limits)

    verdict = despite_one_interrupt(ask_sat)
    despite_one_interrupt(lambda: enter("checking the certificate"))
    document = despite_one_interrupt(lambda: build_document(named, upper, lower))
    checked = despite_one_interrupt(lambda: certify(document, options.jobs, limits.look))
    if verdict.status == "contradicted":
        fail(f"the SAT cross-check contradicts the lower bound {lower.width}: {verdict.detail}", document)
    if status == "open" and stopped_by is None:
        fail("the solver stopped with bounds that do not answer the question", document)

    witness, witness_edges = _witness(named, lower) if status == "no" else (None, None)
    result = Result(
        status=status,
        lower=checked.lower,
        upper=checked.upper,
        k=options.k,
        method="stored" if stored else strategy.method,
        sat=verdict.status,
        sat_detail=verdict.detail,
        stopped_by=stopped_by if status == "open" else None,
        witness=witness,
        witness_edges=witness_edges,
        new_edges=None if since is None or witness_edges is None else since.new_among(witness_edges),
        seconds=limits.elapsed,
        sha256=checked.sha256,
        decomposition=PathDecomposition(named, upper.ordering),
        certificate=Certificate(document),
        directed=named.graph.directed,
    )
    if stopped_by == _INTERRUPT:
        raise Interrupted(result)
    return result


def _witness(named: NamedGraph, lower: LowerBound) -> tuple[tuple[Hashable, ...], Edges]:
    sets = lower.proof.support(named.graph, lower.width)
    vertices = sorted(sorted(chain.from_iterable(sets)), key=lambda v: natural(named.names[v]))
    names = tuple(named.names[v] for v in vertices)
    return names, tuple((names[u], names[v]) for u, v in sorted(named.graph.induced(vertices).edges()))


def _until_stopped(*steps: Callable[[], None]) -> str | None:
    """What stopped them early, if anything."""
    try:
        for step in steps:
            step()
    except LimitReached as limit:
        return str(limit)
    except MemoryError:
        return "memory limit"
    except KeyboardInterrupt:
        return _INTERRUPT
    return None
