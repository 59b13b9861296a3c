"""Read a circuit's file in either version, and write the new circuit in the same one."""

import re

from pathwidth._applications.qubits.qasm import version2
from pathwidth._applications.qubits.qasm.source import Program, line_of, read_source
from pathwidth._applications.qubits.result import ReuseResult
from pathwidth._errors import OutputError, missing_extra
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.reading import input_error
from pathwidth._system.writing import open_output

_HEADER = re.compile(r"\bOPENQASM\s+([^\s;]+)")
_VERSION = re.compile(r"([23])(\.\d{1,2})?")
_ONLY_IN_VERSION_3 = re.compile(r"stdgates\.inc|^\s*(qubit|bit)\b|\$\d", re.MULTILINE)


def read_program(path: str) -> Program:
    """Read a file, or standard input for "-". Included files are looked for beside it."""
    try:
        text = read_source(path)
        return version2.loads(text) if _version(text) == 2 else _loads_version_3(text)
    except RecursionError:
        raise input_error(path, Fault(None, "an expression or a block is nested too deeply")) from None
    except Fault as fault:
        raise input_error(path, fault) from None


def write_circuit(reuse: ReuseResult, program: Program, path: str) -> None:
    """Write the rewritten circuit of `program`."""
    try:
        text = program.dumps(reuse.circuit, reuse.origins)
    except Fault as fault:
        raise OutputError(f"cannot write {path}: the new circuit would not load again: {fault}") from None
    with open_output(path) as file:
        file.write(text.encode())


def _loads_version_3(text: str) -> Program:
    try:
        from pathwidth._applications.qubits.qasm import version3
    except ImportError:
        raise missing_extra("OpenQASM 3", "qiskit") from None
    return version3.loads(text)


def _version(text: str) -> int:
    if not text.strip():
        raise Fault(1, "the file has only comments")
    header = _HEADER.search(text)
    if header is None:
        return 3 if _ONLY_IN_VERSION_3.search(text) else 2
    version = _VERSION.fullmatch(header[1])
    if version is None:
        raise Fault(line_of(header), f"OpenQASM 2 and 3 are read, but not version {quote(header[1])}")
    return int(version[1])
