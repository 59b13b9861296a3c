"""The result of `pathwidth.open_stacks`, in terms of stacks and patterns."""

import os
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NoReturn

from pathwidth._applications.stacks.orders import Step
from pathwidth._results.certificate import Certificate
from pathwidth._results.result import Interrupted, Status


@dataclass(frozen=True, slots=True, kw_only=True)
class StacksResult:
    """What `open_stacks` returns: a sequence of the patterns, and proved bounds on the stacks needed.

    A result has no truth value, since it may be undecided. Compare its `status` instead.

    Attributes:
        status: "optimal" if the sequence is proved to need the fewest stacks. If `k` was given, "yes" or "no"
            says whether `k` stacks are enough. It is "open" if the run ended before the answer was known.
        lower: Every possible sequence has at least this many stacks open at some time.
        upper: `sequence` never has more than this many stacks open.
        sequence: Every pattern once, in the order in which to cut them.
        most_open: The most stacks that `sequence` has open at a time, counted on the orders themselves.
            It lies between `lower` and `upper`.
        most_open_as_given: The same count for the order in which the patterns were given.
        plan: The cut list: a named tuple for each pattern of `sequence`, with the `pattern`, the customers
            whose stacks it `opens` and `closes`, and the number of stacks that are `open` while it is cut.
        stopped_by: Why the result is open: "time limit", "memory limit" or "interrupt". Otherwise None.
        certificate: The certificate of the customer graph, in which two customers are adjacent if they share
            a pattern. It bounds that graph's pathwidth, which is one less than the number of stacks.
    """

    status: Status
    lower: int
    upper: int
    sequence: tuple[Hashable, ...]
    most_open: int
    stopped_by: str | None
    certificate: Certificate = field(repr=False)
    most_open_as_given: int = 0
    plan: tuple[Step, ...] = field(default=(), repr=False)

    def save_plan(self, path: str | os.PathLike[str]) -> None:
        """Write the cut list to `path`: as a workbook if that ends in .xlsx, and otherwise as CSV."""
        from pathwidth._applications.stacks.plan import write_plan

        write_plan(self.plan, path)

    def __bool__(self) -> NoReturn:
        raise TypeError("a result has no truth value, since it may be open; compare its status instead")


class StacksInterrupted(Interrupted):
    """Raised by `open_stacks` on Ctrl-C. Its `result` counts stacks, like the one that would be returned."""

    result: StacksResult  # type: ignore[assignment]

    def __init__(self, result: StacksResult) -> None:
        KeyboardInterrupt.__init__(self, f"interrupted with {result.lower} to {result.upper} stacks")
        self.result = result
