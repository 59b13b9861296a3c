"""Solve large thin graphs, relabelled at random, as whole processes that write and check a certificate."""

import argparse
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from random import Random
from statistics import median
from typing import Any, NamedTuple

import processes
import tables
from families import FAMILIES


class Case(NamedTuple):
    method: str
    family: str
    width: int
    order: int

    @staticmethod
    def parse(text: str) -> "Case":
        method, family, width, order = text.split(",")
        return Case(method, family, int(width), int(order))


_GROWN = ("grown", "grown-sparse")
_SKELETON_ORDERS_BY_WIDTH = {2: (10**4, 10**5), 3: (10**4, 10**5), 4: (10**4,), 5: (10**4,), 6: (10**4,)}
CASES = [
    *(
        Case("skeleton", family, width, order)
        for width, orders in _SKELETON_ORDERS_BY_WIDTH.items()
        for family in (*_GROWN, "three-arms")
        for order in orders
    ),
    *(Case("auto", family, width, 10**6) for family in (*_GROWN, "hubs") for width in (2, 3)),
    Case("auto", "three-arms", 3, 10**5),
    Case("auto", "tree", 0, 10**6),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "cases",
        nargs="*",
        type=Case.parse,
        metavar="METHOD,FAMILY,WIDTH,ORDER",
        help="(default: the docs' tables)",
    )
    parser.add_argument("--seed", type=int, default=1, help="the first seed")
    parser.add_argument("--seeds", type=int, default=1, metavar="COUNT")
    parser.add_argument("--time-limit", type=float, default=60)
    arguments = parser.parse_args()

    costs = ("median s", "worst s", "most MB", "worst growth")
    print(tables.heading("method", "family", "vertices", "pathwidth", "proved", *costs))
    results: dict[Case, list[dict[str, Any]]] = {}
    # Graphs are made in another process, since a child's peak memory starts from its parent's.
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1) as maker:
        path = Path(folder, "graph.gr")
        for case in arguments.cases or CASES:
            records = []
            for seed in range(arguments.seed, arguments.seed + arguments.seeds):
                maker.submit(_write, path, case, seed).result()
                records.append(
                    processes.solve(path, arguments.time_limit, "--method", case.method, recheck=False)
                )
            results[case] = records
            growth = _growth(results.get(case._replace(order=case.order // 10)), records)
            print(
                tables.row(case.method, case.family, f"{case.order:,}", *_summary(records), growth),
                flush=True,
            )


def _summary(records: list[dict[str, Any]]) -> list[str]:
    widths = [record["upper"] for record in records if record["status"] == "optimal"]
    seconds = [record["process_seconds"] for record in records]
    return [
        ", ".join(map(str, sorted(set(widths)))) or "open",
        f"{len(widths)} of {len(records)}",
        f"{median(seconds):.1f}",
        f"{max(seconds):.1f}",
        f"{max(record['megabytes'] for record in records):.0f}",
    ]


def _growth(tenths: list[dict[str, Any]] | None, records: list[dict[str, Any]]) -> str:
    """The worst ratios of time and memory to those for a tenth of the vertices, with the same seed."""
    if tenths is None:
        return ""
    time, memory = (
        max(large[cost] / small[cost] for small, large in zip(tenths, records, strict=True))
        for cost in ("process_seconds", "megabytes")
    )
    return f"time {time:.1f}, memory {memory:.1f}"


def _write(path: Path, case: Case, seed: int) -> None:
    edges = FAMILIES[case.family](case.order, case.width, Random(seed))
    processes.write_relabelled(path, case.order, edges, seed)


if __name__ == "__main__":
    main()
