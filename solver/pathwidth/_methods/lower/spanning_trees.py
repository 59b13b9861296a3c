"""Run the exact algorithm for trees on random spanning trees.

A spanning tree is a minor, so its pathwidth is a lower bound. On a graph with few other edges, its layout is
often a good one too.
"""

from itertools import count

from pathwidth._kernel import spanning_tree
from pathwidth._methods.forest import WORK_PER_VERTEX, least_order, solve_tree
from pathwidth._methods.tactic import Priority, Reports, Task, tactic
from pathwidth._methods.work import linear_work
from pathwidth._model.bounds import Layout

# On a graph with fewer edges per vertex, the first spanning tree is often as good as anything.
_NEAR_TREE_DENSITY = 1.1
_NEAR_TREE_PRIORITY = 12


@tactic(digraphs=False)
def spanning_trees(task: Task) -> Reports:
    graph = task.bounds.graph
    first_priority = _NEAR_TREE_PRIORITY if graph.size < _NEAR_TREE_DENSITY * graph.order else 1
    for attempt in count(1):
        if least_order(task.bounds.low + 1) > graph.order:
            return  # No tree of this order is wide enough to raise the bound.
        # Later trees add less and less.
        yield Priority(first_priority / attempt**0.5)
        yield from spanning_tree_bounds(task)


def spanning_tree_bounds(task: Task) -> Reports:
    """Yield both bounds from one random spanning tree."""
    graph = task.bounds.graph
    yield WORK_PER_VERTEX * graph.order + linear_work(graph, passes=3)
    layout, bound = solve_tree(spanning_tree(graph, 0, task.seed()), task.limits.check)
    yield bound
    yield Layout.of(graph, layout.ordering)
