"""Update a file that other processes may be updating too, so that no update undoes another.

This is compare-and-swap. A process reads the file and prepares the new one without a lock, which may take
long. It then locks the old file just for the rename, and starts again if that file has been replaced
meanwhile. The lock is the system's, so a killed process leaves neither a lock nor a file for it.
"""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TypeVar

from pathwidth._system.writing import PathLike, Replace, as_output_error

T = TypeVar("T")

# An attempt fails when another process succeeds. The cap is for file systems whose inode numbers vary.
_MOST_ATTEMPTS = 200
# Our own locks last for one rename. One that lasts this long is another program's, or a stopped process's.
_LONGEST_WAIT_SECONDS = 3
_SECONDS_BETWEEN_TRIES = 0.005


class _Outdated(Exception):
    """Another process has written the file since this attempt began."""


def update_file(path: PathLike, attempt: Callable[[Replace], T]) -> T:
    """Call `attempt` until no other process gets in between, and return its result.

    It may read the file, and must write it only by `open_output` with the `replace` that it is given.
    """
    with as_output_error(path):
        for _ in range(_MOST_ATTEMPTS):
            try:
                with _present_version(path) as replace:
                    return attempt(replace)
            except _Outdated:
                continue
        return attempt(os.replace)


@contextmanager
def _present_version(path: PathLike) -> Iterator[Replace]:
    """Give a function that replaces the file only if it is still the one that is there now."""
    try:
        # An open file keeps its inode number to itself. NFS locks only files that are open for writing.
        descriptor = os.open(os.path.realpath(path), os.O_WRONLY)
    except FileNotFoundError:
        descriptor = None
    if descriptor is None:
        yield _create
        return
    try:
        yield partial(_swap, descriptor)
    finally:
        os.close(descriptor)  # which also ends the lock


def _create(temporary: str, destination: str) -> None:
    """Unlike a rename, a hard link fails if the destination exists."""
    try:
        os.link(temporary, destination)
    except OSError:
        if os.path.exists(destination):
            raise _Outdated from None
        os.replace(temporary, destination)  # the file system has no hard links


def _swap(descriptor: int, temporary: str, destination: str) -> None:
    _lock_if_possible(descriptor)
    try:
        is_unchanged = os.path.samestat(os.fstat(descriptor), os.stat(destination))
    except OSError:  # it was deleted, or on NFS, replaced from another machine
        is_unchanged = False
    if not is_unchanged:
        raise _Outdated
    os.replace(temporary, destination)


def _lock_if_possible(descriptor: int) -> None:
    """Without the lock, only the moment between the comparison and the rename is unprotected."""
    try:
        import fcntl
    except ImportError:  # Windows
        return
    deadline = time.monotonic() + _LONGEST_WAIT_SECONDS
    while time.monotonic() < deadline:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            time.sleep(_SECONDS_BETWEEN_TRIES)
        except OSError:  # the file system has no locks
            return
        else:
            return
