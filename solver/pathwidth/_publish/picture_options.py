"""What a caller chooses about a picture. This module does not need matplotlib."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Literal, NamedTuple, TypeAlias

from pathwidth._errors import InputError

Panel: TypeAlias = Literal["both", "graph", "intervals"]
LabelChoice: TypeAlias = Literal["fit", "all", "none"]

# In inches.
_DEFAULT_WIDTH = 8
_SHORTEST_SIDE = 1.5
_LONGEST_SIDE = 100


class Size(NamedTuple):
    """In inches. Without a height, the picture is as tall as its content needs."""

    width: float
    height: float | None


@dataclass(frozen=True)
class PictureOptions:
    panel: Panel
    size: Size
    positions: Sequence[complex] | None
    labels: LabelChoice | Mapping[int, str]
    """A mapping has the caller's own text for each vertex that is to be labelled."""
    math: bool


def checked_size(size: float | Sequence[float] | None) -> Size:
    """Validate a width, or a width and a height."""
    if size is None:
        return Size(_DEFAULT_WIDTH, None)
    given: list[object] = list(size) if isinstance(size, tuple | list) else [size]
    sides = [float(side) for side in given if isinstance(side, Real)]
    if len(sides) != len(given) or len(sides) not in (1, 2):
        raise InputError(f"size must be a width or a pair (width, height), in inches, not {size!r}")
    for side in sides:
        if not _SHORTEST_SIDE <= side <= _LONGEST_SIDE:
            raise InputError(
                f"a picture's sides must be from {_SHORTEST_SIDE} to {_LONGEST_SIDE} inches, not {side:g}"
            )
    return Size(sides[0], sides[1] if len(sides) == 2 else None)
