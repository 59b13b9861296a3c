"""How a run ends early. After a limit or one Ctrl-C it still finishes its certificate."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from pathwidth._system.limits import LimitReached, failed_allocation_as_limit

T = TypeVar("T")
_INTERRUPT = "interrupt"


class Stop:
    def __init__(self) -> None:
        self.reason: str | None = None
        """None so far, or "time limit", "memory limit" or "interrupt"."""

    @property
    def interrupted(self) -> bool:
        return self.reason == _INTERRUPT

    @contextmanager
    def may_cut_short(self) -> Iterator[None]:
        """For work that only improves the result. A limit or Ctrl-C ends the block, and the run goes on."""
        try:
            with failed_allocation_as_limit():
                yield
        except LimitReached as limit:
            self.reason = str(limit)
        except KeyboardInterrupt:
            self.reason = _INTERRUPT

    def note_memory_limit(self) -> None:
        """Record that a lack of memory has cost a part of the result. An interrupt is not forgotten."""
        if not self.interrupted:
            self.reason = "memory limit"

    def must_finish(self, step: Callable[[], T]) -> T:
        """For work without which there is no result. One Ctrl-C restarts it, and a second abandons it."""
        try:
            return step()
        except KeyboardInterrupt:
            if self.interrupted:
                raise
            self.reason = _INTERRUPT
        return step()
