"""A certificate as a picture: the proof's branch sets on the graph, above the decomposition's intervals."""

import io
import warnings
from collections.abc import Sequence
from typing import Any, BinaryIO

import matplotlib
from matplotlib.colors import hsv_to_rgb
from matplotlib.figure import Figure

from pathwidth._errors import InputError
from pathwidth._kernel import Graph
from pathwidth._proofs.proof import Proof, VertexSets
from pathwidth._proofs.walks import reduction_chain
from pathwidth._publish.graph_panel import GREY, Colour, draw_graph
from pathwidth._publish.interval_panel import IntervalPanel
from pathwidth._publish.labels import short_labels
from pathwidth._publish.matplotlib_setup import Panel
from pathwidth._results.checked import Checked
from pathwidth._words import quantity

_MOST_VERTICES = 100_000
_MOST_LABELLED = 80
# In inches.
_WIDTH = 8
_GRAPH_HEIGHT = 4.6
_TITLE_HEIGHT = 0.6
# Steps of the golden ratio around the colour wheel keep any number of hues well apart.
_HUE_STEP = 0.618
# Names are drawn as plain text, never as TeX. The fixed salt and the missing date make the file reproducible.
_SETTINGS: Any = {"text.parse_math": False, "text.usetex": False, "svg.fonttype": "none", "svg.hashsalt": "0"}
_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


class _Picture(Figure):
    def _repr_png_(self) -> bytes:
        """Let a notebook display the figure. It does that for a plain one only after pyplot has been used."""
        file = io.BytesIO()
        save(self, file, "png")
        return file.getvalue()


def picture(checked: Checked, positions: Sequence[complex] | None, panel: Panel) -> Figure:
    lower, upper, order, _, _ = checked.bounds
    if order > _MOST_VERTICES:
        raise InputError(f"the graph is past the limit of {_MOST_VERTICES:,} vertices in a picture")
    graph = checked.graph()
    proof = checked.proof()
    sets = proof.support(graph, lower)
    colours = _colours(order, sets)
    labels = short_labels(checked.names()) if order <= _MOST_LABELLED else None
    intervals = IntervalPanel(checked.intervals(), upper, labels)
    heights = {"graph": _GRAPH_HEIGHT, "intervals": intervals.height}
    heights = {name: height for name, height in heights.items() if panel in (name, "both")}
    measure = quantity(graph.directed).capitalize()

    with matplotlib.rc_context(_SETTINGS):
        size = _WIDTH, sum(heights.values()) + _TITLE_HEIGHT * (len(heights) + 0.5)
        figure = _Picture(figsize=size, layout="constrained")
        column = figure.subplots(len(heights), height_ratios=list(heights.values()), squeeze=False)[:, 0]
        if "graph" in heights:
            roots = _roots(graph, proof, sets)
            note = draw_graph(column[0], graph, sets, roots, colours, labels, positions)
            title = f"{measure} ≥ {lower} by {proof.summary()}\n{proof.support_legend()}{note}"
            column[0].set_title(title, fontsize=11)
        if "intervals" in heights:
            intervals.draw(column[-1], colours)
            title = f"{measure} ≤ {upper}: no bag meets more than {upper + 1} intervals"
            if graph.directed:
                title += "\nfor each arc u → v, u starts no later than v ends"
            column[-1].set_title(title, fontsize=11)
    return figure


def save(figure: Figure, file: BinaryIO, kind: str) -> bool:
    """Write the figure, and return whether the font had every character. SVG leaves fonts to its viewer."""
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph .* missing")
        figure.savefig(file, format=kind, dpi=110, metadata=_UNDATED[kind])
    return kind == "svg" or not any(str(warning.message).startswith("Glyph") for warning in caught)


def _colours(order: int, sets: VertexSets) -> list[Colour]:
    """Give each set a pale colour, so that a label on it stays readable. Other vertices are grey."""
    colours: list[Colour] = [GREY] * order
    for i, members in enumerate(sets):
        hue = i * _HUE_STEP % 1
        saturation = 0.35 + 0.15 * (i % 3)
        colour = tuple(map(float, hsv_to_rgb((hue, saturation, 0.97))))
        for v in members:
            colours[v] = colour
    return colours


def _roots(graph: Graph, proof: Proof, sets: VertexSets) -> set[int]:
    """The root of each branch set of several vertices. Only a proof by directed rules alone has roots."""
    if not graph.directed or not all(step.directed for step, _ in reduction_chain(graph, proof)):
        return set()
    return {members[0] for members in sets if len(members) > 1}
