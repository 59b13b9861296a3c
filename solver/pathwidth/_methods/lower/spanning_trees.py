"""Spanning trees: minors whose width the tree algorithm proves, and whose layouts may suit the graph."""

from itertools import count

from pathwidth._kernel import spanning_tree
from pathwidth._methods.forest import WORK_PER_VERTEX, least_order, solve_tree
from pathwidth._methods.tactic import Priority, Reports, Task, tactic
from pathwidth._methods.work import linear_work
from pathwidth._model.bounds import Layout

# With fewer edges for each vertex, the first tree is often as good as anything. Later ones add less and less.
_NEAR_TREE_DENSITY, _NEAR_TREE_WEIGHT = 1.1, 12


@tactic(digraphs=False)
def spanning_trees(task: Task) -> Reports:
    graph = task.bounds.graph
    near_tree = graph.size < _NEAR_TREE_DENSITY * graph.order
    for attempt in count(1):
        if least_order(task.bounds.low + 1) > graph.order:
            return
        yield Priority(_NEAR_TREE_WEIGHT / attempt**0.5 if near_tree else 1 / attempt**0.5)
        yield from spanning_tree_bounds(task)


def spanning_tree_bounds(task: Task) -> Reports:
    graph = task.bounds.graph
    yield WORK_PER_VERTEX * graph.order + linear_work(graph, passes=3)
    layout, bound = solve_tree(spanning_tree(graph, 0, task.seed()), task.limits.check)
    yield bound
    yield Layout.of(graph, layout.ordering)
