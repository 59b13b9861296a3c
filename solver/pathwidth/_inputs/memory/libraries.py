"""The graph objects of igraph, rustworkx and SageMath."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import chain
from typing import Any

from pathwidth._inputs.memory.refusal import GraphError
from pathwidth._inputs.memory.values import graph_of_ends, is_a, is_missing, plain
from pathwidth._kernel import Graph
from pathwidth._model.graph import NamedGraph


def from_igraph(source: Any, directed: bool) -> NamedGraph:
    """Vertices keep their attribute "name" if all have one and those differ. Otherwise they are numbered."""
    ends = _ends(source.get_edgelist(), source.is_directed(), directed, "as_undirected()")
    graph = Graph(source.vcount(), list(ends), directed)
    if "name" in source.vertex_attributes():
        # A vertex that was added without a name has None.
        names = list(map(plain, source.vs["name"]))
        with suppress(TypeError):  # names need not be hashable
            if len(set(names)) == len(names) and not any(map(is_missing, names)):
                return NamedGraph(names, graph)
    return NamedGraph(range(graph.order), graph)


def from_rustworkx(source: Any, directed: bool) -> NamedGraph:
    ends = _ends(source.edge_list(), is_a(source, "rustworkx", "PyDiGraph"), directed, "to_undirected()")
    # Removed nodes leave gaps among the indices.
    return graph_of_ends(ends, _describe_edge, source.node_indices(), directed=directed)


def is_sage_graph(source: object) -> bool:
    return all(hasattr(type(source), name) for name in ("vertex_iterator", "edge_iterator", "is_directed"))


def from_sage(source: Any, directed: bool) -> NamedGraph:
    # In some releases `vertices` and `edges` sort, which fails on vertices of mixed types.
    ends = _ends(source.edge_iterator(labels=False), source.is_directed(), directed, "to_undirected()")
    return graph_of_ends(ends, _describe_edge, source.vertex_iterator(), directed=directed)


def views_undirected_edges(view: Any) -> bool:
    """Whether an edge view belongs to an undirected graph. rustworkx's do not know their graph."""
    if type(view).__module__.startswith("networkx"):
        return not type(view).__name__.startswith(("Out", "In"))
    graph: Any = getattr(view, "_graph", None)
    return is_sage_graph(graph) and not graph.is_directed()


def _ends(pairs: Iterable[tuple[Any, Any]], are_arcs: bool, directed: bool, remedy: str) -> Iterable[Any]:
    """Flatten the pairs to u0, v0, u1, v1, ... `remedy` is the library's method that drops directions."""
    if are_arcs and not directed:
        raise GraphError(
            f"not implemented for directed graphs; use {remedy}, or directed=True for directed pathwidth"
        )
    if directed and not are_arcs:
        return (end for u, v in pairs for end in (u, v, v, u))
    return chain.from_iterable(pairs)


def _describe_edge(position: int) -> str:
    return f"edge {position // 2}"
