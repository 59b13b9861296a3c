"""Section 6 of the paper: make the graph smaller by a constant factor, without making it wider."""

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

# A matching of this share of the vertices is taken without looking for simplicial vertices.
_LARGE_MATCHING = 0.3
_MOST_COMPARED = 32


@dataclass(frozen=True, slots=True)
class Matching:
    graph: Graph
    sets: Sequence[Sequence[int]]
    """The matched pairs and the single vertices: the vertices of `smaller`."""
    smaller: Graph

    def lift_proof(self, proof: Proof) -> Proof:
        return through_minor(self.graph, self.sets, proof)


@dataclass(frozen=True, slots=True)
class SimplicialVertices:
    graph: Graph
    forced_edges: Sequence[tuple[int, int]]
    removed: Sequence[int]
    kept: Sequence[int]
    smaller: Graph
    """The augmented graph without `removed`."""

    def lift_proof(self, proof: Proof) -> Proof:
        proof = through_subgraph(self.graph, self.kept, proof)
        return ForcedEdges(self.forced_edges, proof) if self.forced_edges else proof


Reduction: TypeAlias = Matching | SimplicialVertices


def renumbering(graph: Graph) -> Matching:
    """The empty matching, with the vertices in breadth-first order: neighbours are then near in memory."""
    vertices = graph.ball([0], graph.order)
    return Matching(graph, [(v,) for v in vertices], graph.induced(vertices))


def reduce(graph: Graph, k: int) -> Reduction | None:
    """The dichotomy: in a connected graph of pathwidth at most k, one of the two removes a fixed share.

    None means that the pathwidth exceeds k. docs/algorithm.md has the count.
    """
    if graph.size > k * graph.order:
        return None
    neighbours = graph.adjacency()
    sets = _matching(neighbours)
    pairs = graph.order - len(sets)
    if pairs < _LARGE_MATCHING * graph.order:
        # No two of these are adjacent, so removing one leaves the others' neighbourhoods as they are.
        unmatched = [v for v, *partner in sets if not partner and len(neighbours[v]) <= 2 * k]
        simplicial = _simplicial_vertices(graph, neighbours, unmatched, k)
        if (2 * k + 1) * ((2 * k * k + 2) * pairs + len(simplicial.removed)) < graph.order:
            return None
        if len(simplicial.removed) > pairs:
            return simplicial
    return Matching(graph, sets, graph.quotient(sets))


def _matching(neighbours: list[list[int]]) -> list[Sequence[int]]:
    """A matching that is large or maximal.

    Edges of triangles come last. The smaller graph then stays wide in the same places, and its
    decomposition runs the way that the larger one's has to.
    """
    degree = list(map(len, neighbours))
    by_degree = sorted(range(len(neighbours)), key=degree.__getitem__)
    free = bytearray([True]) * len(neighbours)
    pairs: list[Sequence[int]] = []
    for in_triangles in (False, True):
        for v in filter(free.__getitem__, by_degree):
            if in_triangles and len(pairs) >= _LARGE_MATCHING * len(neighbours):
                break
            for u in sorted(filter(free.__getitem__, neighbours[v]), key=degree.__getitem__):
                if in_triangles or not _in_triangle(neighbours[u], neighbours[v]):
                    free[v] = free[u] = False
                    pairs.append((v, u))
                    break
    return sorted([*pairs, *((v,) for v in filter(free.__getitem__, by_degree))], key=itemgetter(0))


def _in_triangle(one: list[int], other: list[int]) -> bool:
    """Whether two sorted lists meet, as far as a look at the first few of each tells."""
    return not set(one[:_MOST_COMPARED]).isdisjoint(other[:_MOST_COMPARED])


def _simplicial_vertices(
    graph: Graph, neighbours: list[list[int]], candidates: list[int], k: int
) -> SimplicialVertices:
    """Augment the graph by joining vertices with more than k common neighbours among the candidates."""
    edges = set(graph.edges())
    common = Counter(pair for v in candidates for pair in combinations(neighbours[v], 2))
    forced = [pair for pair, count in common.items() if count > k and pair not in edges]
    edges.update(forced)
    removed = [v for v in candidates if edges.issuperset(combinations(neighbours[v], 2))]
    kept = sorted(set(range(graph.order)).difference(removed))
    augmented = Graph(graph.order, list(chain.from_iterable(edges)))
    return SimplicialVertices(graph, forced, removed, kept, augmented.induced(kept))
