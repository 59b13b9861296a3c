"""METIS: after the header, line i lists the neighbours of vertex i. A blank line is an isolated vertex.

The digraphs of PACE 2022 list out-neighbours. Their header counts each entry, where METIS counts two as one.
"""

import re
from collections import Counter

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import (
    Fault,
    edge_count,
    numbered_vertex,
    quote,
    require_count,
    vertex_count,
    whole_number,
)
from pathwidth._inputs.numbers import is_zero
from pathwidth._inputs.text import numbered_lines, title_notes

# METIS reads numbers as C does, with a sign, and leaves a line at the first thing that is no number.
_NOT_DATA = re.compile(r"(?:[%#]|//).*|;|(?<!\S)\+(?=[0-9])")


_Rows = list[tuple[int, list[str]]]
_Arcs = Counter[tuple[int, int]]


def read_metis(text: str, *, directed: bool = False) -> Draft:
    rows = [
        (line, _NOT_DATA.sub(" ", content).split())
        for line, content in numbered_lines(text)
        if not content.lstrip().startswith(("%", "#"))
    ]
    start = _find_header(rows)
    header_line, header = rows[start]
    order = vertex_count(header_line, header[0])
    size = edge_count(header_line, header[1])
    leading, stride = _layout_of_lines(header_line, header[2:])
    body = _without_spacing(rows[start + 1 :], order)
    require_count(header_line, order, len(body), "vertices, one a line")
    arcs, zeros = _count_arcs(body, leading, stride)

    draft = Draft.numbered(header_line, order)
    draft.notes += title_notes([line for line, words in rows[:start] if words])
    listed = arcs.total()
    # A loop is listed once, where any other undirected edge is listed twice.
    if directed and (listed == size or listed + sum(arcs[v, v] for v in range(order)) != 2 * size):
        require_count(header_line, size, listed, "arcs")
        _add_arcs(draft, arcs, zeros)
    else:
        _require_symmetry(body, arcs, may_be_digraph=listed == size)
        _add_edges(draft, arcs, zeros)
        require_count(header_line, size, len(draft.ends) // 2, "edges")
    return draft


def _find_header(rows: _Rows) -> int:
    """Return the index of the first row of numbers. Rows above it are titles."""
    expected = "expected the header 'VERTICES EDGES [FMT [NCON]]'"
    for index, (line, words) in enumerate(rows):
        if words and all(map(str.isdigit, words)):
            if not 2 <= len(words) <= 4:
                raise Fault(line, expected)
            return index
    raise Fault(1, expected)


def _without_spacing(body: _Rows, order: int) -> _Rows:
    """Drop the blank lines that cannot be isolated vertices, since there would be too many vertices."""
    while len(body) > order and not body[-1][1]:
        body.pop()
    if len(body) > order:
        filled = [row for row in body if row[1]]
        if len(filled) == order:
            return filled
    return body


def _count_arcs(body: _Rows, leading: int, stride: int) -> tuple[_Arcs, _Arcs]:
    """Count how often each vertex lists each other one, and how often with weight zero."""
    order = len(body)
    arcs: _Arcs = Counter()
    zeros: _Arcs = Counter()
    for v, (line, words) in enumerate(body):
        if len(words) < leading or (len(words) - leading) % stride:
            raise Fault(line, "the line lacks a weight that the header announces")
        for place in range(leading, len(words), stride):
            u = numbered_vertex(line, words[place], order)
            arcs[v, u] += 1
            if stride == 2 and is_zero(words[place + 1]):
                zeros[v, u] += 1
    return arcs, zeros


def _require_symmetry(body: _Rows, arcs: _Arcs, *, may_be_digraph: bool) -> None:
    hint = "; for a directed graph, use --directed" if may_be_digraph else ""
    for (v, u), count in arcs.items():
        if arcs[u, v] < count:
            raise Fault(body[v][0], f"vertex {v + 1} lists {u + 1}, but {u + 1} does not list {v + 1}{hint}")


def _add_arcs(draft: Draft, arcs: _Arcs, zeros: _Arcs) -> None:
    for arc, count in arcs.items():
        for copy in range(count):
            draft.ends.extend(arc)
            if copy < zeros[arc]:
                draft.mark_zero()


def _add_edges(draft: Draft, arcs: _Arcs, zeros: _Arcs) -> None:
    draft.undirected = True
    for (v, u), count in arcs.items():
        if v <= u:
            for copy in range(count):
                draft.ends.extend((v, u))
                if zeros and copy < min(zeros[v, u], zeros[u, v]):  # both ends must give weight zero
                    draft.mark_zero()


def _layout_of_lines(line: int, options: list[str]) -> tuple[int, int]:
    """Return how many numbers come before the neighbours on a line, and how many each neighbour takes."""
    code = options[0].lstrip("0").zfill(3) if options else "000"
    if len(code) != 3 or code.strip("01"):
        raise Fault(line, f"the format code must be up to three digits 0 or 1, not {quote(code)}")
    has_size, has_weights, has_edge_weights = map(int, code)
    weights = whole_number(line, options[1], "the number of weights") if len(options) > 1 else 1
    # METIS takes a count of 0 for one that is not given.
    return has_size + has_weights * max(weights, 1), 1 + has_edge_weights
