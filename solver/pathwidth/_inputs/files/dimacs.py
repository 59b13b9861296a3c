"""DIMACS graphs, and the choice among all the formats that have a `p` line.

DIMACS has a letter before each edge or arc. TreewidthLIB's .dgf is the same with names in place of numbers.
"""

from array import array
from collections.abc import Iterator
from itertools import islice

from pathwidth._inputs.draft import Draft, Numbered
from pathwidth._inputs.faults import (
    Fault,
    edge_count,
    quote,
    require_count,
    vertex_count,
    whole_number,
)
from pathwidth._inputs.files.cnf import read_cnf
from pathwidth._inputs.files.made_names import MadeNames
from pathwidth._inputs.files.numbered_pairs import find_problem_line, read_pace
from pathwidth._inputs.files.steinlib import begins_like_steinlib, read_steinlib
from pathwidth._inputs.numbers import is_number, is_zero
from pathwidth._inputs.text import fields, numbered_lines
from pathwidth._words import counted

# Parameters, coordinates, path lengths, terminals, fixed colours, vertex weights and sources.
_IGNORED_KINDS = frozenset("xdvltfws")
_NO_GRAPHS = {
    "hs": "a hypergraph (PACE hitting set)",
    "htd": "a hypergraph (PACE hypertree width)",
    **dict.fromkeys(("hg", "hgr", "hypergraph"), "a hypergraph"),
    **dict.fromkeys(("sat", "satx", "sate", "satex"), "a formula (DIMACS SAT)"),
    "aux": "an auxiliary file of the DIMACS shortest-path format",
}


class _NotNumbered(Fault):
    """A vertex is no whole number, so the file must be read again, by names."""


def read_problem(text: str) -> Draft:
    """Read any file with a `p` line. The word after `p` is unreliable, so the lines below it decide."""
    if begins_like_steinlib(text):
        return read_steinlib(text)
    header_line, _, header, _ = find_problem_line(text)
    problem = header[1].lower() if len(header) > 1 else ""
    if problem in _NO_GRAPHS:
        raise Fault(header_line, f"'p {problem}' announces {_NO_GRAPHS[problem]}, not a graph")
    if problem in ("cnf", "wcnf"):
        return read_cnf(text)
    first = next((words[0] for _, _, words in _rows(text, header_line)), "0")
    return read_dimacs(text) if first[0].isalpha() and problem != "ocr" else read_pace(text)


def read_dimacs(text: str) -> Draft:
    try:
        return _read(text, None)
    except _NotNumbered as fault:
        return _read(text, fault)


def _read(text: str, named: _NotNumbered | None) -> Draft:
    """Read vertices as numbers, or as names if `named` is the fault that a reading as numbers ended in."""
    header_line, _, header, titles = find_problem_line(text)
    if len(header) != 4:
        raise Fault(header_line, f"expected 'p edge VERTICES EDGES', not {quote(' '.join(header))}")
    order = vertex_count(header_line, header[2])
    size = edge_count(header_line, header[3])
    draft = Draft(header_line)
    draft.undirected = True
    draft.notes += titles
    declared = set()
    name = _name if named else _number
    # An arc of a minimum-cost flow has a lower bound, a capacity and a cost. The capacity is its weight.
    weight_at = 4 if header[1].lower() == "min" else 3
    for line, content, words in _rows(text, header_line):
        kind = words[0].lower()
        if named and content.split()[0] == words[0]:
            words = content.split()  # a name may hold commas
        if kind in ("e", "a") and len(words) >= 3:
            draft.edge(line, name(line, words[1]), name(line, words[2]))
            if kind == "a":
                draft.directed = True
                draft.mark_arc()
            if len(words) > 3:
                _require_one_edge(line, content, words, named=named is not None)
                if is_zero(words[min(weight_at, len(words) - 1)]):
                    draft.mark_zero()
        elif kind == "n" and len(words) >= 2:
            declared.add(draft.vertex(line, name(line, words[1])))
        elif kind not in _IGNORED_KINDS:
            raise _no_edge(line, content)
        if len(draft.index) > order:
            if named and any(map(str.isdigit, draft.index)):
                raise named
            raise Fault(line, f"there are more than the {order} vertices that the header announces")
    _require_edge_count(draft, size)
    if named:
        _name_vertices(draft, order, named)
    else:
        _number_vertices(draft, order, all_declared=len(declared) == order)
    return draft


def _rows(text: str, header_line: int) -> Iterator[tuple[int, str, list[str]]]:
    for line, content in islice(numbered_lines(text), header_line, None):
        if (words := fields(content)) and words[0][0] not in "cC#%":
            yield line, content, words


def _number(line: int, token: str) -> str:
    try:
        return str(whole_number(line, token, "a vertex"))
    except Fault as fault:
        raise _NotNumbered(line, str(fault)) from None


def _name(line: int, token: str) -> str:
    if token.count('"') % 2:
        raise Fault(line, f"the quote in {quote(token)} is not closed; a name cannot hold spaces")
    return token.strip('"')


def _require_one_edge(line: int, content: str, words: list[str], *, named: bool) -> None:
    """After its ends an edge may have a weight, and an arc several numbers. More could be split names."""
    if len(words) > 4 and (words[0].lower() == "e" or "," in content):
        raise _no_edge(line, content)
    if (named or len(words) > 4) and not all(map(is_number, words[3:])):
        raise _no_edge(line, content)


def _no_edge(line: int, content: str) -> Fault:
    return Fault(line, f"expected an edge as 'e VERTEX VERTEX', not {quote(content)}")


def _require_edge_count(draft: Draft, size: int) -> None:
    """Check the header's count. It may count an edge once that is listed in both directions."""
    lines = len(draft.ends) // 2
    if lines == 2 * size:
        arcs = set(zip(draft.ends[::2], draft.ends[1::2], strict=True))
        if len(arcs) == lines and all((v, u) in arcs for u, v in arcs):
            return
    require_count(draft.line, size, lines, "edges")


def _number_vertices(draft: Draft, order: int, *, all_declared: bool) -> None:
    """Numbers run from 1 or from 0. Any others are names, if they account for every vertex."""
    numbers = list(map(int, draft.index))
    first = 0 if 0 in numbers else 1
    if all(number < first + order for number in numbers):
        draft.names = Numbered(range(first, first + order))
        draft.ends = array("i", (numbers[end] - first for end in draft.ends))
    elif len(numbers) < order:
        raise Fault(draft.line, f"vertex {max(numbers)} is beyond the {order} that the header announces")
    elif not all_declared:
        draft.notes.append(f"vertex numbers go up to {max(numbers)}, and were taken as names")


def _name_vertices(draft: Draft, order: int, first_name: Fault) -> None:
    """A name among numbers may be a damaged number, so then every vertex must be accounted for."""
    missing = order - len(draft.index)
    if any(map(str.isdigit, draft.index)):
        if missing or any(is_number(name) and not name.isdigit() for name in draft.index):
            raise first_name
        draft.notes.append(f"line {first_name.line} names a vertex, so the numbers were taken as names too")
    if missing:
        draft.names = MadeNames(list(draft.index), {"unnamed": missing})
        draft.notes.append(f"added {counted(missing, 'vertex')} that the header counts but no line names")
