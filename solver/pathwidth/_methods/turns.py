"""Run a tactic one turn at a time, as a client of the stride scheduler."""

from pathwidth._methods.stride import Client
from pathwidth._methods.tactic import Finding, Leftover, Priority, Tactic, Task
from pathwidth._methods.work import linear_work


class RunningTactic(Client):
    def __init__(self, tactic: Tactic, task: Task) -> None:
        super().__init__(setup_work=linear_work(task.bounds.graph, passes=tactic.setup_passes))
        self.tactic = tactic
        self.task = task
        self.work_done = 0
        self.finished = False
        self.leftover: Tactic | None = None
        """The work that it gave up last, until the schedule takes that."""
        self._reports = tactic(task)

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
            elif isinstance(report, Leftover):
                self.leftover = report.tactic
            else:
                return report
        self.finished = True
        return None
