"""The last questions before two columns are taken for edges: is there a rival, and are they edges at all?"""

import re
from collections.abc import Sequence

from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.options import SPACE, ReadOptions
from pathwidth._inputs.tables.cells import Table
from pathwidth._inputs.tables.columns import Column, Pair, standing_pairs
from pathwidth._inputs.tables.names import Naming, names_a_property

_MOST_SHOWN = 6
_AS_IT_IS = "use --format edgelist for the first two columns, or --columns A,B"
_LISTED_NAME = re.compile(r"[^\s,;|'\"\[\]{}()]++")


def only_pair(table: Table, columns: Sequence[Column], line: int, options: ReadOptions) -> Pair:
    pair, *others = standing_pairs(columns)
    if pair.source.is_marked_index or pair.target.is_marked_index:
        raise Fault(line, f"a column without a name looks like row numbers; if it holds ends, {_AS_IT_IS}")
    if pair.naming is Naming.NONE:
        _require_whole_names(table, columns, pair, line)
    if others:
        shown = " or ".join(
            f"--columns {one.source.place + 1},{one.target.place + 1} ({one.source}, {one.target})"
            for one in (pair, *others)[:_MOST_SHOWN]
        )
        hint = "; or quote the names, if they hold spaces" * (
            table.separator == SPACE and pair.source.kind == "word"
        )
        raise Fault(line, f"it is not clear which columns are the ends; use {shown}{hint}")
    if pair.naming is Naming.NONE:
        _require_edges(columns, pair, line)
    # user_id and film_id both count from 1, and then user 1 sooner or later meets film 1.
    names = {(end.name or "").lower() for end in (pair.source, pair.target)}
    ids = len(names) == 2 and all(name.endswith("id") for name in names) and pair.naming is Naming.NONE
    if ids and pair.source.kind == "whole" and pair.loops and not options.bipartite:
        u, v = pair.places
        raise Fault(
            line,
            f"{pair.source} and {pair.target} may number different things; if so, use --bipartite, "
            f"and if not, --columns {u + 1},{v + 1}",
        )
    return pair


def _require_whole_names(table: Table, columns: Sequence[Column], pair: Pair, line: int) -> None:
    source, target = pair.source.cells[0], pair.target.cells[0]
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
        raise Fault(line, f"names seem to be split at their spaces: quote them, or {_AS_IT_IS}")


def _require_edges(columns: Sequence[Column], pair: Pair, line: int) -> None:
    """A table of vertices and their properties has two first columns too."""
    source, target = pair.source, pair.target
    headed = source.name is not None
    if source.unique:
        lists = [_LISTED_NAME.findall(cell) for cell in target.cells if cell not in source.values]
        several = [names for names in lists if len(names) > 1]
        if several and 2 * sum(map(source.values.issuperset, several)) > len(several):
            raise Fault(
                line,
                f"column {target.place + 1} seems to hold lists of neighbours: write each after its vertex "
                f"with spaces, and use --format adjlist; or {_AS_IT_IS}",
            )
    listing = headed and source.unique and len(source.cells) > 1
    unrelated = (
        listing
        and not pair.shared
        and (source.is_called_index or source.kind != target.kind or (len(columns) > 2 and target.unique))
    )
    measures = "fraction" in (source.kind, target.kind) and not pair.shared and (headed or len(columns) > 2)
    if unrelated or measures or (listing and (names_a_property(target.name or "") or pair.flaws == 1)):
        raise Fault(
            line,
            f"{source} and {target} look like vertices and their properties, not like the ends of edges; "
            f"if the table has edges, {_AS_IT_IS}",
        )
