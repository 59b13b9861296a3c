"""SteinLib .stp and PACE 2018 .gr, the formats for Steiner tree problems.

A file has sections, each from `SECTION name` to `END`. Only the section `Graph` is read. It has the counts
`Nodes n` and `Edges m`, and then a line `E u v weight` for each edge or `A u v weight` for each arc.
"""

import re
from collections.abc import Iterator

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import (
    Fault,
    edge_count,
    numbered_vertex,
    quote,
    require_count,
    vertex_count,
)
from pathwidth._inputs.numbers import is_number, is_zero
from pathwidth._inputs.text import numbered_lines

# After any comment lines comes the magic number of SteinLib, 33D32945, or a section `Comment` or `Graph`.
_START = re.compile(
    r"\s*+(?:(?:[#%]|c\b).*+\s*+)*+(?:33D32945\b|SECTION[ \t]++(?:Comments?|Graph)[ \t]*+(?:#|$))",
    re.IGNORECASE | re.MULTILINE,
)
_Rows = Iterator[tuple[int, list[str]]]  # the number of each line, and its words


def begins_like_steinlib(text: str) -> bool:
    return _START.match(text) is not None


def read_steinlib(text: str) -> Draft:
    rows = _rows(text)
    draft = None
    open_since = None  # the first line of the section that is being skipped
    for line, words in rows:
        match [word.lower() for word in words[:3]]:
            case ["section", "graph"]:
                if draft is not None:
                    raise Fault(line, "this is a second 'SECTION Graph'; put each graph in a file of its own")
                draft = _read_graph(line, rows)
                open_since = None
            case ["section", *_]:
                open_since = line
            case ["end"]:
                open_since = None
            case ["e" | "a", u, v] if open_since is None and (u + v).isdigit():
                raise Fault(line, "this edge is outside 'SECTION Graph'")
    if open_since is not None:
        raise _unclosed(open_since)
    if draft is None:
        raise Fault(1, "there is no 'SECTION Graph'")
    return draft


def _rows(text: str) -> _Rows:
    """Yield the lines that are not empty, without their comments."""
    for line, content in numbered_lines(text):
        if words := content.partition("#")[0].split():
            yield line, words


def _read_graph(first_line: int, rows: _Rows) -> Draft:
    """Read the section `Graph`, taking rows up to and including its `END`."""
    draft = None
    order = 0
    sizes: dict[str, int] = {}  # the announced numbers of "edges" and of "arcs"
    size_line = first_line
    for line, words in rows:
        match words[0].lower(), words[1:]:
            case "e" | "a" as kind, [u, v, *weights] if all(map(is_number, weights)):
                if draft is None:
                    raise Fault(line, "this edge comes before the line 'Nodes VERTICES'")
                draft.ends.extend((numbered_vertex(line, u, order), numbered_vertex(line, v, order)))
                if kind == "a":
                    draft.directed = True
                    draft.mark_arc()
                if weights and is_zero(weights[0]):
                    draft.mark_zero()
            case "nodes", [count] if draft is None:
                order = vertex_count(line, count)
                draft = Draft.numbered(first_line, order)
                draft.undirected = True
            case "edges" | "arcs" as kind, [count] if kind not in sizes:
                sizes[kind] = edge_count(line, count)
                size_line = line
            case "hoplimit", _:
                pass  # a constraint on the Steiner tree, which says nothing about the graph
            case "obstacles", _:
                raise Fault(line, "this SteinLib instance is geometric: it has obstacles instead of edges")
            case "end", []:
                if draft is None or not sizes:
                    raise Fault(first_line, "the section needs the lines 'Nodes VERTICES' and 'Edges EDGES'")
                # Files of arcs often count them as `Edges`, so only the total is compared.
                require_count(size_line, sum(sizes.values()), len(draft.ends) // 2, "edges")
                return draft
            case _:
                raise Fault(line, f"expected 'E VERTEX VERTEX WEIGHT' or 'END', not {quote(' '.join(words))}")
    raise _unclosed(first_line)


def _unclosed(line: int) -> Fault:
    return Fault(line, "the section has no 'END'; is the file cut off?")
