"""Local processes as the workers of a batch."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from multiprocessing.connection import wait

from pathwidth._batch.jobs import Job, solve_jobs
from pathwidth._batch.workers import Pending, Workers
from pathwidth._model.options import Options
from pathwidth._system.process import tune_process
from pathwidth._system.threads import room_for_threads, try_to_start

# Each pool runs two threads in the parent, and hangs if the second cannot start.
_THREADS_PER_POOL = 2


class _Processes:
    """Each process has a pool of its own, since the death of one process breaks its whole pool."""

    def __init__(self, options: Options, count: int) -> None:
        self._options = options
        self._pools = [self._new_pool() for _ in range(count)]
        self._latest: list[Pending | None] = [None] * count
        """The chunk that each pool was given last."""

    def capacity(self) -> int:
        return len(self._pools)

    def submit(self, jobs: Sequence[Job]) -> Pending:
        idle = next(i for i, future in enumerate(self._latest) if future is None or future.done())
        while True:
            try:
                future = self._pools[idle].submit(solve_jobs, jobs, self._options, len(self._pools))
            except BrokenProcessPool:
                self._pools[idle].shutdown()
                self._pools[idle] = self._new_pool()
            else:
                self._latest[idle] = future
                return future

    def is_crash(self, error: BaseException) -> bool:
        return isinstance(error, BrokenProcessPool)

    def close(self) -> None:
        if any(future is not None and not future.done() for future in self._latest):
            for child in multiprocessing.active_children():
                child.kill()
        for pool in self._pools:
            pool.shutdown()

    @staticmethod
    def _new_pool() -> Executor:
        # A forked worker would inherit the folder's lock.
        return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _start_worker)


def _start_worker() -> None:
    def exit_with_parent() -> None:
        if (parent := multiprocessing.parent_process()) is not None:
            wait([parent.sentinel])
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl-C, and kills its workers
    tune_process()
    try_to_start(threading.Thread(target=exit_with_parent, daemon=True))


@contextmanager
def local_processes(options: Options, count: int) -> Iterator[Workers]:
    count = room_for_threads(_THREADS_PER_POOL * count) // _THREADS_PER_POOL
    if count == 0:
        raise MemoryError
    processes = _Processes(options, count)
    try:
        yield processes
    finally:
        processes.close()
