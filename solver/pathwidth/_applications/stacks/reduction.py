"""Turn the solver's answer about the customer graph into a sequence, with bounds in stacks."""

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._applications.stacks.result import StacksResult
from pathwidth._results.result import Result
from pathwidth._solving.checking import fail


def in_stacks(book: OrderBook, result: Result) -> StacksResult:
    """Turn the customer graph's result into a sequence of patterns, with bounds in stacks.

    The checker has seen only the graph, so the sequence's stacks are counted again on the order book.
    """
    sequence = _sequence(book, result)
    lower = result.lower + 1
    upper = result.upper + 1
    most_open = book.most_open(sequence)
    if not lower <= most_open <= upper:
        fail(
            f"the sequence opens {most_open} stacks, but {lower} to {upper} are certified",
            {"served": book.served, "sequence": sequence, "certificate": result.certificate.to_json()},
        )
    return StacksResult(
        status=result.status,
        lower=lower,
        upper=upper,
        sequence=tuple(book.patterns[pattern] for pattern in sequence),
        most_open=most_open,
        most_open_as_given=book.most_open(range(len(book.patterns))),
        plan=tuple(book.plan(sequence)),
        stopped_by=result.stopped_by,
        certificate=result.certificate,
    )


def _sequence(book: OrderBook, result: Result) -> list[int]:
    """Order the patterns by the first bag that holds all their customers. Empty patterns come last."""
    intervals = result.decomposition.intervals
    first_bags = [
        max((intervals[book.customers[customer]][0] for customer in served), default=len(intervals))
        for served in book.served
    ]
    return sorted(range(len(first_bags)), key=first_bags.__getitem__)
