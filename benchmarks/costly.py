"""Measure the time and memory that a checker spends on small files which are built to be costly."""

import argparse
import tempfile
from pathlib import Path

import processes
import tables

_SMALL_CERTIFICATE = Path(__file__).parent.parent / "certificates" / "petersen.json"
_VERDICTS = {0: "verified", 1: "rejected", 2: "refused"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a folder of costly certificates")
    parser.add_argument("--verified", type=Path, metavar="PATH", help="a second checker to run, as a binary")
    parser.add_argument("--kill-after", type=float, default=60, metavar="SECONDS")
    arguments = parser.parse_args()
    checkers: dict[str, list[object]] = {"pathwidth-check": [*processes.CHECKER]}
    if arguments.verified:
        checkers["verified"] = [arguments.verified.resolve()]

    with tempfile.TemporaryDirectory() as scratch:
        graph = Path(scratch, "empty.gr")
        graph.write_text("p tw 50000000 0\n")
        cases: dict[str, list[object]] = {path.name: [path] for path in sorted(arguments.folder.iterdir())}
        cases["`--graph` of `p tw 50000000 0`"] = [_SMALL_CERTIFICATE, "--graph", graph]
        print(tables.heading("file", "checker", "s", "MB", "verdict"))
        for case, options in cases.items():
            for name, command in checkers.items():
                run = processes.measure([*command, *options], arguments.kill_after)
                print(f"| {case} | {name} | {run.seconds:.1f} | {run.megabytes:.0f} | {_verdict(run)} |")


def _verdict(run: processes.Run) -> str:
    if run.code < 0:
        return "killed"
    verdict = _VERDICTS.get(run.code, f"exit {run.code}")
    # A complaint reads "FILE: KIND: CAUSE", and the cause may go on after a colon or a semicolon.
    parts = run.errors.strip().split(": ")
    if len(parts) < 3:
        return verdict
    return f"{verdict}: {parts[2].partition(';')[0]}"
