"""A certificate as a picture: the proof's branch sets on the graph, above the decomposition's intervals."""

import io
import warnings
from typing import Any, BinaryIO

import matplotlib
from matplotlib.figure import Figure

from pathwidth._errors import InputError
from pathwidth._publish.graph_panel import GraphPanel
from pathwidth._publish.highlights import highlights_of
from pathwidth._publish.interval_panel import AXIS_HEIGHT, IntervalPanel
from pathwidth._publish.labels import vertex_labels
from pathwidth._publish.page import Page
from pathwidth._publish.picture_options import PictureOptions
from pathwidth._results.checked import Checked
from pathwidth._words import quantity

_MOST_VERTICES = 100_000
# Text is plain unless a label says otherwise. The fixed salt and the missing date make the file reproducible.
_SETTINGS: Any = {
    "text.parse_math": False,
    "text.usetex": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "0",
}
_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


class _Picture(Figure):
    def _repr_png_(self) -> bytes:
        """Let a notebook display the figure. It does that for a plain one only after pyplot has been used."""
        file = io.BytesIO()
        save(self, file, "png")
        return file.getvalue()


@matplotlib.rc_context(_SETTINGS)
def picture(checked: Checked, options: PictureOptions) -> Figure:
    lower, upper, order, _, _ = checked.bounds
    if order > _MOST_VERTICES:
        raise InputError(f"the graph is past the limit of {_MOST_VERTICES:,} vertices in a picture")
    graph = checked.graph()
    proof = checked.proof()
    highlights = highlights_of(graph, proof, lower)
    labels = vertex_labels(checked.names(), highlights.ranking, options)
    measure = quantity(graph.directed).capitalize()

    page = Page(options.size)
    if options.panel != "intervals":
        graph_panel = GraphPanel(graph, highlights, labels, options)
        title = f"{measure} ≥ {lower} by {proof.summary()}\n{proof.support_legend()}{graph_panel.legend()}"
        page.add("graph", title, graph_panel.preferred_height(page.panel_width))
    if options.panel != "graph":
        interval_panel = IntervalPanel(checked.intervals(), labels, page.panel_width)
        title = f"{measure} ≤ {upper}: no bag meets more than {upper + 1} intervals"
        if graph.directed:
            title += "\nfor each arc u → v, u starts no later than v ends"
        page.add("intervals", title, interval_panel.preferred_height(), below=AXIS_HEIGHT)

    figure = _Picture()
    panels = page.lay_out(figure)
    if "graph" in panels:
        axes, height = panels["graph"]
        graph_panel.draw(axes, complex(page.panel_width, height))
    if "intervals" in panels:
        axes, height = panels["intervals"]
        interval_panel.draw(axes, height, highlights.colours, all_labels=options.labels == "all")
    return figure


def save(figure: Figure, file: BinaryIO, kind: str) -> bool:
    """Write the figure, and return whether the font had every character. SVG leaves fonts to its viewer."""
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph .* missing")
        figure.savefig(file, format=kind, dpi=110, metadata=_UNDATED[kind])
    return kind == "svg" or not any(str(warning.message).startswith("Glyph") for warning in caught)
