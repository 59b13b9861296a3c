"""Convert a dict from each vertex to its neighbours, and refuse dicts that could mean something else."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, chain
from reprlib import repr as brief
from typing import Any

from pathwidth._inputs.memory.refusal import refusal
from pathwidth._inputs.memory.values import graph_of_ends, is_a, is_number, warn_of_zeros
from pathwidth._inputs.tables.names import names_two_ends
from pathwidth._model.graph import NamedGraph


def from_neighbours(source: Mapping[Any, Any], directed: bool) -> NamedGraph:
    keys = list(source)
    rows = [_neighbour_list(key, neighbours) for key, neighbours in source.items()]

    def describe(position: int) -> str:
        row = bisect_right(list(accumulate(map(len, rows))), position // 2)
        return f"the entry for {brief(keys[row])}"

    edges = ((key, other) for key, row in zip(keys, rows, strict=True) for other in row)
    ends = chain.from_iterable(edges)
    named = graph_of_ends(ends, describe, keys, directed=directed)
    if not any(other in source for other in chain(*rows)):
        _require_vertices_as_keys(source, rows, directed)
    zeros = sum(
        bool(is_number(weight) and weight == 0 and other != key)
        for key, neighbours in source.items()
        if isinstance(neighbours, Mapping)
        for other, weight in neighbours.items()
    )
    # Three or more neighbours that are all 0 or 1 would repeat one.
    is_square = all(len(row) == len(keys) for row in rows)
    if is_square and (zeros or (len(keys) > 2 and _all_bits(rows))):
        raise refusal(
            "this dict looks like the rows of an adjacency matrix. Pass it as a numpy array or a "
            "DataFrame, or list only the neighbours"
        )
    warn_of_zeros(zeros)
    return named


def _neighbour_list(key: object, neighbours: Any) -> list[Any]:
    # A Series yields its values, where its labels may be meant.
    if (
        isinstance(neighbours, str | bytes)
        or not isinstance(neighbours, Iterable)
        or is_a(neighbours, "pandas", "Series")
    ):
        raise refusal(
            f"the entry for {brief(key)} is {brief(neighbours)}, not a list, set or dict of neighbours. "
            "If the keys are edges, pass list(edges); if the value is one neighbour, put it in a list"
        )
    return list(neighbours)


def _all_bits(rows: Sequence[Sequence[Any]]) -> bool:
    return all(is_number(x) and x in (0, 1) for x in chain(*rows))


def _require_vertices_as_keys(
    source: Mapping[Any, Any], rows: Sequence[Sequence[Any]], directed: bool
) -> None:
    """Check a dict in which no neighbour is a key.

    It may list one side of a bipartite graph, which is fine. But it may also hold a graph's parts, a table's
    columns, or the data of edges.
    """
    remedy = "give every vertex a key" if directed else "list an edge at both of its ends"
    settle = f"If it is a dict of neighbours, {remedy}"
    if {"nodes", "vertices"} & set(source) and {"edges", "links"} & set(source):
        raise refusal("this dict describes a graph by its vertices and edges. Pass the list of edges")
    if len(set(map(len, rows))) == 1 and names_two_ends(list(map(str, source))):
        raise refusal(f"this dict looks like the columns of a table. Pass zip(sources, targets). {settle}")
    others = list(chain(*rows))
    pairs_to_dicts = all(
        _is_pair(key) and isinstance(neighbours, Mapping) for key, neighbours in source.items()
    )
    if source and pairs_to_dicts and all(isinstance(other, str) for other in others):
        raise refusal(f"this dict may lead from edges to their data. For that, pass list(edges). {settle}")
    if (
        others
        and all(map(_is_pair, others))
        and (not any(map(_is_pair, source)) or any(x in source for x in chain(*others)))
    ):
        raise refusal(
            f"{brief(others[0])} could be a vertex, an edge, or a neighbour with a weight. "
            f"Give weights as {{vertex: {{neighbour: weight}}}}. {settle}"
        )


def _is_pair(value: object) -> bool:
    return isinstance(value, tuple) and len(value) == 2
