"""Run the kernel's engines in slices.

An engine is a C++ search or annealer that can be paused, and that counts its own work. Running it a slice at
a time lets other tactics take their turns, and lets the limits be checked.
"""

from typing import Protocol

from pathwidth._kernel import Ends, Outcome
from pathwidth._methods.work import CALL_WORK, MILLISECOND, UNLIMITED, Working

NO_ENDS = Ends((), ())
"""For laying out a whole graph. Only a window of a layout has vertices that are fixed at its ends."""
ANY_START = -1
"""For a beam search that may begin with any vertex."""

# Slices start short, so that easy graphs return at once, and then grow with the engine's work so far.
_FIRST_SLICE = 20 * CALL_WORK
_LONGEST_SLICE = 20 * MILLISECOND


class Engine(Protocol):
    def run(self, work: int, /) -> Outcome: ...
    @property
    def work(self) -> int: ...


def run_slice(engine: Engine, most_work: int = _LONGEST_SLICE) -> Working[Outcome]:
    before = engine.work
    outcome = engine.run(min(most_work, _LONGEST_SLICE, _FIRST_SLICE + before // 2))
    yield engine.work - before + CALL_WORK
    return outcome


def run_for(engine: Engine, work: int = UNLIMITED) -> Working[Outcome]:
    """Run the engine until it has an answer, or has done `work` more and is still RUNNING."""
    end = engine.work + work
    while True:
        outcome = yield from run_slice(engine, end - engine.work)
        if outcome is not Outcome.RUNNING or engine.work >= end:
            return outcome


def cooling_schedule(hottest: float, coldest: float, stages: int) -> list[float]:
    """Return geometrically falling temperatures for an annealer."""
    return [hottest * (coldest / hottest) ** (stage / (stages - 1)) for stage in range(stages)]
