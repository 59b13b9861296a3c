"""Work in slices. Effort is counted, never timed, so that a run can be repeated byte for byte."""

from collections.abc import Generator
from dataclasses import dataclass
from random import Random
from typing import Protocol, TypeAlias, TypeVar

from pathwidth._kernel import Ends, Graph, Group, Outcome, Search
from pathwidth._model.bounds import Bounds, Layout, LowerBound
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._system.limits import Limits

MILLISECOND = 500_000
"""In units of work, roughly."""
SECOND = 1000 * MILLISECOND
UNLIMITED = 1 << 62
LARGEST_EXACT = 20_000
"""The checker needs quadratic memory for an exhaustion, so a larger graph is refuted through a minor."""
CALL_WORK = MILLISECOND // 100
NO_ENDS = Ends((), ())
CONTRACTION_PASSES = 20
_PASS_WORK = 25
_LONGEST_SLICE = 20 * MILLISECOND
# What a set costs beside its row, in the search or in the checker, whichever needs more.
_BYTES_PER_SET = 200


@dataclass(frozen=True, slots=True)
class Share:
    """A tactic's request for another share of the effort, after it has learned something about the graph."""

    weight: float


T = TypeVar("T")
Working: TypeAlias = Generator[int, None, T]
"""Yields the work done since it last yielded, and returns a T."""
Tactic: TypeAlias = Generator[int | Share | Layout | LowerBound, None, None]
"""Yields work done and bounds found, until it has nothing more to try."""


class Engine(Protocol):
    def run(self, work: int, /) -> Outcome: ...
    @property
    def work(self) -> int: ...


@dataclass(frozen=True, slots=True)
class Task:
    """What a tactic works with. It only reads the bounds; the schedule updates them."""

    bounds: Bounds
    random: Random
    limits: Limits
    memory_bytes: int

    def seed(self) -> int:
        return self.random.getrandbits(63)

    def wants(self, k: int) -> bool:
        return self.bounds.low <= k <= self.bounds.high

    def before_long_call(self, work: int) -> Working[None]:
        """Pays in advance for a call that no limit can cut short, so that cheaper tactics go first."""
        yield work
        yield from self.wait_unless_in_time(work)

    def wait_unless_in_time(self, work: int) -> Working[None]:
        """Sits out the rest of the run if such a call would overrun the time limit."""
        while work / SECOND > self.limits.seconds_left:
            yield work


def advance(engine: Engine, most: int = _LONGEST_SLICE) -> Working[Outcome]:
    """One slice, short at first so that easy graphs return at once."""
    before = engine.work
    outcome = engine.run(min(most, _LONGEST_SLICE, 20 * CALL_WORK + before // 2))
    yield engine.work - before + CALL_WORK
    return outcome


def run_for(engine: Engine, work: int = UNLIMITED) -> Working[Outcome]:
    end = engine.work + work
    while (
        outcome := (yield from advance(engine, end - engine.work))
    ) is Outcome.RUNNING and engine.work < end:
        pass
    return outcome


def passes(graph: Graph, count: int = 1) -> int:
    """The work of some linear passes over the graph."""
    return count * (CALL_WORK // 2 + _PASS_WORK * (graph.order + graph.size))


def luby(attempt: int) -> int:
    """1, 2, 1, 4, 1, 2, 1, 8, ...: as in Luby's restarts, every doubling gets the same total effort."""
    return attempt & -attempt


def cooling(hottest: float, coldest: float, stages: int) -> list[float]:
    return [hottest * (coldest / hottest) ** (stage / (stages - 1)) for stage in range(stages)]


def most_sets(graph: Graph, memory_bytes: int) -> int:
    return memory_bytes // (_BYTES_PER_SET + graph.order // 2)


def decide(
    task: Task, graph: Graph, k: int, work: int, group: Group | None = None
) -> Working[tuple[Outcome, Search]]:
    """Exact search, left RUNNING when the work or the memory runs out or k stops mattering."""
    search = Search(graph, k, group=group)
    sets = most_sets(graph, task.memory_bytes)
    yield 50 * graph.order + 10 * graph.size
    while (outcome := (yield from advance(search))) is Outcome.RUNNING:
        if search.work > work or search.sets > sets or not task.wants(k):
            break
    return outcome, search


def exhaustion(search: Search) -> Exhaustion:
    return Exhaustion(*search.family())
