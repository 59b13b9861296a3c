"""The reader of plain edge lists behind `--graph`: two columns of names.

It works out the separator, and whether the first row looks like a header. docs/checker.md states the rules.
"""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from .doubts import Doubts, Row
from .errors import OtherFormat
from .headers import names_tail_and_head
from .limits import Budget
from .same_graph import EdgeList, FirstRow, GivenGraph

# In order of preference. None stands for any run of white space.
_SEPARATORS = ("\t", ";", ",", None)


class _TooWide(Exception):
    """A row has more than two cells."""


def read_edge_list(lines: list[str], budget: Budget) -> GivenGraph:
    """Read an edge list. A row with one name, or with the same name twice, is a vertex without edges."""
    rows = _split_by_best_separator(lines, budget)
    doubt = Doubts(lines, rows).about
    first_row = _possible_header(rows)
    if first_row:
        rows = rows[1:]

    index: dict[str, int] = {}  # vertices are numbered as they appear
    pairs = []
    for _, cells in rows:
        if len(cells) == 2:
            u = index.setdefault(cells[0], len(index))
            v = index.setdefault(cells[1], len(index))
            pairs.append((u, v))

    vertices_in_pairs = len(index)
    for line, cells in rows:
        if len(cells) == 1:
            v = index.setdefault(cells[0], len(index))
            if v < vertices_in_pairs:
                raise OtherFormat(f"line {line} has one name, but that vertex has edges: is the row cut off?")
    return GivenGraph(list(index), pairs, directed=None, edge_list=EdgeList(first_row, doubt))


def _possible_header(rows: list[Row]) -> FirstRow | None:
    """The first row, if it has two different names that are in no other row, as a header would."""
    line, cells = rows[0]
    others = {cell for _, other in rows[1:] for cell in other}
    if len(set(cells)) != 2 or not others or not others.isdisjoint(cells):
        return None
    left, right = (re.sub(r"[\W_]", "", cell.lower()) for cell in cells)
    backwards = names_tail_and_head(right, left)
    words_above_numbers = left[:1].isalpha() and right[:1].isalpha() and all(map(str.isdigit, others))
    heading = backwards or names_tail_and_head(left, right) or cells[0].startswith("#") or words_above_numbers
    return FirstRow(line, (cells[0], cells[1]), heading, backwards)


def _split_by_best_separator(lines: list[str], budget: Budget) -> list[Row]:
    """The rows under the first separator that leaves none with three cells, and the fewest with one."""
    best: list[Row] = []
    most_pairs = 0
    too_wide = None  # the first error of this kind
    for separator in _SEPARATORS:
        if separator and not any(separator in line for line in lines):
            continue
        budget.charge("edge list", len(lines), sum('"' in line for line in lines))
        try:
            rows = list(_rows(lines, separator))
        except _TooWide as error:
            too_wide = too_wide or str(error)
            continue
        except csv.Error:
            continue
        pairs = sum(len(cells) == 2 for _, cells in rows)
        only_pairs = pairs == len(rows)
        # If another separator gave too many columns, rows of one name are likely such rows, wrongly split.
        if pairs > most_pairs and (only_pairs or not too_wide):
            best = rows
            most_pairs = pairs
        if only_pairs:
            break
    if not best:
        expected = "expected PACE, one line of graph6 or digraph6, or an edge list of two columns"
        raise OtherFormat(f"{expected}, but {too_wide}" if too_wide else expected)
    return best


def _rows(lines: list[str], separator: str | None) -> Iterator[Row]:
    """Split the lines into cells, and leave out comments and empty cells."""
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        text = line.strip()
        starts_with_hash = text.startswith("#")
        if starts_with_hash and text[1:2] in ("", "#", " ", "\t"):
            continue
        if number == 1 and re.fullmatch("sep=.", line):  # Excel's way to name the separator
            continue

        if '"' in text:
            rest = (following for _, following in numbered)  # a quoted name may go on over these lines
            cells = _quoted_cells(line if separator else text.replace("\t", " "), rest, separator or " ")
            one_line = not any("\n" in cell for cell in cells)
        else:
            cells = line.split(separator)
            one_line = True
        cells = [cell.strip() for cell in cells]

        if separator is None and one_line and len(cells) > 2 and cells[2].startswith("#"):
            del cells[2:]  # a comment after the edge
        while cells and not cells[-1]:
            cells.pop()
        if starts_with_hash and one_line and len(cells) != 2:
            continue  # a comment, whereas "#x,y" is an edge, as it is for the solver
        if len(cells) > 2:
            raise _TooWide(f"line {number} has {len(cells)}")
        if cells:
            yield number, cells if cells[0] else cells[1:]


def _quoted_cells(line: str, rest: Iterable[str], separator: str) -> list[str]:
    lines = (f"{text}\n" for text in chain([line], rest))
    return next(csv.reader(lines, delimiter=separator, skipinitialspace=True))
