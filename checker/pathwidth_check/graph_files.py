"""Tell the format of the file after `--graph`, and read it if it is PACE, graph6 or digraph6."""

import codecs
import re
from collections.abc import Iterator
from math import isqrt

from .converted import is_converted, read_converted
from .core.fault import show
from .errors import OtherFormat
from .files import read
from .limits import MAX_EDGES, MAX_VERTICES, require_within
from .same_graph import GivenGraph

# "p tw 5", or the header of a related format such as "p edge 5 7". A row of an edge list may start with "p".
_PACE_HEADER = r"\s*p\s+(tw\s+\d|\w+\s+\d+\s+\d+\s*$)"
_MOST_DIGITS = 40  # in a line of PACE, so that no huge number is ever converted

# graph6 writes six bits to a character, from "?" for 0 to "~" for 63. digraph6 starts with "&".
_GRAPH6_LINE = r"(>>(di)?graph6<<)?&?[?-~]*"
_GRAPH6_ZERO = ord("?")


def read_graph(path: str, effort: float = 1) -> GivenGraph:
    """Read a graph file, whose format is told from its content."""
    data, budget = read(path, effort)
    line_ends = data.count(b"\n") + data.count(b"\r") - data.count(b"\r\n")
    budget.charge("graph file", len(data), line_ends)
    if is_converted(data):
        return read_converted(data)
    lines = _decode(data).replace("\r\n", "\n").replace("\r", "\n").split("\n")

    if any(re.match(_PACE_HEADER, line) for line in lines if "p" in line):
        return _read_pace(lines)

    # Leave out blank lines and comments. A comment has "c" as a whole word, since graph6 may start with "c".
    content = [line.strip() for line in lines if line.split(maxsplit=1)[:1] not in ([], ["c"])]
    if content and all(re.fullmatch(_GRAPH6_LINE, line) for line in content):
        if len(content) > 1:
            raise OtherFormat(f"{len(content)} lines could be graph6, but only one graph can be compared")
        if content[0].startswith(("&", ">>digraph6<<&")):
            return _read_graph6(content[0].partition("&")[2], directed=True)
        return _read_graph6(content[0].removeprefix(">>graph6<<"), directed=False)

    if any("\0" in line for line in lines):
        raise OtherFormat("it is not a text file")
    from .edge_lists import read_edge_list  # imported late, for a quicker start

    return read_edge_list(lines, budget)


def _decode(data: bytes) -> str:
    """Decode as the solver does: UTF-16 if it has a byte-order mark, else UTF-8, else Windows-1252."""
    marked = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if marked else "utf-8-sig")
    except UnicodeError:
        # Escaping the bytes that this code page lacks keeps different names different.
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "surrogateescape")


def _read_pace(lines: list[str]) -> GivenGraph:
    """Read the header "p tw n m" and then m edges, on the vertices from 1 to n."""
    n = m = None
    edges = []
    for number, line in enumerate(lines, 1):
        words = line.split()
        if not words or words[0].startswith("c"):
            continue
        if n is None:
            if words[:2] != ["p", "tw"]:
                raise OtherFormat(f"line {number}: expected 'p tw VERTICES EDGES', not {show(line)}")
            n, m = _two_numbers(words[2:], number)
            require_within(n, MAX_VERTICES, "vertices")
            require_within(m, MAX_EDGES, "edges")
        else:
            u, v = _two_numbers(words, number)
            if not (1 <= u <= n and 1 <= v <= n):
                raise OtherFormat(f"line {number}: vertices run from 1 to {n}, but the edge is {u} {v}")
            edges.append((u - 1, v - 1))
    if n is None or len(edges) != m:
        raise OtherFormat(f"the header promises {m} edges, but the file has {len(edges)}")
    return GivenGraph(range(1, n + 1), edges, directed=None)


def _two_numbers(words: list[str], number: int) -> tuple[int, int]:
    digits = "".join(words)
    if len(words) != 2 or not (digits.isascii() and digits.isdigit()) or len(digits) > _MOST_DIGITS:
        raise OtherFormat(f"line {number}: expected two numbers, not {show(' '.join(words))}")
    return int(words[0]), int(words[1])


def _read_graph6(line: str, *, directed: bool) -> GivenGraph:
    """Read graph6, or digraph6 after its "&": the number of vertices, and then the adjacency matrix.

    digraph6 has the whole matrix by rows, and graph6 its upper triangle by columns.
    """
    form = "digraph6" if directed else "graph6"
    if not re.fullmatch("[?-~]+", line):
        raise OtherFormat(f"neither PACE nor {form}: {show(line)}")
    bits = line.translate({_GRAPH6_ZERO + value: f"{value:06b}" for value in range(64)})
    n, start = _vertex_count(line, bits)
    stop = start + (n * n if directed else n * (n - 1) // 2)
    padding = bits[stop:]
    if len(bits) < stop or len(padding) >= 6 or "1" in padding:
        raise OtherFormat(f"the {form} line has the wrong length or padding for {n} vertices")
    pairs = _MatrixPairs(bits[start:stop], n, directed)
    return GivenGraph(range(n), pairs, directed=True if directed else None)


def _vertex_count(line: str, bits: str) -> tuple[int, int]:
    """The number of vertices, and the position of the first bit after it."""
    # The number takes one character, or three after "~", or six after "~~".
    if line.startswith("~~"):
        start, end = 12, 48
    elif line.startswith("~"):
        start, end = 6, 24
    else:
        start, end = 0, 6
    return int(bits[start:end] or "0", 2), end


class _MatrixPairs:
    """The arcs of an adjacency matrix. They are made on demand, since a short line can hold millions."""

    def __init__(self, bits: str, n: int, directed: bool) -> None:
        self._bits = bits
        self._n = n
        self._directed = directed

    def __iter__(self) -> Iterator[tuple[int, int]]:
        i = -1
        while (i := self._bits.find("1", i + 1)) >= 0:
            if self._directed:
                yield divmod(i, self._n)
            else:
                v = (isqrt(8 * i + 1) + 1) // 2  # column v starts at bit v(v - 1)/2
                u = i - v * (v - 1) // 2
                yield from ((u, v), (v, u))  # both arcs, which suits either kind of certificate
