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
from pathwidth._inputs.tables.names import Naming, named_pairs, names_a_property, names_a_weight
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
    """Write a value as a CSV file would hold it. A gap makes pandas store 2 as 2.0, which is undone."""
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
    others = [column for column in columns if column not in pair.ends]
    if len(others) == 1 and frame.shape[1] != 2:
        _require_no_stacked_matrix(pair, others[0])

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
        if at >= len(ends):
            return "a row"
        return f"row {frame.index[rows[at // 2]]!r}, column {pair.ends[at % 2]},"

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
    """Return the columns of the ends, or refuse the frame."""
    titles = [column.name or "" for column in columns]
    named = [pair for pair, naming in named_pairs(titles).items() if naming < Naming.LOOSE]
    if not named and _is_crosstab(frame):
        raise refusal(
            "this DataFrame looks like a crosstab or a pivot table whose index and columns differ. With one "
            "level of columns, pass its edges as frame.stack().loc[lambda entry: entry > 0].index.tolist()"
        )
    if len(columns) == 2 and not any(map(_is_weight, columns)) and frame.shape[1] != 1:
        u, v = named[0] if directed and named else (0, 1)
        return Pair(columns[u], columns[v])
    if frame.empty and len(named) == 1:
        return Pair(*(columns[place] for place in named[0]))
    problem = "none is clear"
    try:
        if len(columns) > 1 and (pair := _choose(frame, columns)):
            # A single level of the index is the last column, but it is printed first, so arcs start there.
            ends_in_index = frame.index.nlevels == 1 and pair.target.place == frame.shape[1]
            is_named = pair.places in named_pairs(titles)
            return Pair(pair.target, pair.source) if ends_in_index and not is_named else pair
    except Question as question:
        problem = question.cause
    raise refusal(
        f"the columns {brief(titles)} have no single pair of ends such as source and target: {problem}. "
        f"{_PICK_TWO}; an adjacency matrix needs equal index and columns"
    )


def _is_crosstab(frame: Any) -> bool:
    """Whether the frame holds only numbers, and its axes have names, as `crosstab` and `pivot` give them."""
    rows_named, columns_named = (any(name is not None for name in axis.names) for axis in frame.axes)
    may_be_edges = frame.shape[1] == 2 and not rows_named
    return columns_named and not may_be_edges and all(dtype.kind in "biuf" for dtype in frame.dtypes)


def _choose(frame: Any, columns: Sequence[Column]) -> Pair | None:
    """Choose the ends as in a file. But position counts only with an index and at most two columns."""
    chooser = EndChooser(columns, None)
    width = frame.shape[1]
    if width > 2 or len(columns) == width:
        return None if frame.empty else chooser.by_names()
    own = columns[:width] if len(columns) == width + 1 else columns[len(columns) - width :]
    if len(columns) == 2 and own[0].kind != "word" and _is_count(own[0]):
        return None  # a number for each vertex, as `value_counts` gives
    if width < 2 or any(map(_is_weight, own)):
        return None if frame.empty else chooser.choose()
    two_columns = Pair(*own)
    if frame.empty:
        return two_columns
    if list(frame.index.names) == [None]:
        return chooser.by_names() or two_columns
    pair = chooser.choose()
    # The levels of the index may only number the rows, as after `concat`.
    return None if two_columns.shares_words and not pair.shared else pair


def _is_count(column: Column) -> bool:
    """Whether the column is named like a count, or has no name, as the result of `size` has none."""
    name = column.name or ""
    return names_a_weight(name) or names_a_property(name) or name == "0"


def _require_no_stacked_matrix(pair: Pair, entries: Column) -> None:
    """Refuse a row for every possible edge with a column of zeros and other numbers, as `stack` gives."""
    sources, targets = (len(end.values) for end in pair.ends)
    lists_all = min(sources, targets) > 1 and len(entries.cells) == sources * targets
    if lists_all and not _is_weight(entries) and (entries.holds("0") or entries.holds("False")):
        raise GraphError(
            f"this DataFrame has a row for every pair, and {entries} is zero for some, as in a stacked "
            "matrix. Keep only the rows that are edges; if all are, pass the two ends alone"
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
