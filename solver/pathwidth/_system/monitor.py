"""The link from a long loop back to the run that it serves: its limits, and its progress callback."""

import time
from collections.abc import Callable

from pathwidth._system.limits import Limits

# The callback waits so many times as long as its last call took, so that it costs about 1% of the run.
_PAUSE_PER_CALL = 100
_SHORTEST_PAUSE_SECONDS = 0.05
_LONGEST_PAUSE_SECONDS = 1


class Monitor:
    """Checks the limits and runs the progress callback, on the thread that runs the solve.

    Code on other threads gets only the `Limits`.
    """

    def __init__(self, limits: Limits, callback: Callable[[], None] | None = None) -> None:
        self.limits = limits
        self._callback = callback
        self._next_call = 0.0

    def poll(self) -> None:
        """Raise LimitReached, or else run the callback if it is due. Long loops call this often."""
        self.limits.check()
        if self._callback is not None:
            self.notify_if_due()

    def notify_if_due(self) -> None:
        """Run the callback if it is due. Work that no limit may stop calls this in place of `poll`."""
        if time.monotonic() >= self._next_call:
            self.notify()

    def notify(self) -> None:
        if self._callback is None:
            return
        began = time.monotonic()
        self._callback()
        ended = time.monotonic()
        pause = min(_PAUSE_PER_CALL * (ended - began), _LONGEST_PAUSE_SECONDS)
        self._next_call = ended + max(pause, _SHORTEST_PAUSE_SECONDS)
