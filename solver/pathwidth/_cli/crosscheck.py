"""`pathwidth crosscheck`."""

import json
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from tqdm import tqdm

from pathwidth._audit import findings
from pathwidth._audit.cases import (
    MOST_EXHAUSTIVE_ORDER,
    USUAL_EXHAUSTIVE_ORDER,
    random_graphs,
    small_graphs,
    smaller_wrong_trial,
)
from pathwidth._audit.rival import Rival, Trial
from pathwidth._cli.arguments import (
    add_reading_options,
    add_solving_options,
    folder_name,
    reading_options,
    solving_options,
)
from pathwidth._cli.console import Exit, note, say
from pathwidth._errors import InputError
from pathwidth._inputs.folders import graph_files
from pathwidth._inputs.reading import read_all
from pathwidth._kernel import Graph
from pathwidth._model.options import require_method
from pathwidth._system.writing import as_output_error, check_writable, is_same_file
from pathwidth._words import counted

_MOST_TROUBLES_SHOWN = 5


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="*", metavar="PATH", help="graph files or folders to try as well")
    parser.add_argument(
        "--command", required=True, help="a shell command that prints a width or a .td; {} is a PACE .gr file"
    )
    parser.add_argument("--out", required=True, type=folder_name, metavar="DIR", help="where the findings go")
    parser.add_argument(
        "--max-vertices",
        type=int,
        choices=range(MOST_EXHAUSTIVE_ORDER[False] + 1),
        metavar="N",
        help=f"try every graph of up to N <= {MOST_EXHAUSTIVE_ORDER[False]} vertices "
        f"(default: {USUAL_EXHAUSTIVE_ORDER[False]}), or every digraph of up to "
        f"N <= {MOST_EXHAUSTIVE_ORDER[True]} (default: {USUAL_EXHAUSTIVE_ORDER[True]})",
    )
    parser.add_argument(
        "--random", type=int, default=60, metavar="N", help="random graphs to try (default: 60)"
    )
    parser.add_argument(
        "--timeout", type=float, default=10, metavar="SECONDS", help="for the command (default: 10)"
    )
    add_solving_options(parser)
    add_reading_options(parser)
    parser.set_defaults(time_limit=60.0)


def run(arguments: Namespace) -> Exit:
    if "{}" not in arguments.command:
        raise InputError("the command must have {} where the graph's file goes")
    if not 0 < arguments.timeout < 1e9 or arguments.random < 0:
        raise InputError("--timeout must be a positive number of seconds, and --random must not be negative")
    directed: bool = arguments.directed
    require_method(arguments.method, directed)
    rival = Rival(arguments.command, arguments.timeout, solving_options(arguments))
    out: Path = arguments.out
    saved = findings.saved_graphs(out, directed=directed)
    files = graph_files(arguments.paths, str(out), note, directed=directed)
    files = [file for file in files if not any(is_same_file(file, path) for path in saved)]
    cases = [
        *((str(path), graph) for path, graph in saved.items()),
        *small_graphs(_exhaustive_order(arguments.max_vertices, directed), directed=directed),
        *random_graphs(arguments.random, arguments.seed, directed=directed),
        *_given_graphs(files, arguments),
    ]
    if not cases:
        raise InputError("there is no graph to try")
    with as_output_error(out):
        out.mkdir(parents=True, exist_ok=True)
        check_writable([out / name for name in findings.FILES], files)
    if saved:
        note(f"{out}: trying {counted(len(saved), 'saved graph')} first; each stays, also once it passes")

    counts, wrong = _try_all(cases, rival, out)
    kinds = ", ".join(f"{count} {kind}" for kind, count in counts.items())
    say(f"{counted(counts.total(), 'digraph' if directed else 'graph')}: {kinds}")
    if wrong is not None:
        _shrink_and_save(wrong, rival, out)
    if wrong is not None or counts["crash"]:
        return Exit.NO
    return Exit.OPEN if counts["time-out"] or counts["undecided"] else Exit.OK


def _exhaustive_order(asked: int | None, directed: bool) -> int:
    if asked is not None and asked > (most := MOST_EXHAUSTIVE_ORDER[directed]):
        raise InputError(f"there are too many digraphs of {asked} vertices: --max-vertices is at most {most}")
    return USUAL_EXHAUSTIVE_ORDER[directed] if asked is None else asked


def _given_graphs(files: Iterable[str], arguments: Namespace) -> Iterator[tuple[str, Graph]]:
    for file in files:
        for position, reading in enumerate(read_all(file, reading_options(arguments)), 1):
            if isinstance(reading, InputError):
                raise reading
            if position == 1:
                note(reading.summary())
            yield file if position == 1 else f"{file} #{position}", reading.graph.graph


def _try_all(cases: list[tuple[str, Graph]], rival: Rival, out: Path) -> tuple[Counter[str], Trial | None]:
    """Up to the first wrong answer."""
    counts: Counter[str] = Counter()
    log = []
    try:
        for name, graph in tqdm(cases, unit=" graphs", disable=None, leave=False):
            trial = rival.try_on(graph)
            counts[trial.kind] += 1
            record = {"graph": name, "vertices": graph.order, "edges": graph.size, "directed": graph.directed}
            log.append(json.dumps({**record, "verdict": trial.kind, "reason": trial.reason}) + "\n")
            if trial.kind in ("crash", "time-out") and counts[trial.kind] == 1:
                findings.save(out, trial.kind, trial)
            if trial.kind != "optimal" and counts[trial.kind] <= _MOST_TROUBLES_SHOWN:
                with tqdm.external_write_mode():
                    say(f"{name}: {'DISAGREEMENT' if trial.wrong else trial.kind}: {trial.reason}")
            if trial.wrong:
                return counts, trial
    finally:
        findings.write(out / "trials.jsonl", log)
    return counts, None


def _shrink_and_save(trial: Trial, rival: Rival, out: Path) -> None:
    try:
        while smaller := smaller_wrong_trial(trial, rival):
            trial = smaller
    finally:  # Ctrl-C keeps the smallest so far
        path = findings.save(out, "disagreement", trial)
    link = "arc" if trial.graph.directed else "edge"
    size = f"{counted(trial.graph.order, 'vertex')} and {counted(trial.graph.size, link)}"
    say(f"shrunk to {size}, where {trial.reason}")
    say(f"saved as {path}, with its certificate {path.with_suffix('.json')}")
