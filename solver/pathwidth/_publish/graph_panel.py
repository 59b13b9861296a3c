"""The upper panel of a picture: the graph, with the vertex sets that its lower bound rests on in colour.

Positions are complex numbers, and sizes are in typographic points.
"""

from collections.abc import Sequence
from itertools import chain
from typing import TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.transforms import IdentityTransform

from pathwidth._kernel import Graph
from pathwidth._proofs.proof import VertexSets
from pathwidth._publish.graph_layout import Points, place

Colour: TypeAlias = tuple[float, ...]
GREY = (0.88, 0.88, 0.88)
FONT_SIZE = 7.5
LETTER_WIDTH = 0.6 * FONT_SIZE
# The layout takes time cubic in the order, so a larger graph is shown only around the coloured sets.
_MOST_PLACED = 600
_PANEL_WIDTH = 520
_HEIGHT_PER_WIDTH = 0.57
# A drawing that is this many times flatter than the panel is stretched upwards, by at most the second factor.
_MOST_FLATNESS = 1.5
_MOST_STRETCH = 2.5
# A vertex is a disc, whose diameter is this share of the median edge's length, within the limits below.
_DISC_PER_EDGE = 0.65
_LARGEST_DISC = 18
_SMALLEST_DISC = 3
# Unlabelled discs are at most this, divided by the square root of their number.
_UNLABELLED_DISC_SCALE = 80
_ROOT_RIM = 2.0
_USUAL_RIM = 0.5
_SHORTEST_ARROWHEAD = 3.5
_LONGEST_ARROWHEAD = 8
# The corners of an arrowhead of length 1 that points left, with its tip at 0.
_ARROWHEAD = np.array([0, 1 + 0.3j, 1 - 0.3j])
_TINY = 1e-9


def draw_graph(
    axes: Axes,
    graph: Graph,
    sets: VertexSets,
    roots: set[int],
    colours: Sequence[Colour],
    labels: Sequence[str] | None,
    positions: Sequence[complex] | None,
) -> str:
    """Draw the panel, and return the text to add to its legend."""
    axes.set_axis_off()
    axes.set_aspect("equal", adjustable="datalim")
    axes.margins(0.08)
    legend = " (thick rim: root)" if roots else ""
    if GREY in colours:
        legend += "; grey vertices are not needed"
    shown: Sequence[int] = range(graph.order)
    if graph.order > _MOST_PLACED and positions is None:
        shown = graph.ball(list(chain.from_iterable(sets))[:_MOST_PLACED], _MOST_PLACED // 4)
        legend += f" ({len(shown):,} of {graph.order:,} vertices shown)"
    if not shown:
        return ""
    edges = graph.induced(shown).edges()
    points = _stretched(place(len(shown), edges)) if positions is None else np.array(positions)
    diameter = _diameter(points, edges, labelled=bool(labels))
    faces = [colours[v] for v in shown]
    _draw_edges(axes, points, edges, faces, diameter)
    if graph.directed and edges:
        _draw_arrowheads(axes, points, edges, diameter / 2)
    rims = [_ROOT_RIM if v in roots else _USUAL_RIM for v in shown]
    axes.scatter(points.real, points.imag, diameter**2, faces, edgecolors="0.3", linewidths=rims, zorder=3)
    if labels:
        _draw_labels(axes, points, labels, diameter)
    return legend


def _stretched(points: Points) -> Points:
    """Stretch a long, flat drawing upwards, so that it uses more of the panel."""
    height = max(float(np.ptp(points.imag)), _TINY)
    flatness = _HEIGHT_PER_WIDTH * float(np.ptp(points.real)) / height
    factor = min(max(flatness / _MOST_FLATNESS, 1), _MOST_STRETCH)
    return points.real + 1j * factor * points.imag


def _diameter(points: Points, edges: Sequence[tuple[int, int]], *, labelled: bool) -> float:
    """Choose the size of the discs, so that an edge of median length still shows between its ends."""
    extent = max(float(np.ptp(points.real)), float(np.ptp(points.imag)) / _HEIGHT_PER_WIDTH, _TINY)
    length = float(np.median([abs(points[u] - points[v]) for u, v in edges] or [extent]))
    largest = _LARGEST_DISC if labelled else min(_UNLABELLED_DISC_SCALE / len(points) ** 0.5, _LARGEST_DISC)
    return float(max(min(_DISC_PER_EDGE * _PANEL_WIDTH * length / extent, largest), _SMALLEST_DISC))


def _draw_edges(
    axes: Axes, points: Points, edges: Sequence[tuple[int, int]], colours: Sequence[Colour], diameter: float
) -> None:
    """Draw each edge as a thin line, and one within a coloured set also as a band of that colour."""
    xy = np.column_stack((points.real, points.imag))
    axes.add_collection(LineCollection([xy[[u, v]] for u, v in edges], colors="0.55", linewidths=0.7))
    inside = [(u, v) for u, v in edges if colours[u] == colours[v] != GREY]
    bands = LineCollection(
        [xy[[u, v]] for u, v in inside], colors=[colours[u] for u, _ in inside], linewidths=diameter / 2.2
    )
    axes.add_collection(bands)


def _draw_labels(axes: Axes, points: Points, labels: Sequence[str], diameter: float) -> None:
    """Put the labels inside the discs if they all fit, and otherwise below them on a white backing."""
    if LETTER_WIDTH * max(map(len, labels)) <= diameter + 1:
        shift = 0.0
        backing = None
    else:
        shift = -diameter / 2 - FONT_SIZE * 0.7
        backing = {"boxstyle": "square,pad=0.05", "color": "white", "alpha": 0.7, "linewidth": 0}
    for point, label in zip(points, labels, strict=True):
        axes.annotate(
            label,
            (point.real, point.imag),
            (0, shift),
            textcoords="offset points",
            ha="center",
            va="center",
            fontsize=FONT_SIZE,
            bbox=backing,
            zorder=4,
        )


def _draw_arrowheads(axes: Axes, points: Points, arcs: Sequence[tuple[int, int]], radius: float) -> None:
    """Draw a triangle at the disc of each arc's head. One collection is far quicker than many patches."""
    length = min(max(radius, _SHORTEST_ARROWHEAD), _LONGEST_ARROWHEAD)
    leftwards = radius + length * _ARROWHEAD
    tails, heads = points[np.array(arcs).T]
    corners = np.outer(np.exp(1j * np.angle(tails - heads)), leftwards)
    arrowheads = PolyCollection(
        list(np.stack((corners.real, corners.imag), axis=-1)),
        sizes=[1],  # the corners are in typographic points
        offsets=np.column_stack((heads.real, heads.imag)),
        offset_transform=axes.transData,
        transform=IdentityTransform(),
        facecolors="0.25",
        linewidths=0,
        zorder=2.5,
        gid="arrowheads",
    )
    axes.add_collection(arrowheads, autolim=False)
