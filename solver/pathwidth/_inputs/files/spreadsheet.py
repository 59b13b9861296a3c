"""Read the cells of an Excel workbook (.xlsx) with openpyxl.

A workbook is a zip archive of XML files, which are called its parts. They are checked first, so that a small
file cannot make openpyxl use much time or memory.

openpyxl's public row iterator trusts the sheet's declared size, drops rows that are out of order, and shows a
formula without a value as an empty cell. So the rows come from the private parser that the iterator wraps.

Damage is raised as a ValueError here, and `sheet_rows` reports it like the errors of zipfile and openpyxl.
"""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import IO, Any
from xml.parsers import expat

from pathwidth._inputs.faults import (
    FREE_BYTES,
    MOST_BYTES,
    MOST_COMPRESSION,
    Fault,
    quote,
    require_within,
)
from pathwidth._inputs.files.xml_walk import NO_ENTITIES
from pathwidth._inputs.text import OLD_EXCEL_MAGIC
from pathwidth._words import counted

_Rows = list[tuple[int, list[str]]]  # the number of each row, and the text of its cells
_Unreadable = dict[tuple[int, int], str]  # the cause, by row number and column from 0
_SAVE_AGAIN = "save it as .xlsx or CSV"
_CHUNK_BYTES = 1 << 16
_MOST_TAG_BYTES = 1 << 20
_CELL_BYTES = 8  # what an empty cell costs in memory, though the file does not hold it
_EXACT_BELOW = 10**15  # Excel keeps 15 digits
_MOST_SHOWN = 10  # names of sheets in a message
_CALCULATE_ON_LOAD = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")


def sheet_rows(data: bytes, sheet: str | None) -> tuple[_Rows, list[str], _Unreadable]:
    """Return a sheet's non-empty rows, numbered and padded to one length, notes, and unreadable cells.

    A cell is unreadable if it holds an error or a formula without a value. Its text is never blank.
    """
    if data.startswith(OLD_EXCEL_MAGIC):
        raise Fault(None, f"this is an old .xls workbook, or one with a password; {_SAVE_AGAIN}")
    # The most bytes to which this file may expand.
    allowance = min(MOST_BYTES, FREE_BYTES + MOST_COMPRESSION * len(data))
    try:
        with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_archive(archive, allowance)
            workbook = _Workbook(data)
            name = workbook.choose(sheet)
            rows, notes, unreadable = workbook.table(name, allowance // _CELL_BYTES)
    except (Fault, ImportError):
        raise
    except Exception as error:  # zipfile and openpyxl report damage by a dozen kinds of exception
        cause = quote(str(error) or type(error).__name__, 80)
        raise Fault(None, f"the workbook is damaged or cut off ({cause}); {_SAVE_AGAIN} again") from None
    if len(workbook.part_of_sheet) > 1:
        notes.insert(0, f"read the sheet {quote(name)}")
    return rows, notes, unreadable


def _check_archive(archive: zipfile.ZipFile, allowance: int) -> None:
    """Refuse other kinds of zip archive, and anything that would be unsafe to hand to openpyxl."""
    members = archive.infolist()
    names = set(archive.namelist())
    if {"mimetype", "content.xml"} <= names:
        raise Fault(None, f"this is an OpenDocument file, such as .ods; {_SAVE_AGAIN}")
    if "[Content_Types].xml" not in names:
        raise Fault(None, "this is a zip archive, not a workbook; unpack it first")
    if "xl/workbook.bin" in names or not any(name.lower().startswith("xl/") for name in names):
        raise Fault(None, f"this is an Office file, but not an .xlsx workbook; {_SAVE_AGAIN}")
    size = sum(member.file_size for member in members)  # zipfile gives no more than is declared
    require_within(None, size, MOST_BYTES, "bytes in a graph file, after decompression")
    if size > allowance:
        raise Fault(None, f"past the limit of {MOST_COMPRESSION} to 1 in compression; save it as CSV")
    if len(names) < len(members):
        raise ValueError("two parts have one name")
    for member in members:
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("a part is not deflated")
        with archive.open(member) as part:
            try:
                _check_xml(part)
            except expat.ExpatError:
                # Every part is tried, since a sheet may have any name. But some, like images, are not XML.
                if member.filename.endswith((".xml", ".rels")):
                    raise


def _check_xml(part: IO[bytes]) -> None:
    """Refuse entity declarations, which can expand without bound, and very long tags."""

    def refuse_entity(*_: object) -> None:
        raise Fault(None, NO_ENTITIES)

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse_entity
    size = 0
    while chunk := part.read(_CHUNK_BYTES):
        parser.Parse(chunk)
        size += len(chunk)
        # expat scans an unfinished tag again with each chunk, which takes quadratic time.
        require_within(None, size - parser.CurrentByteIndex, _MOST_TAG_BYTES, "bytes in an XML tag")


class _Workbook:
    """An open workbook, of which everything but the sheets has been read."""

    def __init__(self, data: bytes) -> None:
        from openpyxl.reader.excel import ExcelReader
        from openpyxl.styles.stylesheet import apply_stylesheet

        self._reader: Any = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        reader = self._reader
        reader.read_manifest()
        reader.read_strings()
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
            self._reader.shared_strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            timedelta_formats=book._timedelta_formats,
        )

    def table(self, name: str, most_cells: int) -> tuple[_Rows, list[str], _Unreadable]:
        """Return the rows of a sheet that hold anything, and notes on what may differ from Excel's view."""
        parser = self._parser(name)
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
        return rows, _notes(hidden=hidden, merged=merged, dates=dates, rounded=rounded), unreadable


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
        case bool():
            return str(value).upper()
        case float() if value.is_integer():
            return str(int(value))
        case datetime.date() | datetime.time():
            return value.isoformat().removesuffix("T00:00:00")
    return str(value)


def _listed(names: list[str]) -> str:
    shown = ", ".join(map(quote, names[:_MOST_SHOWN]))
    return f"{shown}, ..." if len(names) > _MOST_SHOWN else shown
