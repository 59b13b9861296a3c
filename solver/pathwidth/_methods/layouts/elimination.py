"""Build a layout from an elimination tree.

The elimination order takes vertices of low degree first, and nested dissection or annealing orders the core
that is left. The exact algorithm for trees then lays out the elimination tree, so the tree-like parts of the
graph add only a logarithmic factor to the width.
"""

from pathwidth._kernel import Elimination, Graph, elimination_tree, layout_along_tree, trimmed_layout
from pathwidth._methods.engines import NO_ENDS, run_for
from pathwidth._methods.forest import WORK_PER_VERTEX, solve_tree
from pathwidth._methods.layouts.dissection import nested_dissection
from pathwidth._methods.layouts.multilevel import DEFAULT_PARAMETERS, multilevel_layout
from pathwidth._methods.tactic import Task
from pathwidth._methods.work import Working, linear_work

# Vertices are eliminated up to one of these degrees. Each wins on some graphs.
_DEGREE_LIMITS = (3, 8, 30)
_ANNEALING_PASSES = 80
# On the large cores of some formulas, dissection gives layouts that are a quarter narrower than any other.
# A small core is not worth a process.
_SMALLEST_CORE_FOR_METIS = 500
_METIS_PASSES = 80
_METIS_SEED_BITS = 31


def elimination_layout(task: Task) -> Working[list[int]]:
    graph = task.bounds.graph.underlying()
    elimination = Elimination(graph, task.random.choice(_DEGREE_LIMITS), task.seed())
    yield from run_for(elimination)

    core_vertices, core = elimination.core()
    core_order = yield from _order_core(task, core)
    elimination_order = elimination.eliminated() + [core_vertices[v] for v in core_order]

    yield WORK_PER_VERTEX * graph.order + linear_work(graph, passes=4)
    tree_layout, _ = solve_tree(elimination_tree(graph, elimination_order), task.limits.check)
    return layout_along_tree(graph, elimination_order, tree_layout.ordering)


def _order_core(task: Task, core: Graph) -> Working[list[int]]:
    if not core.size:
        return list(range(core.order))
    if core.order >= _SMALLEST_CORE_FOR_METIS:
        yield from task.before_long_call(linear_work(core, passes=_METIS_PASSES))
        order = nested_dissection(core, task.random.getrandbits(_METIS_SEED_BITS))
        if order is not None:
            return order
    return (yield from _order_by_annealing(task, core))


def _order_by_annealing(task: Task, core: Graph) -> Working[list[int]]:
    """Return an elimination order whose bags are those of a narrow layout."""
    breadth_first = core.ball([0], core.order)
    work = linear_work(core, passes=_ANNEALING_PASSES)
    ordering = yield from multilevel_layout(
        core, NO_ENDS, breadth_first, DEFAULT_PARAMETERS, work, task.random
    )
    # Eliminated from the last to the first, each vertex has its remaining neighbours within one border.
    return trimmed_layout(core, ordering)[::-1]
