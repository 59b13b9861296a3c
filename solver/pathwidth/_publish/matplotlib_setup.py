"""Import matplotlib safely. This has to come before any module that draws, since those import it at once."""

import os
import sys
from contextlib import suppress
from importlib.util import find_spec

from pathwidth._errors import missing_extra


def import_matplotlib() -> None:
    """Import matplotlib, or say which extra is missing.

    A notebook sets MPLBACKEND for its child processes, and the import may fail if that back end is missing.
    Drawing to a file needs no back end, so the variable is hidden during the import.
    """
    if not find_spec("matplotlib"):
        raise missing_extra("draw", "draw")
    if "matplotlib" in sys.modules or (backend := os.environ.pop("MPLBACKEND", None)) is None:
        return
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = backend
    # The user's own plots should still get the back end, if it does exist.
    with suppress(ValueError, RuntimeError):
        matplotlib.rcParams["backend"] = backend
