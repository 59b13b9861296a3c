"""Refuse a choice of two columns if another pair is plausible too, or if they do not look like edges."""

import re
from collections.abc import Sequence

from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.options import SPACE, ReadOptions
from pathwidth._inputs.tables.cells import Table
from pathwidth._inputs.tables.columns import Column, Pair, plausible_pairs
from pathwidth._inputs.tables.names import Naming, names_a_property

_MOST_SHOWN = 6
_HOW_TO_INSIST = "use --format edgelist for the first two columns, or --columns A,B"
_LISTED_NAME = re.compile(r"[^\s,;|'\"\[\]{}()]++")


def only_pair(table: Table, columns: Sequence[Column], line: int, options: ReadOptions) -> Pair:
    """Return the two columns that hold the ends, or raise a Fault that names the option to use."""
    pair, *others = plausible_pairs(columns)
    if pair.source.is_unnamed_index or pair.target.is_unnamed_index:
        raise Fault(
            line, f"a column without a name looks like row numbers; if it holds ends, {_HOW_TO_INSIST}"
        )
    if pair.naming is Naming.NONE:
        _require_whole_names(table, columns, pair, line)
    if others:
        raise _ambiguity(table, [pair, *others], line)
    if pair.naming is Naming.NONE:
        _require_no_neighbour_lists(pair, line)
        _require_no_vertex_table(columns, pair, line)
        if not options.bipartite:
            _require_one_kind_of_id(pair, line)
    return pair


def _ambiguity(table: Table, pairs: Sequence[Pair], line: int) -> Fault:
    choices = " or ".join(
        f"--columns {pair.source.place + 1},{pair.target.place + 1} ({pair.source}, {pair.target})"
        for pair in pairs[:_MOST_SHOWN]
    )
    if table.separator == SPACE and pairs[0].source.kind == "word":
        choices += "; or quote the names, if they hold spaces"
    return Fault(line, f"it is not clear which columns are the ends; use {choices}")


def _require_one_kind_of_id(pair: Pair, line: int) -> None:
    """Columns such as user_id and film_id both count from 1. A loop suggests that they number two things."""
    names = {(end.name or "").lower() for end in (pair.source, pair.target)}
    are_ids = len(names) == 2 and all(name.endswith("id") for name in names)
    if are_ids and pair.source.kind == "whole" and pair.loops:
        u, v = pair.places
        raise Fault(
            line,
            f"{pair.source} and {pair.target} may number different things; if so, use --bipartite, "
            f"and if not, --columns {u + 1},{v + 1}",
        )


def _require_whole_names(table: Table, columns: Sequence[Column], pair: Pair, line: int) -> None:
    """Refuse columns that look like the pieces of split names, or like DIMACS without its header."""
    source = pair.source.cells[0]
    target = pair.target.cells[0]
    if any(cell.count(a) != cell.count(b) for cell in (source, target) for a, b in ("()", "[]", "{}")):
        raise Fault(
            line, f"a name seems to be split at {quote(source)}: quote the names, or put tabs between them"
        )
    if (
        len(columns) > 2
        and columns[0].values in ({"e"}, {"a"}, {"E"})
        and all(is_number(column.cells[0]) for column in columns[1:3])
    ):
        raise Fault(
            line,
            f"every row starts with {columns[0]}; is a DIMACS 'p' line missing? If not, use --columns 2,3",
        )
    wordy = len(columns) > 3 and all(column.kind == "word" for column in columns[:4])
    if table.separator == SPACE and wordy and not pair.shared and pair.source.name is None:
        raise Fault(line, f"names seem to be split at their spaces: quote them, or {_HOW_TO_INSIST}")


def _require_no_neighbour_lists(pair: Pair, line: int) -> None:
    """Refuse a table in which most cells with several names list vertices of the other column."""
    source = pair.source
    target = pair.target
    if not source.unique:
        return
    lists = [_LISTED_NAME.findall(cell) for cell in target.cells if cell not in source.values]
    several = [names for names in lists if len(names) > 1]
    if 2 * sum(map(source.values.issuperset, several)) > len(several):
        raise Fault(
            line,
            f"column {target.place + 1} seems to hold lists of neighbours: write each after its vertex "
            f"with spaces, and use --format adjlist; or {_HOW_TO_INSIST}",
        )


def _target_describes_source(pair: Pair, *, is_wide: bool) -> bool:
    source = pair.source
    target = pair.target
    if names_a_property(target.name or "") or pair.flaw_rate == 1:
        return True
    if pair.shared:
        return False
    return source.has_index_name or source.kind != target.kind or (is_wide and target.unique)


def _require_no_vertex_table(columns: Sequence[Column], pair: Pair, line: int) -> None:
    """Refuse a table that lists vertices and their properties."""
    source = pair.source
    target = pair.target
    has_header = source.name is not None
    is_wide = len(columns) > 2
    one_row_each = has_header and source.unique and len(source.cells) > 1
    measurements = "fraction" in (source.kind, target.kind) and not pair.shared and (has_header or is_wide)
    if measurements or (one_row_each and _target_describes_source(pair, is_wide=is_wide)):
        raise Fault(
            line,
            f"{source} and {target} look like vertices and their properties, not like the ends of edges; "
            f"if the table has edges, {_HOW_TO_INSIST}",
        )
