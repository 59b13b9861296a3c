"""The options that settle how a file is read."""

from collections.abc import Sequence
from dataclasses import dataclass

from pathwidth._errors import InputError
from pathwidth._inputs.extensions import EXTENSIONS, format_named

SPACE = " "
"""As a separator: any run of white space."""
SEPARATOR_NAMES = {"\t": "tab", SPACE: "space"}


@dataclass(frozen=True, slots=True, kw_only=True)
class ReadOptions:
    """The options of `read_graph` and the command line. None leaves the choice to the reader."""

    format: str | None = None
    header: bool | None = None
    encoding: str | None = None
    columns: Sequence[str | int] | str | None = None
    separator: str | None = None
    bipartite: bool = False
    drop_zeros: bool = False
    directed: bool = False
    sheet: str | int | None = None

    def __post_init__(self) -> None:
        if self.format is not None and format_named(self.format) is None:
            raise InputError(f"unknown format {self.format!r}: choose from {', '.join(EXTENSIONS)}")
        separator = self.separating_character
        if separator is not None and (len(separator) != 1 or separator in '"\r\n'):
            raise InputError(f"the separator must be one character, 'tab' or 'space', not {self.separator!r}")
        if self.columns is not None and (len(self.chosen_columns) not in (2, 3) or "" in self.chosen_columns):
            raise InputError(
                f"the columns must be two names or numbers, or three with the weight, not {self.columns!r}"
            )

    @property
    def separating_character(self) -> str | None:
        """The separator, with names such as "tab" replaced by their character."""
        spelled = {name: mark for mark, name in SEPARATOR_NAMES.items()} | {"\\t": "\t"}
        return None if self.separator is None else spelled.get(self.separator.lower(), self.separator)

    @property
    def chosen_columns(self) -> list[str]:
        """The names or numbers in `columns`, which may be given as one line of CSV."""
        if isinstance(self.columns, str):
            import csv

            return [name.strip() for name in next(csv.reader([" ".join(self.columns.splitlines())]), [])]
        return [str(column).strip() for column in self.columns or ()]
