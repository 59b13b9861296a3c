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
from pathwidth._publish.matplotlib_setup import Panel, import_matplotlib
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
    source: Source, pos: Mapping[Any, Any] | str | os.PathLike[str] | None = None, *, panel: Panel = "both"
) -> Figure:
    """Check a certificate, and draw it. Needs the extra `draw`.

    The upper panel shows the graph, with the vertices that prove the lower bound in colour. The lower panel
    shows the path decomposition, with each vertex as the interval of the bags that hold it.

    Args:
        source: A `Result`, a `Certificate`, or the path of a certificate file.
        pos: Where to draw the vertices: a dict from each vertex to its (x, y), as networkx's layouts return,
            or the path of a graph file that has positions. By default, a layout with few crossings is found.
        panel: "graph" for the upper panel alone, "intervals" for the lower one, or "both".

    Returns:
        A matplotlib figure. A notebook displays it, and its `savefig` writes it to a file.

    Raises:
        InputError: If the certificate cannot be read or is rejected, a vertex has no position in `pos`, the
            graph has more than 100,000 vertices, or matplotlib is not installed.
    """
    require_choice("panel", panel, get_args(Panel))
    import_matplotlib()
    # These are slow to import, and only drawing needs them.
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
    """Check certificates, and make a table with each graph's size, bounds, kind of proof and SHA-256.

    Args:
        sources: A `Result`, a `Certificate` or a path; or several of these; or a dict of them, whose keys
            name the rows. A path may be a certificate file, a batch's folder, or a folder of certificates.
        format: "markdown", "csv" or "latex". The LaTeX table needs the package `longtable`.

    Returns:
        The text of the table, with one row for each graph.

    Raises:
        InputError: If any certificate cannot be read, or the checker rejects it.

    Example:
        ```pycon
        >>> import pathwidth
        >>> triangle = pathwidth.solve([(1, 2), (2, 3), (3, 1)])
        >>> pathwidth.report({"triangle": triangle}).splitlines()[0]
        '| graph | vertices | edges | lower | upper | proof | SAT | SHA-256 |'

        ```
    """
    require_choice("format", format, tuple(WRITERS))
    rows = [row for name, source in _with_names(sources) for row in _rows(name, source)]
    return "".join(WRITERS[format](rows))


def checked_source(source: Source) -> Checked:
    """Run the checker. Its limits on work apply to a file, but not to a certificate that is in memory."""
    if isinstance(source, str | os.PathLike):
        return Checked.of(check_entry(os.fspath(source)))
    if not isinstance(certificate := getattr(source, "certificate", source), Certificate):
        raise InputError(f"expected a result, a certificate or a path, not {type(source).__name__}")
    try:
        return Checked.of_document(certificate.to_json(), effort=math.inf)
    except pathwidth_check.CheckError as fault:
        raise as_error("the certificate", fault) from None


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
