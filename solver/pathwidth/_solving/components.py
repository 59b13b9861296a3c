"""The pathwidth of a graph is that of its widest component, or for a digraph, strong component."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pathwidth._kernel import Graph, greedy_layout
from pathwidth._methods.lower.degeneracy import degeneracy_bound
from pathwidth._model.bounds import Bounds, Layout, LowerBound, Start
from pathwidth._proofs.lifting import through_subgraph
from pathwidth._proofs.trivial import Trivial
from pathwidth._proofs.two_cycles import TwoCycles

# A component this small needs no solving: any ordering of it is optimal.
_TINY_ORDER = 2


@dataclass(frozen=True, slots=True)
class _Component:
    vertices: Sequence[int]
    """Its vertex i is the i-th of these in the whole graph."""
    bounds: Bounds


class Components:
    """The bounds of each component, and what they say of the whole graph.

    Each starts from a greedy layout, or from its part of `start` if that is as good. Without `heuristic`,
    the greedy layout claims no width, and counts only if a limit leaves nothing better.
    """

    def __init__(self, graph: Graph, k: int | None, start: Start, *, heuristic: bool = True) -> None:
        self._graph = graph
        self._k = k
        self._heuristic = heuristic
        self._start_positions = (
            None if start.ordering is None else {v: i for i, v in enumerate(start.ordering)}
        )
        self._start_bound = start.lower or LowerBound(-1, Trivial())
        self._strong_components = graph.strong_components() if graph.directed else []
        """In the order of the arcs between them."""
        self._parts: list[_Component] = []
        self._tiny_vertices: list[int] = []
        """Of the components that are left out of `_parts`. The largest never is."""
        for vertices in sorted(self._strong_components or graph.components([]), key=len, reverse=True):
            if len(vertices) <= _TINY_ORDER and self._parts:
                self._tiny_vertices += vertices
            elif len(vertices) == graph.order:
                self._add(range(graph.order), graph)
            else:
                self._add(vertices, graph.induced(vertices))
        self._parts.sort(key=lambda part: -part.bounds.upper.width)

    def _add(self, vertices: Sequence[int], graph: Graph) -> None:
        if graph.directed:
            two_cycles = graph.two_cycles()
            if 2 * two_cycles.size == graph.size:
                # Each arc has its reverse. The undirected graph is as wide, and more methods apply to it.
                graph = two_cycles
        ceiling = None if self._k is None else self._k + 1
        bounds = Bounds(graph, self._first_layout(vertices, graph), ceiling=ceiling)
        self._parts.append(_Component(vertices, bounds))

    def _first_layout(self, vertices: Sequence[int], graph: Graph) -> Layout:
        ordering = greedy_layout(graph, graph.tips(1)[0])
        greedy = Layout.of(graph, ordering) if self._heuristic else Layout(graph.order, ordering)
        positions = self._start_positions
        if positions is None:
            return greedy
        given = Layout.of(graph, sorted(range(graph.order), key=lambda v: positions[vertices[v]]))
        return given if given.width <= greedy.width else greedy

    def __len__(self) -> int:
        return len(self._parts)

    def widest(self) -> Bounds | None:
        """The component with the best proof, unless the start's is as good."""
        part = self._widest_part()
        return part.bounds if part else None

    def _widest_part(self) -> _Component | None:
        part = max(self._parts, key=lambda part: part.bounds.lower.merit(), default=None)
        return part if part and part.bounds.lower.merit() > self._start_bound.merit() else None

    def add_cheap_bounds(self) -> None:
        """Add the degeneracy as a bound, if the run was stopped before it had any proof."""
        best, _ = self.widths()
        if best > 0:
            return
        for part in self._parts:
            if part.bounds.upper.width > best:
                part.bounds.offer(degeneracy_bound(part.bounds.graph))
                best = max(best, part.bounds.lower.width)

    def unsettled(self) -> Iterator[Bounds]:
        """One pass over the components that still matter, widest first."""
        lower, _ = self.widths()
        floor = lower if self._k is None else max(lower, self._k)
        for part in self._parts:
            if self._k is not None and floor > self._k:
                return  # the answer is NO, whatever the other components are
            part.bounds.floor = floor
            if not part.bounds.settled:
                yield part.bounds
                floor = max(floor, part.bounds.lower.width)

    def widths(self) -> tuple[int, int]:
        """The lower and the upper bound so far."""
        lower = max((part.bounds.lower.width for part in self._parts), default=-1)
        upper = max((part.bounds.upper.width for part in self._parts), default=-1)
        return max(lower, self._start_bound.width), upper

    def is_no(self) -> bool:
        """Whether the pathwidth is known to exceed the k that was asked about."""
        return self._k is not None and self.widths()[0] > self._k

    def layout(self) -> Layout:
        """The components' layouts, one after another."""
        ordering = [part.vertices[v] for part in self._parts for v in part.bounds.upper.ordering]
        ordering += self._tiny_vertices
        if self._strong_components:
            rank = {v: i for i, vertices in enumerate(self._strong_components) for v in vertices}
            ordering.sort(key=rank.__getitem__)
        return Layout.of(self._graph, ordering)

    def lower_bound(self) -> LowerBound:
        """The best proof, as one about the whole graph."""
        part = self._widest_part()
        if part is None:
            return self._start_bound
        proof = part.bounds.lower.proof
        if isinstance(proof, Trivial):
            return part.bounds.lower
        if self._graph.directed and not part.bounds.graph.directed:
            proof = TwoCycles(proof)
        if len(part.vertices) < self._graph.order:
            proof = through_subgraph(self._graph, part.vertices, proof)
        return LowerBound(part.bounds.lower.width, proof)
