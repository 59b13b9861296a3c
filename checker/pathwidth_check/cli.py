"""The `pathwidth-check` command."""

import argparse
import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from .certificate import Bounds, require_same_graph
from .errors import CheckError, Rejected, Unreadable
from .files import collector_paused
from .folders import Entry, check_entry, check_folder, shortfall
from .graph_files import read_graph

VERIFIED, REJECTED, UNREADABLE, INTERNAL_ERROR, INTERRUPTED = 0, 1, 2, 4, 130
STDOUT, STDERR = 1, 2


class GivenGraph(NamedTuple):
    path: str
    names: Sequence[str]
    edges: Sequence[tuple[int, int]]


def main() -> int:
    """Returns the exit status. No failure escapes, since Python would exit 1, which means "rejected"."""
    try:
        parser = argparse.ArgumentParser(
            prog="pathwidth-check",
            description="Check pathwidth certificates, and say what each proves.",
            epilog="Exit status: 0 all verified, 1 rejected, 2 unreadable or bad usage, 4 internal error.",
        )
        add_arguments(parser, "PACE .gr or graph6")
        return run(parser.parse_args(), read_graph)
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
    parser.add_argument("certificates", nargs="+", metavar="CERT", help="a file, a folder, or - for stdin")
    parser.add_argument("--graph", metavar="FILE", help=f"require this graph, in {graph_formats}")
    for claim in ("exactly", "at-most", "at-least"):
        wanted = f"require a proof that the pathwidth is {claim.replace('-', ' ')} W"
        parser.add_argument(f"--{claim}", type=int, metavar="W", help=wanted)


def run(
    arguments: argparse.Namespace, read: Callable[[str], tuple[Sequence[str], Sequence[tuple[int, int]]]]
) -> int:
    with collector_paused():
        try:
            graph = None if arguments.graph is None else GivenGraph(arguments.graph, *read(arguments.graph))
        except Unreadable as error:
            return _complain(arguments.graph, error)
        return max(
            (_folder if os.path.isdir(path) else _file)(path, arguments, graph)
            for path in arguments.certificates
        )


def _file(path: str, claims: argparse.Namespace, graph: GivenGraph | None) -> int:
    try:
        bounds = _require(check_entry(path), claims, graph)
    except CheckError as error:
        return _complain(path, error)
    same = "" if graph is None else f", the same as {graph.path}"
    _say(
        STDOUT,
        f"{path}: VERIFIED: {_in_words(bounds)}",
        f"  graph: {bounds.vertices} vertices, {bounds.edges} edges{same}",
        f"  SHA-256: {bounds.sha256}",
    )
    return VERIFIED


def _folder(path: str, claims: argparse.Namespace, graph: GivenGraph | None) -> int:
    try:
        status, count, exact = _tally(check_folder(Path(path)), claims, graph)
        missing = shortfall(Path(path))
        if missing and {claims.exactly, claims.at_most, claims.at_least, claims.graph} != {None}:
            raise Rejected(f"the claim is not proved for every graph, since {missing}")
    except CheckError as error:
        return _complain(path, error)
    if status == VERIFIED:
        _say(
            STDOUT, f"{path}: VERIFIED: {count} certificate{'s' * (count > 1)}, {exact} of an exact pathwidth"
        )
    if missing:
        _say(STDERR, f"{path}: note: {missing}")
    return status


def _tally(
    entries: Iterable[Entry], claims: argparse.Namespace, graph: GivenGraph | None
) -> tuple[int, int, int]:
    status, count, exact = VERIFIED, 0, 0
    for entry in entries:
        try:
            bounds = _require(entry, claims, graph)
        except CheckError as error:
            status = max(status, _complain(entry.place, error))
        else:
            count, exact = count + 1, exact + (bounds.lower == bounds.upper)
    return status, count, exact


def _require(entry: Entry, claims: argparse.Namespace, graph: GivenGraph | None) -> Bounds:
    """A valid certificate still fails if it is about another graph, or proves less than was asked."""
    bounds = entry.outcome
    if isinstance(bounds, CheckError):
        raise bounds
    if graph is not None:
        require_same_graph(entry.document, graph.names, graph.edges)
    for words, width, needs_lower, needs_upper in (
        ("exactly", claims.exactly, True, True),
        ("at least", claims.at_least, True, False),
        ("at most", claims.at_most, False, True),
    ):
        if width is not None and (
            (needs_lower and bounds.lower < width) or (needs_upper and bounds.upper > width)
        ):
            raise Rejected(
                f"a pathwidth of {words} {width} is required, but it proves that {_in_words(bounds)}"
            )
    return bounds


def _complain(place: str, error: CheckError) -> int:
    rejected = isinstance(error, Rejected)
    _say(STDERR, f"{place}: {'REJECTED' if rejected else 'unreadable'}: {error}")
    return REJECTED if rejected else UNREADABLE


def _in_words(bounds: Bounds) -> str:
    if bounds.lower == bounds.upper:
        return f"the pathwidth is exactly {bounds.upper}"
    return f"the pathwidth is at least {bounds.lower} and at most {bounds.upper}"


def _say(descriptor: int, *lines: str) -> None:
    """Escapes control characters, and leaves no buffer whose late failure could change the exit status."""
    with open(descriptor, "w", encoding="utf-8", closefd=False) as stream:
        for line in lines:
            stream.write("".join(c if c.isprintable() else ascii(c)[1:-1] for c in line) + "\n")
