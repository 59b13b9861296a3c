"""Count a network's cycles with Graphillion, in its default order of the edges and in ours."""

import argparse
import resource
import sys
import tempfile
from pathlib import Path

import pathwidth
import processes
import tables

_MOST_BYTES = 8 << 30


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+", type=Path)
    parser.add_argument("--kill-after", type=float, default=120, metavar="SECONDS")
    # Each count is measured in a process of its own, for which this script calls itself with --count.
    parser.add_argument("--count", metavar="TRAVERSAL", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.count:
        return _count(arguments.graphs[0], arguments.count)
    print(tables.heading("network", "order", "s", "MB", "result"))
    with tempfile.TemporaryDirectory() as folder:
        given, ours = Path(folder, "given.tsv"), Path(folder, "ours.tsv")
        for graph in arguments.graphs:
            given.write_text("".join(f"{u}\t{v}\n" for u, v in pathwidth.read_graph(graph).edges()))
            solve = [*processes.SOLVER, "solve", graph, "--edge-ordering", ours]
            for name, command in {
                "finding ours": [*solve, "--time-limit", 10],
                "ours": [sys.executable, __file__, ours, "--count", "as-is"],
                "default": [sys.executable, __file__, given, "--count", "default"],
            }.items():
                run = processes.measure(command, arguments.kill_after)
                result = run.output.partition("\n")[0] or "out of time or memory"
                print(f"| {graph.name} | {name} | {run.seconds:.1f} | {run.megabytes:.0f} | {result} |")


def _count(path: Path, traversal: str) -> None:
    from graphillion import GraphSet

    resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    edges = [tuple(line.split("\t")) for line in path.read_text().splitlines()]
    GraphSet.set_universe(edges, **({} if traversal == "default" else {"traversal": traversal}))
    count = str(GraphSet.cycles().len())
    # In scientific notation, by hand, since the count may be too large for a float.
    print(f"{count[0]}.{count[1:4]}e{len(count) - 1} cycles")


if __name__ == "__main__":
    main()
