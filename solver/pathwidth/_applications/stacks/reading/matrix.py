"""A matrix of orders as a file has it, before it is known whether its rows are customers or patterns."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._applications.stacks.reading.options import Rows
from pathwidth._inputs.faults import Fault, quote, require_within, whole_number
from pathwidth._inputs.questions import Choice, Question

# A tiny file could announce no columns and any number of rows, and so exhaust the memory.
_LONGEST_SIDE = 1_000_000


@dataclass(frozen=True, slots=True)
class Matrix:
    row_names: Sequence[Hashable]
    column_names: Sequence[Hashable]
    orders: Sequence[Sequence[int]]
    """For each row, the columns with an order."""
    notes: Sequence[str] = ()

    @staticmethod
    def numbered(height: int, width: int, orders: Sequence[Sequence[int]]) -> "Matrix":
        """Make a matrix whose rows and columns are named by their numbers, from 1."""
        return Matrix(range(1, height + 1), range(1, width + 1), orders if width else [()] * height)

    def order_book(self, rows: Rows | None) -> OrderBook:
        if rows is None:
            raise Question(
                None,
                f"the matrix does not tell what its {len(self.row_names)} rows are, "
                "and the wrong choice silently gives another number of stacks",
                [Choice(rows="customers"), Choice(rows="patterns")],
            )
        if rows == "patterns":
            return OrderBook(self.column_names, self.row_names, self.orders)
        served: list[list[int]] = [[] for _ in self.column_names]
        for customer, patterns in enumerate(self.orders):
            for pattern in patterns:
                served[pattern].append(customer)
        return OrderBook(self.row_names, self.column_names, served)


def side_length(line: int, token: str, what: str) -> int:
    count = whole_number(line, token, f"the number of {what}")
    require_within(line, count, _LONGEST_SIDE, what)
    return count


def is_one(line: int, token: str) -> bool:
    if token not in ("0", "1"):
        raise Fault(line, f"an entry must be 0 or 1, not {quote(token)}")
    return token == "1"
