"""One solve from end to end: find both bounds, then have them checked and cross-checked."""

import json
import tempfile
from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any, NoReturn

import pathwidth_check
from pathwidth._certificate import Certificate, build_document
from pathwidth._components import Components
from pathwidth._decomposition import PathDecomposition
from pathwidth._errors import InternalError
from pathwidth._graph import NamedGraph
from pathwidth._limits import LimitReached, Limits
from pathwidth._options import Options
from pathwidth._result import Interrupted, Result, Status
from pathwidth._sat.cross_check import SatVerdict, cross_check
from pathwidth._strategy import Strategy
from pathwidth._witness import witness_sets


class Progress:
    """What a display may read from another thread. The bounds in it are not certified yet."""

    stage = "reading"
    widths: Callable[[], tuple[int, int]] | None = None


def run(
    named: NamedGraph,
    options: Options,
    limits: Limits,
    *,
    progress: Progress | None = None,
    start: Sequence[int] | None = None,
    strategy_type: type[Strategy] = Strategy,
) -> Result:
    """`start` is an ordering to improve on. Ctrl-C raises Interrupted, with the certified bounds so far."""
    progress = progress or Progress()
    progress.stage = "solving"
    stopped_by = None
    components = Components(named.graph, options.k, start=start, heuristic=options.method != "skeleton")
    strategy = strategy_type(options, limits)
    progress.widths = components.widths
    try:
        strategy.settle(components)
    except LimitReached as limit:
        stopped_by = str(limit)
    except MemoryError:
        stopped_by = "memory limit"
    except KeyboardInterrupt:
        stopped_by = "interrupt"

    upper, lower = components.layout(), components.lower_bound()
    status = _status(lower.width, upper.width, options.k)
    progress.stage = "cross-checking with SAT"
    verdict = SatVerdict(
        "skipped", "interrupted" if stopped_by == "interrupt" else "there is no NO to confirm"
    )
    if status != "yes" and stopped_by != "interrupt":
        try:
            verdict = cross_check(named.graph, lower.width, lower.proof, options.sat, limits)
        except KeyboardInterrupt:
            stopped_by, verdict = "interrupt", SatVerdict("skipped", "interrupted")

    progress.stage = "checking the certificate"
    document = build_document(named, upper, lower)
    try:
        checked = pathwidth_check.check(document)
    except pathwidth_check.CheckError as fault:
        _fail(f"the checker rejects the solver's certificate: {fault}", document)
    if verdict.status == "contradicted":
        _fail(f"the SAT cross-check contradicts the lower bound {lower.width}: {verdict.detail}", document)
    if status == "open" and stopped_by is None:
        _fail("the solver stopped with bounds that do not answer the question", document)

    witness = None
    if status == "no":
        sets = witness_sets(named.graph, lower.width, lower.proof)
        witness = tuple(named.names[v] for v in sorted(chain.from_iterable(sets)))
    result = Result(
        status=status,
        lower=checked.lower,
        upper=checked.upper,
        k=options.k,
        method=strategy.method,
        sat=verdict.status,
        sat_detail=verdict.detail,
        stopped_by=stopped_by if status == "open" else None,
        witness=witness,
        seconds=limits.elapsed,
        sha256=checked.sha256,
        decomposition=PathDecomposition(named, upper.ordering),
        certificate=Certificate(document),
    )
    if stopped_by == "interrupt":
        raise Interrupted(result)
    return result


def _status(lower: int, upper: int, k: int | None) -> Status:
    if k is None:
        return "optimal" if lower == upper else "open"
    return "yes" if upper <= k else "no" if lower > k else "open"


def _fail(message: str, document: dict[str, Any]) -> NoReturn:
    with tempfile.NamedTemporaryFile("w", prefix="pathwidth-evidence-", suffix=".json", delete=False) as file:
        json.dump(document, file)
    raise InternalError(f"{message}. The evidence is in {file.name}; please report it.")
