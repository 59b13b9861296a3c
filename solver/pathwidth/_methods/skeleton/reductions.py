"""Make a graph smaller by a constant factor, without making it wider (section 6 of the paper).

There are two reductions:
- Contract the edges of a matching. That gives a minor, which is never wider.
- Add the *forced edges*, and remove vertices that are then *simplicial*: their neighbours form a clique. Two
  vertices with more than k common neighbours share a bag in every decomposition of width k, so an edge
  between them changes no answer.

In a connected graph of pathwidth at most k, one of the two removes a fixed share of the vertices.
docs/algorithm.md proves this dichotomy.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, combinations
from operator import itemgetter
from typing import TypeAlias

from pathwidth._kernel import Graph
from pathwidth._proofs.forced_edges import ForcedEdges
from pathwidth._proofs.lifting import through_minor, through_subgraph
from pathwidth._proofs.proof import Proof

# A matching with this many pairs per vertex is contracted without looking for simplicial vertices.
_LARGE_MATCHING = 0.3
# The test for a triangle compares only so many neighbours, so that it takes constant time at a high degree.
_MOST_COMPARED_NEIGHBOURS = 32


@dataclass(frozen=True, slots=True)
class Matching:
    """The contraction of a matching, which turns `graph` into `smaller`."""

    graph: Graph
    sets: Sequence[Sequence[int]]
    """For each vertex of `smaller`, the matched pair or the single vertex that it stands for."""
    smaller: Graph

    def lift_proof(self, proof: Proof) -> Proof:
        return through_minor(self.graph, self.sets, proof)


@dataclass(frozen=True, slots=True)
class SimplicialVertices:
    """Adding the `forced_edges` and deleting the `removed` vertices turns `graph` into `smaller`."""

    graph: Graph
    forced_edges: Sequence[tuple[int, int]]
    removed: Sequence[int]
    kept: Sequence[int]
    """For each vertex of `smaller`, its number in `graph`."""
    smaller: Graph

    def lift_proof(self, proof: Proof) -> Proof:
        proof = through_subgraph(self.graph, self.kept, proof)
        return ForcedEdges(self.forced_edges, proof) if self.forced_edges else proof


Reduction: TypeAlias = Matching | SimplicialVertices


def renumbering(graph: Graph) -> Matching:
    """Renumber the vertices in breadth-first order, so that neighbours are near each other in memory.

    It is expressed as the contraction of the empty matching, so it is undone like any other reduction.
    """
    vertices = graph.ball([0], graph.order)
    return Matching(graph, [(v,) for v in vertices], graph.induced(vertices))


def reduce(graph: Graph, k: int) -> Reduction | None:
    """Reduce a connected graph, or return None if counting shows that its pathwidth exceeds k."""
    if graph.size > k * graph.order:
        return None
    neighbours = graph.adjacency()
    pairs, unmatched = _matching(neighbours)
    if len(pairs) < _LARGE_MATCHING * graph.order:
        # The matching is maximal, so no two candidates are adjacent, and each can be removed independently.
        candidates = [v for v in unmatched if len(neighbours[v]) <= 2 * k]
        simplicial = _simplicial_vertices(graph, neighbours, candidates, k)
        if not _dichotomy_holds(graph.order, len(pairs), len(simplicial.removed), k):
            return None
        if len(simplicial.removed) > len(pairs):
            return simplicial
    sets = pairs + [(v,) for v in unmatched]
    sets.sort(key=itemgetter(0))
    return Matching(graph, sets, graph.quotient(sets))


def _dichotomy_holds(order: int, pairs: int, simplicial: int, k: int) -> bool:
    """At pathwidth k, at least one vertex in 2k + 1 has degree at most 2k. Can there be that many?"""
    matched = 2 * pairs
    most_not_simplicial = 2 * k * k * pairs
    return (2 * k + 1) * (matched + most_not_simplicial + simplicial) >= order


def _matching(neighbours: list[list[int]]) -> tuple[list[Sequence[int]], list[int]]:
    """Return the pairs of a greedy matching that is large or maximal, and the unmatched vertices in order.

    Vertices of low degree are matched first. Edges of triangles are used only if the matching is not large
    without them. The smaller graph then stays wide in the same places as the larger, so its layout is a
    better start for the DP.
    """
    order = len(neighbours)
    degree = list(map(len, neighbours))
    by_degree = sorted(range(order), key=degree.__getitem__)
    unmatched = bytearray([True]) * order
    is_unmatched = unmatched.__getitem__
    pairs: list[Sequence[int]] = []
    for allow_triangles in (False, True):
        for v in filter(is_unmatched, by_degree):
            if allow_triangles and len(pairs) >= _LARGE_MATCHING * order:
                break
            for u in sorted(filter(is_unmatched, neighbours[v]), key=degree.__getitem__):
                if allow_triangles or not _seen_to_intersect(neighbours[u], neighbours[v]):
                    unmatched[v] = False
                    unmatched[u] = False
                    pairs.append((v, u))
                    break
    return pairs, list(filter(is_unmatched, range(order)))


def _seen_to_intersect(one: list[int], other: list[int]) -> bool:
    """Whether two lists of neighbours have a common vertex among their first few."""
    return not set(one[:_MOST_COMPARED_NEIGHBOURS]).isdisjoint(other[:_MOST_COMPARED_NEIGHBOURS])


def _simplicial_vertices(
    graph: Graph, neighbours: list[list[int]], candidates: list[int], k: int
) -> SimplicialVertices:
    """Join the vertices that have over k common neighbours among the candidates; remove simplicial ones."""
    edges = set(graph.edges())
    common_neighbours = Counter(pair for v in candidates for pair in combinations(neighbours[v], 2))
    forced = [pair for pair, count in common_neighbours.items() if count > k and pair not in edges]
    edges.update(forced)
    removed = [v for v in candidates if edges.issuperset(combinations(neighbours[v], 2))]
    kept = sorted(set(range(graph.order)).difference(removed))
    augmented = Graph(graph.order, list(chain.from_iterable(edges)))
    return SimplicialVertices(graph, forced, removed, kept, augmented.induced(kept))
