"""Choose the regions of a large graph in which to look for a proof.

A region is a ball: the vertices nearest to some centre. Every layout is wide where the reason for the graph's
width lies, so most centres are taken from a peak of the best layout, or from the best region so far.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pathwidth._kernel import Contraction, Graph, Profile
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.tactic import Task
from pathwidth._methods.work import Working, ball_overhead, contraction_work, linear_work, ruler_sequence

_NEAR_BEST_PROBABILITY = 0.4
# A region near the best one has that one's size, times 2 to a power in this range.
_RESIZING_EXPONENTS = (-0.8, 1.2)
# Any other region is centred at a peak with this probability, and otherwise at a random vertex.
_AT_PEAK_PROBABILITY = 0.75
# The centre at a peak comes from a window of the layout with this fraction of the region's size.
_WINDOW_FRACTION = 0.7
# A ball with more than this fraction of the vertices leaves out only ragged holes, so it takes them all.
_NEARLY_ALL = 0.75
# Listing peaks costs a pass over the graph. So the list is kept until it is used up, or the width of the best
# layout has fallen below this fraction.
_PEAKS_LISTED = 16
_MUCH_NARROWER = 0.9
# The first ball is this many times the smallest. That is often the whole graph, and still quick.
_FIRST_SIZE_FACTOR = 32


@dataclass(frozen=True, slots=True)
class Region:
    vertices: Sequence[int]
    graph: Graph
    """The connected subgraph that they induce."""

    def in_whole_graph(self, sets: Iterable[Iterable[int]]) -> list[list[int]]:
        """Translate sets of vertices from the region's numbering into that of the whole graph."""
        return [[self.vertices[v] for v in members] for members in sets]


class Regions:
    """Draws balls of all sizes from `smallest` up to the whole graph, with equal effort for each size."""

    def __init__(self, task: Task, smallest: int) -> None:
        self._task = task
        self._smallest = smallest
        self._sizes_drawn = 0
        self._layout = task.bounds.upper
        self._peaks: list[int] = []
        self.best_score = 0
        self._best_order = 0
        self._best_centre: Sequence[int] = ()

    def draw(self) -> Working[Region]:
        graph = self._task.bounds.graph
        random = self._task.random
        if self._best_centre and random.random() < _NEAR_BEST_PROBABILITY:
            centre = self._best_centre
            size = int(self._best_order * 2 ** random.uniform(*_RESIZING_EXPONENTS))
        else:
            size = self._next_size()
            centre = [random.randrange(graph.order)]
            if size < graph.order and random.random() < _AT_PEAK_PROBABILITY:
                centre = yield from self._centre_at_peak(int(_WINDOW_FRACTION * size))
        size = graph.order if size > _NEARLY_ALL * graph.order else max(size, self._smallest)
        vertices = graph.ball(centre, size)
        subgraph = graph.induced(vertices)
        yield ball_overhead(graph) + linear_work(subgraph, passes=3)
        return Region(vertices, subgraph)

    def draw_contracted(self) -> Working[tuple[Region, Contraction]]:
        """Draw a region, contract it greedily, and rate it by the least degree of its densest minor."""
        region = yield from self.draw()
        yield from self._task.before_long_call(contraction_work(region.graph))
        contraction = Contraction(region.graph, self._task.seed())
        least_degree, _ = contraction.densest
        self.rate(region, least_degree)
        return region, contraction

    def rate(self, region: Region, score: int, centre: Iterable[int] = (0,)) -> None:
        """Record how good a region was. `centre` is a connected set of its vertices, to grow others from."""
        if score >= self.best_score:
            self.best_score = score
            self._best_order = region.graph.order
            self._best_centre = [region.vertices[v] for v in dict.fromkeys(centre)]

    def _next_size(self) -> int:
        """Follow the ruler sequence, and begin it again whenever a ball has covered the graph."""
        doublings = max(math.ceil(math.log2(self._task.bounds.graph.order / self._smallest)), 0)
        position = (_FIRST_SIZE_FACTOR - 1 + self._sizes_drawn) % 2**doublings + 1
        self._sizes_drawn += 1
        return self._smallest * ruler_sequence(position)

    def _centre_at_peak(self, size: int) -> Working[list[int]]:
        """Return the largest component of a window. Unlike a ball, it follows what is well connected."""
        task = self._task
        graph = self._task.bounds.graph
        if not self._peaks or task.bounds.upper.width < _MUCH_NARROWER * self._layout.width:
            self._layout = task.bounds.upper
            profile = Profile(graph, NO_ENDS, self._layout.ordering)
            self._peaks = [profile.peak(task.seed()) for _ in range(_PEAKS_LISTED)]
            yield linear_work(graph, passes=2)
        begin = max(self._peaks.pop() - size // 2, 0)
        vertices = self._layout.ordering[begin : begin + size]
        window = graph.induced(vertices)
        yield linear_work(window, passes=3)
        return [vertices[v] for v in max(window.components([]), key=len)]
