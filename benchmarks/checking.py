"""Time the checkers side by side, on an exhaustion of a million sets and a graph of a million vertices."""

import argparse
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import processes

_MILLION = 1_000_000
_ROUNDS = 3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--other", type=Path, help="the folder of another version of the Python checker")
    arguments = parser.parse_args()
    checkers: dict[str, list[object]] = {"Python": [*processes.CHECKER]}
    if processes.VERIFIED.exists():
        checkers["verified"] = [processes.VERIFIED]
    if arguments.other:
        checkers[str(arguments.other)] = [sys.executable, "-S", arguments.other]
    # The files are made in another process, since a child's peak memory starts from its parent's.
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1) as maker:
        path = Path(folder, "large.json")
        for write in (_write_exhaustion, _write_decomposition):
            description = maker.submit(write, path).result()
            print(f"{description}, {path.stat().st_size:,} B, best of {_ROUNDS}:")
            # The checkers take turns, so that a busy spell of the machine affects them alike.
            rounds = [
                [processes.measure([*command, path], kill_after=600) for command in checkers.values()]
                for _ in range(_ROUNDS)
            ]
            for name, runs in zip(checkers, zip(*rounds, strict=True), strict=True):
                run = min(runs, key=lambda run: run.seconds)
                if run.code:
                    sys.exit(f"{name} exited with {run.code}: {run.errors}")
                print(f"  {name}: {run.seconds:.1f} s, {run.megabytes:.0f} MB")


def _write_decomposition(path: Path) -> str:
    """Write the certificate of the square of a long path, and return its description."""
    import pathwidth

    edges = [(v, v + step) for step in (1, 2) for v in range(_MILLION - step)]
    pathwidth.solve(edges, sat="off").certificate.save(path)
    return f"{_MILLION:,} vertices and {len(edges):,} edges"


def _write_exhaustion(path: Path) -> str:
    """Raise k until the proof of "pathwidth > k" is large enough, write it, and return its description."""
    import networkx as nx

    from pathwidth._inputs.memory.networkx_graphs import from_networkx
    from pathwidth._kernel import Search
    from pathwidth._methods.exact.decision import exhaustion
    from pathwidth._methods.work import UNLIMITED
    from pathwidth._model.bounds import Layout, LowerBound
    from pathwidth._results.certificate import Certificate, build_document

    named = from_networkx(nx.random_regular_graph(4, 100, seed=0))
    k = sets = 0
    while sets < _MILLION:
        k += 1
        search = Search(named.graph, k)
        search.run(UNLIMITED)
        proof = exhaustion(search)
        sets = proof.size(named.graph.order)
    layout = Layout.of(named.graph, range(named.graph.order))
    Certificate(build_document(named, layout, LowerBound(k + 1, proof))).save(path)
    return f"{sets:,} sets"


if __name__ == "__main__":
    main()
