"""The rows below a table's header, as columns of equal length."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from pathwidth._inputs.options import SPACE
from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables.cells import Table
from pathwidth._inputs.tables.columns import Column
from pathwidth._inputs.tables.header import Header
from pathwidth._inputs.tables.names import plainly_named
from pathwidth._inputs.tables.pairs import Pair


class Body(NamedTuple):
    lines: Sequence[int]
    """The line of the file at which each row starts."""
    columns: list[Column]


def body_of(table: Table, header: Header, missing: Sequence[str] = ()) -> Body:
    """There must be a row below the header. `missing` are the words that stand for a blank."""
    start = header.data_start
    names = header.names
    width = len(table.row(start).cells)
    if len(names) + 1 == width and _has_row_names(table, start, names):
        names = ["", *names]
    rows = table.cells[start:]
    lengths = set(map(len, rows))
    # Under a header, cells may be missing at the end of a row, unless it takes spaces to tell them apart.
    may_be_short = table.separator != SPACE and len(names) > 1 and start > 0
    if may_be_short:
        width = len(names)
    elif table.separator != SPACE and len(lengths) == 1 and lengths != {width}:
        width = max(len(row.cells) for row in table.rows(start))
        may_be_short = True
    if lengths != {width}:
        _require_regular(table, start, width, may_be_short=may_be_short)
    by_column = list(zip_longest(*rows, fillvalue=""))[:width]
    if len(names) < len(by_column) and not plainly_named(names):
        names = ()
    columns = [
        Column(place, cells, names[place] if place < len(names) else None, missing)
        for place, cells in enumerate(by_column)
    ]
    return Body(table.lines[start:], columns)


def _has_row_names(table: Table, start: int, names: Sequence[str]) -> bool:
    """Whether each row starts with a name that has no cell in the header, as R writes tables."""
    rows = [row.cells for row in table.rows(start)]
    if start == 0 or len(names) < 2:
        return False
    distinct = len({cells[0] for cells in rows}) == len(rows)
    if not distinct or any(len(cells) != len(names) + 1 for cells in rows):
        return False
    columns = [Column(place, cells) for place, cells in enumerate(zip(*rows, strict=True))]
    # Without R's quotes, the header may just lack a name for the weight.
    weighted = Pair(columns[0], columns[1]).is_path_or_star or (
        len(names) == 2 and columns[2].kind == "fraction"
    )
    return table.quoted_start or (columns[0].may_be_index and not weighted)


def _require_regular(table: Table, start: int, width: int, *, may_be_short: bool) -> None:
    """Refuse rows of uneven length, which suggest another format or a separator inside a name."""
    for line, cells in table.rows(start):
        if len(cells) > width or (1 < len(cells) < width and not may_be_short):
            choices = [
                Choice("each row lists a vertex and its neighbours", format="adjlist"),
                Choice("the first row has counts, and each other lists neighbours", format="metis"),
            ]
            if start == 0:
                choices.append(Choice("the first row is no edge", header=True))
            raise Question(
                line,
                f"the row has {len(cells)} columns where others have {width}",
                choices,
                "if names hold the separator, quote them, or pick another with --separator CHAR",
            )
