"""Have the checker accept the solver's bounds, or fail with the evidence."""

import json
import math
import os
import tempfile
from collections.abc import Callable
from typing import Any, NoReturn, TypeVar

import pathwidth_check
from pathwidth._errors import InternalError
from pathwidth._system.monitor import Monitor
from pathwidth_check import cores
from pathwidth_check.bounds import check_parsed
from pathwidth_check.limits import Budget

T = TypeVar("T")
_CHARGES_BETWEEN_NOTIFICATIONS = 4096
# These are charged millions of times, and count only towards the limit on work.
_FREQUENT_CHARGES = ("moves", "closure", "path")


class _OwnBudget(Budget):
    """The checker's budget for our own certificates.

    It has no limit on work, which is meant for strangers' files. The checker charges it all the time, so it
    is also where a long check reports its progress.
    """

    def __init__(self, jobs: int, monitor: Monitor | None) -> None:
        super().__init__([], math.inf)
        self._jobs = jobs
        self._monitor = monitor
        self._process = os.getpid()
        self._charges = 0

    def charge(self, work: str, *sizes: int) -> None:
        self._charges += 1
        if self._charges % _CHARGES_BETWEEN_NOTIFICATIONS == 0:
            self._notify()
        if work not in _FREQUENT_CHARGES:
            super().charge(work, *sizes)

    def _notify(self) -> None:
        is_forked_child = os.getpid() != self._process
        if self._monitor is not None and not is_forked_child:
            self._monitor.notify_if_due()

    def for_all(self, items: list[T], check: Callable[[list[T]], None]) -> None:
        """Share the sets or the commitments of an exhaustion among the jobs."""
        cores.for_all(items, check, self._jobs)


def certify(
    document: dict[str, Any], jobs: int = 1, monitor: Monitor | None = None
) -> pathwidth_check.Bounds:
    """The bounds that the checker accepts. No limit stops it, since there is no result without it."""
    try:
        return check_parsed(document, _OwnBudget(jobs, monitor))
    except pathwidth_check.CheckError as fault:
        fail(f"the checker rejects the solver's certificate: {fault}", document)


def fail(message: str, evidence: dict[str, Any]) -> NoReturn:
    """Raise an InternalError, and keep the certificate in a temporary file for the bug report."""
    with tempfile.NamedTemporaryFile("w", prefix="pathwidth-evidence-", suffix=".json", delete=False) as file:
        json.dump(evidence, file)
    raise InternalError(f"{message}. The evidence is in {file.name}; please report it.")
