"""The main loop of the search method: the tactics take turns on one graph until its bounds meet.

Stride scheduling decides whose turn it is, by the shares in shares.py. With several jobs the work goes in
rounds, in each of which every thread runs one group of tactics. Their findings are recorded between the
rounds and in a fixed order, so that the result does not depend on which thread was faster.
"""

from collections.abc import Iterable
from itertools import chain
from random import Random
from typing import NamedTuple

from pathwidth._methods.shares import TACTICS, share
from pathwidth._methods.shrinking.minors import shrink
from pathwidth._methods.stride import assign_shares, balanced_groups, next_client, reset_clock
from pathwidth._methods.tactic import Finding, Task
from pathwidth._methods.turns import RunningTactic
from pathwidth._methods.work import MILLISECOND, UNLIMITED
from pathwidth._model.bounds import Bounds, LowerBound
from pathwidth._proofs.walks import seconds_for_proof
from pathwidth._system.limits import LimitReached
from pathwidth._system.monitor import Monitor
from pathwidth._system.threads import Pool, thread_pool

# Turns start short, so that easy graphs return at once, and grow by the work so far over this divisor.
_FIRST_TURN = MILLISECOND // 4
_TURN_DIVISOR = 16
_LONGEST_TURN = 20 * MILLISECOND
# Rounds grow in the same way. Threads wait for each other after each round, and a long round evens out the
# differences between counted work and real time.
_ROUND_DIVISOR = 24
_LONGEST_ROUND = 250 * MILLISECOND
# A tactic that has a thread to itself should never wait, so the other threads then get a little less work.
_OTHER_THREADS_FACTOR = 0.8
# More copies of a tactic would only slow each other down.
_JOBS_PER_COPY = 2
# Once the complete tactic is out of memory, nothing is sure to end a run that has no time limit. It is given
# up when its work has grown by this factor.
_GIVE_UP_FACTOR = 4


class _Turn(NamedTuple):
    running: RunningTactic
    finding: Finding | None


class Schedule:
    def __init__(self, bounds: Bounds, monitor: Monitor, seed: int, jobs: int = 1) -> None:
        self._bounds = bounds
        self._monitor = monitor
        self._limits = monitor.limits
        self._jobs = jobs
        self._tactics = self._start_tactics(seed)
        self._sidelines: list[RunningTactic] = []
        self._active: list[RunningTactic] = []
        self._best_prover: RunningTactic | None = None
        self._work_done = 0
        self._next_start = UNLIMITED
        """The work at which the next delayed tactic joins in."""
        self._give_up_at = UNLIMITED

    def run(self, work: int) -> None:
        """Improve the bounds until they are settled or `work` more is done. Raises LimitReached."""
        end = self._work_done + work
        self._update_shares()
        with thread_pool(self._jobs) as pool:
            while not self._bounds.settled and self._work_done < end:
                self._monitor.poll()
                if not self._active or self._work_done > self._give_up_at:
                    raise LimitReached("memory limit")
                before = _total_work(self._active)
                turns = self._run_round(pool) if self._jobs > 1 else [self._run_turn(self._active)]
                self._work_done += _total_work(self._active) - before
                for running, finding in turns:
                    self._record(running, finding)
                if self._work_done >= self._next_start or self._sidelines != self._current_sidelines():
                    self._update_shares()

    def _start_tactics(self, seed: int) -> list[RunningTactic]:
        started: list[RunningTactic] = []
        for tactic in TACTICS:
            copies = max(self._jobs // _JOBS_PER_COPY, 1) if tactic.copied_for_jobs else 1
            for _ in range(copies):
                random = Random(f"{seed} {len(started)}")
                task = Task(self._bounds, random, self._limits, self._limits.memory_bytes // copies)
                started.append(RunningTactic.started(tactic, task))
        return started

    def _run_turn(self, candidates: Iterable[RunningTactic]) -> _Turn:
        running = next_client(candidates)
        work = min(_LONGEST_TURN, _FIRST_TURN + self._work_done // _TURN_DIVISOR)
        return _Turn(running, running.take_turn(work))

    def _run_round(self, pool: Pool) -> list[_Turn]:
        groups = balanced_groups(self._active, self._jobs)
        work = min(_LONGEST_ROUND, _FIRST_TURN + self._work_done // _ROUND_DIVISOR)
        others = int(_OTHER_THREADS_FACTOR * work) if len(groups[0]) == 1 else work
        budgets = [work] + [others] * (len(groups) - 1)
        turns = list(chain.from_iterable(pool.map(self._run_group, groups, budgets)))
        # Each group's virtual time has run at its own pace, and the next round may form other groups.
        for group in groups:
            reset_clock(group)
        return turns

    def _run_group(self, group: list[RunningTactic], work: int) -> list[_Turn]:
        """Run one thread's part of a round. Return the turns in which a tactic found a bound or ended."""
        turns: list[_Turn] = []
        candidates = group.copy()
        end = _total_work(group) + work
        while candidates and _total_work(group) < end and self._limits.seconds_left > 0:
            turn = self._run_turn(candidates)
            if turn.finding is not None or turn.running.finished:
                turns.append(turn)
                # It has to wait for the next round, since the bounds do not show its finding until then.
                candidates.remove(turn.running)
        return turns

    def _record(self, running: RunningTactic, finding: Finding | None) -> None:
        if isinstance(finding, LowerBound):
            finding = self._admit(finding)
            if finding is not None:
                self._best_prover = running
        if finding is not None:
            self._bounds.offer(finding)
        if running.finished and running.tactic.complete and not self._limits.timed:
            self._give_up_at = _GIVE_UP_FACTOR * self._work_done
        if finding is not None or running.finished:
            self._update_shares()

    def _admit(self, bound: LowerBound) -> LowerBound | None:
        """Accept a bound if it is better and can be checked in time, if need be after shrinking its proof."""
        bounds, limits = self._bounds, self._limits
        if not bounds.is_improved_by(bound):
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

    def _current_sidelines(self) -> list[RunningTactic]:
        return [running.sideline for running in self._tactics if running.sideline is not None]

    def _update_shares(self) -> None:
        self._sidelines = self._current_sidelines()
        self._active = assign_shares([*self._tactics, *self._sidelines], self._share_of)
        starts = (self._start_of(running) for running in self._tactics)
        self._next_start = min((start for start in starts if start > self._work_done), default=UNLIMITED)

    def _start_of(self, running: RunningTactic) -> int:
        return running.tactic.delay * self._jobs

    def _share_of(self, running: RunningTactic) -> float:
        if running.finished or self._work_done < self._start_of(running):
            return 0
        leader = self._best_prover
        return share(
            running.tactic,
            self._bounds,
            has_best_proof=running is leader,
            best_proof_scales=leader is not None and leader.tactic.scales_with_width,
        )


def _total_work(tactics: Iterable[RunningTactic]) -> int:
    return sum(running.work_done for running in tactics)
