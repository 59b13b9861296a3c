"""The user's graph: numbered vertices for the solver, and their names for the results."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from pathwidth._kernel import Graph


@dataclass(frozen=True, slots=True)
class NamedGraph:
    names: Sequence[Hashable]
    """The name of each vertex of `graph`."""
    graph: Graph
    may_lack_isolated: bool = True
    """False only for a file that lists every vertex. An edge list need not show those without edges."""

    def td_numbers(self) -> Sequence[int]:
        """Each vertex's number in a .td file: its name if the names are 1..n, or else its position."""
        labels = self.labels()
        positions = range(1, len(self.names) + 1)
        return list(map(int, labels)) if set(labels) == set(map(str, positions)) else positions

    def labels(self) -> list[str]:
        """The names as distinct strings, for a certificate. Names such as 1 and "1" need `repr` to differ."""
        for spell in (str, repr):
            labels = list(map(spell, self.names))
            if len(set(labels)) == len(labels):
                return labels
        return [f"{name} #{i}" for i, name in enumerate(self.names)]
