"""Section 6 of the paper: make the graph smaller by a constant factor, without making it wider."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, combinations
from typing import TypeAlias

from pathwidth._kernel import Graph
from pathwidth._proofs import ForcedEdges, Proof, through_minor, through_subgraph

# A matching of this share of the vertices is taken without looking for simplicial vertices.
_LARGE_MATCHING = 1 / 5


@dataclass(frozen=True, slots=True)
class Matching:
    graph: Graph
    sets: Sequence[Sequence[int]]
    """The matched pairs and the single vertices: the vertices of `smaller`."""
    smaller: Graph

    def lift_proof(self, proof: Proof) -> Proof:
        return through_minor(self.sets, proof)


@dataclass(frozen=True, slots=True)
class SimplicialVertices:
    graph: Graph
    forced_edges: Sequence[tuple[int, int]]
    removed: Sequence[int]
    kept: Sequence[int]
    smaller: Graph
    """The augmented graph without `removed`."""

    def lift_proof(self, proof: Proof) -> Proof:
        proof = through_subgraph(self.kept, proof)
        return ForcedEdges(self.forced_edges, proof) if self.forced_edges else proof


Reduction: TypeAlias = Matching | SimplicialVertices


def reduce(graph: Graph, k: int) -> Reduction | None:
    """The dichotomy: in a connected graph of pathwidth at most k, one of the two removes a fixed share.

    None means that the pathwidth exceeds k. docs/algorithm.md has the count.
    """
    if graph.size > k * graph.order:
        return None
    neighbours = graph.adjacency()
    sets = _maximal_matching(neighbours)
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


def _maximal_matching(neighbours: list[list[int]]) -> list[Sequence[int]]:
    """Low degrees first, which finds a larger matching and keeps the graph's cycles."""
    degree = list(map(len, neighbours))
    free = bytearray([True]) * len(neighbours)
    sets: list[Sequence[int]] = []
    for v in sorted(range(len(neighbours)), key=degree.__getitem__):
        if free[v]:
            free[v] = False
            partner = min(filter(free.__getitem__, neighbours[v]), key=degree.__getitem__, default=v)
            free[partner] = False
            sets.append((v,) if partner == v else (v, partner))
    return sets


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
