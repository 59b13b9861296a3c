"""Choose the two columns that hold the ends of the edges, by the rules that docs/formats.md lists.

The rules are tried in order, the strongest evidence first. Each returns a pair, returns None if it does not
apply, or raises a question if its evidence fits several pairs.
"""

from collections.abc import Sequence
from itertools import combinations

from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables.columns import Column
from pathwidth._inputs.tables.names import Naming, named_pairs, names_a_property, names_a_relative
from pathwidth._inputs.tables.pairs import MOST_COMPARED_COLUMNS, Pair
from pathwidth._inputs.tables.references import references_to
from pathwidth._inputs.tables.rivals import (
    MANY_FLAWS,
    clearly_holds_edges,
    fits_about_as_well,
    fits_better,
    is_far_cleaner,
    is_possible,
    overlaps,
    rivals_of_default,
)

NAME_THE_ENDS = "or name the ends with --columns A,B"
_MOST_CHOICES = 6


class EndChooser:
    """The rules, applied to the columns of one table. `line` is where its data starts."""

    def __init__(self, columns: Sequence[Column], line: int | None) -> None:
        self._columns = columns
        self._line = line
        names = named_pairs([column.name or "" for column in columns])
        # The surest first, then words before letters, then the leftmost.
        ranked = sorted(
            names, key=lambda pair: (names[pair], len(columns[pair[0]].name or "") == 1, min(pair))
        )
        self._naming = {Pair(columns[u], columns[v]): names[u, v] for u, v in ranked}
        candidates = list(filter(_may_hold_ends, columns))
        self._candidates = (candidates if len(candidates) > 1 else list(columns))[:MOST_COMPARED_COLUMNS]
        # A pair that the header names keeps the header's direction.
        by_places = {frozenset(pair.places): pair for pair in self._naming}
        self._pairs = [
            by_places.get(frozenset((u.place, v.place))) or Pair(u, v)
            for u, v in combinations(self._candidates, 2)
        ]

    def choose(self) -> Pair:
        return self.by_names() or self._by_numbers() or self._by_position()

    def by_names(self) -> Pair | None:
        """Apply the rules that rest on the names of columns or of vertices, and not on their position."""
        pair = self._by_header() or self._by_key() or self._by_words()
        if pair is not None:
            for key in pair.ends:
                self._require_one_reference(key, also=pair)
        return pair

    def default(self) -> Pair:
        """Return the pair to take without evidence: one that the header names, or the first two columns."""
        first_two = self._pairs[0]
        for pair, naming in self._naming.items():
            # Names such as rate1 and rate2 further right may as well be ratings or dates.
            fits = is_possible(pair) and pair.flaw_rate <= max(first_two.flaw_rate, MANY_FLAWS)
            if naming < Naming.LOOSE or pair is first_two or (fits and not first_two.shared):
                return pair
        return first_two

    def _by_header(self) -> Pair | None:
        """Rule 1: the header names the ends, as in source,target or from_stop,to_stop."""
        surest = min(self._naming.values(), default=Naming.LOOSE)
        if surest is Naming.LOOSE:
            return None
        pair, *rivals = (pair for pair, naming in self._naming.items() if naming is surest)
        if surest is Naming.SOURCE_AND_TARGET and pair.shared:
            return pair
        # "from" and "to" may be years, and "source" a database.
        if pair.shares_words:
            rivals = [rival for rival in rivals if rival.shares_words]
        else:
            tolerated = 0 if surest is Naming.SOURCE_AND_TARGET else max(pair.flaw_rate, MANY_FLAWS)
            rivals += [other for other in self._pairs if other.shares_words and other.flaw_rate <= tolerated]
        may_be_categories = pair.flaw_rate > MANY_FLAWS and (pair.shares_words or not pair.shared)
        if may_be_categories or not is_possible(pair):
            rivals += [other for other in self._pairs if not other.flaw_rate and overlaps(other)]
        return self._unless_rivals(pair, rivals)

    def _by_key(self) -> Pair | None:
        """Rule 2: each row is a vertex, and another column refers to the rows, as a manager's id does."""
        keys = [column for column in self._candidates if column.is_key]
        for key in keys:
            self._require_one_reference(key)
        pairs = [Pair(key, column) for key in keys for column in references_to(key, self._candidates)]
        # With words in common, rule 3 has the evidence to compare this pair with all others.
        if not pairs or any(pair.shares_words for pair in self._pairs):
            return None
        pair, *rivals = pairs
        first_two = self._pairs[0]
        if set(first_two.ends) == set(pair.ends):
            return self._unless_rivals(first_two, rivals)
        if pair.target.kind == "whole" and not names_a_relative(pair.target.name or ""):
            raise self._question("it is not clear which columns are the ends", [*pairs, first_two])
        return self._unless_rivals(pair, rivals)

    def _by_words(self) -> Pair | None:
        """Rule 3: two columns have words in common."""
        pairs = [pair for pair in self._pairs if pair.shares_words]
        if not pairs:
            return None
        default = self.default()
        best = default if default in pairs else min(pairs, key=lambda pair: (pair.flaw_rate, -pair.overlap))
        if best is default:
            rivals = [other for other in pairs if fits_better(other, best)]
            if best.flaw_rate > MANY_FLAWS:  # the words may be categories
                rivals += [other for other in self._pairs if is_far_cleaner(other, best) and overlaps(other)]
            return self._unless_rivals(best, rivals)
        if default.shared and default.gives_same_graph(best):
            return default
        if best.flaw_rate > max(default.flaw_rate, MANY_FLAWS):
            return None
        rivals = [other for other in pairs if fits_about_as_well(other, best)]
        return self._unless_rivals(best, [default, *rivals] if default.shared else rivals)

    def _by_numbers(self) -> Pair | None:
        """Rule 4: the first columns clearly hold no edges, and two others overlap as the ends of edges do."""
        default = self.default()
        rivals = self._rivals_of_default()
        if not rivals or not overlaps(best := rivals[0]):
            return None
        left_out = [end for end in default.ends if end not in best.ends]
        is_unfit = not default.shared and (default.flaw_rate > 0 or not is_possible(default))
        if (is_unfit and clearly_holds_edges(best)) or any(map(_is_measurement_or_row_name, left_out)):
            rivals = [other for other in rivals if fits_about_as_well(other, best)]
            # With "employee" and "manager" as the best pair, the id before them only numbers the rows.
            relatives = [other for other in self._relatives() if other.target is not best.target]
            return self._unless_rivals(best, rivals + relatives)
        return None

    def _by_position(self) -> Pair:
        """Rule 5: the first two columns, unless another pair fits better or they describe one thing."""
        default = self.default()
        if any(end.is_unnamed_index for end in default.ends):
            raise self._question("a column without a name looks like row numbers", [default])
        pair = self._unless_rivals(default, self._rivals_of_default() + self._relatives())
        if pair not in self._naming and _describes_vertices(pair, len(self._columns)):
            others = [other for other in self._pairs if other.shared and other is not pair]
            raise self._question(
                f"{pair.source} and {pair.target} look like vertices and their properties, "
                "not like the ends of edges",
                [*sorted(others, key=lambda other: -other.overlap)[: _MOST_CHOICES - 1], pair],
            )
        return pair

    def _rivals_of_default(self) -> list[Pair]:
        width = sum(not column.is_unnamed_index for column in self._columns)
        return rivals_of_default(self.default(), self._pairs, self._naming, width)

    def _relatives(self) -> list[Pair]:
        """Return the pairs of the first column with one such as "parent", if they have names in common."""
        first = self.default().source
        pairs = [pair for pair in self._pairs if pair.source is first]
        return [pair for pair in pairs if names_a_relative(pair.target.name or "") and pair.shared]

    def _require_one_reference(self, key: Column, also: Pair | None = None) -> None:
        """Ask if several columns refer to a key, as both parents do in a pedigree."""
        references = references_to(key, self._candidates) if len(self._candidates) > 2 else []
        if also is not None and references:
            references += [end for end in also.ends if end is not key and end not in references]
        if len(references) > 1:
            pairs = [Pair(key, column) for column in references]
            every = Choice(f"{key} with each of them", columns=list(map(str, pairs)))
            shown = " and ".join(map(str, references[:_MOST_CHOICES]))
            choices = [every, *map(_choice, [*pairs[:2], Pair(*references[:2])])]
            raise Question(self._line, f"{shown} may each hold neighbours of {key}", choices, NAME_THE_ENDS)

    def _unless_rivals(self, pair: Pair, rivals: Sequence[Pair]) -> Pair:
        different = [other for other in rivals if other is not pair and not other.gives_same_graph(pair)]
        if different:
            raise self._question("it is not clear which columns are the ends", [pair, *different])
        return pair

    def _question(self, cause: str, pairs: Sequence[Pair]) -> Question:
        distinct = list({frozenset(pair.places): pair for pair in pairs}.values())
        otherwise = NAME_THE_ENDS if len(distinct[:_MOST_CHOICES]) < len(self._pairs) else ""
        return Question(self._line, cause, list(map(_choice, distinct[:_MOST_CHOICES])), otherwise)


def _choice(pair: Pair) -> Choice:
    return Choice(f"{pair.source}, {pair.target}", columns=str(pair))


def _may_hold_ends(column: Column) -> bool:
    return not column.is_unnamed_index and "weight" not in (column.name or "").lower() and any(column.cells)


def _is_measurement_or_row_name(column: Column) -> bool:
    return (
        column.kind == "fraction" or column.is_named_index or (column.may_be_index and column.kind == "word")
    )


def _describes_vertices(pair: Pair, width: int) -> bool:
    """Whether the second column is a label or a property of the first, and not a second vertex."""
    key, other = pair.ends
    has_header = key.name is not None
    if pair.is_key_and_label and (has_header or not key.is_key):
        return True
    if "fraction" in (key.kind, other.kind) and not pair.shared:
        return has_header or width > 2
    if not (has_header and key.is_key and len(key.cells) > 1):
        return False
    if names_a_property(other.name or "") or pair.flaw_rate == 1:
        return True
    return not pair.shared and (key.is_named_index or key.kind != other.kind)
