"""PACE .gr and VSPLIB .mtx.rnd: a header with the counts, then one pair of vertex numbers a line."""

import re
from collections.abc import Iterator

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import (
    MOST_VERTICES,
    Fault,
    edge_count,
    numbered_vertex,
    quote,
    require_count,
    require_within,
    vertex_count,
    whole_number,
)
from pathwidth._inputs.text import blocks, fields, numbered_lines, title_notes
from pathwidth._kernel import Graph

_PLAIN_PAIRS = re.compile(r"(?:[ \t]*+[1-9][0-9]{0,8}+[ \t]++[1-9][0-9]{0,8}+[ \t]*+\n++)++")
_COMMENT_STARTS = "cC#%"


def read_pace(text: str) -> Draft:
    line, offset, header, titles = find_problem_line(text)
    match [word.lower() for word in header[1:]]:
        case ["ocr", fixed, free, edges, *cutwidth] if len(cutwidth) <= 1:
            order = vertex_count(line, fixed) + vertex_count(line, free)
            require_within(line, order, MOST_VERTICES, "vertices")
            size = edge_count(line, edges)
            if cutwidth:
                whole_number(line, cutwidth[0], "the cutwidth")
            draft = _read_pairs(text, line, offset, order, size, ordering=order if cutwidth else 0)
        case ["ocr", *_]:
            raise Fault(line, f"expected 'p ocr FIXED FREE EDGES [CUTWIDTH]', not {quote(' '.join(header))}")
        case [_, vertices, edges]:
            draft = _read_pairs(text, line, offset, vertex_count(line, vertices), edge_count(line, edges))
        case _:
            raise Fault(line, f"expected 'p tw VERTICES EDGES', not {quote(' '.join(header))}")
    draft.notes += titles
    return draft


def read_vsplib(text: str) -> Draft:
    offset = 0
    for line, content in numbered_lines(text):
        offset += len(content) + 1
        words = fields(content)
        if words and all(map(str.isdigit, words)):
            if len(words) != 3 or words[0] != words[1]:
                raise Fault(line, f"expected the header 'VERTICES VERTICES EDGES', not {quote(content)}")
            return _read_pairs(text, line, offset, vertex_count(line, words[0]), edge_count(line, words[2]))
    raise Fault(1, "there is no header 'VERTICES VERTICES EDGES'")


def find_problem_line(text: str) -> tuple[int, int, list[str], list[str]]:
    """Return the `p` line's number, the offset after it, its words, and notes on titles above it."""
    offset = 0
    line = 1
    titles: list[int] = []
    for line, content in numbered_lines(text):
        offset += len(content) + 1
        words = fields(content)
        if not words or words[0][0] in _COMMENT_STARTS or words[0].lower() == "x":
            continue
        if words[0].lower() == "p":
            return line, offset, words, title_notes(titles)
        numbers = words[1:] if words[0].lower() in ("e", "a", "n") else words
        if all(map(str.isdigit, numbers)):
            raise Fault(
                line, f"{quote(content)} comes before the 'p' line with the numbers of vertices and edges"
            )
        titles.append(line)
    raise Fault(line, "there is no 'p' line with the numbers of vertices and edges")


def _read_pairs(text: str, header_line: int, offset: int, order: int, size: int, ordering: int = 0) -> Draft:
    """Read the edges, which start at `offset`.

    In the parameterized track of PACE 2024, they follow `ordering` lines of one vertex each.
    """
    draft = Draft.numbered(header_line, order)
    first_line = header_line + 1
    listed = 0
    for block in blocks(text, offset):
        # For speed, a block of nothing but valid pairs is converted at once, and not line by line.
        plain = listed == ordering and _PLAIN_PAIRS.fullmatch(block)
        numbers = list(map(int, block.split())) if plain else []
        if numbers and max(numbers) <= order:
            draft.ends.fromlist([number - 1 for number in numbers])
        else:
            for line, content in enumerate(block.split("\n"), first_line):
                words = fields(content)
                if not words or words[0][0] in _COMMENT_STARTS:
                    continue
                if listed < ordering:
                    if len(words) != 1:
                        raise Fault(line, f"expected the next vertex of the ordering, not {quote(content)}")
                    numbered_vertex(line, words[0], order)
                    listed += 1
                    continue
                if len(words) != 2:
                    raise Fault(line, f"expected an edge as two vertex numbers, not {quote(content)}")
                draft.ends.extend(numbered_vertex(line, word, order) for word in words)
        first_line += block.count("\n")
    require_count(header_line, ordering, listed, "vertices in an ordering")
    require_count(header_line, size, len(draft.ends) // 2, "edges")
    return draft


def pace_lines(graph: Graph) -> Iterator[str]:
    """Write a graph in the PACE .gr format."""
    yield f"p tw {graph.order} {graph.size}\n"
    for u, v in graph.edges():
        yield f"{u + 1} {v + 1}\n"
