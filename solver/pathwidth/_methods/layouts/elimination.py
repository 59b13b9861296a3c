"""A layout from an elimination tree: least degree for the fringe, and METIS's nested dissection for the core.

The exact tree algorithm lays the tree out, so what hangs from the graph like a tree costs only a logarithm.
"""

from typing import Any

from pathwidth._kernel import Elimination, Graph, elimination_tree, layout_along_tree
from pathwidth._methods.engines import run_for
from pathwidth._methods.forest import WORK_PER_VERTEX, solve_tree
from pathwidth._methods.tactic import Task
from pathwidth._methods.work import Working, linear_work

# Up to which degree vertices are eliminated before METIS takes over. Each of these wins on some graphs.
_MOST_DEGREES = (3, 8, 30)
_METIS_PASSES = 80


def eliminated(task: Task) -> Working[list[int]]:
    graph = task.bounds.graph.underlying()
    elimination = Elimination(graph, task.random.choice(_MOST_DEGREES), task.seed())
    yield from run_for(elimination)
    vertices, core = elimination.core()
    yield from task.before_long_call(linear_work(core, passes=_METIS_PASSES))
    order = elimination.eliminated() + [vertices[v] for v in _dissected(core, task.random.getrandbits(31))]
    yield WORK_PER_VERTEX * graph.order + linear_work(graph, passes=4)
    layout, _ = solve_tree(elimination_tree(graph, order), task.limits.check)
    return layout_along_tree(graph, order, layout.ordering)


def _dissected(graph: Graph, seed: int) -> list[int]:
    if not graph.size:
        return list(range(graph.order))
    import pymetis

    # It returns the order and its inverse, whatever its annotation says.
    both: Any = pymetis.nested_dissection(graph.adjacency(), options=pymetis.Options(seed=seed))
    return list(both[0])
