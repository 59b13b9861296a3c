"""Convert a collection of edges.

Matrices and lists of neighbours are written as nested lists too. Input that could be either is refused, with
advice on how to say which is meant.
"""

from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import chain
from reprlib import repr as brief
from typing import Any

from pathwidth._inputs.memory.refusal import GraphError, refusal
from pathwidth._inputs.memory.values import graph_of_ends, is_a, is_missing, is_number, warn_of_zeros
from pathwidth._model.graph import NamedGraph

_AS_EDGES = "for edges, pass pairs as tuples: [(u, v) for u, v, *_ in rows]"


def from_edges(source: Iterable[Any], directed: bool, *, unordered: bool = False) -> NamedGraph:
    """Convert pairs or triples. With `unordered`, each edge is undirected, as a set of two always is."""
    rows = list(source)
    ends: list[Any] = []
    zeros = 0
    for place, row in enumerate(rows):
        if type(row) not in (tuple, list) or len(row) != 2:
            _require_edge(place, row)
        u, v, *rest = row
        ends += u, v
        if rest:
            zeros += _has_zero_weight(place, rest[0])
    undirected = (place for place, row in enumerate(rows) if unordered or isinstance(row, Set))
    named = graph_of_ends(ends, lambda at: f"edge {at // 2}", directed=directed, undirected=undirected)
    if _could_be_matrix(rows):
        raise refusal(
            f"{brief(rows)} could be an adjacency matrix or edges. "
            f"For a matrix, pass scipy.sparse.coo_array(numpy.array(rows)); {_AS_EDGES}"
        )
    if _could_be_edge_index(rows):
        raise refusal(
            f"{brief(rows)} could be two edges, or the first ends and then the second ends of all. "
            f"For the latter, pass zip(*rows); {_AS_EDGES}"
        )
    if _could_be_neighbour_lists(rows):
        raise refusal(
            f"{brief(rows)} could be edges, or the neighbours of each vertex in turn. "
            f"For neighbours, pass a dict such as dict(enumerate(rows)); {_AS_EDGES}"
        )
    warn_of_zeros(zeros)
    return named


def _require_edge(place: int, row: Any) -> None:
    if isinstance(row, str | bytes | bytearray):
        raise refusal(
            f"item {place} is the string {brief(row)}, not an edge. Split it into a pair, "
            "or read a file with pathwidth.read_graph(path)"
        )
    if isinstance(row, Set):
        if len(row) != 2:
            raise refusal(f"item {place} is {brief(row)}, but a set is an edge only if it has two members")
    elif not (isinstance(row, Sequence) or (is_a(row, "numpy", "ndarray") and row.ndim == 1)):
        raise refusal(f"item {place} is {brief(row)}, not an edge (u, v)")
    elif len(row) not in (2, 3):
        raise refusal(
            f"item {place} has length {len(row)}, so it is no edge. For the rows of a matrix, pass "
            "numpy.array(rows); for lists of neighbours, dict(enumerate(rows)); for two rows of ends, "
            "zip(*rows)"
        )
    elif getattr(row, "_fields", ())[:1] == ("Index",):
        raise refusal(f"item {place} starts with a table's index. Pass the DataFrame itself")


def _has_zero_weight(place: int, third: Any) -> bool:
    """Check the third item of an edge: a weight, a dict of data, or None as in SageMath and rustworkx."""
    if is_number(third):
        if is_missing(third):
            raise GraphError(f"edge {place} has the weight {third!r}; drop the edge or its weight")
        return bool(third == 0)
    if third is None or isinstance(third, Mapping):
        return False
    raise refusal(
        f"edge {place} has {brief(third)} in third place, which is no weight or dict of data and may be "
        "a vertex. Pass the two ends alone"
    )


def _could_be_matrix(rows: Sequence[Any]) -> bool:
    """Whether two or three rows could be a square matrix. Lists are doubted sooner than tuples."""
    size = len(rows)
    if size not in (2, 3) or any(isinstance(row, Set) or len(row) != size for row in rows):
        return False
    if not all(map(is_number, chain(*rows))):
        return False
    tuples = all(isinstance(row, tuple) for row in rows)
    typical = all(x in (0, 1) for x in chain(*rows)) or all(rows[i][i] == 0 for i in range(size))
    if size == 2:
        return typical and not tuples
    return typical or not tuples or list(zip(*rows, strict=True)) == rows


def _could_be_edge_index(rows: Sequence[Any]) -> bool:
    """Whether there are just two rows, which could be all the sources and then all the targets."""
    if len(rows) != 2 or any(isinstance(row, tuple | Set) for row in rows) or len(rows[0]) != len(rows[1]):
        return False
    if len(rows[0]) == 2:
        return all(is_a(row, "numpy", "ndarray") for row in rows)  # as numpy.nonzero gives them
    return len(set(map(type, chain(*rows)))) == 1


def _could_be_neighbour_lists(rows: Sequence[Any]) -> bool:
    """Whether row v could list the neighbours of vertex v, as in a cycle or a cubic graph."""
    # On up to three vertices this is a triangle either way. Pairs in tuples are how to insist on edges.
    if len(rows) <= 3 or all(isinstance(row, tuple) and len(row) == 2 for row in rows):
        return False
    return _are_symmetric_lists(rows, first=0) or _are_symmetric_lists(rows, first=1)


def _are_symmetric_lists(rows: Sequence[Any], first: int) -> bool:
    """Whether, with rows numbered from `first`, each row lists only other rows that list it in return."""
    for v, row in enumerate(rows, first):
        for u in row:
            is_other_row = hasattr(u, "__index__") and u != v and 0 <= int(u) - first < len(rows)
            if not (is_other_row and v in rows[int(u) - first]):
                return False
    return True
