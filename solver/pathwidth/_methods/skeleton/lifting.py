"""Undo a reduction: turn a layout of the smaller graph into one of the larger (section 6 of the paper).

The result may be wider, by a bounded amount. The DP narrows it again.
"""

from collections.abc import Sequence
from itertools import accumulate

from pathwidth._kernel import Graph
from pathwidth._methods.skeleton.reductions import SimplicialVertices


def insert_simplicial(reduction: SimplicialVertices, ordering: Sequence[int]) -> list[int]:
    """Put each removed vertex right after its last neighbour, which adds at most one to the width.

    Its neighbours form a clique in the smaller graph, so they are all in the bag of the last of them.
    """
    # The kept vertices get even positions, so that the removed ones fit in between.
    position = [0] * reduction.graph.order
    for place, vertex in enumerate(ordering):
        position[reduction.kept[vertex]] = 2 * place
    neighbours = reduction.graph.adjacency()
    for v in reduction.removed:
        position[v] = max(map(position.__getitem__, neighbours[v])) + 1
    return sorted(range(len(position)), key=position.__getitem__)


def expand_pairs(graph: Graph, ordered_sets: Sequence[Sequence[int]], width: int) -> list[Sequence[int]]:
    """Split as many contracted pairs as possible, from left to right, while the width stays within `width`.

    `ordered_sets` is a layout of the contracted graph, as pairs and single vertices of `graph`. If it has
    width k, then all the pairs can be split within width 2k + 1.
    """
    last_bag = _last_bags(graph, ordered_sets)
    bag_size = _bag_sizes(ordered_sets, last_bag)
    result: list[Sequence[int]] = []
    for place, members in enumerate(ordered_sets):
        if len(members) == 2:
            # Splitting adds a vertex to the bags that need both: up to the last bag of u, which leaves first.
            u, v = sorted(members, key=last_bag.__getitem__)
            with_both = slice(place, last_bag[u] + 1)
            if max(bag_size[with_both]) <= width:
                bag_size[with_both] = [size + 1 for size in bag_size[with_both]]
                result += ((u,), (v,))
                continue
        result.append(members)
    return result


def _last_bags(graph: Graph, ordered_sets: Sequence[Sequence[int]]) -> list[int]:
    """For each vertex, the last bag that needs it. Bag i is the one that introduces set i."""
    first_bag = [0] * graph.order
    for place, members in enumerate(ordered_sets):
        for v in members:
            first_bag[v] = place
    last_bag = first_bag.copy()
    for u, v in graph.edges():
        if last_bag[u] < first_bag[v]:
            last_bag[u] = first_bag[v]
        elif last_bag[v] < first_bag[u]:
            last_bag[v] = first_bag[u]
    return last_bag


def _bag_sizes(ordered_sets: Sequence[Sequence[int]], last_bag: list[int]) -> list[int]:
    """The number of sets in each bag. One set enters at each bag, and leaves with the last of its members."""
    change = [1] * len(ordered_sets) + [0]
    for members in ordered_sets:
        one = last_bag[members[0]]
        other = last_bag[members[-1]]
        last = one if one > other else other
        change[last + 1] -= 1
    return list(accumulate(change))
