"""What each proof rule has to provide.

A proof is a tree of rules that shows "pathwidth >= width" for some graph. It stores neither the graph nor the
width: the root gets them from the certificate, and each premise from the rule above it.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, ClassVar, NamedTuple, Self, TypeAlias, cast

from pathwidth._kernel import Graph

VertexSets: TypeAlias = Sequence[Sequence[int]]
Json: TypeAlias = dict[str, Any]
Reader: TypeAlias = Callable[[Json], "Proof"]


class Premise(NamedTuple):
    proof: Proof
    graph: Callable[[Graph], Graph]
    """Builds the premise's graph from the rule's own. Walks that need no graph save that time."""

    @staticmethod
    def on_subgraph(proof: Proof, vertices: Sequence[int]) -> Premise:
        return Premise(proof, lambda graph: graph.induced(vertices))


class Proof(ABC):
    """Each rule is a frozen dataclass that derives from this, and is listed in `rules.py`."""

    __slots__ = ()

    rule: ClassVar[str]
    """Its name in a certificate."""
    first_format: ClassVar[int]
    """The number of the oldest certificate format that has it."""

    @abstractmethod
    def premises(self) -> list[Premise]:
        """The nested proofs."""

    @abstractmethod
    def to_json(self) -> Json:
        """Build the object that stands for this proof in a certificate."""

    @classmethod
    @abstractmethod
    def from_json(cls, fields: Json, read: Reader) -> Self:
        """Read an object that the checker has accepted. `read` converts a nested proof."""

    @abstractmethod
    def support(self, graph: Graph, width: int) -> VertexSets:
        """The vertices that it rests on, in disjoint sets. Together they induce a graph that is too wide."""

    @abstractmethod
    def own_seconds(self, graph: Graph) -> float:
        """The time to write and check this rule without its premises. `cost.py` has the units."""

    @abstractmethod
    def explain(self, graph: Graph, width: int, name: str) -> str:
        """Put this rule's step of the argument into a few sentences, which call the graph `name`."""

    def support_legend(self) -> str:
        """What a picture says of the sets of `support`, each of which gets a colour. The first is red."""
        return "each colour is a branch set"

    def summary(self) -> str:
        """The rules from here down in a few words, for a table or a title."""
        return self.rule.replace("_", " ")


class Reduction(Proof):
    """A rule that hands its claim on to another graph, whose pathwidth is no larger."""

    __slots__ = ()

    is_shrinkable: ClassVar[bool] = True
    """Whether it is worth looking for a smaller proof below this rule."""
    sat_caveat: ClassVar[str | None]
    """What the SAT cross-check takes on trust if it goes below this rule. None if that is only a minor."""

    proof: Proof
    """For the reduced graph."""

    @abstractmethod
    def reduced(self, graph: Graph) -> Graph:
        """The graph that `proof` is about."""

    def reduced_name(self, name: str) -> str:
        """What `explain` calls that graph."""
        return "H" if name == "G" else f"{name}'"

    def premises(self) -> list[Premise]:
        return [Premise(self.proof, self.reduced)]

    def support_legend(self) -> str:
        return self.proof.support_legend()

    def with_proof(self, proof: Proof) -> Self:
        """The same reduction, with another proof for the reduced graph."""
        return cast("Self", replace(cast("Any", self), proof=proof))

    def summary(self) -> str:
        return f"{super().summary()}, {self.proof.summary()}"


def each_vertex(graph: Graph) -> VertexSets:
    """The support of a rule that needs the whole graph."""
    return [[v] for v in range(graph.order)]
