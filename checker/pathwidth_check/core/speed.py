"""The three computations on which an exhaustion spends its time: images, borders and allowed moves.

A Python loop over every vertex of every set would be too slow. So the sets are taken in batches and
transposed. The *column* of a vertex is one long int with a byte for each set of the batch, which is 1 if the
set holds the vertex and 0 if not. One addition of two columns then serves the whole batch.

Most of the time goes into the counts |N[v] − S|. Where N[v] contains a large N[u], as is usual below the rule
`reflections`, the count of v starts from that of u and adds only the rest.

A set is an int with bit v for vertex v, or the little-endian bytes of that int, which are called its *row*.
This module is trusted: if it lost a move, the rule would be unsound.
"""

from collections.abc import Iterator
from typing import NamedTuple

from .budget import Budget

AT_ONCE = 1000  # sets in a batch; their columns should fit in the processor's cache

# A count is kept in one byte. Below 128 it is exact, and from then on the top bit of the byte stays set.
SATURATED = 128

# A neighbourhood with fewer vertices is counted directly, since little could be saved.
LEAST_NESTED = 16


def _table_marking(most: int) -> bytes:
    """A table for `bytes.translate` that turns the counts from 1 to `most` into 1, and all others into 0."""
    return b"\0" + b"\1" * most + b"\0" * (255 - most)


# These tables pick out, in one call, the vertices whose counts are in a range.
_MARK_UP_TO = [_table_marking(most) for most in range(SATURATED)]
_MARK_POSITIVE = _table_marking(255)
_DIGIT_ONE_IF_POSITIVE = b"0" + b"1" * 255


class Split(NamedTuple):
    """N[vertex] as the disjoint union of N[base] and `rest`. Without a base, `rest` is all of it."""

    vertex: int
    base: int | None
    rest: set[int]


class Neighbourhoods:
    """N[v] for each vertex v, in the forms that the computations need."""

    def __init__(self, closed: list[set[int]]) -> None:
        self.closed = closed
        self.masks = [sum(1 << u for u in neighbourhood) for neighbourhood in closed]
        self.splits: list[Split] = []  # one for each vertex, after that of its base
        earlier: set[int] = set()
        for v in sorted(range(len(closed)), key=lambda v: len(closed[v])):
            self.splits.append(self._split(v, earlier))
            earlier.add(v)

    def _split(self, v: int, earlier: set[int]) -> Split:
        """Take as the base the vertex u in `earlier` with the largest N[u] inside N[v], if there is one."""
        closed = self.closed
        if len(closed[v]) >= LEAST_NESTED:
            mask = self.masks[v]
            nested = [u for u in closed[v] & earlier if self.masks[u] | mask == mask]
            if nested:
                base = max(nested, key=lambda u: len(closed[u]))
                return Split(v, base, closed[v] - closed[base])
        return Split(v, None, closed[v])

    def additions(self) -> int:
        """How many additions of two columns give the counts of all vertices."""
        return sum(len(rest) - 1 if base is None else len(rest) for _, base, rest in self.splits)


def row_size(n: int) -> int:
    """The bytes in a row, for a graph with `n` vertices."""
    return (n + 7) // 8


def images(permutation: list[int], rows: list[bytes]) -> list[bytes]:
    """The row of {permutation[v] for v in S}, for each set S."""
    n = len(permutation)
    result: list[bytes] = []
    for batch in _batches(rows):
        byte_columns = [0] * row_size(n)  # entry j holds byte j of every image
        for v, column in zip(permutation, _columns(n, batch), strict=True):
            byte_columns[v // 8] |= column << (v % 8)
        result += _transpose(byte_columns, len(batch))
    return result


def borders(neighbourhoods: Neighbourhoods, rows: list[bytes]) -> Iterator[int]:
    """border(S) for each set S: its vertices v for which N[v] is not inside S."""
    for members, missing in _missing_counts(neighbourhoods, rows):
        binary_digits = missing.translate(_DIGIT_ONE_IF_POSITIVE)[::-1]  # vertex 0 is the last digit
        not_done = int(binary_digits, 2)
        yield members & not_done


def allowed_results(
    neighbourhoods: Neighbourhoods, width: int, rows: list[bytes], family: set[bytes], budget: Budget
) -> Iterator[tuple[int, list[int]]]:
    """Each set O, with the result O ∪ N[v] of each of its allowed moves.

    A set that is plainly settled may be left out: one that has no allowed move, or a free move.
    """
    masks = neighbourhoods.masks
    n = len(masks)
    size = row_size(n)
    for start, missing in _missing_counts(neighbourhoods, rows):
        # The move at v adds missing[v] vertices. One that adds a single vertex is allowed whenever any move
        # is, and is then free if its result is a member. If no move is allowed, closure holds anyway. Only
        # the first such move is tried.
        v = missing.find(1)
        if v >= 0 and (start | masks[v]).to_bytes(size, "little") in family:
            continue

        # A move is allowed if it adds at most `room` vertices, which is w − b(O).
        done = missing.count(0)
        room = width + done - start.bit_count()
        if room <= 0:
            continue

        # If the room is so large that counts are inexact, take every move, and measure its result below.
        exact = room < SATURATED
        marks = missing.translate(_MARK_UP_TO[room] if exact else _MARK_POSITIVE)
        results = []
        v = marks.find(1)
        while v >= 0:
            results.append(start | masks[v])
            v = marks.find(1, v + 1)
        budget.charge("moves", n, len(results))
        if not exact:
            results = [result for result in results if (result ^ start).bit_count() <= room]
        yield start, results


def _missing_counts(neighbourhoods: Neighbourhoods, rows: list[bytes]) -> Iterator[tuple[int, bytes]]:
    """Each set S, and a byte for each vertex v with the count |N[v] − S|.

    A count of SATURATED or more is given as some byte of SATURATED or more.
    """
    n = len(neighbourhoods.closed)
    for batch in _batches(rows):
        ones = _column_of_ones(len(batch))
        top_bits = ones * SATURATED
        absent = [column ^ ones for column in _columns(n, batch)]
        counts = [0] * n
        for v, base, rest in neighbourhoods.splits:
            in_base = 0 if base is None else counts[base]
            counts[v] = _saturating_sum(in_base, [absent[u] for u in rest], top_bits)
        for row, missing in zip(batch, _transpose(counts, len(batch)), strict=True):
            yield int.from_bytes(row, "little"), missing


def _saturating_sum(total: int, columns: list[int], top_bits: int) -> int:
    """Add columns to `total`, byte by byte. A byte whose sum reaches SATURATED keeps its top bit."""
    # Each round adds at most 128 to a byte of at most 127, so nothing carries into the next byte.
    for i in range(0, len(columns), SATURATED):
        saturated = total & top_bits
        total = sum(columns[i : i + SATURATED], total ^ saturated) | saturated
    return total


def _batches(rows: list[bytes]) -> Iterator[list[bytes]]:
    for start in range(0, len(rows), AT_ONCE):
        yield rows[start : start + AT_ONCE]


def _columns(n: int, batch: list[bytes]) -> list[int]:
    """The column of each vertex."""
    size = row_size(n)
    data = b"".join(batch)
    byte_columns = [int.from_bytes(data[j::size]) for j in range(size)]  # entry j holds byte j of every row
    ones = _column_of_ones(len(batch))
    return [(byte_columns[v // 8] >> (v % 8)) & ones for v in range(n)]


def _column_of_ones(count: int) -> int:
    return int.from_bytes(b"\1" * count)


def _transpose(columns: list[int], count: int) -> Iterator[bytes]:
    """For each of the `count` sets of a batch, its byte from every column."""
    table = b"".join([column.to_bytes(count) for column in columns])
    for i in range(count):
        yield table[i::count]
