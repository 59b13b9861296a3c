"""The names of a circuit's qubits, for messages and for the user's choice of qubits to keep."""

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import TypeAlias

from qiskit.circuit import QuantumCircuit, QuantumRegister, Qubit

from pathwidth._errors import InputError
from pathwidth._words import counted

QubitChoice: TypeAlias = Qubit | QuantumRegister | int | str
Keep: TypeAlias = QubitChoice | Iterable[QubitChoice]

_MOST_NAMED = 5


def qubit_names(circuit: QuantumCircuit, declared: Mapping[Qubit, str]) -> list[str]:
    """Name each qubit as it was `declared` in a file, else by its first register, else by its index."""
    names = []
    for index, qubit in enumerate(circuit.qubits):
        if qubit in declared:
            names.append(declared[qubit])
        elif places := circuit.find_bit(qubit).registers:
            register, position = places[0]
            names.append(f"{register.name}[{position}]")
        else:
            names.append(str(index))
    return names


def first_few(names: list[str]) -> str:
    shown = ", ".join(names[:_MOST_NAMED])
    return shown if len(names) <= _MOST_NAMED else f"{shown}, ..."


def kept_qubits(circuit: QuantumCircuit, names: list[str], keep: Keep) -> list[int]:
    """Return the indices of the qubits that `keep` chooses, each once and in the order given."""
    choices = _choices(circuit, names)
    if isinstance(keep, str):
        keep = keep.split(",") if keep else []
    elif not isinstance(keep, Iterable):
        keep = [keep]
    kept: list[int] = []
    for choice in keep:
        key = _key(choice)
        if key not in choices:
            raise InputError(
                f"cannot keep {choice!r}: it is not the name or index of a qubit, nor a register; "
                f"the circuit has {counted(len(names), 'qubit')} ({first_few(names)})"
            )
        kept += choices[key]
    return list(dict.fromkeys(kept))


def _choices(circuit: QuantumCircuit, names: list[str]) -> dict[object, list[int]]:
    """Map each way to choose qubits to their indices."""
    choices: dict[object, list[int]] = {}
    for index, qubit in enumerate(circuit.qubits):
        for key in (qubit, str(index), names[index]):
            choices[key] = [index]
        # Qiskit renames a register of OpenQASM 3 that starts with a capital, so use the declared name too.
        declared_register, bracket, _ = names[index].partition("[")
        if bracket:
            choices.setdefault(declared_register, []).append(index)
    for register in circuit.qregs:
        indices = [circuit.find_bit(qubit).index for qubit in register]
        choices[register] = choices[register.name] = indices
        for position, index in enumerate(indices):
            choices[f"{register.name}[{position}]"] = [index]
    return choices


def _key(choice: object) -> object:
    if isinstance(choice, str | Integral):
        return str(choice).strip()
    return choice if isinstance(choice, Qubit | QuantumRegister) else None
