"""Run a tactic one turn at a time, as a client of the stride scheduler."""

from typing import Self

from pathwidth._methods.stride import Client
from pathwidth._methods.tactic import Finding, Priority, Reports, Sideline, Tactic, Task
from pathwidth._methods.work import linear_work


class RunningTactic(Client):
    """`reports` come from the tactic itself, or from a sideline of it."""

    def __init__(self, tactic: Tactic, reports: Reports, setup_work: int = 0) -> None:
        super().__init__(setup_work=setup_work)
        self.tactic = tactic
        self.work_done = 0
        self.finished = False
        self.sideline: RunningTactic | None = None
        self._reports = reports

    @classmethod
    def started(cls, tactic: Tactic, task: Task) -> Self:
        return cls(tactic, tactic(task), linear_work(task.bounds.graph, passes=tactic.setup_passes))

    def take_turn(self, work: int) -> Finding | None:
        """Resume the tactic until it has done `work` more, finds a bound, or finishes."""
        end = self.work_done + work
        for report in self._reports:
            if isinstance(report, int):
                self.work_done += report
                self.charge(report)
                if self.work_done >= end:
                    return None
            elif isinstance(report, Priority):
                self.priority = report.factor
            elif isinstance(report, Sideline):
                self.sideline = RunningTactic(self.tactic, report.reports)
            else:
                return report
        self.finished = True
        return None
