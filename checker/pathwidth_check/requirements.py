"""What the command's options require of a certificate beyond being valid: its graph, kind and bounds."""

from typing import Literal, NamedTuple

from .bounds import Bounds
from .entries import Entry
from .errors import CheckError, Rejected, Unreadable
from .same_graph import GivenGraph, compare


class RequiredWidth(NamedTuple):
    relation: Literal["exactly", "at least", "at most"]
    width: int

    def follows_from(self, bounds: Bounds) -> bool:
        at_least = bounds.lower >= self.width
        at_most = bounds.upper <= self.width
        if self.relation == "at least":
            return at_least
        if self.relation == "at most":
            return at_most
        return at_least and at_most


class Requirements(NamedTuple):
    graphs: dict[str, GivenGraph]  # by the path after --graph
    widths: list[RequiredWidth]
    directed: bool


def enforce(entry: Entry, required: Requirements) -> tuple[Bounds, list[str]]:
    """Raise a `CheckError` unless the certificate is valid and meets every requirement.

    Returns its bounds, and lines of output that say how its vertices were matched with the given graphs.
    """
    if isinstance(entry.outcome, CheckError):
        raise entry.outcome
    bounds = entry.outcome
    if required.directed and not bounds.directed:
        raise Rejected("--directed requires a directed certificate, but this one is undirected")
    notes = _require_graphs(entry.document, bounds, required.graphs)
    _require_widths(bounds, required)
    return bounds, notes


def describe(bounds: Bounds) -> str:
    measure = _measure(bounds.directed)
    if bounds.lower == bounds.upper:
        return f"the {measure} is exactly {bounds.upper}"
    return f"the {measure} is at least {bounds.lower} and at most {bounds.upper}"


def _require_graphs(document: object, bounds: Bounds, graphs: dict[str, GivenGraph]) -> list[str]:
    notes = []
    for path, graph in graphs.items():
        if graph.converted and graph.directed != bounds.directed:
            kind, option = ("directed", "with") if bounds.directed else ("undirected", "without")
            raise Unreadable(f"the certificate is {kind}, but {path} is not: convert it {option} --directed")
        if bounds.directed and graph.directed is False:
            raise Rejected(f"the certificate is directed, but {path} was read as undirected: see --directed")
        which = f"{path}: " if len(graphs) > 1 else ""
        try:
            notes += [f"  {which}{note}" for note in compare(document, graph)]
        except Rejected as error:
            raise Rejected(f"{which}{error}") from None
        except Unreadable as error:
            raise Unreadable(f"cannot be sure to read {path} as the solver did: {error}") from None
    return notes


def _require_widths(bounds: Bounds, required: Requirements) -> None:
    for wanted in required.widths:
        claim = f"a {_measure(required.directed)} of {wanted.relation} {wanted.width} is required"
        if bounds.directed and not required.directed:
            raise Rejected(f"{claim}, but the certificate is directed: to claim that kind, add --directed")
        if not wanted.follows_from(bounds):
            raise Rejected(f"{claim}, but it proves that {describe(bounds)}")


def _measure(directed: bool) -> str:
    return "directed pathwidth" if directed else "pathwidth"
