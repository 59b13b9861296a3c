"""Check a new circuit against the old one, operation by operation.

The checker sees only a digraph, so this is what vouches for the circuit. It shares no code with the
scheduling, and takes the order of the operations from Qiskit's own DAG. It follows which old
qubit each wire holds. A qubit whose wire is taken too early is missed at its next operation.
"""

from collections.abc import Mapping, Sequence

from qiskit.circuit import CircuitInstruction, ControlFlowOp, QuantumCircuit, Qubit, Reset
from qiskit.circuit.library import Initialize
from qiskit.converters import circuit_to_dag


class Mismatch(Exception):
    """The new circuit does not do what the old one does."""


def replay(
    old: QuantumCircuit, new: QuantumCircuit, origins: Sequence[int | None], kept: Mapping[int, int]
) -> int:
    """Return the number of wires that `new` uses, or raise Mismatch.

    `origins` claims for each new operation its index in `old`, or None for an added reset. `kept` claims the
    final wire of some qubits. Neither claim is trusted.
    """
    _require(len(origins) == len(new.data), "the number of operations is wrong")
    _require(_classical_parts(old) == _classical_parts(new), "the bits, variables or global phase differ")
    _require_same_order(old, [origin for origin in origins if origin is not None])
    wires = _Wires()
    for number, (instruction, origin) in enumerate(zip(new.data, origins, strict=True)):
        if origin is None:
            _require(isinstance(instruction.operation, Reset), f"operation {number} is new, and no reset")
            wires.clear(instruction.qubits[0])
            continue
        original = old.data[origin]
        _require(_same_operation(original, instruction), f"operation {number} differs from the original")
        for qubit, wire in zip(original.qubits, instruction.qubits, strict=True):
            if isinstance(original.operation, Reset | Initialize):
                wires.put(qubit, wire)
            _require(wires.use(qubit, wire), f"operation {number} is on a wire that does not hold its qubit")
    for qubit, wire in kept.items():
        _require(wires.use(old.qubits[qubit], new.qubits[wire]), f"qubit {qubit} is not kept on wire {wire}")
    return wires.count


def without_barriers(circuit: QuantumCircuit) -> QuantumCircuit:
    bare = circuit.copy_empty_like()
    for instruction in circuit.data:
        if instruction.name != "barrier":
            bare._append(instruction)
    return bare


def _same_operation(old: CircuitInstruction, new: CircuitInstruction) -> bool:
    """Whether two instructions are the same but for their qubits."""
    if (old.name, len(old.qubits), old.clbits) != (new.name, len(new.qubits), new.clbits):
        return False
    if old.is_standard_gate() and new.is_standard_gate():
        return bool(old.params == new.params)
    before = old.operation
    after = new.operation
    if old.is_control_flow():
        return _control(before) == _control(after) and all(map(_same_block, before.blocks, after.blocks))
    return before is after or bool(before == after)


def _control(operation: ControlFlowOp) -> list[object]:
    """Describe a condition, loop, switch or box, apart from what its blocks hold."""
    parts = [getattr(operation, name, None) for name in ("condition", "target", "duration", "unit")]
    parts += [None if isinstance(parameter, QuantumCircuit) else parameter for parameter in operation.params]
    if operation.name == "switch_case":
        parts += [values for values, _ in operation.cases_specifier()]
    return [*parts, len(operation.blocks)]


def _same_block(old: QuantumCircuit, new: QuantumCircuit) -> bool:
    """Whether two blocks are the same if their qubits are matched by position."""
    if (len(old.data), _classical_parts(old)) != (len(new.data), _classical_parts(new)):
        return False
    match = dict(zip(old.qubits, new.qubits, strict=True))
    return all(
        _same_operation(before, after) and tuple(map(match.get, before.qubits)) == after.qubits
        for before, after in zip(old.data, new.data, strict=True)
    )


class _Wires:
    """Which qubit of the old circuit each wire of the new one holds."""

    def __init__(self) -> None:
        self._holder: dict[Qubit, Qubit] = {}  # a wire that is not listed is in the state 0
        self._wire_of: dict[Qubit, Qubit] = {}

    @property
    def count(self) -> int:
        return len(self._holder)

    def clear(self, wire: Qubit) -> None:
        self._holder.pop(wire, None)

    def put(self, qubit: Qubit, wire: Qubit) -> None:
        self._holder[wire] = qubit
        self._wire_of[qubit] = wire

    def use(self, qubit: Qubit, wire: Qubit) -> bool:
        """Whether the wire holds the qubit. A qubit that has not started may take any wire in the state 0."""
        if qubit not in self._wire_of and wire not in self._holder:
            self.put(qubit, wire)
        return bool(self._holder.get(wire) == qubit and self._wire_of[qubit] == wire)


def _classical_parts(circuit: QuantumCircuit) -> tuple[object, ...]:
    return list(circuit.clbits), list(circuit.cregs), set(circuit.iter_vars()), circuit.global_phase


def _require_same_order(old: QuantumCircuit, origins: list[int]) -> None:
    """Each operation but the barriers runs once, and those on each qubit, bit or variable run in order."""
    wanted = [index for index, instruction in enumerate(old.data) if instruction.name != "barrier"]
    _require(sorted(origins) == wanted, "an operation is missing or repeated")
    dag = circuit_to_dag(without_barriers(old), copy_operations=False)
    node_of = dict(zip(wanted, dag.op_nodes(), strict=True))
    # Nodes are told apart by their numbers, since comparing them would compare whole blocks and definitions.
    done = set()
    for origin in origins:
        node = node_of[origin]
        is_ready = all(earlier._node_id in done for earlier in dag.op_predecessors(node))
        _require(is_ready, f"the old operation {origin} runs too early")
        done.add(node._node_id)


def _require(condition: bool, fault: str) -> None:
    if not condition:
        raise Mismatch(fault)
