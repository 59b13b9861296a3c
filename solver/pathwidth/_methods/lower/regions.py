"""Where in a large graph to look for a proof."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pathwidth._kernel import Graph, Profile
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.tactic import Task
from pathwidth._methods.work import Working, linear_work, ruler_sequence

# How often a region is grown from the best one so far, and how often from a peak of the layout otherwise.
_NEAR_THE_BEST, _AT_A_PEAK = 0.4, 0.75
# Such a region grows from a window with this share of its size.
_WINDOW_SHARE = 0.7
# By how many doublings a region differs from the best one that it is grown from.
_RESIZING = (-0.8, 1.2)
# What a larger ball leaves out is ragged holes, so it takes the whole graph instead.
_NEARLY_ALL = 0.75
# Listing peaks costs a pass over the graph, so the list outlasts layouts that are only a little narrower.
_PEAKS_LISTED, _MUCH_NARROWER = 16, 0.9
# The first ball is this many times the smallest. That is often the whole graph, and still quick.
_FIRST_SIZE = 32


@dataclass(frozen=True, slots=True)
class Region:
    vertices: Sequence[int]
    graph: Graph
    """What they induce. It is connected."""


class Regions:
    """Balls of all sizes from `smallest` up to the whole graph, with the same total effort for each size.

    The reason why a graph is wide lies where every layout of it is wide, so most balls start there.
    """

    def __init__(self, task: Task, smallest: int) -> None:
        self._task = task
        self._smallest = smallest
        self._drawn = 0
        self._layout = task.bounds.upper
        self._peaks: list[int] = []
        self.best_score = 0
        self._best_order = 0
        self._best_middle: Sequence[int] = ()

    def draw(self) -> Working[Region]:
        graph, random = self._task.bounds.graph, self._task.random
        if self._best_middle and random.random() < _NEAR_THE_BEST:
            middle, size = self._best_middle, int(self._best_order * 2 ** random.uniform(*_RESIZING))
        else:
            self._drawn += 1
            doublings = max(math.ceil(math.log2(graph.order / self._smallest)), 0)
            size = self._smallest * ruler_sequence((self._drawn + _FIRST_SIZE - 2) % (1 << doublings) + 1)
            middle = [random.randrange(graph.order)]
            if size < graph.order and random.random() < _AT_A_PEAK:
                middle = yield from self._at_a_peak(int(_WINDOW_SHARE * size))
        size = graph.order if size > _NEARLY_ALL * graph.order else max(size, self._smallest)
        vertices = graph.ball(middle, size)
        part = graph.induced(vertices)
        yield graph.order // 50 + linear_work(part, passes=3)
        return Region(vertices, part)

    def rate(self, region: Region, score: int, middle: Iterable[int] = (0,)) -> None:
        """Later regions grow around the `middle` of the best one: a connected set, in its own numbering."""
        if score >= self.best_score:
            self.best_score, self._best_order = score, region.graph.order
            self._best_middle = [region.vertices[v] for v in dict.fromkeys(middle)]

    def _at_a_peak(self, size: int) -> Working[list[int]]:
        """The largest component of a window. It has the shape of what is well linked, as a ball need not."""
        task, graph = self._task, self._task.bounds.graph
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
