"""Print a rewritten circuit in OpenQASM 3: the old program's statements, in a new order and on new wires."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any, cast

import openqasm3
from openqasm3 import ast
from qiskit.circuit import Bit, QuantumCircuit, Qubit


@dataclass(slots=True)
class Statements:
    """A program's syntax tree, and how its circuit came from it. Nodes are not hashable, so go by `id`."""

    tree: ast.Program
    sources: list[ast.QASMNode] = field(default_factory=list)
    """The statement of each operation of the circuit. A statement on a register gives several operations."""
    operands: dict[int, Qubit | Sequence[Qubit]] = field(default_factory=dict)
    """What each quantum operand stands for."""
    qubit_aliases: set[int] = field(default_factory=set)
    """The `let` statements that name qubits."""
    names: dict[Bit, str] = field(default_factory=dict)
    """The declared name of each qubit and bit."""


def print_program(
    statements: Statements, old: QuantumCircuit, new: QuantumCircuit, origins: Sequence[int | None]
) -> str:
    declarations = _declarations(statements)
    register = _unused_name(declarations)
    text = [openqasm3.dumps(ast.Program(list(declarations), version=statements.tree.version or "3.0"))]
    text.append(f"qubit[{new.num_qubits}] {register};\n")
    for instruction, origin in zip(new.data, origins, strict=True):
        wires = [new.find_bit(qubit).index for qubit in instruction.qubits]
        if origin is None or instruction.name == "reset":
            text.append(f"reset {register}[{wires[0]}];\n")
        elif instruction.name == "measure":
            text.append(f"{statements.names[instruction.clbits[0]]} = measure {register}[{wires[0]}];\n")
        else:
            mover = _Mover(statements, register, dict(zip(old.data[origin].qubits, wires, strict=True)))
            text.append(openqasm3.dumps(mover.moved(statements.sources[origin])))
    return "".join(text)


def _declarations(statements: Statements) -> list[ast.Statement]:
    """Pick the statements that use no qubit, in their order."""
    found: list[ast.Statement] = []
    for statement in statements.tree.statements:
        match statement:
            case ast.ClassicalDeclaration():  # its initial measurement is one of the operations
                found.append(replace(statement, init_expression=None))
            case ast.Include() | ast.QuantumGateDefinition() | ast.IODeclaration():
                found.append(statement)
            case ast.QuantumPhase(qubits=[]):
                found.append(statement)
            case ast.AliasStatement() if id(statement) not in statements.qubit_aliases:
                found.append(statement)
    return found


def _unused_name(declarations: list[ast.Statement]) -> str:
    taken = set()
    for declaration in declarations:
        match declaration:
            case ast.ClassicalDeclaration(identifier=declared) | ast.IODeclaration(identifier=declared):
                taken.add(declared.name)
            case ast.QuantumGateDefinition(name=declared) | ast.AliasStatement(target=declared):
                taken.add(declared.name)
    name = "q"
    while name in taken:
        name += "_"
    return name


@dataclass(frozen=True, slots=True)
class _Mover:
    """Copies the statement of one operation onto that operation's wires."""

    statements: Statements
    register: str
    wire_of: Mapping[Qubit, int]

    def moved(self, statement: ast.QASMNode) -> ast.QASMNode:
        if isinstance(statement, ast.QuantumGate | ast.QuantumPhase | ast.DelayInstruction):
            return replace(statement, qubits=[self._operand(qubit) for qubit in self.wire_of])
        return cast(ast.QASMNode, self._copied(statement))

    def _copied(self, item: Any) -> Any:
        """Copy a part of a block, with new operands and without the aliases of the old qubits."""
        if isinstance(item, list):
            return [self._copied(part) for part in item if id(part) not in self.statements.qubit_aliases]
        if not isinstance(item, ast.QASMNode):
            return item
        if id(item) in self.statements.operands:
            return self._operand(self.statements.operands[id(item)])
        node = copy(item)
        vars(node).update({name: self._copied(part) for name, part in vars(item).items()})
        return node

    def _operand(self, qubits: Qubit | Sequence[Qubit]) -> ast.IndexedIdentifier:
        index: ast.IndexElement
        if isinstance(qubits, Qubit):
            index = [ast.IntegerLiteral(self.wire_of[qubits])]
        else:
            index = ast.DiscreteSet([ast.IntegerLiteral(self.wire_of[qubit]) for qubit in qubits])
        return ast.IndexedIdentifier(ast.Identifier(self.register), [index])
