"""Small helpers for messages."""

import re
from collections.abc import Hashable


def counted(number: int, noun: str) -> str:
    """Write a number with its noun, as in "1 edge" and "2 vertices"."""
    if number == 1:
        return f"1 {noun}"
    plural = noun.replace("vertex", "vertices") if noun.endswith("vertex") else f"{noun}s"
    return f"{number} {plural}"


def quantity(directed: bool) -> str:
    """The name of what is being computed."""
    return "directed pathwidth" if directed else "pathwidth"


def natural(name: Hashable) -> tuple[object, ...]:
    """A key that sorts numbers by value, also inside names: v2 comes before v10."""
    if isinstance(name, int | float):
        return 0, name
    key: list[object] = []
    for i, part in enumerate(re.split("([0-9]+)", str(name))):
        if i % 2 == 0:
            key.append(part.casefold())
        else:
            digits = part.lstrip("0")  # compared as text, since int() refuses very long numbers
            key.append((len(digits), digits))
    return 1, key


def unspaced(name: str) -> str:
    """The name of a tuple without its spaces, since some formats spell (0, 1) as (0,1)."""
    return name.replace(", ", ",") if name.startswith("(") else name


def printable(text: str) -> str:
    """Escape control codes, so that a name from a file cannot steer a terminal or break a table."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
