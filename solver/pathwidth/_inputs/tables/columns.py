"""Choose the two columns that hold the ends of the edges.

The two columns of an edge list share names, and seldom make a loop or repeat a pair. An index column never
repeats a value. The preferred pair is the one that the header names, or else the first two columns. Every
other pair that fits these signs about as well is a rival. A rival makes the choice ambiguous, unless the
preferred pair is clearly wrong: then the best rival replaces it.
"""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations
from operator import eq
from typing import Literal

from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.tables.names import Naming, named_pairs, names_an_index

MOST_COMPARED_COLUMNS = 40
"""Every two columns are compared, which takes quadratic time, so only this many take part."""
# Loops and repeats are counted in this many rows.
_SAMPLE_ROWS = 20_000
# Real edges may repeat, but a flaw rate above this suggests two columns of categories.
_MANY_FLAWS = 0.3
# One pair is cleaner than another if its flaw rate is smaller by this factor.
_MUCH_CLEANER = 4
# Fewer numbers in common than this may be chance, however similar two columns are.
_ENOUGH_SHARED = 4
# From this similarity on, two columns may hold the same set of vertices.
_ALIKE = 0.3
# A pair can be a rival by its similarity alone, if that exceeds the preferred pair's by this margin.
_MARGIN = 0.05
# Three columns are mostly two ends and a weight, so there it takes a wider margin.
_MARGIN_OF_THREE_COLUMNS = 0.3
# A cleaner pair is a rival if it has at least this share of the preferred pair's similarity.
_NEARLY_AS_ALIKE = 0.75
_MOST_SHOWN_CHARACTERS = 20
_WHOLE = re.compile(r"[-+]?[0-9]{1,30}(?:\.0*)?")
_SERIAL = re.compile(r"([^0-9]*+)[0-9]++")


class Column:
    """One column of a table. `place` counts from 0, and `name` is None if there is no header."""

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
        """The range of a column of whole numbers. The sample spans all rows, since they may be sorted."""
        sample = (*self.cells[:: 1 + len(self.cells) // _SAMPLE_ROWS], self.cells[-1])
        numbers = [float(cell) for cell in sample if _WHOLE.fullmatch(cell)]
        return min(numbers, default=0), max(numbers, default=0) + 1

    @property
    def unique(self) -> bool:
        return len(self.values) == len(self.cells)

    @property
    def is_unnamed_index(self) -> bool:
        """Whether the header leaves the column without a name, as pandas and R do for their index."""
        return self.name is not None and self.name.lower() in ("", "unnamed: 0")

    @property
    def has_index_name(self) -> bool:
        return self.name is not None and names_an_index(self.name)

    @cached_property
    def may_be_index(self) -> bool:
        """Whether the values are distinct, and are called ids or are serial numbers such as e1, e2."""
        if not self.unique or len(self.cells) < 2:
            return False
        if self.has_index_name or (self.name or "").lower().endswith("id"):
            return True
        serials = map(_SERIAL.fullmatch, self.cells[:_SAMPLE_ROWS])
        prefixes = {serial[1] if serial else None for serial in serials}
        return len(prefixes) == 1 and None not in prefixes

    def __str__(self) -> str:
        return repr((self.name or self.cells[0])[:_MOST_SHOWN_CHARACTERS])


class Pair:
    """Two columns that may hold the ends of the edges, with the evidence for and against that."""

    def __init__(self, source: Column, target: Column, naming: Naming = Naming.NONE) -> None:
        self.source = source
        self.target = target
        self.naming = naming

    @property
    def places(self) -> tuple[int, int]:
        return self.source.place, self.target.place

    @cached_property
    def shared(self) -> int:
        """The number of names that occur in both columns."""
        return len(self.source.values & self.target.values - {""})

    @cached_property
    def loops(self) -> int:
        return sum(map(eq, self.source.cells[:_SAMPLE_ROWS], self.target.cells[:_SAMPLE_ROWS]))

    @cached_property
    def flaw_rate(self) -> float:
        """The share of the rows that are loops or repeat an earlier row."""
        rows = list(zip(self.source.cells[:_SAMPLE_ROWS], self.target.cells[:_SAMPLE_ROWS], strict=True))
        return 1 - len({row for row in rows if row[0] != row[1]}) / len(rows)

    @property
    def shares_words(self) -> bool:
        """Whether the columns have a word in common. Unlike a small number, that is hardly ever chance."""
        return self.source.kind == self.target.kind == "word" and self.shared > 0

    @cached_property
    def similarity(self) -> float:
        """The Jaccard index of the columns' names, averaged for whole numbers with that of their ranges."""
        overlap = self.shared / (len(self.source.values) + len(self.target.values) - self.shared)
        if self.source.kind == self.target.kind == "whole":
            lows, highs = zip(self.source.extent, self.target.extent, strict=True)
            common = max(min(highs) - max(lows), 0)
            total = max(max(highs) - min(lows), 1)
            return (overlap + common / total) / 2
        return overlap

    @property
    def possible(self) -> bool:
        """Whether the columns could hold vertices at all: no blanks, no fractions, and alike in kind."""
        ends = self.source, self.target
        if any("" in end.values or end.kind == "fraction" for end in ends):
            return False
        return self.source.kind == self.target.kind or self.similarity >= _ALIKE

    @property
    def is_path_or_star(self) -> bool:
        """Whether the edges form a path or a star, whose columns only resemble an index or a constant."""
        ends_of_path = self.source.unique and self.target.unique and self.shared >= len(self.source.cells) - 1
        return not self.flaw_rate and (ends_of_path or len(self.source.values) == 1)

    @property
    def has_named_index(self) -> bool:
        return any(end.has_index_name and end.unique for end in (self.source, self.target))

    @property
    def has_constant(self) -> bool:
        """Whether a column has only one value. That is more often a weight or a category than a star's
        centre.
        """
        return 1 in (len(self.source.values), len(self.target.values))

    @property
    def index(self) -> Column | None:
        """The first of the two columns that may merely number the rows, if either does."""
        return next((end for end in (self.source, self.target) if end.may_be_index), None)

    def gives_same_graph(self, other: "Pair") -> bool:
        """Whether both pairs give the same edges, or do so under other names, such as labels for ids."""
        if self._edges() == other._edges():
            return True
        names = [*self.source.cells, *self.target.cells]
        other_names = [*other.source.cells, *other.target.cells]
        one_to_one = (
            len(set(names)) == len(set(other_names)) == len(set(zip(names, other_names, strict=True)))
        )
        # Any two matchings are the same graph, which says nothing of their columns.
        return one_to_one and other.shared > 0

    def _edges(self) -> set[frozenset[str]]:
        return set(map(frozenset, zip(self.source.cells, self.target.cells, strict=True)))


def preferred_pair(columns: Sequence[Column]) -> Pair:
    """Return the pair that the header names, or else the first two columns that could be ends."""
    eligible = _eligible_columns(columns)
    source, target, *_ = eligible if len(eligible) > 1 else columns
    first_two = Pair(source, target)
    for pair in _pairs_by_name(columns):
        # A loose pair of names further right may as well be ratings or dates.
        fits = pair.possible and pair.flaw_rate <= max(first_two.flaw_rate, _MANY_FLAWS)
        if pair.naming < Naming.LOOSE or pair.places == first_two.places or (fits and not first_two.shared):
            return pair
    return first_two


def plausible_pairs(columns: Sequence[Column]) -> list[Pair]:
    """Return the pairs that may be the ends, the likeliest first. More than one means ambiguity."""
    preferred = preferred_pair(columns)
    pairs = _other_pairs(columns, preferred)
    if preferred.naming is Naming.SOURCE_AND_TARGET and (not pairs or preferred.shared):
        return [preferred]
    width = sum(not column.is_unnamed_index for column in columns)
    candidates = [pair for pair in pairs if pair.possible and not pair.has_named_index]
    rivals = [
        pair
        for pair in candidates
        if _is_rival(pair, preferred, width) and not pair.gives_same_graph(preferred)
    ]
    rivals.sort(key=lambda pair: (not pair.shares_words, pair.naming, pair.flaw_rate, -pair.similarity))
    if rivals and _is_clearly_wrong(preferred, rivals[0]):
        best, *others = rivals
        return [best, *(pair for pair in others if _is_rival(pair, best, width) or _is_as_good(pair, best))]
    return [preferred, *rivals]


def _other_pairs(columns: Sequence[Column], preferred: Pair) -> list[Pair]:
    """Return every pair but the preferred one, each in only one of its two orders."""
    pairs = {frozenset(pair.places): pair for pair in _pairs_by_name(columns)}
    for source, target in combinations(_eligible_columns(columns)[:MOST_COMPARED_COLUMNS], 2):
        pairs.setdefault(frozenset((source.place, target.place)), Pair(source, target))
    pairs.pop(frozenset(preferred.places), None)
    return list(pairs.values())


def _eligible_columns(columns: Sequence[Column]) -> list[Column]:
    return [
        column
        for column in columns
        if not column.is_unnamed_index and "weight" not in (column.name or "").lower() and any(column.cells)
    ]


def _pairs_by_name(columns: Sequence[Column]) -> list[Pair]:
    """Return the pairs that the header names: surest first, then words before letters, then leftmost."""
    named = named_pairs([column.name or "" for column in columns])
    pairs = [Pair(columns[u], columns[v], naming) for (u, v), naming in named.items()]
    return sorted(pairs, key=lambda pair: (pair.naming, len(pair.source.name or "") == 1, min(pair.places)))


def _is_rival(rival: Pair, preferred: Pair, width: int) -> bool:
    """Whether `rival` casts doubt on the preferred pair, in a table of `width` columns.

    The strongest evidence is a word that both columns share, then the header, and then the values.
    """
    if preferred.shares_words and not rival.shares_words:
        return (
            preferred.flaw_rate > _MANY_FLAWS and _is_cleaner(rival, preferred) and rival.similarity >= _ALIKE
        )
    if rival.shares_words and not preferred.shares_words:
        if preferred.naming is Naming.SOURCE_AND_TARGET:
            return rival.flaw_rate == 0
        return rival.flaw_rate <= max(preferred.flaw_rate, _MANY_FLAWS)
    if preferred.naming < Naming.LOOSE:
        if rival.naming <= preferred.naming:
            return True
        unfit = not preferred.shared and (not preferred.possible or preferred.flaw_rate > _MANY_FLAWS)
        return unfit and rival.flaw_rate == 0 and rival.similarity >= _ALIKE
    return _is_rival_by_values(rival, preferred, width)


def _is_rival_by_values(rival: Pair, preferred: Pair, width: int) -> bool:
    if rival.flaw_rate > preferred.flaw_rate:
        return False
    if not preferred.possible or (rival.naming is Naming.LOOSE and rival.shared):
        return True
    if width == 3 and preferred.is_path_or_star:
        return False
    # One of the preferred columns may only number the rows, and the rival does without it.
    index = preferred.index
    if index and index.place not in rival.places and not preferred.shares_words:
        doubtful = index.has_index_name or not preferred.shared or preferred.loops > 0
        if doubtful or (rival.similarity >= _ALIKE and not rival.has_constant):
            return True
    if _is_cleaner(rival, preferred):
        return rival.similarity >= _NEARLY_AS_ALIKE * preferred.similarity
    margin = _MARGIN_OF_THREE_COLUMNS if width == 3 else _MARGIN
    plausible = rival.shared > 0 and not rival.has_constant
    return plausible and rival.similarity >= preferred.similarity + margin


def _is_cleaner(rival: Pair, preferred: Pair) -> bool:
    return rival.flaw_rate < preferred.flaw_rate / _MUCH_CLEANER


def _is_as_good(rival: Pair, preferred: Pair) -> bool:
    """Whether a second rival is about as good as the best one, whatever the order of their columns."""
    alike = (rival.shares_words, rival.naming) == (preferred.shares_words, preferred.naming)
    return alike and rival.flaw_rate <= preferred.flaw_rate and rival.similarity >= preferred.similarity / 2


def _is_clearly_wrong(preferred: Pair, best: Pair) -> bool:
    """Whether the preferred pair is so much worse than the best rival that the user need not be asked."""
    if preferred.naming < Naming.LOOSE or preferred.shares_words:
        return False
    if best.shares_words:
        return not preferred.shared
    unfit = not preferred.shared and (preferred.flaw_rate > 0 or not preferred.possible)
    if unfit and best.flaw_rate == 0 and best.shared >= _ENOUGH_SHARED and best.similarity >= 2 * _ALIKE:
        return True
    left_out = [end for end in (preferred.source, preferred.target) if end.place not in best.places]
    return best.similarity >= _ALIKE and any(map(_is_measurement_or_index, left_out))


def _is_measurement_or_index(column: Column) -> bool:
    if column.kind == "fraction":
        return True
    return column.may_be_index and (column.kind == "word" or column.has_index_name)
