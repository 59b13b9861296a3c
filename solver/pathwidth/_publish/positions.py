"""Match the positions that a user gives to the vertices of a certificate. A position is a complex number."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from pathwidth._errors import InputError
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.reading import read_one
from pathwidth._words import unspaced


def positions_in_file(path: str, options: ReadOptions, labels: Sequence[str]) -> list[complex]:
    reading = read_one(path, options)
    # A file that puts all its vertices on one point has only placeholders.
    if len(set(reading.positions.values())) < min(reading.graph.graph.order, 2):
        raise InputError(
            f"{path}: the file gives no positions; they are read from DOT, GML, GraphML, GEXF, Pajek and JSON"
        )
    return positions_by_name(
        {reading.graph.names[v]: point for v, point in reading.positions.items()}, labels, path
    )


def positions_by_name(given: Mapping[Any, Any], labels: Sequence[str], place: str) -> list[complex]:
    """Find each label's position. `place` names the source of `given` in messages."""
    by_label = spelled_as(labels, given)
    points = []
    for label in labels:
        if label not in by_label:
            raise InputError(f"{place}: there is no position for the vertex {label!r}")
        try:
            x, y = map(float, by_label[label])
        except (TypeError, ValueError):
            x = y = math.nan
        if not math.isfinite(x + y):
            raise InputError(
                f"{place}: the position of {label!r} must be two numbers, not {by_label[label]!r}"
            )
        points.append(complex(x, y))
    return points


def spelled_as(labels: Sequence[str], given: Mapping[Any, Any]) -> dict[str, Any]:
    """Spell the keys as the certificate spells its vertices."""
    # A certificate uses `str`, or `repr` if `str` would make two names equal. Take whichever matches more.
    by_str = {str(name): value for name, value in given.items()}
    by_repr = {repr(name): value for name, value in given.items()}
    exact = max(by_str, by_repr, key=lambda keys: sum(label in keys for label in labels))
    # The spaces within a tuple may differ too. An exact match has priority.
    label_of = {unspaced(label): label for label in labels}
    loose = {label_of.get(unspaced(name), name): value for name, value in exact.items()}
    return loose | exact
