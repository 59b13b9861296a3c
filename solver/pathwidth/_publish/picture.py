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
from pathwidth._publish.plotting import Panel
from pathwidth._results.checked import Checked
from pathwidth._words import quantity

_MOST_VERTICES, _MOST_LABELLED = 100_000, 80
_WIDTH, _GRAPH_HEIGHT, _TITLE_HEIGHT = 8, 4.6, 0.6
# Names are text, never TeX; and the same certificate gives the same file.
_SETTINGS: Any = {"text.parse_math": False, "text.usetex": False, "svg.fonttype": "none", "svg.hashsalt": "0"}
_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


class _Picture(Figure):
    def _repr_png_(self) -> bytes:
        """A notebook shows a plain figure only after pyplot has been used."""
        save(self, file := io.BytesIO(), "png")
        return file.getvalue()


def picture(checked: Checked, positions: Sequence[complex] | None, panel: Panel) -> Figure:
    lower, upper, order, _, _ = checked.bounds
    if order > _MOST_VERTICES:
        raise InputError(f"the graph is past the limit of {_MOST_VERTICES:,} vertices in a picture")
    graph, proof = checked.graph(), checked.proof()
    sets = proof.support(graph, lower)
    colours: list[Colour] = [GREY] * order
    for i, members in enumerate(sets):
        colour = tuple(map(float, hsv_to_rgb((i * 0.618 % 1, 0.35 + 0.15 * (i % 3), 0.97))))
        for v in members:
            colours[v] = colour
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
            title = f"{measure} ≥ {lower} by {proof.summary()}\n{proof.support_legend}{note}"
            column[0].set_title(title, fontsize=11)
        if "intervals" in heights:
            intervals.draw(column[-1], colours)
            axiom = "\nfor each arc u → v, u starts no later than v ends" * graph.directed
            title = f"{measure} ≤ {upper}: no bag meets more than {upper + 1} intervals{axiom}"
            column[-1].set_title(title, fontsize=11)
    return figure


def save(figure: Figure, file: BinaryIO, kind: str) -> bool:
    """Returns whether every character can be shown. An SVG file leaves that to its viewer."""
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph .* missing")
        figure.savefig(file, format=kind, dpi=110, metadata=_UNDATED[kind])
    return kind == "svg" or not any(str(warning.message).startswith("Glyph") for warning in caught)


def _roots(graph: Graph, proof: Proof, sets: VertexSets) -> set[int]:
    """Of the branch sets with several vertices. Only those of a proof about digraphs alone have roots."""
    if not graph.directed or not all(step.directed for step, _ in reduction_chain(graph, proof)):
        return set()
    return {members[0] for members in sets if len(members) > 1}
