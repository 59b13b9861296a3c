"""What both versions of OpenQASM share: the text of a file, and the record of a program that was read."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from qiskit.circuit import QuantumCircuit, Qubit

from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.text import Text, open_file

# Qiskit allocates every bit of a register at once, and its parser panics on a number beyond 64 bits.
_MOST_INDEX_DIGITS = 6
_LONG_INDEX = re.compile(rf"\[\s*0*[1-9][0-9]{{{_MOST_INDEX_DIGITS},}}\s*\]")
_STANDARD_LIBRARIES = ("qelib1.inc", "stdgates.inc")
_INCLUDE = re.compile(r"""\binclude\s*["']([^"'\n]*)["']\s*;""")
_STRING_OR_COMMENT = re.compile(r'"[^"\n]*"|//[^\n]*|/\*.*?\*/', re.DOTALL)


@dataclass(frozen=True, slots=True)
class Program:
    version: int
    circuit: QuantumCircuit
    dumps: Callable[[QuantumCircuit, Sequence[int | None]], str]
    """Write a rewritten circuit, given the origins of its operations, with this program's definitions."""
    qubit_names: dict[Qubit, str] = field(default_factory=dict)
    """The declared names of the qubits, where Qiskit does not keep them."""


def read_source(path: str) -> str:
    """Return a program's text, with the files that it includes from its own folder."""
    return _with_includes(_read_text(path), Path(path).parent, within=())


def _read_text(path: str) -> str:
    """Return a file's text without its comments. Every statement stays on its line."""
    with open_file(path, encoding=None) as source:
        if not isinstance(source, Text):
            raise Fault(1, "this is a zip archive, not OpenQASM")
        text = _STRING_OR_COMMENT.sub(_without_comment, source.whole())
    if index := _LONG_INDEX.search(text):
        raise Fault(line_of(index), f"past the limit of {_MOST_INDEX_DIGITS} digits in a size or an index")
    return text


def _with_includes(text: str, folder: Path, within: tuple[Path, ...]) -> str:
    """Replace each include by the file's text, so that the new circuit can be saved in any folder.

    That text is put on one line, so that an error still has its line in the outer file.
    """

    def included(include: re.Match[str]) -> str:
        name = include[1]
        if name in _STANDARD_LIBRARIES:
            return include[0]
        path = (folder / name).absolute()
        if path in within:
            raise Fault(line_of(include), f"{quote(name)} includes itself")
        try:
            inner = _with_includes(_read_text(str(path)), folder, (*within, path))
        except Fault as fault:
            raise Fault(line_of(include), f"in the included {quote(name)}: {fault}") from None
        return " ".join(inner.split()) + re.sub(r"[^\n]", "", include[0])

    return _INCLUDE.sub(included, text)


def line_of(match: re.Match[str]) -> int:
    return 1 + match.string.count("\n", 0, match.start())


def _without_comment(match: re.Match[str]) -> str:
    if match[0].startswith('"'):
        return match[0]
    return re.sub(r"[^\n]+", " ", match[0])
