"""The cells of workbooks, whole and damaged."""

import contextlib
import datetime
import io
import random
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.worksheet.table import Table

import pathwidth
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.tables import spreadsheet, workbook_archive
from pathwidth._inputs.tables.spreadsheet import sheet_rows

CASES = Path(__file__).parents[1] / "cases"
STRINGS = "xl/sharedStrings.xml"
SHEET = "xl/worksheets/sheet1.xml"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edited(data, old, new):
    parts = unzipped(data)
    assert old.encode() in parts[SHEET]
    return zipped(parts | {SHEET: parts[SHEET].replace(old.encode(), new.encode())})


PLAIN = workbook(edges=[[1, 2], [2, 3]])
PLAIN_ROWS = [(1, ["1", "2"]), (2, ["2", "3"])]


def with_formula(cell):
    return edited(PLAIN, '<c r="B2" t="n"><v>3</v></c>', cell)


def test_cells_as_text():
    rows = [[" a ", 1.0], [], [None, 0.5, True], ["007", datetime.date(2020, 3, 1)]]
    found, notes, _ = sheet_rows(workbook(edges=rows), None)
    assert found == [(1, [" a ", "1", ""]), (3, ["", "0.5", "TRUE"]), (4, ["007", "2020-03-01", ""])]
    assert notes == ["1 cell with a date or time, spelled as in ISO 8601"]


def test_choice_of_sheet():
    assert sheet_rows(workbook(blank=[], edges=[["a"]]), None)[:2] == (
        [(1, ["a"])],
        ["read the sheet 'edges'"],
    )
    data = workbook(nodes=[["#N/A"]], edges=[["a"]])
    assert all(sheet_rows(data, sheet)[0] == [(1, ["a"])] for sheet in ("edges", "EDGES", "2"))
    for sheet in (None, "0", "3", "links"):
        with pytest.raises(Fault, match=r"'nodes', 'edges'.*--sheet|--sheet.*'nodes', 'edges'"):
            sheet_rows(data, sheet)


@pytest.mark.parametrize("size", ["A1:A1", "A1:XFD1048576", "nonsense"])
def test_declared_size_is_ignored(size):
    assert sheet_rows(edited(PLAIN, "A1:B2", size), None) == (PLAIN_ROWS, [], {})


def test_formulas_give_their_stored_values():
    assert sheet_rows(with_formula('<c r="B2"><f>1+2</f><v>3</v></c>'), None)[0] == PLAIN_ROWS
    assert sheet_rows(with_formula('<c r="B2" t="str"><f>""</f><v></v></c>'), None)[0][1] == (2, ["2", ""])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (workbook(edges=[[1, 2], [2, "=A1"]]), "formula in B2"),
        (with_formula('<c r="B2"><f>1+2</f><v>0</v></c>'), "formula in B2"),
        (workbook(edges=[[1, 2], [2, "#REF!"]]), "B2 holds the error"),
    ],
    ids=["no value", "placeholder", "error"],
)
def test_an_unreadable_end_is_refused(data, cause, tmp_path):
    path = tmp_path / "edges.xlsx"
    path.write_bytes(data)
    with pytest.raises(pathwidth.InputError, match=cause):
        pathwidth.read_graph(path)


def test_escapes_in_shared_and_inline_strings():
    names = {"a_x000D_b": "a\rb", "_x005F_x000D_": "_x000D_", "_xD83D__xDE00_": "😀", "_xD83D_": "_xD83D_"}
    stored = unzipped((CASES / "table-total.xlsx").read_bytes())
    for written, meant in names.items():
        inline = with_formula(f'<c r="B2" t="inlineStr"><is><t>{written}</t></is></c>')
        assert sheet_rows(inline, None)[0][1] == (2, ["2", meant])
        strings = stored[STRINGS].replace(b">from<", f">{written}<".encode())
        assert sheet_rows(zipped(stored | {STRINGS: strings}), None)[0][0][1][0] == meant


def test_a_total_row_covers_only_the_columns_of_its_table():
    book = openpyxl.Workbook()
    for row in [["kind", "from", "to"], ["x", "a", "b"], ["Total", "b", "c"]]:
        book.active.append(row)
    book.active.add_table(Table(displayName="Kinds", ref="A1:A3", totalsRowCount=1))
    file = io.BytesIO()
    book.save(file)
    rows, notes, _ = sheet_rows(file.getvalue(), None)
    assert (rows[-1], notes) == ((3, ["", "b", "c"]), ["skipped 1 total row, from row 3"])


def test_a_strict_workbook():
    data = (CASES / "table-total.xlsx").read_bytes()
    parts = unzipped(data)
    for name in ("spreadsheetml/2006/main", "officeDocument/2006/relationships"):
        usual = f"http://schemas.openxmlformats.org/{name}".encode()
        strict = f"http://purl.oclc.org/ooxml/{name.replace('2006/', '')}".encode()
        parts = {part: content.replace(usual, strict) for part, content in parts.items()}
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(
        b"<workbook ", b'<workbook conformance="strict" '
    )
    assert sheet_rows(zipped(parts), None) == sheet_rows(data, None)


def test_notes():
    data = edited(workbook(edges=[[10**17, 2]]), '<row r="1"', '<row hidden="1" r="1"')
    data = edited(data, "</sheetData>", '</sheetData><mergeCells><mergeCell ref="A1:A2"/></mergeCells>')
    hidden, merged, rounded = sheet_rows(data, None)[1]
    assert ("hidden" in hidden, "merged" in merged, "rounded" in rounded) == (True, True, True)


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        (workbook(edges=[]), None, "empty"),
        (PLAIN[:-40], None, "cut off"),
        (edited(PLAIN, '<row r="2"', '<row r="1"'), None, "out of order"),
        (edited(PLAIN, 'r="B2"', 'r="A2"'), None, "out of place"),
        (edited(PLAIN, "<worksheet", '<!DOCTYPE w [<!ENTITY a "b">]><worksheet'), None, "entities"),
        (edited(PLAIN, "A1:B2", "x" * 2_000_000), None, "XML tag"),
        (zipped({name: part for name, part in unzipped(PLAIN).items() if name != SHEET}), None, "damaged"),
        (zipped({"mimetype": "", "content.xml": ""}), None, "OpenDocument"),
        (zipped({"a.csv": "1,2"}), None, "unpack"),
        (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), None, "not an .xlsx"),
        (b"\xd0\xcf\x11\xe0", None, "old .xls"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_faults(data, line, cause):
    with pytest.raises(Fault, match=cause) as caught:
        sheet_rows(data, None)
    assert caught.value.line == line


def test_limits(monkeypatch):
    padded = edited(PLAIN, "<sheetData>", "<sheetData>" + " " * 3_000_000)
    assert sheet_rows(padded, None)[0] == PLAIN_ROWS
    monkeypatch.setattr(spreadsheet, "FREE_BYTES", 0)
    with pytest.raises(Fault, match="compression"):
        sheet_rows(padded, None)
    with pytest.raises(Fault, match="cells"):
        sheet_rows(workbook(edges=[{"XFD": 1}, *[[1]] * 50]), None)
    monkeypatch.setattr(workbook_archive, "MOST_BYTES", 1000)
    with pytest.raises(Fault, match="1,000 bytes"):
        sheet_rows(PLAIN, None)


@pytest.mark.slow
def test_only_faults_escape_from_mutated_bytes():
    rng = random.Random(10)
    parts = unzipped(PLAIN)

    def mutated(data):
        at = rng.randrange(len(data))
        return data[:at] + bytes([rng.choice([rng.randrange(256), *b"09AZ"])]) + data[at + 1 :]

    for _ in range(100):
        name = rng.choice([SHEET, rng.choice(list(parts))])
        with contextlib.suppress(Fault):
            sheet_rows(zipped(parts | {name: mutated(parts[name])}), None)
        with contextlib.suppress(Fault):
            assert sheet_rows(mutated(PLAIN), None)[0] == PLAIN_ROWS
