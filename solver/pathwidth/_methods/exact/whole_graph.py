"""Exact search on the whole graph. Given the memory, this one tactic settles any graph."""

from pathwidth._kernel import Graph, Group, Outcome
from pathwidth._methods.exact.decision import LARGEST_EXACT_ORDER, decide, exhaustion
from pathwidth._methods.exact.symmetry import automorphisms
from pathwidth._methods.tactic import Priority, Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, UNLIMITED
from pathwidth._model.bounds import Layout, LowerBound

# Automorphisms are computed only for a small graph that a short search without them does not settle.
_LARGEST_ORDER_FOR_SYMMETRY = 400
_WORK_BEFORE_SYMMETRY = 15 * MILLISECOND
_HIGHEST_PRIORITY = 24


@tactic(digraphs=True, largest_order=LARGEST_EXACT_ORDER, complete=True)
def whole_graph(task: Task) -> Reports:
    """Ask again and again whether the best layout can be beaten."""
    graph = task.bounds.graph
    group = None
    work = _WORK_BEFORE_SYMMETRY if graph.order <= _LARGEST_ORDER_FOR_SYMMETRY else UNLIMITED
    while True:
        k = task.bounds.high
        outcome, search = yield from decide(task, graph, k, work, group)
        if outcome is Outcome.FOUND:
            yield Layout.of(graph, search.ordering())
        elif outcome is Outcome.EXHAUSTED:
            yield LowerBound(k + 1, exhaustion(search))
        elif task.is_open(k):
            if work == UNLIMITED:
                return  # The memory has run out.
            work = UNLIMITED
            group = automorphisms(graph)
            if group is not None:
                yield _priority_with(group, graph)


def _priority_with(group: Group, graph: Graph) -> Priority:
    """The larger the orbits are, the more this search saves, and the less a minor would.

    The priority is 1 if each vertex is an orbit of its own, and rises by 3 with the mean size of an orbit.
    """
    return Priority(min(3 * graph.order / group.orbits - 2, _HIGHEST_PRIORITY))
