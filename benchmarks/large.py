"""Bounds on large and tree-like graphs under a time limit, relabelled at random, as whole processes.

With a corpus folder it runs the graphs of its large.tsv, and otherwise the generated ones.
"""

import argparse
import operator
import re
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random
from statistics import geometric_mean
from time import monotonic
from typing import Any

import families
import processes
import tables
from pathwidth._inputs.reading import read_one

# Each graph's order and its generator.
GENERATED: dict[str, tuple[int, Callable[[int, Random], families.Edges]]] = {
    "tree and 1 edge": (50_000, partial(families.tree_with_chords, chords=1)),
    "tree and 10 edges": (10_000, partial(families.tree_with_chords, chords=10)),
    "tree and 500 short cycles": (10_000, partial(families.tree_with_short_cycles, cycles=500)),
    "maximal outerplanar": (10_000, families.maximal_outerplanar),
    **{
        f"grid {rows} x {columns}": (rows * columns, partial(families.grid, columns=columns))
        for rows, columns in ((54, 54), (150, 150), (12, 2000))
    },
}


@dataclass(frozen=True)
class Case:
    name: str
    source: Path | str
    """A file, or a key of GENERATED."""
    reference: dict[str, str]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, nargs="?", help="a folder with large.tsv")
    parser.add_argument("--only", default="", metavar="REGEX", help="the graphs to run")
    parser.add_argument("--most-vertices", type=float, default="inf")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0, help="for generating and relabelling")
    parser.add_argument("--jobs", type=int, default=1, help="graphs at a time")
    arguments = parser.parse_args()
    cases = [case for case in _cases(arguments) if re.search(arguments.only, case.name)]

    print(
        tables.heading(
            "graph", "vertices", "lower", "upper", "known lower", "baseline", "s, without reading", "MB"
        )
    )
    records = []
    # Graphs are made in other processes, since a child's peak memory starts from its parent's.
    with ProcessPoolExecutor(arguments.jobs) as makers, ThreadPoolExecutor(arguments.jobs) as pool:
        makers.submit(int).result()  # they must be forked before there are threads
        for case, record in zip(cases, pool.map(partial(_run, arguments, makers), cases), strict=True):
            records.append(record)
            print(_table_row(case, record), flush=True)
    _summarise(cases, records, arguments.time_limit)


def _table_row(case: Case, record: dict[str, Any]) -> str:
    return tables.row(
        case.name,
        f"{record['vertices']:,}",
        record["lower"],
        record["upper"],
        case.reference.get("known_lower", ""),
        case.reference.get("baseline", ""),
        f"{record['busy_seconds']:.1f}",
        f"{record['megabytes']:.0f}",
    )


def _cases(arguments: argparse.Namespace) -> list[Case]:
    if arguments.corpus is None:
        return [Case(name, name, {}) for name in GENERATED]
    return [
        Case(Path(row["file"]).name.split(".")[0], arguments.corpus / row["file"], row)
        for row in tables.read_index(arguments.corpus / "large.tsv")
        if int(row["vertices"]) <= arguments.most_vertices
    ]


def _run(arguments: argparse.Namespace, makers: ProcessPoolExecutor, case: Case) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.gr")
        reading_seconds = makers.submit(_write, path, case.source, arguments.seed).result()
        record = processes.solve(path, arguments.time_limit, recheck=True)
    return record | {"busy_seconds": record["process_seconds"] - reading_seconds}


def _write(path: Path, source: Path | str, seed: int) -> float:
    """Write the graph, relabelled, and return the seconds that it takes to read it back."""
    if isinstance(source, Path):
        graph = read_one(source).graph.graph
        order, edges = graph.order, graph.edges()
    else:
        order, family = GENERATED[source]
        edges = family(order, Random(seed))
    processes.write_relabelled(path, order, edges, seed)
    start = monotonic()
    read_one(path)
    return monotonic() - start


def _summarise(cases: list[Case], records: list[dict[str, Any]], time_limit: float) -> None:
    print(f"\nProved: {sum(record['status'] == 'optimal' for record in records)} of {len(records)}.")
    gap = geometric_mean(record["upper"] / max(record["lower"], 1) for record in records)
    print(f"Geometric mean of upper / lower: {gap:.2f}.")
    print(f"Longest run: {max(record['busy_seconds'] for record in records):.1f} s of {time_limit:g}.")
    referenced = [(case, record) for case, record in zip(cases, records, strict=True) if case.reference]
    if not referenced:
        return
    ratio = geometric_mean(record["upper"] / int(case.reference["baseline"]) for case, record in referenced)
    print(f"Geometric mean of upper / baseline: {ratio:.2f}.")
    for column, bound, is_worse in (
        ("baseline", "upper", operator.gt),
        ("released_upper", "upper", operator.gt),
        ("known_lower", "lower", operator.lt),
    ):
        worse = [
            case.name for case, record in referenced if is_worse(record[bound], int(case.reference[column]))
        ]
        print(f"Worse than {column}: {', '.join(worse) or 'none'}.")


if __name__ == "__main__":
    main()
