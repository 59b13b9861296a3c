"""Read and write OpenQASM 2.

Qiskit's exporter is not used. It copies a custom gate under a new name for each set of arguments, and omits
the definition of one that shares its name with a gate of Qiskit's. Here the file's own definitions are kept.
"""

import math
import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping

from qiskit import qasm2
from qiskit.circuit import CircuitInstruction, QuantumCircuit
from qiskit.circuit.library import C3XGate, C4XGate
from qiskit.exceptions import QiskitError

from pathwidth._applications.qubits.qasm.source import Program
from pathwidth._inputs.faults import Fault

_DEFINITION = re.compile(r"\bgate\s+\w+[^{]*\{[^}]*\}|\bopaque\s+\w+[^;]*;")
_DEFINED_NAME = re.compile(r"\b(?:gate|opaque|qreg|creg)\s+(\w+)")
_PARSE_ERRORS = (QiskitError, ArithmeticError, ValueError)
_ERROR_PLACE = re.compile(r"<input>:(\d+),\d+: (.*)", re.DOTALL)
# The gates whose name in Qiskit is not their name in a file.
_SPELLINGS = {"c3sx": "c3sqrtx", "rcccx": "rc3x"}


def loads(text: str) -> Program:
    try:
        circuit = _parse(text)
    except _PARSE_ERRORS as error:
        cause = _cause(error)
        if place := _ERROR_PLACE.match(cause):
            raise Fault(int(place[1]), place[2]) from None
        raise Fault(_first_line_with(cause, text), cause) from None
    return Program(2, circuit, lambda new, _origins: _dumps(new, text))


def _parse(text: str) -> QuantumCircuit:
    defined = set(_DEFINED_NAME.findall(text))
    # Many files use gates such as `swap`, which only Qiskit's longer qelib1.inc has. Qiskit would silently
    # prefer these to a file's own definitions.
    legacy = [gate for gate in qasm2.LEGACY_CUSTOM_INSTRUCTIONS if gate.name not in defined]
    return qasm2.loads(
        text, include_path=(), custom_instructions=legacy, custom_classical=qasm2.LEGACY_CUSTOM_CLASSICAL
    )


def _cause(error: Exception) -> str:
    return str(getattr(error, "message", error))


def _first_line_with(cause: str, text: str) -> int:
    """Find the line of an error that has none, as the end of the shortest beginning with the same error."""
    lines = text.split("\n")

    def has_error(count: int) -> bool:
        try:
            _parse("\n".join(lines[:count]))
        except _PARSE_ERRORS as error:
            return _cause(error) == cause
        return False

    return bisect_left(range(len(lines)), True, key=has_error)


def _dumps(circuit: QuantumCircuit, source: str) -> str:
    """Write a circuit whose gates are those of the program `source`."""
    lines = ["OPENQASM 2.0;"]
    spellings = _SPELLINGS | {"u": "U"}
    if "qelib1.inc" in source:
        lines.append('include "qelib1.inc";')
    else:
        spellings["cx"] = "CX"
    lines += _DEFINITION.findall(source)
    wires = circuit.qregs[0].name
    while re.search(rf"\b(gate|opaque|creg)\s+{wires}\b", source):
        wires += "_"
    lines.append(f"qreg {wires}[{circuit.num_qubits}];")
    names = {qubit: f"{wires}[{index}]" for index, qubit in enumerate(circuit.qubits)}
    for register in circuit.cregs:
        lines.append(f"creg {register.name}[{register.size}];")
        names |= {bit: f"{register.name}[{index}]" for index, bit in enumerate(register)}
    lines += _statements(circuit, names, spellings)
    return "\n".join(lines) + "\n"


def _statements(
    circuit: QuantumCircuit, names: Mapping[object, str], spellings: Mapping[str, str]
) -> Iterator[str]:
    for instruction in circuit.data:
        qubits = ",".join(names[qubit] for qubit in instruction.qubits)
        if instruction.is_control_flow():
            register, value = instruction.operation.condition
            for statement in _statements(instruction.operation.blocks[0], names, spellings):
                yield f"if({register.name}=={value}) {statement}"
        elif instruction.name == "measure":
            yield f"measure {qubits} -> {names[instruction.clbits[0]]};"
        elif instruction.params:
            arguments = ",".join(map(_real, instruction.params))
            yield f"{_gate_name(instruction, spellings)}({arguments}) {qubits};"
        else:
            yield f"{_gate_name(instruction, spellings)} {qubits};"


def _gate_name(instruction: CircuitInstruction, spellings: Mapping[str, str]) -> str:
    if isinstance(instruction.operation, C3XGate | C4XGate):
        return f"c{len(instruction.qubits) - 1}x"
    name: str = instruction.name
    return spellings.get(name, name) if instruction.is_standard_gate() else name


def _real(number: float) -> str:
    """Write a number exactly. The grammar wants a decimal point before an exponent."""
    if not math.isfinite(number):
        raise Fault(None, f"a gate has the argument {number}")
    return re.sub(r"^(-?\d+)e", r"\1.0e", repr(float(number)))
