"""The time and memory that a solve may use.

A time limit covers the final check of the certificate. So the estimated time of that check is set aside, and
solving stops that much earlier.

A memory limit is on resident memory. A cap on address space (`ulimit -v`) is a second limit beside it.
"""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from pathwidth._system.memory import (
    MEGABYTE,
    address_space_left,
    default_megabytes,
    is_out_of_memory,
    resident_bytes,
)

# Asking the system for the memory in use is too slow to do on every call.
_SECONDS_BETWEEN_MEMORY_CHECKS = 0.02
# Work stops this far below a cap on address space. A large allocation fails cleanly, but Python itself may
# not survive the failure of a small one.
_SPARE_ADDRESS_SPACE = 8 * MEGABYTE
# The methods plan with this share of the address space, since a table that grows exists twice for a moment.
_PLANNED_SHARE_OF_ADDRESS_SPACE = 0.5
# Solving gets this share of the time limit even if checking the graph alone would take all of it.
_LEAST_SOLVING_SHARE = 0.25
# Checking a proof that leaves the question open may take this share of the limit, and these seconds more.
_OPEN_PROOF_SHARE = 0.2
_OPEN_PROOF_SECONDS = 1
# Checking a proof that settles the question may overrun the limit by this share.
_OVERRUN_SHARE = 0.1


class LimitReached(Exception):
    """Ends the work early. Its message is the reason: "time limit" or "memory limit"."""


@contextmanager
def failed_allocation_as_limit() -> Iterator[None]:
    """Raise LimitReached if the block runs out of memory."""
    try:
        yield
    except Exception as error:
        if is_out_of_memory(error):
            raise LimitReached("memory limit") from None
        raise


def require_address_space(needed_bytes: float) -> None:
    """Raise LimitReached unless so much can still be mapped. This is for code that aborts if it cannot."""
    if address_space_left() - _SPARE_ADDRESS_SPACE < needed_bytes:
        raise LimitReached("memory limit")


class Limits:
    """The clock starts when this is made."""

    def __init__(self, seconds: float | None = None, megabytes: float | None = None, in_use: int = 0) -> None:
        """`megabytes` is for the whole process, of which others already have `in_use` bytes."""
        self._start = time.monotonic()
        self._seconds = math.inf if seconds is None else seconds
        self._deadline = self._start + self._seconds
        self._seconds_for_graph = 0.0
        self._seconds_for_proof = 0.0
        self._next_memory_check = self._start + _SECONDS_BETWEEN_MEMORY_CHECKS
        self._most_resident = int(MEGABYTE * (default_megabytes() if megabytes is None else megabytes))
        mappable = _PLANNED_SHARE_OF_ADDRESS_SPACE * address_space_left()
        self.memory_bytes = max(int(min(self._most_resident - in_use, mappable)), 1)
        """What the methods may plan with."""

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    @property
    def seconds_left(self) -> float:
        """The time left for solving, which excludes the time set aside for the certificate."""
        return self._deadline - time.monotonic()

    @property
    def timed(self) -> bool:
        return self._seconds < math.inf

    @property
    def free_bytes(self) -> int:
        return int(min(self._most_resident - resident_bytes(), address_space_left() - _SPARE_ADDRESS_SPACE))

    def set_aside_for_graph(self, seconds: float) -> None:
        """Begin a solve by reserving the time to check the graph and its decomposition."""
        spare = (1 - _LEAST_SOLVING_SHARE) * self._seconds - self.elapsed
        self._seconds_for_graph = max(min(seconds, spare), 0)
        self.set_aside_for_proof(0)

    def set_aside_for_proof(self, seconds: float) -> None:
        """Reserve the time to check a new proof, in place of that for the last one."""
        self._seconds_for_proof = seconds
        self._deadline = self._start + self._seconds - self._seconds_for_graph - seconds

    def seconds_for_proof(self, *, final: bool) -> float:
        """The longest check that a new proof may need. A `final` proof settles the question."""
        left = self.seconds_left + self._seconds_for_proof
        if final:
            return left + _OVERRUN_SHARE * self._seconds
        return min(left, _OPEN_PROOF_SECONDS + _OPEN_PROOF_SHARE * self._seconds)

    def check(self) -> None:
        """Raise LimitReached if a limit has been passed. Cheap enough to call every few microseconds."""
        now = time.monotonic()
        if now >= self._deadline:
            raise LimitReached("time limit")
        if now >= self._next_memory_check:
            self._next_memory_check = now + _SECONDS_BETWEEN_MEMORY_CHECKS
            if self.free_bytes < 0:
                raise LimitReached("memory limit")
