"""Test your own pathwidth solver against certified widths.

`certified_graphs` generates test cases for [Hypothesis](https://hypothesis.readthedocs.io), and needs the
extra `testing`. `assert_pathwidth` judges an answer, and works in any test.

Example:
    ```python
    from hypothesis import given
    from pathwidth.testing import assert_pathwidth, certified_graphs


    @given(certified_graphs())
    def test_my_solver(case):
        assert_pathwidth(case.graph, my_solver(case.graph))
    ```
"""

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
# A solver under test may change its input, so each generated graph is mapped to a copy of how it began.
_AS_DRAWN: WeakKeyDictionary[Any, Any] = WeakKeyDictionary()


class CertifiedGraph(NamedTuple):
    """A test case from `certified_graphs`: a graph together with its proved pathwidth.

    Attributes:
        graph: A networkx `Graph` or `DiGraph` on the vertices 0 to n - 1. Your solver may change it.
        width: The pathwidth of the graph as it was generated. For a digraph, its directed pathwidth.
        certificate: The certificate that proves this width.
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
    """Make a Hypothesis strategy that generates sparse and dense graphs, each with its proved pathwidth.

    Each graph is solved as it is generated, so large graphs make a slow test.

    Args:
        min_vertices: The fewest vertices that a graph may have.
        max_vertices: The most vertices that a graph may have.
        directed: Whether to generate digraphs, with their directed pathwidth.

    Returns:
        A strategy of `CertifiedGraph`, for use with `hypothesis.given`.
    """
    import networkx as nx
    from hypothesis import strategies as st

    @st.composite
    def graphs(draw: DrawFn) -> CertifiedGraph:
        order = draw(st.integers(min_vertices, max_vertices))
        graph: nx.Graph[int] = nx.empty_graph(order, nx.DiGraph if directed else nx.Graph)
        pairs = list(permutations(graph, 2) if directed else combinations(graph, 2))
        if pairs:
            if draw(st.booleans()):  # start from a spanning tree, so that the graph is connected
                graph.add_edges_from((v, draw(st.integers(0, v - 1))) for v in range(1, order))
                if directed:  # a tree into 0 and another out of it make one strong component
                    graph.add_edges_from((draw(st.integers(0, v - 1)), v) for v in range(1, order))
            is_dense = draw(st.booleans())
            count = draw(st.integers(0, len(pairs) if is_dense else order))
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
    """Assert that an answer is valid and optimal, by solving the graph and comparing.

    Args:
        graph: Any graph that `pathwidth.solve` takes. A graph from `certified_graphs` is judged as it was
            generated, even if your solver has changed it since. To judge the changed graph, pass a copy.
        answer: The pathwidth as an integer, the bags of a path decomposition in order, a
            `PathDecomposition`, or an ordering of the vertices, which may be read from either end.
        directed: Whether to judge directed pathwidth, where for each arc from u to v, the first bag of u
            must be no later than the last bag of v.

    Raises:
        AssertionError: If the answer is invalid, too low or not optimal. The message says which, and lists
            the graph.
        TypeError: If the answer has none of the forms above.

    Example:
        ```pycon
        >>> from pathwidth.testing import assert_pathwidth
        >>> path = [("a", "b"), ("b", "c")]
        >>> assert_pathwidth(path, 1)
        >>> assert_pathwidth(path, [{"a", "b"}, {"b", "c"}])
        >>> assert_pathwidth(path, ["a", "b", "c"])

        ```
    """
    __tracebackhide__ = True
    remark = ""
    if is_a(graph, "networkx", "Graph") and graph in _AS_DRAWN:
        original = _AS_DRAWN[graph]
        if original.adj != cast("nx.Graph[Hashable]", graph).adj:
            remark = (
                " as it was generated; it has been changed since, so pass a copy to judge it as it is now"
            )
        graph = original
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
    """Work out which form the answer has, and read it."""
    with suppress(TypeError):
        return Claim(index(cast("SupportsIndex", answer)))
    if isinstance(answer, PathDecomposition):
        return _claim_of_bags(answer.bags, named)
    if isinstance(answer, Iterable) and not isinstance(answer, str | bytes | Mapping):
        items = list(answer)
        names = set(named.names)
        if (bags := _as_bags(items, names)) is not None:
            return _claim_of_bags(bags, named)
        if _is_ordering(answer, items, names):
            return claim_of_ordering(items, named)
    raise TypeError(f"{_EXPECTED}, not {reprlib.repr(answer)}")


def _as_bags(items: list[Any], names: Set[Hashable]) -> list[list[Hashable]] | None:
    """Read the items as bags, or return None. A vertex may be iterable too, such as a tuple or a string."""
    is_vertex = [_is_among(item, names) for item in items]
    if items and all(is_vertex) and len(items) == len(names):
        return None
    if not all(isinstance(item, Iterable) for item in items):
        return None
    bags = list(map(list, items))
    if any(is_vertex) and not all(_is_among(member, names) for bag in bags for member in bag):
        return None
    return bags


def _is_ordering(answer: object, items: list[Any], names: Set[Hashable]) -> bool:
    """Whether the items are meant as an ordering, though perhaps a faulty one."""
    if isinstance(answer, Set) or not all(map(_is_hashable, items)):
        return False
    is_vertex = [_is_among(item, names) for item in items]
    if isinstance(answer, tuple) and len(items) == 2:
        # Many solvers return the pair (width, ordering), and that width may happen to name a vertex.
        return all(is_vertex) and len(names) == 2
    return any(is_vertex)


def _claim_of_bags(given: Iterable[Iterable[Hashable]], named: NamedGraph) -> Claim | Invalid:
    try:
        bags = list(map(frozenset, given))
    except TypeError:
        raise TypeError(f"{_EXPECTED}, but a bag has an unhashable member: {reprlib.repr(given)}") from None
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
