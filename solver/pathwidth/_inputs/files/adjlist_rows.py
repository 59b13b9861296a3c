"""Split the lines of an adjacency list into names.

There is no standard separator. The best evidence for one is that every neighbour then starts a line.
"""

import re

from pathwidth._inputs.faults import Fault
from pathwidth._inputs.options import SEPARATOR_NAMES, SPACE
from pathwidth._inputs.questions import Choice, Question

Lines = list[tuple[int, str]]
Rows = list[tuple[int, list[str]]]  # a line, and its vertex followed by the neighbours
SEPARATORS = "\t,;|"
_ANY_SEPARATOR = r"[\s,;|]"
_COLON = re.compile(r":(?!\S)")
_QUOTED = r'"(?:[^"]|"")*+"'


def split_lines(lines: Lines, separator: str | None, *, by_networkx: bool) -> tuple[Rows, bool]:
    """Return the rows, and whether a colon sets off their vertices. A `separator` of None is inferred."""
    quoting = not by_networkx  # networkx quotes nothing, so its quotes belong to names
    if separator == ":" or (separator is None and _is_split_by_colons(lines, by_networkx)):
        return _split_all([(line, "", row) for line, row in lines], ":", quoting), True
    if separator is None and not by_networkx and all(row.endswith(";") for _, row in lines):
        lines = [(line, row.rstrip("; ")) for line, row in lines]
    colons = _has_colons(lines)
    parts = [(line, *_around_colon(line, row)) if colons else (line, "", row) for line, row in lines]
    if separator is not None:
        return _split_all(parts, r"\s" if separator == " " else re.escape(separator), quoting), colons
    return _split_by_evidence(parts, colons, quoting), colons


def _lists_only_its_vertices(rows: Rows) -> bool:
    """Whether there are neighbours, and each of them starts a row."""
    heads = {names[0] for _, names in rows}
    return any(names[1:] for _, names in rows) and all(heads.issuperset(names) for _, names in rows)


def _is_split_by_colons(lines: Lines, by_networkx: bool) -> bool:
    """Whether colons separate all names, as in `0:1:2`."""
    if not any(":" in row for _, row in lines):
        return False
    rows = _split_all([(line, "", row) for line, row in lines], ":", not by_networkx)
    if _lists_only_its_vertices(rows):
        return True
    if by_networkx or any(re.search(_ANY_SEPARATOR, name) for _, names in rows for name in names):
        return False
    if any(" " in row for _, row in lines):
        return any(len(_COLON.findall(row)) > 1 for _, row in lines)
    # The other reading is isolated vertices with names such as `GO:01`, which share their prefix.
    heads = {names[0] for _, names in rows}
    return len(heads) == len(rows) or any(not heads.isdisjoint(names[1:]) for _, names in rows)


def _has_colons(lines: Lines) -> bool:
    """Whether a colon follows each line's vertex. A name may hold one too, as `GO:01` or `12:30` do."""
    rows = [re.sub(_QUOTED, "", row) if '"' in row else row for _, row in lines]
    if any(map(_COLON.search, rows)):
        return True
    return all(row.count(":") == 1 for row in rows) and any(re.search(_ANY_SEPARATOR, row) for row in rows)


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


def _split_by_evidence(parts: list[tuple[int, str, str]], colons: bool, quoting: bool) -> Rows:
    """Split at the separator under which every neighbour has a line, or else at the only one there is."""
    present = [mark for mark in SEPARATORS if any(mark in rest for _, _, rest in parts)]
    if not present and not colons:
        return _split_all(parts, r"\s", quoting)
    # After a colon, the one neighbour may have spaces in its name.
    separators = [*(f"[{mark}]" for mark in present or ","), r"\s"]
    readings = []
    for separator in separators:
        readings.append(_split_all(parts, separator, quoting))
        if _lists_only_its_vertices(readings[-1]):
            return readings[-1]
    # One cell of a CSV file may hold all the neighbours, in quotes or with a separator of its own.
    for separator in (f'[{SEPARATORS}"]', rf'[\s{SEPARATORS}"]'):
        rows = _split_all(parts, separator, quoting=False)
        if _lists_only_its_vertices(rows) or _finds_more_vertices(rows, readings):
            return rows
    if len(present) == 1 and _names_hold_spaces(readings[0], present[0]):
        return readings[0]
    # The finest split is safe if no name can hold a separator.
    finest = _split_all(parts, _ANY_SEPARATOR, quoting)
    plain = not any(" " in head and not head.startswith("(") for _, head, _ in parts)
    if plain and (finest in readings or all(name.isdigit() for _, names in finest for name in names)):
        return finest
    # So is the one separator, if it splits the neighbours too and spaces would find no further vertex.
    if len(present) == 1 and any(len(names) > 2 for _, names in readings[0]):
        found = _neighbours_with_lines(readings[0])
        if found and found >= _neighbours_with_lines(finest):
            return readings[0]
    choices = [Choice(separator=SEPARATOR_NAMES.get(mark, mark)) for mark in (*(present or ","), SPACE)]
    raise Question(parts[0][0], "cannot tell what separates the names", choices)


def _finds_more_vertices(rows: Rows, readings: list[Rows]) -> bool:
    """Whether the rows start as in another reading, and more of their neighbours have a line than in any."""
    heads = [names[0] for _, names in rows]
    if all(heads != [names[0] for _, names in reading] for reading in readings):
        return False
    return _neighbours_with_lines(rows) > max(map(_neighbours_with_lines, readings))


def _neighbours_with_lines(rows: Rows) -> int:
    heads = {names[0] for _, names in rows}
    return sum(name in heads for _, names in rows for name in names[1:])


def _names_hold_spaces(rows: Rows, separator: str) -> bool:
    """Whether a name with a space both starts a row and is a neighbour, or precedes each line's first tab."""
    spaced = {names[0] for _, names in rows if " " in names[0]}
    if separator == "\t" and all(names[0] in spaced and not names[0][-1].isdigit() for _, names in rows):
        return True
    return any(not spaced.isdisjoint(names[1:]) for _, names in rows)


def _split_all(parts: list[tuple[int, str, str]], separator: str, quoting: bool) -> Rows:
    """Split lines at a pattern. Each part is a line's number, any vertex before a colon, and the rest."""
    rows = []
    for line, head, rest in parts:
        names = split_names(rest, separator, quoting=quoting)
        if head:
            names.insert(0, _unquoted(head) if quoting else head)
        if names:
            rows.append((line, names))
    return rows


def split_names(row: str, separator: str, *, quoting: bool) -> list[str]:
    """Split at a pattern, but not inside quotes or a tuple, which networkx writes as `(0, 1)`."""
    has_tuples = "(" in row and row.count("(") == row.count(")")
    has_quotes = quoting and '"' in row
    if not has_tuples and not has_quotes:
        return [piece for piece in map(str.strip, re.split(separator, row)) if piece]
    marks = [f"(?P<separator>{separator})"]
    if has_tuples:
        marks.append("[()]")
    if has_quotes:
        marks.append(rf"(?<![^\s{SEPARATORS}:]){_QUOTED}")  # only a quote that starts a name
    pieces = []
    start = 0
    depth = 0
    for mark in re.finditer("|".join(marks), row):
        if mark[0] in "()":
            depth = max(0, depth + (1 if mark[0] == "(" else -1))
        elif mark["separator"] and not depth:
            pieces.append(row[start : mark.start()].strip())
            start = mark.end()
    pieces.append(row[start:].strip())
    return list(filter(None, map(_unquoted, pieces) if has_quotes else pieces))


def _unquoted(name: str) -> str:
    return name[1:-1].replace('""', '"').strip() if re.fullmatch(_QUOTED, name) else name
