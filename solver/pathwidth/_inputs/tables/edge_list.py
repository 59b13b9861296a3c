"""Read a table in which each row gives edges, or a vertex and its neighbours."""

from collections.abc import Sequence
from itertools import chain

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.numbers import is_zero
from pathwidth._inputs.options import SPACE, ReadOptions
from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables import doubts
from pathwidth._inputs.tables.body import Body, body_of
from pathwidth._inputs.tables.cells import MOST_TITLE_ROWS, Table
from pathwidth._inputs.tables.columns import Column, names_among, pick_columns
from pathwidth._inputs.tables.directions import declares_directions, drop_arrows, mark_directions
from pathwidth._inputs.tables.ends import NAME_THE_ENDS, EndChooser
from pathwidth._inputs.tables.header import find_header
from pathwidth._inputs.tables.names import named_pairs, names_a_weight
from pathwidth._inputs.tables.pairs import Pair
from pathwidth._inputs.tables.rows import Edges, edges_of_rows
from pathwidth._inputs.tables.vertices import draft_of_edges, note_comments
from pathwidth._words import counted


def read_edge_list(table: Table, options: ReadOptions, *, certain: bool) -> Draft:
    """With `certain`, the user has named the format, so the default columns are taken without evidence."""
    arrows = drop_arrows(table, directed=options.directed)
    wanted = _wanted_columns(table, options)
    header = find_header(table, options.header, list(chain.from_iterable(map(names_among, wanted))))
    if header.data_start == len(table):
        raise Fault(table.lines[-1], "there are no edges after the header; is the file cut off?")
    body = body_of(table, header, options.missing_words)
    if len(body.columns) < 2:
        raise Fault(
            body.lines[0], f"an edge needs two vertices, but the row is {table.row(header.data_start)}"
        )

    picked = [pick_columns(names, body.columns, table.lines[0]) for names in wanted]
    pairs = [Pair(*columns[:2]) for columns in picked] or [_inferred_pair(table, body, options, certain)]
    ends = {end for pair in pairs for end in pair.ends}
    table.require_readable([end.place for end in ends])
    if options.list_character is None:
        doubts.require_no_lists(pairs, body.lines)

    notes = table.notes + ([header.note] if header.note else [])
    cells = [_cells_of_ends(pair, notes) for pair in pairs]
    edges = edges_of_rows(cells, body.lines, options.list_character, options.missing_words)
    if edges.blanks and not picked:
        has_lone_cell = min(map(len, table.cells[header.data_start :])) == 1
        doubts.require_meaningful_blanks(pairs[0], body.lines, has_lone_cell=has_lone_cell)
    draft = draft_of_edges(table.lines[0], edges, bipartite=options.bipartite)
    if options.missing is None:
        doubts.require_no_word_for_nothing(pairs, body.lines, draft.names or ())
    notes += _notes_on_choice(pairs, len(body.columns), inferred_arcs=options.directed and not picked)
    if edges.blanks:
        notes.append(f"{counted(edges.blanks, 'blank end')} gave no edge")
    draft.notes[:0] = notes

    others = [column for column in body.columns if column not in ends]
    draft.directed = declares_directions(table, arrows)
    if options.directed:
        mark_directions(draft, table, arrows[header.data_start :], others, edges.rows)
    weight = _weight_column(body, pairs, picked, others, options)
    if weight is not None and options.drop_zeros:
        table.require_readable([weight.place])
    _mark_zeros(draft, table, body, edges, weight)
    note_comments(table, draft)
    return draft


def _wanted_columns(table: Table, options: ReadOptions) -> list[list[str]]:
    """In Python, ["a,b", "c,d"] means two pairs, unless the header has two columns of those names."""
    given = options.columns
    if len(options.chosen_columns) > 1 and given is not None:
        names = list(map(str, given))
        if any(set(names) <= set(row.cells) for row in table.rows(0, MOST_TITLE_ROWS + 1)):
            return [names]
    return options.chosen_columns


def _inferred_pair(table: Table, body: Body, options: ReadOptions, certain: bool) -> Pair:
    chooser = EndChooser(body.columns, body.lines[0])
    if certain:
        return chooser.default()
    named = named_pairs([column.name or "" for column in body.columns])
    line = body.lines[0]
    split_at_spaces = table.separator == SPACE
    # With --bipartite, two columns are the two sides, even if they match one to one as labels do.
    are_two_sides = options.bipartite and len(body.columns) == 2 and not body.columns[0].is_unnamed_index
    try:
        pair = chooser.default() if are_two_sides else chooser.choose()
    except Question as question:
        # If names were split, that is the cause, and no choice of columns would help.
        doubts.require_whole_names(body.columns, chooser.default(), line, split_at_spaces=False)
        if not split_at_spaces or body.columns[0].kind != "word":
            raise
        advice = f"{NAME_THE_ENDS}; or quote the names, if they hold spaces"
        raise Question(line, question.cause, question.choices, advice) from None
    doubts.require_no_total(pair, body.lines)
    if pair.places not in named:
        doubts.require_whole_names(body.columns, pair, line, split_at_spaces=split_at_spaces)
        if not options.bipartite:
            doubts.require_one_kind_of_id(pair, line)
    return pair


def _cells_of_ends(pair: Pair, notes: list[str]) -> tuple[Sequence[str], Sequence[str]]:
    """Return the cells of both columns. pandas writes 2.0 for 2 in a column with a gap, which is undone."""
    sources = pair.source.all_cells
    targets = pair.target.all_cells
    if pair.source.became_floats == pair.target.became_floats or {end.kind for end in pair.ends} != {"whole"}:
        return sources, targets
    note = "took the .0 off one column's numbers, since the other has none"
    if note not in notes:
        notes.append(note)
    return (
        [cell.strip().removesuffix(".0") for cell in sources],
        [cell.strip().removesuffix(".0") for cell in targets],
    )


def _notes_on_choice(pairs: Sequence[Pair], width: int, *, inferred_arcs: bool) -> list[str]:
    notes = []
    for pair in pairs:
        u, v = pair.places
        if width > 2:
            called = f" ({pair.source}, {pair.target})" if pair.source.name and pair.target.name else ""
            notes.append(f"used columns {u + 1} and {v + 1} of {width}{called}")
        if inferred_arcs and u > v:
            notes.append(
                f"arcs go from {pair.source} to {pair.target} (--columns {v + 1},{u + 1} turns them)"
            )
    return notes


def _weight_column(
    body: Body,
    pairs: Sequence[Pair],
    picked: Sequence[Sequence[Column]],
    others: Sequence[Column],
    options: ReadOptions,
) -> Column | None:
    """Return the column that --columns names third, else one named like a weight, else one of numbers."""
    weights = list({column for columns in picked for column in columns[2:]})
    if len(weights) > 1:
        raise Fault(body.lines[0], "a row has one weight, but --columns names several")
    others = [column for column in others if not column.is_unnamed_index]
    named = [column for column in others if names_a_weight(column.name or "")]
    weights = weights or [column for column in named if "weight" in (column.name or "").lower()] or named
    if not weights:
        numbers = [
            column for column in others if column.place > min(pairs[0].places) and column.kind != "word"
        ]
        weights = numbers[:1] if body.columns[0].name is None else numbers
    if len(weights) > 1 and options.drop_zeros:
        choices = [
            Choice(str(weight), columns=[f"{pair},{weight.place + 1}" for pair in pairs])
            for weight in weights
        ]
        raise Question(body.lines[0], "it is not clear which column is the weight", choices)
    return weights[0] if len(weights) == 1 else None


def _mark_zeros(draft: Draft, table: Table, body: Body, edges: Edges, weight: Column | None) -> None:
    """Mark the edges that weigh zero, by their column of weights or by networkx's attributes."""
    weights = weight.all_cells if weight else ()
    zeros = {cell for cell in set(weights) if is_zero(cell.strip())}
    if zeros or table.zero_lines:
        for edge, row in enumerate(edges.rows):
            if body.lines[row] in table.zero_lines or (zeros and weights[row] in zeros):
                draft.mark_zero(edge)
