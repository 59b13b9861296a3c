"""What a table of edges says of their directions: by arrows, its header, a column of kinds, or a comment."""

import re
from collections.abc import Sequence

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.kind_columns import UNDIRECTED_BY_TITLE
from pathwidth._inputs.tables.cells import Table
from pathwidth._inputs.tables.columns import Column, Pair
from pathwidth._inputs.tables.names import named_pairs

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


def oriented(pair: Pair, columns: Sequence[Column]) -> Pair:
    """Swap the pair if the header names the target first, even by names as loose as `end,start`."""
    named = named_pairs([column.name or "" for column in columns])
    turned = pair.places not in named and pair.places[::-1] in named
    return Pair(pair.target, pair.source) if turned else pair


def mark_directions(
    draft: Draft, table: Table, arrows: Sequence[str], others: Sequence[tuple[str | None, Sequence[str]]]
) -> None:
    """Reverse the draft's backward arrows, and record which of its edges are undirected.

    `others` has the name and the cells of each column that holds no end.
    """
    undirected: set[int] = set()
    for name, cells in others:
        title = "type" if name is None else re.sub(r"[\W_]", "", name).lower()
        if words := UNDIRECTED_BY_TITLE.get(title):
            undirected.update(edge for edge, cell in enumerate(cells) if cell.strip().lower() in words)
        elif not arrows and all(cell.strip() in _ALL_ARROWS for cell in cells):
            arrows = [cell.strip() for cell in cells]  # `drop_arrows` leaves those under a header
    for edge, arrow in enumerate(arrows):
        if arrow in _BOTH_WAYS:
            undirected.add(edge)
        elif arrow in _BACKWARDS:
            draft.ends[2 * edge], draft.ends[2 * edge + 1] = draft.ends[2 * edge + 1], draft.ends[2 * edge]
    if undirected:
        draft.undirected = True
        for edge in range(len(draft.ends) // 2):
            if edge not in undirected:
                draft.mark_arc(edge)
    elif not arrows:
        draft.undirected = any(_SNAP_UNDIRECTED.match(text) for _, text in table.comments[:1])
