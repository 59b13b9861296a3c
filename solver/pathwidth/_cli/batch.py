"""`pathwidth batch`."""

from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from tqdm import tqdm

from pathwidth._batch.dispatch import dispatch
from pathwidth._batch.folder import Folder, open_folder
from pathwidth._batch.inputs import unsolved
from pathwidth._batch.jobs import Failure
from pathwidth._batch.workers import start_workers
from pathwidth._cli.arguments import (
    add_reading_options,
    add_solving_options,
    folder_name,
    positive_integer,
    reading_options,
    solving_options,
)
from pathwidth._cli.console import Exit, note, say
from pathwidth._cli.listing import listed
from pathwidth._cli.progress import log_without_terminal
from pathwidth._inputs.folders import graph_files
from pathwidth._model.options import require_method
from pathwidth._words import counted

# The first that occurs decides the exit code.
_EXITS = {"internal": Exit.INTERNAL_ERROR, "input": Exit.BAD_INPUT, "no": Exit.NO, "open": Exit.OPEN}
_SCREENFUL, _MOST_NAMES = 20, 20


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="graph files, folders, or - for a stream")
    parser.add_argument(
        "--out", type=folder_name, required=True, metavar="DIR", help="the folder to write, or to resume"
    )
    parser.add_argument("-k", type=int, metavar="K", help="only decide whether each pathwidth is at most K")
    parser.add_argument(
        "--jobs", type=positive_integer, default=1, metavar="N", help="local processes (default: 1)"
    )
    parser.add_argument(
        "--scheduler", metavar="ADDRESS", help="use the Dask cluster with this scheduler instead"
    )
    add_solving_options(parser)
    add_reading_options(parser)


def run(arguments: Namespace) -> Exit:
    options, reading = solving_options(arguments, k=arguments.k), reading_options(arguments)
    directed = reading.directed
    require_method(options.method, directed)
    files = graph_files(arguments.paths, str(arguments.out), note, directed=arguments.directed)
    with (
        start_workers(options, arguments.jobs, arguments.scheduler) as workers,
        open_folder(arguments.out, options, files, directed=directed) as folder,
        tqdm(
            total=_expected(files),
            initial=folder.counts.total() - folder.retries(files),
            unit=" graphs",
            disable=None,
        ) as bar,
        log_without_terminal(lambda: f"so far {_in_words(folder.counts.copy(), directed)}"),
    ):
        if folder.counts:
            retries = folder.retries(files)
            more = f"; more time for {counted(retries, 'open graph')}" if retries else ""
            _note_above_bar(f"{arguments.out}: resuming, with {_in_words(folder.counts, directed)}{more}")
        items = (item for file in files for item in unsolved(file, folder, reading, _note_above_bar))
        for outcomes in dispatch(items, workers):
            folder.add(outcomes)
            bar.update(len(outcomes))
            for outcome in outcomes:
                if isinstance(outcome, Failure):
                    _note_above_bar(f"pathwidth: {outcome.error}")
        folder.finish()
    say(f"{arguments.out}: {_in_words(folder.counts, directed)}")
    if options.k is not None:
        for line in _not_passing(folder, arguments.out / "results.jsonl"):
            say(line)
    return next((code for kind, code in _EXITS.items() if folder.counts[kind]), Exit.OK)


def _not_passing(folder: Folder, results: Path) -> Iterator[str]:
    """The failing graphs and the open ones, within a screenful.

    No bounds are shown, since the lines of an earlier run have not been checked again.
    """
    for status, other in (("no", "open"), ("open", "no")):
        room = _SCREENFUL - min(folder.counts[other], _SCREENFUL // 2)
        for record in islice(folder.results(status), room):
            position = record["position"]
            name = record["file"] + f" #{position}" * (position > 1 or folder.has_several(record["file"]))
            line = f"{status.upper()}: {name}"
            if witness := record["witness"]:
                line += f": at fault: {listed(witness, _MOST_NAMES, f'{len(witness)} in all')}"
            yield line
        if folder.counts[status] > room:
            yield f"{status.upper()}: {folder.counts[status] - room} more, in {results}"


def _expected(files: list[str]) -> int | None:
    """One graph a file, unless there is a stream among them."""
    marks = (".g6", ".s6", ".d6")
    streams = any(file == "-" or any(mark in file.lower() for mark in marks) for file in files)
    return None if streams else len(files)


def _note_above_bar(line: str) -> None:
    with tqdm.external_write_mode():
        note(line)


def _in_words(counts: Counter[str], directed: bool) -> str:
    statuses = {status: counts[status] for status in ("optimal", "yes", "no", "open") if counts[status]}
    words = f"{sum(statuses.values())} certified{' for directed pathwidth' * directed}"
    if statuses:
        words += f" ({', '.join(f'{count} {status}' for status, count in statuses.items())})"
    failures = counts["input"] + counts["internal"]
    return f"{words}; {failures} failed: see errors.jsonl" if failures else words
