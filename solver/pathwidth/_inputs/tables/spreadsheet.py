"""Read the cells of an Excel workbook (.xlsx) with openpyxl.

openpyxl's public row iterator trusts the sheet's declared size, drops rows that are out of order, and shows a
formula without a value as an empty cell. So the rows come from the private parser that the iterator wraps.

Damage is raised as a ValueError here, and `sheet_rows` reports it like the errors of zipfile and openpyxl.
"""

import datetime
import io
import re
import warnings
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Any

from pathwidth._inputs.faults import (
    FREE_BYTES,
    MOST_BYTES,
    MOST_COMPRESSION,
    Fault,
    quote,
    require_within,
)
from pathwidth._inputs.tables.workbook_archive import SAVE_AGAIN, checked_archive
from pathwidth._words import counted

_Rows = list[tuple[int, list[str]]]  # the number of each row, and the text of its cells
_Unreadable = dict[tuple[int, int], str]  # the cause, by row number and column from 0
_CELL_BYTES = 8  # what an empty cell costs in memory, though the file does not hold it
_EXACT_BELOW = 10**15  # Excel keeps 15 digits
_MOST_SHOWN = 10  # names of sheets in a message
_CALCULATE_ON_LOAD = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
# Excel writes a character that XML cannot hold by its UTF-16 code, such as _x000D_ for a carriage return.
_ESCAPES = re.compile(r"(?:_x[0-9A-Fa-f]{4}_)++")


def sheet_rows(data: bytes, sheet: str | None) -> tuple[_Rows, list[str], _Unreadable]:
    """Return a sheet's non-empty rows, numbered and padded to one length, notes, and unreadable cells.

    A cell is unreadable if it holds an error or a formula without a value. Its text is never blank.
    """
    # The most bytes to which this file may expand.
    allowance = min(MOST_BYTES, FREE_BYTES + MOST_COMPRESSION * len(data))
    try:
        with warnings.catch_warnings(action="ignore"):
            workbook = _Workbook(checked_archive(data, allowance))
            name = workbook.choose(sheet)
            rows, notes, unreadable = workbook.table(name, allowance // _CELL_BYTES)
    except (Fault, ImportError):
        raise
    except Exception as error:  # zipfile and openpyxl report damage by a dozen kinds of exception
        cause = quote(str(error) or type(error).__name__, 80)
        raise Fault(None, f"the workbook is damaged or cut off ({cause}); {SAVE_AGAIN} again") from None
    if len(workbook.part_of_sheet) > 1:
        notes.insert(0, f"read the sheet {quote(name)}")
    return rows, notes, unreadable


class _Workbook:
    """An open workbook, of which everything but the sheets has been read."""

    def __init__(self, data: bytes) -> None:
        from openpyxl.reader.excel import ExcelReader
        from openpyxl.styles.stylesheet import apply_stylesheet

        self._reader: Any = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        reader = self._reader
        reader.read_manifest()
        self._strings = self._shared_strings()
        reader.read_workbook()
        apply_stylesheet(reader.archive, reader.wb)  # the styles tell dates from numbers
        sheets = list(reader.parser.find_sheets())
        # Charts stay in the list, so that sheets are numbered as their tabs are.
        self.part_of_sheet: dict[str, str] = {sheet.name: relation.target for sheet, relation in sheets}
        parts = set(self.part_of_sheet.values())
        if not parts or len(parts) != len(reader.parser.sheets):
            raise ValueError("sheets are missing or repeated")
        settings = reader.archive.read(reader.parser.workbook_part_name)
        self._calculates_on_load = _CALCULATE_ON_LOAD.search(settings) is not None

    def _shared_strings(self) -> list[str]:
        """Read the strings that cells refer to, with their escapes, which openpyxl's own reader damages."""
        from openpyxl.cell.text import Text
        from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS
        from openpyxl.xml.functions import iterparse

        strings: list[str] = []
        if part := self._reader.package.find(SHARED_STRINGS):
            for _, element in iterparse(self._reader.archive.open(part.PartName[1:])):
                if element.tag == f"{{{SHEET_MAIN_NS}}}si":
                    text: Any = Text.from_tree(element)
                    strings.append(text.content)
                    element.clear()
        return strings

    def choose(self, sheet: str | None) -> str:
        """Return the name of the sheet that --sheet means, or else of the only one with data."""
        names = list(self.part_of_sheet)
        if sheet is None:
            names = [name for name in names if self._holds_data(name)]
            if not names:
                raise Fault(None, "the workbook is empty")
            if len(names) > 1:
                raise Fault(None, f"several sheets hold data: {_listed(names)}; pick one with --sheet")
            return names[0]
        # Excel does not tell names apart by their case. A name wins over a number.
        numbered = {str(number): name for number, name in enumerate(names, 1)}
        lowered = {name.lower(): name for name in names}
        name = sheet if sheet in names else (numbered | lowered).get(sheet.lower())
        if name is None:
            raise Fault(
                None, f"there is no sheet {quote(sheet)}; --sheet takes {_listed(names)}, or a number"
            )
        return name

    def _holds_data(self, name: str) -> bool:
        cells = (cell for _, row in self._parser(name).parse() for cell in row)
        return any(cell["uncalculated"] or _text(cell["value"]).strip() for cell in cells)

    def _parser(self, name: str) -> Any:
        """Return openpyxl's parser for a sheet, extended to flag formulas that have no stored value."""
        from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

        calculates_on_load = self._calculates_on_load

        class Parser(WorkSheetParser):
            def parse_cell(self, element: Any) -> Any:
                cell: Any = super().parse_cell(element)
                value = element.findtext(VALUE_TAG)
                # In a cell of the kind "s", the value is an index into the workbook's shared strings.
                # In one of the kind "str", it is the text that a formula gave, which may be empty.
                kind = element.get("t")
                if kind == "s" and value and int(value) < 0:
                    raise ValueError("a string has a negative index")
                stored = value if kind == "str" else cell["value"]
                # XlsxWriter stores 0 for every formula, and asks Excel to calculate on loading.
                is_placeholder = value == "0" and calculates_on_load
                is_formula = element.find(FORMULA_TAG) is not None
                cell["uncalculated"] = is_formula and (stored is None or is_placeholder)
                return cell

        book = self._reader.wb
        return Parser(
            self._reader.archive.open(self.part_of_sheet[name]),
            self._strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            timedelta_formats=book._timedelta_formats,
        )

    def _totals(self, name: str) -> dict[int, list[range]]:
        """Return the columns of the total row that each table on a sheet declares, by the row's number."""
        from openpyxl.packaging.relationship import get_dependents
        from openpyxl.worksheet.cell_range import CellRange
        from openpyxl.xml.functions import fromstring

        archive = self._reader.archive
        parts = set(archive.namelist())
        sheet = PurePosixPath(self.part_of_sheet[name])
        relations_part = str(sheet.parent / "_rels" / f"{sheet.name}.rels")
        relations: Any = get_dependents(archive, relations_part) if relations_part in parts else []
        tables = {relation.target for relation in relations if relation.Type.endswith("/table")}
        totals: dict[int, list[range]] = {}
        for part in tables & parts:
            table = fromstring(archive.read(part))
            if int(table.get("totalsRowCount", 0)):
                area: Any = CellRange(table.get("ref"))
                totals.setdefault(area.max_row, []).append(range(area.min_col, area.max_col + 1))
        return totals

    def table(self, name: str, most_cells: int) -> tuple[_Rows, list[str], _Unreadable]:
        """Return the rows of a sheet that hold anything, and notes on what may differ from Excel's view."""
        parser = self._parser(name)
        totals = self._totals(name)
        rows: _Rows = []
        unreadable: _Unreadable = {}
        width = 0
        previous_number = 0
        characters = 0
        dates = 0
        rounded = 0
        for number, cells in parser.parse():
            if number <= previous_number:
                raise ValueError(f"row {number} is out of order")
            previous_number = number
            for columns in totals.get(number, ()):
                cells = [cell for cell in cells if cell["column"] not in columns]
            texts = dict(_texts(number, cells))
            # The size of the archive does not bound this, since many cells can share one stored string.
            characters += sum(map(len, texts.values()))
            require_within(number, characters, MOST_BYTES, "characters in a sheet")
            if not any(map(str.strip, texts.values())):
                continue
            width = max(width, *texts.keys())
            require_within(number, width * (len(rows) + 1), most_cells, "cells, with the empty ones between")
            rows.append((number, [texts.get(column, "") for column in range(1, width + 1)]))
            for cell in cells:
                if cause := _why_unreadable(cell):
                    unreadable[number, cell["column"] - 1] = cause
            dates += sum(cell["data_type"] == "d" for cell in cells)
            rounded += sum(_may_be_rounded(cell["value"]) for cell in cells)
        if not rows:
            raise Fault(None, f"the sheet {quote(name)} is empty")
        for _, row in rows:
            row += [""] * (width - len(row))
        hidden = sum(_is_hidden(parser, number) for number, _ in rows)
        merged = len(parser.merged_cells.mergeCell) if parser.merged_cells else 0
        notes = _notes(hidden=hidden, merged=merged, dates=dates, rounded=rounded)
        if totals:
            notes.append(f"skipped {counted(len(totals), 'total row')}, from row {min(totals)}")
        return rows, notes, unreadable


def _is_hidden(parser: Any, row: int) -> bool:
    attributes = parser.row_dimensions.get(str(row), {})
    return attributes.get("hidden") in ("1", "true")


def _notes(*, hidden: int, merged: int, dates: int, rounded: int) -> list[str]:
    notes = []
    if hidden:
        notes.append(f"included {counted(hidden, 'hidden row')}")
    if merged:
        notes.append(f"{counted(merged, 'merged range')} filled only in the first cell")
    if dates:
        notes.append(f"{counted(dates, 'cell')} with a date or time, spelled as in ISO 8601")
    if rounded:
        notes.append(f"{counted(rounded, 'number')} of over 15 digits, which Excel may have rounded")
    return notes


def _may_be_rounded(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) >= _EXACT_BELOW


def _texts(row: int, cells: list[dict[str, Any]]) -> Iterator[tuple[int, str]]:
    """Yield the column, from 1, and the text of each cell that holds anything."""
    columns: set[int] = set()
    for cell in cells:
        if cell["row"] != row or cell["column"] in columns:
            raise ValueError(f"a cell of row {row} is out of place")
        columns.add(cell["column"])
        if _why_unreadable(cell):
            yield (
                cell["column"],
                _text(cell["value"]) if cell["data_type"] == "e" and cell["value"] else "#N/A",
            )
        elif text := _text(cell["value"]):
            yield cell["column"], text


def _why_unreadable(cell: dict[str, Any]) -> str | None:
    if cell["uncalculated"]:
        return f"the formula in {_address(cell)} has no stored value; open the file in Excel and save it"
    if cell["data_type"] == "e":
        return f"the cell {_address(cell)} holds the error {quote(_text(cell['value']))}"
    return None


def _address(cell: dict[str, Any]) -> str:
    from openpyxl.utils import get_column_letter

    return f"{get_column_letter(cell['column'])}{cell['row']}"


def _text(value: object) -> str:
    match value:
        case None:
            return ""
        case str():
            return _ESCAPES.sub(_unescaped, value)
        case bool():
            return str(value).upper()
        case float() if value.is_integer():
            return str(int(value))
        case datetime.date() | datetime.time():
            return value.isoformat().removesuffix("T00:00:00")
    return str(value)


def _unescaped(escapes: re.Match[str]) -> str:
    codes = escapes[0].replace("_", "").replace("x", "")
    try:
        return bytes.fromhex(codes).decode("utf-16-be")
    except UnicodeDecodeError:  # half of a surrogate pair is no character
        return escapes[0]


def _listed(names: list[str]) -> str:
    shown = ", ".join(map(quote, names[:_MOST_SHOWN]))
    return f"{shown}, ..." if len(names) > _MOST_SHOWN else shown
