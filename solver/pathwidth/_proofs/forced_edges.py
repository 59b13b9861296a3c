"""The rule `forced_edges`: two vertices with many common neighbours share a bag, so they may be joined."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Self

from pathwidth._kernel import Graph
from pathwidth._proofs.cost import seconds_for_passes
from pathwidth._proofs.proof import Json, Proof, Reader, Reduction, VertexSets
from pathwidth._words import counted


@dataclass(frozen=True, slots=True)
class ForcedEdges(Reduction):
    rule = "forced_edges"
    first_format = 1
    sat_caveat = "taken after adding forced edges"
    is_shrinkable = False  # only Fürer's algorithm uses this rule, and it shrinks the graph by itself

    edges: Sequence[tuple[int, int]]
    """In order: each may owe its common neighbours to those before it."""
    proof: Proof

    def reduced(self, graph: Graph) -> Graph:
        return Graph(graph.order, list(chain.from_iterable((*graph.edges(), *self.edges))))

    def reduced_name(self, name: str) -> str:
        return name

    def to_json(self) -> Json:
        edges = [list(edge) for edge in self.edges]
        return {"rule": self.rule, "edges": edges, "proof": self.proof.to_json()}

    @classmethod
    def from_json(cls, fields: Json, read: Reader) -> Self:
        return cls(fields["edges"], read(fields["proof"]))

    def support(self, graph: Graph, width: int) -> VertexSets:
        """Add to the nested proof's support the common neighbours that force the edges within it."""
        reduced = self.reduced(graph)
        sets = list(self.proof.support(reduced, width))
        used = set(chain.from_iterable(sets))
        neighbours = list(map(set, reduced.adjacency()))
        for u, v in reversed(self.edges):
            neighbours[u].discard(v)
            neighbours[v].discard(u)
            if u in used and v in used:
                common = sorted(neighbours[u] & neighbours[v])[:width]
                sets += [[x] for x in common if x not in used]
                used.update(common)
        return sets

    def own_seconds(self, graph: Graph) -> float:
        return seconds_for_passes(graph, passes=1)

    def explain(self, graph: Graph, width: int, name: str) -> str:
        return (
            f"Two vertices with at least {width} common neighbours share a bag in every decomposition "
            f"of width below {width}, so {counted(len(self.edges), 'edge')} between such pairs "
            f"may be added to {name}."
        )
