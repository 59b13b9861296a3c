"""Path decompositions, in the user's vertex names and in each form that people ask for."""

from __future__ import annotations

import json
import os
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from pathwidth._errors import InputError
from pathwidth._inputs.memory.dispatch import GraphLike, named_graph
from pathwidth._model.graph import NamedGraph
from pathwidth._model.orderings import ordering_of_bags, ordering_of_names
from pathwidth._system.writing import open_output

if TYPE_CHECKING:
    import networkx as nx


class PathDecomposition:
    """A valid path decomposition of a graph. Get one from a result, `from_bags` or `from_ordering`.

    In a digraph, each arc u -> v needs the first bag of u to come no later than the last bag of v, and
    "neighbour" means in-neighbour.
    """

    def __init__(self, named: NamedGraph, ordering: Sequence[int]) -> None:
        self._named = named
        self._ordering = ordering
        self._width = named.graph.width(ordering)

    @staticmethod
    def from_ordering(
        graph: GraphLike, ordering: Iterable[Hashable], *, directed: bool = False
    ) -> PathDecomposition:
        """Build the decomposition that introduces the vertices in this order.

        Its width is the vertex separation of `ordering`: the most vertices in any prefix that have a
        neighbour after that prefix. `ordering` has each vertex of `graph` once. SageMath's orderings run the
        other way, so reverse them first. With `directed`, each pair (u, v) of the graph is the arc u -> v.
        """
        named = named_graph(graph, directed)
        return PathDecomposition(named, ordering_of_names(named, ordering))

    @staticmethod
    def from_bags(
        graph: GraphLike, bags: Iterable[Iterable[Hashable]], *, directed: bool = False
    ) -> PathDecomposition:
        """Validate `bags` for `graph`, and take each vertex out of the bags that its edges no longer need.

        With `directed`, each pair (u, v) of the graph is the arc u -> v.
        """
        named = named_graph(graph, directed)
        return PathDecomposition(named, ordering_of_bags(named, bags))

    @property
    def directed(self) -> bool:
        """Whether it decomposes a digraph."""
        return self._named.graph.directed

    @property
    def width(self) -> int:
        """The size of the largest bag, minus one."""
        return self._width

    @cached_property
    def bags(self) -> tuple[frozenset[Hashable], ...]:
        """The bags from one end of the path to the other. No bag is a subset of another."""
        return tuple(map(frozenset, self._bags_of(self._named.names)))

    @property
    def intervals(self) -> dict[Hashable, tuple[int, int]]:
        """For each vertex, the first and the last bag that holds it."""
        return dict(zip(self._named.names, self._intervals, strict=True))

    @property
    def ordering(self) -> tuple[Hashable, ...]:
        """The vertices, in an order in which at most `width` of any prefix have a neighbour after it.

        SageMath's orderings run the other way.
        """
        return tuple(self._named.names[v] for v in self._ordering)

    @property
    def edge_ordering(self) -> tuple[tuple[Hashable, Hashable], ...]:
        """The edges, in an order in which at most `width` + 1 vertices have edges on both sides of a cut."""
        if self.directed:
            raise InputError(
                "a directed decomposition has no edge ordering: an arc's ends need not share a bag"
            )
        names = self._named.names
        first_bag = [first for first, _ in self._intervals]
        # Each edge comes at the first bag that holds both its ends.
        edges = sorted(
            self._named.graph.edges(), key=lambda edge: max(first_bag[edge[0]], first_bag[edge[1]])
        )
        return tuple((names[u], names[v]) for u, v in edges)

    @property
    def nice(self) -> tuple[tuple[Literal["introduce", "forget"], Hashable], ...]:
        """The nice path decomposition, as steps. Each vertex is introduced once and forgotten once."""
        # False sorts first, so in each bag the vertices are introduced before any is forgotten.
        introduced = [(first, False, v) for v, (first, _) in enumerate(self._intervals)]
        forgotten = [(last, True, v) for v, (_, last) in enumerate(self._intervals)]
        return tuple(
            ("forget" if forgets else "introduce", self._named.names[v])
            for _, forgets, v in sorted(introduced + forgotten)
        )

    def to_networkx(self) -> nx.Graph[frozenset[Hashable]]:
        """A path whose nodes are the bags, as networkx's treewidth functions return them."""
        import networkx as nx

        path: nx.Graph[frozenset[Hashable]] = nx.path_graph(self.bags)
        return path

    def save_td(self, path: str | os.PathLike[str]) -> None:
        """Write a PACE .td file to `path`.

        That format numbers the vertices from 1 to n. If they have other names, they are numbered by their
        position in the graph, and comments in the file give the names.
        """
        numbers = self._named.td_numbers()
        bags = self._bags_of(numbers)
        with open_output(path) as file:
            if self.directed:
                file.write(b"c directed\n")
            for number, label in zip(numbers, self._named.labels(), strict=True):
                if label != str(number):
                    file.write(f"c vertex {number} is {json.dumps(label)}\n".encode())
            file.write(f"s td {len(bags)} {self.width + 1} {len(self._ordering)}\n".encode())
            file.writelines(f"b {i} {' '.join(map(str, bag))}\n".encode() for i, bag in enumerate(bags, 1))
            file.writelines(f"{i} {i + 1}\n".encode() for i in range(1, len(bags)))

    def __repr__(self) -> str:
        kind = "directed width" if self.directed else "width"
        return f"<PathDecomposition of {kind} {self.width} on {len(self._ordering)} vertices>"

    def _bags_of(self, names: Sequence[Hashable]) -> list[list[Hashable]]:
        """Return the bags, with each vertex v written as `names[v]`."""
        count = 1 + max((last for _, last in self._intervals), default=-1)
        bags: list[list[Hashable]] = [[] for _ in range(count)]
        for name, (first, last) in zip(names, self._intervals, strict=True):
            for bag in bags[first : last + 1]:
                bag.append(name)
        return bags

    @cached_property
    def _intervals(self) -> list[tuple[int, int]]:
        return self._named.graph.intervals(self._ordering)
