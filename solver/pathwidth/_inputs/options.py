"""The options that settle how a file is read."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from pathwidth._errors import InputError
from pathwidth._inputs.extensions import EXTENSIONS, format_named

SPACE = " "
"""As a separator: any run of white space."""
SEPARATOR_NAMES = {"\t": "tab", SPACE: "space", "\n": "newline"}

ColumnNames: TypeAlias = Sequence[str | int] | str
"""Names of columns, or their numbers from 1. A string holds them as one line of CSV."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ReadOptions:
    """The options of `read_graph` and the command line. None leaves the choice to the reader."""

    format: str | None = None
    header: bool | None = None
    encoding: str | None = None
    columns: ColumnNames | Sequence[ColumnNames] | None = None
    separator: str | None = None
    list_separator: str | None = None
    missing: Sequence[str] | str | None = None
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
        if len(self.list_character or "") > 1:
            raise InputError(
                "the list separator must be one character, 'tab', 'space' or 'newline', "
                f"not {self.list_separator!r}"
            )
        for names in self.chosen_columns:
            if len(names) not in (2, 3) or "" in names:
                raise InputError(
                    "the columns must be two names or numbers, or three with the weight, "
                    f"not {','.join(names)!r}"
                )

    @property
    def separating_character(self) -> str | None:
        return _character(self.separator)

    @property
    def list_character(self) -> str | None:
        """The character between the names of a list in a cell. It is empty if no cell is a list."""
        return _character(self.list_separator)

    @property
    def missing_words(self) -> list[str]:
        return [word for word in split_words(self.missing or ()) if word]

    @property
    def chosen_columns(self) -> list[list[str]]:
        """For each pair of columns that gives edges, their names or numbers, and perhaps the weight's."""
        columns = self.columns
        if columns is None:
            return []
        if isinstance(columns, str):
            return [split_words(columns)]
        groups = [names for names in columns if not isinstance(names, int)]
        # Columns whose own names all have a comma must be given as [(name, name)], or by number.
        if groups and len(groups) == len(columns) and all(map(_is_group, groups)):
            return [split_words(names) for names in groups]
        return [split_words(columns)]


def _is_group(names: object) -> bool:
    return isinstance(names, list | tuple) or (isinstance(names, str) and "," in names)


def _character(spelling: str | None) -> str | None:
    """Replace a name such as "tab" by its character."""
    spelled = {name: mark for mark, name in SEPARATOR_NAMES.items()} | {"\\t": "\t"}
    return None if spelling is None else spelled.get(spelling.lower(), spelling)


def split_words(given: Sequence[object] | str) -> list[str]:
    """Read the value of an option that lists names. A string holds them as one line of CSV."""
    if isinstance(given, str):
        import csv

        given = next(csv.reader([" ".join(given.splitlines())]), [])
    return [str(word).strip() for word in given]


def joined_words(words: Iterable[str]) -> str:
    """Write names as the value of an option, so that `split_words` reads them back."""
    import csv
    import io

    line = io.StringIO()
    csv.writer(line, lineterminator="").writerow(words)
    return line.getvalue()
