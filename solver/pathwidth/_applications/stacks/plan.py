"""Write a cut list as CSV or as a workbook, in such a way that a spreadsheet shows each name as text."""

import csv
import io
import os
import re
from collections.abc import Hashable, Iterator, Sequence

from pathwidth._applications.stacks.orders import Step
from pathwidth._errors import OutputError
from pathwidth._inputs.extensions import extension_of
from pathwidth._system.writing import PathLike, open_output

_HEADER = ("step", "pattern", "opens", "closes", "open")
_OTHER_SPREADSHEETS = ("xls", "xlsm", "xlsb", "ods", "numbers")
_LONGEST_CELL = 32_767  # Excel's limit, in characters
_WIDEST_COLUMN = 60
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# What a spreadsheet would evaluate or change in a CSV file: a formula, or a number or date other than a
# plain whole number of at most 15 digits. A leading apostrophe is included, so that this can be undone.
_ALTERED = re.compile(r"\s*+[=+@'-].*+|(?!(?:0|[1-9][0-9]{0,14})\Z)\.?[0-9][0-9.,:/eE%+-]*+")
# In a workbook, _x000D_ stands for a character. So an underscore that starts such text is itself escaped.
_NEEDS_ESCAPE = re.compile(rf"_(?=x[0-9A-Fa-f]{{4}}_)|(?![\t\n]){_CONTROL.pattern}")


def require_plan_format(path: PathLike) -> None:
    if extension_of(os.fspath(path)) in _OTHER_SPREADSHEETS:
        raise OutputError(f"cannot write {path}: a plan is written as .xlsx, .csv or .tsv")


def write_plan(steps: Sequence[Step], path: PathLike) -> None:
    require_plan_format(path)
    extension = extension_of(os.fspath(path))
    data = _workbook(steps, path) if extension == "xlsx" else _csv(steps, "\t" if extension == "tsv" else ",")
    with open_output(path) as file:
        file.write(data)


def _rows(steps: Sequence[Step]) -> Iterator[Sequence[int | str]]:
    yield _HEADER
    for number, step in enumerate(steps, 1):
        yield number, str(step.pattern), _listed(step.opens), _listed(step.closes), step.open


def _listed(customers: Sequence[Hashable]) -> str:
    """Join names with commas. One that has a comma or a quote is quoted as in CSV."""
    names = []
    for name in map(str, customers):
        escaped = name.replace('"', '""')
        names.append(f'"{escaped}"' if "," in name or '"' in name else name)
    return ", ".join(names)


def _csv(steps: Sequence[Step], separator: str) -> bytes:
    buffer = io.StringIO()
    # Quotes keep a name in one cell even where the spreadsheet also splits at semicolons.
    writer = csv.writer(buffer, delimiter=separator, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    for row in _rows(steps):
        writer.writerow(_as_csv_text(cell) if isinstance(cell, str) else cell for cell in row)
    text = buffer.getvalue()
    # Without a byte-order mark, Excel does not take the file for UTF-8.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _as_csv_text(cell: str) -> str:
    # Where a spreadsheet splits at semicolons, it ignores quotes that do not follow one.
    cell = re.sub(r";(?=[\s\"]*+[=+@-])", ";'", cell)
    cell = _CONTROL.sub(lambda found: ascii(found[0])[1:-1], cell)
    return f"'{cell}" if _ALTERED.fullmatch(cell) else cell


def _workbook(steps: Sequence[Step], path: PathLike) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = "Plan"
    sheet.freeze_panes = "A2"
    wrapped = Alignment(wrap_text=True, vertical="top")
    for number, row in enumerate(_rows(steps), 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column)
            cell.alignment = wrapped
            if isinstance(value, int):
                cell.value = value
            elif value:
                cell.value = _as_workbook_text(value, path)
                cell.data_type = "s"  # openpyxl takes text that starts with "=" for a formula
                cell.quotePrefix = True  # and so would Excel, once the cell is edited
    for column, cells in enumerate(sheet.columns, 1):
        cells[0].font = Font(bold=True)
        longest = max(len(str(cell.value or "")) for cell in cells)
        sheet.column_dimensions[get_column_letter(column)].width = min(longest + 2, _WIDEST_COLUMN)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _as_workbook_text(cell: str, path: PathLike) -> str:
    text = _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", cell)
    if len(text) > _LONGEST_CELL:
        raise OutputError(f"cannot write {path}: a list of names is too long for a cell; write a .csv file")
    return text
