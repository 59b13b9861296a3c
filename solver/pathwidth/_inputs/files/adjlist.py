"""Adjacency lists: a vertex and its neighbours on each line, or networkx's multiline layout.

There is no standard, so the separator and the layout are inferred. A file that could mean two different
graphs is refused.
"""

import re
from collections import Counter
from collections.abc import Iterable

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault, quote, require_count, whole_number
from pathwidth._inputs.numbers import is_zero
from pathwidth._inputs.text import numbered_lines
from pathwidth._words import counted

_Lines = list[tuple[int, str]]
_Rows = list[tuple[int, list[str]]]  # a line, and its vertex followed by the neighbours
_NETWORKX_HEADER = re.compile(r"#.*+\n# GMT ")
_COMMENT = re.compile(r"(?<!\S)#")
_COLON = re.compile(r":(?!\S)")
_MOST_DEGREE_DIGITS = 9
_SEPARATORS = "\t,;|"
_ANY_SEPARATOR = r"[\s,;|]"
# Characters that suggest an arrow, a weight or a data structure, unless the vertices' names have them too.
_NOTATION = frozenset("()[]{}\"':=>.")
_MULTILINE_VERTEX = re.compile(r"[\s,;|]([0-9]++)$")
_WEIGHT = re.compile(r"""['"]weight['"]:\s*+(?:np\.\w++\()?([^\s,)}]++)""")


def read_adjlist(text: str, *, directed: bool = False) -> Draft:
    """A vertex and its neighbours on each line, with or without a colon; or networkx's multiline layout."""
    draft = Draft()
    lines = _data_lines(text, draft)
    if _is_multiline(lines):
        return _read_multiline(lines, draft)
    colons = _has_colons(lines)
    rows = _rows(lines, colons)
    by_networkx = _NETWORKX_HEADER.match(text) is not None
    if not colons:
        _refuse_other_layouts(rows, by_networkx)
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


def _data_lines(text: str, draft: Draft) -> _Lines:
    """Return the lines without comments, and note those that may have been meant as vertices."""
    lines: _Lines = []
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


def _has_colons(lines: _Lines) -> bool:
    """Whether a colon follows each line's vertex. A name may hold one too, as `GO:01` or `12:30` do."""
    if any(_COLON.search(row) for _, row in lines):
        return True
    return all(row.count(":") == 1 for _, row in lines) and any(
        re.search(_ANY_SEPARATOR, row) for _, row in lines
    )


def _rows(lines: _Lines, colons: bool) -> _Rows:
    """Split at the separator under which every neighbour has a line, or else at the only one there is."""
    parts = [(line, *_around_colon(line, row)) if colons else (line, "", row) for line, row in lines]

    def split(separator: str) -> _Rows:
        rows = []
        for line, head, rest in parts:
            names = _split(rest, separator)
            if colons:
                names.insert(0, head)
            if names:
                rows.append((line, names))
        return rows

    present = [mark for mark in _SEPARATORS if any(mark in rest for _, _, rest in parts)]
    if not present and not colons:
        return split(r"\s")
    finest = split(_ANY_SEPARATOR)
    uniform = False  # whether one separator alone gives the finest split
    # After a colon, the one neighbour may have spaces in its name.
    for separator in (*(f"[{mark}]" for mark in present or ","), r"\s"):
        rows = split(separator)
        heads = {names[0] for _, names in rows}
        if any(names[1:] for _, names in rows) and all(heads.issuperset(names) for _, names in rows):
            return rows
        uniform |= rows == finest
    # No separator gives every neighbour a line. The finest split is safe if no name can hold a separator.
    plain = not any(" " in head and not head.startswith("(") for _, head, _ in parts)
    if plain and (uniform or all(name.isdigit() for _, names in finest for name in names)):
        return finest
    raise Fault(
        lines[0][0], "cannot tell what separates the names; use one separator, and give every vertex a line"
    )


def _around_colon(line: int, row: str) -> tuple[str, str]:
    colon = _COLON.search(row)
    if colon is None and row.count(":") != 1:
        if re.search(_ANY_SEPARATOR, row):
            raise Fault(line, "other lines have a colon after their vertex, but this one has none")
        return row, ""
    place = colon.start() if colon else row.index(":")
    if not place:
        raise Fault(line, "there is no vertex before the colon")
    return row[:place].rstrip(), row[place + 1 :]


def _split(row: str, separator: str) -> list[str]:
    """Split a row, but not inside a tuple such as `(0, 1)`, which is how networkx names a grid's vertices."""
    if "(" not in row or row.count("(") != row.count(")"):
        pieces = re.split(separator, row)
    else:
        pieces = []
        start = 0
        depth = 0
        for mark in re.finditer(f"[()]|{separator}", row):
            if mark[0] in "()":
                depth = max(0, depth + (1 if mark[0] == "(" else -1))
            elif not depth:
                pieces.append(row[start : mark.start()])
                start = mark.end()
        pieces.append(row[start:])
    return [piece for piece in map(str.strip, pieces) if piece]


def _refuse_other_layouts(rows: _Rows, by_networkx: bool) -> None:
    """Refuse rows that may hold degrees, counts or weights, which would be misread as vertices."""
    if not rows:
        raise Fault(1, "the file holds only separators")
    line, first = rows[0]
    if all(names[1:2] == [str(len(names) - 2)] for _, names in rows) and (
        not by_networkx or all(len(names) == 2 for _, names in rows)
    ):
        raise Fault(line, "the second column may be degrees; if not, put a colon after each line's vertex")
    if not by_networkx:
        if _fits_multiline([names for _, names in rows]):
            raise Fault(
                line, "this may be a multiline adjacency list; if not, put a colon after each line's vertex"
            )
        listed = sum(len(names) - 1 for _, names in rows[1:])
        counts = [str(len(rows) - 1)]
        if first in (counts, [*counts, str(listed)], [*counts, f"{listed / 2:.0f}"]):
            raise Fault(line, "this line may hold counts; remove it, or put a colon after each line's vertex")
    # With two columns it is an edge list, which means the same. With more, one could be a weight.
    if by_networkx or any(len(names) > 2 for _, names in rows):
        seen: set[str] = set()
        for line, (head, *_) in rows:
            if head in seen:
                raise Fault(
                    line,
                    f"{quote(head)} starts a second line; is this an edge list, or do names hold spaces?",
                )
            seen.add(head)


def _fits_multiline(rows: list[list[str]]) -> bool:
    """Whether the rows could be `vertex degree`, then a neighbour a line, and mean another graph."""
    place = 0
    while place < len(rows):
        if len(rows[place]) != 2 or not (
            rows[place][1].isdecimal() and len(rows[place][1]) <= _MOST_DEGREE_DIGITS
        ):
            return False
        start = place + 1
        place = start + int(rows[place][1])
        if any(len(row) != 1 for row in rows[start:place]):
            return False
    return place == len(rows) and rows[1:] != [rows[0][1:]]


def _check_unlisted(rows: _Rows, draft: Draft, by_networkx: bool) -> None:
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


def _is_multiline(lines: _Lines) -> bool:
    """networkx ends each neighbour's line with the edge's attributes, even if there are none."""
    return _MULTILINE_VERTEX.search(lines[0][1]) is not None and any(
        row.endswith("{}") or (row.endswith("}") and "{'" in row) for _, row in lines
    )


def _read_multiline(lines: _Lines, draft: Draft) -> Draft:
    edges: list[tuple[int, str, str]] = []
    zeros: set[int] = set()
    place = 0
    while place < len(lines):
        line, row = lines[place]
        count = _MULTILINE_VERTEX.search(row)
        if count is None:
            raise Fault(line, "expected a vertex and the number of its neighbours")
        u = row[: count.start()].strip()
        degree = whole_number(line, count[1], "a degree")
        draft.declare(line, u)
        neighbours = lines[place + 1 : place + 1 + degree]
        require_count(line, degree, len(neighbours), "neighbours")
        for line, row in neighbours:
            v, _, attributes = row.partition("{")
            if not attributes.endswith("}"):
                raise Fault(line, "expected a neighbour and its attributes in braces")
            if (weight := _WEIGHT.search(attributes)) and is_zero(weight[1]):
                zeros.add(len(edges))
            edges.append((line, u, v[:-1].strip()))
        place += 1 + degree
    draft.declared_edges(edges, zeros)
    return draft
