"""Small helpers for messages."""

import re
from collections.abc import Hashable


def counted(number: int, one: str) -> str:
    several = one.replace("vertex", "vertices") if one.endswith("vertex") else f"{one}s"
    return f"{number} {one if number == 1 else several}"


def quantity(directed: bool) -> str:
    return "directed pathwidth" if directed else "pathwidth"


def natural(name: Hashable) -> tuple[object, ...]:
    """A key that sorts numbers by value, also inside names: v2 comes before v10."""
    if isinstance(name, int | float):
        return 0, name
    parts = re.split("([0-9]+)", str(name))
    return 1, [
        (len(part.lstrip("0")), part.lstrip("0")) if i % 2 else part.casefold()
        for i, part in enumerate(parts)
    ]


def unspaced(name: str) -> str:
    """The tuple (0, 1) is spelled (0,1) in some formats."""
    return name.replace(", ", ",") if name.startswith("(") else name


def printable(text: str) -> str:
    """Names from a file must not reach a terminal or a table as control codes."""
    return text if text.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
