"""What a table of edges says of their directions: by arrows, its header, a column of kinds, or a comment."""

import re
from collections.abc import Sequence

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.tables.cells import Table
from pathwidth._inputs.tables.columns import Column
from pathwidth._inputs.tables.names import words_for_undirected

_BOTH_WAYS = frozenset(("-", "--", "<->", "---", "<-->", "<=>", "↔"))
_BACKWARDS = frozenset(("<-", "<--", "←"))
_ALL_ARROWS = _BOTH_WAYS | _BACKWARDS | {"->", "-->", "=>", "→"}
_USUAL_ARROWS = frozenset(("-", "--", "->", "<->"))
_SNAP_UNDIRECTED = re.compile(r"#\s*+undirected\b", re.IGNORECASE)


def drop_arrows(table: Table, *, directed: bool) -> list[str]:
    """If every row is like "a -> b", remove the arrows from the table and return them."""
    known = _ALL_ARROWS if directed else _USUAL_ARROWS
    if all(len(cells) >= 3 and cells[1].strip() in known for cells in table.cells):
        return [cells.pop(1).strip() for cells in table.cells]
    return []


def declares_directions(table: Table, arrows: Sequence[str]) -> bool:
    """Whether an arrow, or SNAP's first comment, says that the edges are directed."""
    return "->" in arrows or any(text.lower().startswith("# directed") for _, text in table.comments[:1])


def rows_marked_undirected(others: Sequence[Column]) -> set[int]:
    """Return the rows that a column such as Gephi's Type, among those that hold no ends, calls undirected."""
    rows: set[int] = set()
    for column in others:
        if words := words_for_undirected("type" if column.name is None else column.name):
            rows.update(row for row, cell in enumerate(column.all_cells) if cell.strip().lower() in words)
    return rows


def mark_directions(
    draft: Draft, table: Table, arrows: Sequence[str], others: Sequence[Column], row_of_edge: Sequence[int]
) -> None:
    """Reverse the draft's backward arrows, and record which of its edges are undirected."""
    undirected = rows_marked_undirected(others)
    for column in others:
        if not arrows and all(cell.strip() in _ALL_ARROWS for cell in column.all_cells):
            arrows = [cell.strip() for cell in column.all_cells]  # `drop_arrows` leaves those under a header
    undirected.update(row for row, arrow in enumerate(arrows) if arrow in _BOTH_WAYS)
    for edge, row in enumerate(row_of_edge if arrows or undirected else ()):
        if arrows and arrows[row] in _BACKWARDS:
            draft.ends[2 * edge], draft.ends[2 * edge + 1] = draft.ends[2 * edge + 1], draft.ends[2 * edge]
        if undirected and row not in undirected:
            draft.mark_arc(edge)
    if undirected:
        draft.undirected = True
    elif not arrows:
        draft.undirected = any(_SNAP_UNDIRECTED.match(text) for _, text in table.comments[:1])
