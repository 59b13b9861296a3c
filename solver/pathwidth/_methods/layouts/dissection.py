"""METIS's nested dissection, in a forked child.

METIS takes over the signals of its process, reseeds C's `rand`, cannot be interrupted, and aborts when memory
runs out. None of that may reach the program that calls the solver.
"""

import mmap
import os
from array import array
from typing import Any

from pathwidth._kernel import Graph
from pathwidth_check.cores import in_forked_children

_STANDARD_OUTPUTS = (1, 2)


def nested_dissection(graph: Graph, seed: int) -> list[int] | None:
    """Return an elimination order, or None if there was no process or no memory for it."""
    if not hasattr(os, "fork"):
        return None
    order = array("i")
    size = graph.order * order.itemsize
    try:
        import pymetis

        shared = mmap.mmap(-1, size + 1)  # the order, and then a byte that says it is complete
    except (ImportError, OSError):  # a cap on address space leaves no room
        return None

    def dissect() -> None:
        for descriptor in _STANDARD_OUTPUTS:  # METIS prints its complaints
            os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
        # It returns the order and its inverse, whatever its annotation says.
        both: Any = pymetis.nested_dissection(graph.adjacency(), options=pymetis.Options(seed=seed))
        shared[:size] = array("i", both[0]).tobytes()
        shared[size] = True

    with shared:
        with in_forked_children(dissect, 1):
            pass  # the end of the block waits for the child
        if not shared[size]:
            return None
        order.frombytes(shared[:size])
    return order.tolist()
