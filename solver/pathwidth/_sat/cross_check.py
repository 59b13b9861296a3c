"""Cross-check a lower bound w: ask a SAT solver for a layout of width w - 1, which should not exist.

SAT can refute only small graphs. So for a large graph it is asked about the minor that the proof names.
"""

from dataclasses import dataclass
from typing import Literal

from pathwidth._kernel import Graph
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.proof import Proof, Reduction
from pathwidth._sat.encoding import encode
from pathwidth._sat.solving import is_satisfiable
from pathwidth._system.limits import LimitReached, failed_allocation_as_limit
from pathwidth._system.monitor import Monitor
from pathwidth._words import counted

# A graph of up to this many vertices is given to SAT as it is.
_SMALL_ORDER = 20
# The mode "auto" should take about two seconds at most. A conflict takes some 5 ns for each clause of the
# formula, so the budget is on their product, and each of the two has a cap of its own.
_MOST_CONFLICTS_TIMES_CLAUSES = 400_000_000
_MOST_CONFLICTS = 45_000
_MOST_CLAUSES = 60_000
# Within that budget SAT has refuted no graph of the benchmarks on which exact search needed over 4,000 sets.
# Far beyond that, trying would only add two seconds to the run.
_MOST_SETS = 20_000


@dataclass(frozen=True, slots=True)
class SatVerdict:
    """The result of a cross-check. "contradicted" means a bug: SAT found a layout that a proof rules out."""

    status: Literal["confirmed", "skipped", "contradicted"]
    detail: str
    """What SAT found, or why it was skipped."""


def cross_check(
    graph: Graph, width: int, proof: Proof, mode: Literal["auto", "always", "off"], monitor: Monitor
) -> SatVerdict:
    """Ask SAT whether `graph` has pathwidth at least `width`, as `proof` claims."""
    if mode == "off":
        return SatVerdict("skipped", "off")
    try:
        with failed_allocation_as_limit():
            return _verdict(graph, width, proof, mode, monitor)
    except LimitReached as reason:
        return SatVerdict("skipped", str(reason))


def _verdict(
    graph: Graph, width: int, proof: Proof, mode: Literal["auto", "always"], monitor: Monitor
) -> SatVerdict:
    subject, name, sets = _subject(graph, proof)
    k = width - 1
    conflicts = None
    if mode == "auto":
        clauses = encode(subject, k).clauses
        if clauses > _MOST_CLAUSES:
            return SatVerdict("skipped", f"formula too large: {clauses:,} clauses for {name}")
        if sets > _MOST_SETS and subject.order > _SMALL_ORDER:
            return SatVerdict(
                "skipped", f"conflict budget: far too small for {name} with {sets:,} refuted sets"
            )
        conflicts = min(_MOST_CONFLICTS, _MOST_CONFLICTS_TIMES_CLAUSES // (clauses + 1))
    satisfiable = is_satisfiable(subject, k, monitor, conflicts)
    if satisfiable is None:
        return SatVerdict("skipped", f"conflict budget: {conflicts:,} conflicts did not decide {name}")
    if satisfiable:
        return SatVerdict("contradicted", f"there is a layout of width at most {k} for {name}")
    return SatVerdict("confirmed", f"no layout of width {k} for {name}")


def _subject(graph: Graph, proof: Proof) -> tuple[Graph, str, int]:
    """Return the graph that SAT is to refute, its description, and the size of its exhaustion, if it has one.

    Follow the reductions at the start of the proof until a minor is small, or none is left. A reduction with
    a caveat, such as adding forced edges, has to be taken on trust. So it is used only to reach a minor.
    """
    subject = graph
    name = f"the {'digraph' if graph.directed else 'graph'} of {counted(graph.order, 'vertex')}"
    caveat = ""
    while subject.order > _SMALL_ORDER and isinstance(proof, Reduction):
        graph = proof.reduced(graph)
        if proof.sat_caveat is None:
            subject = graph
            kind = "directed minor" if graph.directed else "minor"
            name = f"a {kind} of {counted(graph.order, 'vertex')}{caveat}"
        else:
            caveat = f", {proof.sat_caveat}"
        proof = proof.proof
    return subject, name, proof.size(graph.order) if isinstance(proof, Exhaustion) else 0
