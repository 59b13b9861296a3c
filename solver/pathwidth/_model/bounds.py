"""What is known of one connected graph's pathwidth, and what is still wanted."""

from collections.abc import Sequence
from dataclasses import dataclass

from pathwidth._kernel import Graph
from pathwidth._proofs.proof import Proof
from pathwidth._proofs.trivial import Trivial


@dataclass(frozen=True, slots=True)
class Layout:
    """An ordering of the vertices, each of whose prefixes has a border of at most `width`."""

    width: int
    ordering: Sequence[int]

    @staticmethod
    def of(graph: Graph, ordering: Sequence[int]) -> "Layout":
        return Layout(graph.width(ordering), ordering)


@dataclass(frozen=True, slots=True)
class LowerBound:
    width: int
    proof: Proof


@dataclass(frozen=True, slots=True)
class Start:
    """What is known of a whole graph before a solve."""

    ordering: Sequence[int] | None = None
    lower: LowerBound | None = None


@dataclass(slots=True)
class Bounds:
    """Each bound is replaced in one assignment, so that Ctrl-C cannot leave half of one."""

    graph: Graph
    upper: Layout
    lower: LowerBound = LowerBound(0, Trivial())
    floor: int = 0
    """No layout needs to be narrower: it is the k asked about, or another component is as wide."""
    ceiling: int | None = None
    """No proof needs to show more."""

    @property
    def low(self) -> int:
        """The least k for which "is the pathwidth at most k?" is worth asking."""
        return max(self.lower.width, self.floor)

    @property
    def high(self) -> int:
        """The greatest such k."""
        return self.upper.width - 1 if self.ceiling is None else min(self.upper.width, self.ceiling) - 1

    @property
    def settled(self) -> bool:
        return self.low > self.high

    def offer(self, finding: Layout | LowerBound) -> None:
        if isinstance(finding, Layout):
            if finding.width < self.upper.width:
                self.upper = finding
        elif finding.width > self.lower.width:
            self.lower = finding
