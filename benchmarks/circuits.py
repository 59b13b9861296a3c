"""Find the fewest wires for each circuit of a corpus. Prints a table for each index that the corpus has.

The random circuits of circuits.tsv are solved as relabelled digraphs, side by side with SageMath. The files
of qasm.tsv go through `pathwidth qubits`, and the time is that of the whole process.

Exits 1 if a result contradicts a known optimum or is worse than a published heuristic.
"""

import argparse
import json
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from qiskit.circuit import Gate, QuantumCircuit

import processes
import tables
from pathwidth._applications.qubits.problem import Problem
from pathwidth._applications.qubits.scheduling import dependency_digraph


def main() -> int:
    arguments = _parser().parse_args()
    wrong = []
    for name, run_index in (("circuits.tsv", _random_circuits), ("qasm.tsv", _qasm_files)):
        index = arguments.corpus / name
        if index.exists() and (rows := tables.read_index(index, arguments.only)):
            wrong += run_index(rows, arguments)
    if wrong:
        print(f"In contradiction with an optimum, or above a heuristic: {', '.join(wrong)}")
    return 1 if wrong else 0


def _qasm_files(rows: list[dict[str, str]], arguments: argparse.Namespace) -> list[str]:
    """Print the table, and return the files with a wrong result."""
    print(tables.heading("circuit", "qubits", "wires", "reference", "depth before", "after", "seconds"))
    proved = 0
    wrong = []
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for row, record in zip(rows, pool.map(lambda row: _run_qasm(row, arguments), rows), strict=True):
            lower, upper = record["lower"], record["upper"]
            wires = upper if lower == upper else f"{lower} to {upper}"
            cells = (record["qubits"], wires, row["wires"], record["depth_before"], record["depth_after"])
            print(tables.row(Path(row["file"]).stem, *cells, f"{record['process_seconds']:.1f}"), flush=True)
            proved += lower == upper
            # The reference does not free a wire at a reset.
            may_be_fewer = "reset" in row["has"].split()
            if lower > int(row["wires"]) or (upper < int(row["wires"]) and not may_be_fewer):
                wrong.append(row["file"])
    print(f"\nProved {proved} of {len(rows)}\n")
    return wrong


def _run_qasm(row: dict[str, str], arguments: argparse.Namespace) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        options = ("--json", "--circuit", Path(folder, "new.qasm"), "--time-limit", arguments.time_limit)
        command = [*processes.SOLVER, "qubits", arguments.corpus / row["file"], *options]
        run = processes.measure(command, processes.seconds_before_kill(arguments.time_limit))
    if run.code not in processes.RESULT_CODES:
        raise RuntimeError(f"the solver exited with {run.code}: {run.errors}")
    return {**json.loads(run.output), "process_seconds": run.seconds}


def _random_circuits(rows: list[dict[str, str]], arguments: argparse.Namespace) -> list[str]:
    """Print the table, and return the files with a wrong result."""
    print(
        tables.heading(
            "circuit", "qubits", "with reuse", "seconds", "SageMath", "seconds", "best published heuristic"
        )
    )
    proved = 0
    proved_by_sage = 0
    wrong = []
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for row, record in zip(rows, pool.map(lambda row: _run(row, arguments), rows), strict=True):
            print(_table_row(row, record), flush=True)
            proved += record["lower"] == record["upper"]
            proved_by_sage += "sage_width" in record
            if _is_wrong(row, record):
                wrong.append(row["file"])
    by_sage = f", SageMath {proved_by_sage}" if arguments.sage else ""
    print(f"\nProved {proved} of {len(rows)}{by_sage}\n")
    return wrong


def _qubit_bounds(record: dict[str, Any]) -> tuple[int, int]:
    """A circuit needs one more qubit than the directed pathwidth of its dependencies."""
    return record["lower"] + 1, record["upper"] + 1


def _table_row(row: dict[str, str], record: dict[str, Any]) -> str:
    lower, upper = _qubit_bounds(record)
    sage_cells = ["", ""]
    if "sage_width" in record:
        sage_cells = [record["sage_width"] + 1, f"{record['sage_seconds']:.1f}"]
    return tables.row(
        Path(row["file"]).stem,
        row["qubits"],
        upper if lower == upper else f"{lower} to {upper}",
        f"{record['process_seconds']:.1f}",
        *sage_cells,
        row["best_published"],
    )


def _is_wrong(row: dict[str, str], record: dict[str, Any]) -> bool:
    lower, upper = _qubit_bounds(record)
    if row["least_qubits"] and not lower <= int(row["least_qubits"]) <= upper:
        return True
    if "sage_width" in record and not lower <= record["sage_width"] + 1 <= upper:
        return True
    return bool(row["best_published"]) and upper > int(row["best_published"])


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder with circuits.tsv or qasm.tsv")
    parser.add_argument("--only", default="", metavar="REGEX", help="the files to run")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--sage", action="store_true", help="also run SageMath (the extra 'bench')")
    parser.add_argument("--seed", type=int, default=0, help="for the relabelling")
    parser.add_argument("--jobs", type=int, default=1, help="circuits at a time")
    return parser


def _read_random_circuit(path: Path) -> QuantumCircuit:
    """The first line is the number of qubits, and each other line is `cycle gate qubit [qubit]`."""
    header, *lines = (line.split() for line in path.read_text().splitlines() if line.strip())
    circuit = QuantumCircuit(int(header[0]))
    for _cycle, name, *qubits in sorted(lines, key=lambda line: int(line[0])):
        circuit.append(Gate(name, len(qubits), []), list(map(int, qubits)))
    circuit.measure_all()
    return circuit


def _run(row: dict[str, str], arguments: argparse.Namespace) -> dict[str, Any]:
    circuit = _read_random_circuit(arguments.corpus / row["file"])
    digraph = dependency_digraph(Problem(circuit, keep=(), declared={})).graph
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "digraph.gr")
        processes.write_relabelled(path, digraph.order, digraph.edges(), arguments.seed)
        record = processes.solve(path, arguments.time_limit, "--directed", recheck=False)
        if arguments.sage:
            path.write_text(f"c directed\n{path.read_text()}")
            record |= processes.sage(path, arguments.time_limit)
    return record


if __name__ == "__main__":
    sys.exit(main())
