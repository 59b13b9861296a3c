"""Order lines: each row names a customer, a pattern and perhaps a quantity."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._applications.stacks.reading.options import BookOptions
from pathwidth._applications.stacks.reading.quantities import ONE, decimal_marks, is_quantity, quantity
from pathwidth._applications.stacks.reading.totals import question_of_totals, require_known
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.options import joined_words
from pathwidth._inputs.questions import Choice, Question
from pathwidth._inputs.tables.columns import WORDS_FOR_NOTHING, Column
from pathwidth._inputs.tables.names import mentions_a_total, names_a_total
from pathwidth._words import counted

# Among fewer lines, one quantity is often the sum of the others by chance.
_FEWEST_FOR_UNNAMED_TOTAL = 5


class _OrderLine(NamedTuple):
    line: int
    customer: str
    pattern: str
    amount: int

    @property
    def names(self) -> set[str]:
        return {self.customer, self.pattern} - {""}


def read_lines(
    lines: Sequence[int], columns: Sequence[Column], options: BookOptions, notes: list[str]
) -> OrderBook:
    """`columns` hold the customer, the pattern and perhaps the quantity. Names keep their first order."""
    orders = _order_lines(lines, columns, options)
    has_quantities = len(columns) > 2
    orders = _without_totals(orders, options.total_names, has_quantities, notes)
    customers: dict[str, int] = {}
    served: dict[str, set[int]] = {}
    idle = []
    for line, customer, pattern, amount in orders:
        if amount and pattern and not customer:
            raise Fault(line, f"the order has no customer under {columns[0]}; fill it in on every line")
        if amount and customer and not pattern and has_quantities:
            raise Fault(line, f"the order has no pattern under {columns[1]}; fill it in on every line")
        if customer and pattern:
            customers.setdefault(customer, len(customers))
            served.setdefault(pattern, set())
        if amount and pattern:
            served[pattern].add(customers[customer])
        else:
            idle.append(line)
    if idle:
        notes.append(f"no order in {counted(len(idle), 'line')} with a blank or a zero, from line {idle[0]}")
    notes += _warnings_of_similar(customers, "customers")
    notes += _warnings_of_similar(served, "patterns")
    return OrderBook(list(customers), list(served), list(map(sorted, served.values())))


def _warnings_of_similar(names: Iterable[str], kind: str) -> list[str]:
    """Warn of the first two names that differ only as typing does. They may still be two codes."""
    spellings: dict[str, str] = {}
    for name in names:
        plain = "".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")
        other = spellings.setdefault(plain, name)
        if other != name:
            return [f"warning: {quote(other)} and {quote(name)} were taken for two {kind}"]
    return []


def _order_lines(lines: Sequence[int], columns: Sequence[Column], options: BookOptions) -> list[_OrderLine]:
    if options.missing is None:
        _require_no_word_for_nothing(lines, columns)
    missing = set(options.missing_words)
    cells = [[_cleaned(cell, missing) for cell in column.all_cells] for column in columns]
    marks = decimal_marks(set(cells[-1]))
    title = columns[-1].name or f"column {columns[-1].place + 1}"
    orders = []
    for line, customer, pattern, *given in zip(lines, *cells, strict=True):
        # A line with neither name may have a caption in the place of the quantity.
        if customer or pattern or any(map(is_quantity, given)):
            amount = quantity(line, title, given[0], marks) if given else ONE
            orders.append(_OrderLine(line, customer, pattern, amount))
    return orders


def _cleaned(cell: str, missing: set[str]) -> str:
    """An accented letter can be encoded in two ways, which must not make two names."""
    cell = unicodedata.normalize("NFC", cell.strip())
    return "" if cell in missing else cell


def _require_no_word_for_nothing(lines: Sequence[int], columns: Sequence[Column]) -> None:
    """A word such as NULL, if taken for a pattern, would tie together customers who share nothing."""
    words = WORDS_FOR_NOTHING & set().union(*(column.cells for column in columns))
    for column in columns:
        for line, cell in zip(lines, column.cells, strict=False):
            if cell in words:
                choices = [
                    Choice("it is a blank", missing=joined_words(sorted(words))),
                    Choice("it is a name", missing=""),
                ]
                raise Question(line, f"{quote(cell)} under {column} may stand for nothing", choices)


def _without_totals(
    orders: list[_OrderLine], named: set[str] | None, has_quantities: bool, notes: list[str]
) -> list[_OrderLine]:
    sums = _lines_with_sums(orders) if has_quantities else set()
    # A line that lacks one of its names is no order, so one sign of a total is enough.
    totals = {
        order.line
        for order in orders
        if not (order.customer and order.pattern)
        and (order.line in sums or any(map(mentions_a_total, order.names)))
    }
    if named is None:
        named = _names_of_totals([order for order in orders if order.line not in totals], has_quantities)
    require_known(named, set().union(*(order.names for order in orders)))
    totals.update(order.line for order in orders if order.names & named)
    if totals:
        notes.append(f"skipped {counted(len(totals), 'line')} of totals, from line {min(totals)}")
    return [order for order in orders if order.line not in totals]


def _lines_with_sums(orders: list[_OrderLine]) -> set[int]:
    """Find the incomplete lines that hold the sum of all complete lines, or of a group next to them.

    A group has one customer or one pattern. A run of any lines would match most quantities by chance.
    """
    complete = [order for order in orders if order.customer and order.pattern]
    grand_total = sum(order.amount for order in complete)
    found = set()
    for direction in (orders, orders[::-1]):
        group: list[_OrderLine] = []
        for order in direction:
            if order.customer and order.pattern:
                group.append(order)
                continue
            is_one_group = bool(group) and bool(set.intersection(*(member.names for member in group)))
            is_subtotal = is_one_group and order.amount == sum(member.amount for member in group)
            # A pattern without a customer, next to one equal quantity, is more likely an unfinished order.
            is_unfinished = len(group) == 1 and order.pattern and order.pattern != group[0].pattern
            if order.amount and (order.amount == grand_total or (is_subtotal and not is_unfinished)):
                found.add(order.line)
            group = []
    return found


def _names_of_totals(orders: list[_OrderLine], has_quantities: bool) -> set[str]:
    """Return the names that mark complete lines as totals. That takes a sum and a name; for one sign, ask."""
    ordered: Counter[str] = Counter()
    occurrences: Counter[str] = Counter()
    for order in orders:
        for name in order.names:
            ordered[name] += order.amount
            occurrences[name] += 1
    everything = sum(order.amount for order in orders)
    # The lines of a total repeat all other quantities, so they hold half of everything.
    halves = {name for name in ordered if has_quantities and 2 * ordered[name] == everything > 0}
    certain = set(filter(mentions_a_total, halves))
    doubtful = set(filter(names_a_total, ordered))
    if len(orders) >= _FEWEST_FOR_UNNAMED_TOTAL:
        for order in (orders[0], orders[-1]):
            has_sign = order.customer in halves or mentions_a_total(order.customer)
            if has_sign and all(occurrences[name] == 1 for name in order.names):
                doubtful.add(order.customer)
    for order in orders:
        if order.names & doubtful and not order.names & certain:
            cause = f"{quote(min(order.names & doubtful))} may stand for a total"
            raise question_of_totals(order.line, cause, doubtful, certain)
    return certain
