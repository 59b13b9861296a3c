"""Turn the cells of the chosen columns into edges. A row gives none, one or several."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product

from pathwidth._inputs.faults import MOST_EDGES, require_within
from pathwidth._inputs.tables.lists import split_list


@dataclass(slots=True)
class Edges:
    """Edges as two lists of names, which may still have spaces around them."""

    sources: Sequence[str]
    targets: Sequence[str]
    rows: Sequence[int]
    """The row of each edge, from 0."""
    lone_sources: list[str] = field(default_factory=list)
    """The names whose other end is blank. They are vertices too."""
    lone_targets: list[str] = field(default_factory=list)
    blanks: int = 0
    """How many times an end was blank."""


def edges_of_rows(
    pairs: Sequence[tuple[Sequence[str], Sequence[str]]],
    lines: Sequence[int],
    list_separator: str | None,
    missing: Sequence[str],
) -> Edges:
    """Join each name at one end of a row with each name at the other, for every pair of columns."""
    nothing = {"", *missing}
    # Most tables have one edge in each row, and need no loop in Python.
    is_plain = len(pairs) == 1 and not list_separator and not missing
    if is_plain and all(all(map(str.strip, cells)) for cells in pairs[0]):
        return Edges(*pairs[0], range(len(lines)))

    def names_in(cell: str) -> list[str]:
        if cell.strip() in nothing:
            return []
        if not list_separator:
            return [cell]
        return [name for name in split_list(cell, list_separator) if name not in nothing]

    sources: list[str] = []
    targets: list[str] = []
    rows: list[int] = []
    edges = Edges(sources, targets, rows)
    for row, line in enumerate(lines):
        for source_cells, target_cells in pairs:
            tails = names_in(source_cells[row])
            heads = names_in(target_cells[row])
            require_within(line, len(rows) + len(tails) * len(heads), MOST_EDGES, "edges")
            for tail, head in product(tails, heads):
                sources.append(tail)
                targets.append(head)
                rows.append(row)
            if not tails or not heads:
                edges.lone_sources += tails
                edges.lone_targets += heads
                edges.blanks += 1
    return edges
