"""Measure what two runs with different seeds gain over one, on random graphs that stay open."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx

import processes
import tables

GRAPHS: dict[str, Callable[[], "nx.Graph[int]"]] = {
    "3-regular, 300 vertices": lambda: nx.random_regular_graph(3, 300, seed=1),
    "5-regular, 300 vertices": lambda: nx.random_regular_graph(5, 300, seed=1),
    "uniform, 500 vertices, 1,500 edges": lambda: nx.gnm_random_graph(500, 1500, seed=1),
    "preferential attachment, 1,000 vertices": lambda: nx.barabasi_albert_graph(1000, 2, seed=1),
    "small world, 1,000 vertices": lambda: nx.watts_strogatz_graph(1000, 4, 0.1, seed=1),
    "geometric, 2,000 vertices": lambda: nx.random_geometric_graph(2000, 0.04, seed=1),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=8)
    limit = parser.parse_args().time_limit

    print(tables.heading("random graph", "seed 1", "seed 2", "best of both", "seed 1, twice the time"))
    with tempfile.TemporaryDirectory() as folder:
        for name, generate in GRAPHS.items():
            graph = generate()
            runs = []
            for seed, seconds in ((1, limit), (2, limit), (1, 2 * limit)):
                # Each run has its own files, so that it does not find the certificate of another.
                path = Path(tempfile.mkdtemp(dir=folder), "graph.gr")
                processes.write_relabelled(path, len(graph), list(graph.edges()), seed=0)
                runs.append(processes.solve(path, seconds, "--seed", seed, recheck=False))
            first, second, longer = runs
            cells = (_best(first), _best(second), _best(first, second), _best(longer))
            print(tables.row(name, *cells), flush=True)


def _best(*runs: dict[str, Any]) -> str:
    return f"{max(run['lower'] for run in runs)} to {min(run['upper'] for run in runs)}"


if __name__ == "__main__":
    main()
