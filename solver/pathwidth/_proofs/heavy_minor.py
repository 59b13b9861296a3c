"""The rule `heavy_minor`: a minor in which a wide branch set counts as a clique.

A branch set of pathwidth p has p + 1 vertices in some bag. So contracting it leaves room there for p more.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, combinations
from typing import NamedTuple, Self

from pathwidth._kernel import Graph
from pathwidth._proofs.cost import seconds_for_passes
from pathwidth._proofs.proof import Json, Premise, Proof, Reader, Reduction, VertexSets
from pathwidth._words import counted


class Weight(NamedTuple):
    branch_set: int
    width: int
    proof: Proof
    """Of that width, for the subgraph that the branch set induces."""


@dataclass(frozen=True, slots=True)
class HeavyMinor(Reduction):
    rule = "heavy_minor"
    first_format = 2
    sat_caveat = "taken after replacing heavy branch sets by cliques"

    branch_sets: VertexSets
    weights: Sequence[Weight]
    proof: Proof

    def reduced(self, graph: Graph) -> Graph:
        """The minor, with a clique at each weighted branch set."""
        edges = graph.quotient(self.branch_sets).edges()
        order = len(self.branch_sets)
        for weight in self.weights:
            clique = (weight.branch_set, *range(order, order + weight.width))
            edges += combinations(clique, 2)
            order += weight.width
        return Graph(order, list(chain.from_iterable(edges)))

    def owners(self) -> list[int]:
        """The branch set that each vertex of the reduced graph stands for, or whose clique it is in."""
        cliques = (weight.branch_set for weight in self.weights for _ in range(weight.width))
        return [*range(len(self.branch_sets)), *cliques]

    def premises(self) -> list[Premise]:
        weighted = (Premise.on_subgraph(own, self.branch_sets[i]) for i, _, own in self.weights)
        return [*weighted, Premise(self.proof, self.reduced)]

    def to_json(self) -> Json:
        return {
            "rule": self.rule,
            "branch_sets": [list(members) for members in self.branch_sets],
            "weights": [[i, width, own.to_json()] for i, width, own in self.weights],
            "proof": self.proof.to_json(),
        }

    @classmethod
    def from_json(cls, fields: Json, read: Reader) -> Self:
        weights = [Weight(i, width, read(own)) for i, width, own in fields["weights"]]
        return cls(fields["branch_sets"], weights, read(fields["proof"]))

    def support(self, graph: Graph, width: int) -> VertexSets:
        owners = self.owners()
        needed = chain.from_iterable(self.proof.support(self.reduced(graph), width))
        return [self.branch_sets[i] for i in sorted({owners[v] for v in needed})]

    def own_seconds(self, graph: Graph) -> float:
        return seconds_for_passes(graph, passes=2, listed_vertices=graph.order)

    def explain(self, graph: Graph, width: int, name: str) -> str:
        return (
            f"Contract {counted(len(self.branch_sets), 'connected branch set')} of {name}. "
            f"For {len(self.weights)} of them a pathwidth p of their own is shown, so some bag holds p + 1 "
            "of their vertices, and there is room for p new vertices that form a clique with the "
            f"contracted one. That gives a graph {self.reduced_name(name)}, whose pathwidth is no larger."
        )
