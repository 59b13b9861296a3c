"""Tell an edge list that holds a different graph from one that the solver has read in another way.

The solver knows more formats and headers than the checker, and it has options. So where an edge list does not
match a certificate, the checker looks here for signs of that before it calls the graphs different. A doubt
only turns "rejected" into "unreadable". It cannot make a check succeed.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice

from .core.fault import show
from .core.graph import Graph
from .headers import names_tail_and_head
from .messages import near_miss

Row = tuple[int, list[str]]  # the number of a line, and its one or two cells

# Exports write these, in any case, in place of an end that is missing.
_MISSING_WORDS = {
    "null",
    "none",
    "nil",
    "na",
    "n/a",
    "nan",
    "unknown",
    "missing",
    "undefined",
    "-",
    "0",
    "-1",
}
# --bipartite puts these before the names.
_SIDE = re.compile("^(left|right|row|column) ")
# These never separate the items of a list, or belong to the syntax of a format.
_PLAIN_CHARACTER = re.compile("[A-Za-z0-9_]")
_MOST_TITLE_ROWS = 5


class Doubts:
    """The doubts about one file. What needs no certificate is worked out once, since there may be many."""

    def __init__(self, lines: Sequence[str], rows: Sequence[Row]) -> None:
        self._lines = lines
        self._rows = rows

    def about(self, graph: Graph) -> str | None:
        """Say why the file may hold the certificate's `graph` after all, or return None if it cannot."""
        if graph.directed and self._says_undirected:
            return "a comment calls it undirected, so a row may stand for two arcs"
        known = set(graph.names)
        return (
            self._counts_on_top
            or self._divider
            or self._other_syntax(graph.names, known)
            or self._other_spelling(graph.names, known)
            or self._rows_without_edges(graph, known)
        )

    @cached_property
    def _names(self) -> set[str]:
        first = self._rows[0][1]
        rows = self._rows[1:] if _is_usual_header(first) else self._rows
        return {name for _, cells in rows for name in cells}

    @cached_property
    def _marks(self) -> set[str]:
        return {mark for mark in set("".join(self._names)) if not _PLAIN_CHARACTER.match(mark)}

    @cached_property
    def _divider(self) -> str | None:
        """TGF lists the vertices above a line `#`, and the edges below it."""
        for line in range(self._rows[0][0], self._rows[-1][0]):
            if self._lines[line - 1].strip() == "#":
                return f"line {line} may part a list of vertices from the edges"
        return None

    @cached_property
    def _comments(self) -> list[str]:
        of_rows = {line for line, _ in self._rows}
        others = (text.strip() for line, text in enumerate(self._lines, 1) if line not in of_rows)
        return [text for text in others if text.startswith("#")]

    @cached_property
    def _says_undirected(self) -> bool:
        """SNAP does so in a comment."""
        return any("undirected" in comment.lower() for comment in self._comments)

    @cached_property
    def _unsplit_rows(self) -> dict[str, int]:
        """The rows of one name that may be several cells under another separator, with their lines."""
        lone = {cells[0]: line for line, cells in self._rows if len(cells) == 1}
        return {name: line for name, line in lone.items() if not self._marks.isdisjoint(name)}

    @cached_property
    def _words_in_comments(self) -> set[str]:
        """What a comment would name if it were a line of LGL, `# vertex`, or a row that starts with `#`."""
        lgl = {comment[1:].strip() for comment in self._comments}
        return lgl | {re.split("[\t;,]", comment)[0].strip() for comment in self._comments}

    @cached_property
    def _counts_on_top(self) -> str | None:
        """METIS and others start with the numbers of vertices and of edges, one of which counts the rows."""
        line, cells = self._rows[0]
        if str(len(self._rows) - 1) not in cells or len(self._rows) <= 2:
            return None
        below = {name for _, other in self._rows[1:] for name in other}
        # Numbers are compared by length and then as text, so that no huge one is converted.
        if all(name.isdigit() and (len(name), name) <= (len(cells[0]), cells[0]) for name in below):
            return f"line {line} may count the vertices and edges"
        return None

    def _other_syntax(self, names: Sequence[str], known: set[str]) -> str | None:
        """Look for the punctuation of another format or of a list in a cell, and for another encoding."""
        if marks := self._marks.difference(*names):
            mark = min(marks)
            name = min(name for name in self._names if mark in name)
            return f"{show(name)}{near_miss(name, names)} has {mark!a}, unlike any of the certificate's names"
        if commented := self._words_in_comments.intersection(names):
            return f"{show(min(commented))} is a vertex, but its line reads as a comment"
        for name, line in self._unsplit_rows.items():
            if name not in known:
                return f"line {line} is one name, which may be a title or have another separator"
        return None

    def _other_spelling(self, names: Sequence[str], known: set[str]) -> str | None:
        for name in names:
            bare = _SIDE.sub("", name).strip()
            if bare in self._names and bare not in known:
                return f"its {show(bare)} may be the certificate's {show(name)}"
        return None

    def _rows_without_edges(self, graph: Graph, known: set[str]) -> str | None:
        """Look for rows that may be titles or lack an end, and without which the edges are the same."""
        edges = {(graph.names[u], graph.names[v]) for u, v in graph.edges}
        missing = {name for name in self._missing_words if name not in known}
        for top in (0, *self._possible_tops(known)):
            readings = [self._pairs(top, missing)]
            if top:  # a header may name the target first
                readings.append((v, u) for u, v in self._pairs(top, missing))
            if not any(_are_the_edges(pairs, edges, graph.directed) for pairs in readings):
                continue
            if top:
                return f"line {self._rows[top - 1][0]} may be a header; if so, put '# ' before it"
            if missing:
                return f"{show(min(missing))} may stand for no vertex"
        return None

    @cached_property
    def _missing_words(self) -> set[str]:
        return {name for name in self._names if name.lower() in _MISSING_WORDS}

    def _possible_tops(self, known: set[str]) -> Iterator[int]:
        """Yield each number of leading rows that may be titles and a header."""
        for top, (line, cells) in enumerate(self._rows[:_MOST_TITLE_ROWS], 1):
            # pandas numbers the columns that have no names.
            if _is_usual_header(cells) or (top == 1 and re.fullmatch("0[,;\t]1", self._lines[line - 1])):
                yield top
                return
            if len(cells) == 2 and (known.issuperset(cells) or all(map(str.isdigit, cells))):
                return
            yield top

    def _pairs(self, top: int, missing: set[str]) -> Iterator[tuple[str, str]]:
        for _, cells in islice(self._rows, top, None):
            if len(cells) == 2 and cells[0] != cells[1] and missing.isdisjoint(cells):
                yield cells[0], cells[1]


def _is_usual_header(cells: list[str]) -> bool:
    return len(cells) == 2 and (names_tail_and_head(*cells) or names_tail_and_head(*reversed(cells)))


def _are_the_edges(pairs: Iterable[tuple[str, str]], edges: set[tuple[str, str]], directed: bool) -> bool:
    found = set()
    for u, v in pairs:
        edge = (u, v) if directed or (u, v) in edges else (v, u)
        if edge not in edges:
            return False
        found.add(edge)
    return found == edges
