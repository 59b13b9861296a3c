"""The format of the published instances: a line with the numbers of rows and columns, then a 0/1 matrix."""

import re
from collections.abc import Iterator

from pathwidth._applications.stacks.reading.matrix import Matrix, is_one, side_length
from pathwidth._inputs.faults import Fault, require_count
from pathwidth._inputs.text import fields, numbered_lines

_SHAPE = re.compile(r'"?[0-9]++"?[\s,;]++"?[0-9]++"?[\s,;]*+')


def starts_with_shape(text: str) -> bool:
    """Whether the first line is two numbers.

    Only spaces may come before them. After a tab or a comma, they name the two columns of a CSV table.
    """
    _, first_line = next(_lines(text), (1, ""))
    return _SHAPE.fullmatch(first_line.lstrip(" ")) is not None


def read_shaped(text: str) -> Matrix:
    lines = _lines(text)
    top, shape = next(lines)
    rows, columns = fields(shape)
    height = side_length(top, rows, "rows")
    width = side_length(top, columns, "columns")
    orders = []
    for line, content in lines:
        entries = [is_one(line, token) for token in fields(content)]
        # Each row must be one line. Otherwise, a file with the two numbers swapped would go unnoticed.
        if len(entries) != width:
            raise Fault(line, f"line {top} announces {width} columns, but this row has {len(entries)}")
        orders.append([column for column, entry in enumerate(entries) if entry])
    if width:
        require_count(top, height, len(orders), "rows")
    return Matrix.numbered(height, width, orders)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for line, content in numbered_lines(text):
        if fields(content) and not content.lstrip().startswith(("#", "%")):
            yield line, content
