"""Waiting for another process. The time-out only ends a hang, so a slow machine passes."""

import time

HANG_SECONDS = 900
_PAUSE_SECONDS = 0.01


def wait_until(condition):
    deadline = time.monotonic() + HANG_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(_PAUSE_SECONDS)
