"""Disjoint sets of vertices, and the graphs that rules make from them: quotients and induced subgraphs.

The sets are given both as lists of their members and as a list `owner`, in which `owner[v]` is the number of
the set that holds vertex v, or NO_SET.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from .fault import Fault
from .fields import array, vertex_list
from .graph import Graph

NO_SET = -1


def disjoint_sets(graph: Graph, value: Any, kind: str) -> tuple[list[list[int]], list[int]]:
    """Read disjoint, non-empty sets from JSON, and return them and `owner`. Messages call each a `kind`."""
    items = array(value, f"the {kind}s")
    sets = [vertex_list(item, f"{kind} {i}", graph.n) for i, item in enumerate(items)]
    owner = [NO_SET] * graph.n
    for i, members in enumerate(sets):
        for v in members:
            if owner[v] != NO_SET:
                raise Fault(f"vertex {graph.show_vertex(v)} is in {kind} {owner[v]} and again in {kind} {i}")
            owner[v] = i
    return sets, owner


def connected_sets(graph: Graph, value: Any, kind: str) -> tuple[list[list[int]], list[int]]:
    """As `disjoint_sets`, but each set must also induce a connected subgraph."""
    sets, owner = disjoint_sets(graph, value, kind)
    reached = reach_within_sets(graph, owner, [members[0] for members in sets])
    for i, members in enumerate(sets):
        for v in members:
            if reached[v] == NO_SET:
                ends = f"{graph.show_vertex(members[0])} and {graph.show_vertex(v)}"
                raise Fault(f"{kind} {i} is not connected: no path in it joins {ends}")
    return sets, owner


def reach_within_sets(graph: Graph, owner: list[int], roots: Iterable[int]) -> list[int]:
    """Search from each root without leaving its set.

    Returns a list like `owner`, in which every vertex that was not reached has NO_SET.
    """
    successors = defaultdict(list)
    for u, v in graph.edges:
        if owner[u] == owner[v] != NO_SET:
            successors[u].append(v)
            if not graph.directed:
                successors[v].append(u)
    reached = [NO_SET] * graph.n
    stack = list(roots)
    while stack:
        v = stack.pop()
        reached[v] = owner[v]
        stack += successors.pop(v, ())  # removed, so that each edge is followed once
    return reached


def quotient(graph: Graph, count: int, tail_owner: list[int], head_owner: list[int]) -> Graph:
    """The graph with one vertex for each of `count` sets.

    Each edge (u, v) becomes (tail_owner[u], head_owner[v]), unless that has an end in no set or is a loop.
    """
    edges = set()
    for u, v in graph.edges:
        i = tail_owner[u]
        j = head_owner[v]
        if i != NO_SET and j != NO_SET and i != j:
            edges.add((i, j) if i < j or graph.directed else (j, i))
    return Graph(count, list(edges), directed=graph.directed)


def induced_subgraphs(graph: Graph, sets: list[list[int]], owner: list[int]) -> list[Graph]:
    """The subgraph that each set induces, in which vertex j is the j-th member of the set."""
    position = {v: j for members in sets for j, v in enumerate(members)}
    edges: list[list[tuple[int, int]]] = [[] for _ in sets]
    for u, v in graph.edges:
        if owner[u] == owner[v] != NO_SET:
            edges[owner[u]].append((position[u], position[v]))
    return [Graph(len(members), edges[i], directed=graph.directed) for i, members in enumerate(sets)]
