"""Solve a corpus of graphs, each relabelled at random, side by side with SageMath if asked.

Results are appended to OUT/results.jsonl as they come, and the same command resumes an interrupted run.
At the end OUT gets a table, summary.md, a plot of graphs solved against time, solved.png, and the bounds of
the graphs that are open in the reference, widths.tsv.
"""

import argparse
import json
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

import corpus_summary
import processes
import tables
from pathwidth._inputs.reading import read_one


def main() -> None:
    arguments = _parser().parse_args()
    rows = tables.read_index(arguments.corpus / "reference.tsv", arguments.only)
    arguments.out.mkdir(parents=True, exist_ok=True)
    log = arguments.out / "results.jsonl"
    settings = {
        name: getattr(arguments, name) for name in ("time_limit", "method", "sat", "sage", "recheck", "seed")
    }
    results = _resume(log, settings)
    pool = ThreadPoolExecutor(arguments.jobs)
    try:
        pending = [pool.submit(_run, row["file"], arguments) for row in rows if row["file"] not in results]
        for future in as_completed(pending):
            record = {**future.result(), "settings": settings}
            results[record["file"]] = record
            with log.open("a") as file:
                print(json.dumps(record), file=file)
    finally:
        pool.shutdown(cancel_futures=True)
    entries = [corpus_summary.Entry(row, results[row["file"]]) for row in rows]
    summary = corpus_summary.markdown(entries)
    (arguments.out / "summary.md").write_text(summary)
    (arguments.out / "widths.tsv").write_text(corpus_summary.bounds_table(entries))
    corpus_summary.plot(entries, arguments.out / "solved.png")
    print(summary)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder with reference.tsv")
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--only", default="", metavar="REGEX", help="the files to run")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--method", default="auto")
    parser.add_argument("--sat", default="auto")
    parser.add_argument("--sage", action="store_true", help="also run SageMath (the extra 'bench')")
    parser.add_argument("--recheck", action="store_true", help="also time the stand-alone checker")
    parser.add_argument("--seed", type=int, default=0, help="for the relabelling")
    parser.add_argument("--jobs", type=int, default=1, help="graphs at a time")
    return parser


def _resume(log: Path, settings: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """Read the results so far, by file. A last line that an interruption cut off is dropped."""
    log.touch()
    whole_lines = log.read_text().split("\n")[:-1]
    log.write_text("".join(f"{line}\n" for line in whole_lines))
    records = list(map(json.loads, whole_lines))
    if any(record["settings"] != settings for record in records):
        sys.exit(f"{log} was made with other settings: {records[0]['settings']}")
    return {record["file"]: record for record in records}


def _run(file: str, arguments: argparse.Namespace) -> dict[str, Any]:
    graph = read_one(arguments.corpus / file).graph.graph
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.gr")
        processes.write_relabelled(path, graph.order, graph.edges(), arguments.seed)
        options = "--method", arguments.method, "--sat", arguments.sat
        record = processes.solve(path, arguments.time_limit, *options, recheck=arguments.recheck)
        if arguments.sage:
            record |= processes.sage(path, arguments.time_limit)
    return {"file": file, **record}


if __name__ == "__main__":
    main()
