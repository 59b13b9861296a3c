"""A matrix of quantities, with names along the top and down the side."""

from collections.abc import Sequence

from pathwidth._applications.stacks.reading.matrix import Matrix
from pathwidth._applications.stacks.reading.quantities import decimal_marks, quantity
from pathwidth._applications.stacks.reading.totals import Line, find_totals
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.tables.body import Body

_LAYOUT = "the first row and the first column must hold names"


def read_named(top: int, body: Body, totals: set[str] | None) -> Matrix:
    """`top` is the line of the header, and `totals` are the names of the totals, if the user gave them."""
    notes: list[str] = []
    rows, columns = _rows_and_columns(top, body, notes)
    total_rows, total_columns = find_totals(rows, columns, totals, notes)
    rows = [row for place, row in enumerate(rows) if place not in total_rows]
    kept = [place for place in range(len(columns)) if place not in total_columns]
    columns = [columns[place] for place in kept]
    _require_names(columns, "column")
    _require_names(rows, "row")
    new_place = {place: new for new, place in enumerate(kept)}
    orders = [[new_place[place] for place in row.entries if place in new_place] for row in rows]
    return Matrix([row.name for row in rows], [column.name for column in columns], orders, notes)


def _rows_and_columns(top: int, body: Body, notes: list[str]) -> tuple[list[Line], list[Line]]:
    side, *others = body.columns
    rows = [Line(name.strip(), line, {}) for name, line in zip(side.all_cells, body.lines, strict=True)]
    columns = [Line(column.name or "", top, {}) for column in others]
    if side.name:  # an empty corner already shows that both sides hold names
        if is_number(side.name):
            raise Fault(top, f"{_LAYOUT}, but the table starts with the number {quote(side.name)}")
        _check_numeric_names(columns, "row", notes)
        _check_numeric_names(rows, "column", notes)
    marks = decimal_marks(set().union(*(column.values for column in others)))
    for i, cells in enumerate(zip(*(column.all_cells for column in others), strict=True)):
        for j, cell in enumerate(cells):
            if amount := quantity(rows[i].file_line, columns[j].name, cell.strip(), marks):
                rows[i].entries[j] = amount
                columns[j].entries[i] = amount
    return rows, columns


def _check_numeric_names(lines: Sequence[Line], kind: str, notes: list[str]) -> None:
    """If the first row or column holds only numbers, it may be quantities in a table that lacks names.

    A zero among them is taken as the sign of that, unless they count 0, 1, 2 and so on.
    """
    names = [line.name for line in lines]
    if not all(map(is_number, names)):
        return
    counts_from_zero = len(names) >= 3 and names == list(map(str, range(len(names))))
    if "0" in names and not counts_from_zero:
        raise Fault(lines[0].file_line, f"{_LAYOUT}, but the first {kind} looks like quantities")
    notes.append(f"the numbers in the first {kind} were taken for names")


def _require_names(lines: Sequence[Line], kind: str) -> None:
    seen = set()
    for name, line, _ in lines:
        if not name:
            raise Fault(line, f"a {kind} has no name; {_LAYOUT}")
        if name in seen:
            raise Fault(line, f"a second {kind} is named {quote(name)}; merge the two, or rename one")
        seen.add(name)
