"""`pathwidth crosscheck`: run another solver on many graphs, and shrink the first that it gets wrong."""

import json
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from tqdm import tqdm

from pathwidth._audit import findings
from pathwidth._audit.cases import (
    DEFAULT_SMALL_DIGRAPH_ORDER,
    DEFAULT_SMALL_GRAPH_ORDER,
    MAX_SMALL_DIGRAPH_ORDER,
    MAX_SMALL_GRAPH_ORDER,
    random_graphs,
    small_graphs,
)
from pathwidth._audit.external import ExternalSolver, Trial
from pathwidth._audit.shrinking import smaller_wrong_trial
from pathwidth._cli.arguments import (
    add_reading_options,
    add_solving_options,
    folder_name,
    reading_options,
    seconds,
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

EXAMPLES = (
    "pathwidth crosscheck --command './my-solver {}' --out findings",
    "pathwidth crosscheck graphs/ --command './my-solver < {}' --out findings",
)
EXIT_CODES = {
    Exit.OK: "every answer is optimal",
    Exit.NO: "some answer is wrong, or the other solver crashed or printed no readable answer",
    Exit.BAD_INPUT: "bad input or usage, the command cannot be run, or an output cannot be written",
    Exit.OPEN: "no answer is wrong, but the other solver timed out or some graph is undecided",
}

# For each kind of verdict other than "optimal". trials.jsonl has them all.
_MOST_VERDICTS_SHOWN = 5
_LONGEST_TIMEOUT_SECONDS = 1e9


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="*", metavar="PATH", help="graph files or folders to try as well")
    parser.add_argument(
        "--command", required=True, help="a shell command that prints a width or a .td; {} is a PACE .gr file"
    )
    parser.add_argument("--out", required=True, type=folder_name, metavar="DIR", help="where the findings go")
    parser.add_argument(
        "--max-vertices",
        type=int,
        choices=range(MAX_SMALL_GRAPH_ORDER + 1),
        metavar="N",
        help=f"try every graph of up to N <= {MAX_SMALL_GRAPH_ORDER} vertices "
        f"(default: {DEFAULT_SMALL_GRAPH_ORDER}), or every digraph of up to "
        f"N <= {MAX_SMALL_DIGRAPH_ORDER} (default: {DEFAULT_SMALL_DIGRAPH_ORDER})",
    )
    parser.add_argument(
        "--random", type=int, default=60, metavar="N", help="random graphs to try (default: 60)"
    )
    parser.add_argument(
        "--timeout",
        type=seconds,
        default=10,
        metavar="TIME",
        help="the most time for one run of the command, spelled as for --time-limit (default: 10)",
    )
    add_solving_options(parser, default_time_limit=60.0)
    add_reading_options(parser)


def run(arguments: Namespace) -> Exit:
    if "{}" not in arguments.command:
        raise InputError("the command must have {} where the graph's file goes")
    if not 0 < arguments.timeout < _LONGEST_TIMEOUT_SECONDS or arguments.random < 0:
        raise InputError("--timeout must be a positive number of seconds, and --random must not be negative")
    directed: bool = arguments.directed
    require_method(arguments.method, directed)
    solver = ExternalSolver(arguments.command, arguments.timeout, solving_options(arguments))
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
        note(f"{out}: trying {counted(len(saved), 'saved graph')} first; they are kept even if they pass")

    counts, wrong = _try_all(cases, solver, out)
    kinds = ", ".join(f"{count} {kind}" for kind, count in counts.items())
    say(f"{counted(counts.total(), 'digraph' if directed else 'graph')}: {kinds}")
    if wrong is not None:
        _shrink_and_save(wrong, solver, out)
    if wrong is not None or counts["crash"]:
        return Exit.NO
    return Exit.OPEN if counts["time-out"] or counts["undecided"] else Exit.OK


def _exhaustive_order(asked: int | None, directed: bool) -> int:
    """The order up to which every graph is tried."""
    if asked is None:
        return DEFAULT_SMALL_DIGRAPH_ORDER if directed else DEFAULT_SMALL_GRAPH_ORDER
    if directed and asked > MAX_SMALL_DIGRAPH_ORDER:
        raise InputError(
            f"there are too many digraphs of {asked} vertices: "
            f"--max-vertices is at most {MAX_SMALL_DIGRAPH_ORDER}"
        )
    return asked


def _given_graphs(files: Iterable[str], arguments: Namespace) -> Iterator[tuple[str, Graph]]:
    for file in files:
        for position, reading in enumerate(read_all(file, reading_options(arguments)), 1):
            if isinstance(reading, InputError):
                raise reading
            if position == 1:
                note(reading.summary())
            yield file if position == 1 else f"{file} #{position}", reading.graph.graph


def _try_all(
    cases: list[tuple[str, Graph]], solver: ExternalSolver, out: Path
) -> tuple[Counter[str], Trial | None]:
    """Try the graphs until an answer is wrong. Returns the count of each verdict, and that trial if any."""
    counts: Counter[str] = Counter()
    log = []
    try:
        for name, graph in tqdm(cases, unit=" graphs", disable=None, leave=False):
            trial = solver.try_on(graph)
            counts[trial.kind] += 1
            record = {"graph": name, "vertices": graph.order, "edges": graph.size, "directed": graph.directed}
            log.append(json.dumps({**record, "verdict": trial.kind, "reason": trial.reason}) + "\n")
            if trial.kind in ("crash", "time-out") and counts[trial.kind] == 1:
                findings.save(out, trial.kind, trial)
            if trial.kind != "optimal" and counts[trial.kind] <= _MOST_VERDICTS_SHOWN:
                with tqdm.external_write_mode():
                    say(f"{name}: {'DISAGREEMENT' if trial.wrong else trial.kind}: {trial.reason}")
            if trial.wrong:
                return counts, trial
    finally:
        findings.write(out / "trials.jsonl", log)
    return counts, None


def _shrink_and_save(trial: Trial, solver: ExternalSolver, out: Path) -> None:
    try:
        while smaller := smaller_wrong_trial(trial, solver):
            trial = smaller
    finally:  # Ctrl-C keeps the smallest so far
        path = findings.save(out, "disagreement", trial)
    link = "arc" if trial.graph.directed else "edge"
    size = f"{counted(trial.graph.order, 'vertex')} and {counted(trial.graph.size, link)}"
    say(f"shrunk to {size}, where {trial.reason}")
    say(f"saved as {path}, with its certificate {path.with_suffix('.json')}")
