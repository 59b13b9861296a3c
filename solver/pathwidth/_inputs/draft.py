"""The graph that a reader builds up, with its loops and repeated edges, and notes for the user."""

from array import array
from collections.abc import Container, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from operator import eq, lt
from typing import overload

from pathwidth._inputs.faults import MOST_EDGES, MOST_VERTICES, Fault, quote, require_within
from pathwidth._kernel import Graph
from pathwidth._model.graph import NamedGraph
from pathwidth._words import counted


@dataclass(frozen=True, slots=True)
class Numbered(Sequence[str]):
    """Vertex names that are consecutive numbers. Storing only the range saves a string for each."""

    numbers: range

    def __len__(self) -> int:
        return len(self.numbers)

    def __iter__(self) -> Iterator[str]:
        return map(str, self.numbers)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[str]: ...
    def __getitem__(self, index: int | slice) -> str | Sequence[str]:
        return Numbered(self.numbers[index]) if isinstance(index, slice) else str(self.numbers[index])


class Draft:
    """A graph as the file lists it. `finish` turns it into a simple graph.

    A reader either passes `names` and appends vertex indices to `ends` (u0, v0, u1, v1, ...), or adds
    vertices and edges by name.

    With --directed, a pair of ends is an arc from the first to the second. If `undirected` is set, it is an
    arc each way, unless `mark_arc` was called for it.
    """

    def __init__(self, line: int = 1, names: Sequence[str] | None = None) -> None:
        self.line = line
        """The line at which the graph starts."""
        self.names = names
        self.index: dict[str, int] = {}
        self.ends = array("i")
        self.directed = False
        """The file gives directions, so the user is told if they are dropped."""
        self.undirected = False
        """The file says that edges have no direction. With neither flag set, it does not say."""
        self.may_lack_isolated = False
        """The file need not show the vertices without edges."""
        self._arcs = array("i")  # the indices of the edges that are marked as arcs
        self._zeros: list[int] = []  # where in `ends` the edges of weight zero start
        self.notes: list[str] = []
        self.positions: dict[int, tuple[float, float]] = {}
        """Where the file draws a vertex, with y upwards."""

    @staticmethod
    def numbered(line: int, order: int, first: int = 1) -> "Draft":
        return Draft(line, Numbered(range(first, first + order)))

    def vertex(self, line: int, name: str) -> int:
        """Return the index of the vertex with this name, adding it if it is new."""
        vertex = self.index.get(name)
        if vertex is None:
            vertex = self.index[name] = len(self.index)
            require_within(line, len(self.index), MOST_VERTICES, "vertices")
        return vertex

    def edge(self, line: int, u: str, v: str) -> None:
        self.ends.extend((self.vertex(line, u), self.vertex(line, v)))
        require_within(line, len(self.ends) // 2, MOST_EDGES, "edges")

    def place(self, vertex: int, x: object, y: object, *, downwards: bool = False) -> None:
        """Record where a vertex is drawn. Coordinates that are not numbers are ignored."""
        if x is not None and y is not None:
            with suppress(ValueError):
                self.positions[vertex] = float(str(x)), float(str(y)) * (-1 if downwards else 1)

    def mark_zero(self, edge: int | None = None) -> None:
        """Record that an edge, by default the last one added, has weight zero."""
        self._zeros.append(len(self.ends) - 2 if edge is None else 2 * edge)

    def mark_arc(self, edge: int | None = None) -> None:
        """Record that an edge, by default the last one added, is directed even in an undirected draft."""
        self._arcs.append(len(self.ends) // 2 - 1 if edge is None else edge)

    def note_if_triangular(self) -> None:
        """Warn that a matrix read as a digraph may be one half of a symmetric matrix."""
        tails = self.ends[::2]
        heads = self.ends[1::2]
        if any(map(lt, tails, heads)) != any(map(lt, heads, tails)):
            self.notes.append(
                "the matrix is triangular, so the graph is acyclic "
                "(if it is half of a symmetric one, leave out --directed)"
            )

    def declare(self, line: int, name: str) -> None:
        if name in self.index:
            raise Fault(line, f"the node {quote(name)} is declared twice")
        self.vertex(line, name)

    def declared_edges(self, edges: Sequence[tuple[int, str, str]], zeros: Container[int] = ()) -> None:
        """Add edges, each given with its line, between vertices that must have been declared.

        `zeros` holds the places in `edges` of those with weight zero.
        """
        for place, (line, u, v) in enumerate(edges):
            for end in (u, v):
                if end not in self.index:
                    raise Fault(line, f"an edge ends at {quote(end)}, which is not a declared node")
            self.edge(line, u, v)
            if place in zeros:
                self.mark_zero()

    def first_edges(self) -> list[tuple[str, str]]:
        """Return the names at the ends of the first two edges."""
        names = list(self.index) if self.names is None else self.names
        return [(names[u], names[v]) for u, v in zip(self.ends[0:4:2], self.ends[1:4:2], strict=True)]

    def finish(self, *, drop_zeros: bool = False, directed: bool = False) -> tuple[NamedGraph, list[str]]:
        """Return the simple graph, and phrases that tell what was dropped to get it."""
        names = list(self.index) if self.names is None else self.names
        if directed and self.undirected:
            self._add_reverse_arcs()
        link = "arc" if directed else "edge"
        require_within(self.line, len(self.ends) // 2, MOST_EDGES, f"{link}s")
        loops = sum(map(eq, self.ends[::2], self.ends[1::2]))
        zeros = sum(self.ends[place] != self.ends[place + 1] for place in self._zeros)
        if drop_zeros:
            for place in self._zeros:
                self.ends[place] = self.ends[place + 1]  # a loop, which the graph leaves out
        elif zeros:
            self.notes.append(f"kept {counted(zeros, link)} of weight zero (--drop-zeros leaves them out)")
        dropped_zeros = zeros if drop_zeros else 0
        graph = Graph(len(names), self.ends, directed)
        repeats = len(self.ends) // 2 - loops - dropped_zeros - graph.size
        counts = (loops, "loop"), (repeats, f"repeated {link}"), (dropped_zeros, f"zero-weight {link}")
        dropped = [counted(count, what) for count, what in counts if count]
        if self.directed and not directed:
            dropped.append("edge directions (--directed or directed=True keeps them)")
        return NamedGraph(names, graph, self.may_lack_isolated), dropped

    def _add_reverse_arcs(self) -> None:
        ends = self.ends
        size = len(ends) // 2
        zeros = set(self._zeros)
        one_way = bytearray(size)
        for edge in self._arcs:
            one_way[edge] = True
        for place in range(0, len(ends), 2):
            if not one_way[place // 2] and ends[place] != ends[place + 1]:
                ends.extend((ends[place + 1], ends[place]))
                if place in zeros:
                    self.mark_zero()
        if added := len(ends) // 2 - size:
            self.notes.append(
                f"took {counted(added, 'undirected edge')} as an arc each way"
                if self._arcs
                else "the graph is undirected, so each edge became two arcs"
            )
