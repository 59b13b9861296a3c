"""The answer in stacks and patterns."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NoReturn

from pathwidth._results.certificate import Certificate
from pathwidth._results.result import Interrupted, Status


@dataclass(frozen=True, slots=True, kw_only=True)
class StacksResult:
    """A sequence of patterns, and certified bounds on the fewest stacks that any sequence needs.

    Attributes:
        status: "optimal", or for a question about k "yes" or "no"; "open" if the bounds do not answer.
        lower: Every sequence has at least this many stacks open at some time.
        upper: `sequence` never has more stacks open.
        sequence: Every pattern once, in the order of cutting.
        most_open: Counted on `sequence` itself. It lies between the bounds.
        stopped_by: Why the result is open: "time limit", "memory limit" or "interrupt".
        certificate: That of the customer graph, whose bounds are one less.
    """

    status: Status
    lower: int
    upper: int
    sequence: tuple[Hashable, ...]
    most_open: int
    stopped_by: str | None
    certificate: Certificate = field(repr=False)

    def __bool__(self) -> NoReturn:
        raise TypeError("a result has no truth value, since it may be open; compare its status instead")


class StacksInterrupted(Interrupted):
    """Its `result` is in stacks, since the customer graph's bounds would silently be one too low."""

    result: StacksResult  # type: ignore[assignment]

    def __init__(self, result: StacksResult) -> None:
        KeyboardInterrupt.__init__(self, f"interrupted with {result.lower} to {result.upper} stacks")
        self.result = result
