"""A LaTeX table that fits an `article` page, whatever the graphs are called."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence

from pathwidth._publish.formulas import check_latex_formula, split_formulas
from pathwidth._publish.latex_text import MACROS, escaped, most_width
from pathwidth._words import printable

_OPENING = "\\begingroup\\footnotesize\\setlength{\\tabcolsep}{3pt}%\n"
# All lengths are in em of the table's font.
_PAGE_WIDTH = 40.5
_COLUMN_GAP = 0.71
_DIGIT_WIDTH = 0.5
_AVERAGE_LETTER_WIDTH = 0.48
_HEADING_SLACK = 0.3
_TABLE_SLACK = 0.1
# These columns hold words, which wrap at this width. The others hold numbers.
_TEXT_COLUMN_WIDTHS = {"quantity": 4.6, "proof": 5.0, "sat": 4.4}
# A long name breaks freely after a slash or a space, and reluctantly elsewhere.
_PENALTY_WITHIN_WORD = 500
# A name that may take more lines than this in its column is set across the table instead.
_MOST_NAME_LINES = 5


def latex_table(
    columns: Mapping[str, str], rows: Sequence[Mapping[str, str | int]], *, math: bool
) -> Iterator[str]:
    """Yield the lines of the table. `columns` maps each field to its heading.

    The graph's name wraps in the width that the other columns leave, and its SHA-256 has a line below. No
    page ends within a graph's lines, and a gap parts them from the next graph's.
    """
    headings = {field: heading for field, heading in columns.items() if field != "sha256"}
    widths = {field: _column_width(field, headings[field], rows) for field in headings if field != "graph"}
    taken = sum(width + _COLUMN_GAP for width in widths.values()) + _TABLE_SLACK
    name_width = _PAGE_WIDTH - taken
    kinds = [f"p{{{width}em}}" if field in _TEXT_COLUMN_WIDTHS else "r" for field, width in widths.items()]
    packages = "longtable,amsmath,amssymb" if math else "longtable"
    yield f"% Needs \\usepackage{{{packages}}}.\n{_OPENING}{MACROS}"
    yield f"\\begin{{longtable}}{{@{{}}p{{\\dimexpr\\linewidth-{taken:.1f}em}}{''.join(kinds)}@{{}}}}\n"
    yield f"{' & '.join(headings.values())} \\\\ \\hline \\endhead\n"
    across = f"\\multicolumn{{{len(headings)}}}{{@{{}}p{{\\linewidth}}@{{}}}}"
    for row in rows:
        name = unicodedata.normalize("NFC", printable(str(row["graph"])))
        name_cell = f"\\raggedright {_name(name, name_width, math=math)}"
        if not _fits_column(name, name_width, math=math):
            yield f"{across}{{{name_cell}}} \\\\*\n"
            name_cell = ""
        cells = [name_cell, *(_cell(row[field]) for field in widths)]
        yield f"{' & '.join(cells)} \\tabularnewline*\n"
        yield f"{across}{{\\tiny\\ttfamily SHA-256 {row['sha256']}}} \\\\[5pt]\n"
    yield "\\end{longtable}\\endgroup\n"


def _column_width(field: str, heading: str, rows: Sequence[Mapping[str, str | int]]) -> float:
    if field in _TEXT_COLUMN_WIDTHS:
        return _TEXT_COLUMN_WIDTHS[field]
    digits = max((len(str(row[field])) for row in rows), default=0)
    return max(_AVERAGE_LETTER_WIDTH * len(heading) + _HEADING_SLACK, _DIGIT_WIDTH * digits)


def _width(text: str) -> float:
    return sum(map(most_width, text))


def _fits_column(name: str, column_width: float, *, math: bool) -> bool:
    """Whether the name takes few lines, and each formula, which may be unable to break, only one."""
    if not math:
        return _width(name) <= _MOST_NAME_LINES * column_width
    # A command counts as one wide letter, and braces and the marks of scripts take no room.
    visible = re.sub(r"[{}^_]", "", re.sub(r"\\[A-Za-z]+", "M", name))
    formulas = visible.split("$")[1::2]
    return _fits_column(visible, column_width, math=False) and all(
        _width(f) <= column_width for f in formulas
    )


def _name(name: str, column_width: float, *, math: bool) -> str:
    """Escape a name, except for its formulas. Only a name that may be too long gets places to break."""
    as_text = _breakable if _width(name) > column_width else _escaped_text
    if not math:
        return as_text(name)
    pieces = []
    for i, piece in enumerate(split_formulas(name)):
        if i % 2:
            check_latex_formula(piece, name)
            pieces.append(f"${piece}$")
        else:
            pieces.append(as_text(piece.replace("\\$", "$")))
    return "".join(pieces)


def _escaped_text(text: str) -> str:
    return "".join(map(escaped, text))


def _breakable(name: str) -> str:
    """Escape a name, and allow a line break after each of its characters."""
    pieces = []
    for character in name:
        penalty = 0 if character in "/ " else _PENALTY_WITHIN_WORD
        pieces.append(f"{escaped(character)}\\penalty{penalty}{{}}")
    return "".join(pieces)


def _cell(value: str | int) -> str:
    if isinstance(value, int):
        return str(value)
    return f"\\raggedright {_escaped_text(printable(value))}"
