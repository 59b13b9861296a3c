"""Replace each wide pendant tree by a small clique, by the rule `heavy_minor`, and solve what is left.

Exact search is slow on a graph with such trees, because there are many ways to begin each of them. With
cliques in their place, the descent settles the reduced graph as it does any small one. A layout of the
reduced graph also gives one of the graph, in which each tree has its optimal layout where its clique was.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from pathwidth._kernel import Profile, trimmed_layout
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.forest import WORK_PER_VERTEX, least_order, solve_tree
from pathwidth._methods.layouts.neighbourhood_search import NeighbourhoodSearch, report_if_narrower
from pathwidth._methods.lower.descent import descend_to_next_bound
from pathwidth._methods.lower.spanning_trees import spanning_tree_bounds
from pathwidth._methods.lower.two_core import two_core
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, Working, linear_work
from pathwidth._model.bounds import Bounds, Layout, LowerBound
from pathwidth._proofs.heavy_minor import HeavyMinor, Weight
from pathwidth._proofs.trivial import Trivial

# Narrower trees are dropped: they seldom matter, and there are many.
_LEAST_KEPT_WIDTH = 2
# Unless some tree is this wide, the descent copes with the graph as it is.
_LEAST_TROUBLESOME_WIDTH = 3
_START_DELAY = 50 * MILLISECOND
# Local search gets this many passes to find good places for the trees that were dropped.
_LOCAL_SEARCH_PASSES = 500


@tactic(digraphs=False)
def heavy_pendants(task: Task) -> Reports:
    graph = task.bounds.graph
    yield _START_DELAY + linear_work(graph, passes=6)
    core = yield from two_core(graph)
    rule, orderings = yield from _weigh_trees(task, core)
    if not core or all(weight.width < _LEAST_TROUBLESOME_WIDTH for weight in rule.weights):
        return
    # The rule needs certificate format 2, so a spanning tree gets the first chance to prove the same.
    yield from spanning_tree_bounds(task)

    reduced = rule.reduced(graph)
    reduced_bounds = Bounds(reduced, Layout(reduced.order, range(reduced.order)), floor=task.bounds.low)
    for report in descend_to_next_bound(replace(task, bounds=reduced_bounds)):
        if isinstance(report, Layout):
            yield from _complete_layout(task, _expanded(report.ordering, rule, orderings))
            return
        if isinstance(report, LowerBound):
            reduced_bounds.offer(report)
            report = LowerBound(report.width, rule.with_proof(report.proof))
        yield report
        reduced_bounds.floor = task.bounds.low


def _weigh_trees(task: Task, core: Sequence[int]) -> Working[tuple[HeavyMinor, dict[int, list[int]]]]:
    """Solve the pendant trees. Return the rule, still without a proof, and an ordering of each branch set."""
    graph = task.bounds.graph
    branch_sets = [[v] for v in core]
    orderings = dict(enumerate(branch_sets))
    weights = []
    for tree in graph.components(core):
        if len(tree) < least_order(_LEAST_KEPT_WIDTH):
            continue
        yield WORK_PER_VERTEX * len(tree)
        layout, bound = solve_tree(graph.induced(tree), task.limits.check)
        if bound.width >= _LEAST_KEPT_WIDTH:
            index = len(branch_sets)
            branch_sets.append(tree)
            weights.append(Weight(index, bound.width, bound.proof))
            orderings[index] = [tree[v] for v in layout.ordering]
    return HeavyMinor(branch_sets, weights, Trivial()), orderings


def _expanded(
    reduced_ordering: Sequence[int], rule: HeavyMinor, orderings: Mapping[int, list[int]]
) -> list[int]:
    """Put each tree where the last vertex of its clique is, since the whole clique shares a bag there."""
    owners = rule.owners()
    last_to_first = dict.fromkeys(owners[v] for v in reversed(reduced_ordering))
    return [v for branch_set in reversed(last_to_first) for v in orderings[branch_set]]


def _complete_layout(task: Task, placed: Sequence[int]) -> Reports:
    """Put each dropped tree just after the vertex that it hangs from, and improve that by local search."""
    graph = task.bounds.graph
    adjacency = graph.adjacency()
    hanging: defaultdict[int, list[int]] = defaultdict(list)
    for tree in graph.components(placed):
        (root,) = {u for v in tree for u in adjacency[v]}.difference(tree)
        hanging[root] += tree
    ordering = [u for v in placed for u in (v, *hanging[v])]
    profile = Profile(graph, NO_ENDS, trimmed_layout(graph, ordering))
    yield linear_work(graph, passes=30)
    yield from report_if_narrower(task, profile)
    yield from NeighbourhoodSearch(task).improve(profile, linear_work(graph, passes=_LOCAL_SEARCH_PASSES))
