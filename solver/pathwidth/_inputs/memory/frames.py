"""pandas DataFrames: a table of edges, or an adjacency matrix with names."""

from collections.abc import Iterator, Sequence
from itertools import chain, product
from reprlib import repr as brief
from typing import Any

from pathwidth._inputs.kind_columns import UNDIRECTED_BY_TITLE
from pathwidth._inputs.memory.arrays import from_cells, from_matrix
from pathwidth._inputs.memory.refusal import GraphError, refusal
from pathwidth._inputs.memory.values import graph_of_ends, is_number, warn_of_zeros
from pathwidth._model.graph import NamedGraph

_END_TITLES = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("tail", "head"),
    ("u", "v"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
)


def from_frame(frame: Any, directed: bool) -> NamedGraph:
    """A frame with the same labels on both axes is an adjacency matrix. Any other is a table of edges."""
    labels = frame.index.tolist()
    titles = frame.columns.tolist()
    if len(labels) != len(titles) or set(map(str, labels)) != set(map(str, titles)):
        return _from_table(frame, labels, titles, directed)
    names = graph_of_ends((), str, labels, directed=False).names
    if labels != titles or len(names) != len(labels):
        raise refusal(
            "this DataFrame looks like an adjacency matrix, but for that its index and its columns must be "
            "distinct labels of the same type, in the same order"
        )
    if labels == [0, 1]:
        raise refusal(
            "a 2 x 2 DataFrame without labels could be an adjacency matrix or two edges. For a matrix, pass "
            "scipy.sparse.coo_array(frame.to_numpy()); for edges, name its columns source and target"
        )
    return from_matrix(frame.to_numpy(), names, directed)


def end_columns(titles: Sequence[object]) -> list[tuple[int, int]]:
    """Return the positions of each pair of titles that usually name the ends of an edge."""
    places: dict[str, list[int]] = {}
    for place, title in enumerate(titles):
        places.setdefault(_normalized(title).removesuffix("id"), []).append(place)
    pairs: list[tuple[int, int]] = []
    for source, target in _END_TITLES:
        # Two columns of one title are enough to show that the pair is ambiguous.
        pairs += product(places.get(source, [])[:2], places.get(target, [])[:2])
    return pairs


def _normalized(title: object) -> str:
    return "".join(filter(str.isalnum, str(title).lower()))


def _from_table(frame: Any, labels: Sequence[object], titles: Sequence[object], directed: bool) -> NamedGraph:
    weights = [place for place, title in enumerate(titles) if _normalized(title) == "weight"]
    pairs = end_columns(titles)
    if len(titles) == 2 and not weights and not (directed and pairs):
        pairs = [(0, 1)]
    if len(pairs) != 1:
        raise refusal(
            f"the columns {brief(titles)} have no single pair of ends such as source and target, or from and "
            "to. Pass those two alone, as frame[[a, b]]; an adjacency matrix needs equal index and columns"
        )
    (pair,) = pairs
    # Column by column, since a common type for both could change the values.
    sources, targets = (frame.iloc[:, place].tolist() for place in pair)
    ends = list(chain.from_iterable(zip(sources, targets, strict=True)))

    def describe(at: int) -> str:
        return f"row {labels[at // 2]!r}, column {titles[pair[at % 2]]!r},"

    named = from_cells(ends, describe, directed, _undirected_rows(frame, titles))
    _require_one_spelling(named)
    weight_cells = chain.from_iterable(frame.iloc[:, place].tolist() for place in weights)
    warn_of_zeros(sum(1 for weight in weight_cells if is_number(weight) and weight == 0))
    return named


def _undirected_rows(frame: Any, titles: Sequence[object]) -> Iterator[int]:
    """Yield the rows that Gephi's column Type, or a column of flags, marks as undirected."""
    for place, title in enumerate(titles):
        if words := UNDIRECTED_BY_TITLE.get(_normalized(title)):
            cells = frame.iloc[:, place].tolist()
            yield from (row for row, cell in enumerate(cells) if str(cell).strip().lower() in words)


def _require_one_spelling(named: NamedGraph) -> None:
    """Refuse a table with both 1 and "1". One word in a column makes pandas read its numbers as strings."""
    strings = {name for name in named.names if isinstance(name, str)}
    if not strings:
        return
    for name in named.names:
        if isinstance(name, int) and str(name) in strings:
            raise GraphError(
                f"the table has both {name} and '{name}' as vertices. If they are one, pass "
                "frame.astype(str); if they are two, a list of pairs"
            )
