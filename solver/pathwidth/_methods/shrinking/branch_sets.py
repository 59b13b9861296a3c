"""Cut the branch sets of a minor down to the vertices that it needs.

One edge is kept between each two adjacent branch sets. Inside a set, only the paths that join the ends of
those edges are kept. The minor stays the same.
"""

from collections.abc import Sequence
from itertools import chain

from pathwidth._kernel import Graph
from pathwidth._proofs.proof import VertexSets


def pruned(graph: Graph, branch_sets: VertexSets) -> VertexSets:
    vertices = list(chain.from_iterable(branch_sets))
    owner = [i for i, members in enumerate(branch_sets) for _ in members]
    part = graph.induced(vertices)
    neighbours = part.adjacency()
    # The edges nearest to the smallest set are preferred, which keeps the whole close together.
    smallest = min(range(len(branch_sets)), key=lambda i: len(branch_sets[i]))
    nearest_first = part.ball([owner.index(smallest)], part.order)
    if len(nearest_first) < part.order:
        return branch_sets  # The minor is not connected.
    terminals = _terminals(neighbours, owner, nearest_first)
    return [[vertices[v] for v in _connect(neighbours, owner, ends)] for ends in terminals]


def _terminals(neighbours: VertexSets, owner: Sequence[int], preferred: Sequence[int]) -> VertexSets:
    """Choose one edge between each two adjacent branch sets, and list the ends that lie in each set."""
    terminals: list[list[int]] = [[] for _ in range(max(owner) + 1)]
    joined: set[tuple[int, int]] = set()
    for v in preferred:
        for u in neighbours[v]:
            if owner[u] != owner[v] and (owner[u], owner[v]) not in joined:
                joined.add((owner[u], owner[v]))
                joined.add((owner[v], owner[u]))
                terminals[owner[u]].append(u)
                terminals[owner[v]].append(v)
    return terminals


def _connect(neighbours: VertexSets, owner: Sequence[int], terminals: Sequence[int]) -> set[int]:
    """Return the vertices on shortest paths inside a branch set, from its first terminal to the others."""
    root, *others = terminals
    parent = {root: root}
    queue = [root]
    for v in queue:
        for u in neighbours[v]:
            if owner[u] == owner[root] and u not in parent:
                parent[u] = v
                queue.append(u)
    kept = {root}
    for v in others:
        while v not in kept:
            kept.add(v)
            v = parent[v]
    return kept
