"""Make an order book from the Python objects that `pathwidth.open_stacks` takes."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import replace
from itertools import chain
from reprlib import repr as brief
from typing import Any, Protocol

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._applications.stacks.reading.options import BookOptions
from pathwidth._applications.stacks.reading.quantities import is_quantity
from pathwidth._inputs.memory.refusal import GraphError
from pathwidth._inputs.memory.values import is_a, is_missing, is_number, plain, warn

_HOW_TO_SAY = (
    "for order lines, pass columns=(1, 2) or (1, 2, 3), the places of the customer, the pattern and the "
    "quantity; for patterns, give each as a set of its customers"
)


class Frame(Protocol):
    """A pandas DataFrame, for type checkers. pandas need not be installed."""

    @property
    def iloc(self) -> Any: ...


def order_book(source: Any, options: BookOptions) -> OrderBook:
    """Read a DataFrame, a list of order lines, or the customers of each pattern."""
    if is_a(source, "pandas", "Series") and source.index.nlevels == 2:  # what `groupby` gives
        source = source.to_frame("quantity")
    if is_a(source, "pandas", "DataFrame"):
        from pathwidth._applications.stacks.records import from_frame

        return from_frame(source, options)
    is_list = isinstance(source, Sequence) and not isinstance(source, str | bytes)
    if is_list and not source:
        return OrderBook([], [], [])
    if is_list and (line_options := _options_for_lines(source, options)):
        from pathwidth._applications.stacks.records import from_rows

        return from_rows(source, line_options)
    if options != BookOptions():
        raise GraphError(
            "columns, rows, matrix and totals apply only to a DataFrame or a list of order lines"
        )
    return _from_patterns(source)


def _options_for_lines(rows: Sequence[Any], options: BookOptions) -> BookOptions | None:
    """Return the options with which to read these rows as order lines, or None if each row is a pattern."""
    if options.columns is not None or all(isinstance(row, Mapping) for row in rows):
        return options
    if (
        not all(isinstance(row, tuple | list) for row in rows)
        or len(set(map(len, rows))) > 1
        or len(rows[0]) < 2
    ):
        return None
    from pathwidth._inputs.tables.names import order_role

    titles = getattr(rows[0], "_fields", rows[0])
    if "pattern" in (order_role(str(title)) for title in titles) and order_role(str(titles[0])):
        return options
    columns = list(zip(*rows, strict=True))
    numeric = [all(map(_is_amount, column)) for column in columns]
    has_quantity = len(columns) == 3 and numeric[2] and not all(numeric)
    if has_quantity:
        return replace(options, columns=(1, 2, 3))
    are_tuples = all(isinstance(row, tuple) for row in rows)
    looks_like_lines = (any(numeric) and not all(numeric)) or _has_two_kinds_of_name(columns)
    if looks_like_lines and are_tuples:
        raise GraphError(f"these could be order lines or the customers of each pattern; {_HOW_TO_SAY}")
    # A list may always stand for a set of customers.
    if looks_like_lines or (are_tuples and len(columns) <= 3):
        warn(f"each row was taken for the customers of one pattern; {_HOW_TO_SAY}")
    return None


def _is_amount(value: object) -> bool:
    return is_number(value) or value is None or (isinstance(value, str) and (not value or is_quantity(value)))


def _has_two_kinds_of_name(columns: Sequence[Sequence[Any]]) -> bool:
    """Whether two or three columns start as customers and patterns would: they share no name, and repeat."""
    first, second = ({repr(plain(value)) for value in column} for column in columns[:2])
    repeats = [len(names) < len(columns[0]) for names in (first, second)]
    has_shape = len(columns) == 2 or (len(columns) == 3 and all(map(_is_amount, columns[2])))
    return has_shape and first.isdisjoint(second) and any(repeats)


def _from_patterns(patterns: object) -> OrderBook:
    """Read a mapping from each pattern to its customers, or a sequence, which numbers them from 0."""
    if isinstance(patterns, Mapping):
        given = dict(patterns)
    elif isinstance(patterns, Sequence) and not isinstance(patterns, str | bytes):
        given = dict(enumerate(patterns))
    else:
        raise GraphError(
            "expected a DataFrame, a list of order lines, or a mapping or a sequence of sets of customers, "
            f"not {type(patterns).__name__}"
        )
    rows = [_customers(pattern, customers) for pattern, customers in given.items()]
    if not any(isinstance(customers, Set) for customers in given.values()) and _could_be_matrix(rows):
        raise GraphError(f"these could be the rows of a matrix, which must be a DataFrame; {_HOW_TO_SAY}")
    customers = list(dict.fromkeys(chain.from_iterable(rows)))
    position = {customer: i for i, customer in enumerate(customers)}
    served = [sorted({position[customer] for customer in row}) for row in rows]
    return OrderBook(customers, list(map(plain, given)), served)


def _customers(pattern: Hashable, customers: Any) -> list[Hashable]:
    # Iterating over these would silently go wrong: a string gives its letters, a dict includes the customers
    # who order 0, and a Series gives its quantities.
    misleads = isinstance(customers, str | bytes | Mapping) or is_a(customers, "pandas", "Series")
    if misleads or not isinstance(customers, Iterable):
        raise GraphError(f"pattern {pattern!r} must be a set of customers, not {type(customers).__name__}")
    names = list(map(plain, customers))
    for name in names:
        try:
            hash(name)
        except TypeError:
            raise GraphError(f"customer {brief(name)} of pattern {pattern!r} is not hashable") from None
        if is_missing(name):
            raise GraphError(f"pattern {pattern!r} has {name!r} as a customer; drop it or give it a name")
    # A set of strings has a different order in each process. Sorting makes the answer reproducible.
    return sorted(names, key=repr)


def _could_be_matrix(rows: list[list[Hashable]]) -> bool:
    """Whether these are equally long rows of numbers that are all 0 or 1, or that repeat within a row."""
    if len(set(map(len, rows))) != 1 or not rows[0] or not all(all(map(is_number, row)) for row in rows):
        return False
    return all(set(row) <= {0, 1} for row in rows) or any(len(set(row)) < len(row) for row in rows)
