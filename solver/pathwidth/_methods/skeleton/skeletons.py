"""Skeletons, which are the states of the DP, and their simplification (section 3 of the paper).

The DP reads a given decomposition from left to right, and builds a new one of width at most k. The bag of
the given decomposition at which it stands is the *input bag*. The vertices that have left the input bag are
*forgotten*. They get no further edges, so only their number in each bag of the new decomposition matters.

A *column* is what matters of one such bag: which vertices of the input bag it holds, and how many forgotten
ones. A *skeleton* is the sequence of the columns, simplified by leaving out those that make no difference to
the rest of the graph. Of two adjacent columns, one always contains the other.

A column is stored as an int. Its low k + 1 bits count the forgotten vertices in unary. Each higher bit
stands for a *slot* of the input bag, whose vertices are listed in the order of their arrival. For k = 2:

    0b10_011    the vertex in slot 1, and two forgotten vertices

So the size of a column is its `bit_count()`, and containment is inclusion of bits.
"""

from typing import TypeAlias

Columns: TypeAlias = tuple[int, ...]
Refinement: TypeAlias = list[tuple[int, int]]
"""A skeleton after a step, not yet simplified: pairs (index of the column that it came from, new column)."""


def slot_bit(slot: int, k: int) -> int:
    return 1 << (k + 1 + slot)


def slot_of(bit: int, k: int) -> int:
    return bit.bit_length() - 1 - (k + 1)


def forgotten_bits(count: int) -> int:
    """The column of `count` forgotten vertices and no others."""
    return (1 << count) - 1


def simplify(refinement: Refinement, k: int) -> tuple[Columns, list[int]]:
    """Return the simplified skeleton, and the indices in `refinement` of the columns that it keeps.

    A run of columns is deleted if each of them contains one of the two columns around the run, and is
    contained in the other. On counts of forgotten vertices, that leaves the typical sequence of Bodlaender
    and Kloks. The paper's rule deletes too much: see the corrections in docs/algorithm.md.
    """
    columns = [column for _, column in refinement]
    start, stop = _between_walls(columns, k)
    kept = [start]
    for index in range(start + 1, stop):
        right = columns[index]
        previous = columns[kept[-1]]
        if right == previous:
            continue
        # Find the longest run that can be deleted before `right`, by moving its left neighbour leftwards.
        intersection = union = previous
        run_start = len(kept)
        for place in range(len(kept) - 2, -1, -1):
            left = columns[kept[place]]
            if (
                (left & intersection == left and union & right == union)  # left ⊆ the run ⊆ right
                or (right & intersection == right and union & left == union)  # right ⊆ the run ⊆ left
            ):
                run_start = place + 1
            intersection &= left
            union |= left
        kept[run_start:] = [index]
    return tuple(map(columns.__getitem__, kept)), kept


def _between_walls(columns: list[int], k: int) -> tuple[int, int]:
    """The start and stop of the columns that a vertex can still enter, with the walls around them.

    A *wall* is a column of k + 1 forgotten vertices. In a connected graph each later vertex is connected to
    the input bag by later edges, so it cannot get to the far side of a wall.
    """
    wall = forgotten_bits(k + 1)
    start = 0
    stop = len(columns)
    if wall not in columns:
        return start, stop
    with_input_vertex = [index for index, column in enumerate(columns) if column > wall]
    if with_input_vertex:
        for index, column in enumerate(columns):
            if column == wall:
                if index < with_input_vertex[0]:
                    start = index
                elif index > with_input_vertex[-1]:
                    return start, index + 1
    return start, stop
