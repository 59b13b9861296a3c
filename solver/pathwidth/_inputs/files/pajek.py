"""Pajek networks and projects: sections under starred keywords, with vertices numbered from 1."""

import html
import re
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import (
    MOST_EDGES,
    Fault,
    edge_count,
    quote,
    require_count,
    require_within,
    vertex_count,
    whole_number,
)
from pathwidth._inputs.numbers import is_number, is_zero
from pathwidth._inputs.text import numbered_lines
from pathwidth._words import counted

_Rows = Iterator[tuple[int, str]]
_LINKS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")
_KEYWORD = re.compile(r"\*\s*+([A-Za-z]*+)(.*)")
_RELATION = re.compile(r"\s*+:\s*+([0-9]++)")
# A number, then a label that is quoted, bare or has only its opening quote, then the rest.
_VERTEX = re.compile(r'([^\s;]*+)[\s;]*+(?:"(.*?)"(?![^\s;])|([^\s"]\S*+)|("))?(.*)')
_CHARACTER = re.compile(r"&#[0-9]{1,7};")


def read_pajek(text: str) -> Iterator[Draft]:
    network: _Network | None = None
    empty_since: int | None = None  # the line of a *Network that has no *Vertices yet
    skipped = ""  # the partition, vector or the like that we are in
    for line, keyword, rest, rows in _sections(text):
        if keyword in _LINKS:
            if network is None:
                raise Fault(line, f"*{keyword.title()} must follow the *Vertices of a network")
            network.read_links(line, keyword, rest, rows)
            continue
        if keyword not in ("network", "vertices", *_OTHER_OBJECTS):
            raise Fault(line, f"cannot read a section {quote('*' + keyword)}")
        if empty_since and keyword != "vertices":
            break
        if network:
            yield network.finished()
        network = None
        empty_since = None
        if keyword == "network":
            empty_since = line
            if row := next(rows, None):
                raise Fault(row[0], "expected *Vertices after *Network")
        elif keyword == "vertices" and not skipped:  # the other objects have a *Vertices of their own
            network = _Network(line, rest, rows)
        skipped = keyword if keyword in _OTHER_OBJECTS else ""
    if empty_since:
        raise Fault(empty_since, "the network has no *Vertices; is the file cut off?")
    if network:
        yield network.finished()


def _sections(text: str) -> Iterator[tuple[int, str, str, _Rows]]:
    """Yield each section's line number, its keyword, the rest of that line, and the rows below it."""

    def rows() -> Iterator[tuple[int, tuple[int, str]]]:
        section = 0
        for line, written in numbered_lines(text):
            row = written.strip().strip("; \t")
            if row.startswith("*"):
                section = line
            if section and row and not row.startswith("%"):
                yield section, (line, row)
            elif row and all(map(is_number, _words(row))):  # other text up here is a title
                raise Fault(line, "expected *Vertices before the first numbers")
        if not section:
            raise Fault(1, "there is no *Vertices line in this file")

    for _, group in groupby(rows(), itemgetter(0)):
        section = map(itemgetter(1), group)
        line, heading = next(section)
        keyword, rest = _KEYWORD.findall(heading)[0]
        yield line, keyword.lower(), rest, section


def _words(row: str) -> list[str]:
    return row.partition("%")[0].replace(";", " ").split() or [row]


class _Network:
    """One network of the file, from its *Vertices line on. A two-mode network is bipartite."""

    def __init__(self, line: int, counts: str, rows: _Rows) -> None:
        words = _words(counts)
        if len(words) > 2:
            raise Fault(line, "*Vertices takes the number of vertices and, at most, that of the first mode")
        self._order = vertex_count(line, words[0])
        first_mode = vertex_count(line, words[1]) if words[1:] else 0
        if first_mode > self._order:
            raise Fault(line, f"the first mode has {first_mode} vertices, but there are only {self._order}")
        # The size of the first side of a two-mode network, and 0 for any other network.
        self._first_mode = first_mode if first_mode < self._order else 0
        self._coordinates: dict[int, list[str]] = {}
        self._labels = self._read_labels(rows)
        # Pajek counts from 1, but networkx writes whatever `id` its nodes have.
        self._first = 0 if 0 in self._labels and len(self._labels) == self._order else 1
        if self._first == 0 and self._order in self._labels:
            raise Fault(line, f"the {self._order} vertices cannot be numbered from 0 to {self._order}")
        if self._first == 1 and 0 in self._labels:
            raise Fault(line, f"there is a vertex 0, but vertices are numbered from 1 to {self._order}")
        self._draft = Draft.numbered(line, self._order, self._first)
        self._draft.undirected = True
        for number, (x, y) in self._coordinates.items():
            self._draft.place(number - self._first, x, y, downwards=True)
        self._relations: set[str] = set()
        self._has_links = False
        self._has_times = False

    def _read_labels(self, rows: _Rows) -> dict[int, str]:
        labels: dict[int, str] = {}
        for line, row in rows:
            token, quoted, bare, unclosed, rest = _VERTEX.match(row).groups("")  # type: ignore[union-attr]
            number = whole_number(line, token, "a vertex")
            if number > self._order:
                raise Fault(
                    line, f"vertex {number} is not between 1 and {self._order}, as *Vertices requires"
                )
            if number in labels:
                raise Fault(line, f"vertex {number} is declared twice; is an *Edges or *Arcs line missing?")
            if unclosed:
                raise Fault(line, "the label's quote is not closed")
            labels[number] = _CHARACTER.sub(lambda code: html.unescape(code[0]), quoted or bare)
            if len(words := rest.split()) > 1:
                self._coordinates[number] = words[:2]
        return labels

    def read_links(self, line: int, keyword: str, rest: str, rows: _Rows) -> None:
        self._has_links = True
        before = len(self._draft.ends)
        numbered = _RELATION.match(rest)
        relation = numbered[1] if numbered else ""
        if keyword == "matrix":
            self._read_matrix(line, rows)
            self._relations.add(relation)
        else:
            for row_line, row in rows:
                words = _words(row)
                if len(words) > 1 and words[0].endswith(":"):  # the row names its own relation
                    self._relations.add(words.pop(0)[:-1])
                else:
                    self._relations.add(relation)
                if keyword.endswith("list"):
                    self._read_list(row_line, words)
                else:
                    self._read_pair(row_line, words)
        found = (len(self._draft.ends) - before) // 2
        if keyword in ("arcs", "edges") and (count := _words(rest)[0]).isdigit():
            require_count(line, edge_count(line, count), found, keyword)
        # Pajek writes an empty *Arcs section into undirected networks.
        if found and (keyword.startswith("arcs") or (keyword == "matrix" and not self._first_mode)):
            self._draft.directed = True
            for edge in range(before // 2, before // 2 + found):
                self._draft.mark_arc(edge)

    def _read_pair(self, line: int, words: list[str]) -> None:
        if len(words) < 2:
            raise Fault(line, "an edge needs two ends; is the file cut off?")
        if len(words) > 3 and is_number(words[2]) and is_number(words[3]):
            raise Fault(line, "more numbers than two ends and a weight; lists need *Edgeslist or *Arcslist")
        self._link(line, self._vertex(line, words[0]), self._vertex(line, words[1]))
        if len(words) > 2:
            self._has_times |= words[-1].endswith("]")
            if is_zero(words[2]):
                self._draft.mark_zero()

    def _read_list(self, line: int, words: list[str]) -> None:
        # In a list, a minus sign belongs to the line and not to the vertex.
        u, *neighbours = (self._vertex(line, word.removeprefix("-")) for word in words)
        for v in neighbours:
            self._link(line, u, v)

    def _read_matrix(self, heading: int, rows: _Rows) -> None:
        """A row may run over several lines. With two modes, rows are the first and columns the second."""
        height = self._first_mode or self._order
        width = self._order - self._first_mode
        u = 0
        column = 0
        for line, row in rows:
            entries = _words(row)
            if u == height or column + len(entries) > width:
                raise Fault(line, f"the matrix must have {counted(height, 'row')} of {width} numbers")
            for v, entry in enumerate(entries, self._first_mode + column):
                if entry == "0" or is_zero(entry):
                    continue
                if not is_number(entry):
                    raise Fault(line, f"a matrix entry must be a number, not {quote(entry)}")
                self._link(line, u, v)
            column += len(entries)
            if column == width:
                u += 1
                column = 0
        require_count(heading, height, u, "full rows of the matrix")

    def _vertex(self, line: int, token: str) -> int:
        number = whole_number(line, token, "a vertex")
        if not 0 <= number - self._first < self._order:
            span = f"{self._first} and {self._first + self._order - 1}"
            raise Fault(line, f"vertex {number} is not between {span}, as *Vertices requires")
        return number - self._first

    def _link(self, line: int, u: int, v: int) -> None:
        # Such a file may number each mode from 1, and would then be another graph.
        if self._first_mode and (u < self._first_mode) == (v < self._first_mode):
            raise Fault(line, "*Vertices announces two modes, but this edge has both ends in one")
        self._draft.ends.extend((u, v))
        require_within(line, len(self._draft.ends) // 2, MOST_EDGES, "edges")

    def finished(self) -> Draft:
        draft = self._draft
        labels = [label for _, label in sorted(self._labels.items()) if label]
        if self._labels and not self._has_links and len(labels) < self._order:
            raise Fault(draft.line, "there is no *Edges or *Arcs line; is the file cut off, or a partition?")
        if labels and len(set(labels)) == self._order:
            draft.names = labels
        elif labels:
            draft.notes.append("labels are missing or repeated, so vertices are named by number")
        if self._first == 0:
            draft.notes.append("vertices are numbered from 0")
        if not self._has_links:
            draft.notes.append("there is no *Edges or *Arcs line, so the graph has no edges")
        if len(self._relations) > 1:
            draft.notes.append(f"merged {len(self._relations)} relations")
        if self._has_times:
            draft.notes.append("times were ignored, so the graph has every edge that ever exists")
        return draft
