"""`pathwidth qubits`: rewrite a quantum circuit onto the fewest wires, by reusing its finished qubits.

The modules that need Qiskit are imported late, so that `--help` works without it.
"""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from pathwidth._applications.counting import in_width
from pathwidth._applications.qubits.installation import require_qiskit
from pathwidth._cli.arguments import add_solving_options, solving_options
from pathwidth._cli.console import Exit, note
from pathwidth._cli.listing import listed
from pathwidth._cli.outputs import Outputs, add_result_options
from pathwidth._errors import InputError
from pathwidth._inputs.reading import shown_path
from pathwidth._model.options import require_method
from pathwidth._results.result import Result, headline
from pathwidth._system.limits import Limits
from pathwidth._words import counted

if TYPE_CHECKING:
    from pathwidth._applications.qubits.problem import Problem
    from pathwidth._applications.qubits.qasm.source import Program
    from pathwidth._applications.qubits.result import ReuseResult

EXAMPLES = (
    "pathwidth qubits adder.qasm --circuit small.qasm",
    "pathwidth qubits prepare.qasm --keep 'q[3],anc' -k 20 --time-limit 60",
)
EXIT_CODES = {
    Exit.OK: "the number of wires is proved to be the least, or with -k, K wires are enough",
    Exit.NO: "with -k: K wires are proved to be too few",
    Exit.OPEN: "the time or memory limit was reached, so there are only bounds and the best circuit so far",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "source", metavar="CIRCUIT", help="a file of OpenQASM 2 or 3, or - for standard input"
    )
    parser.add_argument(
        "--circuit",
        metavar="FILE",
        help="write the new circuit in the input's version (- for standard output)",
    )
    parser.add_argument(
        "--keep",
        action="append",
        default=[],
        metavar="QUBIT,...",
        help="qubits that must stay to the end: by name such as q[3], by register, or by index from 0",
    )
    parser.add_argument("-k", type=int, metavar="K", help="only decide whether K wires are enough")
    add_result_options(parser)
    add_solving_options(parser)


def run(arguments: Namespace) -> Exit:
    require_qiskit()
    from pathwidth._applications.qubits.qasm.files import read_program, write_circuit
    from pathwidth._applications.qubits.reduction import in_wires
    from pathwidth._applications.qubits.scheduling import dependency_digraph, given_order

    options = in_width(solving_options(arguments, k=arguments.k, jobs=arguments.jobs), "wires")
    require_method(options.method, directed=True)
    limits = Limits(options.time_limit, options.memory_limit)
    outputs = Outputs(arguments, [arguments.source], [] if arguments.circuit is None else [arguments.circuit])
    program = read_program(arguments.source)
    problem = _problem(program, arguments)
    result, code = outputs.solve(
        dependency_digraph(problem), options, limits, "wires", plus=1, default_start=given_order(problem)
    )
    outputs.save(result)
    reuse = in_wires(problem, result)
    if arguments.circuit is not None:
        write_circuit(reuse, program, arguments.circuit)
    kept = {problem.names[qubit]: reuse.kept[program.circuit.qubits[qubit]] for qubit in problem.kept}
    if arguments.json:
        lines = [json.dumps(_record(arguments, reuse, kept, result))]
    else:
        lines = _in_words(arguments, reuse, kept, result)
    for line in lines:
        outputs.show(line)
    return code


def _problem(program: Program, arguments: Namespace) -> Problem:
    """Set up the problem, and note on stderr what was read and what will be left out."""
    from pathwidth._applications.qubits.problem import Problem

    path = shown_path(arguments.source)
    circuit = program.circuit
    try:
        problem = Problem(circuit, ",".join(arguments.keep), program.qubit_names)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    sizes = f"{counted(circuit.num_qubits, 'qubit')}, {counted(circuit.size(), 'operation')}"
    note("; ".join((f"{path}: OpenQASM {program.version}, {sizes}", *problem.notes())))
    return problem


def _record(
    arguments: Namespace, reuse: ReuseResult, kept: dict[str, int], result: Result
) -> dict[str, object]:
    return {
        "file": arguments.source,
        "qubits": reuse.qubits,
        "status": reuse.status,
        "lower": reuse.lower,
        "upper": reuse.upper,
        "wires": reuse.wires,
        "depth_before": reuse.depth_before,
        "depth_after": reuse.depth_after,
        "kept": kept,
        "notes": reuse.notes,
        "k": arguments.k,
        "method": result.method,
        "sat": result.sat,
        "sat_detail": result.sat_detail,
        "stopped_by": reuse.stopped_by,
        "witness": result.witness,
        "sha256": result.sha256,
        "seconds": round(result.seconds, 4),
    }


def _in_words(arguments: Namespace, reuse: ReuseResult, kept: dict[str, int], result: Result) -> list[str]:
    lines = [headline(result, "wires", plus=1)]
    if result.witness:
        lines.append(f"at fault: the dependencies among {listed(result.witness)}")
    lines.append(
        f"replay: the circuit of {counted(reuse.qubits, 'qubit')} runs on {counted(reuse.wires, 'wire')}"
    )
    lines.append(f"depth: {reuse.depth_before} before, {reuse.depth_after} after")
    if kept:
        lines.append(f"kept: {listed([f'{name} on wire {wire}' for name, wire in kept.items()])}")
    lines.append(
        "checker: both bounds verified on the dependency digraph, whose directed pathwidth is one less"
    )
    lines.append(f"SAT {result.sat}: {result.sat_detail}")
    if arguments.circuit is None:
        lines.append("to write the new circuit, add --circuit FILE")
    return lines
