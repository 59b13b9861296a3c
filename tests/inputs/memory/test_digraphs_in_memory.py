"""Graphs in memory with directed=True."""

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx

from pathwidth import InputError
from pathwidth._inputs.memory.dispatch import named_graph
from pathwidth._inputs.memory.networkx_graphs import to_networkx


def as_rustworkx(graph):
    result = rustworkx.PyDiGraph() if graph.is_directed() else rustworkx.PyGraph()
    result.add_nodes_from(graph)
    result.add_edges_from_no_data(list(graph.edges))
    return result


def as_sage(graph):
    sage = pytest.importorskip("sage.all__sagemath_graphs")
    return (sage.DiGraph if graph.is_directed() else sage.Graph)(graph)


def as_multigraph(graph):
    result = (nx.MultiDiGraph if graph.is_directed() else nx.MultiGraph)(graph)
    result.add_edges_from([*graph.edges, (0, 0)])
    return result


# These know whether the graph is directed, or list an edge at both ends.
KNOWING = {
    "networkx": lambda graph: graph,
    "multigraph": as_multigraph,
    "edge view": lambda graph: graph.edges,
    "edge data view": lambda graph: as_multigraph(graph).edges(data=True),
    "igraph": igraph.Graph.from_networkx,
    "rustworkx": as_rustworkx,
    "sage": as_sage,
    "sage edges": lambda graph: as_sage(graph).edges(),
    "lists": nx.to_dict_of_lists,
    "dicts": nx.to_dict_of_dicts,
    "numpy": nx.to_numpy_array,
    "scipy": nx.to_scipy_sparse_array,
    "pandas matrix": nx.to_pandas_adjacency,
}
PAIRS = {
    "pairs": lambda graph: list(graph.edges),
    "iterator": lambda graph: iter(graph.edges),
    "in-edge view": lambda graph: graph.in_edges,
    "array": lambda graph: np.array(graph.edges),
    "table": nx.to_pandas_edgelist,
    "target first": lambda graph: nx.to_pandas_edgelist(graph)[["target", "source"]],
}


def arcs(source):
    named = named_graph(source, directed=True)
    assert named.graph.directed
    return set(to_networkx(named).edges)


@pytest.mark.parametrize("kind", KNOWING | PAIRS)
def test_arcs_are_kept(kind):
    for seed in range(5):
        graph = nx.gnm_random_graph(7, 16, seed, directed=True)
        assert arcs((KNOWING | PAIRS)[kind](graph)) == set(graph.edges)


@pytest.mark.parametrize("kind", KNOWING)
def test_an_undirected_graph_gives_both_arcs(kind):
    graph = nx.petersen_graph()
    assert arcs(KNOWING[kind](graph)) == set(graph.to_directed().edges)


def test_a_set_has_no_direction():
    assert arcs([(2, 1), {2, 3}]) == {(2, 1), (2, 3), (3, 2)}


def test_a_triangular_matrix_is_acyclic():
    assert arcs(np.tril(np.ones((3, 3)))) == {(1, 0), (2, 0), (2, 1)}


def test_a_table_may_call_a_row_undirected():
    table = pd.DataFrame({"Source": [1, 2], "Target": [2, 3], "Type": ["Directed", "Undirected"]})
    assert arcs(table) == {(1, 2), (2, 3), (3, 2)}


@pytest.mark.parametrize("kind", ["networkx", "igraph", "rustworkx", "sage", "numpy", "scipy"])
def test_the_refusal_names_the_flag(kind):
    with pytest.raises(
        nx.NetworkXNotImplemented if kind == "networkx" else InputError, match="directed=True"
    ):
        named_graph(KNOWING[kind](nx.cycle_graph(3, nx.DiGraph)))
