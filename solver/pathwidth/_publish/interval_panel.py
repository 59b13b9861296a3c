"""The lower panel of a picture: each vertex as a bar over the bags that hold it.

The bars are packed into horizontal tracks. A decomposition of width w needs w + 1 tracks.
"""

import heapq
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.ticker import MaxNLocator

from pathwidth._publish.graph_panel import FONT_SIZE, LETTER_WIDTH, Colour

# In inches.
_PANEL_WIDTH = 7.8
_LETTER_INCHES = LETTER_WIDTH / 72
_TRACK_HEIGHT = 0.26
_LEAST_HEIGHT = 1
_MOST_HEIGHT = 6
_MOST_HEIGHT_FOR_LABELS = 7

# The share of its track's height that a bar fills.
_BAR_HEIGHT = 0.8
# How far a bar reaches beyond the middle of its first and last bag. Bags are 1 apart.
_BAR_OVERHANG = 0.45
# Labels are shrunk by at most this factor.
_LEAST_FONT_SCALE = 0.5


class IntervalPanel:
    """The panel is planned before it is drawn, since the figure's size depends on its `height`.

    A label that is longer than its bar is turned upright. The panel grows to make room for such labels, and
    past its limit they get a smaller font.
    """

    def __init__(
        self, intervals: Sequence[tuple[int, int]], width: int, labels: Sequence[str] | None
    ) -> None:
        self._intervals = intervals
        self._labels = labels
        self._bags = 1 + max((last for _, last in intervals), default=0)
        self._upright = {v: len(label) for v, label in enumerate(labels or ()) if not self._fits(label, v)}
        """The length of each upright label, by vertex."""
        tracks = width + 1
        for_bars = min(max(_TRACK_HEIGHT * tracks, _LEAST_HEIGHT), _MOST_HEIGHT)
        for_labels = tracks * _LETTER_INCHES * max(self._upright.values(), default=0) / _BAR_HEIGHT
        self.height = max(for_bars, min(for_labels, _MOST_HEIGHT_FOR_LABELS))
        self._letters_per_bar = _BAR_HEIGHT * self.height / max(tracks, 1) / _LETTER_INCHES
        """How many letters fit into a bar's height."""

    def draw(self, axes: Axes, colours: Sequence[Colour]) -> None:
        tracks = _assign_tracks(self._intervals)
        bars = []
        for v, track in tracks.items():
            first, last = self._intervals[v]
            # Bag i is drawn at x = i + 1, and a small gap parts the bars of a track.
            left = first + 1 - _BAR_OVERHANG
            right = last + 1 + _BAR_OVERHANG
            top = track - _BAR_HEIGHT / 2
            bottom = track + _BAR_HEIGHT / 2
            bars.append([(left, top), (right, top), (right, bottom), (left, bottom)])
            if self._labels:
                scale = min(max(self._letters_per_bar / self._upright.get(v, 1), _LEAST_FONT_SCALE), 1)
                style = {"fontsize": scale * FONT_SIZE, "rotation": 90 if v in self._upright else 0}
                axes.text((left + right) / 2, track, self._labels[v], style, ha="center", va="center")
        faces = [colours[v] for v in tracks]
        axes.add_collection(PolyCollection(bars, facecolors=faces, edgecolors="0.3", linewidths=0.4))
        track_count = 1 + max(tracks.values(), default=0)
        axes.set(xlim=(0.5, self._bags + 0.5), ylim=(track_count - 0.4, -0.6), xlabel="bag", yticks=[])
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.spines[["left", "right", "top"]].set_visible(False)

    def _fits(self, label: str, v: int) -> bool:
        first, last = self._intervals[v]
        return _LETTER_INCHES * len(label) <= _PANEL_WIDTH * (last - first + 1) / self._bags


def _assign_tracks(intervals: Sequence[tuple[int, int]]) -> dict[int, int]:
    """Give each vertex a track, by greedy interval partitioning, which uses the fewest."""
    tracks = {}
    busy_until: list[tuple[int, int]] = []  # a heap of (last bag, track)
    for v in sorted(range(len(intervals)), key=intervals.__getitem__):
        first, last = intervals[v]
        if busy_until and busy_until[0][0] < first:
            _, tracks[v] = heapq.heappop(busy_until)
        else:
            tracks[v] = len(busy_until)
        heapq.heappush(busy_until, (last, tracks[v]))
    return tracks
