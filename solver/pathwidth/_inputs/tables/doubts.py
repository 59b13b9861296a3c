"""Questions about the cells of the chosen columns: where a cell may be something other than one name."""

import re
from collections.abc import Sequence, Set
from itertools import chain, islice

from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.options import SEPARATOR_NAMES
from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables.columns import SAMPLE_ROWS, WORDS_FOR_NOTHING, Column
from pathwidth._inputs.tables.lists import list_separator
from pathwidth._inputs.tables.names import named_pairs, names_a_relative, names_a_total
from pathwidth._inputs.tables.pairs import Pair


def require_no_lists(pairs: Sequence[Pair], lines: Sequence[int]) -> None:
    for column, other in chain.from_iterable((pair.ends, pair.ends[::-1]) for pair in pairs):
        if separator := list_separator(column, other):
            row = next((row for row, cell in enumerate(column.cells) if separator in cell), 0)
            columns = list(map(str, pairs))
            raise Question(
                lines[row],
                f"{quote(column.cells[row])} may be a list of vertices, or one name",
                [
                    Choice(
                        "lists", columns=columns, list_separator=SEPARATOR_NAMES.get(separator, separator)
                    ),
                    Choice("each cell is one name", columns=columns, list_separator=""),
                ],
            )


def require_no_word_for_nothing(pairs: Sequence[Pair], lines: Sequence[int], names: Sequence[str]) -> None:
    """Ask about NULL, -1 and the like among the `names` of the vertices, unless they are clearly names."""
    ends = list(dict.fromkeys(chain.from_iterable(pair.ends for pair in pairs)))
    found = sorted((WORDS_FOR_NOTHING | {"0", "-1"}).intersection(names))
    words = [word for word in found if _may_stand_for_nothing(word, pairs, ends)]
    if words:
        rows = zip(lines, zip(*(end.all_cells for end in ends), strict=True), strict=True)
        raise Question(
            next((line for line, cells in rows if words[0] in map(str.strip, cells)), lines[0]),
            f"{' and '.join(map(quote, words))} may stand for no vertex",
            [Choice("no vertex", missing=",".join(words)), Choice("every word is a name", missing="")],
        )


def _may_stand_for_nothing(word: str, pairs: Sequence[Pair], ends: Sequence[Column]) -> bool:
    names = set(chain.from_iterable(islice(end.cells, SAMPLE_ROWS) for end in ends)) - {word, ""}
    if is_number(word):
        # It can only be the parent of a root, in a table that has a row for each vertex.
        key = next((end for end in ends if end.is_key and not end.holds(word)), None)
        if key is None or any(name.startswith("-") for name in names):
            return False
        return word == "-1" or len(pairs) > 1 or not _may_be_tree_from_zero(key, pairs[0], names)
    alike = [name for name in names if _spelling(name) == _spelling(word)]
    if word == "NULL" or 2 * len(alike) <= len(names):
        return True
    # NA among codes of two capitals is Namibia, and "none" among words is a word if it stands at both ends.
    at_both_ends = any(pair.source.holds(word) and pair.target.holds(word) for pair in pairs)
    return not at_both_ends and any(len(name) != len(word) for name in alike)


def _may_be_tree_from_zero(key: Column, pair: Pair, names: Set[str]) -> bool:
    """Whether 0 may be the root of a tree that is listed by its edges, and not a mark for "no parent"."""
    titles = [end.name or "" for end in pair.ends]
    names_ends = bool(named_pairs(titles))
    if key.name is None or (names_ends and not any(map(names_a_relative, titles))):
        return True
    is_table_of_ids = key.name.lower().endswith("id") or abs(pair.source.place - pair.target.place) > 1
    return "1" in names and (names_ends or not is_table_of_ids)


def _spelling(name: str) -> str:
    """Reduce a name to its shape: "Ann Lee" gives "Aa Aa", and all names of symbols alone are alike."""
    if not any(map(str.isalnum, name)):
        return "-"
    return re.sub("[a-z]++", "a", re.sub("[A-Z]++", "A", name))


def require_meaningful_blanks(pair: Pair, lines: Sequence[int], *, has_lone_cell: bool) -> None:
    """Ask where a blank end may be something other than a vertex without that neighbour."""
    left, right = sorted(pair.ends, key=lambda end: end.place)
    blanks = [
        row
        for row, ends in enumerate(zip(left.all_cells, right.all_cells, strict=True))
        if not all(map(str.strip, ends))
    ]
    if not blanks:
        return
    row = blanks[0]
    name = left.all_cells[row].strip() or right.all_cells[row].strip()
    filled = list(filter(None, left.cells))
    if row > 0 and not right.has_gaps and len(set(filled)) == len(filled) and len(blanks) > 1:
        cause = f"a blank under {left} may stand for the name above it, and must then be filled in"
    elif name and row + len(blanks) == len(lines) and _stands_once(name, pair.ends):
        cause = f"{quote(name)} may be a vertex without edges, or a total or remark that must be deleted"
    elif has_lone_cell:
        cause = "an edge needs two vertices, but a row has only one cell and may be cut off"
    else:
        return
    raise Question(lines[row], cause, [Choice("a blank end gives no edge", columns=str(pair))])


def require_no_total(pair: Pair, lines: Sequence[int]) -> None:
    """Ask about a last row such as "Total, 4", which a spreadsheet may leave undeclared."""
    label, amount = (end.all_cells[-1].strip() for end in sorted(pair.ends, key=lambda end: end.place))
    if (
        names_a_total(label)
        and is_number(amount)
        and all(_stands_once(cell, pair.ends) for cell in (label, amount))
    ):
        cause = f"{quote(label)} may start a row of totals, which must be deleted"
        raise Question(lines[-1], cause, [Choice("it is a vertex", columns=str(pair))])


def _stands_once(name: str, columns: Sequence[Column]) -> bool:
    return sum(cell.strip() == name for column in columns for cell in column.all_cells) == 1


def require_one_kind_of_id(pair: Pair, line: int) -> None:
    """Columns such as user_id and film_id both count from 1. A loop suggests that they number two things."""
    names = {(end.name or "").lower() for end in pair.ends}
    are_ids = len(names) == 2 and all(name.endswith("id") for name in names)
    if are_ids and pair.source.kind == "whole" and pair.has_loop:
        choices = [Choice("they do", bipartite=True), Choice("they do not", columns=str(pair))]
        raise Question(line, f"{pair.source} and {pair.target} may number different things", choices)


def require_whole_names(columns: Sequence[Column], pair: Pair, line: int, *, split_at_spaces: bool) -> None:
    """Refuse columns that look like the pieces of split names, or like DIMACS without its header."""
    source = pair.source.cells[0]
    target = pair.target.cells[0]
    if any(cell.count(a) != cell.count(b) for cell in (source, target) for a, b in ("()", "[]", "{}")):
        raise Fault(
            line, f"a name seems to be split at {quote(source)}: quote the names, or put tabs between them"
        )
    is_lettered = len(columns) > 2 and columns[0].values in ({"e"}, {"a"}, {"E"})
    if is_lettered and all(is_number(column.cells[0]) for column in columns[1:3]):
        cause = f"every row starts with {columns[0]}, as in a DIMACS file that lacks its 'p' line"
        raise Question(line, cause, [Choice(columns="2,3")])
    wordy = len(columns) > 3 and all(column.kind == "word" for column in columns[:4])
    if split_at_spaces and wordy and not pair.shared and pair.source.name is None:
        cause = "names seem to be split at their spaces; if so, quote the names"
        raise Question(line, cause, [Choice("they are not", columns=str(pair))])
