"""The upper half of a picture: the graph, with the proof's branch sets in colour."""

from collections.abc import Sequence
from itertools import chain
from typing import TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.transforms import IdentityTransform

from pathwidth._kernel import Graph
from pathwidth._proofs.proof import VertexSets
from pathwidth._publish.placing import Points, place

Colour: TypeAlias = tuple[float, ...]
GREY = (0.88, 0.88, 0.88)
FONT_SIZE = 7.5
_MOST_PLACED = 600
# A long thin graph is widened towards the panel's shape, by at most this factor.
_PANEL_SHAPE, _MOST_WIDENING = 0.57, 2.5
# In typographic points.
_PANEL_WIDTH, _LARGEST_DISC, _SMALLEST_DISC, _LETTER_WIDTH = 520, 18, 3, 0.6 * FONT_SIZE


def draw_graph(
    axes: Axes,
    graph: Graph,
    sets: VertexSets,
    roots: set[int],
    colours: Sequence[Colour],
    labels: Sequence[str] | None,
    positions: Sequence[complex] | None,
) -> str:
    """Returns what the legend has to add."""
    axes.set_axis_off()
    axes.set_aspect("equal", adjustable="datalim")
    axes.margins(0.08)
    legend = " (thick rim: root)" * bool(roots) + "; grey vertices are not needed" * (GREY in colours)
    shown: Sequence[int] = range(graph.order)
    if graph.order > _MOST_PLACED and positions is None:
        shown = graph.ball(list(chain.from_iterable(sets))[:_MOST_PLACED], _MOST_PLACED // 4)
        legend += f" ({len(shown):,} of {graph.order:,} vertices shown)"
    if not shown:
        return ""
    edges = graph.induced(shown).edges()
    points = _widened(place(len(shown), edges)) if positions is None else np.array(positions)
    diameter = _diameter(points, edges, labelled=bool(labels))
    xy = np.column_stack((points.real, points.imag))
    axes.add_collection(LineCollection([xy[[u, v]] for u, v in edges], colors="0.55", linewidths=0.7))
    inside = [(u, v) for u, v in edges if colours[shown[u]] == colours[shown[v]] != GREY]
    axes.add_collection(
        LineCollection(
            [xy[[u, v]] for u, v in inside],
            colors=[colours[shown[u]] for u, _ in inside],
            linewidths=diameter / 2.2,
        )
    )
    if graph.directed and edges:
        _draw_arrowheads(axes, points, edges, diameter / 2)
    rims = [2.0 if v in roots else 0.5 for v in shown]
    faces = [colours[v] for v in shown]
    axes.scatter(points.real, points.imag, diameter**2, faces, edgecolors="0.3", linewidths=rims, zorder=3)
    if labels:
        _draw_labels(axes, points, labels, diameter)
    return legend


def _widened(points: Points) -> Points:
    height = max(float(np.ptp(points.imag)), 1e-9)
    factor = min(max(_PANEL_SHAPE * float(np.ptp(points.real)) / height / 1.5, 1), _MOST_WIDENING)
    return points.real + 1j * factor * points.imag


def _diameter(points: Points, edges: Sequence[tuple[int, int]], *, labelled: bool) -> float:
    """Small enough that the usual edge shows between its ends."""
    extent = max(float(np.ptp(points.real)), float(np.ptp(points.imag)) / _PANEL_SHAPE, 1e-9)
    length = float(np.median([abs(points[u] - points[v]) for u, v in edges] or [extent]))
    largest = _LARGEST_DISC if labelled else min(80 / len(points) ** 0.5, _LARGEST_DISC)
    return float(max(min(0.65 * _PANEL_WIDTH * length / extent, largest), _SMALLEST_DISC))


def _draw_labels(axes: Axes, points: Points, labels: Sequence[str], diameter: float) -> None:
    """Inside the discs if all fit, and otherwise below them."""
    inside = _LETTER_WIDTH * max(map(len, labels)) <= diameter + 1
    backing = (
        None if inside else {"boxstyle": "square,pad=0.05", "color": "white", "alpha": 0.7, "linewidth": 0}
    )
    for point, label in zip(points, labels, strict=True):
        axes.annotate(
            label,
            (point.real, point.imag),
            (0, 0 if inside else -diameter / 2 - FONT_SIZE * 0.7),
            textcoords="offset points",
            ha="center",
            va="center",
            fontsize=FONT_SIZE,
            bbox=backing,
            zorder=4,
        )


def _draw_arrowheads(axes: Axes, points: Points, arcs: Sequence[tuple[int, int]], radius: float) -> None:
    """Each touches the disc of its arc's head. One collection is far quicker than a patch for each arc."""
    length = min(max(radius, 3.5), 8)
    leftwards = radius + length * np.array([0, 1 + 0.3j, 1 - 0.3j])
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
