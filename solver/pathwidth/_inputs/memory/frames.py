"""pandas DataFrames: a table of edges, or an adjacency matrix with names."""

from collections.abc import Sequence
from itertools import chain, product
from reprlib import repr as brief
from typing import Any

from pathwidth._inputs.memory.arrays import from_cells, from_matrix
from pathwidth._inputs.memory.refusal import GraphError, refusal
from pathwidth._inputs.memory.values import graph_of_ends, is_missing, is_number, warn, warn_of_zeros
from pathwidth._inputs.questions import Question
from pathwidth._inputs.tables.columns import Column
from pathwidth._inputs.tables.directions import rows_marked_undirected
from pathwidth._inputs.tables.doubts import require_no_lists, require_no_word_for_nothing
from pathwidth._inputs.tables.ends import EndChooser
from pathwidth._inputs.tables.names import Naming, named_pairs
from pathwidth._inputs.tables.pairs import Pair
from pathwidth._model.graph import NamedGraph
from pathwidth._words import counted

_PICK_TWO = (
    "Pass the two ends alone, as frame[[a, b]], or frame.reset_index()[[a, b]] if one is in the index. "
    "For several edges in a row, pass frame.melt(a, [b, c])[[a, 'value']]"
)


def from_frame(frame: Any, directed: bool) -> NamedGraph:
    """A frame with the same labels on both axes is an adjacency matrix. Any other is a table of edges."""
    labels = frame.index.tolist()
    titles = frame.columns.tolist()
    if len(labels) != len(titles) or set(map(str, labels)) != set(map(str, titles)):
        return _from_table(frame, directed)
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


def frame_columns(frame: Any) -> tuple[list[Column], list[list[Any]]]:
    """Return a frame's columns as the table layer judges them, and the values of each.

    The levels of the index count as columns, unless they only number the rows. `groupby` puts the ends
    there. A single level more often names the rows, so it comes last.
    """
    index = frame.index
    levels = [index.get_level_values(place) for place in range(index.nlevels)]
    levels = [level for level in levels if level.name is not None or level.dtype.kind not in "iu"]
    # Column by column, since a common type for all could change the values.
    series = [frame.iloc[:, place] for place in range(frame.shape[1])]
    series = [*levels, *series] if len(levels) > 1 else [*series, *levels]
    values = [one.tolist() for one in series]
    columns = [
        Column(place, list(map(as_cell, values[place])), "index" if one.name is None else str(one.name))
        for place, one in enumerate(series)
    ]
    return columns, values


def as_cell(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if not _is_list(value) and is_missing(value) else str(value)


def _is_list(value: object) -> bool:
    """A tuple is one vertex, as in networkx. A list, a set or an array holds several."""
    return isinstance(value, list | set) or getattr(value, "ndim", 0) > 0


def _from_table(frame: Any, directed: bool) -> NamedGraph:
    columns, values = frame_columns(frame)
    pair = _ends(frame, columns, directed)
    _require_plain_names(pair, [values[place] for place in pair.places])

    ends: list[Any] = []
    rows: list[int] = []  # the row of each edge
    lone: list[Any] = []  # the vertices whose other end is missing
    for row, cells in enumerate(zip(*(values[place] for place in pair.places), strict=True)):
        tails, heads = map(_vertices_in, cells)
        for edge in product(tails, heads):
            ends += edge
            rows.append(row)
        if not tails or not heads:
            lone += tails + heads
    if lone:
        warn(f"{counted(len(lone), 'missing end')} gave no edge")

    def describe(at: int) -> str:
        return (
            f"row {frame.index[rows[at // 2]]!r}, column {pair.ends[at % 2]}," if at < len(ends) else "a row"
        )

    others = [column for column in columns if column not in pair.ends]
    undirected_rows = rows_marked_undirected(others)
    undirected = [edge for edge, row in enumerate(rows) if row in undirected_rows]
    # A loop adds its vertex, and no edge.
    named = from_cells(
        [*ends, *chain.from_iterable(zip(lone, lone, strict=True))], describe, directed, undirected
    )
    _require_one_spelling(named)
    weights = chain.from_iterable(values[column.place] for column in others if _is_weight(column))
    warn_of_zeros(sum(1 for weight in weights if is_number(weight) and weight == 0))
    return named


def _vertices_in(cell: Any) -> list[Any]:
    if _is_list(cell):
        return list(cell)
    return [] if is_missing(cell) or (isinstance(cell, str) and not cell.strip()) else [cell]


def _is_weight(column: Column) -> bool:
    return (column.name or "").strip().lower() == "weight"


def _ends(frame: Any, columns: Sequence[Column], directed: bool) -> Pair:
    """Choose the ends as in a file. But the position of columns counts only if there are just two."""
    titles = [column.name or "" for column in columns]
    named = [pair for pair, naming in named_pairs(titles).items() if naming < Naming.LOOSE]
    if frame.columns.name is not None and not named and all(dtype.kind in "biuf" for dtype in frame.dtypes):
        raise refusal(
            "this DataFrame looks like a crosstab or a pivot table whose index and columns differ. Pass its "
            "edges, as frame.stack().loc[lambda entry: entry > 0].index.tolist()"
        )
    if len(columns) == 2 and not any(map(_is_weight, columns)) and frame.shape[1] != 1:
        u, v = named[0] if directed and named else (0, 1)
        return Pair(columns[u], columns[v])
    problem = "none is clear"
    if len(columns) > 1:
        chooser = EndChooser(columns, None)
        has_index = len(columns) > frame.shape[1]
        try:
            if frame.empty:
                pair = Pair(*(columns[place] for place in named[0])) if len(named) == 1 else None
            else:
                pair = chooser.choose() if has_index and frame.shape[1] <= 2 else chooser.by_names()
            if pair is not None:
                return pair
        except Question as question:
            problem = question.cause
    raise refusal(
        f"the columns {brief(titles)} have no single pair of ends such as source and target: {problem}. "
        f"{_PICK_TWO}; an adjacency matrix needs equal index and columns"
    )


def _require_plain_names(pair: Pair, values: Sequence[Sequence[Any]]) -> None:
    """Refuse strings that may be lists, or may stand for nothing."""
    strings = {value for value in chain(*values) if isinstance(value, str)}
    if not strings:
        return
    rows = range(len(values[0]))
    try:
        if not any(map(_is_list, chain(*values))):
            require_no_lists([pair], rows)
        require_no_word_for_nothing([pair], rows, list(strings))
    except Question as question:
        raise GraphError(
            f"{question.cause}. Split lists with Series.str.split, and replace a word for nothing with None. "
            "If each cell is one name, pass a list of pairs"
        ) from None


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
