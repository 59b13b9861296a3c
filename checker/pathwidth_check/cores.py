"""Dividing the sets of an exhaustion among several processor cores.

Only the solver uses this, for the check that ends `solve --jobs N`. The sets are cut into parts. The parent
and its forked children take the numbers of parts from one pipe, and write each number to a second pipe once
that part is settled. In the end the parent itself settles every part that was not reported, so a child that
fails or dies cannot make it miss a fault.
"""

import os
import signal
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import BinaryIO

_LEAST_PART = 4000  # sets in a part, so that small proofs are checked without forking
_MOST_PARTS = 255  # so that the number of a part is one byte, which a pipe passes whole


def for_all(rows: list[bytes], settle: Callable[[list[bytes]], None], jobs: int) -> None:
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


def _settle_in_parallel(
    parts: list[list[bytes]], settle: Callable[[list[bytes]], None], processes: int
) -> set[int]:
    """Returns the numbers of the parts that were reported as settled."""
    with ExitStack() as stack:
        pending_reader, pending_writer = stack.enter_context(_pipe())
        settled_reader, settled_writer = stack.enter_context(_pipe())
        pending_writer.write(bytes(range(len(parts))))
        pending_writer.close()

        def work() -> None:
            while number := pending_reader.read(1):
                settle(parts[number[0]])
                settled_writer.write(number)

        for _ in range(processes - 1):
            stack.enter_context(_in_forked_child(work))
        work()
        settled_writer.close()
        return set(settled_reader.read())  # the pipe ends when the last child has exited


@contextmanager
def _pipe() -> Iterator[tuple[BinaryIO, BinaryIO]]:
    read_end, write_end = os.pipe()
    with open(read_end, "rb", buffering=0) as reader, open(write_end, "wb", buffering=0) as writer:
        yield reader, writer


@contextmanager
def _in_forked_child(work: Callable[[], None]) -> Iterator[None]:
    """Run `work` in a child, which is killed at the end of the block. If the fork fails, do nothing."""
    child = -1
    with suppress(OSError), warnings.catch_warnings():
        # Forking beside threads is unsafe for code that takes locks, and the core takes none.
        warnings.simplefilter("ignore", DeprecationWarning)
        child = os.fork()
    if child == 0:
        try:
            work()
        finally:
            os._exit(0)
    try:
        yield
    finally:
        if child > 0:
            with suppress(OSError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
