"""The upper panel of a picture: the graph, with the vertex sets that its lower bound rests on in colour.

Positions and extents are complex numbers, and sizes are in typographic points.
"""

from collections.abc import Mapping, Sequence
from itertools import chain

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.transforms import IdentityTransform

from pathwidth._kernel import Graph
from pathwidth._publish.graph_layout import Lengths, Points, extent, place
from pathwidth._publish.highlights import GREY, Highlights
from pathwidth._publish.label_placement import Place, place_labels
from pathwidth._publish.labels import FONT_SIZE, LEAST_FONT_SCALE, Label
from pathwidth._publish.picture_options import PictureOptions
from pathwidth._publish.spacing import fill, middle, nearest_distances, scales_to_fit

# The layout takes time cubic in the order, so a larger graph is shown only around the coloured sets.
_MOST_PLACED = 600
# The panel's height as a share of its width. Within these limits it follows the drawing's shape.
_FLATTEST = 0.25
_TALLEST = 0.9
# A graph of few vertices needs no more than this share.
_TALLEST_IF_SPARSE = 0.57
_AREA_PER_VERTEX = 3400
# The margin that is kept for labels takes at most this share of the panel on each side.
_WIDEST_MARGIN = 0.1
# A disc's diameter is a share of the distance between near vertices, within the limits below. Discs without a
# label inside take a smaller share, which leaves room for edges and labels.
_LABELLED_DISC_PER_DISTANCE = 0.7
_EMPTY_DISC_PER_DISTANCE = 0.38
_LARGEST_LABELLED_DISC = 24
_USUAL_DISC = 18
_SMALLEST_DISC = 1
# The distance between near vertices is this quantile of those from each vertex to its nearest neighbour.
_NEAR_QUANTILE = 0.3
_ROOT_RIM = 2.0
_USUAL_RIM = 0.5
_EDGE_WIDTH = 0.7
# With more edges than this, the lines get thinner.
_MOST_FULL_EDGES = 200
_MOST_EDGE_PER_DISC = 0.07
_THINNEST_EDGE = 0.3
_BAND_PER_DISC = 0.4
_THINNEST_BAND = 1
_SHORTEST_ARROWHEAD = 3.5
_LONGEST_ARROWHEAD = 8
# The corners of an arrowhead of length 1 that points left, with its tip at 0.
_ARROWHEAD = np.array([0, 1 + 0.3j, 1 - 0.3j])
# Only this many of the proof's labels may move away from their discs, since the leading lines add clutter.
_MOST_LEADERS = 40
_LEADER = {"arrowstyle": "-", "linestyle": ":", "linewidth": 0.5, "color": "0.2", "shrinkA": 0, "shrinkB": 0}
_LABEL_BACKING = {"boxstyle": "square,pad=0.05", "color": "white", "alpha": 0.7, "linewidth": 0}


class GraphPanel:
    """The drawing is made first, since the figure's size depends on its shape.

    The vertices that are shown are numbered from 0 here, and `_shown` gives their numbers in the graph.
    """

    def __init__(
        self, graph: Graph, highlights: Highlights, labels: Mapping[int, Label], options: PictureOptions
    ) -> None:
        self._highlights = highlights
        self._options = options
        self._shown: Sequence[int] = range(graph.order)
        if graph.order > _MOST_PLACED and options.positions is None:
            needed = list(chain.from_iterable(highlights.sets))
            self._shown = graph.ball(needed[:_MOST_PLACED], _MOST_PLACED // 4)
        self._graph = graph.induced(self._shown)
        self._edges = self._graph.edges()
        self._index = {v: i for i, v in enumerate(self._shown)}
        self._labels = {self._index[v]: label for v, label in labels.items() if v in self._index}
        if options.positions is None:
            self._drawing = place(len(self._shown), self._edges)
        else:
            self._drawing = np.array(options.positions, dtype=complex)

    def legend(self) -> str:
        """The text to add to the proof's own legend."""
        if not self._shown:
            return ""
        colours = self._highlights.colours
        legend = " (thick rim: root)" if self._highlights.roots else ""
        if GREY in colours:
            legend += "; grey vertices are not needed"
        if len(self._shown) < len(colours):
            legend += f" ({len(self._shown):,} of {len(colours):,} vertices shown)"
        return legend

    def preferred_height(self, width: float) -> float:
        size = extent(self._drawing) if self._shown else 0j
        shape = size.imag / size.real if size.real else _TALLEST_IF_SPARSE
        if self._options.positions is None:
            for_vertices = _AREA_PER_VERTEX * len(self._shown) / width**2
            shape = max(min(shape, _TALLEST_IF_SPARSE), for_vertices)
        return width * min(max(shape, _FLATTEST), _TALLEST)

    def draw(self, axes: Axes, panel: complex) -> None:
        """Draw into axes whose extent on the page is `panel`."""
        axes.set_axis_off()
        if not self._shown:
            return
        box = panel - 2 * self._margin(panel)
        points = self._drawing
        scale = 1.0
        if self._options.positions is None:
            points = fill(points, self._edges, box)
        else:
            scale = min(scales_to_fit(points, box))
        # The axes keep the coordinates of given positions, so that a caller can add to the figure.
        corner = middle(points) - panel / scale / 2
        on_page = (points - corner) * scale
        diameters, inner_font_scale = self._disc_sizes(on_page)
        self._draw_edges(axes, points, diameters)
        self._draw_discs(axes, points, diameters)
        if inner_font_scale:
            places = {i: Place(complex(on_page[i]), inner_font_scale) for i in self._labels}
        else:
            places = self._outer_places(on_page, diameters / 2, panel)
        for i, where in places.items():
            _draw_label(axes, self._labels[i], points[i], where.centre - on_page[i], where)
        opposite = corner + panel / scale
        axes.set(xlim=(corner.real, opposite.real), ylim=(corner.imag, opposite.imag), aspect="equal")

    def _margin(self, panel: complex) -> complex:
        """The room on each side for the outermost discs and their labels."""
        widest = max((label.width for label in self._labels.values()), default=0)
        across = max(_LARGEST_LABELLED_DISC, widest) / 2 + _ROOT_RIM
        up = _LARGEST_LABELLED_DISC / 2 + _ROOT_RIM
        if widest > _LARGEST_LABELLED_DISC:
            up += FONT_SIZE
        return complex(min(across, _WIDEST_MARGIN * panel.real), min(up, _WIDEST_MARGIN * panel.imag))

    def _disc_sizes(self, on_page: Points) -> tuple[Lengths, float | None]:
        """The discs' diameters, and the font scale at which all labels fit inside them, if there is one.

        The discs are equal, except that those with a very near neighbour shrink so as not to touch it.
        """
        nearest = nearest_distances(on_page)
        rim = _ROOT_RIM if self._highlights.roots else _USUAL_RIM
        room = (nearest - rim - _USUAL_RIM).clip(_SMALLEST_DISC)
        near = float(np.quantile(nearest, _NEAR_QUANTILE, method="lower"))
        if self._labels:
            needed = max(max(label.width, label.height) for label in self._labels.values()) + _ROOT_RIM
            diameter = min(
                _LABELLED_DISC_PER_DISTANCE * near, max(needed, _USUAL_DISC), _LARGEST_LABELLED_DISC
            )
            font_scale = min(diameter, float(room[list(self._labels)].min()), needed) / needed
            if font_scale >= LEAST_FONT_SCALE:
                return room.clip(max=diameter), font_scale
        diameter = min(max(_EMPTY_DISC_PER_DISTANCE * near, _SMALLEST_DISC), _USUAL_DISC)
        return room.clip(max=diameter), None

    def _outer_places(self, on_page: Points, radii: Lengths, panel: complex) -> dict[int, Place]:
        neighbours = Graph(len(self._shown), list(chain.from_iterable(self._edges))).adjacency()
        needed = [i for i in self._labels if self._highlights.colours[self._shown[i]] != GREY]
        # Moving away only serves to keep the proof's labels from losing to the others.
        important = needed[:_MOST_LEADERS] if len(needed) < len(self._labels) else []
        force = self._options.labels == "all"
        return place_labels(self._labels, on_page, neighbours, radii, panel, important=important, force=force)

    def _draw_discs(self, axes: Axes, points: Points, diameters: Lengths) -> None:
        faces = [self._highlights.colours[v] for v in self._shown]
        rims = [_ROOT_RIM if v in self._highlights.roots else _USUAL_RIM for v in self._shown]
        axes.scatter(
            points.real, points.imag, diameters**2, faces, edgecolors="0.3", linewidths=rims, zorder=3
        )

    def _draw_edges(self, axes: Axes, points: Points, diameters: Lengths) -> None:
        """Draw each edge as a thin line, and one that holds a coloured set together also as a band."""
        if not self._edges:
            return
        xy = np.column_stack((points.real, points.imag))
        thinning = min(_MOST_FULL_EDGES / len(self._edges), 1) ** 0.5
        width = max(min(thinning * _EDGE_WIDTH, _MOST_EDGE_PER_DISC * diameters.max()), _THINNEST_EDGE)
        axes.add_collection(LineCollection(list(xy[np.array(self._edges)]), colors="0.6", linewidths=width))
        bands = [(u, v) for u, v in self._highlights.bands if u in self._index and v in self._index]
        lines = LineCollection(
            [xy[[self._index[u], self._index[v]]] for u, v in bands],
            colors=[self._highlights.colours[u] for u, _ in bands],
            linewidths=max(thinning * _BAND_PER_DISC * diameters.max(), _THINNEST_BAND),
            gid="bands",
        )
        axes.add_collection(lines)
        if self._graph.directed:
            _draw_arrowheads(axes, points, self._edges, diameters / 2)


def _draw_label(axes: Axes, label: Label, point: complex, shift: complex, where: Place) -> None:
    """Draw a label at `shift` from its vertex. One that is outside its disc gets a white backing."""
    axes.annotate(
        label.text,
        (point.real, point.imag),
        (shift.real, shift.imag),
        textcoords="offset points",
        ha="center",
        va="center",
        fontsize=where.font_scale * FONT_SIZE,
        parse_math=label.is_math,
        bbox=_LABEL_BACKING if shift else None,
        arrowprops=_LEADER if where.is_far else None,
        zorder=4,
    )


def _draw_arrowheads(axes: Axes, points: Points, arcs: Sequence[tuple[int, int]], radii: Lengths) -> None:
    """Draw a triangle at the disc of each arc's head. One collection is far quicker than many patches."""
    length = min(max(radii.max(), _SHORTEST_ARROWHEAD), _LONGEST_ARROWHEAD)
    tail_vertices, head_vertices = np.array(arcs).T
    heads = points[head_vertices]
    leftwards = radii[head_vertices, None] + length * _ARROWHEAD
    corners = np.exp(1j * np.angle(points[tail_vertices] - heads))[:, None] * leftwards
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
