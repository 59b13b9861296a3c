"""The pathwidth of a graph is that of its widest component, or for a digraph, strong component."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pathwidth._kernel import Graph, greedy_layout
from pathwidth._model.bounds import Bounds, Layout, LowerBound, Start
from pathwidth._proofs.lifting import through_subgraph
from pathwidth._proofs.trivial import Trivial
from pathwidth._proofs.two_cycles import TwoCycles

# Components this small have the least width in breadth-first order.
_TRIVIAL_ORDER = 2


@dataclass(frozen=True, slots=True)
class _Component:
    vertices: Sequence[int]
    bounds: Bounds


class Components:
    """The bounds of each component, and what they say of the whole.

    Each starts from a greedy layout, or from its part of `start` if that is as good. Without `heuristic`,
    the greedy layout claims no width, and counts only if a limit leaves nothing better.
    """

    def __init__(self, graph: Graph, k: int | None, start: Start, *, heuristic: bool = True) -> None:
        self._graph = graph
        self._k = k
        self._heuristic = heuristic
        self._position = None if start.ordering is None else {v: i for i, v in enumerate(start.ordering)}
        self._known = start.lower or LowerBound(-1, Trivial())
        self._trivial: list[int] = []
        self._parts: list[_Component] = []
        self._strong = graph.strong_components() if graph.directed else []
        for vertices in sorted(self._strong or graph.components([]), key=len, reverse=True):
            if len(vertices) <= _TRIVIAL_ORDER and self._parts:
                self._trivial += vertices
            elif len(vertices) == graph.order:
                self._add(range(graph.order), graph)
            else:
                self._add(vertices, graph.induced(vertices))
        self._parts.sort(key=lambda part: -part.bounds.upper.width)

    def _add(self, vertices: Sequence[int], graph: Graph) -> None:
        if graph.directed and 2 * (two_cycles := graph.two_cycles()).size == graph.size:
            graph = two_cycles  # it has the same width, and more methods apply to it
        ordering = greedy_layout(graph, graph.tips(1)[0])
        layout = Layout.of(graph, ordering) if self._heuristic else Layout(graph.order, ordering)
        if (position := self._position) is not None:
            given = Layout.of(graph, sorted(range(graph.order), key=lambda v: position[vertices[v]]))
            layout = min(given, layout, key=lambda candidate: candidate.width)
        ceiling = None if self._k is None else self._k + 1
        self._parts.append(_Component(vertices, Bounds(graph, layout, ceiling=ceiling)))

    def __len__(self) -> int:
        return len(self._parts)

    def widest(self) -> Bounds | None:
        """The component whose proof is the whole graph's, unless the start's is as good."""
        part = self._widest_part()
        return part.bounds if part else None

    def _widest_part(self) -> _Component | None:
        part = max(self._parts, key=lambda part: part.bounds.lower.width, default=None)
        return part if part and part.bounds.lower.width > self._known.width else None

    def unsettled(self) -> Iterator[Bounds]:
        """One pass over the components that still matter, widest first."""
        floor = max(self.widths()[0], -1 if self._k is None else self._k)
        for part in self._parts:
            if self._k is not None and floor > self._k:
                return
            part.bounds.floor = floor
            if not part.bounds.settled:
                yield part.bounds
                floor = max(floor, part.bounds.lower.width)

    def widths(self) -> tuple[int, int]:
        """The lower and the upper bound so far."""
        lower = max((part.bounds.lower.width for part in self._parts), default=-1)
        return max(lower, self._known.width), max(
            (part.bounds.upper.width for part in self._parts), default=-1
        )

    def layout(self) -> Layout:
        ordering = [part.vertices[v] for part in self._parts for v in part.bounds.upper.ordering]
        ordering += self._trivial
        if self._strong:
            rank = {v: i for i, vertices in enumerate(self._strong) for v in vertices}
            ordering.sort(key=rank.__getitem__)
        return Layout.of(self._graph, ordering)

    def lower_bound(self) -> LowerBound:
        if (part := self._widest_part()) is None:
            return self._known
        width, proof = part.bounds.lower.width, part.bounds.lower.proof
        if isinstance(proof, Trivial):
            return part.bounds.lower
        if self._graph.directed and not part.bounds.graph.directed:
            proof = TwoCycles(proof)
        if len(part.vertices) < self._graph.order:
            proof = through_subgraph(self._graph, part.vertices, proof)
        return LowerBound(width, proof)
