"""Adjacency matrices as tables, with or without names along the top and the side. A blank is no edge."""

import re
from collections.abc import Sequence
from itertools import chain
from operator import eq, itemgetter

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number, is_zero
from pathwidth._inputs.options import ReadOptions, joined_words
from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables.cells import Row, Table
from pathwidth._words import counted

_TRUTH = {"true": "1", "false": "0"}
# As entries these need --missing, since each may mean "no edge" or "unknown". But they do suggest a matrix.
_MISSING = {"na", "nan", "n/a", "inf", "-"}
_TOTAL = re.compile(r"(?:grand |row |column )?(?:totals?|sums?)|all|(?:in|out)?[-_ ]?degree", re.IGNORECASE)
_MOST_SHOWN_NAMES = 3


def could_be_entry(cell: str) -> bool:
    return not cell or is_number(cell) or cell.lower() in _TRUTH or cell.lower() in _MISSING


def _is_name(cell: str) -> bool:
    return not is_number(cell) and cell.lower() not in _TRUTH


def shares_names(table: Table) -> bool:
    """Whether some words name both a row and a column, and the cells between could be entries."""
    names = {name for name in table.row(0).cells[1:] if not could_be_entry(name)}
    if len(names) < 2 or len(names.intersection(map(str.strip, map(itemgetter(0), table.cells[1:])))) < 2:
        return False
    return all(could_be_entry(cell) for row in table.rows(1) for cell in row.cells[1:])


def read_adjacency(table: Table, options: ReadOptions) -> Draft:
    top = table.row(0)
    header = _has_header(table, options)
    body = list(table.rows(1 if header else 0))
    if not body:
        raise Fault(top.line, "there are no rows after the header; is the file cut off?")
    if options.bipartite:
        return _read_two_sides(table, top if header else None, body, options)
    if header and (columns := _overlapping_columns(top, body)):
        return _read_rectangle(table, columns, body, options)
    order = len(body)
    has_extra_column = any(len(row.cells) > order for row in (top, *body))
    named_rows = has_extra_column and (header or not could_be_entry(top.cells[0]))
    if header:
        draft = _named_by_header(top, order)
    elif named_rows:
        draft = Draft(top.line)
        for line, cells in body:
            draft.declare(line, cells[0])
    else:
        draft = Draft.numbered(top.line, order)
    vertices = _row_vertices(draft, body) if named_rows else range(order)
    entries = _entries(table, body, named_rows, order, f"the matrix has {order} rows", options)
    _add_arcs(draft, {(vertices[row], column) for row, column in entries}, directed=options.directed)
    return draft


def _overlapping_columns(top: Row, body: Sequence[Row]) -> list[str]:
    """Return the columns' names, if they share some names with the rows but are not the same names.

    Otherwise the list is empty. Numbers do not count, since rows and columns may be numbered separately.
    """
    rows = [row.cells[0] for row in body]
    has_corner = len(top.cells) >= max(len(row.cells) for row in body) and top.cells[0] not in rows
    columns = top.cells[1:] if has_corner else top.cells
    shared = set(rows).intersection(columns)
    if all(map(could_be_entry, shared)) or set(rows) == set(columns):
        return []
    # If the shared names all lie on the diagonal of a square, the others are more likely spelled in two ways.
    if len(rows) == len(columns) and sum(map(eq, rows, columns)) == len(shared):
        return []
    return columns


def _read_rectangle(table: Table, columns: Sequence[str], body: Sequence[Row], options: ReadOptions) -> Draft:
    """Read a matrix in which a vertex may have only a row or only a column, as in a food web."""
    top_line = table.lines[0]
    rows = [row.cells[0] for row in body]
    _require_distinct([(top_line, name) for name in columns], "column")
    _require_distinct([(row.line, row.cells[0]) for row in body], "row")
    draft = Draft(top_line)
    vertex_of_column = [draft.vertex(top_line, name) for name in columns]
    vertex_of_row = [draft.vertex(row.line, row.cells[0]) for row in body]
    shared = set(rows).intersection(columns)
    unmatched = [name for name in draft.index if name not in shared]
    for name in filter(_TOTAL.fullmatch, unmatched):
        line = body[rows.index(name)].line if name in rows else top_line
        raise Fault(line, f"{quote(name)} may hold totals; delete it, or give it both a row and a column")
    entries = _entries(table, body, True, len(columns), f"the header names {len(columns)} columns", options)
    arcs = {(vertex_of_row[row], vertex_of_column[column]) for row, column in entries}
    if rows == columns[: len(rows)]:
        square = {(u, v) for u, v in arcs if u != v and v < len(rows)}
        if square and all((v, u) in square for u, v in square):
            raise Fault(
                body[-1].line,
                f"the matrix is symmetric, but lacks the row {quote(unmatched[0])}; is the file cut off?",
            )
    shown = ", ".join(map(quote, unmatched[:_MOST_SHOWN_NAMES]))
    draft.notes.append(
        f"{counted(len(unmatched), 'vertex')} with only a row or only a column, such as {shown}"
    )
    _add_arcs(draft, arcs, directed=options.directed)
    return draft


def _require_distinct(names: Sequence[tuple[int, str]], what: str) -> None:
    """Refuse blank and repeated names of rows or columns. Each name comes with its line."""
    seen = set()
    for line, name in names:
        if not name:
            raise Fault(line, f"a {what} has no name")
        if name in seen:
            raise Fault(line, f"two {what}s are called {quote(name)}")
        seen.add(name)


def _named_by_header(top: Row, order: int) -> Draft:
    """Declare the vertices that the header names. It may have one more cell, above the rows' names."""
    if not order <= len(top.cells) <= order + 1:
        raise Fault(
            top.line,
            f"there are {sum(map(bool, top.cells))} names for {order} rows; is the file cut off? "
            "If rows and columns are different things, use --bipartite",
        )
    draft = Draft(top.line)
    for name in top.cells[-order:]:
        draft.declare(top.line, name)
    return draft


def _add_arcs(draft: Draft, arcs: set[tuple[int, int]], *, directed: bool) -> None:
    """Add the arcs to the draft. Without `directed`, two opposite arcs become one edge."""
    if directed:
        draft.ends.extend(chain.from_iterable(sorted(arcs)))
        draft.note_if_triangular()
    else:
        draft.directed = any((v, u) not in arcs for u, v in arcs)
        edges = ((u, v) for u, v in sorted(arcs) if u <= v or (v, u) not in arcs)
        draft.ends.extend(chain.from_iterable(edges))


def _has_header(table: Table, options: ReadOptions) -> bool:
    if options.header is not None:
        return options.header
    top = table.row(0)
    if not all(could_be_entry(cell) for cell in top.cells[1:]):
        return True
    if options.bipartite:
        return not is_number(top.cells[0]) or _ends_in_column_numbers(top.cells)
    side = [row.cells[0] for row in table.rows(1)]
    labelled = len(side) > 2 and top.cells[-len(side) :] == side and len(set(side)) == len(side)
    if len(top.cells) == len(table) + 1 and not could_be_entry(top.cells[0]):
        return False  # only the rows have names
    numbered = len(table) == len(top.cells) + 1 and all(top.cells)
    if numbered or (_is_name(top.cells[0]) and all(top.cells[1:]) and all(side)):
        return True
    if labelled:
        raise Question(
            top.line, "the first row could be names or entries", [Choice(header=True), Choice(header=False)]
        )
    return False


def _ends_in_column_numbers(cells: list[str]) -> bool:
    """Whether the last three cells count the columns from 0 or 1, perhaps after a corner cell."""
    if len(cells) < 3:
        return False
    stops = (len(cells) - 1, len(cells), len(cells) + 1)
    return any(cells[-3:] == list(map(str, range(stop - 3, stop))) for stop in stops)


def _row_vertices(draft: Draft, body: Sequence[Row]) -> Sequence[int]:
    """Return the vertex of each row, by matching the rows' names with the columns' names."""
    labels = [row.cells[0] for row in body]
    if set(labels) == draft.index.keys():
        return [draft.index[label] for label in labels]
    # R numbers the rows of a matrix without names, and puts V or X before its columns' numbers and names.
    numbered = any(labels == list(map(str, range(first, first + len(body)))) for first in (0, 1))
    only_numbered = numbered and draft.index.keys().isdisjoint(labels)
    for row, name in zip(body, draft.index, strict=True):
        mangled = re.sub(r"\W", ".", row.cells[0])
        if name not in (mangled, f"V{mangled}", f"X{mangled}") and not only_numbered:
            raise Fault(
                row.line,
                f"the row {quote(row.cells[0])} has no column of its name; "
                "if rows and columns are different things, use --bipartite",
            )
    draft.notes.append("the rows have other names than the columns, and were taken in the same order")
    return range(len(body))


def _read_two_sides(table: Table, top: Row | None, body: Sequence[Row], options: ReadOptions) -> Draft:
    """Read a biadjacency matrix, whose rows and columns are different vertices. `top` is its header."""
    width = max(len(row.cells) for row in (*body, top or body[0]))
    named_rows = any(row.cells[0] and _is_name(row.cells[0]) for row in body)
    named_rows |= top is not None and (not top.cells[0] or len(top.cells) < width)
    count = width - 1 if named_rows else width
    if top is not None and len(top.cells) < count:
        raise Fault(top.line, f"there are {len(top.cells)} names for {count} columns")
    rows = [row.cells[0] for row in body] if named_rows else [str(i) for i in range(1, len(body) + 1)]
    columns = top.cells[len(top.cells) - count :] if top else [str(i) for i in range(1, count + 1)]
    draft = Draft(table.lines[0])
    if shared := [name for name in set(rows).intersection(columns) if not could_be_entry(name)]:
        draft.notes.append(
            f"made two vertices of each name that has a row and a column, such as {quote(min(shared))} "
            "(without --bipartite they are one)"
        )
    if not (named_rows and top and set(rows).isdisjoint(columns)):
        rows = [f"row {name}" for name in rows]
        columns = [f"column {name}" for name in columns]
    for row, name in zip(body, rows, strict=True):
        draft.declare(row.line, name)
    for name in columns:
        draft.declare(table.lines[0], name)
    for row_number, column in _entries(table, body, named_rows, count, f"others have {count}", options):
        draft.ends.extend((row_number, len(rows) + column))
    return draft


def _entries(
    table: Table, body: Sequence[Row], named_rows: bool, count: int, expected: str, options: ReadOptions
) -> list[tuple[int, int]]:
    """Return the row and column of each entry that is an edge. Each row must have `count` entries."""
    found = []
    missing = options.missing_words
    start = 1 if named_rows else 0
    # A spreadsheet does not store the blanks at the end of a row, so its rows may be short.
    may_be_short = table.separator is None
    for place, ((line, cells), written) in enumerate(zip(body, table.cells[-len(body) :], strict=True)):
        if len(cells) - start > count or (len(written) - start < count and not may_be_short):
            cause = f"the row has {len(cells) - start} entries, but {expected}"
            is_rectangle = len({len(row) for row in table.cells[-len(body) :]}) == 1
            if is_rectangle and not options.bipartite:
                cause += " (or use --bipartite)"
            raise Fault(line, cause)
        for column, cell in enumerate(cells[start:]):
            cell = "" if cell in missing else _TRUTH.get(cell.lower(), cell)
            if cell and not is_number(cell):
                no_edge = Choice("no edge", missing=joined_words([*missing, cell]))
                cause = f"the entry {quote(cell)} is not a number; write 0 or nothing for no edge"
                raise Question(line, cause, [no_edge] if cell.lower() in _MISSING else [])
            if cell and not is_zero(cell):
                found.append((place, column))
    return found
