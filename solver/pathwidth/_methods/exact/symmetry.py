"""Find automorphisms of a graph, so that exact search visits only one set of each orbit."""

from collections import Counter

from pathwidth._kernel import Graph, Group, automorphism_generators


def automorphisms(graph: Graph) -> Group | None:
    """Return a group that is worth searching with, if there is one."""
    # Swapping twins gains little. Giving them different colours leaves those swaps out of the group.
    generators = automorphism_generators(graph, _ranks_among_twins(graph))
    return Group(graph.order, generators) if generators else None


def _ranks_among_twins(graph: Graph) -> list[int]:
    """For each vertex, count the earlier vertices with the same open or closed neighbourhoods."""
    seen: Counter[tuple[frozenset[int], frozenset[int]]] = Counter()
    out_neighbours = graph.reversed().adjacency()
    ranks = []
    for v, in_neighbours in enumerate(graph.adjacency()):
        inward = frozenset(in_neighbours)
        outward = frozenset(out_neighbours[v])
        open_neighbourhoods = (inward, outward)
        closed_neighbourhoods = (inward | {v}, outward | {v})
        ranks.append(seen[open_neighbourhoods] + seen[closed_neighbourhoods])
        seen.update([open_neighbourhoods, closed_neighbourhoods])
    return ranks
