"""Find the fewest qubits for each circuit of a corpus, relabelled at random, side by side with SageMath.

Prints a table. Exits 1 if a result contradicts a known optimum or is worse than a published heuristic.
"""

import argparse
import runpy
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import processes
import tables

_EXAMPLE = runpy.run_path(str(processes.EXAMPLES / "qubit_reuse.py"))


def main() -> int:
    arguments = _parser().parse_args()
    rows = tables.read_index(arguments.corpus / "circuits.tsv", arguments.only)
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
    print(f"\nProved {proved} of {len(rows)}{by_sage}")
    if wrong:
        print(f"In contradiction with an optimum, or above a heuristic: {', '.join(wrong)}")
    return 1 if wrong else 0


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
    parser.add_argument("corpus", type=Path, help="a folder with circuits.tsv")
    parser.add_argument("--only", default="", metavar="REGEX", help="the files to run")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--sage", action="store_true", help="also run SageMath (the extra 'bench')")
    parser.add_argument("--seed", type=int, default=0, help="for the relabelling")
    parser.add_argument("--jobs", type=int, default=1, help="circuits at a time")
    return parser


def _run(row: dict[str, str], arguments: argparse.Namespace) -> dict[str, Any]:
    digraph = _EXAMPLE["dependencies"](*_EXAMPLE["read_circuit"](arguments.corpus / row["file"]))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "digraph.gr")
        processes.write_relabelled(path, len(digraph), list(digraph.edges), arguments.seed)
        record = processes.solve(path, arguments.time_limit, "--directed", recheck=False)
        if arguments.sage:
            path.write_text(f"c directed\n{path.read_text()}")
            record |= processes.sage(path, arguments.time_limit)
    return record


if __name__ == "__main__":
    sys.exit(main())
