"""networkx's multiline adjacency lists: a vertex and its degree, then a line for each neighbour."""

import re

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault, require_count, whole_number
from pathwidth._inputs.files.adjlist_rows import Lines
from pathwidth._inputs.numbers import is_zero

_MOST_DEGREE_DIGITS = 9
_MULTILINE_VERTEX = re.compile(r"[\s,;|]([0-9]++)$")
_WEIGHT = re.compile(r"""['"]weight['"]:\s*+(?:np\.\w++\()?([^\s,)}]++)""")


def is_multiline(lines: Lines) -> bool:
    """networkx ends each neighbour's line with the edge's attributes, even if there are none."""
    return _MULTILINE_VERTEX.search(lines[0][1]) is not None and any(
        row.endswith("{}") or (row.endswith("}") and "{'" in row) for _, row in lines
    )


def read_multiline(lines: Lines, draft: Draft) -> Draft:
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


def fits_multiline(rows: list[list[str]]) -> bool:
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
