"""One column of a table: its name, its cells, and what kind of values they are."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import Literal

from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.tables.cells import EVIDENCE_ROWS
from pathwidth._inputs.tables.names import names_an_index

SAMPLE_ROWS = 20_000
"""What is costly to find out about a column is judged by this many rows."""
WORDS_FOR_NOTHING = frozenset(
    {"NULL", "null", "Null", "(null)", "\\N", "None", "none", "NONE", "nil", "NIL", "(blank)"}
    | {"NA", "N/A", "n/a", "N.A.", "n.a.", "#N/A", "<NA>", "NaN", "nan", "NaT"}
    | {"-", "--", "\N{EN DASH}", "\N{EM DASH}", "?", "."}
)
"""What databases, R, pandas and people write in place of a value."""
_MOST_SHOWN_CHARACTERS = 20
_MOST_SHOWN_NAMES = 20
_MOST_NUMBER_DIGITS = 9
_WHOLE = re.compile(r"[-+]?[0-9]{1,30}(?:\.0*)?")
_SERIAL = re.compile(r"([^0-9]*+)[0-9]++")


class Column:
    """`place` counts from 0, and `name` is None if there is no header.

    `missing` are the words that the user declared to stand for nothing.
    """

    def __init__(
        self, place: int, all_cells: Sequence[str], name: str | None = None, missing: Sequence[str] = ()
    ) -> None:
        self.place = place
        self.all_cells = all_cells
        """The cell of every row, with any spaces around it."""
        self.name = name
        self._missing = frozenset(missing)

    @cached_property
    def cells(self) -> list[str]:
        """The cells by which the column is judged: the first ones, stripped, and blank where missing."""
        cells = list(map(str.strip, self.all_cells[:EVIDENCE_ROWS]))
        return ["" if cell in self._missing else cell for cell in cells] if self._missing else cells

    @cached_property
    def _distinct(self) -> set[str]:
        return set(self.cells)

    @cached_property
    def values(self) -> set[str]:
        """The distinct cells, without blanks and words such as NULL."""
        return self._distinct - WORDS_FOR_NOTHING - {""} if self.has_gaps else self._distinct

    @cached_property
    def has_gaps(self) -> bool:
        return "" in self._distinct or not WORDS_FOR_NOTHING.isdisjoint(self._distinct)

    def holds(self, cell: str) -> bool:
        return cell in self._distinct

    @cached_property
    def kind(self) -> Literal["whole", "fraction", "word"]:
        sample = set(self.cells[:SAMPLE_ROWS]) - WORDS_FOR_NOTHING - {""}
        if all(map(_WHOLE.fullmatch, sample)):
            return "whole"
        return "fraction" if all(map(is_number, sample)) else "word"

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The range of a column of whole numbers. The sample spans all rows, since they may be sorted."""
        sample = (*self.cells[:: 1 + len(self.cells) // SAMPLE_ROWS], self.cells[-1])
        numbers = [float(cell) for cell in sample if _WHOLE.fullmatch(cell)]
        return min(numbers, default=0), max(numbers, default=0) + 1

    @property
    def became_floats(self) -> bool:
        """Whether every number is written as 2.0 for 2."""
        return bool(self.values) and all(cell.endswith(".0") for cell in self.values)

    @property
    def is_key(self) -> bool:
        """Whether each row has a value of its own."""
        return len(self._distinct) == len(self.cells) and "" not in self._distinct

    @property
    def is_constant(self) -> bool:
        return len(self.values) == 1

    @property
    def is_unnamed_index(self) -> bool:
        """Whether the header leaves the column without a name, as pandas and R do for their index."""
        return self.name is not None and self.name.lower() in ("", "unnamed: 0")

    @property
    def is_named_index(self) -> bool:
        return self.name is not None and names_an_index(self.name) and self.is_key

    @cached_property
    def may_be_index(self) -> bool:
        """Whether this is a key that is called an id, or has serial numbers such as 1, 2 or e1, e2."""
        if not self.is_key or len(self.cells) < 2:
            return False
        if self.is_named_index or (self.name or "").lower().endswith("id"):
            return True
        serials = map(_SERIAL.fullmatch, self.cells[:SAMPLE_ROWS])
        prefixes = {serial[1] if serial else None for serial in serials}
        return len(prefixes) == 1 and None not in prefixes

    def __str__(self) -> str:
        return repr((self.name or next(filter(None, self.cells), ""))[:_MOST_SHOWN_CHARACTERS])


def names_among(wanted: Sequence[str]) -> list[str]:
    """Return those words of --columns that are names of columns, and not their numbers."""
    # Columns are numbered from 1, so with a 0 among them the numbers are names, as pandas writes them.
    return [name for name in wanted if not name.isdecimal() or "0" in wanted]


def pick_columns(wanted: Sequence[str], columns: Sequence[Column], line: int | None) -> list[Column]:
    """Return the columns that the words of one --columns mean."""
    names = names_among(wanted)
    picked = [_column_called(name, columns, line, by_name=name in names) for name in wanted]
    if len(set(picked)) < len(picked):
        raise Fault(line, "--columns names one column twice")
    return picked


def _column_called(name: str, columns: Sequence[Column], line: int | None, *, by_name: bool) -> Column:
    if not by_name and len(name) <= _MOST_NUMBER_DIGITS and 1 <= int(name) <= len(columns):
        return columns[int(name) - 1]
    found = [column for column in columns if column.name == name]
    if not found:
        found = [column for column in columns if (column.name or "").lower() == name.lower()]
    if len(found) == 1:
        return found[0]
    choices = f"1 to {len(columns)}"
    if names := [quote(column.name) for column in columns[:_MOST_SHOWN_NAMES] if column.name]:
        choices += f", or {', '.join(names)}"
    fault = "several columns are called" if found else "there is no column"
    raise Fault(line, f"{fault} {quote(name)}; --columns takes {choices}")
