"""Which character separates the cells. Where several could, the one that brings edges to light does."""

import re
from collections import Counter
from itertools import combinations, islice

from pathwidth._inputs.faults import Fault
from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.options import SEPARATOR_NAMES, SPACE
from pathwidth._inputs.tables.cells import COMMENT, MOST_TITLE_ROWS, TRAILER, Table, split_text
from pathwidth._inputs.tables.columns import MOST_WEIGHED, Column, Pair
from pathwidth._inputs.tables.names import plainly_named
from pathwidth._inputs.text import numbered_lines

# In the order of preference.
_SEPARATORS = ("\t", ";", ",", "|", SPACE)
_SAMPLE_LINES, _SAMPLE_CHARACTERS = 5000, 1 << 20
# A separator is regular if this share of the rows have one width, and it stands if its best two columns are
# this good beside the best separator's.
_REGULAR, _NEARLY_AS_GOOD = 0.8, 0.75
_ANNOUNCED = re.compile(r'\s*+"?sep=(.)"?[ \t;,]*+\n', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^\s;,|])"(?:[^"]|"")*+"(?![^\s;,|])')


def read_table(text: str, separator: str | None, extension: str) -> Table:
    first_line = 1
    if announced := _ANNOUNCED.match(text):
        first_line += announced[0].count("\n")
        separator, text = separator or announced[1], text[announced.end() :]
    return split_text(text, separator or _find_separator(text, extension), first_line)


def _find_separator(text: str, extension: str) -> str:
    stop = text.find("\n", _SAMPLE_CHARACTERS) if len(text) > _SAMPLE_CHARACTERS else -1
    lines = islice(numbered_lines(text if stop < 0 else text[:stop]), _SAMPLE_LINES)
    rows = {line: content for line, content in lines if content.strip(" \t;,") and not COMMENT.match(content)}
    # Each quoted cell becomes one word, the same for the same cell.
    words: dict[str, str] = {}
    sample = _QUOTED.sub(
        lambda found: words.setdefault(found[0], _as_word(found[0], len(words))), "\n".join(rows.values())
    )
    sample = "\n".join(TRAILER.split(content, 1)[0] for content in sample.replace('"', "'").split("\n"))
    tables = {mark: table for mark in _SEPARATORS if _splits_most(table := split_text(sample, mark))}
    if len(tables) <= 1:
        return next(iter(tables), SPACE)
    standing = _standing(tables, extension)
    if len(standing) > 1:
        options = " or ".join(
            f"--separator {SEPARATOR_NAMES.get(mark, repr(mark))} for {tables[mark].row(-1).cells[:4]}"
            for mark in standing
        )
        raise Fault(next(iter(rows)), f"the rows can be split in several ways; use {options}")
    return standing[0]


def _as_word(quoted: str, number: int) -> str:
    return quoted[1:-1] if re.fullmatch(r'"[\w.-]++"', quoted) else f"quoted{number}"


def _splits_most(table: Table) -> bool:
    """Titles and bad rows are the rest."""
    split = sum(sum(map(bool, row.cells)) >= 2 for row in table.rows())
    return split > max(len(table) - min(MOST_TITLE_ROWS, len(table) // 2) - 1, 0) // 2


def _standing(tables: dict[str, Table], extension: str) -> list[str]:
    for mark, table in tables.items():
        named = any(plainly_named(row.cells) for row in table.rows(0, MOST_TITLE_ROWS + 1))
        if named and not (mark == SPACE and _is_padding(table)):
            return [mark]
    if "," in tables and any(_has_decimal_commas(table) for mark, table in tables.items() if mark != ","):
        del tables[","]
    if SPACE in tables and len(tables) > 1 and _is_padding(tables[SPACE]):
        del tables[SPACE]
    bodies = {mark: body for mark, table in tables.items() if (body := _regular_body(table))}
    if len(bodies) <= 1:
        return [next(iter(bodies or tables))]

    merits = {mark: _merit(body) for mark, body in bodies.items()}
    standing = [mark for mark in bodies if merits[mark] >= _NEARLY_AS_GOOD * max(merits.values())]
    # Tabs are hardly ever part of a name, and spaces often are.
    if "\t" in standing:
        return ["\t"]
    if len(standing) == 2 and SPACE in standing:
        other = standing[0]
        if len(bodies[other][0]) < len(bodies[SPACE][0]) or (extension == "csv" and other != "|"):
            return [other]
    return standing


def _is_padding(table: Table) -> bool:
    """White space only stands beside another separator, as in "a, b"."""
    return any(cell[0] in ";,|" or cell[-1] in ";,|" for cell in table.row(-1).cells if cell)


def _has_decimal_commas(table: Table) -> bool:
    """Its commas are all in numbers, and two columns are free of them."""
    rows = [row.cells for row in table.rows(min(MOST_TITLE_ROWS, len(table) // 2))]
    free = all(sum("," not in cell for cell in cells) >= 2 for cells in rows)
    return free and all(is_number(cell) for cells in rows for cell in cells if "," in cell)


def _regular_body(table: Table) -> list[list[str]]:
    """The rows of the usual width, if they are nearly all."""
    rows = [row.cells for row in table.rows()]
    tail = rows[min(MOST_TITLE_ROWS, len(rows) // 3) :]
    width, count = Counter(map(len, tail)).most_common(1)[0]
    return (
        [cells for cells in rows if len(cells) == width]
        if width > 1 and count >= _REGULAR * len(tail)
        else []
    )


def _merit(body: list[list[str]]) -> float:
    """How nearly two of its columns are the edges of a simple graph in which they share names."""
    columns = [
        Column(place, cells) for place, cells in enumerate(islice(zip(*body, strict=True), MOST_WEIGHED))
    ]
    pairs = (Pair(*two) for two in combinations(columns, 2))
    return max((1 - pair.flaws for pair in pairs if pair.shared), default=0)
