"""Compare this solver with another installation of it: are the certificates the same, and which is faster?

For a change that should alter no behaviour. Each graph is relabelled at random and solved by both, as whole
processes. Exits 1 if two certificates differ.
"""

import argparse
import sys
import tempfile
from pathlib import Path

import processes
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.reading import read_one

_KILL_AFTER_SECONDS = 600


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the Python interpreter of the other installation")
    parser.add_argument("graphs", type=Path, nargs="+", metavar="GRAPH", help="files that both can solve")
    parser.add_argument("--directed", action="store_true")
    parser.add_argument("--options", default="", help='more options for solve, as in --options="-k 5"')
    parser.add_argument("--seed", type=int, default=0, help="for the relabelling")
    arguments = parser.parse_args()
    options = arguments.options.split()
    if arguments.directed:
        options.append("--directed")

    print("| graph | certificates | this, s | other, s |\n|---|---|---|---|")
    our_total = their_total = 0.0
    differences = 0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.gr")
        for file in arguments.graphs:
            graph = read_one(file, ReadOptions(directed=arguments.directed)).graph.graph
            processes.write_relabelled(path, graph.order, graph.edges(), arguments.seed)
            ours, our_seconds = _solve(Path(sys.executable), path, options)
            theirs, their_seconds = _solve(arguments.other, path, options)
            our_total += our_seconds
            their_total += their_seconds
            differences += ours != theirs
            verdict = "same" if ours == theirs else "DIFFERENT"
            print(f"| {file.name} | {verdict} | {our_seconds:.2f} | {their_seconds:.2f} |", flush=True)
    print(f"| in all | {differences} differ | {our_total:.2f} | {their_total:.2f} |")
    return 1 if differences else 0


def _solve(python: Path, graph: Path, options: list[str]) -> tuple[str, float]:
    """The certificate, and the seconds that it took."""
    run = processes.measure(
        [python, "-m", "pathwidth", "solve", graph, "-o", "-", *options], _KILL_AFTER_SECONDS
    )
    if run.code not in (0, 1):
        raise RuntimeError(f"{python} exited with {run.code}: {run.errors}")
    return run.output, run.seconds


if __name__ == "__main__":
    sys.exit(main())
