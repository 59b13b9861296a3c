"""Two columns as the ends of edges, and the evidence for that.

The ends of real edges have names in common, and seldom make a loop or repeat an edge.
"""

from functools import cached_property
from operator import eq

from pathwidth._inputs.tables.columns import SAMPLE_ROWS, Column

MOST_COMPARED_COLUMNS = 40
"""Every two columns are compared, which takes quadratic time, so only this many take part."""


class Pair:
    def __init__(self, source: Column, target: Column) -> None:
        self.source = source
        self.target = target
        self.ends = (source, target)
        self.places = (source.place, target.place)

    def __str__(self) -> str:
        """The pair as --columns takes it."""
        return f"{self.source.place + 1},{self.target.place + 1}"

    @cached_property
    def shared(self) -> int:
        """The number of names that occur in both columns."""
        return len(self.source.values & self.target.values)

    @property
    def shares_words(self) -> bool:
        """Whether the columns have a word in common. Unlike a small number, that is hardly ever chance."""
        return self.source.kind == self.target.kind == "word" and self.shared > 0

    @cached_property
    def overlap(self) -> float:
        """The Jaccard index of the columns' names, averaged for whole numbers with that of their ranges."""
        of_names = self.shared / max(len(self.source.values) + len(self.target.values) - self.shared, 1)
        if self.source.kind == self.target.kind == "whole":
            lows, highs = zip(self.source.extent, self.target.extent, strict=True)
            common = max(min(highs) - max(lows), 0)
            return (of_names + common / max(max(highs) - min(lows), 1)) / 2
        return of_names

    @cached_property
    def has_loop(self) -> bool:
        return any(map(eq, self.source.cells[:SAMPLE_ROWS], self.target.cells[:SAMPLE_ROWS]))

    @cached_property
    def flaw_rate(self) -> float:
        """The share of the edges that are loops or repeat an earlier one."""
        edges = self._edges(SAMPLE_ROWS)
        return 1 - len({edge for edge in edges if edge[0] != edge[1]}) / max(len(edges), 1)

    @property
    def has_constant(self) -> bool:
        return self.source.is_constant or self.target.is_constant

    @property
    def is_equally_long(self) -> bool:
        """Whether all names in both columns have one length, as codes do."""
        return len({len(cell) for end in self.ends for cell in end.cells[:SAMPLE_ROWS]}) == 1

    @property
    def is_path_or_star(self) -> bool:
        """Whether the edges form a path or a star, whose columns only resemble an index or a constant."""
        is_path = self.source.is_key and self.target.is_key and self.shared >= len(self.source.cells) - 1
        return not self.flaw_rate and (is_path or self.source.is_constant)

    @property
    def is_key_and_label(self) -> bool:
        """Whether the columns are two ways to name the same things, as a code and a name are."""
        edges = set(self._edges(SAMPLE_ROWS))
        one_to_one = all(len(set(names)) == len(edges) for names in zip(*edges, strict=True))
        return one_to_one and len(edges) > 1 and not self.shared

    def gives_same_graph(self, other: "Pair") -> bool:
        """Whether both pairs give the same edges, or do so under other names, such as labels for ids."""
        if set(map(frozenset, self._edges())) == set(map(frozenset, other._edges())):
            return True
        names = [*self.source.cells, *self.target.cells]
        other_names = [*other.source.cells, *other.target.cells]
        renamings = set(zip(names, other_names, strict=True))
        # Any two matchings are the same graph, which says nothing of their columns.
        return len(set(names)) == len(set(other_names)) == len(renamings) and other.shared > 0

    def _edges(self, rows: int | None = None) -> list[tuple[str, str]]:
        edges = list(zip(self.source.cells[:rows], self.target.cells[:rows], strict=True))
        if self.source.has_gaps or self.target.has_gaps:
            return [(u, v) for u, v in edges if u in self.source.values and v in self.target.values]
        return edges
