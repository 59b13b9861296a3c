"""numpy arrays and scipy's sparse ones: adjacency matrices, and arrays of edges."""

import sys
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

from pathwidth._inputs.memory.refusal import GraphError, refusal
from pathwidth._inputs.memory.values import graph_of_ends, is_a, is_missing, is_number
from pathwidth._kernel import Graph
from pathwidth._model.graph import NamedGraph

# Rounding leaves a computed matrix, such as one of correlations, slightly unsymmetric.
_TOLERANCE = 1e-6


def from_array(source: Any, directed: bool) -> NamedGraph:
    """A square array is an adjacency matrix, and an array with two columns has an edge in each row."""
    if is_a(source, "numpy.ma", "MaskedArray") and source.ndim == 2 and source.mask.any():
        row, column = (axis[0] for axis in source.mask.nonzero())
        raise GraphError(f"entry [{row}, {column}] is masked; pass array.filled(0) if that means no edge")
    array = sys.modules["numpy"].asarray(source)
    match array.shape:
        case (2, 2):
            raise refusal(
                "a 2 x 2 array could be an adjacency matrix or two edges. For a matrix, pass "
                "scipy.sparse.coo_array(array); for edges, map(tuple, array.tolist())"
            )
        case (rows, columns) if rows == columns:
            return from_matrix(array, range(rows), directed)
        case (_, 2):
            # `tolist` would turn some dates into integers.
            ends = list(array.flat) if array.dtype.kind in "mM" else array.ravel().tolist()
            return from_cells(ends, lambda position: f"row {position // 2}", directed)
        case (2, columns):
            raise refusal(
                f"a 2 x {columns} array is neither square nor m x 2. If each column is an edge, pass "
                "array.T; if each row starts with one, map(tuple, array[:, :2].tolist())"
            )
        case (rows, columns):
            raise refusal(
                f"a {rows} x {columns} array is neither square nor m x 2. If each row starts with an edge, "
                "pass array[:, :2]"
            )
    raise refusal(f"an array of shape {array.shape} is no graph: it needs two dimensions")


def from_cells(
    ends: Sequence[Any], describe: Callable[[int], str], directed: bool, undirected: Iterable[int] = ()
) -> NamedGraph:
    """Convert the cells of two columns of ends. The arguments are those of `graph_of_ends`.

    Arrays often hold whole numbers as floats, which become ints. Fractions and booleans are refused.
    """
    names = list(ends)
    for position, end in enumerate(ends):
        if isinstance(end, float) and end.is_integer():
            names[position] = int(end)
        elif isinstance(end, bool | float) and not is_missing(end):
            raise refusal(
                f"{describe(position)} has {end!r}, which looks like a measurement and not a vertex. "
                "If it is a vertex, pass a list of pairs"
            )
    return graph_of_ends(names, describe, directed=directed, undirected=undirected)


def from_matrix(matrix: Any, names: Sequence[Hashable], directed: bool) -> NamedGraph:
    """Convert a square numpy array, whose entries other than zero are the edges."""
    numpy = sys.modules["numpy"]
    if matrix.dtype.kind not in "biufc":  # boolean, integer, unsigned, float, complex
        for (row, column), entry in numpy.ndenumerate(matrix):
            if not is_number(entry):
                raise _bad_entry(names[row], names[column], entry)
        matrix = matrix.astype(float)
    not_finite = numpy.argwhere(~numpy.isfinite(matrix))
    if len(not_finite):
        row, column = not_finite[0]
        raise _bad_entry(names[row], names[column], matrix[row, column])
    return _from_finite_matrix(matrix, names, directed)


def from_sparse(source: Any, directed: bool) -> NamedGraph:
    if len(source.shape) != 2 or source.shape[0] != source.shape[1]:
        raise refusal(
            f"a sparse matrix of shape {source.shape} is not square. If its rows and columns are the sides "
            "of a bipartite graph, pass scipy.sparse.bmat([[None, A], [A.T, None]])"
        )
    numpy = sys.modules["numpy"]
    entries = source.tocoo(copy=True)  # scipy tidies a matrix in place, and this one is the caller's
    not_finite = numpy.flatnonzero(~numpy.isfinite(entries.data))
    if len(not_finite):
        at = not_finite[0]
        raise _bad_entry(int(entries.row[at]), int(entries.col[at]), entries.data[at])
    return _from_finite_matrix(entries.tocsr(), range(source.shape[0]), directed)


def _from_finite_matrix(matrix: Any, names: Sequence[Hashable], directed: bool) -> NamedGraph:
    """Convert a dense or sparse matrix. In both, `nonzero` leaves out the zeros that are stored."""
    rows, columns = matrix.nonzero()
    if not directed and (rows < columns).any() and (rows > columns).any():
        _require_symmetric(matrix, names)
    ends = sys.modules["numpy"].column_stack((rows, columns)).ravel().tolist()
    return NamedGraph(names, Graph(len(names), ends, directed))


def _require_symmetric(matrix: Any, names: Sequence[Hashable]) -> None:
    inexact = matrix.dtype.kind in "fc"
    differing = abs(matrix - matrix.T) > _TOLERANCE * abs(matrix) if inexact else matrix != matrix.T
    rows, columns = differing.nonzero()
    if len(rows):
        row = rows[0]
        column = columns[0]
        u = names[row]
        v = names[column]
        raise GraphError(
            f"the matrix is neither symmetric nor triangular: entry [{u!r}, {v!r}] is "
            f"{matrix[row, column]}, but [{v!r}, {u!r}] is {matrix[column, row]}. "
            "To keep directions, pass directed=True; to ignore them, symmetrise it: abs(A) + abs(A.T)"
        )


def _bad_entry(row: Hashable, column: Hashable, entry: object) -> GraphError:
    shown = repr(str(entry)) if isinstance(entry, str) else entry
    return GraphError(
        f"entry [{row!r}, {column!r}] of the matrix is {shown}, not a finite number; write 0 for no edge"
    )
