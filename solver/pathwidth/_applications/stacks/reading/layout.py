"""Tell order lines from a matrix, and find the columns of order lines.

Either layout can be read as the other, with a wrong answer. So order lines are read unasked only if the
header says what each column is, and a matrix only if nothing suggests order lines.
"""

from collections.abc import Sequence
from itertools import islice, product

from pathwidth._applications.stacks.reading.quantities import is_quantity
from pathwidth._inputs.numbers import is_zero
from pathwidth._inputs.options import joined_words
from pathwidth._inputs.questions import Choice
from pathwidth._inputs.tables.columns import Column
from pathwidth._inputs.tables.names import OrderRole, mentions_a_total, names_a_remark, order_role

_MOST_CHOICES = 4
# Order lines lack a name only in totals and remarks, so in at most this share of the rows.
_MOST_BLANK_NAMES = 0.3
# With fewer rows, a matrix often has no gap.
_FEWEST_FOR_DENSITY = 4


def named_columns(columns: Sequence[Column]) -> list[Column] | None:
    """Return the customer, the pattern and any quantity, if the header leaves no doubt about them."""
    customers, patterns, quantities = _by_role(columns)
    if len(customers) != 1 or len(patterns) != 1 or len(quantities) > 1:
        return None
    picked = [*customers, *patterns, *quantities]
    # A column with zeros may be the quantity under an unknown name, or a column of a matrix.
    has_zeros = any(_has_gaps(column) and _is_numeric(column) for column in columns if column.name)
    return picked if quantities or not has_zeros else None


def matrix_columns(columns: Sequence[Column], notes: list[str]) -> list[Column]:
    """Return the column with the names of a matrix's rows, and then those with its quantities."""
    used = _used(columns)
    for column in used[1:]:
        if names_a_remark(column.name or "") and not any(map(is_quantity, column.values)):
            notes.append(f"skipped the column {column}")
            used.remove(column)
    titled = [column for column in used if order_role(column.name or "")]
    if len(titled) != 1 or not titled[0].is_key or _is_numeric(titled[0]):
        return used
    # The header says which column has the names. Those before it may hold an id or a region.
    (side,) = titled
    before = used[: used.index(side)]
    if before and all(column.may_be_index or not any(map(is_quantity, column.values)) for column in before):
        notes.append(f"skipped the columns before {side}")
        return used[len(before) :]
    if any(map(_has_gaps, before)):
        return [side, *(column for column in used if column is not side)]
    return used


def sign_of_lines(columns: Sequence[Column]) -> str | None:
    """Say why these columns of a matrix may hold order lines instead."""
    side, *others = columns
    for column in others:
        if order_role(column.name or ""):
            return f"it has a column {column}"
    others = [column for column in others if not mentions_a_total(column.name or "")]
    full = [column for column in others if not _has_gaps(column) and column.values != {"1"}]
    is_tall = len(others) == 1 or len(side.cells) >= max(_FEWEST_FOR_DENSITY, len(others) + 1)
    is_dense = len(full) == len(others) or (side.may_be_index and 2 * len(full) > len(others))
    # An empty corner shows a matrix, unless it stands above the row numbers that pandas writes.
    has_title = bool(side.name) or side.cells[:2] == ["0", "1"]
    return "hardly a cell is blank or zero" if has_title and full and is_tall and is_dense else None


def column_choices(columns: Sequence[Column]) -> list[Choice]:
    """Suggest values of --columns: by the header where it tells, and otherwise from left to right."""
    customers, patterns, quantities = _by_role(columns)
    rest = [column for column in _used(columns) if column not in (*customers, *patterns, *quantities)]
    missing_roles = [role for role in (customers, patterns, quantities) if not role]
    if len(rest) > len(missing_roles) and (rest[0].is_unnamed_index or rest[0].may_be_index):
        del rest[0]
    for role in (customers, patterns):
        if not role and rest:
            role.append(rest.pop(0))
    customers = list(filter(_is_mostly_filled, customers))
    patterns = list(filter(_is_mostly_filled, patterns))
    quantities = quantities or list(filter(_is_numeric, rest))
    picks = product(customers, patterns, quantities) if quantities else product(customers, patterns)
    return [
        Choice("order lines", columns=joined_words(_spelled(column, columns) for column in pick))
        for pick in islice(picks, _MOST_CHOICES)
    ]


def _by_role(columns: Sequence[Column]) -> tuple[list[Column], list[Column], list[Column]]:
    """Return the columns named like a customer, a pattern and a quantity. An order may be the customer."""

    def called(role: OrderRole) -> list[Column]:
        return [column for column in columns if order_role(column.name or "") == role]

    return called("customer") or called("order"), called("pattern"), called("quantity")


def _spelled(column: Column, columns: Sequence[Column]) -> str:
    """Name a column for --columns. Without a header that is certain, its number is safer."""
    name = column.name or ""
    is_unique = sum(other.name == name for other in columns) == 1
    return name if is_unique and order_role(name) else str(column.place + 1)


def _used(columns: Sequence[Column]) -> list[Column]:
    return [column for column in columns if column.name or column.values]


def _is_numeric(column: Column) -> bool:
    return bool(column.values) and all(map(is_quantity, column.values))


def _is_mostly_filled(column: Column) -> bool:
    return column.cells.count("") <= _MOST_BLANK_NAMES * len(column.cells)


def _has_gaps(column: Column) -> bool:
    return column.has_gaps or any(map(is_zero, column.values))
