"""Solve large thin graphs, relabelled at random, as whole processes that write and check a certificate."""

import argparse
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from random import Random

import processes
from families import FAMILIES

_GROWN = ("grown", "grown-sparse")
CASES = [
    *(
        ("skeleton", family, 2, order)
        for family in (*_GROWN, "three-arms", "hubs")
        for order in (10**4, 10**5)
    ),
    *(
        ("skeleton", family, 3, order)
        for family in (*_GROWN, "three-arms", "hubs")
        for order in (10**3, 10**4)
    ),
    *(("auto", family, width, 10**6) for family in (*_GROWN, "hubs") for width in (2, 3)),
    ("auto", "three-arms", 3, 10**5),
    ("auto", "tree", 0, 10**6),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "cases", nargs="*", metavar="METHOD,FAMILY,WIDTH,ORDER", help="(default: the docs' table)"
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=120)
    arguments = parser.parse_args()
    chosen = [(m, f, int(w), int(n)) for m, f, w, n in (case.split(",") for case in arguments.cases)]

    print("| method | family | vertices | pathwidth | seconds | MB | SAT |\n|---|---|---|---|---|---|---|")
    # Graphs are made in another process, since a child's peak memory starts from its parent's.
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1) as maker:
        path = Path(folder, "graph.gr")
        for method, family, width, order in chosen or CASES:
            maker.submit(_write, path, family, width, order, arguments.seed).result()
            record = processes.solve(path, arguments.time_limit, "--method", method, recheck=False)
            found = (
                record["upper"] if record["status"] == "optimal" else "{lower} to {upper}".format(**record)
            )
            cost = "{process_seconds:.1f} | {megabytes:.0f} | {sat}".format(**record)
            print(f"| {method} | {family} | {order:,} | {found} | {cost} |", flush=True)


def _write(path: Path, family: str, width: int, order: int, seed: int) -> None:
    processes.write_relabelled(path, order, FAMILIES[family](order, width, Random(seed)), seed)


if __name__ == "__main__":
    main()
