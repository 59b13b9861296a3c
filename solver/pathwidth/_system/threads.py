"""Threads that are safe inside another program, and under a cap on address space.

The standard thread pool can lose track of a thread if a signal handler raises at the wrong moment, and it
fails if a thread cannot start. Here the calling thread does any work that finds no other thread.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from queue import Empty, SimpleQueue
from threading import Lock, Thread
from typing import Any, Generic, TypeVar

from pathwidth._kernel import Graph
from pathwidth._system.memory import MEGABYTE, address_space_left
from pathwidth_check.cores import signals_blocked

T = TypeVar("T")

# The address space that a thread usually reserves for its stack, and that glibc reserves for its heap.
_STACK_BYTES = 8 * MEGABYTE
_HEAP_BYTES = 64 * MEGABYTE
# Threads may take this share of the address space that is left. The work needs the rest.
_THREADS_SHARE = 0.4


class _Call(Generic[T]):
    """A call that any thread may make, with its outcome."""

    _value: T

    def __init__(self, function: Callable[[], T]) -> None:
        self._function = function
        self._error: BaseException | None = None
        self._unfinished = Lock()
        self._unfinished.acquire()

    def run(self) -> None:
        self._value = self._function()
        self._unfinished.release()

    def run_and_keep_error(self) -> None:
        try:
            self.run()
        except BaseException as error:
            self._error = error
            self._unfinished.release()

    def result(self) -> T:
        self._unfinished.acquire()
        if self._error is None:
            return self._value
        try:
            raise self._error
        finally:
            self._error = None  # Its traceback refers to this call, and the cycle would hold on to memory.


class Pool:
    """The threads of `thread_pool`."""

    def __init__(self) -> None:
        self._pending: SimpleQueue[_Call[Any] | None] = SimpleQueue()
        self._threads: list[Thread] = []

    def map(self, function: Callable[..., T], *arguments: Iterable[Any]) -> list[T]:
        """Like the built-in `map`. The calls must not wait for each other, since they may run in turn."""
        calls = [_Call(partial(function, *each)) for each in zip(*arguments, strict=False)]
        for call in calls[1:]:
            self._pending.put(call)
        if calls:
            calls[0].run()
        while (waiting := self._take_waiting_call()) is not None:
            waiting.run()
        return [call.result() for call in calls]

    def start(self, count: int) -> None:
        """Start `count` threads, or as many as there is room for."""
        for _ in range(room_for_threads(count, _STACK_BYTES + _HEAP_BYTES)):
            self._threads.append(Thread(target=self._serve, name="pathwidth", daemon=True))
            if not try_to_start(self._threads[-1]):
                return

    def close(self) -> None:
        """Drop the calls that have not begun, and wait for the others."""
        if not self._threads:
            return
        with signals_blocked():
            while self._take_waiting_call() is not None:
                pass
            for _ in self._threads:
                self._pending.put(None)
            for thread in self._threads:
                if thread.is_alive():
                    thread.join()

    def _take_waiting_call(self) -> _Call[Any] | None:
        try:
            return self._pending.get_nowait()
        except Empty:
            return None

    def _serve(self) -> None:
        prepare_for_failed_allocation()
        while (call := self._pending.get()) is not None:
            call.run_and_keep_error()


@contextmanager
def thread_pool(jobs: int) -> Iterator[Pool]:
    """A pool that makes up to `jobs` calls at once, of which one is on the calling thread."""
    pool = Pool()
    try:
        pool.start(jobs - 1)
        yield pool
    finally:
        pool.close()


def room_for_threads(count: int, bytes_each: int = _STACK_BYTES) -> int:
    """How many of `count` new threads the address space can afford."""
    return max(int(min(count, _THREADS_SHARE * address_space_left() / bytes_each)), 0)


def try_to_start(thread: Thread) -> bool:
    """Start a thread that takes no signals, and tell whether the system allowed it."""
    if room_for_threads(1) == 0:
        return False
    with signals_blocked():  # The thread inherits the mask.
        try:
            thread.start()
        except RuntimeError:
            return False
    return True


def prepare_for_failed_allocation() -> None:
    """Have the kernel throw one exception on this thread.

    A thread's first C++ exception allocates thread-local storage. If that exception is itself for lack of
    memory, glibc aborts the process.
    """
    with suppress(ValueError):
        Graph(-1, [])
