"""Text as rows of cells. Quotes are respected, and a comment can start only where a row does."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from operator import itemgetter
from typing import NamedTuple

from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.options import SPACE
from pathwidth._inputs.tables.names import plainly_named
from pathwidth._words import counted

MOST_TITLE_ROWS = 4
EVIDENCE_ROWS = 200_000
"""A longer table's reading is chosen by its first rows."""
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
    """For each of those lines, untrimmed."""
    comments: list[tuple[int, str]] = field(default_factory=list)
    zero_lines: set[int] = field(default_factory=set)
    """Those whose networkx attributes give a weight of zero."""
    notes: list[str] = field(default_factory=list)
    quoted_start: bool = False
    """The first row begins with a quote."""

    def __len__(self) -> int:
        return len(self.cells)

    def row(self, place: int) -> Row:
        """Trimmed, and without empty cells at its end."""
        cells = [cell.strip() for cell in self.cells[place]]
        while cells and not cells[-1]:
            cells.pop()
        return Row(self.lines[place], cells)

    def rows(self, start: int = 0, stop: int | None = None) -> Iterator[Row]:
        return map(self.row, range(len(self))[start:stop])

    def keep(self, places: Iterable[int]) -> None:
        kept = list(places)
        self.lines, self.cells = [self.lines[i] for i in kept], [self.cells[i] for i in kept]


def split_text(text: str, separator: str, first_line: int = 1) -> Table:
    table = Table(separator)
    lines = enumerate(text.split("\n"), first_line)
    if separator != SPACE and '"' in text:
        _split_quoted(table, lines, separator, padded=bool(re.search(rf'{re.escape(separator)} ++"', text)))
    else:
        plain = separator != SPACE or not re.search(r'["#{;,]', text)
        mark = None if separator == SPACE else separator
        for line, content in lines:
            if not _NO_ROW.match(content):
                table.lines.append(line)
                table.cells.append(content.split(mark) if plain else _words(table, line, content))
            elif COMMENT.match(content):
                table.comments.append((line, content.strip()))
    if not (all(table.cells) and all(map(str.strip, map(itemgetter(0), table.cells)))):
        table.keep(i for i, cells in enumerate(table.cells) if "".join(cells).strip())
    if table.lines:
        opening = text.split("\n", table.lines[0] - first_line + 1)[table.lines[0] - first_line]
        table.quoted_start = opening.lstrip().startswith('"')
    return table


def from_sheet(rows: Iterable[tuple[int, list[str]]]) -> Table:
    """A spreadsheet has no comments."""
    table = Table(None)
    for line, cells in rows:
        if "".join(cells).strip():
            table.lines.append(line)
            table.cells.append(cells)
    return table


def _split_quoted(table: Table, lines: Iterator[tuple[int, str]], separator: str, *, padded: bool) -> None:
    # The strict reader wants nothing between a closing quote and the separator.
    padding = re.compile(rf'(?<=") ++(?={re.escape(separator)}|$)')

    def feed() -> Iterator[str]:
        for line, content in lines:
            if len(table.lines) == len(table.cells):  # not inside a quoted cell
                if _NO_ROW.match(content):
                    table.comments += [(line, content.strip())] if COMMENT.match(content) else []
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
    if ("#" in content or "{" in content) and (trailer := _trailer(content)) is not None:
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


def _trailer(content: str) -> int | None:
    """Where it starts, outside all quotes."""
    quotes = counted_to = 0
    for found in TRAILER.finditer(content):
        quotes += content.count('"', counted_to, counted_to := found.start())
        if quotes % 2 == 0:
            return found.start()
    return None


def drop_trimmings(table: Table) -> None:
    """Rulers and row counts at the ends, as databases and Markdown print them, and repeats of a header."""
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


def drop_tight_comments(table: Table) -> None:
    """A row such as "#tag other" is a comment among numbers, and an edge in a CSV file of names."""
    first_column = "".join(map(itemgetter(0), table.cells))
    if table.separator is None or not ("#" in first_column or "%" in first_column):
        return
    marked = {i for i, cells in enumerate(table.cells) if cells[0].lstrip()[:1] in ("#", "%")}
    plain = [i for i in range(len(table)) if i not in marked]
    model = table.row((plain or [-1])[-1]).cells
    among_numbers = all(is_number(table.cells[i][0].strip()) for i in plain[1:] or plain or marked)
    for line, cells in (
        map(table.row, sorted(marked - {0})) if among_numbers or table.separator == SPACE else ()
    ):
        if len(cells) == len(model) > 1 and is_number(cells[1]) == is_number(model[1]):
            raise Fault(
                line, f"is {quote(cells[0])} a vertex? If it starts a comment, add a space after the mark"
            )
    width = len(table.row(-1).cells)
    comments = {i for i in marked if among_numbers or len(table.row(i).cells) != width}
    table.comments += [(table.lines[i], table.separator.join(table.cells[i])) for i in comments]
    table.comments.sort()
    table.keep(i for i in range(len(table)) if i not in comments)
