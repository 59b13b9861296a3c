"""Kill a solve at random moments, resume it from its checkpoint, and check that no stored bound is lost."""

import argparse
import sys
import tempfile
from pathlib import Path
from random import Random

import pathwidth_check
import processes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graph", type=Path, help="a graph that stays open for minutes")
    parser.add_argument("--kills", type=int, default=20)
    parser.add_argument("--most-seconds", type=float, default=5, help="before a kill")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    random = Random(arguments.seed)
    best: pathwidth_check.Bounds | None = None
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "certificate.json")
        command = [*processes.SOLVER, "solve", arguments.graph, "--start", path, "-o", path]
        for kill in range(arguments.kills):
            seconds = random.uniform(0, arguments.most_seconds)
            run = processes.measure([*command, "--seed", kill], kill_after=seconds)
            if run.code >= 0:
                sys.exit(f"the solver ended by itself, with {run.code}: {run.errors}")
            if best is None and not path.exists():
                print(f"killed after {seconds:.1f} s: nothing stored")
                continue
            stored = pathwidth_check.check_file(path)
            if best is not None and (stored.lower < best.lower or stored.upper > best.upper):
                sys.exit(f"{best.lower} to {best.upper} became {stored.lower} to {stored.upper}")
            best = stored
            print(f"killed after {seconds:.1f} s: {best.lower} to {best.upper} stored")
    if best is None:
        sys.exit("no run was long enough to store anything")


if __name__ == "__main__":
    main()
