"""From a mapping or sequence of sets of customers to an order book."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from reprlib import repr as brief
from typing import Any

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._inputs.memory.refusal import GraphError
from pathwidth._inputs.memory.values import is_a, is_missing, is_number, plain


def order_book(patterns: object) -> OrderBook:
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
    index: dict[Hashable, int] = {}
    served = [sorted({index.setdefault(customer, len(index)) for customer in row}) for row in rows]
    return OrderBook(list(index), list(map(plain, given)), served)


def _customers(pattern: Hashable, customers: Any) -> list[Hashable]:
    # Text would yield its letters, a dict also the customers who order 0, and a Series its quantities.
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
    # A set of strings has another order in each process, and the answer must not.
    return sorted(names, key=repr)


def _could_be_matrix(rows: list[list[Hashable]]) -> bool:
    """Equally long rows of numbers that are all 0 and 1, or that repeat within a row."""
    if len(set(map(len, rows))) != 1 or not rows[0] or not all(all(map(is_number, row)) for row in rows):
        return False
    return all(set(row) <= {0, 1} for row in rows) or any(len(set(row)) < len(row) for row in rows)
