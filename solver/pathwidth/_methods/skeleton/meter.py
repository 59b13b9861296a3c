"""Counts the work of the DP. It adds up estimates and reads no clock, so that a run can be repeated."""

import math
from dataclasses import dataclass

from pathwidth._system.monitor import Monitor


class OutOfWork(Exception):
    """The allowance is used up. The automata keep their caches, so the next try starts faster."""


@dataclass(slots=True)
class Meter:
    """All amounts are estimated microseconds."""

    monitor: Monitor
    allowance: float = math.inf
    """What may still be spent."""
    spent: int = 0

    def spend(self, microseconds: int) -> None:
        """Count some work. Raises OutOfWork, or LimitReached at a limit of the whole solve."""
        self.monitor.poll()
        self.spent += microseconds
        self.allowance -= microseconds
        if self.allowance < 0:
            raise OutOfWork
