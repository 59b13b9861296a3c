"""Put a lower bound to SAT, on the graph if it is small and otherwise on the minor that its proof names."""

from dataclasses import dataclass
from typing import Literal

from pathwidth._kernel import Graph
from pathwidth._model.proofs import ForcedEdges, HeavyMinor, Minor, Proof, TwoCycles
from pathwidth._model.witness import with_edges
from pathwidth._sat.encoding import encode
from pathwidth._sat.solving import is_satisfiable
from pathwidth._system.limits import LimitReached, Limits
from pathwidth._words import counted

_SMALL_ORDER = 20
# The budget of "auto" comes to about two seconds: a conflict takes some 5 ns for each clause of the formula.
_WORK = 400_000_000
_MOST_CONFLICTS = 45_000
_MOST_CLAUSES = 60_000


@dataclass(frozen=True, slots=True)
class SatVerdict:
    status: Literal["confirmed", "skipped", "contradicted"]
    detail: str
    """What SAT found, or why it was skipped."""


def cross_check(
    graph: Graph, width: int, proof: Proof, mode: Literal["auto", "always", "off"], limits: Limits
) -> SatVerdict:
    """Ask SAT whether `graph` has pathwidth at least `width`, as `proof` claims."""
    if mode == "off":
        return SatVerdict("skipped", "off")
    subject, kind = _subject(graph, proof)
    name = kind.format(counted(subject.order, "vertex"))
    k = width - 1
    conflicts = None
    if mode == "auto":
        clauses = encode(subject, k).clauses
        if clauses > _MOST_CLAUSES:
            return SatVerdict("skipped", f"formula too large: {clauses:,} clauses for {name}")
        conflicts = min(_MOST_CONFLICTS, _WORK // (clauses + 1))
    try:
        satisfiable = is_satisfiable(subject, k, limits, conflicts)
    except LimitReached as reason:
        return SatVerdict("skipped", str(reason))
    if satisfiable is None:
        return SatVerdict("skipped", f"conflict budget: {conflicts:,} conflicts did not decide {name}")
    if satisfiable:
        return SatVerdict("contradicted", f"there is a layout of width at most {k} for {name}")
    return SatVerdict("confirmed", f"no layout of width {k} for {name}")


def _subject(graph: Graph, proof: Proof) -> tuple[Graph, str]:
    """The graph to refute, and its description with {} for its size.

    Forced edges and cliques are taken on trust only where that leads to a smaller graph.
    """
    subject, kind, added = graph, "the digraph of {}" if graph.directed else "the graph of {}", ""
    while subject.order > _SMALL_ORDER and isinstance(proof, Minor | ForcedEdges | HeavyMinor | TwoCycles):
        if isinstance(proof, Minor):
            subject = graph = graph.quotient(proof.branch_sets)
            kind = ("a directed minor of {}" if graph.directed else "a minor of {}") + added
        elif isinstance(proof, TwoCycles):
            graph, added = proof.graph(graph), ", taken from the graph of 2-cycles"
        elif isinstance(proof, ForcedEdges):
            graph, added = with_edges(graph, proof.edges), ", taken after adding forced edges"
        else:
            graph, added = proof.graph(graph), ", taken after replacing heavy branch sets by cliques"
        proof = proof.proof
    return subject, kind
