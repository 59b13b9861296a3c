"""The independent checker of pathwidth certificates: standard library only, and no search.

docs/certificates.md specifies the format and proves each rule. To audit the code, read core/, which leads
from parsed JSON to bounds. The modules beside it read files, set limits and print the result.
"""

from .bounds import Bounds, DirectedBounds, check, check_file
from .errors import CheckError, Rejected, Unreadable
from .files import load
from .same_graph import require_same_graph

__all__ = [
    "Bounds",
    "CheckError",
    "DirectedBounds",
    "Rejected",
    "Unreadable",
    "check",
    "check_file",
    "load",
    "require_same_graph",
]
