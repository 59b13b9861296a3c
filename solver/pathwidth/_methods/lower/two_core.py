"""The 2-core of a graph: what is left when leaves are removed again and again."""

from pathwidth._kernel import Elimination, Graph
from pathwidth._methods.engines import run_for
from pathwidth._methods.work import Working

_LEAF_DEGREE = 1


def two_core(graph: Graph) -> Working[list[int]]:
    """Return the vertices of the 2-core. All others lie in pendant trees."""
    peeling = Elimination(graph, _LEAF_DEGREE, 0)  # The result does not depend on the seed.
    yield from run_for(peeling)
    vertices, _ = peeling.core()
    return vertices
