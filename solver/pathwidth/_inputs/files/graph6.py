"""Brendan McKay's graph6, sparse6 and digraph6, which have one graph a line.

Each character from "?" to "~" holds six bits. A line gives the number of vertices and then the edges. It
starts with ":" in sparse6 and with "&" in digraph6.
"""

import re
from collections.abc import Iterable, Iterator

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import MOST_VERTICES, Fault, quote, require_within

_BITS_PER_CHARACTER = 6
_BITS = {code: f"{code - ord('?'):06b}" for code in range(ord("?"), ord("~") + 1)}
_FOREIGN = re.compile(r"[^?-~]")
_HEADER = re.compile(r">>(graph|sparse|digraph)6<<", re.IGNORECASE)


def read_graph6(lines: Iterable[str], *, directed: bool = False) -> Iterator[Draft | Fault]:
    for line, content in enumerate(lines, 1):
        code = _HEADER.sub("", content, 1).strip()
        if code.strip(";,"):
            try:
                yield _decode(line, code, directed=directed)
            except Fault as fault:
                yield fault


def _decode(line: int, code: str, *, directed: bool = False) -> Draft:
    if code[0] == ";":
        raise Fault(line, "incremental sparse6 is not read; convert it with nauty's copyg")
    if code[0] == "&" and not directed:
        raise Fault(line, "digraph6 is read only with --directed or directed=True")
    add = {":": _add_sparse, "&": _add_arcs}.get(code[0], _add_dense)
    if add is not _add_dense:
        code = code[1:]
    if foreign := _FOREIGN.search(code):
        raise Fault(line, f"malformed graph6: it cannot have the character {quote(foreign[0])}")
    first, stop = _span_of_order(code)
    if len(code) < stop:
        raise Fault(line, "malformed graph6: the number of vertices is cut off")
    order = int(code[first:stop].translate(_BITS), 2)
    require_within(line, order, MOST_VERTICES, "vertices")
    draft = Draft.numbered(line, order, first=0)
    draft.undirected = add is not _add_arcs
    add(draft, order, code[stop:])
    return draft


def _span_of_order(code: str) -> tuple[int, int]:
    """The number of vertices takes one character, or three after "~", or six after "~~"."""
    if code.startswith("~~"):
        return 2, 8
    if code.startswith("~"):
        return 1, 4
    return 0, 1


def _matrix_bits(draft: Draft, order: int, code: str, pairs: int) -> str:
    """Return the code's bits, after checking that there is one for each pair of vertices."""
    needed = (pairs + _BITS_PER_CHARACTER - 1) // _BITS_PER_CHARACTER
    if len(code) != needed:
        raise Fault(
            draft.line, f"malformed graph6: {order} vertices need {needed} characters, not {len(code)}"
        )
    bits = code.translate(_BITS)
    if "1" in bits[pairs:]:
        raise Fault(draft.line, "malformed graph6: the padding bits must be zero")
    return bits


def _add_arcs(draft: Draft, order: int, code: str) -> None:
    """digraph6 stores the whole adjacency matrix, row by row."""
    for one in re.finditer("1", _matrix_bits(draft, order, code, order * order)):
        draft.ends.extend(divmod(one.start(), order))


def _add_dense(draft: Draft, order: int, code: str) -> None:
    """graph6 stores the upper triangle of the adjacency matrix, column by column."""
    bits = _matrix_bits(draft, order, code, order * (order - 1) // 2)
    v = 0
    column_start = 0
    at = bits.find("1")
    while at >= 0:
        while at >= column_start + v:
            column_start += v
            v += 1
        draft.ends.extend((at - column_start, v))
        at = bits.find("1", at + 1)


def _add_sparse(draft: Draft, order: int, code: str) -> None:
    """sparse6 stores records of one bit, which advances the current vertex v, and a vertex u.

    If u is greater than v it becomes the current vertex. Otherwise the record is the edge uv.
    """
    bits = code.translate(_BITS)
    width = max(order - 1, 0).bit_length()
    v = 0
    at = 0
    while at + width < len(bits):
        v += bits[at] == "1"
        u = int(bits[at + 1 : at + 1 + width] or "0", 2)
        if max(u, v) >= order:
            break
        if u > v:
            v = u
        else:
            draft.ends.extend((u, v))
        at += 1 + width
    # What is left must be padding: less than a character, and all ones after the first bit.
    if len(bits) - at >= _BITS_PER_CHARACTER or "0" in bits[at + 1 :]:
        raise Fault(draft.line, "malformed sparse6: it is cut off, or names a vertex that it does not have")
