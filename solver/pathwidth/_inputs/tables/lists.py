"""Cells that list several names: how to split them, and how to tell them from names with punctuation."""

from collections.abc import Set
from itertools import chain

from pathwidth._inputs.options import SPACE
from pathwidth._inputs.tables.columns import Column

_SEPARATORS = (";", "|", ",", "/", "+", "\n", SPACE)
# Names hardly ever hold these.
_SURE_SEPARATORS = (";", "|")
_BRACKETS = ("[]", "{}")
_QUOTES = ("''", '""')
_SAMPLE_ROWS = 2000
# A character that more than this share of the other column's cells hold is a part of names, as in src/a.
_USUAL_IN_NAMES = 0.1


def split_list(cell: str, separator: str) -> list[str]:
    """Split a cell into names. A list in brackets, as Python, JSON or SQL writes it, may quote them."""
    cell = cell.strip()
    bracketed = _is_enclosed(cell, _BRACKETS)
    pieces = (cell[1:-1] if bracketed else cell).split(None if separator == SPACE else separator)
    names = [piece.strip() for piece in pieces]
    if bracketed:
        names = [name[1:-1] if _is_enclosed(name, _QUOTES) else name for name in names]
    return [name for name in names if name]


def list_separator(column: Column, other: Column) -> str | None:
    """Return the character at which `column` seems to list vertices, if the other end is in `other`."""
    if column.kind == "whole":
        return None
    cells = {cell for cell in column.cells[:_SAMPLE_ROWS] if cell in column.values} - other.values
    others = other.cells[:_SAMPLE_ROWS]
    if (
        cells
        and all(_is_enclosed(cell, _BRACKETS) for cell in cells)
        and not _is_enclosed(others[0], _BRACKETS)
    ):
        return ","
    for separator in _SEPARATORS:
        lists = [split_list(cell, separator) for cell in cells if separator in cell]
        is_usual = lists and sum(separator in cell for cell in others) > _USUAL_IN_NAMES * len(others)
        if not is_usual and _list_vertices(lists, separator, column.values, other.values):
            return separator
    return None


def lists_names_of(column: Column, key: Column) -> bool:
    """Whether the column has lists, and they hold names from the key, and not just tags."""
    separator = list_separator(column, key)
    cells = column.cells[:_SAMPLE_ROWS]
    return separator is not None and any(
        key.values.intersection(split_list(cell, separator)) for cell in cells
    )


def _list_vertices(lists: list[list[str]], separator: str, *columns: Set[str]) -> bool:
    """Whether the pieces of cells are vertices. They are known as such if they also stand alone in a cell."""
    firsts = set(chain.from_iterable(names[:1] for names in lists))
    laters = set(chain.from_iterable(names[1:] for names in lists))
    pieces = firsts | laters
    known = {name for name in pieces if any(name in values for values in columns)}
    if separator == SPACE:
        return 2 * len(known) > len(pieces)
    if separator in _SURE_SEPARATORS:
        return bool(known or firsts & laters)
    # In "src/a" only the first piece is a name of its own, and in "Paris, France" only the last.
    return bool(known & firsts and known & laters)


def _is_enclosed(text: str, pairs: tuple[str, ...]) -> bool:
    return len(text) >= 2 and text[0] + text[-1] in pairs
