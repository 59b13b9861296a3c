"""Orderings of a graph's vertices, from the user's list of names or bags."""

from collections.abc import Hashable, Iterable

from pathwidth._errors import InputError
from pathwidth._model.graph import NamedGraph


def ordering_of_names(named: NamedGraph, names: Iterable[Hashable]) -> list[int]:
    unused = {name: v for v, name in enumerate(named.names)}
    ordering = []
    for name in names:
        if name not in unused:
            fault = "appears twice" if name in named.names else "is not in the graph"
            raise InputError(f"vertex {name!r} of the ordering {fault}")
        ordering.append(unused.pop(name))
    if unused:
        raise InputError(f"the ordering lacks vertex {next(iter(unused))!r}")
    return ordering


def ordering_of_bags(named: NamedGraph, bags: Iterable[Iterable[Hashable]]) -> list[int]:
    """The vertices by their first bag, after checking the axioms of a path decomposition."""
    names = named.names
    index = {name: v for v, name in enumerate(names)}
    first, last = [-1] * len(names), [-1] * len(names)
    for place, bag in enumerate(bags):
        for name in bag:
            if (v := index.get(name)) is None:
                raise InputError(f"vertex {name!r} of bag {place} is not in the graph")
            if first[v] < 0:
                first[v] = place
            elif last[v] < place - 1:
                raise InputError(f"vertex {name!r} is in bags {last[v]} and {place} but not between them")
            last[v] = place
    if -1 in first:
        raise InputError(f"vertex {names[first.index(-1)]!r} is in no bag")
    for u, v in named.graph.edges():
        if named.graph.directed:
            if last[v] < first[u]:
                raise InputError(
                    f"the head of the arc {names[u]!r}->{names[v]!r} ends before its tail starts"
                )
        elif last[u] < first[v] or last[v] < first[u]:
            raise InputError(f"no bag holds both ends of the edge {names[u]!r}-{names[v]!r}")
    return sorted(range(len(names)), key=first.__getitem__)
