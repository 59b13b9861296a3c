"""Solve symmetric and wide graphs that are given by formula, relabelled at random, as whole processes.

A graph is a Cartesian product such as C30xC30, P6^3 or K3^5, of cycles C, paths P and cliques K. Others are
line25 (the line graph of K25), king30 and cubic10000 (a random cubic graph).

Exits 1 if a bound contradicts a formula.
"""

import argparse
import math
import re
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial, reduce
from pathlib import Path
from random import Random
from typing import Any

import networkx as nx

import processes
import tables

_FACTORS: dict[str, Callable[[int], "nx.Graph[Any]"]] = {
    "C": nx.cycle_graph,
    "P": nx.path_graph,
    "K": nx.complete_graph,
}
_PRODUCTS = (
    "K2^7 K2^8 K2^9 K2^10 C30^2 C20xC60 C40xP15 C20xP60 P5^3 P6^3 P8^3 K20^2 line25 C5^3 C6^3 C8^3 K5^3 K3^5"
)
_SAMPLE_SIZE = 60
_SIDES = range(3, 25)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "graphs", nargs="*", metavar="GRAPH", help="by default, 18 products of up to 1,200 vertices"
    )
    parser.add_argument(
        "--tori", action="store_true", help="60 random tori and cylinders with sides of 3 to 24"
    )
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0, help="for sampling and relabelling")
    parser.add_argument("--jobs", type=int, default=1, help="graphs at a time")
    arguments = parser.parse_args()
    names = _tori_and_cylinders(arguments.seed) if arguments.tori else arguments.graphs or _PRODUCTS.split()

    print(tables.heading("graph", "vertices", "lower", "upper", "formula", "s", "check, s", "kB"))
    proved = 0
    wrong = []
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for name, record in zip(names, pool.map(partial(_run, arguments), names), strict=True):
            formula = _known_width(name)
            proved += record["status"] == "optimal"
            if formula is not None and not record["lower"] <= formula <= record["upper"]:
                wrong.append(name)
            bounds = record["vertices"], record["lower"], record["upper"], formula or ""
            seconds = f"{record['process_seconds']:.1f}", f"{record['check_seconds']:.1f}"
            print(tables.row(name, *bounds, *seconds, round(record["bytes"] / 1000)), flush=True)
    print(
        f"\nProved: {proved} of {len(names)}. In contradiction with a formula: {', '.join(wrong) or 'none'}."
    )
    return 1 if wrong else 0


def _tori_and_cylinders(seed: int) -> list[str]:
    tori = [f"C{a}xC{b}" for a in _SIDES for b in _SIDES if a <= b]
    cylinders = [f"C{a}xP{b}" for a in _SIDES for b in _SIDES]
    random = Random(seed)
    return random.sample(tori, _SAMPLE_SIZE // 2) + random.sample(cylinders, _SAMPLE_SIZE // 2)


def _factors(name: str) -> list[tuple[str, int]]:
    """The kind and the order of each factor, or none if the graph is no product."""
    found = re.findall(r"([CPK])(\d+)(?:\^(\d+))?", name)
    return [(kind, int(order)) for kind, order, power in found for _ in range(int(power or 1))]


def _graph(name: str, seed: int) -> "nx.Graph[Any]":
    if factors := _factors(name):
        graphs = (_FACTORS[kind](order) for kind, order in factors)
        return reduce(lambda one, other: nx.cartesian_product(one, other), graphs)
    family = name.rstrip("0123456789")
    size = int(name.removeprefix(family))
    match family:
        case "line":
            return nx.line_graph(nx.complete_graph(size))
        case "king":
            return nx.Graph(nx.strong_product(nx.path_graph(size), nx.path_graph(size)))
        case "cubic":
            return nx.Graph(nx.random_regular_graph(3, size, seed))
    raise ValueError(f"unknown graph {name!r}")


def _known_width(name: str) -> int | None:
    match _factors(name):
        case [("C", a), ("C", b)]:
            return 2 * a - 1 if a == b else 2 * min(a, b)
        case [("C", around), ("P", along)]:
            return min(around, 2 * along)
        case [("P", a), ("P", b), ("P", c)] if a == b == c:
            return (3 * a * a + 2 * a) // 4
        case factors if factors and set(factors) == {("K", 2)}:
            return sum(math.comb(m, m // 2) for m in range(len(factors)))
    return None


def _run(arguments: argparse.Namespace, name: str) -> dict[str, Any]:
    graph = nx.convert_node_labels_to_integers(_graph(name, arguments.seed))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.gr")
        processes.write_relabelled(path, len(graph), list(graph.edges), arguments.seed)
        return processes.solve(path, arguments.time_limit, recheck=True)


if __name__ == "__main__":
    sys.exit(main())
