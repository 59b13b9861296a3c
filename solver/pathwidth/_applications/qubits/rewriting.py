"""Build the Qiskit circuit that runs a schedule."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass

from qiskit.circuit import CircuitInstruction, QuantumCircuit, QuantumRegister, Qubit, Reset

from pathwidth._applications.qubits.problem import Problem
from pathwidth._applications.qubits.scheduling import Schedule


@dataclass(frozen=True, slots=True)
class Rewritten:
    circuit: QuantumCircuit
    origins: list[int | None]
    """For each operation, its index in the old circuit's data, or None for a reset that was added."""
    kept: dict[int, int]
    """The final wire of each kept qubit, by the qubit's index in the old circuit."""


def rewrite(problem: Problem, schedule: Schedule) -> Rewritten:
    old = problem.circuit
    register = QuantumRegister(schedule.wires, _unused_name(old))
    new = _empty_like(old, register)
    origins: list[int | None] = []
    kept: dict[int, int] = {}
    holder: dict[int, int] = {}
    # `_append` is Qiskit's documented fast path. Unlike `append`, it does not broadcast the arguments.
    for number in schedule.order:
        step = problem.steps[number]
        wires = [schedule.wire_of[lifetime] for lifetime in step.lifetimes]
        for lifetime, wire in zip(step.lifetimes, wires, strict=True):
            is_reused = wire in holder and holder[wire] != lifetime
            if is_reused and not step.resets:
                new._append(CircuitInstruction(Reset(), [register[wire]]))
                origins.append(None)
            holder[wire] = lifetime
        if step.position is None:
            kept = dict(zip(problem.kept, wires, strict=True))
        else:
            new._append(_moved(old.data[step.position], [register[wire] for wire in wires]))
            origins.append(step.position)
    return Rewritten(new, origins, kept)


def _unused_name(circuit: QuantumCircuit) -> str:
    """Name the register of the wires "q", unless something else in the circuit has that name."""
    named = (*circuit.cregs, *circuit.parameters, *circuit.iter_vars())
    taken = {item.name for item in named} | set(circuit.count_ops())
    name = "q"
    while name in taken:
        name += "_"
    return name


def _empty_like(circuit: QuantumCircuit, qubits: QuantumRegister | list[Qubit]) -> QuantumCircuit:
    """Copy all but the operations and the qubits of a circuit."""
    empty = QuantumCircuit(
        qubits,
        list(circuit.clbits),
        *circuit.cregs,
        name=circuit.name,
        global_phase=circuit.global_phase,
        metadata=deepcopy(circuit.metadata),
        inputs=circuit.iter_input_vars(),
        captures=circuit.iter_captures(),
    )
    for variable in circuit.iter_declared_vars():
        empty.add_uninitialized_var(variable)
    for stretch in circuit.iter_declared_stretches():
        empty.add_stretch(stretch)
    return empty


def _moved(instruction: CircuitInstruction, qubits: Sequence[Qubit]) -> CircuitInstruction:
    """Put an instruction on other qubits.

    The blocks of control flow move too, since some of Qiskit expects them to use the outer circuit's qubits.
    """
    if not instruction.is_control_flow():
        return instruction.replace(qubits=qubits)
    blocks = []
    for block in instruction.operation.blocks:
        new_qubit = dict(zip(block.qubits, qubits, strict=True))
        new_block = _empty_like(block, list(qubits))
        for inner in block.data:
            new_block._append(_moved(inner, [new_qubit[qubit] for qubit in inner.qubits]))
        blocks.append(new_block)
    return instruction.replace(operation=instruction.operation.replace_blocks(blocks), qubits=qubits)
