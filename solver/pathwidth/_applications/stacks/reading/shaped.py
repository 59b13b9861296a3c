"""The published matrix files: a line with the numbers of rows and columns, then 0 and 1, a row a line."""

import re
from collections.abc import Iterator

from pathwidth._applications.stacks.reading.matrix import Matrix, is_one, side
from pathwidth._inputs.faults import Fault, require_count
from pathwidth._inputs.text import fields, numbered_lines

_SHAPE = re.compile(r'"?[0-9]++"?[\s,;]++"?[0-9]++"?[\s,;]*+')


def starts_with_shape(text: str) -> bool:
    """A table that numbers its two columns starts with a separator, for its empty corner."""
    return _SHAPE.fullmatch(next(_lines(text), (1, ""))[1].lstrip(" ")) is not None


def read_shaped(text: str) -> Matrix:
    lines = _lines(text)
    top, shape = next(lines)
    rows, columns = fields(shape)
    height, width = side(top, rows, "rows"), side(top, columns, "columns")
    orders = []
    for line, content in lines:
        entries = [is_one(line, token) for token in fields(content)]
        # Rows may not wrap, or a shape that is the wrong way round would pass.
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
