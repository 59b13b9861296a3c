"""The rule `directed_minor`: a branch set of a digraph acts as one vertex.

The first vertex of each set is its root. An arc between two sets counts if it lies on a path from the root of
one to the root of the other.
"""

from dataclasses import dataclass

from pathwidth._kernel import Graph
from pathwidth._proofs.cost import seconds_for_passes
from pathwidth._proofs.minor import Minor
from pathwidth._proofs.proof import Json
from pathwidth._words import counted


@dataclass(frozen=True, slots=True)
class DirectedMinor(Minor):
    """`Graph.quotient` heeds the roots, so `reduced` and `support` are those of `Minor`."""

    rule = "directed_minor"
    first_format = 2

    def to_json(self) -> Json:
        branch_sets = [list(members) for members in self.branch_sets]  # not sorted: the root stays first
        return {"rule": self.rule, "branch_sets": branch_sets, "proof": self.proof.to_json()}

    def own_seconds(self, graph: Graph) -> float:
        return seconds_for_passes(graph, passes=3, listed_vertices=self.vertex_count())

    def explain(self, graph: Graph, width: int, name: str) -> str:
        minor = self.reduced_name(name)
        vertices = counted(self.vertex_count(), "vertex")
        if self.vertex_count() == len(self.branch_sets):
            return f"The subdigraph {minor} of {name} on {vertices} has no larger directed pathwidth."
        return (
            f"Take {counted(len(self.branch_sets), 'disjoint branch set')} of {name}, on {vertices} in all, "
            "each with a root. Draw an arc from one set to another if a directed path leads from the root of "
            "the first to the root of the second, through the first set and then the second. "
            f"That gives a directed minor {minor} of {name}, whose directed pathwidth is no larger."
        )
