"""The cells of an Excel workbook (.xlsx), by openpyxl.

Its row iterator believes the sheet's declared size, drops rows that are out of order, and shows a formula
without a value as an empty cell. So the rows are taken from the parser below that iterator.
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

_Rows = list[tuple[int, list[str]]]
_SAVE_AGAIN = "save it as .xlsx or CSV"
_CHUNK = 1 << 16
_LONGEST_TAG = 1 << 20
_CELL_BYTES = 8  # what an empty cell costs in memory, though the file does not hold it
_EXACT_BELOW = 10**15  # Excel keeps 15 digits
_MOST_SHOWN = 10
_NOT_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")


def sheet_rows(data: bytes, sheet: str | None) -> tuple[_Rows, list[str]]:
    """Return a sheet's non-empty rows, numbered and padded to one length, and notes for the user."""
    if data.startswith(OLD_EXCEL_MAGIC):
        raise Fault(None, f"this is an old .xls workbook, or one with a password; {_SAVE_AGAIN}")
    allowance = min(MOST_BYTES, FREE_BYTES + MOST_COMPRESSION * len(data))
    try:
        with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_archive(archive, allowance)
            workbook = _Workbook(data)
            name = workbook.choose(sheet)
            rows, notes = workbook.table(name, allowance // _CELL_BYTES)
    except (Fault, ImportError):
        raise
    except Exception as error:  # zipfile and openpyxl report damage by a dozen kinds of exception
        cause = quote(str(error) or type(error).__name__, 80)
        raise Fault(None, f"the workbook is damaged or cut off ({cause}); {_SAVE_AGAIN} again") from None
    if len(workbook.parts) > 1:
        notes.insert(0, f"read the sheet {quote(name)}")
    return rows, notes


def _check_archive(archive: zipfile.ZipFile, allowance: int) -> None:
    """Refuse other kinds of zip archive, and anything that would be unsafe to hand to openpyxl."""
    members, names = archive.infolist(), set(archive.namelist())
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
            except expat.ExpatError:  # every part is tried, since a sheet may have any name
                if member.filename.endswith((".xml", ".rels")):
                    raise


def _check_xml(part: IO[bytes]) -> None:
    def refuse(*_: object) -> None:
        raise Fault(None, NO_ENTITIES)

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse
    size = 0
    while chunk := part.read(_CHUNK):
        parser.Parse(chunk)
        size += len(chunk)
        # expat scans an unfinished tag again with each chunk, which takes quadratic time.
        require_within(None, size - parser.CurrentByteIndex, _LONGEST_TAG, "bytes in an XML tag")


class _Workbook:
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
        self.parts: dict[str, str] = {sheet.name: relation.target for sheet, relation in sheets}
        if not 0 < len(set(self.parts.values())) == len(reader.parser.sheets):
            raise ValueError("sheets are missing or repeated")
        self._calculated = not _NOT_CALCULATED.search(reader.archive.read(reader.parser.workbook_part_name))

    def choose(self, sheet: str | None) -> str:
        """Return the name of the sheet that --sheet means, or else of the only one with data."""
        names = list(self.parts)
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

        calculated, reader = self._calculated, self._reader

        class Parser(WorkSheetParser):
            def parse_cell(self, element: Any) -> Any:
                cell: Any = super().parse_cell(element)
                value, kind = element.findtext(VALUE_TAG), element.get("t")
                if kind == "s" and value and int(value) < 0:
                    raise ValueError("a string has a negative index")
                # XlsxWriter stores 0 for every formula, and asks Excel to calculate on loading.
                stored = value is not None if kind == "str" else cell["value"] is not None
                cell["uncalculated"] = element.find(FORMULA_TAG) is not None and (
                    not stored or (value == "0" and not calculated)
                )
                return cell

        source, book = reader.archive.open(self.parts[name]), reader.wb
        return Parser(
            source, reader.shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats
        )

    def table(self, name: str, most_cells: int) -> tuple[_Rows, list[str]]:
        """Return the rows of a sheet that hold anything, and notes on what may differ from Excel's view."""
        parser = self._parser(name)
        rows: _Rows = []
        width = previous = dates = rounded = size = 0
        for number, cells in parser.parse():
            if number <= previous:
                raise ValueError(f"row {number} is out of order")
            previous = number
            texts = dict(_texts(number, cells))
            size += sum(map(len, texts.values()))  # a shared string is stored once, however often it is used
            require_within(number, size, MOST_BYTES, "characters in a sheet")
            if not any(map(str.strip, texts.values())):
                continue
            width = max(width, *texts)
            require_within(number, width * (len(rows) + 1), most_cells, "cells, with the empty ones between")
            rows.append((number, [texts.get(column, "") for column in range(1, width + 1)]))
            dates += sum(cell["data_type"] == "d" for cell in cells)
            rounded += sum(_may_be_rounded(cell["value"]) for cell in cells)
        if not rows:
            raise Fault(None, f"the sheet {quote(name)} is empty")
        for _, row in rows:
            row += [""] * (width - len(row))
        hidden = sum(parser.row_dimensions.get(str(n), {}).get("hidden") in ("1", "true") for n, _ in rows)
        merged = len(parser.merged_cells.mergeCell) if parser.merged_cells else 0
        notes = (
            (hidden, f"included {counted(hidden, 'hidden row')}"),
            (merged, f"{counted(merged, 'merged range')} filled only in the first cell"),
            (dates, f"{counted(dates, 'cell')} with a date or time, spelled as in ISO 8601"),
            (rounded, f"{counted(rounded, 'number')} of over 15 digits, which Excel may have rounded"),
        )
        return rows, [note for count, note in notes if count]


def _may_be_rounded(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) >= _EXACT_BELOW


def _texts(row: int, cells: list[dict[str, Any]]) -> Iterator[tuple[int, str]]:
    """Yield the column, from 1, and the text of each cell that holds anything."""
    columns: set[int] = set()
    for cell in cells:
        if cell["row"] != row or cell["column"] in columns:
            raise ValueError(f"a cell of row {row} is out of place")
        columns.add(cell["column"])
        if cell["uncalculated"]:
            raise Fault(
                row,
                f"the formula in {_address(cell)} has no stored value; open the file in Excel and save it",
            )
        if cell["data_type"] == "e":
            raise Fault(row, f"the cell {_address(cell)} holds the error {quote(_text(cell['value']))}")
        if text := _text(cell["value"]):
            yield cell["column"], text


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
