"""Read a DataFrame or a list of rows as the table of a file is read, and give its names their types back."""

import unicodedata
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from reprlib import repr as brief
from typing import Any

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._applications.stacks.reading.layout import named_columns
from pathwidth._applications.stacks.reading.options import BookOptions, Rows
from pathwidth._applications.stacks.reading.tabular import read_tabular
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.memory.frames import as_cell, frame_columns
from pathwidth._inputs.memory.refusal import GraphError
from pathwidth._inputs.memory.values import plain, warn
from pathwidth._inputs.questions import Question, read_or_ask
from pathwidth._inputs.tables.cells import from_sheet
from pathwidth._inputs.tables.names import order_role

_ROWS_BY_ROLE: dict[str | None, Rows] = {"customer": "customers", "order": "customers", "pattern": "patterns"}
_FOR_LINES = "for order lines, pass columns=(customer, pattern, quantity), by name or by number from 1"


def from_frame(frame: Any, options: BookOptions) -> OrderBook:
    """Read order lines, or a matrix whose rows are named by the index or else by the first column."""
    columns, values = frame_columns(frame)
    is_pivot = any(name is not None for name in frame.columns.names)
    if options.columns is not None or (not is_pivot and not options.matrix and named_columns(columns)):
        return _read([column.name for column in columns], list(zip(*values, strict=True)), options)
    # A pivot table with a list of values has a level of columns that names them.
    while frame.columns.nlevels > 1 and len(frame.columns.unique(0)) == 1:
        frame = frame.droplevel(0, axis="columns")
    has_index = len(columns) > frame.shape[1]
    if not has_index and columns and (columns[0].kind == "word" or order_role(columns[0].name or "")):
        is_boolean = frame.dtypes.iloc[0].kind == "b"
        frame = frame if is_boolean else frame.set_index(frame.columns[0])
    if is_pivot:
        options = replace(options, matrix=True, rows=options.rows or _rows_by_name(frame))
    # An empty corner says that the first row and column are names, even if they are numbers.
    corner = frame.index.name if isinstance(frame.index.name, str) and not has_index else ""
    rows = [(label, *cells) for label, *cells in frame.itertuples(name=None)]
    return _read([corner, *frame.columns], rows, options)


def from_rows(rows: Sequence[Any], options: BookOptions) -> OrderBook:
    """Read order lines from dicts or named tuples, or from plain rows, whose `columns` must be given."""
    records = [row._asdict() if hasattr(row, "_asdict") else row for row in rows]
    if all(isinstance(record, Mapping) for record in records):
        titles = list(dict.fromkeys(key for record in records for key in record))
        return _read(titles, [[record.get(title) for title in titles] for record in records], options)
    for number, row in enumerate(rows, 1):
        if isinstance(row, str | bytes) or not isinstance(row, Sequence):
            raise GraphError(f"row {number} must be a tuple or a list, not {type(row).__name__}")
        if len(row) != len(rows[0]):
            raise GraphError(f"row {number} has {len(row)} values, but the first has {len(rows[0])}")
    if all(order_role(str(title)) for title in rows[0][:2]):
        return _read(rows[0], rows[1:], options)
    return _read([f"column {number}" for number in range(1, len(rows[0]) + 1)], rows, options)


def _rows_by_name(pivot: Any) -> Rows | None:
    """Say what the rows of a pivot table are, if the names of its two axes tell."""
    down = _ROWS_BY_ROLE.get(order_role(str(pivot.index.name)))
    across = _ROWS_BY_ROLE.get(order_role(str(pivot.columns.name)))
    return down if across and down != across else None


def _read(titles: Sequence[Any], rows: Sequence[Sequence[Any]], options: BookOptions) -> OrderBook:
    if not rows or not any(map(str, titles)):
        return OrderBook([], [], [])
    originals: dict[str, object] = {}
    cells = [[_spell(value, originals) for value in row] for row in (titles, *rows)]

    def read(options: BookOptions) -> tuple[OrderBook, list[str]]:
        return read_tabular(from_sheet(enumerate(cells), {}), options, has_titles=False)

    try:
        book, notes = read_or_ask(read, replace(options, header=True, missing=""))
    except Fault as fault:
        raise GraphError(_in_python(fault)) from None
    for note in notes[1:]:
        warn(_with_keywords(note))
    return OrderBook(
        [_name(originals[str(cell)]) for cell in book.customers],
        [_name(originals[str(cell)]) for cell in book.patterns],
        book.served,
    )


def _spell(value: Any, originals: dict[str, object]) -> str:
    """Write a value as a cell, and remember the first value that was written so."""
    value = plain(value)
    cell = as_cell(int(value) if isinstance(value, bool) else value)
    cell = unicodedata.normalize("NFC", cell.strip())
    originals.setdefault(cell, value)
    return cell


def _name(value: object) -> Hashable:
    if not isinstance(value, Hashable):
        raise GraphError(f"{brief(value)} cannot be a name; give each order a row, as DataFrame.explode does")
    return value


def _in_python(fault: Fault) -> str:
    """Word a fault with keyword arguments in place of flags, and rows in place of lines."""
    place = f"row {fault.line}: " if fault.line else ""
    if not isinstance(fault, Question):
        return place + _with_keywords(str(fault))
    # The table that was read may have more columns than the user's, so suggested numbers would mislead.
    choices = [choice.as_keywords() for choice in fault.choices if "columns" not in choice.options]
    parts = [fault.cause]
    if choices:
        parts.append(f"pass {' or '.join(choices)}")
    if not any("totals" in choice.options for choice in fault.choices):
        parts.append(_FOR_LINES)
    return place + "; ".join(parts)


def _with_keywords(message: str) -> str:
    return (
        message.replace("--totals", "totals=")
        .replace("--columns", "columns=")
        .replace("from line", "from row")
    )
