"""The result of `pathwidth.qiskit.reuse_qubits`, in terms of wires."""

from dataclasses import dataclass, field
from typing import NoReturn

from qiskit.circuit import QuantumCircuit, Qubit

from pathwidth._results.certificate import Certificate
from pathwidth._results.result import Interrupted, Status


@dataclass(frozen=True, slots=True, kw_only=True)
class ReuseResult:
    """What `reuse_qubits` returns: the new circuit, and proved bounds on the wires needed.

    A result has no truth value, since it may be undecided. Compare its `status` instead.

    Attributes:
        circuit: The new circuit, which has been replayed against the old one. It is valid with any status.
        status: "optimal" if the circuit is proved to have the fewest wires. If `k` was given, "yes" or "no"
            says whether `k` wires are enough. It is "open" if the run ended before the answer was known.
        qubits: The number of qubits of the old circuit.
        lower: Every schedule of the operations needs at least this many wires.
        upper: `circuit` has at most this many wires.
        wires: The number of wires of `circuit`. It lies between `lower` and `upper`.
        depth_before: The depth of the old circuit without its barriers.
        depth_after: The depth of `circuit`.
        kept: For each kept qubit of the old circuit, the index of the wire that holds it at the end.
        origins: For each operation of `circuit`, its index in the old circuit's `data`, or None for a reset
            that was added.
        notes: What was left out: barriers, idle qubits and the final states of unmeasured qubits.
        stopped_by: Why the result is open: "time limit", "memory limit" or "interrupt". Otherwise None.
        certificate: The certificate of the dependency digraph. It bounds that digraph's directed pathwidth,
            which is one less than the number of wires.
    """

    circuit: QuantumCircuit = field(repr=False)
    status: Status
    qubits: int
    lower: int
    upper: int
    wires: int
    depth_before: int
    depth_after: int
    kept: dict[Qubit, int]
    origins: tuple[int | None, ...] = field(repr=False)
    notes: tuple[str, ...]
    stopped_by: str | None
    certificate: Certificate = field(repr=False)

    def __bool__(self) -> NoReturn:
        raise TypeError("a result has no truth value, since it may be open; compare its status instead")


class ReuseInterrupted(Interrupted):
    """Raised by `reuse_qubits` on Ctrl-C. Its `result` counts wires, and has the best circuit so far."""

    result: ReuseResult  # type: ignore[assignment]

    def __init__(self, result: ReuseResult) -> None:
        KeyboardInterrupt.__init__(self, f"interrupted with {result.lower} to {result.upper} wires")
        self.result = result
