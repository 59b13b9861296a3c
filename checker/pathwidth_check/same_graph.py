"""Comparing the graph of a certificate with one that the user gives.

The vertices are matched by name or by position, and then the edges must be the same. No other isomorphism is
searched for.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from math import inf
from typing import NamedTuple

from .bounds import parsed
from .core.certificate import read_graph
from .core.fault import show
from .core.graph import Graph
from .errors import OtherFormat, Rejected, faults_as_rejected
from .files import collector_paused
from .limits import Budget
from .messages import counted, near_miss

_SOLVE_AGAIN = "solve the given graph for a certificate of its own"


class FirstRow(NamedTuple):
    """The first row of an edge list, whose names are in no other row."""

    line: int
    names: tuple[str, str]
    heading: bool
    """Whether it reads as a header, such as from,to."""
    backwards: bool
    """Whether that header names the target first."""


class EdgeList(NamedTuple):
    """What is left open when the checker itself reads an edge list."""

    first_row: FirstRow | None
    """A possible header. It is kept out of `names` and `pairs` until the certificate shows what it is."""
    doubt: Callable[[Graph], str | None]
    """Says why the solver may have read this graph from the file, though the checker has read another."""


class GivenGraph(NamedTuple):
    """The user's graph. Its `pairs` index into its `names`, and may have loops and repeats."""

    names: Sequence[str] | range
    pairs: Iterable[tuple[int, int]]
    directed: bool | None = False
    """Whether the pairs are arcs. None leaves that to each certificate."""
    may_lack_isolated: bool = False
    """Whether it comes from a source that need not show the vertices without edges, such as a table."""
    converted: bool = False
    """Whether `pathwidth convert` wrote it, so that an option decided whether it is directed."""
    edge_list: EdgeList | None = None
    """Set for an edge list that the checker has read, which is matched by name alone."""


class Match(NamedTuple):
    vertices: Sequence[int]
    """The certificate's vertex for each of the given names. Any other vertex is isolated."""
    notes: list[str]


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
    return match(graph, codes, given).notes


def match(graph: Graph, codes: list[int], given: GivenGraph) -> Match:
    """Match the vertices of a certificate's `graph`, whose edges have these `codes`, or raise `Rejected`.

    It raises `Unreadable` instead if the difference may come from misreading an edge list.
    """
    if given.directed not in (None, graph.directed):
        ours, theirs = ("directed", "undirected") if graph.directed else ("undirected", "directed")
        raise Rejected(f"a different graph: the certificate is {ours}, the given graph {theirs}")
    position = {vertex: v for v, vertex in enumerate(graph.names)}
    if given.edge_list:
        try:
            return _match_by_name(graph, codes, position, given)
        except Rejected:
            if doubt := given.edge_list.doubt(graph):
                raise OtherFormat(doubt) from None
            raise
    if len(given.names) == graph.n:
        if position.keys() == set(map(str, given.names)):
            return _match_by_name(graph, codes, position, given)
        return _match_by_position(graph, codes, given)
    if given.may_lack_isolated:
        return _match_by_name(graph, codes, position, given)
    raise Rejected(
        f"a different graph: the certificate has {graph.n} vertices, the given graph {len(given.names)}"
    )


def _match_by_position(graph: Graph, codes: list[int], given: GivenGraph) -> Match:
    names = list(map(str, given.names))
    spelled = set(names)
    unmatched = next(vertex for vertex in graph.names if vertex not in spelled)
    cause = f"the given graph has no vertex {show(unmatched)}"
    if difference := _difference(graph, codes, given.pairs):
        side, u, v = difference
        theirs = graph._replace(names=names).show_edge(u, v)
        raise Rejected(
            f"a different graph, or the same in another order: {cause}, so vertices were matched by "
            f"position, and then only {side} has the {graph.edge_word} {graph.show_edge(u, v)}, which is "
            f"{theirs} in the given graph's names; give a file with the certificate's names, such as an "
            f"edge list, or {_SOLVE_AGAIN}"
        )
    return Match(range(graph.n), [f"vertices matched by position, since {cause}"])


def _match_by_name(graph: Graph, codes: list[int], position: dict[str, int], given: GivenGraph) -> Match:
    notes = ["vertices matched by name"]
    # The first row is an edge, unless it reads as a header and the certificate has neither of its names.
    first = given.edge_list.first_row if given.edge_list else None
    header = None
    first_names: tuple[str, ...] = ()
    if first and first.heading and position.keys().isdisjoint(first.names):
        header = first
    elif first:
        first_names = first.names

    for vertex in chain(first_names, map(str, given.names)):
        if vertex not in position:
            raise _unknown_vertex(vertex, graph, may_be_header=vertex in first_names)

    vertices = [position[str(vertex)] for vertex in given.names]
    pairs: Iterator[tuple[int, int]] = ((vertices[u], vertices[v]) for u, v in given.pairs)
    if first_names:
        pairs = chain([(position[first_names[0]], position[first_names[1]])], pairs)
    if header:
        notes.append(f"line {header.line} passed over as a header: {', '.join(map(show, header.names))}")
        if header.backwards and graph.directed:
            notes.append("arcs lead from the second column to the first, as the header says")
            pairs = ((v, u) for u, v in pairs)
    _require_same_edges(graph, codes, pairs)

    # The edges agree, so any vertex that the list lacks is isolated.
    absent = set(range(graph.n)).difference(vertices, [position[vertex] for vertex in first_names])
    if absent:
        count = counted(len(absent), "vertex", "vertices")
        notes.append(
            f"the certificate also has {count} without {graph.edge_word}s, such as "
            f"{graph.show_vertex(min(absent))}, which cannot change the width"
        )
    return Match(vertices, notes)


def _unknown_vertex(vertex: str, graph: Graph, *, may_be_header: bool) -> Rejected:
    advice = f"use the certificate's names, or {_SOLVE_AGAIN}"
    if may_be_header:
        advice = f"if the first row is a header, put '# ' before it and compare again; otherwise {advice}"
    return Rejected(
        f"a different graph: only the given graph has the vertex {show(vertex)}"
        f"{near_miss(vertex, graph.names)}, and an edge list is matched by name; {advice}"
    )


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
