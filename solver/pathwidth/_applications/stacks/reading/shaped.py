"""The format of the published instances: a line with the numbers of rows and columns, then a 0/1 matrix.

The files of the 2005 Constraint Modelling Challenge hold many such instances, with titles and remarks between
them, and a long row may go on in the next line.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from pathwidth._applications.stacks.reading.matrix import Matrix, is_one, side_length
from pathwidth._inputs.faults import Fault, quote, require_count
from pathwidth._inputs.tables.cells import MOST_TITLE_ROWS
from pathwidth._inputs.text import fields, numbered_lines
from pathwidth._words import counted

_SHAPE = re.compile(r' *+"?[0-9]++"?(?P<gap>[\s,;]++)"?[0-9]++"?[\s,;]*+')
_LETTER = re.compile(r"[^\W\d]")
_DIGIT = re.compile("[0-9]")
# A collection may open with a paragraph about its source.
_MOST_OPENING_LINES = 10 * MOST_TITLE_ROWS


class _Line(NamedTuple):
    number: int
    text: str

    @property
    def is_entries(self) -> bool:
        return set(fields(self.text)) <= {"0", "1"}

    @property
    def is_remark(self) -> bool:
        """Whether it is words or a ruler. Several entries with a word after them are a damaged row."""
        starts_as_row = len(fields(self.text)) > 1 and set(fields(self.text)[:2]) <= {"0", "1"}
        return not starts_as_row and (bool(_LETTER.search(self.text)) or not _DIGIT.search(self.text))


class _Instance(NamedTuple):
    title: _Line | None
    shape: _Line
    body: list[_Line]


def starts_with_shape(text: str) -> bool:
    """Whether the first line is two numbers, or such a line stands between titles and entries.

    Only spaces may come before the numbers. After a tab or a comma, they name the columns of a CSV table.
    """
    lines = list(islice(_lines(text), _MOST_OPENING_LINES))
    start = next((place for place, line in enumerate(lines) if not line.is_remark), 0)
    shape = _SHAPE.fullmatch(lines[start].text) if lines else None
    if shape is None or start == 0:
        return shape is not None
    # A line that the same separator splits is no title, but the header of a table.
    mark = shape["gap"].strip(" ")[:1]
    is_table = bool(mark) and any(mark in line.text.rstrip(mark) for line in lines[:start])
    return not is_table and start + 1 < len(lines) and lines[start + 1].is_entries


def read_shaped(text: str, wanted: int | None) -> Matrix:
    """Read the instance with the number `wanted`, from 1, or else the only one."""
    instances, remarks = _instances(text)
    count = len(instances)
    if wanted is None and count > 1:
        for instance in instances:  # a damaged row may look like the start of another instance
            _matrix(instance)
        raise Fault(
            instances[1].shape.number,
            f"the file holds {count} instances; pick one with --instance N, from 1 to {count}",
        )
    require_instance(wanted, count)
    instance = instances[(wanted or 1) - 1]
    notes = []
    if count > 1:
        title = f", {quote(instance.title.text.strip())}" if instance.title else ""
        notes.append(f"instance {wanted} of {count}{title}")
    elif remarks:
        notes.append(f"skipped {counted(len(remarks), 'line')} of text, from line {remarks[0].number}")
    return replace(_matrix(instance), notes=notes)


def require_instance(wanted: int | None, count: int) -> None:
    if wanted is not None and not 1 <= wanted <= count:
        raise Fault(None, f"there is no instance {wanted}: the file holds {counted(count, 'instance')}")


def _instances(text: str) -> tuple[list[_Instance], list[_Line]]:
    """Split the text into instances, and the remarks around them."""
    instances: list[_Instance] = []
    remarks: list[_Line] = []
    title = None
    entries_due = 0
    for line in _lines(text):
        may_start = title is not None or not instances or not line.is_entries
        if entries_due <= 0 and may_start and _SHAPE.fullmatch(line.text):
            instances.append(_Instance(title, line, []))
            height, width = _size(line)
            entries_due = height * width
            title = None
        elif line.is_remark and not (entries_due > 0 and fields(line.text)[0] in ("0", "1")):
            remarks.append(line)
            title = line
            entries_due = 0
        else:
            instances[-1].body.append(line)
            entries_due -= len(fields(line.text))
    return instances, remarks


def _size(shape: _Line) -> tuple[int, int]:
    rows, columns = fields(shape.text)
    return side_length(shape.number, rows, "rows"), side_length(shape.number, columns, "columns")


def _matrix(instance: _Instance) -> Matrix:
    top = instance.shape.number
    height, width = _size(instance.shape)
    lines = [(line, [is_one(line, token) for token in fields(text)]) for line, text in instance.body]
    # With its two numbers swapped, a file might pass for one with wrapped rows.
    is_transposed = height != width == len(lines) and all(len(entries) == height for _, entries in lines)
    orders = []
    row: list[bool] = []
    start = top
    for line, entries in lines:
        if row and len(row) + len(entries) > width:
            break
        if not row:
            start = line
        row += entries
        if len(row) > width or is_transposed:
            break
        if len(row) == width:
            orders.append([column for column, entry in enumerate(row) if entry])
            row = []
    if row:
        raise Fault(start, f"line {top} announces {width} columns, but this row has {len(row)}")
    if width:
        require_count(top, height, len(orders), "rows")
    return Matrix.numbered(height, width, orders)


def _lines(text: str) -> Iterator[_Line]:
    for line, content in numbered_lines(text):
        if fields(content) and not content.lstrip().startswith(("#", "%")):
            yield _Line(line, content)
