"""Adjacency matrices as tables, with or without names along the top and the side. A blank is no edge."""

import re
from collections.abc import Sequence

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number, is_zero
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.tables.cells import Row, Table

_TRUTH = {"true": "1", "false": "0"}
# No entry, but no sign of an edge list either: each may mean "no edge" or "unknown".
_MISSING = {"na", "nan", "n/a", "inf", "-"}


def could_be_entry(cell: str) -> bool:
    return not cell or is_number(cell) or cell.lower() in _TRUTH or cell.lower() in _MISSING


def read_adjacency(table: Table, options: ReadOptions) -> Draft:
    top = table.row(0)
    header = _has_header(table, options)
    body = list(table.rows(header))
    if not body:
        raise Fault(top.line, "there are no rows after the header; is the file cut off?")
    if options.bipartite:
        return _read_two_sides(table, top if header else None, body)
    order = len(body)
    draft = Draft.numbered(top.line, order)
    named_rows = any(len(row.cells) > order for row in (top, *body)) and (
        header or not could_be_entry(top.cells[0])
    )
    if named_rows and not header:
        draft = Draft(top.line)
        for line, cells in body:
            draft.declare(line, cells[0])
    if header:
        if not order <= len(top.cells) <= order + 1:
            raise Fault(
                top.line,
                f"there are {sum(map(bool, top.cells))} names for {order} rows; is the file cut off? "
                "If rows and columns are different things, use --bipartite",
            )
        draft = Draft(top.line)
        for name in top.cells[-order:]:
            draft.declare(top.line, name)
    vertices = _row_vertices(draft, body) if named_rows else range(order)
    entries = _entries(table, body, named_rows, order, f"the matrix has {order} rows (or use --bipartite)")
    arcs = {(vertices[row], column) for row, column in entries}
    if options.directed:
        draft.ends.extend(end for arc in sorted(arcs) for end in arc)
        draft.note_if_triangular()
        return draft
    draft.directed = any((u, v) not in arcs for v, u in arcs)
    draft.ends.extend(end for v, u in sorted(arcs) if v <= u or (u, v) not in arcs for end in (v, u))
    return draft


def _has_header(table: Table, options: ReadOptions) -> bool:
    if options.header is not None:
        return options.header
    top = table.row(0)
    if not all(could_be_entry(cell) for cell in top.cells[1:]):
        return True
    if options.bipartite:
        numbering = top.cells[-3:] in (
            list(map(str, range(first, first + len(top.cells))))[-3:] for first in (-1, 0, 1)
        )
        return not is_number(top.cells[0]) or (len(top.cells) > 2 and numbering)
    side = [row.cells[0] for row in table.rows(1)]
    labelled = len(side) > 2 and top.cells[-len(side) :] == side and len(set(side)) == len(side)
    if len(top.cells) == len(table) + 1 and not could_be_entry(top.cells[0]):
        return False  # only the rows have names
    numbered = len(table) == len(top.cells) + 1 and all(top.cells)
    if numbered or (
        not is_number(top.cells[0])
        and top.cells[0].lower() not in _TRUTH
        and all(top.cells[1:])
        and all(side)
    ):
        return True
    if labelled:
        raise Fault(top.line, "the first row could be names or entries; use --header or --no-header")
    return False


def _row_vertices(draft: Draft, body: Sequence[Row]) -> Sequence[int]:
    labels = [row.cells[0] for row in body]
    if set(labels) == draft.index.keys():
        return [draft.index[label] for label in labels]
    # R numbers the rows of a matrix without names, and puts V or X before its columns' numbers and names.
    numbered = any(labels == list(map(str, range(first, first + len(body)))) for first in (0, 1))
    for row, name in zip(body, draft.index, strict=True):
        mangled = re.sub(r"\W", ".", row.cells[0])
        if name not in (mangled, f"V{mangled}", f"X{mangled}") and not (
            numbered and draft.index.keys().isdisjoint(labels)
        ):
            raise Fault(
                row.line,
                f"the row {quote(row.cells[0])} has no column of its name; "
                "if rows and columns are different things, use --bipartite",
            )
    draft.notes.append("the rows have other names than the columns, and were taken in the same order")
    return range(len(body))


def _read_two_sides(table: Table, top: Row | None, body: Sequence[Row]) -> Draft:
    width = max(len(row.cells) for row in (*body, top or body[0]))
    named_rows = any(
        row.cells[0] and not is_number(row.cells[0]) and row.cells[0].lower() not in _TRUTH for row in body
    )
    named_rows |= top is not None and (not top.cells[0] or len(top.cells) < width)
    count = width - named_rows
    if top is not None and len(top.cells) < count:
        raise Fault(top.line, f"there are {len(top.cells)} names for {count} columns")
    rows = [row.cells[0] for row in body] if named_rows else [str(i) for i in range(1, len(body) + 1)]
    columns = top.cells[len(top.cells) - count :] if top else [str(i) for i in range(1, count + 1)]
    if not (named_rows and top and set(rows).isdisjoint(columns)):
        rows, columns = [f"row {name}" for name in rows], [f"column {name}" for name in columns]
    draft = Draft(table.lines[0])
    for row, name in zip(body, rows, strict=True):
        draft.declare(row.line, name)
    for name in columns:
        draft.declare(table.lines[0], name)
    for row_number, column in _entries(table, body, named_rows, count, f"others have {count}"):
        draft.ends.extend((row_number, len(rows) + column))
    return draft


def _entries(
    table: Table, body: Sequence[Row], named_rows: bool, count: int, expected: str
) -> list[tuple[int, int]]:
    """The row and column of each entry that is an edge."""
    found = []
    for place, ((line, cells), written) in enumerate(zip(body, table.cells[-len(body) :], strict=True)):
        # A spreadsheet does not store the blanks at the end of a row.
        if len(cells) - named_rows > count or (
            len(written) - named_rows < count and table.separator is not None
        ):
            raise Fault(line, f"the row has {len(cells) - named_rows} entries, but {expected}")
        for column, cell in enumerate(cells[named_rows:]):
            cell = _TRUTH.get(cell.lower(), cell)
            if cell and not is_number(cell):
                raise Fault(line, f"the entry {quote(cell)} is not a number; write 0 or nothing for no edge")
            if cell and not is_zero(cell):
                found.append((place, column))
    return found
