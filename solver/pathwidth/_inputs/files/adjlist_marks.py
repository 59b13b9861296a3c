"""Drop what is no vertex from an adjacency list: a header, and marks that close or pad the lists."""

import re
from collections.abc import Iterable
from itertools import pairwise

from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.files.adjlist_rows import SEPARATORS, Lines, Rows, split_names
from pathwidth._inputs.options import joined_words
from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables.names import is_ordinary_title, named_pairs

_WORD = re.compile(rf'[^\s{SEPARATORS}:"]++')
_COUNT = re.compile(r"(?:n\s*+=\s*+)?([0-9]++)", re.IGNORECASE)
_NEIGHBOURS_TITLE = re.compile(r"neighbou?r|adjacen|^(?:friends|dependencies|links|edges)$", re.IGNORECASE)
_VERTEX_TITLE = re.compile(r"(?:node|vertex)?[ _]?(?:id|name)?", re.IGNORECASE)
_BLANK_START = re.compile(r'(?:"")?[,;]')
_SEPARATOR_LINE = re.compile(r"sep=.?", re.IGNORECASE)  # tells Excel the separator
_NEGATIVE = re.compile(r"-[0-9]++")
_NO_VALUE = frozenset(("null", "nil", "none", "nan", "n/a"))
_END_MARKS = _NO_VALUE | {"0", "na", "-", ".", "/", "*", "$"}


def without_header(lines: Lines, header: bool | None, notes: list[str]) -> Lines:
    """Return the lines below a row of titles or a count of the vertices, if there is one."""
    if len(lines) > 1 and _SEPARATOR_LINE.fullmatch(lines[0][1]):
        lines = lines[1:]
    if header is None and len(lines) > 1:
        header = _counts_the_lists(lines) or _holds_titles(lines, notes)
        if header:
            notes.append(f"took line {lines[0][0]} for a header (--no-header keeps it)")
    if header and len(lines) == 1:
        raise Fault(lines[0][0], "there are no lists after the header; is the file cut off?")
    return lines[1:] if header else lines


def _counts_the_lists(lines: Lines) -> bool:
    """Whether the first line is `N=5`, or a bare `5` above lines with colons, and that many lines follow."""
    count = _COUNT.fullmatch(lines[0][1])
    if count is None or count[1] != str(len(lines) - 1):
        return False
    return "=" in count[0] or all(":" in row for _, row in lines[1:])


def _holds_titles(lines: Lines, notes: list[str]) -> bool:
    """Whether the first line names columns. That takes a sign, since it may also be a small component."""
    line, first = lines[0]
    if _BLANK_START.match(first):
        return not any(_BLANK_START.match(row) for _, row in lines[1:])
    is_delimited = any(mark in first for mark in SEPARATORS)
    separator = f"[{SEPARATORS}:]" if is_delimited else r"[\s:]"
    titles = split_names(first, separator, quoting=True)
    if len(titles) < 2:
        return False
    words = set(_WORD.findall("\n".join(row for _, row in lines[1:])))
    recurs = [words.issuperset(_WORD.findall(title)) for title in titles]
    if not recurs[0] and _VERTEX_TITLE.fullmatch(titles[0]) and _is_series(titles[1:]):
        return True
    if any(recurs):
        return False
    if _VERTEX_TITLE.fullmatch(titles[0]) or any(map(_NEIGHBOURS_TITLE.search, titles[1:])):
        return True
    if not any(map(str.isdigit, titles)) and all(word.lstrip("-").isdigit() for word in words):
        return True
    # pandas numbers the columns of a frame that has no names for them.
    if titles == list(map(str, range(len(titles)))) and not any(map(str.isdigit, words)):
        return True
    if not _stems(titles).isdisjoint(_stems(words)):
        return False
    if (len(titles) > 2 and _is_series(titles[1:])) or (is_delimited and named_pairs(titles)):
        return True
    if is_delimited and all(map(is_ordinary_title, titles)) and not any(map(is_ordinary_title, words)):
        return True
    notes.append(f"took line {line} for vertices, though no other line names them (--header skips it)")
    return False


def _is_series(titles: list[str]) -> bool:
    """Whether the titles count from 0 or 1, perhaps after one word, as friend1 and friend2 do."""
    stem = titles[0].rstrip("0123456789")
    return any(titles == [f"{stem}{first + i}" for i in range(len(titles))] for first in (0, 1))


def _stems(names: Iterable[str]) -> set[str]:
    """Strip the numbers off names: node1 and node2 are no titles above node3."""
    return {name.rstrip("0123456789") for name in names}


def without_end_marks(rows: Rows, missing: list[str], notes: list[str]) -> Rows:
    """Drop a word such as -1, 0 or NULL that closes or pads the lists, and has no line of its own.

    `missing` are the words that the user has declared so far. A question adds to them.
    """
    if _ends_in_minus_one(rows):
        notes.append(f"took the -1 on line {rows[-1][0]} for the end of the file")
        rows = rows[:-1]
    unlisted = {names[-1] for _, names in rows} - {names[0] for _, names in rows}
    marks = {name for name in unlisted if name.lower() in _END_MARKS}
    negative = {name for _, names in rows for name in names if _NEGATIVE.fullmatch(name)}
    if len(negative) == 1:  # several would be the names of vertices
        marks |= negative & unlisted
    for mark in sorted(marks):
        trimmed = [(line, _trimmed(names, mark)) for line, names in rows]
        if not any(mark in names for _, names in trimmed) and _is_end_mark(mark, rows, trimmed, missing):
            notes.append(f"took {quote(mark)} for the end of a list (if it is a vertex, give it a line)")
            rows = trimmed
    return rows


def _ends_in_minus_one(rows: Rows) -> bool:
    """Whether a line -1 follows numbered lists, of which -1 closes all or none."""
    lists = [names for _, names in rows[:-1]]
    if not lists or rows[-1][1] != ["-1"] or not all(names[0].isdigit() for names in lists):
        return False
    return all(names[-1] == "-1" for names in lists) or not any("-1" in names for names in lists)


def _trimmed(names: list[str], mark: str) -> list[str]:
    stop = len(names)
    while names[stop - 1] == mark:
        stop -= 1
    return names[:stop]


def _is_end_mark(mark: str, rows: Rows, trimmed: Rows, missing: list[str]) -> bool:
    """Whether a word that occurs only at the ends of lists is no vertex. The `trimmed` rows lack it."""
    if mark.startswith("-") or any(names[-2:] == [mark, mark] for _, names in rows):
        return True
    may_start_with_counts = len(rows[0][1]) <= 2 and rows[0][1][0] == str(len(rows) - 1)
    closes_all = all(names[-1] == mark for _, names in (rows[1:] if may_start_with_counts else rows))
    arcs = {(names[0], v) for _, names in trimmed for v in names[1:]}
    if not arcs:
        return False  # it is the centre of a star
    # Lists that name each edge from both ends would give this word a line too, if it were a vertex.
    symmetric = all((v, u) in arcs for u, v in arcs)
    if symmetric and (closes_all or len({len(names) for _, names in rows}) == 1):
        return True
    if closes_all and (mark != "0" or not all(_descends(names) for _, names in trimmed)):
        return True
    if closes_all or mark.lower() in _NO_VALUE:
        line = next(line for line, names in rows if names[-1] == mark)
        no_vertex = Choice("no vertex", missing=joined_words([*missing, mark]))
        cause = f"{quote(mark)} may be a vertex or stand for none"
        raise Question(line, cause, [no_vertex], "if it is a vertex, give it a line")
    return False


def _descends(names: list[str]) -> bool:
    """Whether a row holds falling numbers, among which a vertex 0 would come last."""
    return all(map(str.isdigit, names)) and all((len(u), u) > (len(v), v) for u, v in pairwise(names))
