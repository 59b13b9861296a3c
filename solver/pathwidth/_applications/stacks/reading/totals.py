"""Find the totals of a pivot table by their sums, since their names may be in any language.

A total that is left in would be a customer of every pattern, or a pattern for every customer. A grand total
is the first or the last line, and holds the sums, counts or means of the others. A subtotal is the sum of a
run of lines next to it. A *line* here is a row or a column.

A true customer may equal a sum by chance. So a line is dropped only on good evidence, and with a note. On
weak evidence the user is asked.
"""

import random
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from pathwidth._applications.stacks.reading.quantities import ONE
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.options import joined_words
from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables.names import mentions_a_total, names_a_total

# A line that gets this many sums of several terms right is not taken for a coincidence.
_CONVINCING_SUMS = 3
# A mean may have been rounded to two decimals.
_MEAN_TOLERANCE = ONE // 200
_SUM_TOLERANCE = 0.02
_FINGERPRINT_BITS = 64
_MOST_SHOWN = 6

Entries: TypeAlias = dict[int, int]
"""The quantities above zero in a line, by their place."""
_Members: TypeAlias = dict[int, Sequence[int]]
"""For the place of each total, the places of the lines that it adds up."""


class Line(NamedTuple):
    name: str
    file_line: int
    entries: Entries


@dataclass(frozen=True, slots=True)
class _Total:
    place: int
    line: Line
    terms: int
    """How many lines it adds up. This is 0 if only its name suggests a total."""
    sums: int
    """How many of its entries come from several terms."""

    @property
    def is_convincing(self) -> bool:
        return self.terms > 0 and (_is_labelled(self.line) or self.sums >= _CONVINCING_SUMS)

    @property
    def is_commonplace(self) -> bool:
        """Whether it only has a 1 wherever one other line has, which is usual in a 0/1 matrix."""
        return self.terms > 0 and self.sums == 0 and set(self.line.entries.values()) == {ONE}


def find_totals(
    rows: Sequence[Line], columns: Sequence[Line], named: set[str] | None, notes: list[str]
) -> tuple[set[int], set[int]]:
    """Return the places of the rows and of the columns to drop. `named` is the user's list of them."""
    # Where two totals cross, the cell may be blank or another kind of summary. So the search for rows first
    # ignores the outer columns, and each later search ignores what the one before it found.
    in_rows = _totals_among(rows, {0, len(columns) - 1})
    in_columns = _totals_among(columns, {total.place for total in in_rows})
    in_rows = _totals_among(rows, {total.place for total in in_columns})
    in_columns = _totals_among(columns, {total.place for total in in_rows})
    if named is None:
        named = _judge(in_rows, in_columns, notes)
    require_known(named, {line.name for line in (*rows, *columns)})
    return _dropped(rows, in_rows, named, "row", notes), _dropped(columns, in_columns, named, "column", notes)


def require_known(totals: set[str], names: Collection[str]) -> None:
    if unknown := totals.difference(names):
        raise Fault(None, f"{quote(min(unknown))} is given as a total, but nothing has that name")


def question_of_totals(line: int, cause: str, doubtful: Iterable[str], certain: Iterable[str]) -> Question:
    choices = [
        Choice("to skip it", totals=joined_words(sorted({*certain, *doubtful}))),
        Choice("to keep it", totals=joined_words(sorted({*certain}))),
    ]
    return Question(line, cause, choices)


def _judge(in_rows: list[_Total], in_columns: list[_Total], notes: list[str]) -> set[str]:
    """Return the names of the totals, or ask if one of them may be a true customer or pattern."""
    # Totals along both sides confirm each other, and so do the subtotals along one side.
    on_both_sides = all(any(total.sums for total in side) for side in (in_rows, in_columns))
    certain: set[str] = set()
    doubtful: list[_Total] = []
    for side in (in_rows, in_columns):
        is_confirmed = on_both_sides or any(total.is_convincing for total in side)
        for total in side:
            if total.terms and is_confirmed:
                certain.add(total.line.name)
            elif total.is_commonplace:
                notes.append(f"kept {quote(total.line.name)}, which equals a sum (--totals NAME skips it)")
            else:
                doubtful.append(total)
    certain.discard("")
    doubtful = [total for total in doubtful if total.line.name not in certain]
    if doubtful:
        first = doubtful[0]
        sign = "adds up others" if first.terms else "does not add up the others, but is named so"
        cause = f"{quote(first.line.name)} may hold totals: it {sign}"
        names = [total.line.name for total in doubtful]
        raise question_of_totals(first.line.file_line, cause, names, certain)
    return certain


def _dropped(
    lines: Sequence[Line], totals: list[_Total], named: set[str], kind: str, notes: list[str]
) -> set[int]:
    places = {place for place, line in enumerate(lines) if line.name in named}
    places.update(total.place for total in totals if not total.line.name)
    if places:
        names = [quote(lines[place].name) for place in sorted(places)]
        if len(names) > _MOST_SHOWN:
            names[_MOST_SHOWN:] = ["..."]
        notes.append(f"skipped the totals in {kind} {', '.join(names)} (--totals overrides this)")
    return places


def _is_labelled(line: Line) -> bool:
    return not line.name or mentions_a_total(line.name)


def _totals_among(lines: Sequence[Line], ignored: set[int]) -> list[_Total]:
    """Find the lines that add up others or are named like totals, without the entries at `ignored` places."""
    side = _Side(lines, ignored)
    members = side.with_grand_total() or side.without_grand_total()
    totals = [
        _Total(place, lines[place], len(terms), side.sums(place, terms)) for place, terms in members.items()
    ]
    used = set().union(*(line.entries for line in lines)) - ignored
    for place, line in enumerate(lines):
        is_suspect = names_a_total(line.name) or (mentions_a_total(line.name) and used <= line.entries.keys())
        if is_suspect and place not in members:
            totals.append(_Total(place, line, terms=0, sums=0))
    return totals


def _is_sum(total: int, values: Sequence[int]) -> bool:
    """Fractions may have been rounded for display, each by itself, so their sum need only be close."""
    has_fractions = len(values) > 1 and any(value % ONE for value in values)
    return abs(total - sum(values)) <= (total * _SUM_TOLERANCE if has_fractions else 0)


class _Side:
    """The rows of a matrix, or its columns."""

    def __init__(self, lines: Sequence[Line], ignored: set[int]) -> None:
        self._lines = lines
        self._entries = [{at: n for at, n in line.entries.items() if at not in ignored} for line in lines]
        self._filled = [place for place, entries in enumerate(self._entries) if entries]
        # A fingerprint is a random linear combination of a line's entries. That of a sum of lines is the sum
        # of theirs, so a run with a given sum is found by one look-up among the prefix sums.
        generator = random.Random(0)
        weights: dict[int, int] = defaultdict(lambda: generator.getrandbits(_FINGERPRINT_BITS))
        self._fingerprints = [sum(weights[at] * n for at, n in entries.items()) for entries in self._entries]

    def with_grand_total(self) -> _Members:
        """Find a grand total at either end, with the subtotals that must be left out for it to be right."""
        filled = self._filled
        if len(filled) < 2:
            return {}
        ends = [(filled[-1], filled[:-1]), (filled[0], filled[1:])]
        for grand, rest in ends:
            for subtotals in ({}, *self._subtotals(rest, weak=False), *self._subtotals(rest, weak=True)):
                terms = [place for place in rest if place not in subtotals]
                is_more_than_copy = len(terms) > 1 or _is_labelled(self._lines[grand])
                if is_more_than_copy and self._summarises(grand, terms):
                    return {grand: terms, **subtotals}
        return {}

    def without_grand_total(self) -> _Members:
        """Find subtotals alone. Weak ones count only if every line belongs to a group."""
        for subtotals in self._subtotals(self._filled, weak=True):
            groups = subtotals.values()
            covers_all = len(set(subtotals).union(*groups)) == len(self._filled)
            if covers_all and any(len(group) > 1 for group in groups):
                return subtotals
        subtotals = max(self._subtotals(self._filled, weak=False), key=len)
        # No table has one subtotal and no other total, unless its name says so.
        is_plausible = len(subtotals) > 1 or any(_is_labelled(self._lines[place]) for place in subtotals)
        return subtotals if is_plausible else {}

    def sums(self, place: int, terms: Sequence[int]) -> int:
        """Count the entries of a total that have several terms, and do not merely repeat them."""
        total = self._entries[place]
        by_place = self._by_place(terms)
        return sum(len(values) > 1 and set(values) != {total[at]} for at, values in by_place.items())

    def _subtotals(self, places: list[int], *, weak: bool) -> list[_Members]:
        """Return the subtotals that follow their groups, and those that precede them."""
        return [self._sums_of_runs(order, weak=weak) for order in (places, places[::-1])]

    def _sums_of_runs(self, places: list[int], *, weak: bool) -> _Members:
        """Find each line that is the sum of the run before it, not counting other such lines.

        A `weak` one has neither the name of a total nor an entry with several terms.
        """
        found: _Members = {}
        terms: list[int] = []
        running_sum = 0
        length_at_sum = {0: 0}
        for place in places:
            start = length_at_sum.get(running_sum - self._fingerprints[place])
            run = [] if start is None else terms[start:]
            if run and (weak or _is_labelled(self._lines[place]) or self.sums(place, run)):
                found[place] = run
            else:
                terms.append(place)
                running_sum += self._fingerprints[place]
                length_at_sum[running_sum] = len(terms)
        return found

    def _summarises(self, place: int, terms: Sequence[int]) -> bool:
        """Whether a line holds the sums, the counts or the means of these others."""
        total = self._entries[place]
        if not all(self._entries[term].keys() <= total.keys() for term in terms):
            return False
        by_place = self._by_place(terms)
        if by_place.keys() != total.keys():
            return False
        if all(_is_sum(total[at], values) for at, values in by_place.items()):
            return True
        are_counts = all(total[at] == len(values) * ONE for at, values in by_place.items())
        are_means = all(
            abs(total[at] - sum(values) // len(values)) <= _MEAN_TOLERANCE for at, values in by_place.items()
        )
        return (are_counts or are_means) and (_is_labelled(self._lines[place]) or self.sums(place, terms) > 0)

    def _by_place(self, terms: Sequence[int]) -> dict[int, list[int]]:
        values = defaultdict(list)
        for term in terms:
            for at, amount in self._entries[term].items():
                values[at].append(amount)
        return values
