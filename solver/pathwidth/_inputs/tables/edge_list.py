"""Read a table that has an edge in each row. If it is ambiguous, the error names the option to use."""

from collections.abc import Sequence
from itertools import zip_longest

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_zero
from pathwidth._inputs.options import SPACE, ReadOptions
from pathwidth._inputs.tables.cells import EVIDENCE_ROWS, Table
from pathwidth._inputs.tables.columns import Column, Pair, preferred_pair
from pathwidth._inputs.tables.directions import declares_directions, drop_arrows, mark_directions, oriented
from pathwidth._inputs.tables.doubts import only_pair
from pathwidth._inputs.tables.header import Header, find_header
from pathwidth._inputs.tables.names import names_a_weight, plainly_named
from pathwidth._inputs.tables.vertices import draft_of_ends, note_comments

_MOST_NUMBER_DIGITS = 9
_MOST_SHOWN_NAMES = 20


def read_edge_list(table: Table, options: ReadOptions, *, certain: bool) -> Draft:
    """Read a table that has an edge in each row.

    With `certain`, the user has named the format, so the preferred columns are taken without checks.
    """
    arrows = drop_arrows(table, directed=options.directed)
    wanted = options.chosen_columns
    # Columns are numbered from 1, so with a 0 among them the numbers are names, as pandas writes them.
    by_name = [name for name in wanted if not name.isdecimal() or "0" in wanted]
    header = find_header(table, options.header, by_name)
    if header.data_start == len(table):
        raise Fault(table.lines[-1], "there are no edges after the header; is the file cut off?")
    lines = table.lines[header.data_start :]
    untrimmed, names = _columns(table, header)
    columns = _sampled(untrimmed, names)

    picked = [_column_called(name, columns, table.lines[0], by_name=name in by_name) for name in wanted]
    if len(set(picked)) < len(picked):
        raise Fault(table.lines[0], "--columns names one column twice")
    if picked:
        pair = Pair(picked[0], picked[1])
    else:
        pair = preferred_pair(columns) if certain else only_pair(table, columns, lines[0], options)
        if options.directed:
            pair = oriented(pair, columns)
    u, v = pair.places
    table.require_readable(pair.places)

    sources = untrimmed[u]
    targets = untrimmed[v]
    notes = table.notes + ([header.note] if header.note else [])
    if _became_floats(pair.source, pair.target) or _became_floats(pair.target, pair.source):
        sources = [cell.strip().removesuffix(".0") for cell in sources]
        targets = [cell.strip().removesuffix(".0") for cell in targets]
        notes.append("took the .0 off one column's numbers, since the other has none")
    notes += _notes_on_choice(pair, len(columns), inferred_arcs=options.directed and not picked)
    draft = draft_of_ends(table.lines[0], sources, targets, bipartite=options.bipartite)
    draft.notes[:0] = notes
    # With --bipartite, a blank may have been given the prefix of its side.
    if any(blank in (draft.names or ()) for blank in ("", "left ", "right ")):
        raise _blank_end(table, header, sources, targets)

    draft.directed = declares_directions(table, arrows)
    if options.directed:
        others = [(column.name, untrimmed[column.place]) for column in columns if column.place not in (u, v)]
        mark_directions(draft, table, arrows[header.data_start :], others)

    weights = picked[2:] or _weights(columns, pair)
    if options.drop_zeros and len(weights) > 1:
        raise Fault(
            lines[0], f"which is the weight? Name it third: --columns {u + 1},{v + 1},{weights[0].place + 1}"
        )
    if options.drop_zeros:
        table.require_readable([column.place for column in weights])
    _mark_zeros(draft, table, lines, untrimmed[weights[0].place] if len(weights) == 1 else ())
    note_comments(table, draft)
    return draft


def _sampled(untrimmed: Sequence[Sequence[str]], names: Sequence[str]) -> list[Column]:
    """Return the first rows of each column, stripped. The ends are chosen by these."""
    columns = []
    for place, cells in enumerate(untrimmed):
        name = names[place] if place < len(names) else None
        columns.append(Column(place, list(map(str.strip, cells[:EVIDENCE_ROWS])), name))
    return columns


def _notes_on_choice(pair: Pair, width: int, *, inferred_arcs: bool) -> list[str]:
    u, v = pair.places
    notes = []
    if width > 2:
        called = f" ({pair.source}, {pair.target})" if pair.source.name and pair.target.name else ""
        notes.append(f"used columns {u + 1} and {v + 1} of {width}{called}")
    if inferred_arcs and u > v:
        notes.append(f"arcs go from {pair.source} to {pair.target} (--columns {v + 1},{u + 1} turns them)")
    return notes


def _blank_end(table: Table, header: Header, sources: Sequence[str], targets: Sequence[str]) -> Fault:
    edges = enumerate(zip(sources, targets, strict=True))
    first = next(edge for edge, ends in edges if not all(map(str.strip, ends)))
    row = table.row(header.data_start + first)
    return Fault(row.line, f"an edge needs two vertices, but the row is {row}; fill it in or delete it")


def _mark_zeros(draft: Draft, table: Table, lines: Sequence[int], weights: Sequence[str]) -> None:
    """Mark the edges that weigh zero, by the column of `weights` or by networkx's attributes."""
    zeros = {cell for cell in set(weights) if is_zero(cell.strip())}
    if zeros or table.zero_lines:
        for edge, line in enumerate(lines):
            if line in table.zero_lines or (zeros and weights[edge] in zeros):
                draft.mark_zero(edge)


def _became_floats(column: Column, other: Column) -> bool:
    """Whether only this column has 2.0 for 2, as pandas writes a column that once had a gap."""
    return (
        column.kind == "whole"
        and all(cell.endswith(".0") for cell in column.cells)
        and all(map(str.isdigit, other.cells))
    )


def _columns(table: Table, header: Header) -> tuple[Sequence[Sequence[str]], Sequence[str]]:
    """Return the cells below the header, column by column and not stripped, and the columns' names."""
    start = header.data_start
    names = header.names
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
            width = max(len(row.cells) for row in table.rows(start))
            may_be_short = True
        _require_regular(table, start, width, may_be_short=may_be_short)
    columns = list(zip_longest(*body, fillvalue=""))[:width]
    if len(columns) < 2:
        raise Fault(table.lines[start], f"an edge needs two vertices, but the row is {table.row(start)}")
    return columns, names if len(names) >= len(columns) or plainly_named(names) else ()


def _has_row_names(table: Table, start: int, names: Sequence[str]) -> bool:
    """Whether each row starts with a name that has no cell in the header, as R writes tables."""
    rows = [row.cells for row in table.rows(start)]
    if start == 0 or len(names) < 2:
        return False
    distinct = len({cells[0] for cells in rows}) == len(rows)
    if not distinct or any(len(cells) != len(names) + 1 for cells in rows):
        return False
    columns = [Column(place, cells) for place, cells in enumerate(zip(*rows, strict=True))]
    # Without R's quotes, the header may just lack a name for the weight.
    weighted = Pair(columns[0], columns[1]).is_path_or_star or (
        len(names) == 2 and columns[2].kind == "fraction"
    )
    return table.quoted_start or (columns[0].may_be_index and not weighted)


def _require_regular(table: Table, start: int, width: int, *, may_be_short: bool) -> None:
    """Refuse rows of uneven length, which suggest another format or a separator inside a name."""
    for line, cells in table.rows(start):
        if len(cells) > width or (1 < len(cells) < width and not may_be_short):
            raise Fault(
                line,
                f"the row has {len(cells)} columns where others have {width}: quote names that hold the "
                "separator, or pick another with --separator; for lists of neighbours, use --format adjlist, "
                "and if the first row has counts, --header or --format metis",
            )


def _column_called(name: str, columns: Sequence[Column], line: int, *, by_name: bool) -> Column:
    if not by_name and len(name) <= _MOST_NUMBER_DIGITS and 1 <= int(name) <= len(columns):
        return columns[int(name) - 1]
    found = [column for column in columns if column.name == name]
    if not found:
        found = [
            column for column in columns if column.name is not None and column.name.lower() == name.lower()
        ]
    if len(found) == 1:
        return found[0]
    choices = f"1 to {len(columns)}"
    if names := [quote(column.name) for column in columns[:_MOST_SHOWN_NAMES] if column.name]:
        choices += f", or {', '.join(names)}"
    fault = "several columns are called" if found else "there is no column"
    raise Fault(line, f"{fault} {quote(name)}; --columns takes {choices}")


def _weights(columns: Sequence[Column], pair: Pair) -> list[Column]:
    """Return the columns that may hold the weight: those named so, or else columns of numbers."""
    others = [column for column in columns if column.place not in pair.places and not column.is_unnamed_index]
    if named := [column for column in others if column.name and names_a_weight(column.name)]:
        return [column for column in named if column.name and "weight" in column.name.lower()] or named
    numbers = [column for column in others if column.place > min(pair.places) and column.kind != "word"]
    return numbers[:1] if columns[0].name is None else numbers
