"""Certify all graphs of one order, from nauty's geng, in a batch; then check the folder."""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import processes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("order", type=int)
    parser.add_argument("--jobs", type=int, default=2)
    arguments = parser.parse_args()
    geng = shutil.which("geng") or shutil.which("nauty-geng")
    if geng is None:
        sys.exit("nauty's geng is not installed")
    with tempfile.TemporaryDirectory() as folder:
        graphs, out = Path(folder, "all.g6"), Path(folder, "out")
        subprocess.run([geng, "-q", str(arguments.order), graphs], check=True)
        commands: dict[str, list[object]] = {
            "batch": [
                *processes.SOLVER,
                "batch",
                graphs,
                "--out",
                out,
                "--sat",
                "off",
                "--jobs",
                arguments.jobs,
            ],
            "checker": [*processes.CHECKER, out],
        }
        for name, command in commands.items():
            run = processes.measure(command, kill_after=3600)
            print(
                f"{name}: exit {run.code}, {run.seconds:.0f} s, {run.megabytes:.0f} MB. {run.output}", end=""
            )
        with (out / "results.jsonl").open() as results:
            print("graphs by width:", sorted(Counter(json.loads(line)["upper"] for line in results).items()))


if __name__ == "__main__":
    main()
