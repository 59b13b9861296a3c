"""Find the formulas between dollar signs in a name, and check them for LaTeX.

Only listed commands are accepted. So a table with formulas compiles, and a name cannot make TeX read a file
or change the rest of the document.
"""

import re
from collections import deque

from pathwidth._errors import InputError
from pathwidth._publish.latex_text import GREEK

_SYMBOL_NAMES = f"""{GREEK} varepsilon vartheta varphi varrho upsilon
    Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
    times cdot circ bullet ast star pm mp div oplus ominus otimes odot cup cap sqcup uplus vee wedge setminus
    square Box boxtimes triangle diamond wr ltimes rtimes bowtie dagger prime neg
    le leq ge geq ne neq ll gg sim simeq cong approx equiv prec succ preceq succeq perp parallel mid
    in notin subset subseteq supset supseteq to mapsto rightarrow leftarrow leftrightarrow
    infty ell emptyset varnothing partial nabla aleph forall exists sum prod bigcup bigcap
    log ln exp min max deg dim gcd bmod dots ldots cdots quad
    langle rangle lfloor rfloor lceil rceil"""
_ONE_ARGUMENT_NAMES = """mathrm mathbf mathit mathsf mathtt mathcal mathbb mathfrak
    bar hat tilde vec dot ddot overline underline widehat widetilde sqrt"""
_ARGUMENT_COUNTS = {
    **{f"\\{name}": 0 for name in [*_SYMBOL_NAMES.split(), *"{}|,;:! #$%&_"]},
    **{f"\\{name}": 1 for name in _ONE_ARGUMENT_NAMES.split()},
    "\\frac": 2,
    "\\binom": 2,
}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S")
_UNESCAPED_DOLLAR = re.compile(r"(?<!\\)\$")
# TeX allows 255 nested groups, of which the document and the table take some.
_MOST_GROUPS = 50


def split_formulas(name: str) -> list[str]:
    """Split a name into text and formulas, which alternate. The first and the last piece are text."""
    pieces = _UNESCAPED_DOLLAR.split(name)
    if len(pieces) % 2 == 0:
        raise InputError(
            f"the formula in '{name}' is malformed: a $ is not closed; write \\$ for a dollar sign"
        )
    if not all(formula.strip() for formula in pieces[1::2]):
        raise InputError(f"the formula in '{name}' is malformed: it is empty; put one $ on each side")
    return pieces


def check_latex_formula(formula: str, name: str) -> None:
    """Raise an error that cites `name`, unless the formula is well formed."""
    tokens = deque(_TOKEN.findall(formula))
    try:
        if tokens.count("{") > _MOST_GROUPS:
            raise ValueError(f"it has more than {_MOST_GROUPS} groups")
        _read_sequence(tokens)
        if tokens:
            raise ValueError("a } has no {")
    except ValueError as error:
        raise InputError(f"the formula in '{name}' is malformed: {error}") from None


def _read_sequence(tokens: deque[str]) -> None:
    """Consume tokens up to a closing brace or the end."""
    scripts: set[str] = set()  # those that the latest item has
    previous = ""
    while tokens and tokens[0] != "}":
        token = tokens.popleft()
        if token in ("^", "_", "'"):
            script = "subscript" if token == "_" else "superscript"
            # TeX joins primes with a superscript that follows them directly.
            if script in scripts and not (previous == "'" and script == "superscript"):
                raise ValueError(f"it has a double {script}")
            scripts.add(script)
            if token != "'":
                _read_argument(tokens, token)
        else:
            scripts.clear()
            _read_item(tokens, token)
        previous = token


def _read_item(tokens: deque[str], first: str) -> None:
    """Consume the rest of a group, or of a command with its arguments."""
    if first == "{":
        _read_sequence(tokens)
        if not tokens:
            raise ValueError("a { is not closed")
        tokens.popleft()
    elif first.startswith("\\"):
        if first not in _ARGUMENT_COUNTS:
            raise ValueError(f"the command {first} is not supported")
        for _ in range(_ARGUMENT_COUNTS[first]):
            _read_argument(tokens, first)
    elif first in "#%&" or not first.isascii():
        raise ValueError(f"the character {first} must be written as a command")


def _read_argument(tokens: deque[str], owner: str) -> None:
    if not tokens or tokens[0] in ("}", "^", "_", "'"):
        raise ValueError(f"{owner} lacks an argument")
    if _ARGUMENT_COUNTS.get(tokens[0]) or (owner, tokens[0]) == ("\\sqrt", "["):
        raise ValueError(f"the argument of {owner} needs braces")
    _read_item(tokens, tokens.popleft())
