"""The public function of `pathwidth.qiskit`."""

import logging
from collections.abc import Callable

from qiskit.circuit import QuantumCircuit

from pathwidth._applications.counting import in_counts, in_width
from pathwidth._applications.qubits.names import Keep
from pathwidth._applications.qubits.problem import Problem
from pathwidth._applications.qubits.reduction import in_wires
from pathwidth._applications.qubits.result import ReuseInterrupted, ReuseResult
from pathwidth._applications.qubits.scheduling import dependency_digraph, given_order
from pathwidth._model.options import Options, SatMode
from pathwidth._model.units import Duration, Memory, as_megabytes, as_seconds
from pathwidth._results.result import Interrupted
from pathwidth._solving.progress import Progress
from pathwidth._solving.run import run
from pathwidth._solving.start import StartLike, start_from
from pathwidth._system.limits import Limits


def reuse_qubits(
    circuit: QuantumCircuit,
    keep: Keep = (),
    *,
    k: int | None = None,
    time_limit: Duration | None = None,
    memory_limit: Memory | None = None,
    sat: SatMode = "auto",
    seed: int = 0,
    jobs: int = 1,
    start: StartLike | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> ReuseResult:
    """Rewrite `circuit` onto the fewest wires, by resetting and reusing the wires of finished qubits.

    The classical bits keep their distribution, and the operations on each qubit or bit keep their order.
    `keep` lists the qubits that must stay to the end: as `Qubit` objects, registers, indices, or names such
    as "q[3]" and "anc". What is left out is in the result's `notes`, and is logged as a warning of the
    logger "pathwidth". The given circuit is not changed.

    `time_limit`, `memory_limit`, `sat`, `seed`, `jobs` and `start` are as for `pathwidth.solve`. But `k`
    counts wires, and so do the bounds that `progress` gets and the `result` of `Interrupted`.

    Raises:
        InputError: The circuit has neither a measurement nor a kept qubit, or has a construct that reuse
            cannot keep.
    """
    if not isinstance(circuit, QuantumCircuit):
        raise TypeError(f"reuse_qubits needs a QuantumCircuit, not {type(circuit).__name__}")
    options = in_width(
        Options(
            k=k,
            time_limit=as_seconds(time_limit),
            memory_limit=as_megabytes(memory_limit),
            sat=sat,
            seed=seed,
            jobs=jobs,
        ),
        "wires",
    )
    limits = Limits(options.time_limit, options.memory_limit)
    # Without the copy, binding parameters in place would change the custom gates of both circuits.
    problem = Problem(circuit.copy(), keep, declared={})
    for note in problem.notes():
        logging.getLogger("pathwidth").warning("%s: %s", circuit.name, note)
    named = dependency_digraph(problem)
    known = start_from(start, named)
    try:
        result = run(
            named, options, limits, start=known or given_order(problem), progress=in_counts(progress)
        )
    except Interrupted as interrupt:
        raise ReuseInterrupted(in_wires(problem, interrupt.result)) from None
    return in_wires(problem, result)
