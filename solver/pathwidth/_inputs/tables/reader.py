"""A table of any shape, from text or from a spreadsheet."""

import re
from dataclasses import replace

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.tables.adjacency import read_adjacency
from pathwidth._inputs.tables.cells import MOST_TITLE_ROWS, Table, drop_tight_comments, drop_trimmings
from pathwidth._inputs.tables.edge_list import read_edge_list
from pathwidth._inputs.tables.names import Naming, named_pairs, plainly_named
from pathwidth._inputs.tables.shapes import is_labelled_matrix, looks_like_matrix, require_edge_shape
from pathwidth._inputs.tables.vertices import draft_of_ends

# Short rows are filled up to the longest. These keep that within linear time and memory.
_MOST_PADDING, _FREE_CELLS = 20, 1_000_000


def read_shape(table: Table, name: str, options: ReadOptions, *, certain: bool) -> tuple[str, Draft]:
    """The format that it turns out to have, and the graph. `certain`: the user has named the format."""
    if name != "adjacency":
        drop_tight_comments(table)
        drop_trimmings(table)
    if not table:
        raise Fault(1, "the file has no edges, only comments")
    widths = list(map(len, table.cells))
    if max(widths) * len(widths) > _MOST_PADDING * sum(widths) + _FREE_CELLS:
        line = table.lines[widths.index(max(widths))]
        raise Fault(
            line, "this row is far longer than the others; for lists of neighbours, use --format adjlist"
        )
    if name == "edgelist" and not certain and not options.columns and not _names_its_ends(table):
        if is_labelled_matrix(table) or (options.bipartite and looks_like_matrix(table)):
            name = "adjacency"
        else:
            require_edge_shape(table, directed=options.directed)
    match name:
        case "adjacency":
            return name, read_adjacency(table, options)
        case "edge-index":
            return name, _read_two_rows(table, options)
        case "konect":
            return name, _read_konect(table, options)
        case _:
            return name, read_edge_list(table, options, certain=certain)


def _names_its_ends(table: Table) -> bool:
    if any(plainly_named(row.cells) for row in table.rows(0, MOST_TITLE_ROWS + 1)):
        return True
    return any(
        naming < Naming.LOOSE for naming in named_pairs(table.row(0).cells).values()
    ) and not is_labelled_matrix(table)


def _read_two_rows(table: Table, options: ReadOptions) -> Draft:
    """pandas numbers the columns above them, and perhaps the two rows."""
    rows = list(table.rows())
    if len(rows) == 3 and options.header is not False:
        indexed = not rows[0].cells[0]
        rows = [row._replace(cells=row.cells[indexed:]) for row in rows[1:]]
    if len(rows) != 2:
        raise Fault(rows[-1].line, f"expected a row of sources and a row of targets, not {len(rows)} rows")
    sources, targets = (row.cells for row in rows)
    if len(sources) != len(targets) or "" in sources or "" in targets:
        raise Fault(
            rows[1].line,
            "the two rows differ in length, or have blanks",
        )
    return draft_of_ends(rows[0].line, sources, targets, bipartite=options.bipartite)


def _read_konect(table: Table, options: ReadOptions) -> Draft:
    """Its first comment says whether the graph is bipartite, directed or neither."""
    kinds = {
        found[1].lower()
        for _, text in table.comments[:5]
        if (found := re.match(r"%\s*+(bip|a?sym)\b", text, re.I))
    }
    # Weights and times are optional in each row.
    if not options.columns:
        weighted = all(len(cells) > 2 for cells in table.cells)
        table.cells = [cells[: 2 + weighted] for cells in table.cells]
    options = replace(options, header=False, bipartite=options.bipartite or "bip" in kinds)
    draft = read_edge_list(table, options, certain=True)
    draft.directed = "asym" in kinds
    draft.undirected |= bool(kinds) and not draft.directed  # KONECT's bipartite graphs have no directions
    return draft
