"""A table with a row for each certificate, in Markdown, CSV or LaTeX.

File names are escaped, so that none can act as markup or as a spreadsheet formula.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pathwidth._errors import InputError
from pathwidth._publish.latex import latex_table
from pathwidth._results.checked import Checked, as_error
from pathwidth._words import printable, quantity
from pathwidth_check import CheckError
from pathwidth_check.folders import check_folder


class Row(NamedTuple):
    graph: str
    vertices: int
    edges: int
    lower: int
    upper: int
    proof: str
    sat: str
    sha256: str
    quantity: str
    """Either "pathwidth" or "directed pathwidth". This column is shown only if some row is directed."""


FORMATS = ("markdown", "csv", "latex")
_NUMBERS = ("vertices", "edges", "lower", "upper")
# The characters of markup, and those that would turn a name into a link.
_MARKDOWN_MARKS = re.compile(r"([\\`*_\[\]<>|&~$!:@]|(?<=www)\.)")


def row_of(name: str, checked: Checked, sat: object) -> Row:
    lower, upper, order, size, sha256 = checked.bounds
    directed = checked.bounds.directed
    proof = checked.proof().summary()
    return Row(name, order, size, lower, upper, proof, str(sat or "not recorded"), sha256, quantity(directed))


def checked_rows(folder: Path, *, only_directed: bool, effort: float = 1) -> list[Row]:
    """Check every certificate in a folder, and make its row. The first fault raises an error."""
    # In an unfinished batch, a later line for the same graph replaces the earlier one.
    found: dict[tuple[str, int, str], Row] = {}
    try:
        for entry in check_folder(folder, effort):
            checked = Checked.of(entry, only_directed=only_directed)
            result = entry.result or {}
            file = str(result.get("file", Path(entry.place).name))
            position = result.get("position")
            if not isinstance(position, int):
                position = 1
            found[file, position, checked.bounds.sha256] = row_of(file, checked, result.get("sat"))
    except CheckError as fault:
        raise as_error(str(folder), fault) from None
    graphs_in = Counter(file for file, _, _ in found)
    return [
        row._replace(graph=f"{file} #{position}") if graphs_in[file] > 1 or position > 1 else row
        for (file, position, _), row in sorted(found.items())
    ]


def table_writer(kind: str, *, math: bool) -> Callable[[Sequence[Row]], Iterator[str]]:
    """The function that yields the text of a table in one of the `FORMATS`."""
    if kind == "latex":
        return partial(_latex, math=math)
    if math:
        raise InputError(f"formulas are set only in the format latex, not in {kind}")
    return _csv if kind == "csv" else _markdown


def _columns(rows: Sequence[Row]) -> dict[str, str]:
    """The fields that are shown, and their headings."""
    columns = {
        field: field for field in ("graph", "vertices", "edges", "quantity", "lower", "upper", "proof")
    }
    quantities = {row.quantity for row in rows}
    if quantity(directed=True) not in quantities:
        del columns["quantity"]
    elif quantity(directed=False) in quantities:
        columns["edges"] = "edges or arcs"
    else:
        columns |= {"graph": "digraph", "edges": "arcs"}
    return columns | {"sat": "SAT", "sha256": "SHA-256"}


def _markdown(rows: Sequence[Row]) -> Iterator[str]:
    columns = _columns(rows)
    yield f"| {' | '.join(columns.values())} |\n"
    yield f"|{'|'.join('--:' if field in _NUMBERS else '---' for field in columns)}|\n"
    for row in rows:
        cells = (_MARKDOWN_MARKS.sub(r"\\\1", printable(str(getattr(row, field)))) for field in columns)
        yield f"| {' | '.join(cells)} |\n"


def _csv(rows: Sequence[Row]) -> Iterator[str]:
    buffer = io.StringIO()
    writer = csv.DictWriter(
        buffer, list(_columns(rows)), extrasaction="ignore", lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC
    )
    writer.writeheader()
    for row in rows:
        writer.writerow(row._replace(graph=_as_text(row.graph), sat=_as_text(row.sat))._asdict())
    yield buffer.getvalue()


def _as_text(cell: str) -> str:
    """Put an apostrophe before a cell that starts like a formula, which a spreadsheet would evaluate."""
    return re.sub(r"^(?=\s*[=+@-])", "'", printable(cell))


def _latex(rows: Sequence[Row], *, math: bool) -> Iterator[str]:
    return latex_table(_columns(rows), [row._asdict() for row in rows], math=math)
