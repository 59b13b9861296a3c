"""Exact pathwidth, with a certificate for both bounds. The names in `__all__` are the public API."""

from pathwidth._api import decide, decrease_width, read_graph, solve
from pathwidth._certificate import Certificate
from pathwidth._decomposition import PathDecomposition
from pathwidth._errors import InputError, InternalError, NotProvedError, OutputError, PathwidthError
from pathwidth._result import Interrupted, Result

__all__ = [
    "Certificate",
    "InputError",
    "InternalError",
    "Interrupted",
    "NotProvedError",
    "OutputError",
    "PathDecomposition",
    "PathwidthError",
    "Result",
    "decide",
    "decrease_width",
    "read_graph",
    "solve",
]
