"""Make an order book from the Python objects that `pathwidth.open_stacks` takes."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from itertools import chain
from reprlib import repr as brief
from typing import Any

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._inputs.memory.refusal import GraphError
from pathwidth._inputs.memory.values import is_a, is_missing, is_number, plain


def order_book(patterns: object) -> OrderBook:
    """Read a mapping from each pattern to its customers, or a sequence, which numbers them from 0."""
    if isinstance(patterns, Mapping):
        given = dict(patterns)
    elif isinstance(patterns, Sequence) and not isinstance(patterns, str | bytes):
        given = dict(enumerate(patterns))
    else:
        raise GraphError(
            f"expected a mapping or a sequence of sets of customers, not {type(patterns).__name__}"
        )
    rows = [_customers(pattern, customers) for pattern, customers in given.items()]
    if not any(isinstance(customers, Set) for customers in given.values()) and _could_be_matrix(rows):
        raise GraphError("these could be the rows of a matrix; give each pattern as a set of its customers")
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
