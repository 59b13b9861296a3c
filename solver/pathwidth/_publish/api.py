"""The public functions that turn results and stored certificates into prose, tables and pictures."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, get_args

import pathwidth_check
from pathwidth._errors import InputError
from pathwidth._model.options import require_choice
from pathwidth._publish.matplotlib_setup import import_matplotlib
from pathwidth._publish.picture_options import LabelChoice, Panel, PictureOptions, checked_size
from pathwidth._publish.prose import paragraph
from pathwidth._publish.tables import FORMATS, Row, checked_rows, row_of, table_writer
from pathwidth._results.certificate import Certificate
from pathwidth._results.checked import Checked, as_error
from pathwidth._results.result import Result
from pathwidth_check.entries import check_entry

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Source: TypeAlias = Result | Certificate | str | os.PathLike[str]


def explain(source: Source) -> str:
    """Check a certificate, and explain its argument in a paragraph that could go into a paper.

    Args:
        source: A `Result`, a `Certificate`, or the path of a certificate file.

    Returns:
        Plain text that states the bounds, says how each is proved, and gives the graph's SHA-256.

    Raises:
        InputError: If the certificate cannot be read, or the checker rejects it.

    Example:
        ```pycon
        >>> import pathwidth
        >>> triangle = pathwidth.solve([(1, 2), (2, 3), (3, 1)])
        >>> pathwidth.explain(triangle).split(". ")[0]
        'The graph G, with 3 vertices and 3 edges, has pathwidth exactly 2'

        ```
    """
    return paragraph(checked_source(source))


def draw(
    source: Source,
    pos: Mapping[Any, Any] | str | os.PathLike[str] | None = None,
    *,
    panel: Panel = "both",
    size: float | tuple[float, float] | None = None,
    labels: LabelChoice | Mapping[Any, object] | Callable[[Any], object] = "fit",
    math: bool = False,
) -> Figure:
    """Check a certificate, and draw it. Needs the extra `draw`.

    The upper panel shows the graph, with the vertices that prove the lower bound in colour. The lower panel
    shows the path decomposition, with each vertex as the interval of the bags that hold it.

    Args:
        source: A `Result`, a `Certificate`, or the path of a certificate file.
        pos: Where to draw the vertices: a dict from each vertex to its (x, y), as networkx's layouts return,
            or the path of a graph file that has positions. By default, a layout with few crossings is found.
        panel: "graph" for the upper panel alone, "intervals" for the lower one, or "both".
        size: The figure's (width, height) in inches, or its width alone. By default it is 8 inches wide, and
            as tall as its content needs.
        labels: "fit" shows the names that have room, first those of the vertices that the proof needs. "all"
            shows every name even if some overlap, and "none" shows none. A dict or a function gives your own
            label for each vertex, or None for no label; these are shown where they fit. The function gets
            the graph's own vertices if `source` is a `Result`, and otherwise their names as strings.
        math: Whether the parts of a label between dollar signs are formulas, as in `"$v_1$"`.

    Returns:
        A matplotlib figure. A notebook displays it, and its `savefig` writes it to a file.

    Raises:
        InputError: If the certificate cannot be read or is rejected, a vertex has no position in `pos`, the
            graph has more than 100,000 vertices, an option is invalid, a formula is malformed, or matplotlib
            is not installed.
    """
    require_choice("panel", panel, get_args(Panel))
    figure_size = checked_size(size)
    import_matplotlib()
    # This is slow to import, and only drawing needs it.
    from pathwidth._publish.picture import picture

    checked = checked_source(source)
    names = checked.names()
    options = PictureOptions(panel, figure_size, _positions(pos, names), _labels(labels, source, names), math)
    return picture(checked, options)


def report(
    sources: Source | Iterable[Source] | Mapping[Any, Source],
    *,
    format: Literal["markdown", "csv", "latex"] = "markdown",
    math: bool = False,
) -> str:
    """Check certificates, and make a table with each graph's size, bounds, kind of proof and SHA-256.

    Args:
        sources: A `Result`, a `Certificate` or a path; or several of these; or a dict of them, whose keys
            name the rows. A path may be a certificate file, a batch's folder, or a folder of certificates.
        format: "markdown", "csv" or "latex". The LaTeX table needs the package `longtable`.
        math: Whether the parts of a name between dollar signs are formulas, as in `"$K_{3,3}$"`. It needs the
            format "latex".

    Returns:
        The text of the table, with one row for each graph.

    Raises:
        InputError: If any certificate cannot be read, the checker rejects it, or a formula is malformed.

    Example:
        ```pycon
        >>> import pathwidth
        >>> triangle = pathwidth.solve([(1, 2), (2, 3), (3, 1)])
        >>> pathwidth.report({"triangle": triangle}).splitlines()[0]
        '| graph | vertices | edges | lower | upper | proof | SAT | SHA-256 |'

        ```
    """
    require_choice("format", format, FORMATS)
    write = table_writer(format, math=math)
    rows = [row for name, source in _with_names(sources) for row in _rows(name, source)]
    return "".join(write(rows))


def checked_source(source: Source) -> Checked:
    """Run the checker. Its limits on work apply to a file, but not to a certificate that is in memory."""
    if isinstance(source, str | os.PathLike):
        return Checked.of(check_entry(os.fspath(source)))
    if not isinstance(certificate := getattr(source, "certificate", source), Certificate):
        raise InputError(f"expected a result, a certificate or a path, not {type(source).__name__}")
    try:
        return Checked.of_document(certificate.to_json(), effort=inf)
    except pathwidth_check.CheckError as fault:
        raise as_error("the certificate", fault) from None


def _positions(pos: object, names: list[str]) -> list[complex] | None:
    from pathwidth._inputs.options import ReadOptions
    from pathwidth._publish.positions import positions_by_name, positions_in_file

    if pos is None:
        return None
    if isinstance(pos, Mapping):
        return positions_by_name(pos, names, "pos")
    if not isinstance(pos, str | os.PathLike):
        raise InputError(f"pos must be a dict from vertices to points, or a path, not {type(pos).__name__}")
    return positions_in_file(os.fspath(pos), ReadOptions(), names)


def _labels(
    labels: LabelChoice | Mapping[Any, object] | Callable[[Any], object], source: Source, names: list[str]
) -> LabelChoice | dict[int, str]:
    from pathwidth._publish.given_labels import labels_from_function, labels_from_mapping

    if isinstance(labels, Mapping):
        return labels_from_mapping(labels, names)
    if callable(labels):
        return labels_from_function(labels, source.graph if isinstance(source, Result) else names, names)
    if not isinstance(labels, str) or labels not in get_args(LabelChoice):
        raise InputError(f"labels must be 'fit', 'all', 'none', a dict or a function, not {labels!r}")
    return labels


def _with_names(sources: Source | Iterable[Source] | Mapping[Any, Source]) -> list[tuple[str, Source]]:
    """Name each source by its key, or else by its path, or else by its number."""
    if isinstance(sources, Mapping):
        return [(str(name), source) for name, source in sources.items()]
    if isinstance(sources, str | os.PathLike) or not isinstance(sources, Iterable):
        sources = [sources]
    return [
        (str(source) if isinstance(source, str | os.PathLike) else f"graph {number}", source)
        for number, source in enumerate(sources, 1)
    ]


def _rows(name: str, source: Source) -> list[Row]:
    if isinstance(source, str | os.PathLike) and os.path.isdir(source):
        return checked_rows(Path(source), only_directed=False)
    # A certificate does not record the SAT cross-check, so only a fresh result can tell it.
    sat = source.sat if isinstance(source, Result) and source.method != "stored" else None
    return [row_of(name, checked_source(source), sat)]
