"""A core with wide trees hanging from it: by the rule `heavy_minor`, each tree counts as a small clique.

Exact search drowns in the many ways to begin such trees. With cliques in their place, the descent settles
what is left as it does any small graph. A layout of that leads back to one of the graph, in which each tree
has its exact layout where its clique was.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from pathwidth._kernel import Elimination, Profile, trimmed_layout
from pathwidth._methods.engines import NO_ENDS, run_for
from pathwidth._methods.forest import WORK_PER_VERTEX, least_order, solve_tree
from pathwidth._methods.layouts.neighbourhood_search import Mender, improvement
from pathwidth._methods.lower.descent import descend_to_next_bound
from pathwidth._methods.lower.spanning_trees import spanning_tree_bounds
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, linear_work
from pathwidth._model.bounds import Bounds, Layout, LowerBound
from pathwidth._proofs.heavy_minor import HeavyMinor, Weight
from pathwidth._proofs.trivial import Trivial

# Narrower trees are dropped: they seldom matter, and there are many.
_LEAST_WEIGHT = 2
# The descent copes with narrower trees by itself.
_TELLING_WEIGHT, _HEAD_START = 3, 50 * MILLISECOND
# For finding good places for the trees that were dropped.
_MENDING_PASSES = 500


@tactic(digraphs=False)
def heavy_pendants(task: Task) -> Reports:
    graph = task.bounds.graph
    yield _HEAD_START + linear_work(graph, passes=6)
    peeling = Elimination(graph, 1, 0)
    yield from run_for(peeling)
    core, _ = peeling.core()
    sets = [[v] for v in core]
    weights, layouts = [], {}
    for tree in graph.components(core):
        if len(tree) >= least_order(_LEAST_WEIGHT):
            yield WORK_PER_VERTEX * len(tree)
            layout, bound = solve_tree(graph.induced(tree), task.limits.check)
            if bound.width >= _LEAST_WEIGHT:
                weights.append(Weight(len(sets), bound.width, bound.proof))
                layouts[len(sets)] = [tree[v] for v in layout.ordering]
                sets.append(tree)
    if not core or all(weight.width < _TELLING_WEIGHT for weight in weights):
        return

    # The rule needs format 2, so a spanning tree gets the first chance to prove the same.
    yield from spanning_tree_bounds(task)
    rule = HeavyMinor(sets, weights, Trivial())
    small = rule.reduced(graph)
    bounds = Bounds(small, Layout(small.order, range(small.order)), floor=task.bounds.low)
    for report in descend_to_next_bound(replace(task, bounds=bounds)):
        if isinstance(report, Layout):
            # The whole vertex set of a clique shares a bag when its last vertex comes.
            last_first = dict.fromkeys(map(rule.owners().__getitem__, reversed(report.ordering)))
            yield from _complete(task, [v for i in reversed(last_first) for v in layouts.get(i, sets[i])])
            return
        if isinstance(report, LowerBound):
            bounds.offer(report)
            report = LowerBound(report.width, rule.with_proof(report.proof))
        yield report
        bounds.floor = task.bounds.low


def _complete(task: Task, placed: Sequence[int]) -> Reports:
    """Put each dropped tree just after the vertex that it hangs from, and mend the result."""
    graph = task.bounds.graph
    adjacency = graph.adjacency()
    hanging: defaultdict[int, list[int]] = defaultdict(list)
    for tree in graph.components(placed):
        (root,) = {u for v in tree for u in adjacency[v]}.difference(tree)
        hanging[root] += tree
    ordering = [u for v in placed for u in (v, *hanging[v])]
    profile = Profile(graph, NO_ENDS, trimmed_layout(graph, ordering))
    yield linear_work(graph, passes=30)
    yield from improvement(task, profile)
    yield from Mender(task).mend(profile, linear_work(graph, passes=_MENDING_PASSES))
