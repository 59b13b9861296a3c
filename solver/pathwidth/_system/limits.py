"""The time and memory that a solve may use.

A time limit covers the final check of the certificate. So the estimated time of that check is set aside, and
solving stops that much earlier.
"""

import math
import time

from pathwidth._system.memory import MEGABYTE, default_megabytes, resident_bytes

# Asking the system for the memory in use is too slow to do on every call.
_SECONDS_BETWEEN_MEMORY_CHECKS = 0.05
# Solving gets this share of the time limit even if checking the graph alone would take all of it.
_LEAST_SOLVING_SHARE = 0.25
# Checking a proof that leaves the question open may take this share of the limit, and these seconds more.
_OPEN_PROOF_SHARE = 0.2
_OPEN_PROOF_SECONDS = 1
# Checking a proof that settles the question may overrun the limit by this share.
_OVERRUN_SHARE = 0.1


class LimitReached(Exception):
    """Ends the work early. Its message is the reason: "time limit" or "memory limit"."""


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
        self.memory_bytes = max(self._most_resident - in_use, 1)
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
        return self._most_resident - resident_bytes()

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
