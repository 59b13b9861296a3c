"""Time the reading of PACE and CSV files of growing size."""

import tempfile
import time
from pathlib import Path
from random import Random

import processes
from pathwidth._inputs.reading import read_one


def main() -> None:
    rng = Random(0)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.gr")
        for size in (200_000, 2_000_000):
            order = size // 2
            edges = [(rng.randrange(order), rng.randrange(order)) for _ in range(size)]
            processes.write_relabelled(path, order, edges, seed=0)
            rows = "".join(f"{u},{v},{rng.randint(1, 9)}\n" for u, v in edges)
            named = "".join(f'"v{u}","v{v}",{rng.random():.3f}\n' for u, v in edges)
            Path(folder, "numbers.csv").write_text(rows)
            Path(folder, "quoted-names.csv").write_text(f"source,target,weight\n{named}")
            for file in sorted(Path(folder).iterdir()):
                start = time.monotonic()
                read_one(file)
                print(f"{file.name}, {size:,} edges: {time.monotonic() - start:.2f} s")


if __name__ == "__main__":
    main()
