"""The lower panel of a picture: each vertex as a bar over the bags that hold it.

The bars are packed into horizontal tracks. A decomposition of width w needs w + 1 tracks. A label that is
longer than its bar is turned upright, and its track grows to hold it. Sizes are in typographic points.
"""

import bisect
import heapq
from collections.abc import Collection, Mapping, Sequence
from itertools import accumulate

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.ticker import MaxNLocator

from pathwidth._publish.highlights import Colour
from pathwidth._publish.labels import FONT_SIZE, LEAST_FONT_SCALE, Label

_TRACK_HEIGHT = 16
_LEAST_HEIGHT = 72
# As a share of the panel's width.
_MOST_HEIGHT = 0.75
# A track grows until its upright labels fit at this scale.
_UPRIGHT_FONT_SCALE = 0.8
# The gap between two tracks is this share of the lowest track.
_TRACK_GAP = 0.2
# The gap between two bars of a track. Bags are 1 apart.
_BAR_GAP = 0.1
# The room that a label leaves at its two ends together.
_LABEL_PADDING = 2
_AXIS_FONT_SIZE = 9
# The room below the panel for the numbers of the bags and the axis's name.
AXIS_HEIGHT = 28


class IntervalPanel:
    """The tracks are planned first, since the figure's size depends on their heights."""

    def __init__(
        self, intervals: Sequence[tuple[int, int]], labels: Mapping[int, Label], width: float
    ) -> None:
        self._intervals = intervals
        self._labels = labels
        self._width = width
        self._bags = 1 + max((last for _, last in intervals), default=0)
        upright = {v for v in labels if self._needs_turning(v)}
        self._tracks = _assign_tracks(intervals, upright)
        self._track_heights = [float(_TRACK_HEIGHT)] * (1 + max(self._tracks.values(), default=0))
        for v in upright:
            track = self._tracks[v]
            needed = _UPRIGHT_FONT_SCALE * labels[v].width + _LABEL_PADDING + _TRACK_GAP * _TRACK_HEIGHT
            self._track_heights[track] = max(self._track_heights[track], needed)

    def preferred_height(self) -> float:
        return min(max(sum(self._track_heights), _LEAST_HEIGHT), _MOST_HEIGHT * self._width)

    def draw(self, axes: Axes, height: float, colours: Sequence[Colour], *, all_labels: bool) -> None:
        stretch = height / sum(self._track_heights)
        borders = [stretch * border for border in accumulate(self._track_heights, initial=0.0)]
        gap = stretch * _TRACK_GAP * _TRACK_HEIGHT
        bars = []
        for v, track in self._tracks.items():
            first, last = self._intervals[v]
            # Bag i is centred on x = i + 1.
            left = first + (1 + _BAR_GAP) / 2
            right = last + 1 + (1 - _BAR_GAP) / 2
            top = borders[track]
            bottom = borders[track + 1] - gap
            bars.append([(left, top), (right, top), (right, bottom), (left, bottom)])
            if v in self._labels:
                centre = (left + right) / 2, (top + bottom) / 2
                self._draw_label(axes, v, centre, bottom - top, force=all_labels)
        faces = [colours[v] for v in self._tracks]
        axes.add_collection(PolyCollection(bars, facecolors=faces, edgecolors="0.3", linewidths=0.4))
        axes.set(xlim=(0.5, self._bags + 0.5), ylim=(height, -gap / 2), yticks=[])
        axes.set_xlabel("bag", fontsize=_AXIS_FONT_SIZE)
        axes.tick_params(labelsize=_AXIS_FONT_SIZE)
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1))
        axes.spines[["left", "right", "top"]].set_visible(False)

    def _draw_label(
        self, axes: Axes, v: int, centre: tuple[float, float], bar_height: float, *, force: bool
    ) -> None:
        label = self._labels[v]
        level = _font_scale(label, self._bar_length(v), bar_height)
        upright = _font_scale(label, bar_height, self._bar_length(v))
        is_level = level >= min(upright, _UPRIGHT_FONT_SCALE)
        scale = level if is_level else upright
        if scale >= LEAST_FONT_SCALE or force:
            axes.text(
                *centre,
                label.text,
                fontsize=max(scale, LEAST_FONT_SCALE) * FONT_SIZE,
                rotation=0 if is_level else 90,
                parse_math=label.is_math,
                ha="center",
                va="center",
            )

    def _bar_length(self, v: int) -> float:
        first, last = self._intervals[v]
        return self._width * (last - first + 1 - _BAR_GAP) / self._bags

    def _needs_turning(self, v: int) -> bool:
        """Whether the bar is too short for its label, but long enough for it if it is upright."""
        label = self._labels[v]
        length = self._bar_length(v)
        return LEAST_FONT_SCALE * label.height <= length < _UPRIGHT_FONT_SCALE * label.width + _LABEL_PADDING


def _font_scale(label: Label, along: float, across: float) -> float:
    """The largest scale, up to 1, at which the label fits into a rectangle."""
    return min((along - _LABEL_PADDING) / max(label.width, 1), across / label.height, 1)


def _assign_tracks(intervals: Sequence[tuple[int, int]], upright: Collection[int]) -> dict[int, int]:
    """Give each vertex a track, by greedy interval partitioning, which uses the fewest.

    A vertex with an upright label takes the last free track and any other the first, so that few tracks grow.
    """
    tracks = {}
    free: list[int] = []  # sorted
    busy_until: list[tuple[int, int]] = []  # a heap of (last bag, track)
    for v in sorted(range(len(intervals)), key=intervals.__getitem__):
        first, last = intervals[v]
        while busy_until and busy_until[0][0] < first:
            bisect.insort(free, heapq.heappop(busy_until)[1])
        if free:
            tracks[v] = free.pop(-1 if v in upright else 0)
        else:
            tracks[v] = len(busy_until)
        heapq.heappush(busy_until, (last, tracks[v]))
    return tracks
