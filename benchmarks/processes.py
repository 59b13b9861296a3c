"""Run the solver and the checker as a user would, and measure each whole process."""

import json
import os
import random
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_ROOT = Path(__file__).parent.parent
SOLVER = (sys.executable, "-m", "pathwidth")
# With -S, Python sees no installed package, as on a referee's machine.
CHECKER = (sys.executable, "-S", _ROOT / "checker" / "pathwidth_check")
VERIFIED = _ROOT / "build" / "pathwidth-verified"
EXAMPLES = _ROOT / "examples"

MEMORY_LIMIT_MB = 4096
# The solver's exit codes when it has a result: proved, or open.
RESULT_CODES = (0, 3)
# SageMath's time to start does not count against its limit.
_SAGE_START_SECONDS = 3


@dataclass(frozen=True)
class Run:
    code: int
    """The exit code, which is negative if the process was killed."""
    output: str
    errors: str
    seconds: float
    megabytes: float


def seconds_before_kill(time_limit: float) -> float:
    """A solver that runs this far past its time limit is taken to hang."""
    return 3 * time_limit + 120


def measure(command: Sequence[object], kill_after: float) -> Run:
    """Run a command, and measure its wall-clock time and its peak memory."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.monotonic()
        process = subprocess.Popen(list(map(str, command)), stdout=output, stderr=errors)
        timer = threading.Timer(kill_after, process.kill)
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            timer.cancel()
        seconds = time.monotonic() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        return Run(process.returncode, output.read(), errors.read(), seconds, usage.ru_maxrss / 1024)


def write_relabelled(path: Path, order: int, edges: Sequence[tuple[int, int]], seed: int) -> None:
    """Write a PACE file with the vertices numbered, and the edges listed, in random order."""
    rng = random.Random(seed)
    number = rng.sample(range(1, order + 1), order)
    lines = [f"{number[u]} {number[v]}\n" for u, v in edges]
    rng.shuffle(lines)
    path.write_text(f"p tw {order} {len(lines)}\n{''.join(lines)}")


def solve(graph: Path, time_limit: float, *options: object, recheck: bool) -> dict[str, Any]:
    """Run `pathwidth solve`, and return its JSON result together with what the process cost.

    That includes the solver's own check of the certificate. `recheck` also measures the stand-alone checker,
    and has the verified one accept the certificate if that has been built.
    """
    certificate = graph.with_suffix(".json")
    certificate.unlink(missing_ok=True)  # or the solver would keep an earlier run's better bounds
    limits = ("--time-limit", time_limit, "--memory-limit", MEMORY_LIMIT_MB)
    command = [*SOLVER, "solve", graph, "--json", "-o", certificate, *limits, *options]
    run = measure(command, seconds_before_kill(time_limit))
    if run.code not in RESULT_CODES:
        raise RuntimeError(f"the solver exited with {run.code}: {run.errors}")
    record: dict[str, Any] = json.loads(run.output)
    del record["file"]
    record |= {
        "process_seconds": run.seconds,
        "megabytes": run.megabytes,
        "bytes": certificate.stat().st_size,
    }
    if recheck:
        check = measure([*CHECKER, certificate], kill_after=600)
        if check.code:
            raise RuntimeError(f"the checker exited with {check.code}: {check.errors}")
        record |= {"check_seconds": check.seconds, "check_megabytes": check.megabytes}
    if recheck and VERIFIED.exists():
        verified = measure([VERIFIED, certificate], kill_after=600)
        if verified.code:
            raise RuntimeError(f"the verified checker exited with {verified.code}: {verified.errors}")
        record["verified_seconds"] = verified.seconds
    return record


def sage(path: Path, time_limit: float) -> dict[str, float]:
    """Run SageMath, and return its width and its seconds. The dict is empty if it does not finish in time."""
    command = [sys.executable, EXAMPLES / "sage_pathwidth.py", path]
    run = measure(command, kill_after=time_limit + _SAGE_START_SECONDS)
    if run.code > 0:
        raise RuntimeError(f"SageMath failed: {run.errors}")
    if run.code < 0:
        return {}
    seconds, width = run.output.split()[-2:]
    return {"sage_seconds": float(seconds), "sage_width": int(width)} if float(seconds) <= time_limit else {}
