"""Domination: the DP may drop a skeleton if another one can be finished in every way that it can.

Walk along two skeletons together from left to right, where either may pause. Give each vertex of the input
bag the least interval that covers its intervals in both. The first skeleton *dominates* the second if, all
along some such walk, those vertices and the first one's forgotten vertices are no more than the second one's
column holds. docs/algorithm.md proves that the second can then be dropped.

The test is quadratic, so each skeleton also gets a *signature*, which rules out most pairs at once.
"""

from functools import lru_cache
from itertools import accumulate, product
from operator import or_
from typing import TypeAlias

from pathwidth._methods.skeleton.skeletons import Columns

_Entry: TypeAlias = tuple[int, int, int, int]
"""Of one column: its number of forgotten vertices, its size, the slots whose intervals have started by this
column, and the slots whose intervals have not ended before it. A plain tuple is the fastest to unpack."""
Outline: TypeAlias = tuple[_Entry, ...]
"""A skeleton in the form that `dominates` reads."""

# A signature covers only this many slots, since its length is exponential in their number.
_SIGNATURE_SLOTS = 5
# Each of their vertices is left alone, extended to the left end, or extended to the right end.
_EXTENSIONS = 3**_SIGNATURE_SLOTS


def outline_of(columns: Columns, k: int) -> Outline:
    slots = [column >> (k + 1) for column in columns]
    sizes = map(int.bit_count, columns)
    started = accumulate(slots, or_)
    unended = list(accumulate(reversed(slots), or_))[::-1]
    return tuple(map(_entry, sizes, started, unended))


@lru_cache(1 << 16)
def _entry(size: int, started: int, unended: int) -> _Entry:
    """The cache saves memory: all the skeletons are made of few distinct entries."""
    forgotten = size - (started & unended).bit_count()
    return forgotten, size, started, unended


def dominates(better: Outline, worse: Outline) -> bool:
    """Search for the walk, one column of `better` at a time.

    Sets of positions in `worse` are bit masks. The walk can move to the positions in `candidates`, none of
    which is below `lowest`, and can stand at those in `reached`.
    """
    length = len(worse)
    candidates = 1
    lowest = 0
    for forgotten, _, started, unended in better:
        reached = 0
        position = lowest
        while position < length and candidates >> position:
            if (candidates >> position) & 1:
                _, size, worse_started, worse_unended = worse[position]
                covering = (started | worse_started) & (unended | worse_unended)
                if forgotten + covering.bit_count() <= size:
                    reached |= 1 << position
                    candidates |= 2 << position  # `worse` moves on while `better` pauses
            position += 1
        if not reached:
            return False
        candidates = reached | (reached << 1)  # `better` moves on, and `worse` pauses or moves on too
        lowest = (reached & -reached).bit_length() - 1
    return bool(reached >> (length - 1))


def signature_of(outline: Outline) -> int:
    """For each way to extend intervals to the ends of the skeleton, the size of the largest column then.

    Each of these sizes is written in unary, so that their maximum is a bitwise or. None of them is smaller
    than in a dominating skeleton, so a signature has all the bits of that skeleton's signature.
    """
    _, _, _, all_slots = outline[0]
    slots = all_slots & ((1 << _SIGNATURE_SLOTS) - 1)
    signature = 0
    for _, size, started, unended in outline:
        signature |= _column_signature(size, slots & ~started, slots & ~unended)
    return signature


@lru_cache(1 << 14)
def _column_signature(size: int, on_the_right: int, on_the_left: int) -> int:
    """The signature of one column, given the slots whose intervals lie wholly to its right and its left.

    The column gains each vertex that lies on one side of it and is extended to the other end. The unary
    numbers are interleaved: digit d for extension e is bit d * _EXTENSIONS + e.
    """
    gains = [(0, (on_the_right >> slot) & 1, (on_the_left >> slot) & 1) for slot in range(_SIGNATURE_SLOTS)]
    size_with_gain = [_interleaved_unary(size + gain) for gain in range(_SIGNATURE_SLOTS + 1)]
    signature = 0
    for extension, gain_by_slot in enumerate(product(*gains)):
        signature |= size_with_gain[sum(gain_by_slot)] << extension
    return signature


def _interleaved_unary(number: int) -> int:
    return sum(1 << (digit * _EXTENSIONS) for digit in range(number))
