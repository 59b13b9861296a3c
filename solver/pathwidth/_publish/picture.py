"""A certificate as a picture: the proof's branch sets on the graph, above the decomposition's intervals."""

import io
import warnings
from collections.abc import Sequence
from typing import Any, BinaryIO

import matplotlib
from matplotlib.colors import hsv_to_rgb
from matplotlib.figure import Figure

from pathwidth._errors import InputError
from pathwidth._model.proofs import Grid, Minor, Proof, TwoCycles, VertexSets
from pathwidth._model.witness import witness_sets
from pathwidth._publish.graph_panel import GREY, Colour, draw_graph
from pathwidth._publish.interval_panel import IntervalPanel
from pathwidth._publish.labels import short_labels
from pathwidth._publish.plotting import Panel
from pathwidth._publish.prose import kind_of_proof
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
    sets = witness_sets(graph, lower, proof)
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
            roots = _roots(proof, sets) if graph.directed else set()
            note = draw_graph(column[0], graph, sets, roots, colours, labels, positions)
            legend = f"each colour is a {'row' if isinstance(proof, Grid) else 'branch set'}{note}"
            rules = kind_of_proof(proof, directed=graph.directed)
            column[0].set_title(f"{measure} ≥ {lower} by {rules}\n{legend}", fontsize=11)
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


def _roots(proof: Proof, sets: VertexSets) -> set[int]:
    """Of a digraph's branch sets with several vertices. Those in the graph of 2-cycles have none."""
    while isinstance(proof, Minor):
        proof = proof.proof
    return set() if isinstance(proof, TwoCycles) else {members[0] for members in sets if len(members) > 1}
