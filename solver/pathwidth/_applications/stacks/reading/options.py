"""The options that settle how an order book is read."""

from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from pathwidth._errors import InputError
from pathwidth._inputs.options import ColumnNames, ReadOptions, split_words

Rows: TypeAlias = Literal["customers", "patterns"]


@dataclass(frozen=True, slots=True, kw_only=True)
class BookOptions(ReadOptions):
    """The options of a table, where `columns` are those of order lines, and the options of a matrix."""

    rows: Rows | None = None
    matrix: bool = False
    """The table is a matrix, even if it looks like order lines."""
    totals: ColumnNames | None = None
    """The names of all totals. None leaves it to the reader to find them."""
    instance: int | None = None

    def __post_init__(self) -> None:
        if self.rows not in (None, *get_args(Rows)):
            raise InputError(f"the rows must be 'customers' or 'patterns', not {self.rows!r}")
        if self.columns is not None:
            if self.matrix:
                raise InputError("columns are picked only in order lines, and not in a matrix")
            if len(self.line_columns) not in (2, 3) or "" in self.line_columns:
                raise InputError(f"the columns must be CUSTOMER,PATTERN[,QUANTITY], not {self.columns!r}")
        ReadOptions.__post_init__(self)

    @property
    def line_columns(self) -> list[str]:
        return split_words(self.columns or ())

    @property
    def total_names(self) -> set[str] | None:
        return None if self.totals is None else set(split_words(self.totals)) - {""}
