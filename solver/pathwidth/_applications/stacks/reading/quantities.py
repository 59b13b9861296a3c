"""Quantities as planners write them, with a decimal point or comma, and perhaps with grouped digits."""

import re

from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number, is_zero

ONE = 10**9
"""Quantities are whole multiples of 1 / ONE, so that their sums are exact."""
_LARGEST = 1e100
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:[,.'\s][0-9]{3})++(?P<fraction>[.,][0-9]++)?")
_ONE_GROUP = re.compile(r"[1-9][0-9]{0,2}[,.][0-9]{3}")


def is_quantity(cell: str) -> bool:
    """Whether the cell is a number, of either sign."""
    return (cell.isascii() and is_number(cell)) or _GROUPED.fullmatch(cell) is not None


def decimal_marks(cells: set[str]) -> set[str]:
    """Return the marks that stand before a fraction in these cells. A cell such as 1,200 does not tell."""
    certain = (cell for cell in cells if is_number(cell) and not _ONE_GROUP.fullmatch(cell))
    return set("".join(certain)) & {".", ","}


def quantity(line: int, column: str, cell: str, marks: set[str]) -> int:
    """Return a cell's quantity, which is 0 only for a blank or a zero. `marks` are the decimal marks."""
    if not cell or is_zero(cell):
        return 0
    if not is_quantity(cell) or cell.startswith("-"):
        raise Fault(
            line, f"the quantity under {quote(column)} must be blank or a number from 0 up, not {quote(cell)}"
        )
    grouped = _GROUPED.fullmatch(cell)
    if grouped and not (_ONE_GROUP.fullmatch(cell) and marks.intersection(cell)):
        fraction = grouped["fraction"] or ""
        cell = re.sub("[^0-9]", "", cell.removesuffix(fraction)) + fraction
    return max(1, round(min(float(cell.replace(",", ".")), _LARGEST) * ONE))
