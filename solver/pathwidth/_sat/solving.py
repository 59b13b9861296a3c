"""CaDiCaL, run in slices: it holds the GIL and cannot be interrupted, so the limits are polled in between."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, BinaryIO

from pathwidth._kernel import Graph
from pathwidth._sat.encoding import Formula, encode
from pathwidth._system.limits import LimitReached
from pathwidth._system.monitor import Monitor

_BYTES_PER_CLAUSE = 250
_CLAUSES_PER_POLL = 5_000
# A conflict takes time in proportion to the size of the formula. Slices are counted in conflicts and not in
# seconds, so that every run is the same.
_SLICE_WORK = 15_000_000
_MOST_SLICE_CONFLICTS = 1_000
# Neither counts against a conflict budget, so they would make some slices several times as long.
_OPTIONS = {"lucky": 0, "inprocessing": 0}


def is_satisfiable(graph: Graph, k: int, monitor: Monitor, conflicts: int | None) -> bool | None:
    """Whether the pathwidth is at most `k`, or None if that takes more than `conflicts` conflicts."""
    return solve(encode(graph, k), monitor, conflicts)


def solve(
    formula: Formula, monitor: Monitor, conflicts: int | None, proof: BinaryIO | None = None
) -> bool | None:
    """Decide `formula` within the budget. If it is unsatisfiable, and only then, write to `proof`."""
    if formula.clauses * _BYTES_PER_CLAUSE > monitor.limits.memory_bytes:
        raise LimitReached("memory limit")

    from concurrent.futures import ThreadPoolExecutor

    from pysat.solvers import Cadical195

    # On the main thread python-sat answers Ctrl-C by jumping out of CaDiCaL, which leaves the solver corrupt,
    # SIGINT blocked and Python's handler gone. On any other thread it leaves signals alone.
    with Cadical195() as solver, ThreadPoolExecutor(1) as thread:
        solver.configure(_OPTIONS)
        if proof is not None:
            _start_trace(solver)
        for batch in batches(formula, monitor):
            solver.append_formula(batch)
        answer: bool | None = None
        for budget in _slices(formula, conflicts):
            monitor.poll()
            solver.conf_budget(budget)
            answer = thread.submit(solver.solve_limited).result()
            if answer is not None:
                break
        if answer is False and proof is not None:
            _copy_trace(solver, proof)
        return answer


def batches(formula: Formula, monitor: Monitor) -> Iterator[list[list[int]]]:
    """The clauses, a few thousand at a time, with the limits polled in between."""
    clauses = iter(formula)
    while batch := list(islice(clauses, _CLAUSES_PER_POLL)):
        monitor.poll()
        yield batch


def _slices(formula: Formula, conflicts: int | None) -> Iterator[int]:
    size = max(1, min(_MOST_SLICE_CONFLICTS, _SLICE_WORK // (formula.clauses + 1)))
    spent = 0
    while conflicts is None or spent < conflicts:
        yield size if conflicts is None else min(size, conflicts - spent)
        spent += size


def _start_trace(solver: Any) -> None:
    """Do what `with_proof=True` does, but in text: `get_proof` would decode a binary trace all in memory."""
    import tempfile

    import pysolvers

    solver.configure({"binary": 0})
    solver.prfile = tempfile.TemporaryFile()  # noqa: SIM115 - the solver closes it
    solver.prfp = pysolvers.cadical195_tracepr(solver.cadical, solver.prfile)


def _copy_trace(solver: Any, proof: BinaryIO) -> None:
    import shutil

    import pysolvers

    pysolvers.flushpr(solver.prfp)
    trace = solver.prfile
    trace.seek(0)
    shutil.copyfileobj(trace, proof)
    # The trace can lack the empty clause, or go on with deletions after it.
    size = trace.tell()
    trace.seek(max(0, size - 3))
    if trace.read() != b"\n0\n":
        proof.write(b"0\n")
