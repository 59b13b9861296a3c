"""Measure the speed-up from `--jobs`, on graphs that take one job 3 to 60 s: of a corpus, and random ones."""

import argparse
import statistics
import tempfile
from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path
from random import Random

import networkx as nx

import processes
import tables
from pathwidth._inputs.reading import read_one

_LEAST_SECONDS = 3
_MOST_SECONDS = 60
_RANDOM_ORDERS = (60, 90)
# A random graph with many more edges is out of reach, unless its order is near the lower end.
_RANDOM_SIZES = (190, 330)

_Graph = tuple[str, int, list[tuple[int, int]]]  # the name, the order and the edges


def corpus_graphs(corpus: Path, only: str) -> Iterator[_Graph]:
    for row in tables.read_index(corpus / "reference.tsv", only):
        graph = read_one(corpus / row["file"]).graph.graph
        yield row["file"], graph.order, list(graph.edges())


def random_graphs(seed: int) -> Iterator[_Graph]:
    for number in count():
        random = Random(f"{seed} {number}")
        order = random.randint(*_RANDOM_ORDERS)
        fewest, most = _RANDOM_SIZES
        size = random.randint(fewest, most * _RANDOM_ORDERS[0] // order + 20)
        yield (
            f"random {number}: G({order}, {size})",
            order,
            list(nx.gnm_random_graph(order, size, random).edges),
        )


def speed_ups(graphs: Iterator[_Graph], path: Path, jobs: int, seed: int) -> Iterator[float]:
    """Print a row for each graph that takes one job a suitable time, and yield its speed-up."""
    for name, order, edges in graphs:
        processes.write_relabelled(path, order, edges, seed)
        one = processes.solve(path, _MOST_SECONDS, recheck=False)
        alone = one["process_seconds"]
        if one["status"] == "optimal" and _LEAST_SECONDS <= alone <= _MOST_SECONDS:
            several = processes.solve(path, 2 * _MOST_SECONDS, "--jobs", jobs, recheck=False)
            together = several["process_seconds"]
            print(f"| {name} | {alone:.1f} | {together:.1f} | {alone / together:.2f} |", flush=True)
            yield alone / together


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, nargs="?", help="a folder with reference.tsv")
    parser.add_argument("--only", default="", metavar="REGEX", help="the files to try")
    parser.add_argument(
        "--random", type=int, default=10, metavar="N", help="how many random graphs to measure"
    )
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--seed", type=int, default=0, help="for the random graphs and the relabelling")
    arguments = parser.parse_args()

    print(tables.heading("graph", "1 job, s", f"{arguments.jobs} jobs, s", "speed-up"))
    with tempfile.TemporaryDirectory() as folder:
        settings = Path(folder, "graph.gr"), arguments.jobs, arguments.seed
        ratios = list(islice(speed_ups(random_graphs(arguments.seed), *settings), arguments.random))
        if arguments.corpus:
            ratios += speed_ups(corpus_graphs(arguments.corpus, arguments.only), *settings)
    print(f"{len(ratios)} graphs: median speed-up {statistics.median(ratios):.2f}, least {min(ratios):.2f}")


if __name__ == "__main__":
    main()
