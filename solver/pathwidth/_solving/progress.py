"""Tell a caller how a solve is getting on."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from pathwidth._system.limits import Limits

Stage: TypeAlias = Literal["solving", "cross-checking with SAT", "checking the certificate"]
_HEARTBEAT_SECONDS = 1


@dataclass(frozen=True, slots=True)
class Progress:
    """Where a solve stands. The checker has not seen these bounds yet.

    Attributes:
        stage: "solving", "cross-checking with SAT" or "checking the certificate".
        lower: The best lower bound so far.
        upper: The width of the best decomposition so far.
        seconds: The time since the solve began.
    """

    stage: Stage
    lower: int
    upper: int
    seconds: float


Listener: TypeAlias = Callable[[Progress], object]


class Reporter:
    """Calls the listener when the stage or a bound changes, and otherwise now and then."""

    def __init__(self, listener: Listener | None, limits: Limits) -> None:
        self._listener = listener
        self._limits = limits
        self._last: tuple[Stage, int, int] | None = None
        self._due = -math.inf

    def report(self, stage: Stage, lower: int, upper: int) -> None:
        now = self._limits.elapsed
        if self._listener is None or (self._last == (stage, lower, upper) and now < self._due):
            return
        self._last = (stage, lower, upper)
        self._due = now + _HEARTBEAT_SECONDS
        # A listener that raises is never called again: a second KeyboardInterrupt would abandon the result.
        listener = self._listener
        self._listener = None
        listener(Progress(stage, lower, upper, now))
        self._listener = listener
