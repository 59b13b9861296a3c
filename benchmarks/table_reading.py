"""Measure how random tables of each kind are read, and compare the readings of two installations.

    python benchmarks/table_reading.py --seeds 500 --show 2
    OTHER/bin/python benchmarks/table_reading.py --dump other.json --folders FOLDER
    python benchmarks/table_reading.py --compare other.json --folders FOLDER

A table is "read" if it gives the true graph with no option, and "asked" if it is refused with suggestions
that all work, one of which gives that graph. The rest are faults: "misread", "bad advice" (a suggestion
fails) and "dead end" (no suggestion gives the graph).

A comparison lists what the other installation read with no option and this one does not read the same.
It leaves out the random tables that the other one misread. For files no truth is known, so look at each.
"""

import hashlib
import json
import logging
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import pathwidth
from tables import heading, row

# The generators belong to the tests, which are neither installed nor typed.
sys.path.append(str(Path(__file__).parents[1] / "tests" / "inputs" / "tables"))
table_kinds = import_module("table_kinds")
table_trials = import_module("table_trials")

VERDICTS = ["read", "asked", "misread", "bad advice", "dead end"]
LINES_SHOWN = 12
REFUSED = "refused: "


def show(title: str, text: str) -> None:
    print(title, *text.splitlines()[:LINES_SHOWN], sep="\n    ", end="\n\n")


def report_shares(arguments: Namespace, path: Path) -> bool:
    """Print the share of each verdict for each kind, and return whether there was a fault."""
    lines = [heading("kind", *VERDICTS)]
    faulty = False
    for kind in arguments.kinds:
        counts: Counter[str] = Counter()
        for seed in range(arguments.seeds):
            table = table_kinds.table_of_kind(kind, seed)
            verdict, fault = table_trials.judge(table, path)
            counts[verdict] += 1
            faulty |= bool(fault)
            if fault and counts[verdict] <= arguments.show:
                show(f"{kind}, seed {seed}, {verdict}: {fault}", table.text)
        lines.append(row(kind, *(f"{counts[verdict] / arguments.seeds:.1%}" for verdict in VERDICTS)))
    print(*lines, sep="\n")
    return faulty


def fingerprint(vertices: set[str], edges: set[frozenset[str]]) -> str:
    content = json.dumps([sorted(vertices), sorted(map(sorted, edges))])
    return f"{len(vertices)} vertices, {len(edges)} edges, {hashlib.sha256(content.encode()).hexdigest():.12}"


def reading(path: Path) -> str:
    """The fingerprint of the graph that the file gives with no option, or the error."""
    try:
        graph = pathwidth.read_graph(path)
    except pathwidth.InputError as error:
        return f"{REFUSED}{error}"
    return fingerprint(set(graph), set(map(frozenset, graph.edges)))


def readings(arguments: Namespace, path: Path) -> tuple[dict[str, str], dict[str, str]]:
    """The reading of each random table and file, and the true reading of each random table, by name."""
    found = {}
    truths = {}
    for kind in arguments.kinds:
        for seed in range(arguments.seeds):
            table = table_kinds.table_of_kind(kind, seed)
            path.write_text(table.text, encoding="utf-8")
            name = f"{kind}, seed {seed}"
            found[name] = reading(path)
            truths[name] = fingerprint(table.vertices, table.edges)
    for folder in arguments.folders:
        for file in sorted(folder.resolve().rglob("*")):
            if file.is_file() and file.stat().st_size <= arguments.max_bytes:
                found[str(file)] = reading(file)
    return found, truths


def compare(arguments: Namespace, path: Path) -> bool:
    """Print what is no longer read the same, and return whether there is any."""
    ours, truths = readings(arguments, path)
    theirs = json.loads(arguments.compare.read_text())
    promised = [
        name
        for name, found in theirs.items()
        if name in ours and not found.startswith(REFUSED) and found == truths.get(name, found)
    ]
    changed = [name for name in promised if ours[name] != theirs[name]]
    for name in changed:
        print(f"{name}\n    other: {theirs[name]}\n    this:  {ours[name]}")
    print(f"{len(changed)} of {len(promised)} readings changed")
    return bool(changed)


def main() -> int:
    parser = ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=300, help="tables of each kind")
    parser.add_argument("--kinds", nargs="+", choices=table_kinds.KINDS, default=table_kinds.KINDS)
    parser.add_argument("--show", type=int, default=0, help="print this many tables for each kind and fault")
    parser.add_argument("--dump", type=Path, help="write the readings to this file")
    parser.add_argument("--compare", type=Path, help="compare with the readings in this file")
    parser.add_argument("--folders", nargs="+", type=Path, default=[], help="dump or compare their files too")
    parser.add_argument("--max-bytes", type=int, default=1_000_000, help="skip larger files")
    arguments = parser.parse_args()
    logging.getLogger("pathwidth").setLevel(logging.ERROR)
    with TemporaryDirectory() as folder:
        path = Path(folder) / "table.txt"
        if arguments.dump:
            found, _ = readings(arguments, path)
            arguments.dump.write_text(json.dumps(found, indent=1))
            return 0
        if arguments.compare:
            return compare(arguments, path)
        return report_shares(arguments, path)


if __name__ == "__main__":
    sys.exit(main())
