"""A matrix of quantities, with names along the top and down the side."""

import re
from collections.abc import Sequence

from pathwidth._applications.stacks.reading.matrix import Matrix
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number, is_zero
from pathwidth._inputs.tables.cells import MOST_TITLE_ROWS, Row, Table
from pathwidth._words import counted

# A quantity whose digits are grouped, such as 1,200 or 1 200,50.
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:[,.'\s][0-9]{3})++(?:[.,][0-9]++)?")
_TOTAL = re.compile(r"(?:grand |sub-? ?)?totals?:?|sum:?|all", re.IGNORECASE)
_LAYOUT = "the first row and the first column must hold names"


def read_named(table: Table) -> Matrix:
    table.require_readable()
    notes = table.notes
    header, *body = _rectangle(table, notes)
    top = header.line
    corner, *columns = header.cells
    names = [row.cells[0] for row in body]
    if is_number(corner):
        raise Fault(top, f"{_LAYOUT}, but the table starts with the number {quote(corner)}")
    if corner:  # an empty corner already shows that both sides hold names
        _check_numeric_names(top, columns, "row", notes)
        _check_numeric_names(body[0].line, names, "column", notes)
    _require_names([top] * len(columns), columns, "column")
    _require_names([row.line for row in body], names, "row")
    orders = [
        [place for place, cell in enumerate(row.cells[1:]) if _is_order(row.line, columns[place], cell)]
        for row in body
    ]
    return Matrix(names, columns, orders, notes)


def _check_numeric_names(line: int, names: list[str], kind: str, notes: list[str]) -> None:
    """If the first row or column holds only numbers, it may be quantities in a table that lacks names.

    A zero among them is taken as the sign of that, unless they count 0, 1, 2 and so on.
    """
    if not all(map(is_number, names)):
        return
    counts_from_zero = len(names) >= 3 and names == list(map(str, range(len(names))))
    if "0" in names and not counts_from_zero:
        raise Fault(line, f"{_LAYOUT}, but the first {kind} looks like quantities")
    notes.append(f"the numbers in the first {kind} were taken for names")


def _rectangle(table: Table, notes: list[str]) -> list[Row]:
    """Return the header and at least one more row, stripped, and without titles or blank columns."""
    # A title is a row of one cell above the header.
    titles = next((i for i, row in enumerate(table.rows(0, MOST_TITLE_ROWS + 1)) if row.cells[1:]), None)
    if titles is None:
        raise Fault(
            table.lines[0] if table else 1,
            "expected the numbers of rows and columns, MiniZinc data, "
            "or a row of names separated by commas, semicolons or tabs",
        )
    if titles:
        notes.append(f"skipped {counted(titles, 'title row')}")
    rows = [Row(table.lines[i], list(map(str.strip, table.cells[i]))) for i in range(titles, len(table))]
    top = rows[0].line
    width = len(rows[0].cells)
    for line, content in table.comments:
        name, *rest = content.split(table.separator)
        if len(rest) == width - 1 and any(rest):
            raise Fault(line, f"is {quote(name)} a name or a comment? Quote it, or delete the line")
    if table.comments:
        notes.append(f"skipped {counted(len(table.comments), 'comment')}, from line {table.comments[0][0]}")
    for line, cells in rows:
        if len(cells) != width:
            raise Fault(line, f"this row has {counted(len(cells), 'cell')}, but line {top} has {width}")
    used = [place for place in range(width) if any(row.cells[place] for row in rows)]
    if len(rows) < 2 or len(used) < 2:
        raise Fault(top, "there are names, but no quantities; is the file cut off?")
    return [Row(line, [cells[place] for place in used]) for line, cells in rows]


def _require_names(lines: Sequence[int], names: Sequence[str], kind: str) -> None:
    seen = set()
    for line, name in zip(lines, names, strict=True):
        if not name:
            raise Fault(line, f"a {kind} has no name; {_LAYOUT}")
        if name in seen:
            raise Fault(line, f"a second {kind} is named {quote(name)}; merge the two, or rename one")
        # Totals would be a customer of every pattern, or a pattern for every customer.
        if _TOTAL.fullmatch(name):
            raise Fault(line, f"the {kind} {quote(name)} looks like totals; delete it, or rename it")
        seen.add(name)


def _is_order(line: int, column: str, cell: str) -> bool:
    if not cell or is_zero(cell):
        return False
    if (cell.isascii() and is_number(cell) and not cell.startswith("-")) or _THOUSANDS.fullmatch(cell):
        return True
    raise Fault(
        line, f"the quantity under {quote(column)} must be blank or a number from 0 up, not {quote(cell)}"
    )
