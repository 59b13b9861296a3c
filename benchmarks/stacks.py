"""Solve the open stacks instances of a corpus, each with its rows and columns shuffled at random.

Prints a line for each instance and a table for each set. Exits 1 if a result contradicts a published optimum.
"""

import argparse
import json
import random
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import processes
import tables
from pathwidth._applications.stacks.reading.files import read_orders
from pathwidth._applications.stacks.reading.options import BookOptions


class PeerResult(NamedTuple):
    lower: int
    upper: int
    seconds: float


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
    didppy: PeerResult | None

    @property
    def is_consistent(self) -> bool:
        return self.lower <= self.published <= self.reached <= self.upper

    def __str__(self) -> str:
        line = (
            f"{self.file}: {self.lower} to {self.upper}, sequence {self.reached}, "
            f"published {self.published}, {self.seconds:.1f} s"
        )
        if self.didppy is not None:
            line += f"; didppy {self.didppy.lower} to {self.didppy.upper}, {self.didppy.seconds:.1f} s"
        return line


def main() -> int:
    arguments = _parser().parse_args()
    rows = tables.read_index(arguments.corpus / "stacks.tsv", arguments.only)
    outcomes = []
    pool = ThreadPoolExecutor(arguments.jobs)
    try:
        for outcome in pool.map(lambda row: _run(row, arguments), rows):
            outcomes.append(outcome)
            print(outcome, flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    print()
    _print_table_of_sets(outcomes)
    wrong = [outcome.file for outcome in outcomes if not outcome.is_consistent]
    if wrong:
        print(f"\nIn contradiction with the published optimum or their own bounds: {', '.join(wrong)}")
    return 1 if wrong else 0


def _print_table_of_sets(outcomes: list[Outcome]) -> None:
    reaches = "sequence reaches the published optimum"
    print(tables.heading("set", "instances", "proved", reaches, "seconds", "didppy proves"))
    for name in dict.fromkeys(outcome.set for outcome in outcomes):
        group = [outcome for outcome in outcomes if outcome.set == name]
        proved = sum(outcome.lower == outcome.upper for outcome in group)
        reached = sum(outcome.reached == outcome.published for outcome in group)
        seconds = sum(outcome.seconds for outcome in group)
        peers = [outcome.didppy for outcome in group if outcome.didppy is not None]
        proved_by_didppy = sum(peer.lower == peer.upper for peer in peers) if peers else "not run"
        print(tables.row(name, len(group), proved, reached, f"{seconds:.1f}", proved_by_didppy))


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
    book, _ = read_orders(str(arguments.corpus / row["file"]), BookOptions(rows=row["rows"]))
    rng = random.Random(arguments.seed)
    customers = rng.sample(range(len(book.customers)), len(book.customers))
    patterns = [set(served) for served in rng.sample(book.served, len(book.served))]
    lines = [" ".join(str(int(customer in served)) for customer in customers) for served in patterns]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "orders.txt")
        path.write_text("\n".join([f"{len(patterns)} {len(customers)}", *lines, ""]))
        limits = ("--time-limit", arguments.time_limit, "--memory-limit", processes.MEMORY_LIMIT_MB)
        outputs = ("--json", "-o", path.with_suffix(".json"))
        command = [*processes.SOLVER, "stacks", path, "--rows", "patterns", *outputs, *limits]
        run = processes.measure(command, processes.seconds_before_kill(arguments.time_limit))
        peer = _run_didppy(path, arguments.time_limit) if arguments.didppy else None
    if run.code not in processes.RESULT_CODES:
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


def _run_didppy(path: Path, time_limit: float) -> PeerResult:
    script = Path(__file__).with_name("didppy_stacks.py")
    run = processes.measure(
        [sys.executable, script, path, time_limit], processes.seconds_before_kill(time_limit)
    )
    if run.code:
        raise RuntimeError(f"didppy exited with {run.code}: {run.errors}")
    lower, upper = map(int, run.output.split())
    return PeerResult(lower, upper, run.seconds)


def _most_open(cuts: list[set[int]]) -> int:
    """Count the open stacks independently of the solver, whose own count is under test."""
    most = 0
    for step in range(len(cuts)):
        started = set[int]().union(*cuts[: step + 1])
        unfinished = set[int]().union(*cuts[step:])
        most = max(most, len(started & unfinished))
    return most


if __name__ == "__main__":
    sys.exit(main())
