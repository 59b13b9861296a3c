"""How long a certificate takes to build, check and write, so that a time limit can cover that too.

Each rule estimates its own time. All figures were fitted on the machine of docs/benchmarks.md, and are within
a quarter on most proofs. A slower machine overruns its limit by a part of the time that was set aside.
"""

from pathwidth._kernel import Graph
from pathwidth_check.limits import FREE_STEPS, SMALL_FILE, STEPS_PER_BYTE

NANOSECONDS_PER_SECOND = 1e9

_NANOSECONDS_PER_VERTEX = 3500
_NANOSECONDS_PER_EDGE = 2000
_NANOSECONDS_PER_EDGE_IN_A_PASS = 400
_NANOSECONDS_PER_LISTED_VERTEX = 1200

_BYTES_PER_VERTEX_OR_EDGE = 250
_BYTES_PER_SECOND_OF_PROOF = 25_000_000
# The checker counts its work in steps, of which the costliest proofs need this many.
_STEPS_PER_SECOND_OF_PROOF = 1.5e9


def seconds_for_graph(graph: Graph) -> float:
    """For the graph and its decomposition, which is all but the proof."""
    nanoseconds = _NANOSECONDS_PER_VERTEX * graph.order + _NANOSECONDS_PER_EDGE * graph.size
    return nanoseconds / NANOSECONDS_PER_SECOND


def seconds_for_passes(graph: Graph, *, passes: int, listed_vertices: int = 0) -> float:
    """For a rule whose check goes over all edges so many times, and which lists so many vertices."""
    nanoseconds = (
        _NANOSECONDS_PER_EDGE_IN_A_PASS * passes * graph.size
        + _NANOSECONDS_PER_LISTED_VERTEX * listed_vertices
    )
    return nanoseconds / NANOSECONDS_PER_SECOND


def bytes_for_check(graph: Graph, proof_seconds: float) -> float:
    """The memory that the check needs."""
    return _BYTES_PER_VERTEX_OR_EDGE * (graph.order + graph.size) + _BYTES_PER_SECOND_OF_PROOF * proof_seconds


def least_file_size(proof_seconds: float) -> float:
    """The bytes that a file needs for the checker to allow so much work by default."""
    extra_steps = _STEPS_PER_SECOND_OF_PROOF * proof_seconds - FREE_STEPS
    return SMALL_FILE + extra_steps / STEPS_PER_BYTE if extra_steps > 0 else 0
