"""A table with an edge in each row. Doubt ends in an error that names the option, not in a guess."""

from collections.abc import Sequence
from itertools import zip_longest

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_zero
from pathwidth._inputs.options import SPACE, ReadOptions
from pathwidth._inputs.tables.cells import EVIDENCE_ROWS, Table
from pathwidth._inputs.tables.columns import Column, Pair, preferred_pair
from pathwidth._inputs.tables.directions import drop_arrows, mark_directions, oriented
from pathwidth._inputs.tables.doubts import only_pair
from pathwidth._inputs.tables.header import Header, find_header
from pathwidth._inputs.tables.names import names_a_weight, plainly_named
from pathwidth._inputs.tables.vertices import draft_of_ends, note_comments


def read_edge_list(table: Table, options: ReadOptions, *, certain: bool) -> Draft:
    """`certain`: the user has said that this is an edge list, so the usual columns need no evidence."""
    arrows = drop_arrows(table, directed=options.directed)
    directed = "->" in arrows or any(text.lower().startswith("# directed") for _, text in table.comments[:1])
    wanted = options.chosen_columns
    by_name = [name for name in wanted if not name.isdecimal() or "0" in wanted]
    header = find_header(table, options.header, by_name)
    if header.data_start == len(table):
        raise Fault(table.lines[-1], "there are no edges after the header; is the file cut off?")
    lines = table.lines[header.data_start :]
    untrimmed, names = _columns(table, header)
    columns = [
        Column(
            place, list(map(str.strip, cells[:EVIDENCE_ROWS])), names[place] if place < len(names) else None
        )
        for place, cells in enumerate(untrimmed)
    ]
    picked = [_column_called(name, columns, table.lines[0], by_name=name in by_name) for name in wanted]
    if len(set(picked)) < len(picked):
        raise Fault(table.lines[0], "--columns names one column twice")
    if picked:
        pair = Pair(picked[0], picked[1])
    else:
        pair = preferred_pair(columns) if certain else only_pair(table, columns, lines[0], options)
    if options.directed and not picked:
        pair = oriented(pair, columns)
    u, v = pair.places
    sources, targets = untrimmed[u], untrimmed[v]
    notes = table.notes + ([header.note] if header.note else [])
    if _is_widened(pair.source, pair.target) or _is_widened(pair.target, pair.source):
        sources, targets = (
            [cell.strip().removesuffix(".0") for cell in cells] for cells in (sources, targets)
        )
        notes.append("took the .0 off one column's numbers, since the other has none")
    draft = draft_of_ends(table.lines[0], sources, targets, bipartite=options.bipartite)
    if any(blank in (draft.names or ()) for blank in ("", "left ", "right ")):
        blank = next(
            i for i, ends in enumerate(zip(sources, targets, strict=True)) if not all(map(str.strip, ends))
        )
        row = table.row(header.data_start + blank)
        raise Fault(row.line, f"an edge needs two vertices, but the row is {row}; fill it in or delete it")
    draft.directed = directed
    if len(columns) > 2:
        called = f" ({pair.source}, {pair.target})" if pair.source.name and pair.target.name else ""
        notes.append(f"used columns {u + 1} and {v + 1} of {len(columns)}{called}")
    if options.directed:
        if u > v and not picked:
            notes.append(
                f"arcs go from {pair.source} to {pair.target} (--columns {v + 1},{u + 1} turns them)"
            )
        others = [(column.name, untrimmed[column.place]) for column in columns if column.place not in (u, v)]
        mark_directions(draft, table, arrows[header.data_start :], others)
    draft.notes[:0] = notes
    weights = picked[2:] or _weights(columns, pair)
    if options.drop_zeros and len(weights) > 1:
        raise Fault(
            lines[0],
            f"which is the weight? Name it third: --columns {u + 1},{v + 1},{weights[0].place + 1}",
        )
    cells = untrimmed[weights[0].place] if len(weights) == 1 else ()
    zeros = {cell for cell in set(cells) if is_zero(cell.strip())}
    if zeros or table.zero_lines:
        for edge, line in enumerate(lines):
            if line in table.zero_lines or (zeros and cells[edge] in zeros):
                draft.mark_zero(edge)
    note_comments(table, draft)
    return draft


def _is_widened(column: Column, other: Column) -> bool:
    """pandas writes 2.0 for 2 in a column that once had a gap."""
    return (
        column.kind == "whole"
        and all(cell.endswith(".0") for cell in column.cells)
        and all(map(str.isdigit, other.cells))
    )


def _columns(table: Table, header: Header) -> tuple[Sequence[Sequence[str]], Sequence[str]]:
    """Untrimmed, with their names."""
    start, names = header.data_start, header.names
    width = len(table.row(start).cells)
    if len(names) + 1 == width and _has_row_names(table, start, names):
        names = ["", *names]
    # Under a header, cells may be missing at the end of a row, unless it takes spaces to tell them apart.
    may_be_short = table.separator != SPACE and len(names) > 1 and start > 0
    if may_be_short:
        width = len(names)
    body = table.cells[start:]
    if set(map(len, body)) != {width}:
        if table.separator != SPACE and not may_be_short and len(set(map(len, body))) == 1:
            width, may_be_short = max(len(row.cells) for row in table.rows(start)), True
        _require_regular(table, start, width, may_be_short=may_be_short)
    columns = list(zip_longest(*body, fillvalue=""))[:width]
    if len(columns) < 2:
        raise Fault(table.lines[start], f"an edge needs two vertices, but the row is {table.row(start)}")
    return columns, names if len(names) >= len(columns) or plainly_named(names) else ()


def _has_row_names(table: Table, start: int, names: Sequence[str]) -> bool:
    """R writes a name before each row, and none above them."""
    rows = [row.cells for row in table.rows(start)]
    if (
        start == 0
        or len({cells[0] for cells in rows}) < len(rows)
        or {len(cells) for cells in rows} != {len(names) + 1}
    ):
        return False
    if len(names) < 2:
        return False
    columns = [Column(place, cells) for place, cells in enumerate(zip(*rows, strict=True))]
    # Without R's quotes, the header may just lack a name for the weight.
    weighted = Pair(columns[0], columns[1]).is_path_or_star or (
        len(names) == 2 and columns[2].kind == "fraction"
    )
    return table.quoted_start or (columns[0].may_be_index and not weighted)


def _require_regular(table: Table, start: int, width: int, *, may_be_short: bool) -> None:
    """Uneven rows suggest another format, or a separator inside a name."""
    for line, cells in table.rows(start):
        if len(cells) > width or (1 < len(cells) < width and not may_be_short):
            raise Fault(
                line,
                f"the row has {len(cells)} columns where others have {width}: quote names that hold the "
                "separator, or pick another with --separator; for lists of neighbours, use --format adjlist, "
                "and if the first row has counts, --header or --format metis",
            )


def _column_called(name: str, columns: Sequence[Column], line: int, *, by_name: bool) -> Column:
    if not by_name and len(name) < 10 and 1 <= int(name) <= len(columns):
        return columns[int(name) - 1]
    found = [column for column in columns if column.name == name] or [
        column for column in columns if column.name is not None and column.name.lower() == name.lower()
    ]
    if len(found) == 1:
        return found[0]
    named = ", ".join(quote(column.name) for column in columns[:20] if column.name)
    fault = "several columns are called" if found else "there is no column"
    raise Fault(
        line, f"{fault} {quote(name)}; --columns takes 1 to {len(columns)}{named and f', or {named}'}"
    )


def _weights(columns: Sequence[Column], pair: Pair) -> list[Column]:
    """The columns that may hold the weight."""
    others = [column for column in columns if column.place not in pair.places and not column.is_marked_index]
    if named := [column for column in others if column.name and names_a_weight(column.name)]:
        return [column for column in named if column.name and "weight" in column.name.lower()] or named
    numbers = [column for column in others if column.place > min(pair.places) and column.kind != "word"]
    return numbers[:1] if columns[0].name is None else numbers
