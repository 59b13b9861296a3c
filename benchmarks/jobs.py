"""Measure the speed-up from `--jobs`, on the graphs of a corpus that take one job 5 to 60 s."""

import argparse
import statistics
import tempfile
from pathlib import Path

import processes
import tables
from pathwidth._inputs.reading import read_one

_LEAST_SECONDS = 5
_MOST_SECONDS = 60


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder with reference.tsv")
    parser.add_argument("--only", default="", metavar="REGEX", help="the files to try")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--seed", type=int, default=0, help="for the relabelling")
    arguments = parser.parse_args()
    files = [row["file"] for row in tables.read_index(arguments.corpus / "reference.tsv", arguments.only)]

    print(tables.heading("graph", "1 job, s", f"{arguments.jobs} jobs, s", "speed-up"))
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.gr")
        for file in files:
            graph = read_one(arguments.corpus / file).graph.graph
            processes.write_relabelled(path, graph.order, graph.edges(), arguments.seed)
            one = processes.solve(path, _MOST_SECONDS, recheck=False)
            if one["status"] == "optimal" and one["process_seconds"] >= _LEAST_SECONDS:
                several = processes.solve(path, 2 * _MOST_SECONDS, "--jobs", arguments.jobs, recheck=False)
                alone = one["process_seconds"]
                together = several["process_seconds"]
                ratios.append(alone / together)
                print(f"| {file} | {alone:.1f} | {together:.1f} | {ratios[-1]:.2f} |", flush=True)
    print(f"median speed-up on {len(ratios)} graphs: {statistics.median(ratios):.2f}")


if __name__ == "__main__":
    main()
