"""Turn the solver's answer about the dependency digraph into a circuit, with bounds in wires."""

from pathwidth._applications.qubits.problem import Problem
from pathwidth._applications.qubits.replay import Mismatch, replay, without_barriers
from pathwidth._applications.qubits.result import ReuseResult
from pathwidth._applications.qubits.rewriting import rewrite
from pathwidth._applications.qubits.scheduling import schedule
from pathwidth._results.result import Result
from pathwidth._solving.checking import fail


def in_wires(problem: Problem, result: Result) -> ReuseResult:
    """Turn the dependency digraph's result into a circuit, which is replayed and whose wires are counted."""
    old = problem.circuit
    new = rewrite(problem, schedule(problem, result.decomposition))
    lower = result.lower + 1
    upper = result.upper + 1
    try:
        wires = replay(old, new.circuit, new.origins, new.kept)
        if wires != new.circuit.num_qubits or not lower <= wires <= upper:
            raise Mismatch(f"it uses {wires} wires, but {lower} to {upper} are certified")
    except Mismatch as mismatch:
        evidence = {"origins": new.origins, "certificate": result.certificate.to_json()}
        fail(f"the new circuit fails its replay: {mismatch}", evidence)
    return ReuseResult(
        circuit=new.circuit,
        status=result.status,
        qubits=old.num_qubits,
        lower=lower,
        upper=upper,
        wires=wires,
        depth_before=without_barriers(old).depth(),
        depth_after=new.circuit.depth(),
        kept={old.qubits[qubit]: wire for qubit, wire in new.kept.items()},
        origins=tuple(new.origins),
        notes=tuple(problem.notes()),
        stopped_by=result.stopped_by,
        certificate=result.certificate,
    )
