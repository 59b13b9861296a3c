"""Sections 3 and 5 of the paper: a decomposition as a sequence of nodes, and the steps that the DP takes."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from pathwidth._kernel import Graph, Profile
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.skeleton.automaton import Automaton
from pathwidth._methods.skeleton.skeletons import Edge, Forget, Step

_VERTICES_AT_ONCE = 32


class _Section(NamedTuple):
    """Some consecutive introduce nodes, and how things stand before them."""

    vertices: range
    step: int
    arrived: int
    bag: list[int]


class Steps:
    """An introduce node brings its vertex's edges into the bag, one by one, and a forget node is one step.

    Every interval is trimmed on the way: a vertex arrives with its first edge and leaves after its last.
    The DP mostly needs only a few places, so the lists hold only what `prepare` has been asked for.
    """

    def __init__(self, graph: Graph, ordering: Sequence[int], automaton: Automaton) -> None:
        """`ordering` is that of the introduce nodes. Within this class, the vertices are numbered by it."""
        automaton.meter.spend(2 * graph.order)
        self._automaton, vertices = automaton, range(graph.order)
        self._profile = Profile(graph, NO_ENDS, ordering)
        self._neighbours = neighbours = graph.induced(ordering).adjacency()
        bits = [2 << automaton.k + place for place in range(self._profile.width + 1)]
        self._edges = [[Edge(min(u, v), max(u, v)) for u in bits] for v in bits]
        self._forgets = list(map(Forget, bits))

        count = graph.size + graph.order
        self.steps: list[Step] = [self._forgets[0]] * count
        self.bag_size = [0] * (count + 1)
        """Before each step, and after the last."""
        self.arrived = [graph.order] * (count + 1)
        """The same for how many vertices have arrived."""

        # A vertex without an earlier neighbour comes right after its first one.
        time = [2 * v if around[0] < v else 2 * around[0] + 1 for v, around in enumerate(neighbours)]
        arrivals = sorted(vertices, key=time.__getitem__)
        self.arrivals = list(map(ordering.__getitem__, arrivals))
        last = list(map(max, vertices, map(itemgetter(-1), neighbours)))
        self._sections: list[_Section] = []
        edges, arrived, bag = 0, 0, list[int]()
        for start in vertices[::_VERTICES_AT_ONCE]:
            part = vertices[start : start + _VERTICES_AT_ONCE]
            self._sections.append(_Section(part, edges + arrived - len(bag), arrived, bag))
            edges += sum(map(bisect_left, neighbours[start : part.stop], part))
            before, arrived = arrived, bisect_left(arrivals, 2 * part.stop, arrived, key=time.__getitem__)
            bag = [v for v in chain(bag, arrivals[before:arrived]) if last[v] >= part.stop]
        self._is_prepared = bytearray(len(self._sections))

    def too_large(self) -> Iterator[int]:
        """The steps before which the bag is too large."""
        k = self._automaton.k
        for index, section in enumerate(self._sections):
            if self._profile.width_between(max(section.vertices.start - 1, 0), section.vertices.stop) > k:
                self._prepare(index)
                following = self._sections[index + 1 : index + 2]
                stop = following[0].step if following else len(self.steps)
                yield from (step for step in range(section.step, stop) if self.bag_size[step] > k + 1)

    def prepare(self, start: int, stop: int) -> None:
        """The entries from `start` to `stop`, both included."""
        first, end = (bisect_right(self._sections, step, key=lambda s: s.step) for step in (start, stop))
        for index in range(first - 1, end):
            self._prepare(index)

    def _prepare(self, index: int) -> None:
        if self._is_prepared[index]:
            return
        self._is_prepared[index] = True
        vertices, at, arrived, bag = self._sections[index]
        self._automaton.meter.spend(8 * len(vertices))
        bag, neighbours = bag.copy(), self._neighbours
        edges_left = {v: len(neighbours[v]) - bisect_left(neighbours[v], vertices.start) for v in bag}
        for v in vertices:
            earlier = neighbours[v][: bisect_left(neighbours[v], v)]
            present = sorted((u for u in earlier if u in edges_left), key=edges_left.__getitem__)
            for u in [*present, *(u for u in earlier if u not in edges_left)]:
                self.bag_size[at], self.arrived[at] = len(bag), arrived
                for end in (v, u):
                    if end not in edges_left:
                        bag.append(end)
                        edges_left[end], arrived = len(neighbours[end]), arrived + 1
                self.steps[at], at = self._edges[bag.index(u)][bag.index(v)], at + 1
                for end in (u, v):
                    edges_left[end] -= 1
                    if not edges_left[end]:
                        self.bag_size[at], self.arrived[at] = len(bag), arrived
                        self.steps[at], at = self._forgets[bag.index(end)], at + 1
                        bag.remove(end)
