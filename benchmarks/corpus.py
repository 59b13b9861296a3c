"""Solve a corpus of graphs, each relabelled at random, and compare with its reference widths.

Results are appended to OUT/results.jsonl as they come, and the same command resumes an interrupted run.
"""

import argparse
import csv
import json
import re
import statistics
import tempfile
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

import processes
from pathwidth._reading.files import read_one


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder with reference.tsv")
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--only", default="", metavar="REGEX", help="the files to run")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--sat", default="auto")
    parser.add_argument("--jobs", type=int, default=1, help="graphs at a time")
    parser.add_argument("--recheck", action="store_true", help="also time the stand-alone checker")
    arguments = parser.parse_args()

    with (arguments.corpus / "reference.tsv").open() as table:
        rows = [
            row for row in csv.DictReader(table, delimiter="\t") if re.search(arguments.only, row["file"])
        ]
    arguments.out.mkdir(parents=True, exist_ok=True)
    log = arguments.out / "results.jsonl"
    log.touch()
    results = {record["file"]: record for record in map(json.loads, log.read_text().splitlines())}
    with ThreadPoolExecutor(arguments.jobs) as pool, log.open("a") as file:
        pending = [pool.submit(_run, row, arguments) for row in rows if row["file"] not in results]
        for future in as_completed(pending):
            record = future.result()
            results[record["file"]] = record
            print(json.dumps(record), file=file, flush=True)
    for name in dict.fromkeys(row["set"] for row in rows):
        records = [results[row["file"]] for row in rows if row["set"] == name]
        proved = sum(
            r["status"] == "optimal" and r["process_seconds"] <= arguments.time_limit for r in records
        )
        print(f"{name}: {proved} of {len(records)} proved")
        for field in ("process_seconds", "check_seconds", "bytes"):
            if values := [record[field] for record in records if field in record]:
                print(f"  {field}: median {statistics.median(values):.2f}, most {max(values):.2f}")
        print("  SAT confirmed:", sum(record["sat"] == "confirmed" for record in records))
    for row in rows:
        record = results[row["file"]]
        if row["width"] and (
            record["lower"] > int(row["width"])
            or (row["proved"] == "1" and record["upper"] < int(row["width"]))
        ):
            print("CONTRADICTS THE REFERENCE:", record)


def _run(row: dict[str, str], arguments: argparse.Namespace) -> dict[str, Any]:
    graph = read_one(arguments.corpus / row["file"]).graph.graph
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.gr")
        processes.write_relabelled(path, graph.order, graph.edges(), seed=0)
        record = processes.solve(
            path, arguments.time_limit, "--sat", arguments.sat, recheck=arguments.recheck
        )
    return {"file": row["file"], **record}


if __name__ == "__main__":
    main()
