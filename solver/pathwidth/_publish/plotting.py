"""What has to be settled before the modules that draw are imported."""

import os
import sys
from contextlib import suppress
from importlib.util import find_spec
from typing import Literal, TypeAlias

from pathwidth._errors import missing_extra

Panel: TypeAlias = Literal["both", "graph", "intervals"]


def import_matplotlib() -> None:
    """A notebook passes on the name of its own back end, which may not be installed here. We need none."""
    if not find_spec("matplotlib"):
        raise missing_extra("draw", "draw")
    if "matplotlib" in sys.modules or (backend := os.environ.pop("MPLBACKEND", None)) is None:
        return
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = backend
    with suppress(ValueError, RuntimeError):
        matplotlib.rcParams["backend"] = backend
