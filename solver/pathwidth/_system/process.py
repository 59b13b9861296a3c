"""Settings for a process that is ours alone. The API leaves its caller's process as it is."""

import gc
import signal
import threading
from collections.abc import Callable


def tune_process() -> None:
    # The collector would walk over millions of lists again and again, and there are hardly any cycles.
    gc.set_threshold(1_000_000)


def interrupt_on_sigterm(*, starts_programs: bool) -> None:
    """SIGTERM acts as Ctrl-C does, but only once: `timeout` and some job systems send it twice."""
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        if not interrupted:
            interrupted = True
            raise KeyboardInterrupt

    if signal.getsignal(signal.SIGTERM) != signal.SIG_DFL:
        return
    signal.signal(signal.SIGTERM, interrupt)
    # A program that we start would inherit the blocked signal, and could not be ended by it.
    if not starts_programs and hasattr(signal, "sigwait"):
        _hide_sigterm_from_metis(interrupt)


def _hide_sigterm_from_metis(handler: Callable[..., None]) -> None:
    """METIS treats SIGTERM as a fault of its own, and jumps out of whichever thread gets it.

    So all threads block SIGTERM. One waits for it, and passes it on as SIGVTALRM, which nothing else uses.
    """

    def pass_on(main_thread: int) -> None:
        signal.sigwait({signal.SIGTERM})
        signal.pthread_kill(main_thread, signal.SIGVTALRM)

    signal.signal(signal.SIGVTALRM, handler)
    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGTERM})
    threading.Thread(target=pass_on, args=(threading.get_ident(),), daemon=True).start()
