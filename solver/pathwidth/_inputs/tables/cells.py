"""Split text into a `Table` of cells, respecting quotes, and drop the rows that are not data."""

import csv
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from operator import itemgetter
from typing import NamedTuple

from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.options import SPACE
from pathwidth._inputs.tables.names import plainly_named
from pathwidth._words import counted

MOST_TITLE_ROWS = 4
"""At most this many rows above a header are skipped as titles."""
EVIDENCE_ROWS = 200_000
"""How to read a table is inferred from at most this many rows, to save time."""
COMMENT = re.compile(r"\s*+(?:[#%]++|//)(?:\s|$)")
# An inline comment, or the attributes that networkx writes after an edge.
TRAILER = re.compile(r"\s(?:#\s|\{(?:\}\s*+$|['\"]))")
_NO_ROW = re.compile(rf"[\s;,]*+$|{COMMENT.pattern}")
_RULER = re.compile(r"(?=.*--)[-+=:|\s]++|\([0-9]++ rows?(?: affected)?\)")
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S++)')
_ZERO_ATTRIBUTE = re.compile(r"""['"]weight['"]: *+(?:np\.\w++\()?-?0++(?:\.0*+)?\)?[,}]""")


class Row(NamedTuple):
    line: int
    cells: list[str]

    def __str__(self) -> str:
        return quote(" ".join(self.cells))


@dataclass(slots=True)
class Table:
    separator: str | None
    """None for a spreadsheet."""
    lines: list[int] = field(default_factory=list)
    cells: list[list[str]] = field(default_factory=list)
    """The cells of the row at each of those lines, with any spaces around them."""
    comments: list[tuple[int, str]] = field(default_factory=list)
    zero_lines: set[int] = field(default_factory=set)
    """The lines whose networkx attributes give a weight of zero."""
    notes: list[str] = field(default_factory=list)
    quoted_start: bool = False
    """The first row begins with a quote."""
    unreadable: dict[tuple[int, int], str] = field(default_factory=dict)
    """Why a spreadsheet's cell has no value, by its line and its column from 0."""

    def __len__(self) -> int:
        return len(self.cells)

    def row(self, place: int) -> Row:
        """Return a row with its cells stripped, and without empty cells at its end."""
        cells = [cell.strip() for cell in self.cells[place]]
        while cells and not cells[-1]:
            cells.pop()
        return Row(self.lines[place], cells)

    def rows(self, start: int = 0, stop: int | None = None) -> Iterator[Row]:
        return map(self.row, range(len(self))[start:stop])

    def keep(self, places: Iterable[int]) -> None:
        """Drop all rows but those at these indices."""
        kept = list(places)
        self.lines = [self.lines[i] for i in kept]
        self.cells = [self.cells[i] for i in kept]

    def excuse(self, missing: Collection[str]) -> None:
        """Accept the errors that the user declared to stand for nothing, such as a failed lookup's #N/A."""
        if missing and self.unreadable:
            cells = dict(zip(self.lines, self.cells, strict=True))
            for line, place in list(self.unreadable):
                if line in cells and cells[line][place] in missing:
                    del self.unreadable[line, place]

    def require_readable(self, places: Collection[int] | None = None) -> None:
        """Refuse a cell that has no value in the columns at these places, or by default in any column."""
        if not self.unreadable:
            return
        kept = set(self.lines)
        for (line, place), cause in sorted(self.unreadable.items()):
            if line in kept and (places is None or place in places):
                raise Fault(line, cause)


def split_text(text: str, separator: str, first_line: int = 1) -> Table:
    table = Table(separator)
    lines = enumerate(text.split("\n"), first_line)
    if separator != SPACE and '"' in text:
        _split_quoted(table, lines, separator, padded=bool(re.search(rf'{re.escape(separator)} ++"', text)))
    else:
        # `str.split` is much faster than `_words`, and does the same unless there are quotes or trailers.
        plain = separator != SPACE or not re.search(r'["#{;,]', text)
        mark = None if separator == SPACE else separator
        for line, content in lines:
            if not _NO_ROW.match(content):
                table.lines.append(line)
                table.cells.append(content.split(mark) if plain else _words(table, line, content))
            elif COMMENT.match(content):
                table.comments.append((line, content.strip()))
    # Blank rows are rare, so the first cells are tested before whole rows are.
    all_start_filled = all(table.cells) and all(map(str.strip, map(itemgetter(0), table.cells)))
    if not all_start_filled:
        table.keep(i for i, cells in enumerate(table.cells) if "".join(cells).strip())
    if table.lines:
        skipped = table.lines[0] - first_line
        first_row = text.split("\n", skipped + 1)[skipped]
        table.quoted_start = first_row.lstrip().startswith('"')
    return table


def from_sheet(rows: Iterable[tuple[int, list[str]]], unreadable: dict[tuple[int, int], str]) -> Table:
    """Make a table of a spreadsheet's rows. None of them is taken for a comment."""
    table = Table(None, unreadable=unreadable)
    for line, cells in rows:
        if "".join(cells).strip():
            table.lines.append(line)
            table.cells.append(cells)
    return table


def _split_quoted(table: Table, lines: Iterator[tuple[int, str]], separator: str, *, padded: bool) -> None:
    """Fill the table with Python's CSV reader. `padded` says that spaces precede some opening quotes."""
    # The strict reader wants nothing between a closing quote and the separator.
    padding = re.compile(rf'(?<=") ++(?={re.escape(separator)}|$)')

    def feed() -> Iterator[str]:
        for line, content in lines:
            if len(table.lines) == len(table.cells):  # not inside a quoted cell
                if _NO_ROW.match(content):
                    if COMMENT.match(content):
                        table.comments.append((line, content.strip()))
                    continue
                table.lines.append(line)
                content = content.lstrip(" ") if content.lstrip(" ").startswith('"') else content
            yield padding.sub("", content) + "\n" if '" ' in content else content + "\n"

    try:
        for cells in csv.reader(feed(), delimiter=separator, skipinitialspace=padded, strict=True):
            table.cells.append(cells)
    except csv.Error as error:
        raise Fault(table.lines[-1], f"malformed CSV: {error}; is a quote left open?") from None


def _words(table: Table, line: int, content: str) -> list[str]:
    """Split a line at white space outside quotes, without its trailing comment or attributes."""
    if ("#" in content or "{" in content) and (trailer := _trailer_start(content)) is not None:
        if _ZERO_ATTRIBUTE.search(content, trailer):
            table.zero_lines.add(line)
        content = content[:trailer]
    content = content.rstrip().rstrip(";,")
    if '"' not in content:
        return content.split()
    words = []
    for quoted, plain in _WORD.findall(content):
        if plain.startswith('"'):
            raise Fault(line, f"a quote is left open in {quote(content)}")
        words.append(plain or quoted.replace('""', '"'))
    return words


def _trailer_start(content: str) -> int | None:
    """Return the offset of a trailing comment or of networkx's attributes, outside all quotes."""
    quotes = 0
    counted_to = 0
    for found in TRAILER.finditer(content):
        quotes += content.count('"', counted_to, found.start())
        counted_to = found.start()
        if quotes % 2 == 0:
            return found.start()
    return None


def drop_decoration(table: Table) -> None:
    """Drop the rulers and row counts that databases and Markdown print, and repeats of the header."""
    near_ends = {*range(len(table))[:MOST_TITLE_ROWS], *range(len(table))[-2:]}
    dropped = {i for i in near_ends if _RULER.fullmatch(" ".join(table.row(i).cells).strip())}
    if table and plainly_named(table.row(0).cells) and table.cells.count(table.cells[0]) > 1:
        dropped.update(i for i, cells in enumerate(table.cells) if i and cells == table.cells[0])
    if dropped:
        table.notes.append(
            f"skipped {counted(len(dropped), 'row')} of rulers, counts or repeated headers, "
            f"from line {table.lines[min(dropped)]}"
        )
        table.keep(i for i in range(len(table)) if i not in dropped)


def drop_unspaced_comments(table: Table) -> None:
    """Drop comments that have no space after their mark, such as "#tag other".

    Such a row may also be an edge of a vertex "#tag". It is a comment if the other rows start with numbers,
    or if its length differs from theirs.
    """
    first_column = "".join(map(itemgetter(0), table.cells))
    if table.separator is None or not ("#" in first_column or "%" in first_column):
        return
    marked = {i for i, cells in enumerate(table.cells) if cells[0].lstrip()[:1] in ("#", "%")}
    plain = [i for i in range(len(table)) if i not in marked]
    model = table.row(plain[-1] if plain else -1).cells
    # The first plain row may be a header.
    among_numbers = all(is_number(table.cells[i][0].strip()) for i in plain[1:] or plain or marked)
    if among_numbers or table.separator == SPACE:
        for line, cells in map(table.row, sorted(marked - {0})):
            if len(cells) == len(model) > 1 and is_number(cells[1]) == is_number(model[1]):
                raise Fault(
                    line, f"is {quote(cells[0])} a vertex? If it starts a comment, add a space after the mark"
                )
    width = len(table.row(-1).cells)
    comments = {i for i in marked if among_numbers or len(table.row(i).cells) != width}
    table.comments += [(table.lines[i], table.separator.join(table.cells[i])) for i in comments]
    table.comments.sort()
    table.keep(i for i in range(len(table)) if i not in comments)
