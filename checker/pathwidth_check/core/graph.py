"""Graphs and digraphs, kept as plain edge lists so that a rule costs only a few passes over the edges."""

from collections.abc import Sequence
from typing import NamedTuple

from .fault import show


class Graph(NamedTuple):
    n: int  # the vertices are 0, ..., n - 1
    edges: Sequence[Sequence[int]]  # pairs without loops; in a digraph, (u, v) is the arc u -> v
    names: Sequence[str] = ()  # for messages; a minor or a subgraph has none
    directed: bool = False

    def closed_neighbourhoods(self) -> list[set[int]]:
        """N[v] for each vertex v: itself and its neighbours, or in a digraph its in-neighbours."""
        closed = [{v} for v in range(self.n)]
        for u, v in self.edges:
            closed[v].add(u)
            if not self.directed:
                closed[u].add(v)
        return closed

    @property
    def arc_count(self) -> int:
        """The number of arcs, where an edge counts as two."""
        return len(self.edges) if self.directed else 2 * len(self.edges)

    @property
    def edge_word(self) -> str:
        return "arc" if self.directed else "edge"

    def show_vertex(self, v: int) -> str:
        return show(self.names[v]) if self.names else str(v)

    def show_edge(self, u: int, v: int) -> str:
        joint = "->" if self.directed else "-"
        return f"{self.show_vertex(u)}{joint}{self.show_vertex(v)}"
