"""`check` and `check_file`: they call the core, and return its bounds with the SHA-256 of the graph."""

import hashlib
import os
from typing import NamedTuple

from .core.certificate import proved_bounds
from .errors import faults_as_rejected
from .files import collector_paused, decode, expand, load_with_budget, parse
from .limits import Budget, sizes_as_json

_EDGES_HASHED_AT_ONCE = 1 << 16  # so that the text of a large graph is never in memory whole


class Bounds(NamedTuple):
    """What a certificate proved: `lower` <= pathwidth <= `upper`.

    Its graph has this many `vertices` and `edges`, and this `sha256`, which depends on the vertices' order.
    """

    lower: int
    upper: int
    vertices: int
    edges: int
    sha256: str

    @property
    def directed(self) -> bool:
        """Whether the bounds are on the directed pathwidth of a digraph."""
        return isinstance(self, DirectedBounds)


class DirectedBounds(Bounds):
    """Bounds on the directed pathwidth of a digraph. `edges` counts its arcs."""

    __slots__ = ()


def check(document: object, *, effort: float = 1) -> Bounds:
    """Return the bounds that a certificate proves, or raise a `CheckError`.

    `document` is parsed JSON, or what a file would hold, as str or bytes. `effort` multiplies the limits on
    work and on compression.
    """
    with collector_paused():
        return check_parsed(*parsed(document, effort))


def check_file(path: str | os.PathLike[str], *, effort: float = 1) -> Bounds:
    """Check the certificate in the file at `path`, which may be gzipped. "-" is standard input.

    The result, the exceptions and `effort` are as for `check`.
    """
    with collector_paused():
        return check_parsed(*load_with_budget(path, effort))


def parsed(document: object, effort: float) -> tuple[object, Budget]:
    """The `document` of `check` as parsed JSON, and the budget for checking it."""
    if isinstance(document, str):
        document = document.encode(errors="surrogatepass")
    if isinstance(document, bytes | bytearray | memoryview):
        data = bytes(document)
        budget = Budget([len(data)], effort)
        return parse(decode(expand(data, budget))), budget
    return document, Budget(sizes_as_json(document), effort)


def check_parsed(document: object, budget: Budget) -> Bounds:
    """Check parsed JSON. Nothing else calls the core's `proved_bounds` or makes `Bounds`."""
    with collector_paused(), faults_as_rejected():
        lower, upper, graph, codes = proved_bounds(document, budget)
        kind = DirectedBounds if graph.directed else Bounds
        return kind(lower, upper, graph.n, len(graph.edges), fingerprint(graph.n, codes, graph.directed))


def fingerprint(n: int, codes: list[int], directed: bool) -> str:
    """The SHA-256 of a graph as PACE text, from `read_graph`'s codes. It depends on the vertices' order."""
    digest = hashlib.sha256(f"p {'directed' if directed else 'tw'} {n} {len(codes)}\n".encode())
    for start in range(0, len(codes), _EDGES_HASHED_AT_ONCE):
        chunk = codes[start : start + _EDGES_HASHED_AT_ONCE]
        digest.update(b"".join([b"%d %d\n" % (code // n + 1, code % n + 1) for code in chunk]))
    return digest.hexdigest()
