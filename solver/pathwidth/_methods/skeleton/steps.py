"""The given decomposition as the list of steps that the DP takes (sections 3 and 5 of the paper).

The paper reads a decomposition as a sequence of introduce nodes and forget nodes. Here the introduce node of
a vertex becomes one step for each edge to an earlier vertex, and a forget node becomes one step. A vertex
*arrives* in the input bag with its first edge, and is forgotten right after its last.

The DP usually visits only a small part of the steps. So they are divided into sections, and a section is
written out only when it is needed.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from pathwidth._kernel import Graph, Profile
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.skeleton.meter import Meter
from pathwidth._methods.skeleton.refining import Edge, Forget, Step
from pathwidth._methods.skeleton.skeletons import slot_bit

_VERTICES_PER_SECTION = 32
_MICROSECONDS_PER_VERTEX = 2
_MICROSECONDS_PER_PREPARED_VERTEX = 8


class _Section(NamedTuple):
    """The introduce nodes of some consecutive vertices, and the situation before the first of them."""

    vertices: range
    first_step: int
    arrived: int
    bag: list[int]


class Steps:
    """The steps for an ordering of a connected graph.

    An entry of `steps`, `bag_size` or `arrived` is valid only after `prepare` has been called for it.
    Internally, the vertices are numbered by their positions in the ordering.
    """

    def __init__(self, graph: Graph, ordering: Sequence[int], k: int, meter: Meter) -> None:
        meter.spend(_MICROSECONDS_PER_VERTEX * graph.order)
        self._k = k
        self._meter = meter
        self._profile = Profile(graph, NO_ENDS, ordering)
        self._neighbours = graph.induced(ordering).adjacency()

        # Equal steps are one object, which is looked up by its slots.
        bits = [slot_bit(slot, k) for slot in range(self._profile.width + 1)]
        self._edge_step = [[Edge(min(u, v), max(u, v)) for u in bits] for v in bits]
        self._forget_step = [Forget(bit) for bit in bits]

        count = graph.size + graph.order
        placeholder = self._forget_step[0]
        self.steps: list[Step] = [placeholder] * count
        self.bag_size = [0] * (count + 1)
        """The size of the input bag before each step, and after the last."""
        self.arrived = [graph.order] * (count + 1)
        """The number of vertices that have arrived before each step, and after the last."""

        times = _arrival_times(self._neighbours)
        arrivals = sorted(range(graph.order), key=times.__getitem__)
        self.arrivals = list(map(ordering.__getitem__, arrivals))
        """The vertices of the graph in the order of their arrival."""

        self._sections = _sections(self._neighbours, arrivals, times)
        self._section_starts = [section.first_step for section in self._sections]
        self._is_prepared = [False] * len(self._sections)

    def __len__(self) -> int:
        return len(self.steps)

    def too_large(self) -> Iterator[int]:
        """Yield the steps before which the input bag has more than k + 1 vertices."""
        k = self._k
        stops = [*self._section_starts[1:], len(self.steps)]
        for index, section in enumerate(self._sections):
            vertices = section.vertices
            if self._profile.width_between(max(vertices.start - 1, 0), vertices.stop) <= k:
                continue
            self._prepare_section(index)
            for step in range(section.first_step, stops[index]):
                if self.bag_size[step] > k + 1:
                    yield step

    def prepare(self, first: int, last: int) -> None:
        """Make the entries from `first` to `last` valid, both included."""
        starts = self._section_starts
        for index in range(bisect_right(starts, first) - 1, bisect_right(starts, last)):
            self._prepare_section(index)

    def _prepare_section(self, index: int) -> None:
        if not self._is_prepared[index]:
            self._is_prepared[index] = True
            section = self._sections[index]
            self._meter.spend(_MICROSECONDS_PER_PREPARED_VERTEX * len(section.vertices))
            self._write_steps(section)

    def _write_steps(self, section: _Section) -> None:
        neighbours = self._neighbours
        step = section.first_step
        arrived = section.arrived
        bag = section.bag.copy()
        edges_left = {v: len(neighbours[v]) - bisect_left(neighbours[v], section.vertices.start) for v in bag}
        for v in section.vertices:
            for u in _earlier_neighbours(v, neighbours[v], edges_left):
                # Add the edge. An end that has not arrived yet takes the next slot.
                self.bag_size[step] = len(bag)
                self.arrived[step] = arrived
                for end in (v, u):
                    if end not in edges_left:
                        bag.append(end)
                        edges_left[end] = len(neighbours[end])
                        arrived += 1
                self.steps[step] = self._edge_step[bag.index(u)][bag.index(v)]
                step += 1

                # Forget each end whose last edge this was.
                for end in (u, v):
                    edges_left[end] -= 1
                    if edges_left[end] == 0:
                        self.bag_size[step] = len(bag)
                        self.arrived[step] = arrived
                        self.steps[step] = self._forget_step[bag.index(end)]
                        step += 1
                        bag.remove(end)


def _earlier_neighbours(v: int, neighbours: list[int], edges_left: dict[int, int]) -> list[int]:
    """The neighbours before v, in an order of their edges that keeps the input bag small.

    Those that have arrived come first, and among them those that are closest to being forgotten.
    """
    present = []
    absent = []
    for u in neighbours:
        if u > v:
            break
        if u in edges_left:
            present.append(u)
        else:
            absent.append(u)
    present.sort(key=edges_left.__getitem__)
    return present + absent


def _arrival_times(neighbours: list[list[int]]) -> list[int]:
    """When each vertex gets its first edge, where the introduce node of v has the times 2v and 2v + 1.

    A vertex that has an earlier neighbour arrives at its own node. Any other arrives at the node of its
    first neighbour, after that neighbour.
    """
    first_neighbours = map(itemgetter(0), neighbours)
    return [2 * v if first < v else 2 * first + 1 for v, first in enumerate(first_neighbours)]


def _sections(neighbours: list[list[int]], arrivals: list[int], times: list[int]) -> list[_Section]:
    """Divide the vertices into sections, and find the situation before each without writing out its steps."""
    order = len(neighbours)
    sections = []
    edges = 0
    arrived = 0
    bag: list[int] = []
    for start in range(0, order, _VERTICES_PER_SECTION):
        stop = min(start + _VERTICES_PER_SECTION, order)
        vertices = range(start, stop)
        forgotten = arrived - len(bag)
        sections.append(_Section(vertices, edges + forgotten, arrived, bag))

        # Neighbours are sorted, so bisecting at the vertex itself counts its earlier ones.
        edges += sum(map(bisect_left, neighbours[start:stop], vertices))
        arrived_after = bisect_left(arrivals, 2 * stop, lo=arrived, key=times.__getitem__)
        bag = [v for v in chain(bag, arrivals[arrived:arrived_after]) if neighbours[v][-1] >= stop]
        arrived = arrived_after
    return sections
