"""The answer to a question, after the checker has accepted it."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NoReturn, TypeAlias

from pathwidth._errors import NotProvedError
from pathwidth._inputs.memory.networkx_graphs import to_networkx
from pathwidth._model.graph import NamedGraph
from pathwidth._results.certificate import Certificate
from pathwidth._results.decomposition import PathDecomposition
from pathwidth._results.notebook import html_table
from pathwidth._words import counted, quantity

if TYPE_CHECKING:
    import networkx as nx

Status: TypeAlias = Literal["optimal", "yes", "no", "open"]
Edges: TypeAlias = tuple[tuple[Hashable, Hashable], ...]
MethodUsed: TypeAlias = Literal["search", "skeleton", "forest", "stored"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Result:
    """Certified bounds: `lower <= pathwidth <= upper`.

    Attributes:
        status: "optimal", or for a question about k "yes" or "no"; "open" if the bounds do not answer.
        lower: The lower bound that the certificate proves.
        upper: The width of the certificate's decomposition.
        k: The k that was asked about, if any.
        method: What did the deciding: "search", "skeleton" or "forest"; "stored" if nothing was solved.
        sat: Whether the SAT cross-check of the lower bound was "confirmed" or "skipped".
        sat_detail: What it confirmed, or why it was skipped.
        stopped_by: Why a solve ended open: "time limit", "memory limit" or "interrupt".
        witness: For a NO, vertices whose induced subgraph is already too wide, sorted naturally.
        witness_edges: For a NO, the edges or arcs of that subgraph.
        new_edges: For a NO with `since`, those of them that the earlier certificate does not have.
        seconds: The time taken, with the check.
        sha256: The checker's fingerprint of the graph. It depends on the order of the vertices.
        decomposition: A `PathDecomposition` that is no wider than `upper`.
        certificate: The `Certificate` for both bounds.
        directed: Whether the bounds are on the directed pathwidth of a digraph.
    """

    status: Status
    lower: int
    upper: int
    k: int | None
    method: MethodUsed
    sat: Literal["confirmed", "skipped"]
    sat_detail: str
    stopped_by: str | None
    witness: tuple[Hashable, ...] | None = field(repr=False)
    witness_edges: Edges | None = field(default=None, repr=False)
    new_edges: Edges | None = field(default=None, repr=False)
    seconds: float
    sha256: str
    decomposition: PathDecomposition = field(repr=False)
    certificate: Certificate = field(repr=False)
    directed: bool = False

    @property
    def width(self) -> int:
        """The pathwidth. Raises NotProvedError unless the bounds meet."""
        if self.lower != self.upper:
            name = quantity(self.directed)
            raise NotProvedError(f"the {name} is only known to be between {self.lower} and {self.upper}")
        return self.upper

    @property
    def graph(self) -> nx.Graph[Any]:
        """A new networkx graph or digraph: the one that the bounds are about."""
        return to_networkx(self.decomposition._named)

    def _repr_html_(self) -> str:
        graph = self.decomposition._named.graph
        size = f"{counted(graph.order, 'vertex')}, {counted(graph.size, 'arc' if self.directed else 'edge')}"
        return html_table(
            headline(self, quantity(self.directed)),
            {
                "graph": size,
                "checker": "both bounds verified",
                "SAT": f"{self.sat}: {self.sat_detail}",
                "at fault": self.witness,
                "new edges": self.new_edges,
                "ordering": self.decomposition.ordering,
            },
        )

    def __bool__(self) -> NoReturn:
        raise TypeError("a result has no truth value, since it may be open; compare its status instead")


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a solve. `result` holds the certified bounds reached."""

    def __init__(self, result: Result) -> None:
        name = quantity(result.directed)
        super().__init__(f"interrupted with {name} between {result.lower} and {result.upper}")
        self.result = result


def status_of(lower: int, upper: int, k: int | None) -> Status:
    if k is None:
        return "optimal" if lower == upper else "open"
    if upper <= k:
        return "yes"
    return "no" if lower > k else "open"


def headline(result: Result, name: str, *, plus: int = 0) -> str:
    """The result in one line, for a quantity called `name` that is the pathwidth and `plus` more."""
    upper = result.upper + plus
    between = f"{result.lower + plus} <= {name} <= {upper}"
    if result.status == "open":
        reason = f" (stopped by the {result.stopped_by})" if result.stopped_by else ""
        return f"OPEN: {between}{reason}"
    if result.k is None:
        return f"{name} = {upper}"
    if result.status == "yes":
        return f"YES: {name} <= {result.k + plus} ({between})"
    return f"NO: {name} > {result.k + plus} ({between})"


def result_record(file: str, named: NamedGraph, result: Result) -> dict[str, object]:
    """The JSON line of `solve --json` and `batch`."""
    return {
        "file": file,
        "vertices": named.graph.order,
        "edges": named.graph.size,
        "status": result.status,
        "lower": result.lower,
        "upper": result.upper,
        "k": result.k,
        "method": result.method,
        "sat": result.sat,
        "sat_detail": result.sat_detail,
        "stopped_by": result.stopped_by,
        "witness": None if result.witness is None else list(map(str, result.witness)),
        "sha256": result.sha256,
        "seconds": round(result.seconds, 4),
        "directed": result.directed,
        "witness_edges": _spelled(result.witness_edges),
        "new_edges": _spelled(result.new_edges),
    }


def _spelled(edges: Edges | None) -> list[list[str]] | None:
    return None if edges is None else [[str(u), str(v)] for u, v in edges]
