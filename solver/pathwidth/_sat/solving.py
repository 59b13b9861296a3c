"""Solve a formula with CaDiCaL, within the limits of the run.

CaDiCaL holds the GIL and cannot be interrupted. So it runs in short slices, and the limits are polled between
them. Slices are counted in conflicts and not in seconds, so that every run is the same.
"""

from collections.abc import Iterator
from itertools import islice
from typing import Any, BinaryIO

from pathwidth._kernel import Graph
from pathwidth._sat.encoding import Formula, encode
from pathwidth._system.limits import LimitReached, require_address_space
from pathwidth._system.memory import address_space_left
from pathwidth._system.monitor import Monitor

# An estimate of CaDiCaL's memory, by which a formula is refused before it is built.
_BYTES_PER_CLAUSE = 250
_CLAUSES_PER_POLL = 5_000
# A conflict takes time in proportion to the size of the formula, so a slice is bounded by their product.
_SLICE_CONFLICTS_TIMES_CLAUSES = 15_000_000
_MOST_SLICE_CONFLICTS = 1_000
# These two techniques are off. No conflict budget bounds them, so some slices would be several times as long.
_OPTIONS = {"lucky": 0, "inprocessing": 0}


def is_satisfiable(graph: Graph, k: int, monitor: Monitor, conflicts: int | None) -> bool | None:
    """Whether the pathwidth is at most `k`, or None if that takes more than `conflicts` conflicts."""
    return solve(encode(graph, k), monitor, conflicts)


def solve(
    formula: Formula, monitor: Monitor, conflicts: int | None, proof: BinaryIO | None = None
) -> bool | None:
    """Return whether `formula` is satisfiable, or None if that takes more than `conflicts` conflicts.

    If it is unsatisfiable, and only then, a DRAT refutation is written to `proof`.
    """
    formula_bytes = formula.clauses * _BYTES_PER_CLAUSE
    if formula_bytes > monitor.limits.memory_bytes:
        raise LimitReached("memory limit")

    # This is slow to import, and many runs never get here.
    from pysat.solvers import Cadical195

    # CaDiCaL aborts the process if an allocation fails. It copies its clauses when it collects garbage, so
    # half of the address space has to stay free.
    require_address_space(2 * formula_bytes)
    kept_free = address_space_left() / 2
    with Cadical195() as solver:
        solver.configure(_OPTIONS)
        if proof is not None:
            _start_trace(solver)
        for batch in batches(formula, monitor):
            solver.append_formula(batch)
        answer: bool | None = None
        for budget in _slices(formula, conflicts):
            monitor.poll()
            require_address_space(kept_free)
            answer = _solve_slice(solver, budget)
            if answer is not None:
                break
        if answer is False and proof is not None:
            _copy_trace(solver, proof)
        return answer


def batches(formula: Formula, monitor: Monitor) -> Iterator[list[list[int]]]:
    """Yield the clauses, a few thousand at a time, with the limits polled in between."""
    clauses = iter(formula)
    while batch := list(islice(clauses, _CLAUSES_PER_POLL)):
        monitor.poll()
        yield batch


def _slices(formula: Formula, conflicts: int | None) -> Iterator[int]:
    """Yield the conflict budget of each slice, up to `conflicts` in all, or without end if that is None."""
    size = max(1, min(_MOST_SLICE_CONFLICTS, _SLICE_CONFLICTS_TIMES_CLAUSES // (formula.clauses + 1)))
    spent = 0
    while conflicts is None or spent < conflicts:
        yield size if conflicts is None else min(size, conflicts - spent)
        spent += size


def _solve_slice(solver: Any, conflicts: int) -> bool | None:
    """Do what python-sat's `solve_limited` does, but leave signals alone.

    On the main thread that method answers Ctrl-C by jumping out of CaDiCaL, which leaves the solver corrupt,
    SIGINT blocked and Python's handler gone.
    """
    import pysolvers

    solver.conf_budget(conflicts)
    handles_sigint = False
    status: int = pysolvers.cadical195_solve_lim(solver.cadical, [], handles_sigint)
    return None if status == 0 else status > 0


def _start_trace(solver: Any) -> None:
    """Make the solver write its proof to a temporary file, as text.

    python-sat's own `with_proof=True` writes a binary file, which its `get_proof` decodes all in memory.
    """
    import tempfile

    import pysolvers

    solver.configure({"binary": 0})
    solver.prfile = tempfile.TemporaryFile()  # noqa: SIM115 - the solver closes it
    solver.prfp = pysolvers.cadical195_tracepr(solver.cadical, solver.prfile)


def _copy_trace(solver: Any, proof: BinaryIO) -> None:
    """Copy the solver's proof to `proof`, and make sure that it ends in the empty clause."""
    import shutil

    import pysolvers

    pysolvers.flushpr(solver.prfp)
    trace = solver.prfile
    trace.seek(0)
    shutil.copyfileobj(trace, proof)
    # The trace can lack the empty clause, or go on with deletions after it.
    ending = b"\n0\n"
    trace.seek(max(0, trace.tell() - len(ending)))
    if trace.read() != ending:
        proof.write(b"0\n")
