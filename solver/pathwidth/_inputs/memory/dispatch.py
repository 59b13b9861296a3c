"""Tell what kind of graph an object is, and convert it."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set, ValuesView
from typing import Any, Protocol, TypeAlias

from pathwidth._inputs.memory.arrays import from_array, from_sparse
from pathwidth._inputs.memory.edges import from_edges
from pathwidth._inputs.memory.libraries import (
    from_igraph,
    from_rustworkx,
    from_sage,
    is_sage_graph,
    views_undirected_edges,
)
from pathwidth._inputs.memory.neighbours import from_neighbours
from pathwidth._inputs.memory.networkx_graphs import from_networkx
from pathwidth._inputs.memory.refusal import refusal
from pathwidth._inputs.memory.values import is_a
from pathwidth._model.graph import NamedGraph


class _Sparse(Protocol):
    def tocoo(self) -> object: ...


class _IGraph(Protocol):
    def get_edgelist(self) -> object: ...


class _Rustworkx(Protocol):
    def node_indices(self) -> object: ...


# The iterables are networkx and SageMath graphs, edges, dicts of neighbours, numpy arrays and DataFrames.
# Naming their types would need their packages, so this type admits more than `named_graph` accepts.
GraphLike: TypeAlias = Iterable[Any] | _Sparse | _IGraph | _Rustworkx

_CONVERTERS = (
    ("networkx", "Graph", from_networkx),
    ("igraph", "Graph", from_igraph),
    ("rustworkx", "PyGraph", from_rustworkx),
    ("rustworkx", "PyDiGraph", from_rustworkx),
    ("scipy.sparse", "sparray", from_sparse),
    ("scipy.sparse", "spmatrix", from_sparse),
    ("numpy", "ndarray", from_array),
)


def named_graph(source: Any, directed: bool = False) -> NamedGraph:
    """Convert any supported object, or raise GraphError if it could mean no graph or several.

    With `directed`, a pair is an arc, and an edge that is known to have no direction is an arc each way. An
    iterator is used up, so convert it only once.
    """
    for module, name, convert in _CONVERTERS:
        if is_a(source, module, name):
            return convert(source, directed)
    if is_a(source, "pandas", "DataFrame"):
        from pathwidth._inputs.memory.frames import from_frame  # the table layer is slow to import

        return from_frame(source, directed)
    if is_sage_graph(source):
        return from_sage(source, directed)
    kind = type(source).__name__
    if isinstance(source, str | bytes | os.PathLike) or hasattr(source, "readline"):
        raise refusal(f"expected a graph, not {kind}. Read a file with pathwidth.read_graph(path)")
    # A library's views are recognised by the name of their class, since their content misleads: networkx's
    # edge views are also mappings, and its nodes may be pairs.
    is_view = type(source).__module__.partition(".")[0] in ("networkx", "rustworkx", "sage")
    if is_view and "Edge" in kind:
        return from_edges(source, directed, unordered=directed and views_undirected_edges(source))
    if isinstance(source, Mapping) and not isinstance(source, Set):
        return from_neighbours(source, directed)
    # Other iterables are refused: an unknown library's graph would yield vertices, and a table its columns.
    if isinstance(source, Sequence | Set | Iterator | ValuesView) and not is_view:
        return from_edges(source, directed)
    hint = ". If it yields edges, pass list(edges)" if isinstance(source, Iterable) else ""
    raise refusal(f"expected a graph, not {kind}{hint}")
