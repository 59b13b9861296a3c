"""The `pathwidth-check` command."""

import argparse
from contextlib import suppress

from .certificate import Bounds, check, require_same_graph
from .errors import Rejected, Unreadable
from .files import collector_paused, load
from .graph_files import read_graph

VERIFIED, REJECTED, UNREADABLE, INTERNAL_ERROR, INTERRUPTED = 0, 1, 2, 4, 130
STDOUT, STDERR = 1, 2


def main() -> int:
    """Returns the exit status. No failure escapes, since Python would exit 1, which means "rejected"."""
    try:
        arguments = _parser().parse_args()
        with collector_paused():
            return _check_all(arguments.certificates, arguments.graph)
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


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pathwidth-check",
        description="Check pathwidth certificates, and say what each proves.",
        epilog="Exit status: 0 all verified, 1 rejected, 2 unreadable file or bad usage, 4 internal error.",
    )
    parser.add_argument("certificates", nargs="+", metavar="CERT", help="JSON, maybe gzipped; - is stdin")
    parser.add_argument("--graph", metavar="FILE", help="require this graph, given as PACE .gr or graph6")
    return parser


def _check_all(paths: list[str], graph_path: str | None) -> int:
    try:
        graph = None if graph_path is None else read_graph(graph_path)
    except Unreadable as error:
        _say(STDERR, f"{graph_path}: unreadable: {error}")
        return UNREADABLE
    status = VERIFIED
    for path in paths:
        try:
            document = load(path)
            if graph is not None:
                require_same_graph(document, *graph)
            bounds = check(document)
        except Rejected as error:
            _say(STDERR, f"{path}: REJECTED: {error}")
            status = max(status, REJECTED)
        except Unreadable as error:
            _say(STDERR, f"{path}: unreadable: {error}")
            status = max(status, UNREADABLE)
        else:
            _say(STDOUT, *describe(path, bounds, graph_path))
        document = None  # free it before the next is loaded
    return status


def describe(path: str, bounds: Bounds, graph_path: str | None) -> list[str]:
    same = "" if graph_path is None else f", the same as {graph_path}"
    return [
        f"{path}: VERIFIED: {_in_words(bounds)}",
        f"  graph: {bounds.vertices} vertices, {bounds.edges} edges{same}",
        f"  SHA-256: {bounds.sha256}",
    ]


def _in_words(bounds: Bounds) -> str:
    if bounds.lower == bounds.upper:
        return f"the pathwidth is exactly {bounds.upper}"
    return f"the pathwidth is at least {bounds.lower} and at most {bounds.upper}"


def _say(descriptor: int, *lines: str) -> None:
    """Escapes control characters, and leaves no buffer whose late failure could change the exit status."""
    with open(descriptor, "w", encoding="utf-8", closefd=False) as stream:
        for line in lines:
            stream.write("".join(c if c.isprintable() else ascii(c)[1:-1] for c in line) + "\n")
