"""Exact pathwidth, with a certificate for both bounds. The names in `__all__` are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pathwidth._api import decide, decrease_width, load, open_stacks, read_graph, solve
    from pathwidth._applications.stacks.result import StacksResult
    from pathwidth._errors import InputError, InternalError, NotProvedError, OutputError, PathwidthError
    from pathwidth._publish.api import draw, explain, report
    from pathwidth._results.certificate import Certificate
    from pathwidth._results.decomposition import PathDecomposition
    from pathwidth._results.result import Interrupted, Result
    from pathwidth._solving.progress import Progress

    __version__: str
else:
    # The names are loaded on first use. If an import failed here, before the command can catch it, Python
    # would exit with 1, which means NO.
    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("pathwidth._version").VERSION
        if name == "qiskit":
            return import_module("pathwidth.qiskit")
        if name in __all__:
            for module in ("_errors", "_results.result", "_api", "_publish.api"):
                if (found := getattr(import_module(f"pathwidth.{module}"), name, None)) is not None:
                    globals()[name] = found
                    return found
        raise AttributeError(f"module 'pathwidth' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]


__all__ = [
    "Certificate",
    "InputError",
    "InternalError",
    "Interrupted",
    "NotProvedError",
    "OutputError",
    "PathDecomposition",
    "PathwidthError",
    "Progress",
    "Result",
    "StacksResult",
    "decide",
    "decrease_width",
    "draw",
    "explain",
    "load",
    "open_stacks",
    "read_graph",
    "report",
    "solve",
]
