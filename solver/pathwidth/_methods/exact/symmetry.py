"""The automorphisms of a graph that exact search can use."""

from collections import Counter

from pathwidth._kernel import Graph, Group, automorphism_generators


def automorphisms(graph: Graph) -> Group | None:
    """A group worth searching with, if there is one. Swaps of twins are left out: they gain little."""
    seen: Counter[tuple[frozenset[int], ...]] = Counter()
    rank_among_twins = []
    for v, sides in enumerate(zip(graph.adjacency(), graph.reversed().adjacency(), strict=True)):
        neighbourhoods = [tuple(frozenset((*own, *side)) for side in sides) for own in ((), (v,))]
        rank_among_twins.append(sum(seen[key] for key in neighbourhoods))
        seen.update(neighbourhoods)
    generators = automorphism_generators(graph, rank_among_twins)
    return Group(graph.order, generators) if generators else None
