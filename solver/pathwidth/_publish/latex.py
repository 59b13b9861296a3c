"""A LaTeX table that fits an `article` page, whatever the graphs are called."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence

from pathwidth._publish.latex_text import MACROS, escaped, most_width
from pathwidth._words import printable

_OPENING = r"""% Needs \usepackage{longtable}.
\begingroup\footnotesize\setlength{\tabcolsep}{3pt}%
"""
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


def latex_table(columns: Mapping[str, str], rows: Sequence[Mapping[str, str | int]]) -> Iterator[str]:
    """Yield the lines of the table. `columns` maps each field to its heading.

    The graph's name gets the width that the other columns leave. A name that is too long for that has a line
    of its own, and so has each SHA-256.
    """
    headings = {field: heading for field, heading in columns.items() if field != "sha256"}
    widths = {field: _column_width(field, headings[field], rows) for field in headings if field != "graph"}
    taken = sum(width + _COLUMN_GAP for width in widths.values()) + _TABLE_SLACK
    kinds = [f"p{{{width}em}}" if field in _TEXT_COLUMN_WIDTHS else "r" for field, width in widths.items()]
    yield _OPENING + MACROS
    yield f"\\begin{{longtable}}{{@{{}}p{{\\dimexpr\\linewidth-{taken:.1f}em}}{''.join(kinds)}@{{}}}}\n"
    yield f"{' & '.join(headings.values())} \\\\ \\hline \\endhead\n"
    across = f"\\multicolumn{{{len(headings)}}}{{@{{}}p{{\\linewidth}}@{{}}}}"
    for row in rows:
        name = unicodedata.normalize("NFC", printable(str(row["graph"])))
        if sum(map(most_width, name)) > _PAGE_WIDTH - taken:
            yield f"{across}{{\\raggedright {_breakable(name)}}} \\\\*\n"
            name = ""
        cells = [name, *(row[field] for field in widths)]
        yield f"{' & '.join(map(_cell, cells))} \\tabularnewline*\n"
        yield f"{across}{{\\tiny\\ttfamily SHA-256 {row['sha256']}}} \\\\[2pt]\n"
    yield "\\end{longtable}\\endgroup\n"


def _column_width(field: str, heading: str, rows: Sequence[Mapping[str, str | int]]) -> float:
    if field in _TEXT_COLUMN_WIDTHS:
        return _TEXT_COLUMN_WIDTHS[field]
    digits = max((len(str(row[field])) for row in rows), default=0)
    return max(_AVERAGE_LETTER_WIDTH * len(heading) + _HEADING_SLACK, _DIGIT_WIDTH * digits)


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
    return f"\\raggedright {''.join(map(escaped, printable(value)))}"
