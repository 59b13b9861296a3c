"""Graphs of networkx, in both directions. The library is imported late, since that takes 0.1 s."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pathwidth._kernel import Graph
from pathwidth._model.graph import NamedGraph

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(source: nx.Graph[Any], directed: bool = False) -> NamedGraph:
    import networkx as nx

    if source.is_directed() and not directed:
        raise nx.NetworkXNotImplemented(
            "not implemented for directed graphs; pass directed=True, or use to_undirected()"
        )
    index = {name: i for i, name in enumerate(source)}
    ends = [index[end] for edge in source.edges() for end in edge]
    if directed and not source.is_directed():
        ends += ends[::-1]
    return NamedGraph(list(index), Graph(len(index), ends, directed))


def to_networkx(named: NamedGraph) -> nx.Graph[Any]:
    import networkx as nx

    result: nx.Graph[Any] = nx.DiGraph() if named.graph.directed else nx.Graph()
    result.add_nodes_from(named.names)
    result.add_edges_from((named.names[u], named.names[v]) for u, v in named.graph.edges())
    return result
