"""Solve the open stacks instances of a corpus, each with its rows and columns shuffled at random.

Prints a line for each instance and a table for each set. Exits 1 if a result contradicts a published optimum.
"""

import argparse
import csv
import json
import random
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import processes
from pathwidth._applications.stacks.reading.files import read_orders


@dataclass(frozen=True)
class Outcome:
    set: str
    file: str
    published: int
    lower: int
    upper: int
    reached: int
    """The stacks of the sequence, as counted here."""
    seconds: float
    peer: tuple[int, int, float] | None
    """The bounds and the seconds of didppy."""


def main() -> int:
    arguments = _parser().parse_args()
    with (arguments.corpus / "stacks.tsv").open() as table:
        rows = [
            row for row in csv.DictReader(table, delimiter="\t") if re.search(arguments.only, row["file"])
        ]
    outcomes = []
    pool = ThreadPoolExecutor(arguments.jobs)
    try:
        for one in pool.map(lambda row: _run(row, arguments), rows):
            outcomes.append(one)
            print(
                f"{one.file}: {one.lower} to {one.upper}, sequence {one.reached}, "
                f"published {one.published}, {one.seconds:.1f} s"
                + ("" if one.peer is None else "; didppy {} to {}, {:.1f} s".format(*one.peer)),
                flush=True,
            )
    finally:
        pool.shutdown(cancel_futures=True)
    print("\n| set | instances | proved | sequence reaches the published optimum | seconds | didppy proves |")
    print("|---|---|---|---|---|---|")
    for name in dict.fromkeys(one.set for one in outcomes):
        group = [one for one in outcomes if one.set == name]
        proved = sum(one.lower == one.upper for one in group)
        reached = sum(one.reached == one.published for one in group)
        seconds = sum(one.seconds for one in group)
        peer = sum(one.peer[0] == one.peer[1] for one in group if one.peer) if arguments.didppy else "not run"
        print(f"| {name} | {len(group)} | {proved} | {reached} | {seconds:.1f} | {peer} |")
    wrong = [one.file for one in outcomes if not one.lower <= one.published <= one.reached <= one.upper]
    if wrong:
        print(f"\nIn contradiction with the published optimum or their own bounds: {', '.join(wrong)}")
    return 1 if wrong else 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder with stacks.tsv")
    parser.add_argument("--only", default="", metavar="REGEX", help="the files to run")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--didppy", action="store_true", help="also run didppy (the extra 'bench')")
    parser.add_argument("--seed", type=int, default=0, help="for the shuffling")
    parser.add_argument("--jobs", type=int, default=1, help="instances at a time")
    return parser


def _run(row: dict[str, Any], arguments: argparse.Namespace) -> Outcome:
    book, _ = read_orders(str(arguments.corpus / row["file"]), row["rows"])
    rng = random.Random(arguments.seed)
    customers = rng.sample(range(len(book.customers)), len(book.customers))
    patterns = [set(served) for served in rng.sample(book.served, len(book.served))]
    lines = [" ".join(str(int(customer in served)) for customer in customers) for served in patterns]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "orders.txt")
        path.write_text("\n".join([f"{len(patterns)} {len(customers)}", *lines, ""]))
        command = [sys.executable, "-m", "pathwidth", "stacks", path, "--rows", "patterns", "--json"]
        command += ["-o", path.with_suffix(".json"), "--time-limit", arguments.time_limit]
        run = processes.measure([*command, "--memory-limit", 4096], kill_after=3 * arguments.time_limit + 120)
        peer = _run_didppy(path, arguments.time_limit) if arguments.didppy else None
    if run.code not in (0, 3):
        raise RuntimeError(f"{row['file']}: the solver exited with {run.code}: {run.errors}")
    record = json.loads(run.output)
    if sorted(record["sequence"]) != list(range(1, len(patterns) + 1)):
        raise RuntimeError(f"{row['file']}: the sequence does not hold each pattern once")
    reached = _most_open([patterns[number - 1] for number in record["sequence"]])
    return Outcome(
        row["set"],
        row["file"],
        int(row["stacks"]),
        record["lower"],
        record["upper"],
        reached,
        run.seconds,
        peer,
    )


def _run_didppy(path: Path, time_limit: float) -> tuple[int, int, float]:
    script = Path(__file__).with_name("didppy_stacks.py")
    run = processes.measure([sys.executable, script, path, time_limit], kill_after=3 * time_limit + 120)
    if run.code:
        raise RuntimeError(f"didppy exited with {run.code}: {run.errors}")
    lower, upper = map(int, run.output.split())
    return lower, upper, run.seconds


def _most_open(cuts: list[set[int]]) -> int:
    """Not the solver's own count, which is on trial here."""
    steps = range(len(cuts))
    return max((len(set().union(*cuts[: i + 1]) & set().union(*cuts[i:])) for i in steps), default=0)


if __name__ == "__main__":
    sys.exit(main())
