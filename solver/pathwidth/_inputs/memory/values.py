"""Helpers that the converters share: tests on single values, and building a graph from named ends."""

import sys
from collections.abc import Callable, Hashable, Iterable
from numbers import Number
from reprlib import repr as brief
from typing import Any

from pathwidth._inputs.memory.refusal import GraphError
from pathwidth._kernel import Graph
from pathwidth._model.graph import NamedGraph


def is_a(value: object, module: str, name: str) -> bool:
    """`isinstance` for the class of a package that may not be loaded, or even installed."""
    kind = getattr(sys.modules.get(module), name, None)
    return isinstance(kind, type) and isinstance(value, kind)


def plain(value: Any) -> Any:
    """Convert a numpy scalar to Python's own type. Dates stay, since some would turn into integers."""
    if type(value) in (int, str):
        return value
    if type(value) is tuple:
        return tuple(map(plain, value))
    return value.item() if is_a(value, "numpy", "generic") and value.dtype.kind in "biufcSU" else value


def is_number(value: object) -> bool:
    return type(value) in (int, float) or isinstance(plain(value), Number)


def is_missing(value: object) -> bool:
    """Whether the value is None, NaN or pandas' NA."""
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA has no truth value
        return True


def graph_of_ends(
    ends: Iterable[Any],
    describe: Callable[[int], str],
    vertices: Iterable[Any] = (),
    *,
    directed: bool,
    undirected: Iterable[int] = (),
) -> NamedGraph:
    """Build a graph from the names u0, v0, u1, v1, ..., numbering the `vertices` first.

    `describe` words a position in `ends` for an error message. In a directed graph each pair is an arc, but
    the pairs whose indices are in `undirected` are an arc each way.
    """
    index: dict[Hashable, int] = {}
    for position, name in enumerate(vertices):
        if is_missing(name):
            raise GraphError(f"vertex {position} of the graph is {name!r}; drop it or give it a name")
        index.setdefault(plain(name), len(index))
    numbers: list[int] = []
    for name in ends:
        try:
            number = index.get(name)
        except TypeError:
            where = describe(len(numbers))
            raise GraphError(f"{where} has {brief(name)} as a vertex, which is not hashable") from None
        if number is None:
            if is_missing(name):
                raise GraphError(
                    f"{describe(len(numbers))} has {name!r} as a vertex; drop it or give it a name"
                )
            number = index.setdefault(plain(name), len(index))
        numbers.append(number)
    if directed:
        numbers += [numbers[2 * pair + side] for pair in undirected for side in (1, 0)]
    return NamedGraph(list(index), Graph(len(index), numbers, directed))


def warn_of_zeros(count: int) -> None:
    """Warn that edges of weight zero were kept, as in a file. The input may be a flattened matrix."""
    if count:
        warn(f"edges of weight zero were kept ({count}); leave them out if they are no edges")


def warn(message: str) -> None:
    import logging

    logging.getLogger("pathwidth").warning("%s", message)
