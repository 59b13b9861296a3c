"""From a question about stacks to one about width, and from its answer back to a sequence."""

from dataclasses import replace

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._applications.stacks.result import StacksResult
from pathwidth._errors import InputError
from pathwidth._model.options import Options
from pathwidth._results.result import Result
from pathwidth._solving.checking import fail


def in_width(options: Options) -> Options:
    """The options for the customer graph, from those whose k counts stacks."""
    if options.k is None:
        return options
    if options.k < 0:
        raise InputError(f"k counts stacks, so it must be at least 0, not {options.k}")
    return replace(options, k=options.k - 1)


def in_stacks(book: OrderBook, result: Result) -> StacksResult:
    """The checker has seen only the graph, so the sequence is counted on the orders themselves."""
    sequence = _sequence(book, result)
    lower, upper, most_open = result.lower + 1, result.upper + 1, book.most_open(sequence)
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
        stopped_by=result.stopped_by,
        certificate=result.certificate,
    )


def _sequence(book: OrderBook, result: Result) -> list[int]:
    """Each pattern is cut at the first bag that holds all its customers. Those for nobody come last."""
    intervals = result.decomposition.intervals
    first_bags = [
        max((intervals[book.customers[customer]][0] for customer in served), default=len(intervals))
        for served in book.served
    ]
    return sorted(range(len(first_bags)), key=first_bags.__getitem__)
