"""Any character as LaTeX that compiles with every engine, and an estimate of its width."""

import unicodedata

# A character without a command of its own is shown by XeTeX and LuaTeX if the font has it, and otherwise as
# its code point. These macros do that, and have to come before the text.
MACROS = r"""\def\pathwidthcode#1{{\tiny[U+#1]}}%
\def\pathwidthchar#1{\ifdefined\Umathchar\iffontchar\font"#1 \char"#1 \else\pathwidthcode{#1}\fi
  \else\pathwidthcode{#1}\fi}%
"""

GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa mu nu xi pi rho sigma tau phi chi psi omega"
_COMMANDS = {
    **{mark: f"\\{mark}" for mark in "#$%&_{}"},
    # Braces keep these from forming a ligature, or from being read as an argument of the preceding command.
    **{mark: f"{{{mark}}}" for mark in "[]*-`'"},
    **{unicodedata.lookup(f"greek small letter {name}"): f"$\\{name}$" for name in GREEK.split()},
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
    "ß": r"\ss{}",
    "æ": r"\ae{}",
    "Æ": r"\AE{}",
    "œ": r"\oe{}",
    "Œ": r"\OE{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "ł": r"\l{}",
    "Ł": r"\L{}",
    "\N{LATIN SMALL LETTER DOTLESS I}": r"\i{}",
}
_ACCENTS = {
    "\N{COMBINING GRAVE ACCENT}": "`",
    "\N{COMBINING ACUTE ACCENT}": "'",
    "\N{COMBINING CIRCUMFLEX ACCENT}": "^",
    "\N{COMBINING TILDE}": "~",
    "\N{COMBINING MACRON}": "=",
    "\N{COMBINING BREVE}": "u",
    "\N{COMBINING DOT ABOVE}": ".",
    "\N{COMBINING DIAERESIS}": '"',
    "\N{COMBINING RING ABOVE}": "r",
    "\N{COMBINING DOUBLE ACUTE ACCENT}": "H",
    "\N{COMBINING CARON}": "v",
    "\N{COMBINING DOT BELOW}": "d",
    "\N{COMBINING CEDILLA}": "c",
}
_ACCENTS_BELOW = "dc"

# Upper estimates of widths, in em.
_CODE_POINT_WIDTH = 4
_WIDEST_LETTER = 1.05
_CAPITAL_LETTER = 0.84
_SMALL_LETTER = 0.56
_NARROW_SIGNS = "0123456789 .,:;_-/\\|$()[]"


def escaped(character: str) -> str:
    if character in _COMMANDS:
        return _COMMANDS[character]
    if character.isascii():
        return character
    parts = unicodedata.normalize("NFD", character)
    letter = parts[0]
    accent = _ACCENTS.get(parts[1:])
    if letter.isascii() and letter.isalpha() and accent:
        if letter in "ij" and accent not in _ACCENTS_BELOW:
            letter = f"\\{letter}"  # without its dot
        return f"\\{accent}{{{letter}}}"
    return f"\\pathwidthchar{{{ord(character):04X}}}"


def most_width(character: str) -> float:
    """An upper estimate of the character's width, in em."""
    if "pathwidthchar" in escaped(character):
        return _CODE_POINT_WIDTH
    if character in "MW" or not character.isascii():
        return _WIDEST_LETTER
    if character not in "mw" and (character.islower() or character in _NARROW_SIGNS):
        return _SMALL_LETTER
    return _CAPITAL_LETTER
