"""Recognise tables that may not be edge lists: matrices, lists of neighbours, two long rows and the like.

Most of them could be read as an edge list, which would silently give the wrong graph. So they are refused,
and the message names the format that each may have.
"""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from pathwidth._inputs.numbers import is_number, is_zero
from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables.adjacency import could_be_entry, shares_names
from pathwidth._inputs.tables.cells import Row, Table
from pathwidth._inputs.tables.ends import NAME_THE_ENDS

# A larger table is judged by its first rows, where that is enough.
_SAMPLE_ROWS = 2000
# A table of numbers with this share of zeros and blanks is more like a matrix than like edges.
_SPARSE = 0.3
_MOST_COUNT_DIGITS = 11


class _Shape(NamedTuple):
    description: str
    format: str | None = None
    """None if no format reads it. The description then says what to do."""


_MATRIX = _Shape("an adjacency matrix", "adjacency")
_METIS = _Shape("a METIS file", "metis")
_LISTS = _Shape("lists of neighbours, each after its vertex", "adjlist")


def require_edge_shape(table: Table, *, directed: bool) -> None:
    top = list(table.rows(0, _SAMPLE_ROWS))
    others = list(_other_shapes(table, top))
    if not others and _holds_a_matrix(table):
        others = [_Shape("an adjacency matrix among other columns: put the names first, and delete the rest")]
    if not others and directed:
        others = list(_directed_shapes(table, top))
    if others:
        choices = [Choice(format=shape.format) for shape in others if shape.format]
        if _MATRIX in others:
            choices.insert(
                1, Choice("rows and columns are different things", format="adjacency", bipartite=True)
            )
        raise Question(
            top[0].line,
            f"this could be {'; or '.join(shape.description for shape in others)}; or edges",
            [*choices, Choice("edges in the first two columns", format="edgelist")],
            NAME_THE_ENDS,
        )


def is_labelled_matrix(table: Table) -> bool:
    """Whether the same names run along the top and down the side, which leaves no doubt of a matrix."""
    names = table.row(0).cells
    side = [cells[0].strip() for cells in table.cells[1 : len(names) + 2]]
    order = len(table) - 1
    if order < 3 or len(set(side)) != order or max(map(len, table.cells)) <= order:
        return False
    if set(side) == set(names):
        return len(names) == order
    if len(names) != order + 1 or set(side) != set(names[1:]):
        return False
    # A corner that comes again is a vertex, as in the lists of neighbours of a clique.
    corner = names[0]
    return not (corner and any(corner in row.cells for row in table.rows(1)))


def looks_like_matrix(table: Table) -> bool:
    """Whether the cells, apart from the first row and column, are binary, square or mostly zero."""
    rows = [[cell.strip() for cell in cells] for cells in table.cells[:_SAMPLE_ROWS]]
    width = max(len(row.cells) for row in table.rows(0, _SAMPLE_ROWS))
    entries = [cell for cells in rows[1:] for cell in cells[1:width]]
    if width < 3 or not entries or not all(map(could_be_entry, set(entries))):
        return False
    if len(rows) > 2 and set(filter(is_number, entries)) <= {"0", "1", "0.0", "1.0"}:
        return True
    if width == 3:
        square = [cells[:3] for cells in rows]
        return len(rows) == 3 and square == list(map(list, zip(*square, strict=False)))
    if 0 <= len(table) - width <= 1:
        return True
    # In an edge list two columns are ends, and few of their cells are zero.
    columns = [[cells[i] if i < len(cells) else "" for cells in rows[1:]] for i in range(width)]
    if sum(not _is_sparse(cells) for cells in columns) < 2:
        return True
    return not rows[0][0] and _is_sparse(entries)


def _is_sparse(cells: list[str]) -> bool:
    blanks = sum(is_zero(cell) or not is_number(cell) for cell in cells)
    return blanks >= _SPARSE * len(cells)


def _other_shapes(table: Table, top: list[Row]) -> Iterator[_Shape]:
    """Yield each other layout that the table could have. `top` are its first rows."""
    width = len(top[-1].cells)
    if shares_names(table):
        yield _Shape("an adjacency matrix whose rows and columns have names in common", "adjacency")
    elif looks_like_matrix(table):
        yield _MATRIX
    if len(table) == 1 and (width > 3 or (width > 1 and all("-" in cell[1:] for cell in top[0].cells))):
        yield _Shape("many edges on one line: save one edge a line")
    if _is_two_rows(top):
        yield _Shape("a row of sources above a row of targets", "edge-index")
    if _is_metis(table, top[0]):
        yield _METIS
    elif _is_neighbour_lists(table, top):
        yield _LISTS
    elif width > 2 and (_is_symmetric(_by_number(top, 0)) or _is_symmetric(_by_number(top, 1))):
        yield _Shape("lists of neighbours, one line a vertex: put the vertex first, and save it as .adjlist")
    if _is_tgf(table):
        yield _Shape("vertices above a # and edges below it", "tgf")
    if _is_lgl(table, top):
        yield _Shape("neighbours under a line '# vertex'", "lgl")


def _directed_shapes(table: Table, top: list[Row]) -> Iterator[_Shape]:
    """Yield further layouts for a digraph, whose matrix or lists of neighbours need not be symmetric."""
    first = top[0].cells
    if len(first) != 3 or len(top) < 3:
        return
    if first[2] == "0" and first[0].isdecimal() and first[1] == str(sum(len(r.cells) for r in table.rows(1))):
        yield _METIS
    if any(len(row.cells) != 3 for row in top):
        return
    numbers = len(top) == 3 and all(is_number(cell) for row in top for cell in row.cells)
    if numbers and all(is_zero(row.cells[i]) for i, row in enumerate(top)):
        yield _MATRIX
    if len({row.cells[0] for row in top}) == len(top) and _lists_only_its_vertices(table):
        yield _LISTS


def _holds_a_matrix(table: Table) -> bool:
    """Whether some column names each row by a word, and the same words head columns of entries."""
    if not 3 < len(table) <= len(table.cells[0]):
        return False
    names, *body = ([cell.strip() for cell in cells] for cells in table.cells)
    columns = list(zip(*body, strict=False))
    of_entries = {
        name for name, cells in zip(names, columns, strict=False) if all(map(could_be_entry, cells))
    }
    return any(
        len(of_entries.intersection(cells)) == len(body) and not all(map(could_be_entry, cells))
        for cells in columns
    )


def _is_two_rows(top: list[Row]) -> bool:
    """Whether there are two long rows of one kind. pandas may have numbered the columns and the rows."""
    numbers = [cell for cell in top[0].cells if cell]
    if len(top) != 2 and (len(top) != 3 or numbers != list(map(str, range(len(numbers))))):
        return False
    index_columns = 0 if top[0].cells[0] else 1
    cells = [cell for row in top[-2:] for cell in row.cells[index_columns:]]
    return len(top[-1].cells) > 3 and len(set(map(is_number, cells))) == 1


def _is_metis(table: Table, first: Row) -> bool:
    if not 2 <= len(first.cells) <= 4 or not all(
        cell.isdecimal() and len(cell) <= _MOST_COUNT_DIGITS for cell in first.cells
    ):
        return False
    order, size = map(int, first.cells[:2])
    if order != len(table) - 1 or order < 3:
        return False
    cells = sum(len(row.cells) for row in table.rows(1))
    # Each edge is listed twice. Weights add a number to each listing, to each vertex, or to both.
    if len(first.cells) > 2 and cells in (4 * size, 2 * size + order, 4 * size + order):
        return True
    return cells == 2 * size and _is_symmetric(_by_number(table.rows(1), 1))


def _by_number(rows: Iterable[Row], first: int) -> dict[str, list[str]]:
    return {str(number): row.cells for number, row in enumerate(rows, first)}


def _is_neighbour_lists(table: Table, top: list[Row]) -> bool:
    if all(row.cells[0].endswith(":") for row in top):
        return True
    if len(top[-1].cells) < 3 or len({row.cells[0] for row in top}) < len(top) or len(top) < 3:
        return False
    if len(top[-1].cells) == 3:
        return _is_symmetric({row.cells[0]: row.cells[1:] for row in table.rows()})
    return _lists_only_its_vertices(table)


def _lists_only_its_vertices(table: Table) -> bool:
    """Whether each row lists distinct other vertices, all of which start a row of their own."""
    vertices = {cells[0].strip() for cells in table.cells}
    return all(len(set(cells)) == len(cells) and vertices.issuperset(cells) for _, cells in table.rows())


def _is_symmetric(lists: dict[str, list[str]]) -> bool:
    arcs = {(v, u) for v, around in lists.items() for u in around}
    return all(u != v and (u, v) in arcs for v, u in arcs)


def _is_tgf(table: Table) -> bool:
    """Whether one line "#" parts distinct ids above it from edges between those ids below it."""
    marks = [
        line for line, content in table.comments if content == "#" and table.lines[0] < line < table.lines[-1]
    ]
    if len(marks) != 1:
        return False
    ids = [row.cells[0] for row in table.rows() if row.line < marks[0]]
    ends = chain.from_iterable(row.cells[:2] for row in table.rows(len(ids)))
    return len(set(ids)) == len(ids) and set(ids).issuperset(ends)


def _is_lgl(table: Table, top: list[Row]) -> bool:
    """Whether all comments are "# vertex", from the top on, among rows "neighbour [weight]"."""
    heads = [content.split() for _, content in table.comments]
    if len(heads) < 2 or table.comments[0][0] > top[0].line or table.comments[-1][0] < top[0].line:
        return False
    if any(len(words) != 2 or words[0] != "#" for words in heads) or any(len(row.cells) > 2 for row in top):
        return False
    weighted = all(is_number(cell) for row in top for cell in row.cells[1:])
    return weighted and (not is_number(top[0].cells[0]) or all(is_number(words[1]) for words in heads))
