"""Read the order book in a table: find its header, and read it as order lines or as a matrix."""

from collections.abc import Sequence

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._applications.stacks.reading.layout import (
    column_choices,
    matrix_columns,
    named_columns,
    sign_of_lines,
)
from pathwidth._applications.stacks.reading.lines import read_lines
from pathwidth._applications.stacks.reading.named import read_named
from pathwidth._applications.stacks.reading.options import BookOptions
from pathwidth._applications.stacks.reading.quantities import is_quantity
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables.body import Body, body_of
from pathwidth._inputs.tables.cells import MOST_TITLE_ROWS, Table, drop_decoration
from pathwidth._inputs.tables.columns import Column, names_among, pick_columns
from pathwidth._inputs.tables.header import Header
from pathwidth._inputs.tables.names import order_role
from pathwidth._words import counted

_NO_QUANTITIES = "there are names, but no quantities; is the file cut off?"
_FOR_LINES = "for order lines, name their columns with --columns CUSTOMER,PATTERN[,QUANTITY]"


def read_tabular(
    table: Table, options: BookOptions, *, has_titles: bool = True
) -> tuple[OrderBook, list[str]]:
    """Return the order book, and notes on how it was read, of which the first gives the layout.

    Only a file `has_titles` and rulers to skip.
    """
    top = 0
    if has_titles:
        drop_decoration(table)
        top = _top_row(table, options)
    notes = [*table.notes, *_notes_on_comments(table, top)]
    if options.columns is not None:
        return _as_lines(table, top, options, notes), notes
    body = _body_below(table, top, notes)
    picked = None if options.rows or options.matrix else named_columns(body.columns)
    if picked and options.header is not False:
        return _read_picked(table, body, picked, options, notes), notes
    return _as_matrix(table, top, body, options, notes), notes


def _top_row(table: Table, options: BookOptions) -> int:
    """Return the place of the first row below any titles."""
    rows = [row.cells for row in table.rows(0, MOST_TITLE_ROWS + 2)]
    wanted = {name.lower() for name in names_among(options.line_columns)}
    filled = [sum(map(bool, cells)) for cells in rows]
    for place, cells in enumerate(rows):
        if wanted and wanted <= {cell.lower() for cell in cells}:
            return place
    for place, cells in enumerate(rows):
        # A pivot table has two captions above its header, and a report may have a label with a date.
        is_caption = filled[place] <= 2 and any(
            _outranks(below, filled[place], options) for below in rows[place + 1 :]
        )
        if len(cells) > 1 and not is_caption:
            return place
    raise Fault(
        table.lines[0] if table else 1,
        "expected the numbers of rows and columns, MiniZinc data, or a table with several columns",
    )


def _outranks(cells: list[str], filled_above: int, options: BookOptions) -> bool:
    """Whether a row is wide enough to be the header, rather than one above it with so few cells."""
    names = list(filter(None, cells))
    if not any(map(is_quantity, names)):
        return len(names) > filled_above and options.header is not False
    return len(names) > filled_above + 1 and options.columns is None


def _notes_on_comments(table: Table, top: int) -> list[str]:
    """Refuse a comment that has the shape of a row, since a name may start with "# "."""
    for line, content in table.comments:
        name, *rest = content.split(table.separator)
        if len(rest) == len(table.cells[top]) - 1 and any(rest):
            raise Fault(line, f"is {quote(name)} a name or a comment? Quote it, or delete the line")
    if not table.comments:
        return []
    return [f"skipped {counted(len(table.comments), 'comment')}, from line {table.comments[0][0]}"]


def _body_below(table: Table, top: int, notes: list[str]) -> Body:
    """Return the columns under the header in row `top`. Printed reports repeat that on each page."""
    if top:
        notes.append(f"skipped {counted(top, 'title row')}")
    header = table.cells[top]
    if any(map(order_role, header)):
        table.keep(i for i, cells in enumerate(table.cells) if i <= top or cells != header)
    if top + 1 == len(table):
        raise Fault(table.lines[top], _NO_QUANTITIES)
    return _body(table, Header(top + 1, [name.strip() for name in header]))


def _body(table: Table, header: Header) -> Body:
    try:
        return body_of(table, header)
    except Question as question:  # its choices are formats of graphs
        raise Fault(question.line, f"{question.cause}; {question.otherwise}") from None


def _as_lines(table: Table, top: int, options: BookOptions, notes: list[str]) -> OrderBook:
    wanted = options.line_columns
    has_header = options.header
    if has_header is None:
        has_header = bool(names_among(wanted)) or _starts_with_header(table, top, wanted)
    if has_header:
        body = _body_below(table, top, notes)
    else:
        body = _body(table, Header(top))
        notes.append(f"the orders start at line {table.lines[top]}, without a header")
    return _read_picked(table, body, pick_columns(wanted, body.columns, table.lines[top]), options, notes)


def _starts_with_header(table: Table, top: int, wanted: Sequence[str]) -> bool:
    """Decide by the first cells of the columns with these numbers whether they are a header, or ask."""
    first = table.row(top)
    picked = pick_columns(wanted, _body(table, Header(top)).columns, first.line)
    if all(order_role(column.cells[0]) for column in picked[:2]):
        return True
    # Only the quantities are tested: in a column of names, a word above numbers may be just another name.
    for column in picked[2:]:
        title, *below = column.cells
        if title and not is_quantity(title) and any(map(is_quantity, below)):
            return True
    for column in picked:
        title, *below = column.cells
        if is_quantity(title) or title in below:
            return False
    raise Question(
        first.line, f"{first} could be a header or an order", [Choice(header=True), Choice(header=False)]
    )


def _read_picked(
    table: Table, body: Body, picked: Sequence[Column], options: BookOptions, notes: list[str]
) -> OrderBook:
    table.require_readable([column.place for column in picked])
    roles = zip(("customer", "pattern", "quantity"), picked, strict=False)
    meanings = (f"{role} in column {column if column.name else column.place + 1}" for role, column in roles)
    notes.insert(0, f"order lines with the {', '.join(meanings)}")
    return read_lines(body.lines, picked, options, notes)


def _as_matrix(table: Table, top: int, body: Body, options: BookOptions, notes: list[str]) -> OrderBook:
    """Read a matrix. Where that fails, or order lines are as likely, suggest the columns of order lines."""
    line = table.lines[top]
    columns = matrix_columns(body.columns, notes)
    if len(columns) < 2:
        raise Fault(line, _NO_QUANTITIES)
    table.require_readable([column.place for column in columns])
    try:
        _require_full_rows(table, top)
        sign = None if options.matrix else sign_of_lines(columns)
        if sign:
            choices = [*column_choices(body.columns), Choice("a matrix", matrix=True)]
            raise Question(line, f"the table may hold order lines, since {sign}", choices, _FOR_LINES)
        matrix = read_named(line, Body(body.lines, columns), options.total_names)
    except Question:
        raise
    except Fault as fault:
        if options.matrix:
            raise
        # Order lines repeat their names, or have words where a matrix has quantities.
        choices = column_choices(body.columns)
        raise Question(fault.line, f"as a matrix, {fault}", choices, _FOR_LINES) from None
    book = matrix.order_book(options.rows)
    notes.insert(0, f"rows are {options.rows}")
    notes += matrix.notes
    return book


def _require_full_rows(table: Table, top: int) -> None:
    """Refuse a short row in a matrix, where missing cells would silently count as no orders."""
    width = len(table.row(top).cells)
    for line, cells in zip(table.lines[top:], table.cells[top:], strict=True):
        if len(cells) < width:
            raise Fault(
                line, f"this row has {counted(len(cells), 'cell')}, but line {table.lines[top]} has {width}"
            )
