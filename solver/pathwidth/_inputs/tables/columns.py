"""Which two columns hold the ends of the edges.

Ends share names, and seldom make a loop or repeat a pair, while an index never repeats a value. The header's
pair, or else the first two columns, is taken unless another pair challenges it by those signs.
"""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations
from operator import eq
from typing import Literal

from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.tables.names import Naming, named_pairs, names_an_index

MOST_WEIGHED = 40
"""Of a wider table, only so many columns are compared with each other."""
# Loops and repeats are counted in this many rows.
_SAMPLE_ROWS = 20_000
# Real edges may repeat, but two columns of kinds or states repeat more than this share of their rows.
_MANY_FLAWS, _MUCH_CLEANER = 0.3, 4
# Fewer numbers in common than this may be chance, however alike two columns are.
_TELLING_NAMES = 4
# Two columns of numbers are alike from this likeness on, and more alike than others by these margins.
_ALIKE, _MORE_ALIKE, _MUCH_MORE_ALIKE = 0.3, 0.05, 0.3
# A cleaner pair challenges one that it is this nearly as alike as.
_NEARLY = 0.75
_WHOLE = re.compile(r"[-+]?[0-9]{1,30}(?:\.0*)?")
_SERIAL = re.compile(r"([^0-9]*+)[0-9]++")


class Column:
    def __init__(self, place: int, cells: Sequence[str], name: str | None = None) -> None:
        self.place = place
        self.cells = cells
        self.name = name

    @cached_property
    def values(self) -> set[str]:
        return set(self.cells)

    @cached_property
    def kind(self) -> Literal["whole", "fraction", "word"]:
        sample = set(self.cells[:_SAMPLE_ROWS]) - {""}
        if all(map(_WHOLE.fullmatch, sample)):
            return "whole"
        return "fraction" if all(map(is_number, sample)) else "word"

    @cached_property
    def extent(self) -> tuple[float, float]:
        """Of a column of whole numbers. The sample spans it, since it may be sorted."""
        sample = (*self.cells[:: 1 + len(self.cells) // _SAMPLE_ROWS], self.cells[-1])
        numbers = [float(cell) for cell in sample if _WHOLE.fullmatch(cell)]
        return min(numbers, default=0), max(numbers, default=0) + 1

    @property
    def unique(self) -> bool:
        return len(self.values) == len(self.cells)

    @property
    def is_marked_index(self) -> bool:
        """By an empty name, as pandas and R write it."""
        return self.name is not None and self.name.lower() in ("", "unnamed: 0")

    @property
    def is_called_index(self) -> bool:
        return self.name is not None and names_an_index(self.name)

    @cached_property
    def may_be_index(self) -> bool:
        if not self.unique or len(self.cells) < 2:
            return False
        if self.is_called_index or (self.name or "").lower().endswith("id"):
            return True
        prefixes = {(found := _SERIAL.fullmatch(cell)) and found[1] for cell in self.cells[:_SAMPLE_ROWS]}
        return len(prefixes) == 1 and None not in prefixes

    def __str__(self) -> str:
        return repr((self.name or self.cells[0])[:20])


class Pair:
    def __init__(self, source: Column, target: Column, naming: Naming = Naming.NONE) -> None:
        self.source = source
        self.target = target
        self.naming = naming

    @property
    def places(self) -> tuple[int, int]:
        return self.source.place, self.target.place

    @cached_property
    def shared(self) -> int:
        return len(self.source.values & self.target.values - {""})

    @cached_property
    def loops(self) -> int:
        return sum(map(eq, self.source.cells[:_SAMPLE_ROWS], self.target.cells[:_SAMPLE_ROWS]))

    @cached_property
    def flaws(self) -> float:
        """The share of the rows that are loops or repeat an earlier row."""
        rows = list(zip(self.source.cells[:_SAMPLE_ROWS], self.target.cells[:_SAMPLE_ROWS], strict=True))
        return 1 - len({row for row in rows if row[0] != row[1]}) / len(rows)

    @property
    def shares_words(self) -> bool:
        """Any two columns of small numbers overlap. Words do not by chance."""
        return self.source.kind == self.target.kind == "word" and self.shared > 0

    @cached_property
    def likeness(self) -> float:
        """From 0 to 1: how far the names overlap and, for numbers, their ranges."""
        overlap = self.shared / (len(self.source.values) + len(self.target.values) - self.shared)
        if self.source.kind == self.target.kind == "whole":
            lows, highs = zip(self.source.extent, self.target.extent, strict=True)
            return (overlap + max(min(highs) - max(lows), 0) / max(max(highs) - min(lows), 1)) / 2
        return overlap

    @property
    def possible(self) -> bool:
        ends = self.source, self.target
        if any("" in end.values or end.kind == "fraction" for end in ends):
            return False
        return self.source.kind == self.target.kind or self.likeness >= _ALIKE

    @property
    def is_path_or_star(self) -> bool:
        """In these an end has no value twice, or only one, without being an index or a weight."""
        ends_of_path = self.source.unique and self.target.unique and self.shared >= len(self.source.cells) - 1
        return not self.flaws and (ends_of_path or len(self.source.values) == 1)

    @property
    def has_named_index(self) -> bool:
        return any(end.is_called_index and end.unique for end in (self.source, self.target))

    @property
    def has_constant(self) -> bool:
        """That is a weight or a kind more often than it is the centre of a star."""
        return 1 in (len(self.source.values), len(self.target.values))

    @property
    def index(self) -> Column | None:
        """An end that may only number the rows."""
        return next((end for end in (self.source, self.target) if end.may_be_index), None)

    def renames(self, other: "Pair") -> bool:
        """Whether it is the same graph again, or under other names such as labels for ids."""
        names, others = ([*pair.source.cells, *pair.target.cells] for pair in (self, other))
        edges, other_edges = (
            set(map(frozenset, zip(pair.source.cells, pair.target.cells, strict=True)))
            for pair in (self, other)
        )
        # Any two matchings are the same graph, which says nothing of their columns.
        renamed = len(set(names)) == len(set(others)) == len(set(zip(names, others, strict=True)))
        return edges == other_edges or (renamed and other.shared > 0)


def preferred_pair(columns: Sequence[Column]) -> Pair:
    eligible = _eligible(columns)
    source, target, *_ = eligible if len(eligible) > 1 else columns
    first_two = Pair(source, target)
    for pair in _named(columns):
        # A loose pair of names further right may as well be ratings or dates.
        fits = pair.possible and pair.flaws <= max(first_two.flaws, _MANY_FLAWS)
        if pair.naming < Naming.LOOSE or pair.places == first_two.places or (fits and not first_two.shared):
            return pair
    return first_two


def standing_pairs(columns: Sequence[Column]) -> list[Pair]:
    first = preferred_pair(columns)
    pairs = {frozenset(pair.places): pair for pair in _named(columns)}
    eligible = _eligible(columns)
    for two in combinations(eligible[:MOST_WEIGHED], 2):
        pairs.setdefault(frozenset(column.place for column in two), Pair(*two))
    width = sum(not column.is_marked_index for column in columns)
    pairs.pop(frozenset(first.places), None)
    if first.naming is Naming.SOURCE_AND_TARGET and (not pairs or first.shared):
        return [first]
    rivals = [
        pair
        for pair in pairs.values()
        if pair.possible and not pair.has_named_index and _challenges(pair, first, width)
    ]
    rivals = [pair for pair in rivals if not pair.renames(first)]
    rivals.sort(key=lambda pair: (not pair.shares_words, pair.naming, pair.flaws, -pair.likeness))
    if rivals and _is_hopeless(first, rivals[0]):
        best, *others = rivals
        return [
            best,
            *(pair for pair in others if _challenges(pair, best, width) or _equals(pair, best)),
        ]
    return [first, *rivals]


def _eligible(columns: Sequence[Column]) -> list[Column]:
    return [
        column
        for column in columns
        if not column.is_marked_index and "weight" not in (column.name or "").lower() and any(column.cells)
    ]


def _named(columns: Sequence[Column]) -> list[Pair]:
    named = named_pairs([column.name or "" for column in columns])
    ranked = sorted(
        named, key=lambda places: (named[places], len(columns[places[0]].name or "") == 1, min(places))
    )
    return [Pair(columns[u], columns[v], named[u, v]) for u, v in ranked]


def _challenges(rival: Pair, holder: Pair, width: int) -> bool:
    if holder.shares_words and not rival.shares_words:
        return holder.flaws > _MANY_FLAWS and _is_cleaner(rival, holder) and rival.likeness >= _ALIKE
    if rival.shares_words and not holder.shares_words:
        most = 0 if holder.naming is Naming.SOURCE_AND_TARGET else max(holder.flaws, _MANY_FLAWS)
        return rival.flaws <= most
    if holder.naming < Naming.LOOSE:
        unfit = not holder.shared and (not holder.possible or holder.flaws > _MANY_FLAWS)
        return rival.naming <= holder.naming or (unfit and not rival.flaws and rival.likeness >= _ALIKE)
    if rival.flaws > holder.flaws:
        return False
    if not holder.possible or (rival.naming is Naming.LOOSE and rival.shared):
        return True
    if width == 3 and holder.is_path_or_star:
        return False
    if (index := holder.index) and index.place not in rival.places and not holder.shares_words:
        doubtful = index.is_called_index or not holder.shared or holder.loops > 0
        if doubtful or (rival.likeness >= _ALIKE and not rival.has_constant):
            return True
    if _is_cleaner(rival, holder):
        return rival.likeness >= _NEARLY * holder.likeness
    # Three columns are mostly two ends and a weight. Of more, the first two have less of a claim.
    margin = _MUCH_MORE_ALIKE if width == 3 else _MORE_ALIKE
    plausible = rival.shared > 0 and not rival.has_constant
    return plausible and rival.likeness >= holder.likeness + margin


def _is_cleaner(rival: Pair, holder: Pair) -> bool:
    return rival.flaws < holder.flaws / _MUCH_CLEANER


def _equals(rival: Pair, holder: Pair) -> bool:
    """Between two challengers, the order of the columns says nothing."""
    alike = (rival.shares_words, rival.naming) == (holder.shares_words, holder.naming)
    return alike and rival.flaws <= holder.flaws and rival.likeness >= holder.likeness / 2


def _is_hopeless(first: Pair, best: Pair) -> bool:
    """Whether the first choice is out of the question, not merely in doubt."""
    if first.naming < Naming.LOOSE or first.shares_words:
        return False
    if best.shares_words:
        return not first.shared
    unfit = not first.shared and (first.flaws > 0 or not first.possible)
    if unfit and not best.flaws and best.shared >= _TELLING_NAMES and best.likeness >= 2 * _ALIKE:
        return True
    left_out = [end for end in (first.source, first.target) if end.place not in best.places]
    return best.likeness >= _ALIKE and any(
        end.kind == "fraction" or (end.may_be_index and (end.kind == "word" or end.is_called_index))
        for end in left_out
    )
