"""The `pathwidth-check` command. `pathwidth verify` uses `add_arguments` and `run` too."""

import argparse
import os
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from .bounds import Bounds
from .entries import Entry, check_entries
from .errors import CheckError, Rejected, Unreadable
from .files import collector_paused
from .messages import counted
from .requirements import RequiredWidth, Requirements, describe, enforce
from .same_graph import GivenGraph

# The exit codes. With several certificates, the highest wins.
VERIFIED = 0
REJECTED = 1
UNREADABLE = 2
INTERNAL_ERROR = 4
INTERRUPTED = 130

# File descriptors.
STDOUT = 1
STDERR = 2

_MOST_NAMED = 50  # of the files in a folder that were passed over

_EPILOG = """\
Each of --graph, --exactly, --at-most and --at-least may be repeated, and then
all must hold.

examples:
  pathwidth-check petersen.json
  pathwidth-check petersen.json --graph petersen.gr --at-most 5

exit codes:
  0    every certificate is verified
  1    a certificate is invalid, or does not meet a requirement
  2    a file is missing, not JSON or past a limit; a graph file needs
       `pathwidth convert`; bad usage; cannot write
  4    internal error, or out of memory
  130  interrupted
"""

# Reads the path after --graph. It returns a `GivenGraph`, or only its names, pairs and direction.
Reader = Callable[[str], GivenGraph | tuple[Sequence[str], Sequence[tuple[int, int]], bool | None]]


def main() -> int:
    """Return the exit code. No exception escapes, since Python would then exit 1, which means "rejected"."""
    try:
        parser = argparse.ArgumentParser(
            prog="pathwidth-check",
            description="Check pathwidth certificates, and say what each proves.",
            epilog=_EPILOG,
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        add_arguments(
            parser,
            "PACE .gr, graph6, digraph6, an edge list of two columns, or as `pathwidth convert` writes it",
        )
        arguments = parser.parse_args()
        return run(arguments, partial(_read_graph, effort=arguments.effort))
    except KeyboardInterrupt:
        status, message = INTERRUPTED, "interrupted"
    except OSError as error:  # trouble with input arrives as Unreadable
        status, message = UNREADABLE, f"cannot write the result: {error.strerror}"
    except MemoryError:
        status, message = INTERNAL_ERROR, "out of memory"
    except Exception as error:
        status, message = INTERNAL_ERROR, f"internal error: {error!r}"
    with suppress(Exception):
        _say(STDERR, f"pathwidth-check: {message}")
    return status


def add_arguments(parser: argparse.ArgumentParser, graph_formats: str) -> None:
    parser.add_argument(
        "certificates",
        nargs="+",
        metavar="CERT",
        help="a certificate, a .jsonl file or a folder of them, or - for standard input",
    )
    parser.add_argument(
        "--graph",
        action="append",
        default=[],
        metavar="FILE",
        help=f"require that the certificate is about this graph, in {graph_formats}",
    )
    for relation in ("exactly", "at most", "at least"):
        parser.add_argument(
            "--" + relation.replace(" ", "-"),
            action="append",
            default=[],
            type=int,
            metavar="W",
            help=f"require a proof that the pathwidth is {relation} W",
        )
    parser.add_argument(
        "--directed",
        action="store_true",
        help="require directed certificates, and let W stand for the directed pathwidth",
    )
    parser.add_argument(
        "--effort",
        type=_positive_number,
        default=1,
        metavar="FACTOR",
        help="multiply the limits on work and on compression (default: 1)",
    )


def run(arguments: argparse.Namespace, read: Reader) -> int:
    """Check the certificates that the `arguments` name, print the verdicts, and return the exit code."""
    if [*arguments.certificates, *arguments.graph].count("-") > 1:
        return _report_error("-", Unreadable("standard input can be read only once"))
    with collector_paused():
        graphs = {}
        for path in arguments.graph:
            try:
                graphs[path] = _without_repeats(GivenGraph(*read(path)))
            except Unreadable as error:
                return _report_error(path, error)
        required = Requirements(graphs, _required_widths(arguments), arguments.directed)
        return max(_check_path(path, required, arguments.effort) for path in arguments.certificates)


def _required_widths(arguments: argparse.Namespace) -> list[RequiredWidth]:
    return [
        *(RequiredWidth("exactly", width) for width in arguments.exactly),
        *(RequiredWidth("at least", width) for width in arguments.at_least),
        *(RequiredWidth("at most", width) for width in arguments.at_most),
    ]


def _without_repeats(graph: GivenGraph) -> GivenGraph:
    """Drop repeated pairs here, so that they do not cost time again for each certificate."""
    if isinstance(graph.pairs, list):
        return graph._replace(pairs=list(dict.fromkeys(graph.pairs)))
    return graph


def _positive_number(text: str) -> float:
    with suppress(ValueError):
        if (factor := float(text)) > 0:
            return factor
    raise argparse.ArgumentTypeError(f"expected a positive number, not {text!r}")


def _read_graph(path: str, effort: float) -> GivenGraph:
    from .graph_files import read_graph  # imported late, for a quicker start

    return read_graph(path, effort)


def _check_path(path: str, required: Requirements, effort: float) -> int:
    if path != "-" and os.path.isdir(path):
        return _check_tree(path, required, effort)
    return _check_file(path, required, effort)


def _check_file(path: str, required: Requirements, effort: float) -> int:
    """Print a verdict on each certificate in a file."""
    status = VERIFIED
    for entry in check_entries(path, effort):
        try:
            bounds, notes = enforce(entry, required)
        except CheckError as error:
            status = max(status, _report_error(entry.place, error))
            continue
        _say(
            STDOUT,
            f"{entry.place}: VERIFIED: {describe(bounds)}",
            f"  {_describe_graph(bounds, required.graphs)}",
            *notes,
            f"  SHA-256: {bounds.sha256}",
        )
    return status


def _describe_graph(bounds: Bounds, given: dict[str, GivenGraph]) -> str:
    if bounds.directed:
        text = f"digraph: {bounds.vertices} vertices, {bounds.edges} arcs"
    else:
        text = f"graph: {bounds.vertices} vertices, {bounds.edges} edges"
    if given:
        text += f", the same as {' and '.join(given)}"
    if bounds.directed and any(graph.directed is None for graph in given.values()):
        text += " (each pair u v read as the arc u -> v, an edge of graph6 as both arcs)"
    return text


class _FolderVerdict(NamedTuple):
    status: int
    summary: list[str]  # lines for standard output
    notes: list[str]  # lines for standard error


def _check_tree(path: str, required: Requirements, effort: float) -> int:
    """Check a folder and all below it. Each gets a summary, but only if every certificate is verified."""
    from .folders import no_certificate, walk  # imported late, for a quicker start

    top = Path(path)
    status = VERIFIED
    summaries = []
    notes = []
    passed_over = []
    for contents in walk(top, effort):
        place = path if contents.folder == top else str(contents.folder)
        verdict = _check_folder(contents.folder, place, contents.entries(effort), required, effort)
        status = max(status, verdict.status)
        summaries += verdict.summary
        notes += verdict.notes
        passed_over += [str(file.relative_to(top)) for file in contents.passed_over]

    if status == VERIFIED and not summaries:
        status = _report_error(path, no_certificate())
    if status == VERIFIED:
        _say(STDOUT, *summaries)
    if passed_over:
        notes.append(f"{path}: note: {_describe_passed_over(passed_over)}")
    if notes:
        _say(STDERR, *notes)
    return status


def _check_folder(
    folder: Path, place: str, entries: Iterable[Entry], required: Requirements, effort: float
) -> _FolderVerdict:
    """Check the `entries` of one folder. If it is a batch, a claim also needs it to be complete."""
    from .batches import shortfall  # imported late, for a quicker start

    try:
        verdict = _tally(place, entries, required)
        missing = shortfall(folder, effort)
        if missing and (required.graphs or required.widths):
            raise Rejected(f"the claim is not proved for every graph, since {missing}")
    except CheckError as error:
        return _FolderVerdict(_report_error(place, error), [], [])
    if missing:
        verdict.notes.insert(0, f"{place}: note: {missing}")
    return verdict


def _tally(place: str, entries: Iterable[Entry], required: Requirements) -> _FolderVerdict:
    """Report each entry that fails, and count the others."""
    status = VERIFIED
    counts = Counter[bool]()  # by whether they are directed
    exact = Counter[bool]()
    match_notes: dict[str, None] = {}  # as an ordered set
    unproved: set[str] = set()
    for entry in entries:
        try:
            bounds, notes = enforce(entry, required)
        except CheckError as error:
            status = max(status, _report_error(entry.place, error))
            continue
        counts[bounds.directed] += 1
        if bounds.lower == bounds.upper:
            exact[bounds.directed] += 1
        match_notes |= dict.fromkeys(notes)
        unproved |= entry.unproved

    verdict = _FolderVerdict(status, [], [])
    if counts:
        verdict.summary.append(f"{place}: VERIFIED: {_describe_counts(counts, exact)}")
        verdict.summary.extend(match_notes)
    if unproved and status == VERIFIED:
        keys = ", ".join(sorted(unproved))
        verdict.notes.append(f"{place}: note: no certificate bears on {keys} in results.jsonl")
    return verdict


def _describe_counts(counts: Counter[bool], exact: Counter[bool]) -> str:
    parts = []
    for directed, count in sorted(counts.items()):
        kind = "directed " if directed else ""
        parts.append(f"{counted(count, f'{kind}certificate')}, {exact[directed]} of an exact {kind}pathwidth")
    return "; ".join(parts)


def _describe_passed_over(files: list[str]) -> str:
    named = files[:_MOST_NAMED]
    if len(files) > _MOST_NAMED:
        named.append("...")
    return f"passed over {counted(len(files), 'file')} as no certificate: {', '.join(named)}"


def _report_error(place: str, error: CheckError) -> int:
    """Print the error, and return its exit code."""
    if isinstance(error, Rejected):
        _say(STDERR, f"{place}: REJECTED: {error}")
        return REJECTED
    _say(STDERR, f"{place}: unreadable: {error}")
    return UNREADABLE


def _say(descriptor: int, *lines: str) -> None:
    """Write lines with their control characters escaped.

    This bypasses `sys.stdout`, whose buffer could fail to flush at exit and so change the exit code.
    """
    with open(descriptor, "w", encoding="utf-8", closefd=False) as stream:
        for line in lines:
            stream.write("".join(c if c.isprintable() else ascii(c)[1:-1] for c in line) + "\n")
