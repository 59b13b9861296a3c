"""Find where the edges of a table start, and what its columns are called.

A first row is a header if it has names such as source and target, or differs in kind from the rows below. It
is an edge if its names come again as vertices. If the signs conflict or are missing, the user is asked.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.options import SPACE
from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables.cells import EVIDENCE_ROWS, MOST_TITLE_ROWS, Row, Table
from pathwidth._inputs.tables.columns import WORDS_FOR_NOTHING
from pathwidth._inputs.tables.names import Naming, is_ordinary_title, named_pairs, plainly_named

# Whether a column holds numbers is judged by this many rows.
_SAMPLE_ROWS = 2000
# Fewer rows than this may be spelled alike by chance.
_FEWEST_FOR_PATTERN = 4
# This many rows show whether the vertices themselves have names such as "user 7".
_FEW_ROWS = 20


class Header(NamedTuple):
    data_start: int
    names: Sequence[str] = ()
    note: str | None = None


def find_header(table: Table, header: bool | None, wanted: Sequence[str]) -> Header:
    """Find the header. `header` is the user's choice, if any, and `wanted` are the names in --columns."""
    top = list(table.rows(0, MOST_TITLE_ROWS + 1))
    if counts := _header_of_counts(table, top, header):
        return counts
    if header is False:
        return Header(0)
    for place, row in enumerate(top):
        if wanted and {name.lower() for name in wanted} <= {cell.lower() for cell in row.cells}:
            return _header_at(top, place)
    for place, row in enumerate(top):
        if plainly_named(row.cells):
            if header is None:
                _require_certain_header(table, top, place)
            return _header_at(top, place)
        if _is_numeric(row):
            break
    if header:
        return _header_at(top, _first_wide_row(top))
    found = _infer(table, top)
    return found if found.data_start else found._replace(names=_commented_names(table))


def _require_certain_header(table: Table, top: list[Row], place: int) -> None:
    """Refuse a row with names such as source and target if it may still be an edge."""
    row = top[place]
    pairs = list(named_pairs(row.cells))
    ends = [row.cells[end] for pair in pairs for end in pair]
    if _names_recur(table, place, ends, pairs[0]):
        raise _ambiguous(row, "reads like a header, but has names that come again as vertices")
    if place > 1 and len(top[place - 1].cells) == len(row.cells):
        raise _ambiguous(row, "reads like a header, but comes after other rows")


def _header_at(top: list[Row], place: int) -> Header:
    return Header(place + 1, top[place].cells, f"took line {top[0].line} for a title" if place else None)


def _header_of_counts(table: Table, top: list[Row], header: bool | None) -> Header | None:
    """Recognise the number of vertices on a line of its own, perhaps followed by the number of edges."""
    lone = [len(row.cells) == 1 and row.cells[0].isdecimal() for row in top[:3]]
    if header is False or not lone[0] or all(lone):
        return None
    start = lone.index(False)
    if not header and top[start - 1].cells[0] != str(len(table) - start):
        raise Question(
            top[0].line, f"{top[0]} could be a count or a broken edge", [Choice("a count", header=True)]
        )
    lines = " and ".join(str(row.line) for row in top[:start])
    return Header(start, note=f"took line {lines} for counts, so vertices without edges are left out")


def _commented_names(table: Table) -> Sequence[str]:
    """Return the names in the last comment above the table, where SNAP and numpy put the header."""
    above = [content for line, content in table.comments if line < table.lines[0]]
    text = above[-1].lstrip("#%/") if above else ""
    mark = table.separator if table.separator != SPACE and (table.separator or SPACE) in text else None
    names = [name.strip() for name in text.strip().split(mark)]
    return names if len(names) == len(table.row(0).cells) and named_pairs(names) else ()


def _infer(table: Table, top: list[Row]) -> Header:
    """Decide by the rows below whether the first row is a header, when its names do not tell."""
    first = top[0]
    body = [row.cells for row in table.rows(1, _SAMPLE_ROWS)]
    taken = Header(1, first.cells, f"took line {first.line} for a header (--no-header reads it as an edge)")
    if not body:
        return Header(0)
    if _lacks_name_of_index(table, first, body):
        return Header(1, first.cells)
    if len(first.cells) > 1 and first.cells == list(map(str, range(len(first.cells)))):
        return _numbered_by_pandas(table, first, body, taken)
    if _is_numeric(first):
        if _could_be_counts(table, first):
            raise _ambiguous(first, "could be an edge, or the numbers of vertices and edges")
        return Header(0)
    if above_numbers := _words_above_numbers(table, top):
        return above_numbers
    if len(first.cells) < 2:
        return _below_titles(table, top, body)
    return taken if _is_header_of_words(table, 0, body) else Header(0)


def _below_titles(table: Table, top: list[Row], body: list[list[str]]) -> Header:
    """Decide when the first row has one cell: it is a title above a header, or a vertex without an edge."""
    place = _first_wide_row(top)
    row = top[place]
    is_vertex = _names_recur(table, 0, top[0].cells, range(len(row.cells)))
    if place == 0 or is_vertex or _is_numeric(row) or not body[place:]:
        return Header(0)
    return _header_at(top, place) if _is_header_of_words(table, place, body[place:]) else Header(0)


def _first_wide_row(top: list[Row]) -> int:
    """Return the place of the first row that has several cells, or 0 if there is none."""
    return next((place for place, row in enumerate(top) if len(row.cells) > 1), 0)


def _lacks_name_of_index(table: Table, first: Row, body: list[list[str]]) -> bool:
    """Above the row names, pandas leaves the header's cell empty, and R, which quotes, leaves it out."""
    if len(first.cells) > 2 and not first.cells[0] and all(cells[0] for cells in body):
        return True
    one_short = all(len(cells) == len(first.cells) + 1 for cells in body)
    return table.quoted_start and not _is_numeric(first) and one_short


def _is_header_of_words(table: Table, place: int, body: list[list[str]]) -> bool:
    """Decide for a row that does not start with two numbers, or ask. `body` holds the rows below it."""
    first = table.row(place)
    numeric = [i for i in range(len(first.cells)) if _holds_numbers(body, i)]
    words_above_numbers = any(not is_number(first.cells[i]) for i in numeric)
    # A year may title a column, but it may as well be the weight of the first edge.
    numbers_above_numbers = any(is_number(first.cells[i]) for i in numeric)
    titles = [cell for cell in first.cells if not is_number(cell)] if numbers_above_numbers else first.cells
    columns = [i for i, cell in enumerate(first.cells) if cell in titles]
    if _names_recur(table, place, titles, columns):
        if words_above_numbers and not numbers_above_numbers:
            raise _ambiguous(first, "could be a header, but has names that come again")
        return False
    if _has_ordinary_titles(titles, body) or _names_ends(first, body):
        return True
    if not numbers_above_numbers:
        if words_above_numbers or _looks_different(first, body):
            return True
    elif not words_above_numbers and not _is_unlike_every_row(first, body):
        return False
    raise _ambiguous(first, "could be a header or an edge, since none of its names comes again")


def _holds_numbers(body: list[list[str]], place: int) -> bool:
    """Whether a column has numbers, and otherwise only gaps."""
    cells = {cell for cells in body for cell in cells[place : place + 1]} - WORDS_FOR_NOTHING - {""}
    return bool(cells) and all(map(is_number, cells))


def _has_ordinary_titles(titles: Sequence[str], body: list[list[str]]) -> bool:
    """Whether most of the titles are words that headers use, and the cells below them are not."""
    ordinary = sum(map(is_ordinary_title, titles))
    below = {cell for cells in body[:_FEW_ROWS] for cell in cells[:2]}
    return ordinary >= max(len(titles) / 2, 2) and 2 * sum(map(is_ordinary_title, below)) < len(below)


def _is_unlike_every_row(first: Row, body: list[list[str]]) -> bool:
    """Whether the first two cells are spelled like no cell below them."""
    patterns = {_pattern(cell) for cells in body for cell in cells[:2]}
    return len(body) >= _FEWEST_FOR_PATTERN and patterns.isdisjoint(map(_pattern, first.cells[:2]))


def _numbered_by_pandas(table: Table, first: Row, body: list[list[str]], taken: Header) -> Header:
    """Decide on a first row 0, 1, 2: pandas writes it for unnamed columns, but it is also a common edge."""
    columns = [[cell for cells in body for cell in cells[i : i + 1]] for i in range(len(first.cells))]
    unlike = [cells for cells in columns if cells and not any(map(str.isdigit, cells))]
    wordy = [cells for cells in unlike if not is_number(cells[0])]
    if len(wordy) >= 2 or (wordy and (len(columns) > 2 or not _names_recur(table, 0, first.cells, (0, 1)))):
        return taken._replace(names=())
    if len(first.cells) > 3 or (unlike and len(body) >= _FEWEST_FOR_PATTERN and table.separator != SPACE):
        raise _ambiguous(first, "could be an edge, or the numbers of the columns")
    if table.separator == "," and first.cells[:2] not in (cells[:2] for cells in body):
        return Header(
            0, note=f"read line {first.line} as an edge (--header skips it, if it numbers the columns)"
        )
    return Header(0)


def _words_above_numbers(table: Table, top: list[Row]) -> Header | None:
    """Take the leading rows of words for a header, if every row below them starts with a number."""
    start = next((place for place, row in enumerate(top) if _is_numeric(row)), 0)
    above = top[:start]
    if not above or any(is_number(cell) for row in above if len(row.cells) <= 3 for cell in row.cells[:2]):
        return None
    if not all(is_number(cells[0].strip()) for cells in table.cells[start:]):
        return None
    for place, row in enumerate(above):
        if len(row.cells) == len(table.row(-1).cells) and _names_recur(table, place, row.cells[:2], (0, 1)):
            raise _ambiguous(row, "could be a header, but has names that come again")
    lines = f"line {top[0].line}" if start == 1 else f"lines {top[0].line} to {above[-1].line}"
    names = above[-1].cells if len(above[-1].cells) == len(top[start].cells) else ()
    return Header(start, names, f"took {lines} for a header (--no-header reads edges there)")


def _names_ends(first: Row, body: list[list[str]]) -> bool:
    """Whether the row has names such as u and v, or person1 and person2, and the vertices do not."""
    pairs = named_pairs(first.cells)
    stems = {re.sub(r"[0-9]++", "", cell).lower() for cells in body for cell in cells}
    for (source, _), naming in pairs.items():
        name = first.cells[source]
        if len(name) == 1:
            return all(len(stem) != 1 for stem in stems)
        if naming < Naming.LOOSE or (name[-1].isdigit() and name[:-1].lower() not in stems and len(name) > 3):
            return True
    return False


def _looks_different(first: Row, body: list[list[str]]) -> bool:
    """Whether in two columns all cells but the first follow one pattern, such as n17 or Ann Lee."""
    differing = 0
    for place, name in enumerate(first.cells):
        patterns = {_pattern(cell) for cells in body for cell in cells[place : place + 1]}
        differing += len(patterns) == 1 and _pattern(name) not in patterns
    return differing >= 2 and len(body) >= _FEWEST_FOR_PATTERN


def _pattern(cell: str) -> str:
    """Reduce each run of digits, small letters or capitals to one character: "Ann17" gives "Aa0"."""
    return re.sub("[0-9]++", "0", re.sub("[a-z]++", "a", re.sub("[A-Z]++", "A", cell)))


def _is_numeric(row: Row) -> bool:
    """Whether the row starts with two numbers, or with a number and a gap."""
    if len(row.cells) < 2 or not is_number(row.cells[0]):
        return False
    return is_number(row.cells[1]) or not row.cells[1] or row.cells[1] in WORDS_FOR_NOTHING


def _could_be_counts(table: Table, first: Row) -> bool:
    """Whether the first row could be "VERTICES EDGES" or "VERTICES VERTICES EDGES" for the rest."""
    if str(len(table) - 1) not in first.cells[1:3] or not first.cells[0].isdecimal():
        return False
    if len(first.cells) > 2 and first.cells[0] != first.cells[1]:
        return False
    order = first.cells[0]
    # Numbers are compared by length and then as text, which is safe for any cell.
    return all((len(cell), cell) <= (len(order), order) for row in table.rows(1) for cell in row.cells[:2])


def _names_recur(table: Table, place: int, names: Sequence[str], columns: Sequence[int]) -> bool:
    """Whether one of the names is in one of these columns further down."""
    sought = set(names) - {""}
    places = set(columns)
    return any(
        cell.strip() in sought and i in places
        for cells in table.cells[place + 1 : EVIDENCE_ROWS]
        for i, cell in enumerate(cells)
    )


def _ambiguous(row: Row, why: str) -> Question:
    return Question(row.line, f"{row} {why}", [Choice(header=True), Choice(header=False)])
