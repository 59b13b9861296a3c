"""Adjacency lists: a vertex and its neighbours on each line, or networkx's multiline layout.

There is no standard, so the separator and the layout are inferred. A file that could mean two different
graphs is refused.
"""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.files.adjlist_marks import without_end_marks, without_header
from pathwidth._inputs.files.adjlist_multiline import fits_multiline, is_multiline, read_multiline
from pathwidth._inputs.files.adjlist_rows import Lines, Rows, split_lines
from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables.lists import split_list
from pathwidth._inputs.text import numbered_lines
from pathwidth._words import counted

_NETWORKX_HEADER = re.compile(r"#.*+\n# GMT ")
_COMMENT = re.compile(r"(?<!\S)#")
_BLANK_VERTEX = re.compile(r'(?:"")?[,;][\s,;"]*+[^\s,;"]')
# Characters that suggest an arrow, a weight or a data structure, unless the vertices' names have them too.
_NOTATION = frozenset("()[]{}\"':=>.,;|")


def read_adjlist(text: str, options: ReadOptions | None = None) -> Draft:
    options = options or ReadOptions()
    draft = Draft()
    lines = _data_lines(text, draft)
    if is_multiline(lines):
        return read_multiline(lines, draft)
    by_networkx = _NETWORKX_HEADER.match(text) is not None
    rows = _rows(lines, options, draft.notes, by_networkx=by_networkx)
    return _add_rows(draft, rows, directed=options.directed, by_networkx=by_networkx)


def read_sheet_lists(cells: Rows, options: ReadOptions) -> Draft:
    """Read the numbered rows of a spreadsheet as if they were saved as CSV."""
    draft = Draft()
    lines = [(line, ",".join('"' + cell.replace('"', '""') + '"' for cell in row)) for line, row in cells]
    rows = _rows(lines, replace(options, separator=","), draft.notes, by_networkx=False)
    return _add_rows(draft, rows, directed=options.directed, by_networkx=False)


def _rows(lines: Lines, options: ReadOptions, notes: list[str], *, by_networkx: bool) -> Rows:
    """Return each vertex with its neighbours. What networkx wrote has no header and no marks."""
    if not by_networkx:
        lines = without_header(lines, options.header, notes)
        _require_vertices(lines)
    rows, colons = split_lines(lines, options.separating_character, by_networkx=by_networkx)
    if not rows:
        raise Fault(1, "the file holds only separators")
    missing = options.missing_words
    if missing or options.list_character:
        rows = [
            (line, [head, *_neighbours(cells, options.list_character, missing)])
            for line, (head, *cells) in rows
        ]
    every_word_is_a_name = options.missing is not None and not missing
    if not by_networkx and not every_word_is_a_name:
        rows = without_end_marks(rows, missing, notes)
    if not colons:
        _refuse_other_layouts(rows, by_networkx, may_have_counts=options.header is None)
        _check_repeated_vertices(rows, by_networkx)
    return rows


def _neighbours(cells: list[str], list_separator: str | None, missing: list[str]) -> list[str]:
    """Split the cells that are lists, and leave out the words that stand for no vertex."""
    if list_separator:
        cells = [name for cell in cells if cell not in missing for name in split_list(cell, list_separator)]
    return [name for name in cells if name not in missing]


def _add_rows(draft: Draft, rows: Rows, *, directed: bool, by_networkx: bool) -> Draft:
    for line, names in rows:
        draft.vertex(line, names[0])
    _check_unlisted(rows, draft, by_networkx)
    twice = not directed and listed_twice((names[0], v) for _, names in rows for v in names[1:])
    for line, (u, *neighbours) in rows:
        for v in neighbours:
            if not twice or u <= v:
                draft.edge(line, u, v)
    return draft


def listed_twice(pairs: Iterable[tuple[str, str]]) -> bool:
    """Whether every edge is listed from both of its ends. Then the second listing is not a repeat."""
    counts = Counter(pairs)
    return all(counts[v, u] == count for (u, v), count in counts.items())


def _data_lines(text: str, draft: Draft) -> Lines:
    """Return the lines without comments, and note those that may have been meant as vertices."""
    lines: Lines = []
    doubtful = 0
    for line, written in numbered_lines(text):
        row = written.strip()
        if row.startswith("#"):
            doubtful += line > 1 and row[1:2].isalnum()  # networkx puts its command on the first line
        elif row:
            if not row.endswith("}") and (comment := _COMMENT.search(row)):
                if row[comment.end() : comment.end() + 1].strip():
                    raise Fault(line, "a word starts with '#': put a space after it, or rename the vertex")
                row = row[: comment.start()].rstrip()
            lines.append((line, row))
    if not lines:
        raise Fault(1, "the file holds only comments")
    if doubtful:
        draft.notes.append(f"skipped {counted(doubtful, 'line')} starting with '#' and a word as comments")
    return lines


def _require_vertices(lines: Lines) -> None:
    """Refuse a row of a CSV file whose first cell is blank, since a neighbour would become its vertex."""
    blank = [line for line, row in lines if _BLANK_VERTEX.match(row)]
    if 0 < len(blank) < len(lines):
        raise Fault(blank[0], "the line has neighbours, but no vertex in its first cell")


def _refuse_other_layouts(rows: Rows, by_networkx: bool, *, may_have_counts: bool) -> None:
    """Refuse rows that may hold degrees, counts or weights, which would be misread as vertices."""
    line, first = rows[0]
    if all(names[1:2] == [str(len(names) - 2)] for _, names in rows) and (
        not by_networkx or all(len(names) == 2 for _, names in rows)
    ):
        raise Fault(line, "the second column may be degrees; if not, put a colon after each line's vertex")
    if not by_networkx:
        if fits_multiline([names for _, names in rows]):
            raise Fault(
                line, "this may be a multiline adjacency list; if not, put a colon after each line's vertex"
            )
        listed = sum(len(names) - 1 for _, names in rows[1:])
        counts = [str(len(rows) - 1)]
        if may_have_counts and first in (counts, [*counts, str(listed)], [*counts, f"{listed / 2:.0f}"]):
            raise Question(line, "this line may hold counts", [Choice(header=True), Choice(header=False)])


def _check_repeated_vertices(rows: Rows, by_networkx: bool) -> None:
    """A vertex may start several lines, unless that is a sign of weighted edges or of names with spaces."""
    seconds: dict[str, set[str]] = {}  # the words that follow each vertex
    repeats = []
    for line, (head, *neighbours) in rows:
        if head in seconds:
            repeats.append((line, head))
        seconds.setdefault(head, set()).update(neighbours[:1])
    # With two columns it is an edge list, which means the same.
    if not repeats or not (by_networkx or any(len(names) > 2 for _, names in rows)):
        return
    doubtful = by_networkx or _may_have_attributes(rows)
    for line, head in repeats:
        is_first_word = len(seconds[head]) == 1 and seconds.keys().isdisjoint(seconds[head])
        if doubtful or (is_first_word and not head.isdigit()):
            raise Question(
                line,
                f"{quote(head)} starts a second line, as if names hold spaces or each line is an edge",
                [Choice("each line is an edge", format="edgelist")],
                "for lists of neighbours, put a colon after each line's vertex",
            )


def _may_have_attributes(rows: Rows) -> bool:
    """Whether the words after the first two of each row could be an edge's weight or kind."""
    ends = {name for _, names in rows for name in names[:2]}
    others = {name for _, names in rows for name in names[2:]}
    lengths = {len(names) for _, names in rows}
    if any(map(is_number, others)):
        return len(lengths) == 1 or not any(map(is_number, ends))
    return len(lengths) == 1 and ends.isdisjoint(others)


def _check_unlisted(rows: Rows, draft: Draft, by_networkx: bool) -> None:
    """Check the neighbours that have no line of their own: they may be weights, arrows or parts of names."""
    foreign = _NOTATION - set("".join(draft.index))
    unlisted: set[str] = set()
    for line, names in rows:
        for name in names:
            if name in draft.index:
                continue
            if by_networkx:
                raise Fault(
                    line,
                    f"{quote(name)} has no line of its own; is the file cut off, or do names hold spaces?",
                )
            if not foreign.isdisjoint(name) or not name.strip("-"):
                raise Fault(line, f"{quote(name)} does not look like a vertex; if it is one, give it a line")
            unlisted.add(name)
    if unlisted:
        draft.notes.append(f"added {counted(len(unlisted), 'vertex')} named only as a neighbour")
