"""Matrix Market: an edge for each stored entry, between the vertices of its row and its column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import (
    MOST_VERTICES,
    Fault,
    edge_count,
    numbered_vertex,
    quote,
    require_count,
    require_within,
    vertex_count,
)
from pathwidth._inputs.files.made_names import MadeNames
from pathwidth._inputs.numbers import is_number, is_zero
from pathwidth._inputs.text import fields, numbered_lines

_BANNER = re.compile(r"^[ \t\"]*+%++[ \t]*+MatrixMarket\b(.*)", re.IGNORECASE | re.MULTILINE)
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")
_NOT_FINITE = re.compile(r"[-+]?(?:inf(?:inity)?|nan(?:\(\w*\))?)", re.IGNORECASE)
_FORTRAN_EXPONENT = str.maketrans("dD", "ee")
_Rows = Iterator[tuple[int, str]]
_Entries = Iterator[tuple[int, int, bool]]
"""The row and the column from 0, and whether the value is zero."""


@dataclass(frozen=True, slots=True)
class _Banner:
    line: int
    dense: bool
    field: str
    symmetry: str


def read_matrix_market(text: str, *, bipartite: bool = False, directed: bool = False) -> Draft:
    """Read a matrix. With `bipartite`, its rows and its columns are different vertices."""
    banner = _banner(text)
    if directed:
        _require_known_symmetry(banner)
    draft = _read_with_size_fallback(text, banner, bipartite=bipartite)
    if directed and draft.directed:
        draft.note_if_triangular()
    return draft


def _require_known_symmetry(banner: _Banner) -> None:
    if banner.symmetry not in _SYMMETRIES:
        raise Fault(banner.line, f"the symmetry {quote(banner.symmetry)} is none of {', '.join(_SYMMETRIES)}")


def _read_with_size_fallback(text: str, banner: _Banner, *, bipartite: bool) -> Draft:
    """Read the matrix as specified. If that fails, try again with a size that a comment gives."""
    try:
        return _read(banner, _rows(text, banner), bipartite=bipartite)
    except Fault:
        size = _commented_size(text, banner)
        if size is None:
            raise
    draft = _read(banner, chain([size], _rows(text, banner)), bipartite=bipartite)
    draft.notes.append(f"took the size of the matrix from the comment in line {size[0]}")
    return draft


def _banner(text: str) -> _Banner:
    banner = _BANNER.search(text)
    if banner is None:
        raise Fault(
            1, "the '%%MatrixMarket' line is missing; if this is a list of edges, use --format edgelist"
        )
    line = 1 + text.count("\n", 0, banner.start())
    match fields(banner[1].lower()):
        case ["matrix", "coordinate" | "array" as storage, field, symmetry, *_]:
            return _Banner(line, storage == "array", field, symmetry)
        case _:
            raise Fault(line, f"expected 'matrix coordinate FIELD SYMMETRY', not {quote(banner[1])}")


def _rows(text: str, banner: _Banner) -> _Rows:
    for line, content in numbered_lines(text):
        data = content.partition("%")[0]
        if line > banner.line and (data[:1].isdigit() or fields(data)):
            yield line, data


def _commented_size(text: str, banner: _Banner) -> tuple[int, str] | None:
    """Find a size line that is commented out, as in the Network Repository's files, with its number.

    Return None if the first line of data could be the size itself.
    """
    rows = _rows(text, banner)
    first_line, content = next(rows, (0, ""))
    first = fields(content)
    size = None
    for line, content in numbered_lines(text):
        if line >= first_line:
            break
        words = fields(content.replace("%", " "))
        if line > banner.line and len(words) == 3 and all(map(str.isdigit, words)):
            size = line, " ".join(words)
    if size is None or banner.dense or size[1].split() == first:
        return None
    if len(first) == 3:
        # It could be a size or an entry. Only the count of the lines below can tell.
        below = sum(1 for _ in rows)
        if size[1].split()[2] != str(below + 1) or banner.field == "pattern":
            return None
    return size


def _read(banner: _Banner, rows: _Rows, *, bipartite: bool) -> Draft:
    line, content = next(rows, (banner.line, ""))
    header = fields(content)
    if len(header) != (2 if banner.dense else 3):
        raise Fault(line, "expected the size of the matrix; is the file cut off?")
    height = vertex_count(line, header[0])
    width = vertex_count(line, header[1])
    general = banner.symmetry == "general"
    shape = f"a matrix of {height} rows and {width} columns"
    if height != width and not general:
        raise Fault(line, f"{shape} is not square, so it cannot be {quote(banner.symmetry)}")
    if height != width and not bipartite:
        raise Fault(line, f"{shape} is not square; with --bipartite, rows and columns are different vertices")
    if bipartite or banner.dense:
        _require_known_symmetry(banner)

    if bipartite:
        require_within(line, height + width, MOST_VERTICES, "vertices")
        draft = Draft(line, MadeNames((), {"row": height, "column": width}))
    else:
        draft = Draft.numbered(line, height)
        draft.directed = general
        draft.undirected = not general
    if banner.dense:
        entries = _dense_entries(banner, rows, line, height, width)
    else:
        entries = _stored_entries(banner, rows, line, height, width, edge_count(line, header[2]))
    first_column = height if bipartite else 0
    # A symmetric matrix stores one triangle. Between rows and columns, the other is different edges.
    mirrored = bipartite and not general
    for row, column, zero in entries:
        for u, v in ((row, column), (column, row)) if mirrored and row != column else ((row, column),):
            draft.ends.extend((u, first_column + v))
            if zero:
                draft.mark_zero()
    return draft


def _stored_entries(
    banner: _Banner, rows: _Rows, header_line: int, height: int, width: int, size: int
) -> _Entries:
    valued = banner.field != "pattern"
    least_words = 3 if valued else 2
    count = 0
    for line, content in rows:
        words = fields(content)
        if len(words) < least_words:
            raise Fault(line, f"the entry {quote(content)} is incomplete")
        count += 1
        # Every part counts, be it an imaginary one or what follows a decimal comma.
        zero = valued and words[2][0] in "0+-." and all(is_zero(_decimal(part)) for part in words[2:])
        yield numbered_vertex(line, words[0], height), numbered_vertex(line, words[1], width), zero
    require_count(header_line, size, count, "entries")


def _dense_entries(banner: _Banner, rows: _Rows, header_line: int, height: int, width: int) -> _Entries:
    """Every value is stored, column by column, so here only those other than zero are edges."""
    most_parts = 2 if banner.field == "complex" else 1
    # A column starts this far below the diagonal. In a general matrix it starts at the top.
    below = {"general": -width, "skew-symmetric": 1}.get(banner.symmetry, 0)
    columns = range(width if height else 0)
    cells = ((row, column) for column in columns for row in range(max(column + below, 0), height))
    for line, content in rows:
        cell = next(cells, None)
        parts = content.replace(";", " ").split()
        if cell is None or len(parts) > most_parts or not all(map(_is_value, parts)):
            raise Fault(line, f"{quote(content)} is not a value of the matrix")
        if not all(is_zero(_decimal(part)) for part in parts):
            yield *cell, False
    if next(cells, None) is not None:
        raise Fault(header_line, "there are fewer values than the header announces; is the file cut off?")


def _decimal(word: str) -> str:
    return word.translate(_FORTRAN_EXPONENT)


def _is_value(word: str) -> bool:
    return is_number(_decimal(word)) or _NOT_FINITE.fullmatch(word) is not None
