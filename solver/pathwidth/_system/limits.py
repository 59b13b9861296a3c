"""Time and memory limits, which long loops poll."""

import math
import time
from collections.abc import Callable
from threading import get_ident

from pathwidth._system.memory import MEGABYTE, default_megabytes, resident_bytes

_MEMORY_POLL_SECONDS = 0.05
# Shares of the time limit.
_LEAST_SOLVING_SHARE, _PROOF_SHARE, _OVERRUN_SHARE = 0.25, 0.2, 0.1
_LEAST_PROOF_SECONDS = 1
# A look that takes long, as at many components, is repeated less often.
_LEAST_LOOK_PAUSE, _PAUSE_PER_LOOK, _LONGEST_LOOK_PAUSE = 0.05, 100, 1


class LimitReached(Exception):
    """Ends the work early. Its message is the reason: "time limit" or "memory limit"."""


class Limits:
    def __init__(self, seconds: float | None = None, megabytes: float | None = None, in_use: int = 0) -> None:
        """`in_use` is how many bytes of the process's `megabytes` are not the solver's to plan with."""
        self._start = time.monotonic()
        self._seconds = math.inf if seconds is None else seconds
        self._deadline = self._start + self._seconds
        self._for_graph = self._for_proof = 0.0
        self._next_memory_poll = self._start + _MEMORY_POLL_SECONDS
        self._most_resident = int(MEGABYTE * (default_megabytes() if megabytes is None else megabytes))
        self.memory_bytes = max(self._most_resident - in_use, 1)
        self._watcher: Callable[[], None] | None = None
        self._watching_thread = 0
        self._next_look = math.inf

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    @property
    def seconds_left(self) -> float:
        """For solving, without what is set aside for the certificate."""
        return self._deadline - time.monotonic()

    @property
    def timed(self) -> bool:
        return self._seconds < math.inf

    @property
    def free_bytes(self) -> int:
        return self._most_resident - resident_bytes()

    def watch(self, watcher: Callable[[], None]) -> None:
        """Call it now, and on this thread from later polls: at those the bounds are in order."""
        self._watcher, self._watching_thread, self._next_look = watcher, get_ident(), -math.inf
        self.look()

    def look(self) -> None:
        """The part of `poll` that ends nothing."""
        began = time.monotonic()
        if self._watcher and began >= self._next_look and get_ident() == self._watching_thread:
            self._watcher()
            pause = min(_PAUSE_PER_LOOK * (time.monotonic() - began), _LONGEST_LOOK_PAUSE)
            self._next_look = time.monotonic() + max(pause, _LEAST_LOOK_PAUSE)

    def set_aside_for_graph(self, seconds: float) -> None:
        """Begins a solve. However long the certificate takes, a little time is left to solve in."""
        spare = (1 - _LEAST_SOLVING_SHARE) * self._seconds - self.elapsed
        self._for_graph = max(min(seconds, spare), 0)
        self.set_aside_for_proof(0)

    def set_aside_for_proof(self, seconds: float) -> None:
        self._for_proof = seconds
        self._deadline = self._start + self._seconds - self._for_graph - seconds

    def seconds_for_proof(self, *, final: bool) -> float:
        """The longest check that a new proof may need. A final one is worth a small overrun."""
        left = self.seconds_left + self._for_proof
        if final:
            return left + _OVERRUN_SHARE * self._seconds
        return min(left, _LEAST_PROOF_SECONDS + _PROOF_SHARE * self._seconds)

    def poll(self) -> None:
        """Raise LimitReached if a limit has been passed. Cheap enough to call every few microseconds."""
        now = time.monotonic()
        if now >= self._deadline:
            raise LimitReached("time limit")
        if now >= self._next_memory_poll:
            self._next_memory_poll = now + _MEMORY_POLL_SECONDS
            if self.free_bytes < 0:
                raise LimitReached("memory limit")
        if now >= self._next_look:
            self.look()
