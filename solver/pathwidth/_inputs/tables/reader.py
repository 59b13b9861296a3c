"""Decide whether a table is an edge list, a matrix or another layout, and call the reader for that."""

import re
from dataclasses import replace

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.tables.adjacency import read_adjacency
from pathwidth._inputs.tables.cells import MOST_TITLE_ROWS, Table, drop_decoration, drop_unspaced_comments
from pathwidth._inputs.tables.edge_list import read_edge_list
from pathwidth._inputs.tables.names import Naming, named_pairs, plainly_named
from pathwidth._inputs.tables.rows import Edges
from pathwidth._inputs.tables.shapes import is_labelled_matrix, looks_like_matrix, require_edge_shape
from pathwidth._inputs.tables.vertices import draft_of_edges

# Short rows are padded to the longest. To keep time and memory linear, the padded table may have only this
# many times the cells of the file, plus `_FREE_CELLS`.
_MOST_PADDING = 20
_FREE_CELLS = 1_000_000
_KONECT_KIND = re.compile(r"%\s*+(bip|a?sym)\b", re.IGNORECASE)
_KONECT_HEADER_COMMENTS = 5


def read_shape(table: Table, name: str, options: ReadOptions, *, certain: bool) -> tuple[str, Draft]:
    """Return the format that the table turns out to have, and its graph.

    `name` is the format so far. It is `certain` if the user gave it.
    """
    if name != "adjacency":
        drop_unspaced_comments(table)
        drop_decoration(table)
    if not table:
        raise Fault(1, "the file has no edges, only comments")
    _require_little_padding(table)
    if name == "edgelist" and not certain and not options.columns and not _names_its_ends(table):
        if is_labelled_matrix(table) or (options.bipartite and looks_like_matrix(table)):
            name = "adjacency"
        else:
            require_edge_shape(table, directed=options.directed)
    if name in ("adjacency", "edge-index"):
        table.require_readable()
    match name:
        case "adjacency":
            return name, read_adjacency(table, options)
        case "edge-index":
            return name, _read_two_rows(table, options)
        case "konect":
            return name, _read_konect(table, options)
        case _:
            return name, read_edge_list(table, options, certain=certain)


def _require_little_padding(table: Table) -> None:
    widths = list(map(len, table.cells))
    if max(widths) * len(widths) > _MOST_PADDING * sum(widths) + _FREE_CELLS:
        line = table.lines[widths.index(max(widths))]
        raise Fault(
            line, "this row is far longer than the others; for lists of neighbours, use --format adjlist"
        )


def _names_its_ends(table: Table) -> bool:
    """Whether a header names a source and a target, which makes the table an edge list."""
    if any(plainly_named(row.cells) for row in table.rows(0, MOST_TITLE_ROWS + 1)):
        return True
    namings = named_pairs(table.row(0).cells).values()
    return any(naming < Naming.LOOSE for naming in namings) and not is_labelled_matrix(table)


def _read_two_rows(table: Table, options: ReadOptions) -> Draft:
    """Read a row of sources above a row of targets. pandas may have numbered the columns and rows."""
    rows = list(table.rows())
    if len(rows) == 3 and options.header is not False:
        index_columns = 0 if rows[0].cells[0] else 1
        rows = [row._replace(cells=row.cells[index_columns:]) for row in rows[1:]]
    if len(rows) != 2:
        raise Fault(rows[-1].line, f"expected a row of sources and a row of targets, not {len(rows)} rows")
    sources, targets = (row.cells for row in rows)
    if len(sources) != len(targets) or "" in sources or "" in targets:
        raise Fault(rows[1].line, "the two rows differ in length, or have blanks")
    return draft_of_edges(
        rows[0].line, Edges(sources, targets, range(len(sources))), bipartite=options.bipartite
    )


def _read_konect(table: Table, options: ReadOptions) -> Draft:
    """Read a file of the KONECT collection, whose first comment says "bip", "sym" or "asym"."""
    matches = (_KONECT_KIND.match(text) for _, text in table.comments[:_KONECT_HEADER_COMMENTS])
    kinds = {match[1].lower() for match in matches if match}
    # Weights and times are optional in each row.
    if not options.columns:
        weighted = all(len(cells) > 2 for cells in table.cells)
        width = 3 if weighted else 2
        table.cells = [cells[:width] for cells in table.cells]
    options = replace(options, header=False, bipartite=options.bipartite or "bip" in kinds)
    draft = read_edge_list(table, options, certain=True)
    draft.directed = "asym" in kinds
    draft.undirected |= bool(kinds) and not draft.directed  # KONECT's bipartite graphs have no directions
    return draft
