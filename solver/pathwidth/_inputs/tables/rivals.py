"""Compare pairs of columns by two measures: how far they overlap, and how many flaws their edges have."""

from collections.abc import Container, Sequence

from pathwidth._inputs.tables.pairs import Pair

MANY_FLAWS = 0.3
"""Real edges may repeat, but a flaw rate above this suggests two columns of categories."""
# One pair is far cleaner than another if its flaw rate is smaller by this factor.
_FAR_CLEANER = 4
# From this overlap on, two columns may hold one set of vertices. From twice as much, they clearly do.
_SOME_OVERLAP = 0.3
# Fewer numbers in common than this may be chance, however large the overlap.
_ENOUGH_SHARED = 4
# An overlap counts as larger than another from this difference on, and as nearly as large from this share.
_MARGIN = 0.05
_NEARLY = 0.75


def is_possible(pair: Pair) -> bool:
    """Whether the columns could hold one set of vertices: no fractions, and words or numbers in both."""
    kinds = {end.kind for end in pair.ends}
    return "fraction" not in kinds and (len(kinds) == 1 or pair.overlap >= _SOME_OVERLAP)


def overlaps(pair: Pair) -> bool:
    return is_possible(pair) and pair.overlap >= _SOME_OVERLAP


def clearly_holds_edges(pair: Pair) -> bool:
    return not pair.flaw_rate and pair.shared >= _ENOUGH_SHARED and pair.overlap >= 2 * _SOME_OVERLAP


def is_far_cleaner(pair: Pair, other: Pair) -> bool:
    return pair.flaw_rate < other.flaw_rate / _FAR_CLEANER


def fits_better(pair: Pair, other: Pair, margin: float = _MARGIN) -> bool:
    """Whether the pair has far fewer flaws and nearly the overlap, or no more flaws and a larger overlap."""
    if is_far_cleaner(pair, other):
        return pair.overlap >= _NEARLY * other.overlap
    # A constant is more often a weight or a category than the centre of a star.
    is_plausible = pair.shared > 0 and not pair.has_constant
    return is_plausible and pair.flaw_rate <= other.flaw_rate and pair.overlap >= other.overlap + margin


def fits_about_as_well(pair: Pair, other: Pair) -> bool:
    return pair.flaw_rate <= other.flaw_rate and pair.overlap >= other.overlap / 2


def rivals_of_default(default: Pair, pairs: Sequence[Pair], named: Container[Pair], width: int) -> list[Pair]:
    """Return the pairs that cast doubt on the default one, best first. The header names those in `named`."""
    # Three columns are mostly two ends and a weight, so there it takes more.
    if width == 3 and default.is_path_or_star and is_possible(default):
        return []
    margin = _SOME_OVERLAP if width == 3 else _MARGIN

    def is_rival(pair: Pair) -> bool:
        if pair is default or not is_possible(pair) or any(end.is_named_index for end in pair.ends):
            return False
        return pair.flaw_rate <= default.flaw_rate and (
            not is_possible(default)
            or fits_better(pair, default, margin)
            or _avoids_row_numbers(pair, default)
            or (pair in named and pair.shared > 0)
            or (not default.shared and pair.is_equally_long and not default.is_equally_long)
        )

    return sorted(
        filter(is_rival, pairs), key=lambda pair: (pair not in named, pair.flaw_rate, -pair.overlap)
    )


def _avoids_row_numbers(pair: Pair, default: Pair) -> bool:
    """Whether a column of the default pair may only number the rows, and this pair does without it."""
    index = next((end for end in default.ends if end.may_be_index), None)
    if index is None or index in pair.ends:
        return False
    if index.is_named_index or not default.shared or default.has_loop:
        return True
    return overlaps(pair) and not pair.has_constant
