"""`pathwidth batch`: solve many graphs into a folder, and print a summary of what it holds."""

from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from contextlib import AbstractContextManager
from importlib.util import find_spec
from itertools import islice
from pathlib import Path

from tqdm import tqdm

from pathwidth._batch.dispatch import dispatch
from pathwidth._batch.folder import Folder, open_folder
from pathwidth._batch.inputs import unsolved
from pathwidth._batch.jobs import Failure
from pathwidth._batch.processes import local_processes
from pathwidth._batch.workers import Workers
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
from pathwidth._errors import missing_extra
from pathwidth._inputs.folders import graph_files
from pathwidth._model.options import Options, require_method
from pathwidth._words import counted

EXAMPLES = (
    "pathwidth batch graphs/ --out results --jobs 4 --time-limit 60",
    "pathwidth batch a.gr b.gr -k 3 --out gate",
)
EXIT_CODES = {
    Exit.OK: "every pathwidth is proved, or with -k, every answer is YES",
    Exit.NO: "with -k: some answer is NO, and no graph failed",
    Exit.BAD_INPUT: "some input is bad, or bad usage, or the folder or the cluster cannot be used",
    Exit.OPEN: "some graph reached the time or memory limit, no answer is NO, and no graph failed",
    Exit.INTERNAL_ERROR: "internal error, or some graph crashed its worker twice",
}

# By the status of a result or the kind of a failure. The first of these that occurs decides the exit code.
_EXIT_BY_OUTCOME = {
    "internal": Exit.INTERNAL_ERROR,
    "input": Exit.BAD_INPUT,
    "no": Exit.NO,
    "open": Exit.OPEN,
}
# The list of the graphs that do not pass -k should fit on a screen.
_MOST_GRAPHS_LISTED = 20
_MOST_VERTICES_LISTED = 20
# Files of these formats may hold many graphs.
_STREAM_EXTENSIONS = (".g6", ".s6", ".d6")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="graph files, folders, or - for a stream")
    parser.add_argument(
        "--out", type=folder_name, required=True, metavar="DIR", help="the folder to write, or to resume"
    )
    parser.add_argument("-k", type=int, metavar="K", help="only decide whether each pathwidth is at most K")
    parser.add_argument(
        "--jobs",
        type=positive_integer,
        default=1,
        metavar="N",
        help="solve N graphs at a time, in local processes (default: 1)",
    )
    parser.add_argument(
        "--scheduler", metavar="ADDRESS", help="solve on the Dask cluster that has this scheduler"
    )
    add_solving_options(parser)
    add_reading_options(parser)


def run(arguments: Namespace) -> Exit:
    options = solving_options(arguments, k=arguments.k)
    reading = reading_options(arguments)
    directed = reading.directed
    require_method(options.method, directed)
    files = graph_files(arguments.paths, str(arguments.out), note, directed=arguments.directed)
    with (
        _workers(options, arguments.jobs, arguments.scheduler) as workers,
        open_folder(arguments.out, options, files, directed=directed) as folder,
        tqdm(
            total=_expected_count(files),
            initial=folder.counts.total() - folder.count_retries(files),
            unit=" graphs",
            disable=None,
        ) as bar,
        log_without_terminal(lambda: f"so far {_in_words(folder.counts.copy(), directed)}"),
    ):
        if folder.counts:
            retries = folder.count_retries(files)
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
    return next((code for outcome, code in _EXIT_BY_OUTCOME.items() if folder.counts[outcome]), Exit.OK)


def _workers(options: Options, count: int, scheduler: str | None) -> AbstractContextManager[Workers]:
    if scheduler is None:
        return local_processes(options, count)
    if find_spec("distributed") is None:
        raise missing_extra("--scheduler", "dask")
    from pathwidth._batch.cluster import connect

    return connect(options, scheduler)


def _not_passing(folder: Folder, results: Path) -> Iterator[str]:
    """List the graphs whose answer is NO, and then the open ones. Each kind is sure of half the lines.

    No bounds are shown, since the results of an earlier run have not been checked again.
    """
    for status, other in (("no", "open"), ("open", "no")):
        room = _MOST_GRAPHS_LISTED - min(folder.counts[other], _MOST_GRAPHS_LISTED // 2)
        for record in islice(folder.results(status), room):
            line = f"{status.upper()}: {record['file']}"
            if record["position"] > 1 or folder.has_several_graphs(record["file"]):
                line += f" #{record['position']}"
            if witness := record["witness"]:
                line += f": at fault: {listed(witness, _MOST_VERTICES_LISTED, f'{len(witness)} in all')}"
            yield line
        if folder.counts[status] > room:
            yield f"{status.upper()}: {folder.counts[status] - room} more, in {results}"


def _expected_count(files: list[str]) -> int | None:
    """The number of graphs, for the progress bar. It is unknown if some file may hold several."""
    for file in files:
        if file == "-" or any(extension in file.lower() for extension in _STREAM_EXTENSIONS):
            return None
    return len(files)


def _note_above_bar(line: str) -> None:
    with tqdm.external_write_mode():
        note(line)


def _in_words(counts: Counter[str], directed: bool) -> str:
    statuses = {status: counts[status] for status in ("optimal", "yes", "no", "open") if counts[status]}
    words = f"{sum(statuses.values())} certified"
    if directed:
        words += " for directed pathwidth"
    if statuses:
        words += f" ({', '.join(f'{count} {status}' for status, count in statuses.items())})"
    failures = counts["input"] + counts["internal"]
    return f"{words}; {failures} failed: see errors.jsonl" if failures else words
