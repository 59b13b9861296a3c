"""The progress of a long command: a status line on a terminal, and otherwise occasional lines for a log.

The display runs in a thread of its own, so its clock keeps going while the solver is busy.
"""

import shutil
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress

from pathwidth._cli.console import note
from pathwidth._solving.progress import Listener, Progress
from pathwidth._system.limits import LimitReached, failed_allocation_as_limit
from pathwidth._system.threads import try_to_start

_REFRESH_SECONDS = 0.5
# The pause between two lines of a log is a share of the time so far, so a long run writes few lines.
_PAUSE_SHARE_IF_CHANGED = 0.1
_PAUSE_SHARE_IF_UNCHANGED = 1.0
# The limits of that pause, in seconds.
_LEAST_PAUSE = 5
_LONGEST_PAUSE = 3600


@contextmanager
def show_progress(name: str, *, plus: int = 0) -> Iterator[Listener]:
    """Give a callback for the solver, and show the bounds that it reports, raised by `plus`, as `name`."""
    latest: Progress | None = None

    def listen(progress: Progress) -> None:
        nonlocal latest
        latest = progress

    def status() -> str:
        if latest is None:
            return "solving"
        return f"{latest.stage}: {latest.lower + plus} <= {name} <= {latest.upper + plus} (not checked yet)"

    with _in_background(_on_terminal if _has_terminal() else _in_log, status):
        yield listen


@contextmanager
def log_without_terminal(status: Callable[[], str]) -> Iterator[None]:
    """Log the status unless stderr is a terminal, where the command shows a progress bar of its own."""
    with nullcontext() if _has_terminal() else _in_background(_in_log, status):
        yield


def _has_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


@contextmanager
def _in_background(
    display: Callable[[Callable[[], str], threading.Event], None], status: Callable[[], str]
) -> Iterator[None]:
    done = threading.Event()

    def display_while_memory_lasts() -> None:
        with suppress(LimitReached), failed_allocation_as_limit():
            display(status, done)

    thread = threading.Thread(target=display_while_memory_lasts, daemon=True)
    has_started = try_to_start(thread)
    try:
        yield
    finally:
        done.set()
        if has_started:
            thread.join()


def _on_terminal(status: Callable[[], str], done: threading.Event) -> None:
    began = time.monotonic()
    if done.wait(_REFRESH_SECONDS):  # a short run shows nothing, and is spared the import
        return
    from tqdm import tqdm

    # Without an explicit size, tqdm shows nothing on a terminal that reports none.
    with tqdm(
        bar_format="{desc}", leave=False, ncols=shutil.get_terminal_size().columns - 1, nrows=9
    ) as line:
        while True:
            line.set_description_str(_stamped(time.monotonic() - began, status()))
            if done.wait(_REFRESH_SECONDS):
                return


def _in_log(status: Callable[[], str], done: threading.Event) -> None:
    began = time.monotonic()
    shown = ""
    shown_at = 0.0
    while not done.wait(_REFRESH_SECONDS):
        now = time.monotonic() - began
        text = status()
        share = _PAUSE_SHARE_IF_UNCHANGED if text == shown else _PAUSE_SHARE_IF_CHANGED
        pause = min(max(share * shown_at, _LEAST_PAUSE), _LONGEST_PAUSE)
        if now - shown_at >= pause:
            note(_stamped(now, text))
            shown = text
            shown_at = now


def _stamped(elapsed: float, text: str) -> str:
    minutes, seconds = divmod(int(elapsed), 60)
    hours, minutes = divmod(minutes, 60)
    if hours:
        return f"[{hours}:{minutes:02}:{seconds:02}] {text}"
    return f"[{minutes:02}:{seconds:02}] {text}"
