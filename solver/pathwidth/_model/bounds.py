"""What is known of one connected graph's pathwidth, and what is still wanted."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from pathwidth._kernel import Graph
from pathwidth._proofs.proof import Proof
from pathwidth._proofs.trivial import Trivial
from pathwidth._proofs.walks import oldest_format


@dataclass(frozen=True, slots=True)
class Layout:
    """An ordering of the vertices, each of whose prefixes has a border of at most `width` vertices.

    The border of a prefix holds its vertices that have a neighbour after it.
    """

    width: int
    ordering: Sequence[int]

    @staticmethod
    def of(graph: Graph, ordering: Sequence[int]) -> "Layout":
        return Layout(graph.width(ordering), ordering)


@dataclass(frozen=True, slots=True)
class LowerBound:
    width: int
    proof: Proof
    is_minimal: bool = field(default=False, compare=False)
    """Whether every contraction of the proof's minor is known to be narrower, so that it cannot shrink."""

    def merit(self) -> tuple[int, int]:
        """Of two proofs of one width, the one in the older format is better: more checkers can read it."""
        return self.width, -oldest_format(self.proof)


@dataclass(frozen=True, slots=True)
class Start:
    """What is known of a whole graph before a solve."""

    ordering: Sequence[int] | None = None
    lower: LowerBound | None = None


@dataclass(slots=True)
class Bounds:
    """The best layout and the best proof so far.

    Each is replaced in one assignment, so that Ctrl-C cannot leave a width without its evidence.
    """

    graph: Graph
    upper: Layout
    lower: LowerBound = LowerBound(0, Trivial())
    floor: int = 0
    """No layout needs to be narrower than this: it is the k asked about, or another component's width."""
    ceiling: int | None = None
    """No proof needs to show more than this: it is k + 1 if only k was asked about."""

    @property
    def low(self) -> int:
        """The least k for which "is the pathwidth at most k?" is worth asking."""
        return max(self.lower.width, self.floor)

    @property
    def high(self) -> int:
        """The greatest such k."""
        if self.ceiling is None:
            return self.upper.width - 1
        return min(self.upper.width, self.ceiling) - 1

    @property
    def settled(self) -> bool:
        """Whether no question is left that is worth asking."""
        return self.low > self.high

    def offer(self, finding: Layout | LowerBound) -> None:
        """Keep a layout or a proof if it is better than the present one."""
        if isinstance(finding, Layout):
            if finding.width < self.upper.width:
                self.upper = finding
        elif self.is_improved_by(finding):
            self.lower = finding

    def is_improved_by(self, bound: LowerBound) -> bool:
        if bound.width != self.lower.width:
            return bound.width > self.lower.width
        return bound.merit() > self.lower.merit()
