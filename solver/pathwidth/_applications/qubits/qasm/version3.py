"""Read OpenQASM 3 with Qiskit's importer, and note which statement each operation comes from.

Qiskit's exporter is not used. It renames and reorders bits, drops the global phase, and fails on some custom
gates with parameters. The new circuit is printed from the file's own statements instead.
"""

import io
import re
from collections.abc import Sequence
from contextlib import redirect_stderr
from typing import Any

import openqasm3
from openqasm3 import ast
from openqasm3.parser import QASM3ParsingError
from qiskit.circuit import Bit, QuantumCircuit
from qiskit_qasm3_import import types
from qiskit_qasm3_import.converter import ConvertVisitor

from pathwidth._applications.qubits.qasm.printing import Statements, print_program
from pathwidth._applications.qubits.qasm.source import Program
from pathwidth._inputs.faults import Fault, quote
from pathwidth._words import counted

_ERROR_PLACE = re.compile(r"^(L\d+:C\d+|L\d+|\d+,\d+): ")


def loads(text: str) -> Program:
    statements = Statements(_parse(text))
    circuit = _Converter(statements).convert(statements.tree).circuit

    def dumps(new: QuantumCircuit, origins: Sequence[int | None]) -> str:
        printed = print_program(statements, circuit, new, origins)
        if _outline(loads(printed).circuit) != _outline(new):
            raise Fault(None, "its operations differ")
        return printed

    return Program(3, circuit, dumps, statements.names)


def _outline(circuit: QuantumCircuit) -> list[tuple[str, set[int]]]:
    """List the operations with their wires. A block's qubits come in no particular order."""
    return [
        (instruction.name, {circuit.find_bit(qubit).index for qubit in instruction.qubits})
        for instruction in circuit.data
    ]


class _Converter(ConvertVisitor):
    """Qiskit's converter, which here also fills in `statements` and gives every error its line."""

    def __init__(self, statements: Statements) -> None:
        super().__init__()
        self._statements = statements

    def visit(self, node: ast.QASMNode, context: Any = None) -> Any:
        try:
            return super().visit(node, context)
        except Fault:
            raise
        except Exception as error:  # bad programs raise many kinds, such as IndexError and CircuitError
            cause = _ERROR_PLACE.sub("", getattr(error, "message", str(error)))
            raise Fault(node.span.start_line if node.span else None, cause) from None

    def visit_Program(self, node: ast.Program, context: Any) -> Any:
        sources = self._statements.sources
        for statement in node.statements:
            self.visit(statement, context)
            sources += [statement] * (len(context.circuit.data) - len(sources))
            if isinstance(statement, ast.QubitDeclaration):
                self._name_bits(statement.qubit.name, context)
            elif isinstance(statement, ast.ClassicalDeclaration):
                self._name_bits(statement.identifier.name, context)
        return context

    def visit_AliasStatement(self, node: ast.AliasStatement, context: Any) -> Any:
        super().visit_AliasStatement(node, context)
        if isinstance(context.symbol_table.get(node.target.name).type, types.QubitArray):
            self._statements.qubit_aliases.add(id(node))
        return context

    def _name_bits(self, name: str, context: Any) -> None:
        declared = context.symbol_table.get(name).data
        if isinstance(declared, Bit):
            self._statements.names[declared] = name
        else:
            self._statements.names |= {bit: f"{name}[{index}]" for index, bit in enumerate(declared)}

    def _resolve_qarg(self, node: ast.Expression, context: Any) -> Any:
        qubits = super()._resolve_qarg(node, context)
        self._statements.operands[id(node)] = qubits
        return qubits

    def _define_gate(
        self, name: str, definition: Any, parameters: int, qubits: int, definer: ast.QASMNode, context: Any
    ) -> Any:
        """Give a custom gate an empty body, since scheduling needs only its qubits.

        The importer binds a gate's parameters in alphabetical order, and fails on an unused one.
        """

        def stand_in(*arguments: object) -> Any:
            if len(arguments) != parameters:
                raise ValueError(f"the gate {quote(name)} takes {counted(parameters, 'parameter')}")
            return QuantumCircuit(qubits, name=name).to_gate()

        builder = stand_in if isinstance(definer, ast.QuantumGateDefinition) else definition
        return super()._define_gate(name, builder, parameters, qubits, definer, context)


def _parse(text: str) -> ast.Program:
    try:
        with redirect_stderr(io.StringIO()):  # the parser also prints its errors
            return openqasm3.parse(text)
    except QASM3ParsingError as error:
        if token := _offending_token(error):
            found = "end of the file" if token.text == "<EOF>" else quote(token.text)
            raise Fault(token.line, f"syntax error: unexpected {found}") from None
        raise Fault(getattr(error, "line", None), _ERROR_PLACE.sub("", str(error))) from None


def _offending_token(error: QASM3ParsingError) -> Any:
    """A syntax error says only "parse failed". Its token is in the exception that its cause wraps."""
    wrapped = error.__cause__.args if error.__cause__ else ()
    return getattr(wrapped[0], "offendingToken", None) if wrapped else None
