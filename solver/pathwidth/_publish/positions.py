"""The user's own positions for the vertices of a picture."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from pathwidth._errors import InputError
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.reading import read_one
from pathwidth._words import unspaced


def positions_in_file(path: str, options: ReadOptions, labels: Sequence[str]) -> list[complex]:
    reading = read_one(path, options)
    if len(set(reading.positions.values())) < min(reading.graph.graph.order, 2):
        raise InputError(
            f"{path}: the file gives no positions; they are read from DOT, GML, GraphML, GEXF, Pajek and JSON"
        )
    return positions_by_name(
        {reading.graph.names[v]: point for v, point in reading.positions.items()}, labels, path
    )


def positions_by_name(given: Mapping[Any, Any], labels: Sequence[str], place: str) -> list[complex]:
    """A certificate has the vertices' names as `str` spells them, or `repr` if that would merge some."""
    spelled = max(
        ({spell(name): point for name, point in given.items()} for spell in (str, repr)),
        key=lambda points: sum(label in points for label in labels),
    )
    respelled = {unspaced(label): label for label in labels}
    spelled = {respelled.get(unspaced(name), name): point for name, point in spelled.items()} | spelled
    points = []
    for label in labels:
        if label not in spelled:
            raise InputError(f"{place}: there is no position for the vertex {label!r}")
        try:
            x, y = map(float, spelled[label])
        except (TypeError, ValueError):
            x = y = math.nan
        if not math.isfinite(x + y):
            raise InputError(
                f"{place}: the position of {label!r} must be two numbers, not {spelled[label]!r}"
            )
        points.append(complex(x, y))
    return points
