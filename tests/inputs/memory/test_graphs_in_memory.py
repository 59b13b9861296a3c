import random
import re
import subprocess
import sys
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
from scipy import sparse

import pathwidth
from brute_force import brute_force_pathwidth, decomposition_width
from pathwidth._inputs.memory.dispatch import named_graph
from pathwidth.testing import assert_pathwidth
from waiting import HANG_SECONDS

NAN = float("nan")


class SageGraph:
    """As much of SageMath's interface as matters. Like the original, it iterates over its vertices."""

    def __init__(self, graph):
        self.graph = graph

    def __iter__(self):
        return iter(self.graph)

    def is_directed(self):
        return self.graph.is_directed()

    def vertex_iterator(self, vertices=None):
        return iter(self.graph)

    def edge_iterator(self, vertices=None, labels=True):
        return ((u, v, None) if labels else (u, v) for u, v in self.graph.edges)


def as_rustworkx(graph):
    result = rustworkx.PyGraph()
    result.add_nodes_from(["payload"] * len(graph))
    result.add_edges_from_no_data(list(graph.edges))
    return result


def read(source):
    named = named_graph(source)
    return set(named.names), {frozenset((named.names[u], named.names[v])) for u, v in named.graph.edges()}


def parts(graph):
    return set(graph), set(map(frozenset, graph.edges))


WITH_VERTICES = {
    "dense": nx.to_numpy_array,
    "boolean": lambda g: nx.to_numpy_array(g) > 0,
    "objects": lambda g: nx.to_numpy_array(g).astype(object),
    "upper": lambda g: np.triu(nx.to_numpy_array(g)),
    "laplacian": nx.laplacian_matrix,
    "numpy matrix": lambda g: sparse.csr_matrix(nx.to_numpy_array(g)).todense(),
    "sparse lower": lambda g: sparse.tril(nx.to_scipy_sparse_array(g)),
    "sparse floats": lambda g: sparse.csc_matrix(nx.to_numpy_array(g) / 3),
    "sparse boolean": lambda g: nx.to_scipy_sparse_array(g) > 0,
    **{
        name: lambda g, name=name: nx.to_scipy_sparse_array(g, format=name)
        for name in ("coo", "lil", "dok", "dia", "bsr")
    },
    "square frame": nx.to_pandas_adjacency,
    "lists": nx.to_dict_of_lists,
    "dicts": nx.to_dict_of_dicts,
    "one side": lambda g: {u: {np.int64(v) for v in g[u] if v > u} for u in g},
    "adj": lambda g: g.adj,
    "igraph": lambda g: igraph.Graph(len(g), list(g.edges)),
    "rustworkx": as_rustworkx,
    "sage": SageGraph,
}
EDGES_ONLY = {
    "pairs": lambda g: list(g.edges),
    "nested": lambda g: list(map(list, g.edges)),
    "sets": lambda g: set(map(frozenset, g.edges)),
    "iterator": lambda g: iter(g.edges),
    "view": lambda g: g.edges,
    "data": lambda g: g.edges(data=True),
    "weights": lambda g: [(u, v, 2.5) for u, v in g.edges],
    "rustworkx list": lambda g: as_rustworkx(g).weighted_edge_list(),
    "array": lambda g: np.array(g.edges),
    "floats": lambda g: np.array(g.edges, dtype=float),
    "rows": lambda g: list(np.array(g.edges)),
    "scalars": lambda g: zip(*np.array(g.edges).T, strict=True),
    "two columns": lambda g: pd.DataFrame(list(g.edges)),
    "table": lambda g: pd.DataFrame([(0.5, v, 7, u) for u, v in g.edges], columns=["w", "To", "id", "From"]),
}


@pytest.mark.parametrize("form", [*WITH_VERTICES, *EDGES_ONLY])
def test_each_form_gives_the_same_graph(form):
    convert = (WITH_VERTICES | EDGES_ONLY)[form]
    for seed in range(8):
        graph = nx.gnm_random_graph(8, random.Random(seed).randint(5, 16), seed=seed)
        expected = graph if form in WITH_VERTICES else nx.Graph(graph.edges)
        assert read(convert(graph)) == parts(expected)
    result = pathwidth.solve(convert(graph), sat="off")
    assert decomposition_width(expected, result.decomposition.bags) == brute_force_pathwidth(expected)
    assert {type(v) for v in result.decomposition.ordering} == {int}


def test_each_function_reads_an_iterator_once():
    def cycle():
        return ((v, (v + 1) % 5) for v in range(5))

    assert pathwidth.decide(cycle(), 1).status == "no"
    assert pathwidth.decrease_width(cycle(), [range(5)], 2).status == "yes"
    assert pathwidth.PathDecomposition.from_ordering(cycle(), np.arange(5)).width == 2
    assert pathwidth.PathDecomposition.from_bags(cycle(), [range(5)]).width == 2
    assert_pathwidth(cycle(), [{0, 1, 2}, {0, 2, 3}, {0, 3, 4}])
    with pytest.raises(AssertionError, match=r"too low.*edges \[\(0, 1\)"):
        assert_pathwidth(cycle(), 1)
    with pytest.raises(TypeError):
        assert_pathwidth("graph.gr", [{0}])


@pytest.mark.parametrize(
    ("source", "vertices", "edges"),
    [
        ([], "", []),
        ({}, "", []),
        (np.empty((0, 2)), "", []),
        (np.ones((1, 1)), [0], []),
        ([(0, 1), (1, 0)], [0, 1], [(0, 1)]),
        ([[0, 1], [1, 2]], range(3), [(0, 1), (1, 2)]),
        ([[1, 2], [0, 2], [0, 1]], range(3), [(0, 1), (1, 2), (0, 2)]),
        ([(0, 1, 5), (1, 2, 3), (2, 0, 4)], range(3), [(0, 1), (1, 2), (0, 2)]),
        ([(0, 1, 5), (1, 2, 3)], range(3), [(0, 1), (1, 2)]),
        ({"a": ["b", "c"], "d": []}, "abcd", ["ab", "ac"]),
        ({(0, 0): [(0, 1)]}, [(0, 0), (0, 1)], [((0, 0), (0, 1))]),
        ({(0, 0): {(0, 1): {}}}, [(0, 0), (0, 1)], [((0, 0), (0, 1))]),
        ({"nodes": ["edges"], "edges": []}, ["nodes", "edges"], [("nodes", "edges")]),
        (np.array([["a", "b"]]), "ab", ["ab"]),
        (np.array([[0, 0.1 + 0.2, 0], [0.3, 0, 0], [0, 0, 0]]), range(3), [(0, 1)]),
        (sparse.coo_array([[0, 1], [1, 0]]), [0, 1], [(0, 1)]),
        (pd.DataFrame([[0, 1], [1, 0]], index=["a", "b"], columns=["a", "b"]), "ab", ["ab"]),
        (pd.DataFrame({"source": [0, 1], "target": [1, 2]}), range(3), [(0, 1), (1, 2)]),
        (pd.DataFrame({"a": [2**60 + 1], "b": [1.0]}), [2**60 + 1, 1], [(2**60 + 1, 1)]),
        (igraph.Graph(3, [(0, 2)], vertex_attrs={"name": list("abc")}), "abc", ["ac"]),
        (igraph.Graph(3, [(0, 2)], vertex_attrs={"name": list("aba")}), range(3), [(0, 2)]),
        (igraph.Graph(2, [(0, 1)], vertex_attrs={"name": ["a", None]}), range(2), [(0, 1)]),
        (SageGraph(nx.Graph([((0, 1), "a")])), [(0, 1), "a"], [((0, 1), "a")]),
    ],
)
def test_small_cases(source, vertices, edges):
    assert read(source) == (set(vertices), set(map(frozenset, edges)))


def test_removed_rustworkx_nodes_are_gone():
    graph, expected = as_rustworkx(nx.wheel_graph(6)), nx.wheel_graph(6)
    graph.remove_node(2)
    expected.remove_node(2)
    assert read(graph) == parts(expected)


def test_stored_zeros_and_cancelling_repeats_are_no_edges():
    matrix = sparse.coo_array(([1, 0, 2, -2], ([0, 2, 0, 0], [1, 1, 2, 2])), shape=(3, 3))
    assert read(matrix) == read(matrix.toarray()) == ({0, 1, 2}, {frozenset((0, 1))})
    assert matrix.nnz == 4


@pytest.mark.parametrize(
    "source",
    [[("a", "b", 0)], {"a": {"b": 0}, "b": {}}, pd.DataFrame({"u": ["a"], "v": ["b"], "weight": [0]})],
)
def test_a_listed_edge_of_weight_zero_is_kept_aloud(source, caplog):
    assert read(source)[1] == {frozenset("ab")}
    assert "weight zero" in caplog.text


ARCS = np.roll(np.eye(3), 1, axis=1)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (None, "Accepted are"),
        (5, "Accepted are"),
        ("graph.gr", "read_graph"),
        (Path("graph.gr"), "read_graph"),
        (["ab", "bc"], "item 0 is the string 'ab'"),
        ([1, 2], "item 0 is 1"),
        ([{"source": 0, "target": 1}], "not an edge"),
        ([{0, 1, 2}], "two members"),
        ([("a", "knows", "b")], "third place"),
        ([(0, 1), (1, None)], "edge 1 has None"),
        ([(0, 1), (NAN, 1)], "edge 1 has nan"),
        ([(0, 1, NAN)], "edge 0 has the weight nan"),
        ([(0, [1, 2])], "not hashable"),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], "adjacency matrix or edges"),
        ([(0, 2, 3), (2, 0, 4), (3, 4, 0)], "adjacency matrix or edges"),
        ([[0, 0], [0, 0]], "adjacency matrix or edges"),
        (np.ones((4, 4)).tolist(), "numpy.array(rows)"),
        ([[0, 1, 2], [1, 2, 3]], "zip(*rows)"),
        (np.nonzero(np.eye(3, k=1)), "zip(*rows)"),
        (list(nx.to_dict_of_lists(nx.petersen_graph()).values()), "dict(enumerate(rows))"),
        (pd.DataFrame({"a": [5], "b": [6]}).itertuples(), "table's index"),
        (nx.grid_2d_graph(2, 3).nodes, "NodeView"),
        (nx.path_graph(3).degree, "DegreeView"),
        ({"a": "bc"}, "entry for 'a'"),
        ({0: [1], 1: [], 2: [None]}, "entry for 2 has None"),
        ({0: [], None: [0]}, "vertex 1 of the graph is None"),
        ({"source": [0, 1], "target": [1, 2]}, "columns of a table"),
        ({"nodes": [0, 1], "edges": [(0, 1)]}, "list of edges"),
        ({0: [(1, 2.5)], 1: [(0, 2.5)]}, "neighbour with a weight"),
        ({(0, 1): {"weight": 2}}, "edges to their data"),
        ({0: [0, 1, 0], 1: [1, 0, 1], 2: [0, 1, 0]}, "adjacency matrix"),
        (nx.to_pandas_adjacency(nx.path_graph(3)).to_dict(), "adjacency matrix"),
        (np.array([[0, 1], [1, 2]]), "2 x 2"),
        (np.zeros((2, 5)), "array.T"),
        (np.zeros((5, 3)), "array[:, :2]"),
        (np.zeros(4), "two dimensions"),
        (np.array([[0.5, 1]]), "row 0 has 0.5"),
        (np.array([[0, 1], [1, 2], [2, NAN]]), "row 2 has nan"),
        (ARCS, "abs(A) + abs(A.T)"),
        (sparse.csr_array(ARCS.astype(int)), "entry [0, 1] is 1, but [1, 0] is 0"),
        (np.diag([NAN, 1], 1), "entry [0, 1] of the matrix is nan"),
        (np.diag([1, np.inf], 1), "entry [1, 2] of the matrix is inf"),
        (sparse.csr_array(np.diag([1, NAN], 1)), "entry [1, 2] of the matrix is nan"),
        (np.full((3, 3), None), "entry [0, 0] of the matrix is None"),
        (np.full((3, 3), "0"), "is '0'"),
        (np.ma.masked_equal(np.eye(3), 0), "entry [0, 1] is masked"),
        (sparse.csr_array((3, 2)), "not square"),
        (pd.DataFrame([[0, 1], [1, 2]]), "2 x 2"),
        (pd.DataFrame(np.eye(3), columns=list("012")), "same type"),
        (pd.DataFrame(np.eye(3), index=list("aab"), columns=list("aab")), "distinct"),
        (pd.DataFrame([[1, 2, 3]], columns=["id", "a", "b"]), "frame[[a, b]]"),
        (pd.DataFrame([[1, 2, 3, 4]], columns=["tail", "head", "from", "to"]), "no single pair"),
        (pd.DataFrame({"target": [1], "weight": [2]}), "no single pair"),
        (pd.DataFrame({"a": [1, 2], "b": [2, 0.5]}), "row 1, column 'b', has 0.5"),
        (pd.DataFrame({"a": ["x", "y"], "b": ["y", "NULL"]}), "'NULL' may stand for no vertex"),
        (pd.DataFrame({"a": ["x", "y", "z"], "b": ["y;z", "z", None]}), "may be a list"),
        (pd.DataFrame({"a": [1, 2], "b": ["2", "x"]}), "both 2 and '2'"),
        (pd.Series([[1, 2], [0, 2]]), "not Series"),
        (igraph.Graph([(0, 1)], directed=True), "as_undirected()"),
        (rustworkx.PyDiGraph(), "to_undirected()"),
        (SageGraph(nx.DiGraph()), "to_undirected()"),
    ],
)
def test_refusals(source, message):
    with pytest.raises(TypeError, match=re.escape(message)) as refusal:
        pathwidth.solve(source)
    assert isinstance(refusal.value, pathwidth.InputError)


def test_a_list_of_edges_imports_no_library():
    script = """
import sys, pathwidth, pathwidth.testing
edges = [(0, 1), (1, 2), (2, 0)]
assert pathwidth.solve(edges).width == 2
pathwidth.testing.assert_pathwidth(edges, 2)
print(*{"networkx", "numpy", "scipy", "pandas", "igraph", "rustworkx", "sage"} & set(sys.modules))
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=HANG_SECONDS
    )
    assert (done.returncode, done.stdout) == (0, "\n"), done.stderr
