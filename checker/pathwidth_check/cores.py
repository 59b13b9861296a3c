"""Dividing the sets of an exhaustion among several processor cores.

Only the solver uses this, for the check that ends `solve --jobs N`. The sets are cut into parts. The parent
and its forked children take the numbers of parts from a pipe, and mark each part in shared memory once it is
settled. In the end the parent itself settles every part that is not marked, so a child that fails or dies
cannot make it miss a fault.

The parent may be any program that calls the solver. So nothing waits for a pipe to close, which a process
forked by another thread could hold open, and a child runs none of that program's handlers.
"""

import gc
import mmap
import os
import signal
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, NoReturn, TypeVar

T = TypeVar("T")

_LEAST_PART = 4000  # sets in a part, so that small proofs are checked without forking
_MOST_PARTS = 255  # so that the number of a part is one byte, which a pipe passes whole
_SECONDS_BETWEEN_ORPHAN_CHECKS = 0.2


def for_all(rows: list[T], settle: Callable[[list[T]], None], jobs: int) -> None:
    """Return only if `settle` has returned for each part of `rows`, in this process or in a child."""
    count = min(len(rows) // _LEAST_PART, _MOST_PARTS)
    processes = min(jobs, count)
    if processes < 2 or not hasattr(os, "fork"):
        settle(rows)
        return
    parts = [rows[len(rows) * i // count : len(rows) * (i + 1) // count] for i in range(count)]
    settled = _settle_in_parallel(parts, settle, processes)
    # If a child stopped at a fault in the proof, the same fault is raised here.
    for number, part in enumerate(parts):
        if number not in settled:
            settle(part)


def _settle_in_parallel(parts: list[list[T]], settle: Callable[[list[T]], None], processes: int) -> set[int]:
    """Returns the numbers of the parts that were marked as settled."""
    with _queue_of_numbers(len(parts)) as pending, mmap.mmap(-1, len(parts)) as is_settled:

        def work() -> None:
            while taken := pending.read(1):
                settle(parts[taken[0]])
                is_settled[taken[0]] = True

        with in_forked_children(work, processes - 1):
            work()
        return {number for number in range(len(parts)) if is_settled[number]}


@contextmanager
def _queue_of_numbers(count: int) -> Iterator[BinaryIO]:
    """A pipe that holds the bytes below `count`. Reading it never blocks."""
    read_end, write_end = os.pipe()
    with open(read_end, "rb", buffering=0) as reader, open(write_end, "wb", buffering=0) as writer:
        os.set_blocking(read_end, False)
        writer.write(bytes(range(count)))
        yield reader


@contextmanager
def in_forked_children(work: Callable[[], None], count: int) -> Iterator[None]:
    """Run `work` in `count` children beside the block, or in fewer if the system refuses to fork.

    The end of the block waits for the children. An exception kills them.
    """
    children: list[int] = []
    try:
        # A signal waits until the parent has noted its children. In the children it stays blocked.
        with signals_blocked(), suppress(OSError):
            for _ in range(count):
                children.append(_fork(work))
        yield
        while children:
            with suppress(ChildProcessError):  # the program ignores SIGCHLD, or reaps all children itself
                os.waitpid(children[-1], 0)
            children.pop()
    finally:
        with signals_blocked():
            for child in children:
                _kill(child)


@contextmanager
def signals_blocked() -> Iterator[None]:
    if not hasattr(signal, "pthread_sigmask"):  # Windows
        yield
        return
    # The mask is read first, since the call that changes it may raise for a signal that has just come.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _fork(work: Callable[[], None]) -> int:
    parent = os.getpid()
    with warnings.catch_warnings():
        # Forking beside threads is unsafe for code that takes locks, and the core takes none.
        warnings.filterwarnings("ignore", ".*use of fork", DeprecationWarning)
        child = os.fork()
    if child == 0:
        _run_as_child(work, parent)
    return child


def _run_as_child(work: Callable[[], None], parent: int) -> NoReturn:
    """Do the work, and exit without the parent's exit hooks. Give up if the parent dies."""

    def exit_if_orphaned(*_: object) -> None:
        if os.getppid() != parent:
            os._exit(0)

    try:
        gc.freeze()  # Collecting the parent's garbage would run its finalizers a second time.
        signal.set_wakeup_fd(-1)
        signal.signal(signal.SIGALRM, exit_if_orphaned)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGALRM})
        signal.setitimer(signal.ITIMER_REAL, _SECONDS_BETWEEN_ORPHAN_CHECKS, _SECONDS_BETWEEN_ORPHAN_CHECKS)
        work()
    finally:
        os._exit(0)


def _kill(child: int) -> None:
    # If the child has already been reaped, its number may belong to another process by now.
    with suppress(ChildProcessError, ProcessLookupError):
        has_exited, _ = os.waitpid(child, os.WNOHANG)
        if not has_exited:
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
