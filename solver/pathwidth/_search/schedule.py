"""Share the effort among the tactics until the bounds meet."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from pathwidth._bounds import Bounds, Layout, LowerBound
from pathwidth._limits import LimitReached, Limits
from pathwidth._search.descent import descend_to_next_bound, descend_to_optimum
from pathwidth._search.effort import MILLISECOND, UNLIMITED, Share, Tactic, Task
from pathwidth._search.layouts import beams, polishing, sweeps
from pathwidth._search.minors import greedy_minors, whole_graph

_TINY_ORDER = 14
_LARGE_ORDER = 1000
_HUGE_ORDER = 20_000
_LONGEST_TURN = 20 * MILLISECOND


@dataclass(slots=True)
class _Player:
    tactic: Tactic
    share: float
    complete: bool
    """It ends only when it runs out of memory, and then nothing is sure to settle the graph."""
    work: int = 0
    finished: bool = False

    def take_turn(self, work: int) -> Layout | LowerBound | None:
        end = self.work + work
        for report in self.tactic:
            if isinstance(report, Share):
                self.share = report.weight
                continue
            if not isinstance(report, int):
                return report
            self.work += report
            if self.work >= end:
                return None
        self.finished = True
        return None


def _shares(order: int) -> dict[Callable[[Task], Tactic], float]:
    if order <= _TINY_ORDER:
        return {whole_graph: 1}
    if order <= _LARGE_ORDER:
        return {
            beams: 2,
            polishing: 0.5,
            greedy_minors: 0.3,
            whole_graph: 1,
            descend_to_optimum: 6,
            descend_to_next_bound: 0.5,
        }
    if order <= _HUGE_ORDER:
        return {sweeps: 1, beams: 1, greedy_minors: 1, whole_graph: 0.2}
    return {greedy_minors: 1, sweeps: 3, whole_graph: 0.01}


class Schedule:
    def __init__(self, bounds: Bounds, limits: Limits, seed: int) -> None:
        self._bounds = bounds
        self._limits = limits
        self._players = [
            _Player(
                tactic(Task(bounds, Random(seed << 8 | i), limits.memory_bytes)), share, tactic is whole_graph
            )
            for i, (tactic, share) in enumerate(_shares(bounds.graph.order).items())
        ]
        self._done = 0
        self._give_up_at = UNLIMITED

    def run(self, work: int) -> None:
        """Improve the bounds until they are settled or `work` more is done. Raises LimitReached."""
        end = self._done + work
        while not self._bounds.settled and self._done < end:
            self._limits.poll()
            if not self._players or self._done > self._give_up_at:
                raise LimitReached("memory limit")
            player = min(self._players, key=lambda player: player.work / player.share)
            before = player.work
            finding = player.take_turn(min(_LONGEST_TURN, MILLISECOND // 4 + self._done // 16))
            self._done += player.work - before
            if finding is not None:
                self._bounds.offer(finding)
            if player.finished:
                self._players.remove(player)
                if player.complete:
                    self._give_up_at = 4 * self._done
