"""Turn a Qiskit circuit into a scheduling problem: its steps, their order, and the lifetimes of its qubits.

A *lifetime* is a run of operations on one qubit, during which that qubit needs a wire. A reset discards the
qubit's state, so it begins a new lifetime, which may be on another wire.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass

from qiskit.circuit import CircuitInstruction, ClassicalRegister, QuantumCircuit, Qubit, Reset, Store
from qiskit.circuit.classical import expr
from qiskit.circuit.library import Initialize

from pathwidth._applications.qubits.names import Keep, first_few, kept_qubits, qubit_names
from pathwidth._errors import InputError
from pathwidth._words import counted


@dataclass(frozen=True, slots=True)
class Step:
    """An operation, or the end of the circuit, which follows all operations and uses the kept qubits."""

    position: int | None
    """The operation's index in the circuit's data, or None for the end."""
    lifetimes: tuple[int, ...]
    after: tuple[int, ...]
    """The steps that must come directly before this one."""
    resets: bool = False


@dataclass(slots=True)
class Lifetime:
    name: str
    qubit: int
    last_step: int


class Problem:
    """The steps are numbered in the circuit's own order, and the lifetimes in the order of their starts."""

    def __init__(self, circuit: QuantumCircuit, keep: Keep, declared: Mapping[Qubit, str]) -> None:
        """`declared` has the names that a file gave to the qubits, where Qiskit does not keep them."""
        self.circuit = circuit
        self.names = qubit_names(circuit, declared)
        self.kept = kept_qubits(circuit, self.names, keep)
        _require_supported(circuit, self.kept)
        self.steps: list[Step] = []
        self.lifetimes: list[Lifetime] = []
        self._latest_lifetime: dict[int, int] = {}
        self._lifetime_count: Counter[int] = Counter()
        self._add_operations()
        if self.kept:
            self._add_step(None, self.kept, after=tuple(range(len(self.steps))), resets=False)

    def notes(self) -> list[str]:
        """Tell what the new circuit leaves out."""
        notes = []
        if barriers := self.circuit.count_ops().get("barrier"):
            notes.append(f"dropped {counted(barriers, 'barrier')}")
        if idle := [name for qubit, name in enumerate(self.names) if qubit not in self._latest_lifetime]:
            notes.append(f"dropped {counted(len(idle), 'idle qubit')} ({first_few(idle)})")
        if unmeasured := self._unmeasured():
            notes.append(
                f"gave up {counted(len(unmeasured), 'unmeasured qubit')} after the last gate "
                f"({first_few(unmeasured)}); --keep, or keep= in Python, keeps a qubit to the end"
            )
        if self.circuit.layout is not None:
            notes.append("dropped the layout, so the new wires are not physical qubits")
        return notes

    def _add_operations(self) -> None:
        index_of = {qubit: index for index, qubit in enumerate(self.circuit.qubits)}
        latest_step: dict[Hashable, int] = {}
        for position, instruction in enumerate(self.circuit.data):
            if instruction.name == "barrier":
                continue
            used = [*instruction.qubits, *_classical_storage(instruction)]
            after = {latest_step[item] for item in used if item in latest_step}
            latest_step.update(dict.fromkeys(used, len(self.steps)))
            qubits = [index_of[qubit] for qubit in instruction.qubits]
            resets = isinstance(instruction.operation, Reset | Initialize)
            self._add_step(position, qubits, tuple(after), resets)

    def _add_step(
        self, position: int | None, qubits: list[int], after: tuple[int, ...], resets: bool
    ) -> None:
        number = len(self.steps)
        for qubit in qubits:
            if resets or qubit not in self._latest_lifetime:
                self._begin_lifetime(qubit, number)
            self.lifetimes[self._latest_lifetime[qubit]].last_step = number
        lifetimes = tuple(self._latest_lifetime[qubit] for qubit in qubits)
        self.steps.append(Step(position, lifetimes, after, resets))

    def _begin_lifetime(self, qubit: int, step: int) -> None:
        self._lifetime_count[qubit] += 1
        count = self._lifetime_count[qubit]
        name = self.names[qubit] if count == 1 else f"{self.names[qubit]}#{count}"
        self._latest_lifetime[qubit] = len(self.lifetimes)
        self.lifetimes.append(Lifetime(name, qubit, step))

    def _unmeasured(self) -> list[str]:
        """Name the qubits whose final state is lost: they are not kept, and end in a gate."""
        names = []
        for qubit, lifetime in sorted(self._latest_lifetime.items()):
            position = self.steps[self.lifetimes[lifetime].last_step].position
            if position is None:
                continue
            last = self.circuit.data[position]
            if last.name != "reset" and not _measures(last):
                names.append(self.names[qubit])
        return names


def _require_supported(circuit: QuantumCircuit, kept: list[int]) -> None:
    if circuit.num_stretches:
        raise InputError("cannot keep a stretch: its length depends on the timing, which reuse changes")
    for instruction in circuit.data:
        if instruction.name in ("break_loop", "continue_loop"):
            raise InputError(f"cannot keep {instruction.name!r} outside a loop")
        if instruction.is_directive() and instruction.name not in ("barrier", "store"):
            raise InputError(
                f"cannot keep the directive {instruction.name!r}: it may depend on where each qubit is"
            )
    if not kept and not any(map(_measures, circuit.data)):
        raise InputError(
            "the circuit has no measurement, so nothing of it would be kept; measure its outputs, "
            "or name them with --keep (keep= in Python)"
        )


def _measures(instruction: CircuitInstruction) -> bool:
    """Whether it holds a measurement. Any custom instruction on both qubits and bits is taken for one."""
    if instruction.is_control_flow():
        return any(_measures(inner) for block in instruction.operation.blocks for inner in block.data)
    return bool(instruction.qubits and instruction.clbits)


def _classical_storage(instruction: CircuitInstruction) -> Iterator[Hashable]:
    """Yield the bits and variables that an instruction uses. Its `clbits` need not list those it reads."""
    yield from instruction.clbits
    operation = instruction.operation
    if isinstance(operation, Store):
        yield from _storage_in(operation.lvalue)
        yield from _storage_in(operation.rvalue)
    elif instruction.is_control_flow():
        for block in operation.blocks:
            yield from block.iter_captured_vars()
        if instruction.name == "switch_case":
            yield from _storage_in(operation.target)
        elif instruction.name in ("if_else", "while_loop"):
            condition = operation.condition
            yield from _storage_in(condition[0] if isinstance(condition, tuple) else condition)
        elif instruction.name == "for_loop" and isinstance(operation.params[0], expr.Expr):
            yield from _storage_in(operation.params[0])


def _storage_in(value: expr.Expr | ClassicalRegister | Hashable) -> Iterator[Hashable]:
    """Yield the bits and variables of an expression, a register or a single bit."""
    if isinstance(value, expr.Expr):
        for variable in expr.iter_vars(value):
            if variable.standalone:
                yield variable
            else:
                yield from _storage_in(variable.var)
    elif isinstance(value, ClassicalRegister):
        yield from value
    else:
        yield value
