"""A table that fits an `article` page and compiles with any engine, whatever a graph is called."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence

from pathwidth._words import printable

_SIGNS = {
    **{mark: f"\\{mark}" for mark in "#$%&_{}"},
    **{mark: f"{{{mark}}}" for mark in "[]*-`'"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "×": r"$\times$",
    "–": "{--}",
    "—": "{---}",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
        "`'^~=u.\"rHvdc",
        strict=True,
    )
)
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa mu nu xi pi rho sigma tau phi chi psi omega"
)
_LETTERS = "ß:ss æ:ae Æ:AE œ:oe Œ:OE ø:o Ø:O ł:l Ł:L \u0131:i"
_SIGNS |= {entry[0]: f"\\{entry[2:]}{{}}" for entry in _LETTERS.split()}
_SIGNS |= {unicodedata.lookup(f"greek small letter {name}"): f"$\\{name}$" for name in _GREEK.split()}

# Any other character is shown by XeTeX and LuaTeX if the font has it, and otherwise as its code point.
_OPENING = r"""% Needs \usepackage{longtable}.
\begingroup\footnotesize\setlength{\tabcolsep}{3pt}%
\def\pathwidthcode#1{{\tiny[U+#1]}}%
\def\pathwidthchar#1{\ifdefined\Umathchar\iffontchar\font"#1 \char"#1 \else\pathwidthcode{#1}\fi
  \else\pathwidthcode{#1}\fi}%
"""
# All lengths are in em of the table's font.
_PAGE, _GAP, _DIGIT, _LETTER = 40.5, 0.71, 0.5, 0.48
_NARROW = "0123456789 .,:;_-/\\|$()[]"
_WORD_COLUMNS = {"quantity": 4.6, "proof": 5.0, "sat": 4.4}


def latex_table(columns: Mapping[str, str], rows: Sequence[Mapping[str, str | int]]) -> Iterator[str]:
    """`columns` gives each field's heading. The SHA-256 has a line of its own, and so has a long name."""
    headings = {field: heading for field, heading in columns.items() if field != "sha256"}
    widths = {
        field: _WORD_COLUMNS.get(field)
        or max([_LETTER * len(heading) + 0.3, *(_DIGIT * len(str(row[field])) for row in rows)])
        for field, heading in headings.items()
        if field != "graph"
    }
    taken = sum(width + _GAP for width in widths.values()) + 0.1
    kinds = [f"p{{{_WORD_COLUMNS[field]}em}}" if field in _WORD_COLUMNS else "r" for field in widths]
    yield _OPENING
    yield f"\\begin{{longtable}}{{@{{}}p{{\\dimexpr\\linewidth-{taken:.1f}em}}{''.join(kinds)}@{{}}}}\n"
    yield f"{' & '.join(headings.values())} \\\\ \\hline \\endhead\n"
    across = f"\\multicolumn{{{len(headings)}}}{{@{{}}p{{\\linewidth}}@{{}}}}"
    for row in rows:
        name = unicodedata.normalize("NFC", printable(str(row["graph"])))
        if sum(map(_width, name)) > _PAGE - taken:
            breakable = "".join(f"{_character(c)}\\penalty{0 if c in '/ ' else 500}{{}}" for c in name)
            yield f"{across}{{\\raggedright {breakable}}} \\\\*\n"
            name = ""
        cells = [name, *(row[field] for field in widths)]
        yield f"{' & '.join(map(_cell, cells))} \\tabularnewline*\n"
        yield f"{across}{{\\tiny\\ttfamily SHA-256 {row['sha256']}}} \\\\[2pt]\n"
    yield "\\end{longtable}\\endgroup\n"


def _cell(value: str | int) -> str:
    if isinstance(value, int):
        return str(value)
    return f"\\raggedright {''.join(map(_character, printable(value)))}"


def _character(character: str) -> str:
    if character in _SIGNS or character.isascii():
        return _SIGNS.get(character, character)
    parts = unicodedata.normalize("NFD", character)
    if (letter := parts[0]).isascii() and letter.isalpha() and (accent := _ACCENTS.get(parts[1:])):
        dotless = "\\" if letter in "ij" and accent not in "dc" else ""
        return f"\\{accent}{{{dotless}{letter}}}"
    return f"\\pathwidthchar{{{ord(character):04X}}}"


def _width(character: str) -> float:
    """At most."""
    if "pathwidthchar" in _character(character):
        return 4
    if character in "MW" or not character.isascii():
        return 1.05
    return 0.56 if character not in "mw" and (character.islower() or character in _NARROW) else 0.84
