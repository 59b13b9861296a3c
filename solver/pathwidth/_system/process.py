"""Settings for a process that is ours alone. The API leaves its caller's process as it is."""

import gc
import signal
import threading
from contextlib import suppress

from pathwidth._system.memory import MEGABYTE, address_space_left, is_address_space_capped

_M_ARENA_MAX = -8  # from glibc's malloc.h
# With less address space than this no thread is started for solving. The others, such as the one that shows
# the progress, need only small stacks.
_TIGHT_ADDRESS_SPACE = 128 * MEGABYTE
_SMALL_STACK = MEGABYTE // 2


def tune_process() -> None:
    # The collector would walk over millions of lists again and again, and there are hardly any cycles.
    gc.set_threshold(1_000_000)
    if is_address_space_capped():
        _share_one_heap()
    if address_space_left() < _TIGHT_ADDRESS_SPACE:
        threading.stack_size(_SMALL_STACK)


def _share_one_heap() -> None:
    """Keep glibc from reserving 64 MB of address space for the heap of each thread."""
    with suppress(ImportError, AttributeError):  # Other C libraries may have no `mallopt`.
        import ctypes

        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def interrupt_on_sigterm() -> None:
    """SIGTERM acts as Ctrl-C does, but only once: `timeout` and some job systems send it twice."""
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        if not interrupted:
            interrupted = True
            raise KeyboardInterrupt

    if signal.getsignal(signal.SIGTERM) == signal.SIG_DFL:
        signal.signal(signal.SIGTERM, interrupt)
