"""Test your own solver against certified widths, with hypothesis and pytest. Needs the extra `testing`."""

from __future__ import annotations

import reprlib
from collections.abc import Hashable, Iterable, Mapping, Set
from contextlib import suppress
from itertools import combinations, permutations
from operator import index
from typing import TYPE_CHECKING, Any, NamedTuple, SupportsIndex, cast
from weakref import WeakKeyDictionary

from pathwidth._api import solve
from pathwidth._audit.verdicts import judge, reject
from pathwidth._errors import InputError
from pathwidth._inputs.answers.claims import Claim, Invalid, claim_of_ordering
from pathwidth._inputs.memory.dispatch import GraphLike, named_graph
from pathwidth._inputs.memory.values import is_a
from pathwidth._model.graph import NamedGraph
from pathwidth._model.options import Options
from pathwidth._model.orderings import ordering_of_bags
from pathwidth._results.certificate import Certificate
from pathwidth._results.decomposition import PathDecomposition
from pathwidth._solving.run import run
from pathwidth._system.limits import Limits

if TYPE_CHECKING:
    import networkx as nx
    from hypothesis.strategies import DrawFn, SearchStrategy

__all__ = ["CertifiedGraph", "assert_pathwidth", "certified_graphs"]


_EXPECTED = "expected a width as an integer, the vertices in order, the bags in order, or a PathDecomposition"
# The graphs that were handed out, which a solver may change, each with a copy of what was drawn.
_AS_DRAWN: WeakKeyDictionary[Any, Any] = WeakKeyDictionary()


class CertifiedGraph(NamedTuple):
    """A case for a solver.

    Attributes:
        graph: A networkx graph on 0..n-1, or a DiGraph. It may be changed; the other fields stay as they are.
        width: The pathwidth, or the directed pathwidth, of the graph as it was drawn.
        certificate: The proof of that width.
    """

    graph: nx.Graph[int]
    width: int
    certificate: Certificate

    def __repr__(self) -> str:
        graph = _AS_DRAWN.get(self.graph, self.graph)
        links, width = ("arcs", "directed_width") if graph.is_directed() else ("edges", "width")
        return f"CertifiedGraph(vertices={len(graph)}, {links}={list(graph.edges())}, {width}={self.width})"


def certified_graphs(
    *, min_vertices: int = 1, max_vertices: int = 12, directed: bool = False
) -> SearchStrategy[CertifiedGraph]:
    """A hypothesis strategy of sparse and dense graphs on 0..n-1, each with its checked pathwidth.

    Args:
        min_vertices: The least n.
        max_vertices: The greatest n.
        directed: Give digraphs, with their directed pathwidth.
    """
    import networkx as nx
    from hypothesis import strategies as st

    @st.composite
    def graphs(draw: DrawFn) -> CertifiedGraph:
        order = draw(st.integers(min_vertices, max_vertices))
        graph: nx.Graph[int] = nx.empty_graph(order, nx.DiGraph if directed else nx.Graph)
        if pairs := list((permutations if directed else combinations)(range(order), 2)):
            if draw(st.booleans()):
                graph.add_edges_from((v, draw(st.integers(0, v - 1))) for v in range(1, order))
                if directed:  # a tree into 0 and another out of it make one strong component
                    graph.add_edges_from((draw(st.integers(0, v - 1)), v) for v in range(1, order))
            count = draw(st.integers(0, len(pairs) if draw(st.booleans()) else order))
            graph.add_edges_from(draw(st.sampled_from(pairs)) for _ in range(count))
        result = solve(graph, sat="off", directed=directed)
        _AS_DRAWN[graph] = graph.copy()
        return CertifiedGraph(graph, result.width, result.certificate)

    return graphs()


def assert_pathwidth(
    graph: GraphLike,
    answer: SupportsIndex | PathDecomposition | Iterable[Hashable] | Iterable[Iterable[Hashable]],
    *,
    directed: bool = False,
) -> None:
    """Raise an AssertionError that says what is wrong, unless the answer is optimal.

    Args:
        graph: Any graph that `solve` takes. One from `certified_graphs` counts as it was drawn, whatever has
            been done to it since; to judge a changed one, pass a copy.
        answer: The pathwidth, the bags in order, a `PathDecomposition`, or the vertices in order, from either
            end. Anything else is a TypeError.
        directed: Judge the directed pathwidth: the tail of each arc starts no later than its head ends.
    """
    __tracebackhide__ = True
    remark = ""
    if is_a(graph, "networkx", "Graph") and graph in _AS_DRAWN:
        now, graph = cast("nx.Graph[Hashable]", graph), _AS_DRAWN[graph]
        if cast("nx.Graph[Hashable]", graph).adj != now.adj:
            remark = (
                " as it was drawn; it has been changed since, and a copy of it would be judged as it is now"
            )
    named = named_graph(graph, directed=directed)
    claim = _claim(answer, named)
    if isinstance(claim, Invalid):
        verdict = reject(claim)
    else:
        verdict = judge(claim, run(named, Options(sat="off"), Limits()))
    if verdict.kind != "optimal":
        edges = [(named.names[u], named.names[v]) for u, v in named.graph.edges()]
        kind, links = ("digraph", "arcs") if directed else ("graph", "edges")
        about = f"for the {kind} with vertices {list(named.names)} and {links} {edges}{remark}"
        raise AssertionError(f"{verdict.reason}, {about}")


def _claim(answer: object, named: NamedGraph) -> Claim | Invalid:
    with suppress(TypeError):
        return Claim(index(cast("SupportsIndex", answer)))
    if isinstance(answer, PathDecomposition):
        return _claim_of_bags(answer.bags, named)
    if isinstance(answer, Iterable) and not isinstance(answer, str | bytes | Mapping):
        items, names = list(answer), set(named.names)
        known = [_is_among(item, names) for item in items]
        iterable = [isinstance(item, Iterable) for item in items]
        if not (items and all(known) and len(items) == len(names)) and all(iterable):
            bags = list(map(list, items))
            if not any(known) or all(_is_among(v, names) for bag in bags for v in bag):
                return _claim_of_bags(bags, named)
        is_pair = isinstance(answer, tuple) and len(items) == 2 and not (all(known) and len(names) == 2)
        if any(known) and not is_pair and not isinstance(answer, Set) and all(map(_is_hashable, items)):
            return claim_of_ordering(items, named)
    raise TypeError(f"{_EXPECTED}, not {reprlib.repr(answer)}")


def _claim_of_bags(given: Iterable[Iterable[Hashable]], named: NamedGraph) -> Claim | Invalid:
    try:
        bags = list(map(frozenset, given))
    except TypeError:
        raise TypeError(
            f"{_EXPECTED}, but a bag holds what cannot be a vertex: {reprlib.repr(given)}"
        ) from None
    try:
        ordering_of_bags(named, bags)
    except InputError as fault:
        return Invalid("invalid", f"invalid: {fault}")
    return Claim(max(map(len, bags), default=0) - 1)


def _is_among(item: object, names: Set[Hashable]) -> bool:
    return _is_hashable(item) and item in names


def _is_hashable(item: object) -> bool:
    with suppress(TypeError):  # a tuple may hold a list
        hash(item)
        return True
    return False
