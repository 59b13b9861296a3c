"""Have the checker accept the solver's bounds, or fail with the evidence."""

import json
import math
import os
import tempfile
from collections.abc import Callable
from typing import Any, NoReturn

import pathwidth_check
from pathwidth._errors import InternalError
from pathwidth_check import cores
from pathwidth_check.bounds import check_parsed
from pathwidth_check.limits import Budget

_CHARGES_PER_LOOK = 4096


class _Watched(Budget):
    """No limit on work, which is for strangers' files. A long check still shows signs of life."""

    def __init__(self, jobs: int, look: Callable[[], None]) -> None:
        super().__init__([], math.inf)
        self._jobs, self._look, self._process = jobs, look, os.getpid()
        self._charges = 0

    def charge(self, work: str, *sizes: int) -> None:
        self._charges += 1
        if not self._charges % _CHARGES_PER_LOOK and os.getpid() == self._process:
            self._look()
        if work not in ("moves", "closure", "path"):  # these come millions of times, and are only work
            super().charge(work, *sizes)

    def for_all(self, rows: list[bytes], settle: Callable[[list[bytes]], None]) -> None:
        cores.for_all(rows, settle, self._jobs)


def certify(
    document: dict[str, Any], jobs: int = 1, look: Callable[[], None] = lambda: None
) -> pathwidth_check.Bounds:
    try:
        return check_parsed(document, _Watched(jobs, look))
    except pathwidth_check.CheckError as fault:
        fail(f"the checker rejects the solver's certificate: {fault}", document)


def fail(message: str, evidence: dict[str, Any]) -> NoReturn:
    with tempfile.NamedTemporaryFile("w", prefix="pathwidth-evidence-", suffix=".json", delete=False) as file:
        json.dump(evidence, file)
    raise InternalError(f"{message}. The evidence is in {file.name}; please report it.")
