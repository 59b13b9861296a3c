"""Comparing the graph of a certificate with one that the user gives.

The vertices are matched by name or by position, and then the edges must be the same. No other isomorphism is
searched for.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from math import inf
from typing import NamedTuple

from .bounds import parsed
from .core.certificate import read_graph
from .core.fault import show
from .core.graph import Graph
from .errors import Rejected, faults_as_rejected
from .files import collector_paused
from .limits import Budget
from .messages import counted

_SOLVE_AGAIN = "solve the given graph for a certificate of its own"
_LONGEST_COMPARED = 60  # characters of a name, in the search for one that looks alike


class FirstRow(NamedTuple):
    """The first row of an edge list, whose names are in no other row."""

    line: int
    names: tuple[str, str]
    heading: bool
    """Whether it reads as a header, such as from,to."""
    backwards: bool
    """Whether that header names the target first."""


class GivenGraph(NamedTuple):
    """The user's graph. Its `pairs` index into its `names`, and may have loops and repeats."""

    names: Sequence[str] | range
    pairs: Iterable[tuple[int, int]]
    directed: bool | None = False
    """Whether the pairs are arcs. None leaves that to each certificate."""
    edge_list: bool = False
    """Whether it is an edge list, whose vertices have no positions and may lack the isolated ones."""
    first_row: FirstRow | None = None
    """A possible header. It is kept out of `names` and `pairs` until the certificate shows what it is."""


def require_same_graph(
    document: object,
    names: Sequence[str],
    edges: Iterable[tuple[int, int]],
    *,
    directed: bool = False,
    effort: float = 1,
) -> None:
    """Raises `Rejected` unless the `document` is about this graph. It does not check the bounds.

    `edges` index into `names`, and are arcs if `directed`; loops and repeats are dropped. Vertices are
    matched by name if both have the same names, and otherwise by position. Either match is an isomorphism,
    so the bounds carry over. `document` and `effort` are as for `check`.
    """
    with collector_paused():
        pairs = list(edges)
        if not all(0 <= u < len(names) and 0 <= v < len(names) for u, v in pairs):
            raise ValueError("edges must be pairs of indices into names")
        compare(parsed(document, effort)[0], GivenGraph(names, pairs, directed))


def compare(document: object, given: GivenGraph) -> list[str]:
    """Raise `Rejected` if the graphs differ. Otherwise return notes on how their vertices were matched."""
    with faults_as_rejected():
        graph, codes = read_graph(document, Budget([], inf))  # no limit is needed, since this only reads
    if given.directed not in (None, graph.directed):
        ours, theirs = ("directed", "undirected") if graph.directed else ("undirected", "directed")
        raise Rejected(f"a different graph: the certificate is {ours}, the given graph {theirs}")
    position = {vertex: v for v, vertex in enumerate(graph.names)}
    if given.edge_list:
        return _compare_edge_list(graph, codes, position, given)
    if len(given.names) != graph.n:
        raise Rejected(
            f"a different graph: the certificate has {graph.n} vertices, the given graph {len(given.names)}"
        )
    names = list(map(str, given.names)) if isinstance(given.names, range) else given.names
    unmatched = position.keys() - set(names)
    if not unmatched:
        match = [position[vertex] for vertex in names]
        _require_same_edges(graph, codes, ((match[u], match[v]) for u, v in given.pairs))
        return ["vertices matched by name"]
    cause = f"the given graph has no vertex {show(min(unmatched, key=position.__getitem__))}"
    if difference := _difference(graph, codes, given.pairs):
        side, u, v = difference
        theirs = graph._replace(names=names).show_edge(u, v)
        raise Rejected(
            f"a different graph, or the same in another order: {cause}, so vertices were matched by "
            f"position, and then only {side} has the {graph.edge_word} {graph.show_edge(u, v)}, which is "
            f"{theirs} in the given graph's names; give a file with the certificate's names, such as an "
            f"edge list, or {_SOLVE_AGAIN}"
        )
    return [f"vertices matched by position, since {cause}"]


def _compare_edge_list(
    graph: Graph, codes: list[int], position: dict[str, int], given: GivenGraph
) -> list[str]:
    notes = ["vertices matched by name"]
    # The first row is an edge, unless it reads as a header and the certificate has neither of its names.
    first = given.first_row
    header = None
    first_names: tuple[str, ...] = ()
    if first and first.heading and position.keys().isdisjoint(first.names):
        header = first
    elif first:
        first_names = first.names

    for vertex in chain(first_names, map(str, given.names)):
        if vertex not in position:
            header_line = first.line if first and vertex in first_names else None
            raise _unknown_vertex(vertex, graph, header_line)

    match = [position[str(vertex)] for vertex in given.names]
    pairs: Iterator[tuple[int, int]] = ((match[u], match[v]) for u, v in given.pairs)
    if first_names:
        pairs = chain([(position[first_names[0]], position[first_names[1]])], pairs)
    if header:
        notes.append(f"line {header.line} passed over as a header: {', '.join(map(show, header.names))}")
        if header.backwards and graph.directed:
            notes.append("arcs lead from the second column to the first, as the header says")
            pairs = ((v, u) for u, v in pairs)
    _require_same_edges(graph, codes, pairs)

    # The edges agree, so any vertex that the list lacks is isolated.
    absent = set(range(graph.n)).difference(match, [position[vertex] for vertex in first_names])
    if absent:
        vertices = counted(len(absent), "vertex", "vertices")
        notes.append(
            f"the certificate also has {vertices} without {graph.edge_word}s, such as "
            f"{graph.show_vertex(min(absent))}, which cannot change the width"
        )
    return notes


def _unknown_vertex(vertex: str, graph: Graph, header_line: int | None) -> Rejected:
    """The error for a name that only the edge list has. `header_line` is its line if that may be a header."""
    advice = f"use the certificate's names, or {_SOLVE_AGAIN}"
    if header_line is not None:
        advice = f"if line {header_line} is a header, put '# ' before it; otherwise {advice}"
    return Rejected(
        f"a different graph: only the given graph has the vertex {show(vertex)}"
        f"{_near_miss(vertex, graph.names)}, and an edge list is matched by name; {advice}; "
        "for a file that is no plain edge list, use `pathwidth verify`"
    )


def _near_miss(vertex: str, names: Sequence[str]) -> str:
    """A remark on any of `names` that differs from `vertex` only in case or in Unicode form, or else ""."""
    from unicodedata import normalize  # imported late, for a quicker start

    wanted = normalize("NFKC", vertex[:_LONGEST_COMPARED]).casefold()
    for other in names:
        if len(other) <= _LONGEST_COMPARED and normalize("NFKC", other).casefold() == wanted:
            return f" (spelled {vertex[:_LONGEST_COMPARED]!a}, where the certificate has {other!a})"
    return ""


def _require_same_edges(graph: Graph, codes: list[int], pairs: Iterable[tuple[int, int]]) -> None:
    if difference := _difference(graph, codes, pairs):
        side, u, v = difference
        raise Rejected(
            f"a different graph: only {side} has the {graph.edge_word} {graph.show_edge(u, v)}, "
            f"with vertices matched by name; if the graph has changed, {_SOLVE_AGAIN}"
        )


def _difference(
    graph: Graph, codes: list[int], pairs: Iterable[tuple[int, int]]
) -> tuple[str, int, int] | None:
    """Returns (side, u, v) for an edge u-v that only one side has, or None if they have the same edges.

    It stops at the first of the `pairs` that the certificate lacks, since they may be far more numerous.
    """
    ours = set(codes)
    theirs = set()
    for u, v in pairs:
        if u != v:
            code = u * graph.n + v if graph.directed or u < v else v * graph.n + u
            if code not in ours:
                return "the given graph", *divmod(code, graph.n)
            theirs.add(code)
    if ours != theirs:
        return "the certificate", *divmod(min(ours - theirs), graph.n)
    return None
