"""Work is accounted for by estimates, not by the clock, so that a run can be repeated."""

import math
from dataclasses import dataclass

from pathwidth._system.monitor import Monitor


class OutOfWork(Exception):
    """The allowance is used up. What the automata have learned stays for the next try."""


@dataclass(slots=True)
class Meter:
    monitor: Monitor
    allowance: float = math.inf
    spent: int = 0

    def spend(self, microseconds: int) -> None:
        self.monitor.poll()
        self.spent += microseconds
        self.allowance -= microseconds
        if self.allowance < 0:
            raise OutOfWork
