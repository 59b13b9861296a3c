"""Find the character that separates a table's cells.

A sample is split at each candidate. If several give regular rows, the one wins under which two columns look
most like the ends of edges. In a table of something else, the one wins that splits the most rows.
"""

import re
from collections import Counter
from itertools import combinations, islice

from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.options import SEPARATOR_NAMES, SPACE
from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables.cells import COMMENT, MOST_TITLE_ROWS, TRAILER, Table, split_text
from pathwidth._inputs.tables.columns import Column
from pathwidth._inputs.tables.names import plainly_named
from pathwidth._inputs.tables.pairs import MOST_COMPARED_COLUMNS, Pair
from pathwidth._inputs.text import numbered_lines

# In the order of preference.
_SEPARATORS = ("\t", ";", ",", "|", SPACE)
_SAMPLE_LINES = 5000
_SAMPLE_CHARACTERS = 1 << 20
# A separator gives regular rows if this share of them have the same width.
_REGULAR_SHARE = 0.8
# A separator remains a candidate if its score is at least this share of the best score.
_NEARLY_AS_GOOD = 0.75
# Excel reads a first line such as "sep=;" as naming the separator.
_ANNOUNCED = re.compile(r'\s*+"?sep=(.)"?[ \t;,]*+\n', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^\s;,|])"(?:[^"]|"")*+"(?![^\s;,|])')


def read_table(text: str, separator: str | None, extension: str, *, of_edges: bool = True) -> Table:
    """Split the text at the given separator, else at the one it announces, else at the one that fits."""
    first_line = 1
    if announced := _ANNOUNCED.match(text):
        first_line += announced[0].count("\n")
        separator = separator or announced[1]
        text = text[announced.end() :]
    return split_text(text, separator or _find_separator(text, extension, of_edges), first_line)


def _find_separator(text: str, extension: str, of_edges: bool) -> str:
    stop = text.find("\n", _SAMPLE_CHARACTERS) if len(text) > _SAMPLE_CHARACTERS else -1
    lines = islice(numbered_lines(text if stop < 0 else text[:stop]), _SAMPLE_LINES)
    rows = {line: content for line, content in lines if content.strip(" \t;,") and not COMMENT.match(content)}
    sample = _without_quotes_and_trailers("\n".join(rows.values()))
    splits = {mark: split_text(sample, mark) for mark in _SEPARATORS}
    if not of_edges:
        return _commonest_separator(splits)
    tables = {mark: table for mark, table in splits.items() if _splits_most(table)}
    if len(tables) <= 1:
        # Where most rows have a blank end, a separator still occurs in every line.
        everywhere = (mark for mark, table in splits.items() if all(len(cells) > 1 for cells in table.cells))
        return next(iter(tables), None) or next(everywhere, SPACE)
    plausible = _plausible_separators(tables, extension)
    if len(plausible) > 1:
        choices = [
            Choice(f"for {tables[mark].row(-1).cells[:4]}", separator=SEPARATOR_NAMES.get(mark, mark))
            for mark in plausible
        ]
        raise Question(next(iter(rows)), "the rows can be split in several ways", choices)
    return plausible[0]


def _commonest_separator(splits: dict[str, Table]) -> str:
    """Choose the separator that splits the most rows. Names have spaces, so those are the last resort."""
    split_rows = {
        mark: sum(len(cells) > 1 for cells in splits[mark].cells) for mark in splits if mark != SPACE
    }
    best = max(split_rows, key=split_rows.__getitem__)
    return best if split_rows[best] else SPACE


def _without_quotes_and_trailers(sample: str) -> str:
    """Turn each quoted cell into one word, so that no separator splits it. Equal cells stay equal."""
    words: dict[str, str] = {}

    def as_word(found: re.Match[str]) -> str:
        quoted = found[0]
        word = quoted[1:-1] if re.fullmatch(r'"[\w.-]++"', quoted) else f"quoted{len(words)}"
        return words.setdefault(quoted, word)

    lines = _QUOTED.sub(as_word, sample).replace('"', "'").split("\n")
    return "\n".join(TRAILER.split(content, 1)[0] for content in lines)


def _splits_most(table: Table) -> bool:
    """Whether over half of the rows, not counting titles and a header, have two cells that are filled."""
    split = sum(sum(map(bool, row.cells)) >= 2 for row in table.rows())
    titles = min(MOST_TITLE_ROWS, len(table) // 2)
    data_rows = max(len(table) - titles - 1, 0)
    return split > data_rows // 2


def _plausible_separators(tables: dict[str, Table], extension: str) -> list[str]:
    """Narrow down the separators, each given with the sample as it splits it. At least one remains."""
    for mark, table in tables.items():
        named = any(plainly_named(row.cells) for row in table.rows(0, MOST_TITLE_ROWS + 1))
        if named and not (mark == SPACE and (_is_padding(table) or not _regular_body(table))):
            return [mark]
    if "," in tables and any(_has_decimal_commas(table) for mark, table in tables.items() if mark != ","):
        del tables[","]
    if SPACE in tables and len(tables) > 1 and _is_padding(tables[SPACE]):
        del tables[SPACE]
    bodies = {mark: body for mark, table in tables.items() if (body := _regular_body(table))}
    splits_all = [mark for mark, body in bodies.items() if len(body) == len(tables[mark])]
    if splits_all and SPACE not in splits_all:
        bodies.pop(SPACE, None)
    if len(bodies) <= 1:
        return [next(iter(bodies or tables))]

    scores = {mark: _edge_score(body) for mark, body in bodies.items()}
    plausible = [mark for mark in bodies if scores[mark] >= _NEARLY_AS_GOOD * max(scores.values())]
    # Tabs are hardly ever part of a name, and spaces often are.
    if "\t" in plausible:
        return ["\t"]
    if len(plausible) == 2 and SPACE in plausible:
        other = plausible[0]
        if len(bodies[other][0]) < len(bodies[SPACE][0]) or (extension == "csv" and other != "|"):
            return [other]
    return plausible


def _is_padding(table: Table) -> bool:
    """Whether, in a table split at white space, that only pads another separator, as in "a, b"."""
    return any(cell[0] in ";,|" or cell[-1] in ";,|" for cell in table.row(-1).cells if cell)


def _has_decimal_commas(table: Table) -> bool:
    """Whether all of the table's commas are inside numbers, and each row has two cells without any."""
    rows = [row.cells for row in table.rows(min(MOST_TITLE_ROWS, len(table) // 2))]
    free = all(sum("," not in cell for cell in cells) >= 2 for cells in rows)
    return free and all(is_number(cell) for cells in rows for cell in cells if "," in cell)


def _regular_body(table: Table) -> list[list[str]]:
    """Return the rows of the most common width, or none if too many rows have another."""
    rows = [[cell.strip() for cell in cells] for cells in table.cells]
    tail = rows[min(MOST_TITLE_ROWS, len(rows) // 3) :]
    width, count = Counter(map(len, tail)).most_common(1)[0]
    if width > 1 and count >= _REGULAR_SHARE * len(tail):
        return [cells for cells in rows if len(cells) == width]
    return []


def _edge_score(body: list[list[str]]) -> float:
    """Score from 0 to 1 how nearly two columns that share names are the edges of a simple graph."""
    columns = [
        Column(place, cells)
        for place, cells in enumerate(islice(zip(*body, strict=True), MOST_COMPARED_COLUMNS))
    ]
    pairs = (Pair(*two) for two in combinations(columns, 2))
    return max((1 - pair.flaw_rate for pair in pairs if pair.shared), default=0)
