"""Build a layout from an elimination tree.

The elimination order takes vertices of low degree first, and METIS's nested dissection orders the core that
is left. The exact algorithm for trees then lays out the elimination tree, so the tree-like parts of the graph
add only a logarithmic factor to the width.
"""

from typing import Any

from pathwidth._kernel import Elimination, Graph, elimination_tree, layout_along_tree
from pathwidth._methods.engines import run_for
from pathwidth._methods.forest import WORK_PER_VERTEX, solve_tree
from pathwidth._methods.tactic import Task
from pathwidth._methods.work import Working, linear_work

# Vertices are eliminated up to one of these degrees before METIS takes over. Each wins on some graphs.
_DEGREE_LIMITS = (3, 8, 30)
_METIS_PASSES = 80
_METIS_SEED_BITS = 31


def elimination_layout(task: Task) -> Working[list[int]]:
    graph = task.bounds.graph.underlying()
    elimination = Elimination(graph, task.random.choice(_DEGREE_LIMITS), task.seed())
    yield from run_for(elimination)

    core_vertices, core = elimination.core()
    yield from task.before_long_call(linear_work(core, passes=_METIS_PASSES))
    core_order = _nested_dissection(core, task.random.getrandbits(_METIS_SEED_BITS))
    elimination_order = elimination.eliminated() + [core_vertices[v] for v in core_order]

    yield WORK_PER_VERTEX * graph.order + linear_work(graph, passes=4)
    tree_layout, _ = solve_tree(elimination_tree(graph, elimination_order), task.limits.check)
    return layout_along_tree(graph, elimination_order, tree_layout.ordering)


def _nested_dissection(graph: Graph, seed: int) -> list[int]:
    if not graph.size:
        return list(range(graph.order))
    import pymetis

    # It returns the order and its inverse, whatever its annotation says.
    both: Any = pymetis.nested_dissection(graph.adjacency(), options=pymetis.Options(seed=seed))
    return list(both[0])
