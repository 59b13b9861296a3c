"""The public functions that turn results and stored certificates into prose, tables and pictures."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, get_args

import pathwidth_check
from pathwidth._errors import InputError
from pathwidth._model.options import require_choice
from pathwidth._publish.plotting import Panel, import_matplotlib
from pathwidth._publish.prose import paragraph
from pathwidth._publish.tables import WRITERS, Row, checked_rows, row_of
from pathwidth._results.certificate import Certificate
from pathwidth._results.checked import Checked, as_error
from pathwidth._results.result import Result
from pathwidth_check.entries import check_entry

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Source: TypeAlias = Result | Certificate | str | os.PathLike[str]


def explain(source: Source) -> str:
    """A certificate's argument in a paragraph, after checking it.

    Args:
        source: A result, its certificate, or the path of a stored one.
    """
    return paragraph(checked_source(source))


def draw(
    source: Source, pos: Mapping[Any, Any] | str | os.PathLike[str] | None = None, *, panel: Panel = "both"
) -> Figure:
    """A certificate as a matplotlib figure, after checking it. Needs the extra `draw`.

    Args:
        source: A result, its certificate, or the path of a stored one.
        pos: Each vertex's (x, y), as networkx's layouts give them, or a graph file that has positions.
            By default, a layout with few crossings.
        panel: "graph" for the lower bound on the graph, "intervals" for the decomposition, or "both".
    """
    require_choice("panel", panel, get_args(Panel))
    import_matplotlib()
    from pathwidth._inputs.options import ReadOptions
    from pathwidth._publish.picture import picture
    from pathwidth._publish.positions import positions_by_name, positions_in_file

    checked = checked_source(source)
    if pos is None:
        return picture(checked, None, panel)
    if isinstance(pos, Mapping):
        return picture(checked, positions_by_name(pos, checked.names(), "pos"), panel)
    if not isinstance(pos, str | os.PathLike):
        raise InputError(f"pos must be a dict from vertices to points, or a path, not {type(pos).__name__}")
    return picture(checked, positions_in_file(os.fspath(pos), ReadOptions(), checked.names()), panel)


def report(
    sources: Source | Iterable[Source] | Mapping[Any, Source],
    *,
    format: Literal["markdown", "csv", "latex"] = "markdown",
) -> str:
    """A table with a row for each certificate, after checking them all.

    Args:
        sources: Results, certificates or their paths: one, several, or a dict that names them.
            A path may also be that of a batch or another folder.
        format: "markdown", "csv" or "latex".
    """
    require_choice("format", format, tuple(WRITERS))
    if isinstance(sources, str | os.PathLike) or not isinstance(sources, Iterable):
        sources = [sources]
    if not isinstance(sources, Mapping):
        named = [
            (s if isinstance(s, str | os.PathLike) else f"graph {i}", s) for i, s in enumerate(sources, 1)
        ]
    else:
        named = list(sources.items())
    return "".join(WRITERS[format]([row for name, source in named for row in _rows(str(name), source)]))


def checked_source(source: Source) -> Checked:
    if isinstance(source, str | os.PathLike):
        return Checked.of(check_entry(os.fspath(source)))
    if not isinstance(certificate := getattr(source, "certificate", source), Certificate):
        raise InputError(f"expected a result, a certificate or a path, not {type(source).__name__}")
    try:
        return Checked.of_document(certificate.to_json(), effort=math.inf)
    except pathwidth_check.CheckError as fault:
        raise as_error("the certificate", fault) from None


def _rows(name: str, source: Source) -> list[Row]:
    if isinstance(source, str | os.PathLike) and os.path.isdir(source):
        return checked_rows(Path(source), only_directed=False)
    solved = isinstance(source, Result) and source.method != "stored"
    return [row_of(name, checked_source(source), source.sat if solved else None)]  # type: ignore[union-attr]
