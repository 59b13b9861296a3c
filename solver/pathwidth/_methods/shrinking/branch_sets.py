"""Cut the branch sets of a minor down to the vertices that it needs."""

from itertools import chain

from pathwidth._kernel import Graph
from pathwidth._proofs.proof import VertexSets


def pruned(graph: Graph, branch_sets: VertexSets) -> VertexSets:
    """Branch sets for the same minor, each cut down to a tree between one edge to each of its neighbours."""
    vertices = list(chain.from_iterable(branch_sets))
    owner = [i for i, members in enumerate(branch_sets) for _ in members]
    part = graph.induced(vertices)
    neighbours = part.adjacency()
    # The edges nearest to the smallest set are taken, which keeps the whole close together.
    smallest = min(range(len(branch_sets)), key=lambda i: len(branch_sets[i]))
    nearest_first = part.ball([owner.index(smallest)], part.order)
    if len(nearest_first) < part.order:
        return branch_sets
    needed: list[list[int]] = [[] for _ in branch_sets]
    joined: set[tuple[int, int]] = set()
    for v in nearest_first:
        for u in neighbours[v]:
            if owner[u] != owner[v] and (owner[u], owner[v]) not in joined:
                joined.update(((owner[u], owner[v]), (owner[v], owner[u])))
                needed[owner[u]].append(u)
                needed[owner[v]].append(v)

    result = []
    for root, *others in needed:
        parent, queue = {root: root}, [root]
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
        result.append([vertices[v] for v in kept])
    return result
