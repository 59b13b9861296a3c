"""Share the effort among the tactics until the bounds meet.

Tactics take turns in rounds. With several jobs they are dealt into lanes of about equal shares, one to a
thread. What they find is taken in between the rounds and in a fixed order, so that the result does not depend
on which thread was faster.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from operator import attrgetter
from random import Random
from typing import TypeAlias

from pathwidth._methods.effort import MILLISECOND, UNLIMITED, Share, Tactic, Task
from pathwidth._methods.local_search.tournament import tournament
from pathwidth._methods.search.descent import descend_to_optimum
from pathwidth._methods.search.layouts import beams
from pathwidth._methods.search.minors import whole_graph
from pathwidth._methods.search.shrinking import shrink
from pathwidth._methods.shares import TACTICS, TacticType, entry_fee, share
from pathwidth._model.bounds import Bounds, Layout, LowerBound
from pathwidth._proofs.walks import seconds_for_proof
from pathwidth._system.limits import LimitReached
from pathwidth._system.monitor import Monitor

# A turn is a fixed part of the work so far, so that easy graphs return at once.
_FIRST_TURN, _TURNS_PER_PAST, _LONGEST_TURN = MILLISECOND // 4, 16, 20 * MILLISECOND
# Threads wait for each other after each round, and a long one evens out the errors of counted work. For
# the same reason the other lanes get a little less than the leading tactic's, which should never wait.
_ROUNDS_PER_PAST, _LONGEST_ROUND, _OTHER_LANES = 24, 250 * MILLISECOND, 0.8
# Without exact search, the run ends when its work has grown by this factor.
_LAST_STRETCH = 4
# These run once for every two jobs, from different seeds. More copies would only slow each other down.
_RANDOMISED = (beams, descend_to_optimum, tournament)

_Finding: TypeAlias = Layout | LowerBound | None


@dataclass(slots=True, eq=False)
class _Player:
    kind: TacticType
    tactic: Tactic
    share: float = 0
    weight: float = 1
    """The factor on its share that it has asked for."""
    work: int = 0
    due: float = 0
    """Its next turn, on a clock that its work advances, and the more slowly the larger its share is."""
    finished: bool = False

    @property
    def claim(self) -> float:
        return self.share * self.weight

    def take_turn(self, work: int) -> _Finding:
        end = self.work + work
        for report in self.tactic:
            if isinstance(report, int):
                self.work += report
                self.due += report / self.claim
                if self.work >= end:
                    return None
            elif isinstance(report, Share):
                self.weight = report.weight
            else:
                return report
        self.finished = True
        return None


_Ending: TypeAlias = tuple[_Player, _Finding]
_Map: TypeAlias = Callable[..., Iterable[list[_Ending]]]


class Schedule:
    def __init__(self, bounds: Bounds, monitor: Monitor, seed: int, jobs: int = 1) -> None:
        self._bounds = bounds
        self._monitor = monitor
        self._limits = limits = monitor.limits
        self._players: list[_Player] = []
        for kind in TACTICS:
            copies = max(jobs // 2, 1) if kind in _RANDOMISED else 1
            for _ in range(copies):
                random = Random(f"{seed} {len(self._players)}")
                task = Task(bounds, random, limits, limits.memory_bytes // copies)
                self._players.append(_Player(kind, kind(task)))
        self._active: list[_Player] = []
        self._prover: _Player | None = None
        self._jobs = jobs
        self._done = 0
        self._give_up_at = UNLIMITED

    def run(self, work: int) -> None:
        """Improve the bounds until they are settled or `work` more is done. Raises LimitReached."""
        end = self._done + work
        self._deal()
        with _threads(self._jobs) as side_by_side:
            while not self._bounds.settled and self._done < end:
                self._monitor.poll()
                if not self._active or self._done > self._give_up_at:
                    raise LimitReached("memory limit")
                before = sum(player.work for player in self._active)
                endings = self._round(side_by_side) if self._jobs > 1 else [self._turn(self._active)]
                self._done += sum(player.work for player in self._active) - before
                for player, finding in endings:
                    self._take_in(player, finding)

    def _turn(self, players: Iterable[_Player]) -> _Ending:
        player = min(players, key=attrgetter("due"))
        return player, player.take_turn(min(_LONGEST_TURN, _FIRST_TURN + self._done // _TURNS_PER_PAST))

    def _round(self, side_by_side: _Map) -> list[_Ending]:
        lanes: list[list[_Player]] = [[] for _ in range(min(self._jobs, len(self._active)))]
        for player in sorted(self._active, key=attrgetter("claim"), reverse=True):
            min(lanes, key=lambda lane: sum(other.claim for other in lane)).append(player)
        work = min(_LONGEST_ROUND, _FIRST_TURN + self._done // _ROUNDS_PER_PAST)
        works = [work, *[int(_OTHER_LANES * work)] * (len(lanes) - 1)]
        endings = list(chain.from_iterable(side_by_side(self._run_lane, lanes, works)))
        # Each lane's clock has run at its own pace, and the next round may deal the players otherwise.
        for lane in lanes:
            now = min(player.due for player in lane)
            for player in lane:
                player.due -= now
        return endings

    def _run_lane(self, players: list[_Player], work: int) -> list[_Ending]:
        """A player that has found something sits out the round, since it does not see its own finding."""
        endings: list[_Ending] = []
        playing, end = players.copy(), work + sum(player.work for player in players)
        while playing and sum(player.work for player in players) < end and self._limits.seconds_left > 0:
            player, finding = self._turn(playing)
            if finding is not None or player.finished:
                endings.append((player, finding))
                playing.remove(player)
        return endings

    def _take_in(self, player: _Player, finding: _Finding) -> None:
        if isinstance(finding, LowerBound) and (finding := self._checkable(finding)):
            self._prover = player
        if finding is not None:
            self._bounds.offer(finding)
        if player.finished and player.kind is whole_graph and not self._limits.timed:
            # It ends only when it runs out of memory, and then nothing is sure to end the run.
            self._give_up_at = _LAST_STRETCH * self._done
        if finding is not None or player.finished:
            self._deal()

    def _checkable(self, bound: LowerBound) -> LowerBound | None:
        """A better bound whose check fits the time limit, if need be after shrinking its proof."""
        bounds, limits = self._bounds, self._limits
        if bound.width <= bounds.lower.width:
            return None
        if not limits.timed:
            return bound
        final = bound.width > bounds.high
        for candidate in chain([bound], shrink(bounds.graph, bound, self._monitor, always=False)):
            seconds = seconds_for_proof(bounds.graph, candidate.proof)
            if seconds <= limits.seconds_for_proof(final=final):
                # A bound up to the floor does not replace the proof that another component has.
                if bound.width > bounds.floor:
                    limits.set_aside_for_proof(seconds)
                return candidate
        return None

    def _deal(self) -> None:
        now = min((player.due for player in self._active), default=0)
        for player in self._players:
            dealt = 0 if player.finished else share(player.kind, self._bounds, leading=player is self._prover)
            if dealt and not player.share:
                player.due = now + entry_fee(player.kind, self._bounds) / dealt
            elif dealt:
                player.due = now + (player.due - now) * player.share / dealt
            player.share = dealt
        self._active = [player for player in self._players if player.share]


@contextmanager
def _threads(jobs: int) -> Iterator[_Map]:
    if jobs == 1:
        yield map
        return
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(jobs) as pool:
        yield pool.map
