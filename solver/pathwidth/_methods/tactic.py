"""What a tactic is: one technique for improving the bounds, written as a generator.

A tactic takes a `Task`. It yields its work every few milliseconds, which lets the schedule switch to another
tactic, and it yields each bound that it finds. The decorator `tactic` declares what the schedule must know
about it, and a row in shares.py puts it to use.
"""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from random import Random
from typing import TypeAlias

from pathwidth._kernel import Graph
from pathwidth._methods.work import SECOND, UNLIMITED, Working
from pathwidth._model.bounds import Bounds, Layout, LowerBound
from pathwidth._system.limits import Limits

_SEED_BITS = 63

NEW_FORMAT_DELAY = 2 * SECOND
"""For a tactic whose proofs need the newest certificate format. A graph that the others settle quickly then
keeps a format that older checkers read."""


@dataclass(frozen=True, slots=True)
class Priority:
    """A tactic's request that its share of the work be multiplied by `factor` from now on."""

    factor: float


@dataclass(frozen=True, slots=True)
class Sideline:
    """Work that a tactic hands over, to go on beside it and perhaps on another thread.

    It gets the same share as the tactic, and replaces the sideline that the tactic had before.
    """

    reports: "Reports"


Finding: TypeAlias = Layout | LowerBound
Reports: TypeAlias = Generator[int | Priority | Sideline | Finding, None, None]
"""What a tactic yields until it has nothing more to try. An int is the work done since the last one."""


@dataclass(frozen=True, slots=True)
class Task:
    """What a tactic works with. It only reads the bounds, which the schedule updates between its turns."""

    bounds: Bounds
    random: Random
    limits: Limits
    memory_bytes: int

    def seed(self) -> int:
        return kernel_seed(self.random)

    def is_open(self, k: int) -> bool:
        """Tell whether an answer to "is the pathwidth at most k?" is still needed."""
        return self.bounds.low <= k <= self.bounds.high

    def before_long_call(self, work: int) -> Working[None]:
        """Report in advance the work of an uninterruptible call, so that cheaper tactics go first."""
        yield work
        yield from self.stall_if_too_late(work)

    def stall_if_too_late(self, work: int) -> Working[None]:
        """Give up all further turns if a call of this much work would overrun the time limit."""
        while work / SECOND > self.limits.seconds_left:
            yield work


def kernel_seed(random: Random) -> int:
    """Draw a seed for one of the kernel's random number generators."""
    return random.getrandbits(_SEED_BITS)


@dataclass(frozen=True, slots=True)
class Tactic:
    """A tactic's generator function, with the properties that it declares."""

    start: Callable[[Task], Reports]
    digraphs: bool
    """Whether its reasoning holds for digraphs too."""
    largest_order: int
    """It does not run on graphs with more vertices."""
    setup_passes: int
    """The passes over the graph that it is charged before its first turn. With none, it starts first."""
    copied_for_jobs: bool
    """Whether several copies with different seeds run when there are many jobs."""
    complete: bool
    """Whether it settles any graph, given the memory. Such a tactic ends only when the memory runs out."""
    delay: int
    """It gets no turn until the other tactics have done this much work for each job."""
    scales_with_width: bool
    """Whether its proofs stay short on wide graphs. Once it leads, exact search is unlikely to catch up."""

    def __call__(self, task: Task) -> Reports:
        return self.start(task)

    def applies_to(self, graph: Graph) -> bool:
        return graph.order <= self.largest_order and (self.digraphs or not graph.directed)


def tactic(
    *,
    digraphs: bool,
    largest_order: int = UNLIMITED,
    setup_passes: int = 8,
    copied_for_jobs: bool = False,
    complete: bool = False,
    delay: int = 0,
    scales_with_width: bool = False,
) -> Callable[[Callable[[Task], Reports]], Tactic]:
    """Declare a generator function to be a tactic. `Tactic` describes the properties."""
    return lambda start: Tactic(
        start, digraphs, largest_order, setup_passes, copied_for_jobs, complete, delay, scales_with_width
    )
