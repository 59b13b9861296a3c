"""Time the reading of a large PACE file, and of a stream of small graph6 graphs."""

import argparse
import tempfile
import time
from pathlib import Path
from random import Random

from pathwidth._reading.files import read_all, read_one


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=2_000_000, help="in the PACE file")
    parser.add_argument("--graphs", type=int, default=100_000, help="in the graph6 file")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        _time_pace(Path(folder, "large.gr"), arguments.edges)
        _time_graph6(Path(folder, "many.g6"), arguments.graphs)


def _time_pace(path: Path, size: int) -> None:
    rng, order = Random(1), size // 2 + 1
    with path.open("w") as file:
        file.write(f"p tw {order} {size}\n")
        file.writelines(f"{rng.randint(1, order)} {rng.randint(1, order)}\n" for _ in range(size))
    start = time.perf_counter()
    read_one(path)
    print(f"PACE, {size:,} edges: {time.perf_counter() - start:.2f} s")


def _time_graph6(path: Path, count: int) -> None:
    # "H" announces 9 vertices, whose 36 pairs fill six characters exactly.
    rng = Random(1)
    path.write_bytes(b"".join(b"H%b\n" % bytes(rng.choices(range(63, 127), k=6)) for _ in range(count)))
    start = time.perf_counter()
    for reading in read_all(path):
        if isinstance(reading, Exception):
            raise reading
    print(f"graph6, 9 vertices: {(time.perf_counter() - start) / count * 1e6:.0f} microseconds a graph")


if __name__ == "__main__":
    main()
