"""Output files: written whole or not at all, and never over an input."""

import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, TypeAlias, cast

from pathwidth._errors import OutputError

PathLike: TypeAlias = str | os.PathLike[str]
Replace: TypeAlias = Callable[[str, str], None]
"""Moves a complete temporary file to its destination, as `os.replace` does."""
# Higher levels take much longer, for files that are only a little smaller.
_GZIP_LEVEL = 4


def check_writable(outputs: Iterable[PathLike], inputs: Iterable[PathLike]) -> None:
    """Raise an OutputError for an output that cannot be written, is an input, or is named twice.

    Commands call this first, so that a long solve is not lost to a bad path.
    """
    # For each file that is already taken, the reason why it must not be written.
    objections = {_identity(path): "is also an input" for path in inputs}
    for path in outputs:
        identity = "standard output" if path == "-" else _identity(path)
        may_be_shared = path != "-" and _is_written_in_place(path)  # such as /dev/null
        if identity in objections and not may_be_shared:
            raise OutputError(f"cannot write {path}: it {objections[identity]}")
        objections[identity] = "is named for two outputs"
        if path != "-":
            _try_writing(path)


def _try_writing(path: PathLike) -> None:
    if os.path.isdir(path) or os.fspath(path).endswith(os.sep) or not os.fspath(path):
        raise OutputError(f"cannot write {os.fspath(path)!r}: it is not the name of a file")
    if os.path.exists(path) and not os.access(path, os.W_OK):
        raise OutputError(f"cannot write {path}: Permission denied")
    if _is_written_in_place(path):
        return
    with as_output_error(path):
        with suppress(FileNotFoundError):
            os.stat(path)  # finds a name that is too long, or a loop of links
        probe = _temporary_name(path)
        with open(probe, "xb"):
            os.unlink(probe)


def is_stream(path: PathLike) -> bool:
    """Whether the path is standard output, a pipe or a device, where output cannot be replaced later."""
    return _is_standard_output(path) or _is_written_in_place(path)


def is_gzip_name(path: PathLike) -> bool:
    return os.fspath(path).lower().endswith(".gz")


def is_same_file(one: PathLike, other: PathLike) -> bool:
    return _identity(one) == _identity(other)


@contextmanager
def open_output(
    path: PathLike, *, compress: bool = True, replace: Replace | None = None
) -> Iterator[BinaryIO]:
    """Open a file for writing, which appears only if the block ends without an exception.

    The path "-" means standard output. A name that ends in .gz gives a gzip file, which holds the data as it
    is unless `compress` is true. `replace` takes the place of the final rename.
    """
    with as_output_error(path), _destination(path, replace or os.replace) as file:
        if not is_gzip_name(path):
            yield file
            return
        import gzip

        with gzip.GzipFile("", "wb", _GZIP_LEVEL if compress else 0, file, mtime=0) as packed:
            yield cast("BinaryIO", packed)


@contextmanager
def as_output_error(path: PathLike) -> Iterator[None]:
    """Turn an OSError in the block into an OutputError that names the path."""
    try:
        yield
    except OutputError:
        raise
    except OSError as error:
        place = "to standard output" if path == "-" else path
        raise OutputError(f"cannot write {place}: {error.strerror or error}") from None


@contextmanager
def _destination(path: PathLike, replace: Replace) -> Iterator[BinaryIO]:
    """Open a stream directly. For a file, open a temporary one, and rename it once it is complete."""
    if _is_standard_output(path):
        if sys.stdout is None:
            raise OutputError("cannot write to standard output: it is closed")
        sys.stdout.flush()
        with open(sys.stdout.fileno(), "wb", closefd=False) as file:
            yield file
    elif _is_written_in_place(path):
        with open(path, "wb") as file:
            yield file
    else:
        temporary = _temporary_name(path)
        try:
            with open(temporary, "xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            with suppress(FileNotFoundError):
                os.chmod(temporary, stat.S_IMODE(os.stat(path).st_mode))
            replace(temporary, os.path.realpath(path))
        finally:
            with suppress(OSError):
                os.unlink(temporary)


def _is_standard_output(path: PathLike) -> bool:
    """Whether the path names standard output.

    /dev/stdout is a link. Treating it as a file would replace the file to which output is redirected.
    """
    return os.fspath(path) in ("-", "/dev/stdout", "/dev/fd/1")


def _is_written_in_place(path: PathLike) -> bool:
    """Whether the path is "-", a device or a pipe, which must not be replaced by a file."""
    return path == "-" or (os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path))


def _temporary_name(path: PathLike) -> str:
    return os.path.join(os.path.dirname(os.path.realpath(path)), f".pathwidth-{os.urandom(6).hex()}.tmp")


def _identity(path: PathLike) -> object:
    """A value that is the same for all names of one file, including "-" for standard input."""
    try:
        status = os.stat(0 if path == "-" else path)
    except (OSError, ValueError):
        return os.path.realpath(path)
    return status.st_dev, status.st_ino
