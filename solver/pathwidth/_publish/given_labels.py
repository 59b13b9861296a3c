"""Match the labels that a user gives, in a mapping, a function or a file, to a certificate's vertices."""

import csv
import io
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from pathwidth._errors import InputError
from pathwidth._publish.positions import spelled_as
from pathwidth._words import unspaced


def labels_from_mapping(given: Mapping[Any, object], names: Sequence[str]) -> dict[int, str]:
    """Keys that are no vertices are ignored, so that one mapping can serve a graph and its subgraphs."""
    by_name = spelled_as(names, given)
    if given and names and by_name.keys().isdisjoint(names):
        raise InputError(f"labels: no key is a vertex; the vertices have names such as {names[0]!r}")
    return {v: str(by_name[name]) for v, name in enumerate(names) if by_name.get(name) is not None}


def labels_from_function(
    label_of: Callable[[Any], object], vertices: Iterable[Hashable], names: Sequence[str]
) -> dict[int, str]:
    return labels_from_mapping({vertex: label_of(vertex) for vertex in vertices}, names)


def labels_in_file(path: str, names: Sequence[str]) -> dict[int, str]:
    """Read a CSV file without a header, in which each row has a vertex's name and its label."""
    # The spaces within a tuple may differ. An exact match has priority.
    exact = {name: v for v, name in enumerate(names)}
    loose = {unspaced(name): v for name, v in exact.items()}
    labels: dict[int, str] = {}
    for place, row in _rows(path):
        if len(row) != 2:
            raise InputError(
                f"{place}: expected 'vertex,label'; put a cell that has a comma in double quotes"
            )
        name, label = row
        v = exact.get(name, loose.get(unspaced(name)))
        if v is None:
            raise InputError(f"{place}: the graph has no vertex {name!r}")
        if v in labels:
            raise InputError(f"{place}: the vertex {name!r} already has a label")
        labels[v] = label
    return labels


def _rows(path: str) -> list[tuple[str, list[str]]]:
    """Each row that is not blank, with its place for messages."""
    try:
        text = Path(path).read_text(encoding="utf-8-sig")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; --labels takes fit, all, none or a CSV file") from None
    except UnicodeDecodeError:
        raise InputError(f"{path}: the file of labels is not UTF-8 text") from None
    reader = csv.reader(io.StringIO(text), skipinitialspace=True, strict=True)
    try:
        return [(f"{path}:{reader.line_num}", row) for row in reader if any(row)]
    except csv.Error as error:
        raise InputError(f"{path}:{reader.line_num}: {error}") from None
