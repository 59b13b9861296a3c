"""A command's output: results go to stdout, notes to stderr, and the verdict into the exit code."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum
from typing import TextIO

from pathwidth._errors import OutputError
from pathwidth._words import printable


class Exit(IntEnum):
    OK = 0
    NO = 1
    BAD_INPUT = 2
    OPEN = 3
    INTERNAL_ERROR = 4
    INTERRUPTED = 130


def say(line: str) -> None:
    """Print a line of the result on stdout. Raises OutputError if it cannot be written."""
    with _results() as stream:
        print(_encodable(line, stream), file=stream)


def flush_results() -> None:
    with _results() as stream:
        stream.flush()


def note(line: str) -> None:
    """Print a line on stderr. A failure to write it is ignored, so that it cannot change the verdict."""
    if sys.stderr is None:
        return
    try:
        print(_encodable(line, sys.stderr), file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


@contextmanager
def _results() -> Iterator[TextIO]:
    """Give stdout, and turn a failure to write to it into an OutputError."""
    if sys.stdout is None:
        raise OutputError("cannot write to standard output: it is closed")
    try:
        yield sys.stdout
    except OSError as error:
        _discard(sys.stdout)
        raise OutputError(f"cannot write to standard output: {error.strerror}") from None


def _discard(stream: TextIO) -> None:
    """Redirect a broken stream to the null device.

    Python flushes the stream once more as it exits, and would replace the exit code if that failed.
    """
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _encodable(line: str, stream: TextIO) -> str:
    encoding = stream.encoding or "utf-8"
    return printable(line).encode(encoding, "backslashreplace").decode(encoding)
