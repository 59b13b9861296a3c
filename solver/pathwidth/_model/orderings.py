"""Orderings of a graph's vertices, from the user's list of names or bags."""

from collections.abc import Hashable, Iterable, Sequence

from pathwidth._errors import InputError
from pathwidth._model.graph import NamedGraph

_NO_BAG = -1


def ordering_of_names(named: NamedGraph, names: Iterable[Hashable]) -> list[int]:
    """The vertices with these names, after checking that each vertex comes exactly once."""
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
    first, last = _intervals(named.names, bags)
    names = named.names
    for u, v in named.graph.edges():
        if named.graph.directed:
            if last[v] < first[u]:
                raise InputError(
                    f"the head of the arc {names[u]!r}->{names[v]!r} ends before its tail starts"
                )
        elif last[u] < first[v] or last[v] < first[u]:
            raise InputError(f"no bag holds both ends of the edge {names[u]!r}-{names[v]!r}")
    return sorted(range(len(names)), key=first.__getitem__)


def _intervals(names: Sequence[Hashable], bags: Iterable[Iterable[Hashable]]) -> tuple[list[int], list[int]]:
    """The first and the last bag of each vertex, which has to be in all bags between them."""
    vertex_of = {name: v for v, name in enumerate(names)}
    first = [_NO_BAG] * len(names)
    last = [_NO_BAG] * len(names)
    for place, bag in enumerate(bags):
        for name in bag:
            v = vertex_of.get(name)
            if v is None:
                raise InputError(f"vertex {name!r} of bag {place} is not in the graph")
            if first[v] == _NO_BAG:
                first[v] = place
            elif last[v] < place - 1:
                raise InputError(f"vertex {name!r} is in bags {last[v]} and {place} but not between them")
            last[v] = place
    if _NO_BAG in first:
        raise InputError(f"vertex {names[first.index(_NO_BAG)]!r} is in no bag")
    return first, last
