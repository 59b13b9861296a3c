"""Prove a bound by the rule `reflections`, for tori, cubes and other products of graphs.

The graph's reflections turn it into a digraph of the same width, on which exact search meets far fewer sets.
Exact search and the descent take turns there. A layout of the digraph is one of the graph too.
"""

from dataclasses import replace

from pathwidth._kernel import Graph, Outcome, ReflectionSearch, oriented_reflections
from pathwidth._methods.engines import run_for
from pathwidth._methods.exact.decision import decide, exhaustion
from pathwidth._methods.exact.whole_graph import whole_graph
from pathwidth._methods.lower.descent import descend_to_next_bound, descend_to_optimum
from pathwidth._methods.stride import assign_shares, next_client
from pathwidth._methods.tactic import NEW_FORMAT_DELAY, Priority, Reports, Task, tactic
from pathwidth._methods.turns import RunningTactic
from pathwidth._methods.work import MILLISECOND, SECOND, linear_work
from pathwidth._model.bounds import Bounds, Layout, LowerBound
from pathwidth._proofs.reflections import Reflections
from pathwidth._proofs.trivial import Trivial

# The digraph has up to n² arcs. With more than these, the checker's default limit on work would be at risk.
_LARGEST_ORDER = 3000
_MOST_ARCS = 900_000
_MOST_REFLECTIONS = 3000

# The search for reflections gets a short trial, and goes on only if that has merged many orbits.
_TRIAL_WORK = 100 * MILLISECOND
_SEARCH_WORK = SECOND
# With smaller orbits on average, the digraph is hardly easier than the graph.
_LEAST_MEAN_ORBIT = 3
# The priority is this factor times the mean size of an orbit, up to a limit.
_PRIORITY_PER_MEAN_ORBIT = 3
_HIGHEST_PRIORITY = 60
# After this much work on the digraph, the priority stays high only while the best proof is by reflections.
_PATIENCE = 5 * SECOND

# The descent finds much shorter proofs for cylinders and grids, but its contractions are slow on many arcs.
_MOST_ARCS_FOR_DESCENT = 150_000
_DESCENT_SHARE = 2
_NEXT_BOUND_SHARE = 0.7
_EXACT_SHARE = 1
_CLIMBING_SHARE = 0.3
_FIRST_CLIMBING_WORK = 20 * MILLISECOND
_CLIMBING_GROWTH = 3
_TURN = 20 * MILLISECOND


@tactic(digraphs=False, largest_order=_LARGEST_ORDER, delay=NEW_FORMAT_DELAY)
def reflections(task: Task) -> Reports:
    graph = task.bounds.graph
    search = ReflectionSearch(graph)
    yield from run_for(search, _TRIAL_WORK)
    if 2 * search.orbits > graph.order:
        return
    yield Priority(_HIGHEST_PRIORITY)
    yield from run_for(search, _SEARCH_WORK)
    mean_orbit = graph.order / search.orbits
    if mean_orbit < _LEAST_MEAN_ORBIT:
        return
    # A few reflections would imply the rest. But the checker allows work in proportion to the size of a
    # file, and with all of them a batch of such certificates stays within that.
    rule = Reflections(*oriented_reflections(graph, search.reflections(_MOST_REFLECTIONS)), Trivial())
    digraph = rule.reduced(graph)
    yield linear_work(digraph)
    if digraph.size <= _MOST_ARCS:
        priority = min(_PRIORITY_PER_MEAN_ORBIT * mean_orbit, _HIGHEST_PRIORITY)
        yield from _search_digraph(task, rule, digraph, priority)


def _search_digraph(task: Task, rule: Reflections, digraph: Graph, priority: float) -> Reports:
    """Run tactics on the digraph, for the widths that are open for the graph."""
    bounds = Bounds(digraph, Layout(digraph.order, rule.order))
    shares = {whole_graph: _EXACT_SHARE, _climbing: _CLIMBING_SHARE}
    if digraph.size <= _MOST_ARCS_FOR_DESCENT:
        shares[descend_to_optimum] = _DESCENT_SHARE
        shares[descend_to_next_bound] = _NEXT_BOUND_SHARE
    inner_task = replace(task, bounds=bounds, memory_bytes=task.memory_bytes // len(shares))
    running = [RunningTactic.started(inner, inner_task) for inner in shares]
    active = assign_shares(running, lambda client: shares[client.tactic])
    while active:
        is_new = sum(client.work_done for client in running) < _PATIENCE
        yield Priority(priority if is_new or isinstance(task.bounds.lower.proof, Reflections) else 1)
        bounds.floor = task.bounds.low
        bounds.ceiling = task.bounds.high + 1
        client = next_client(active)
        before = client.work_done
        finding = client.take_turn(_TURN)
        yield client.work_done - before
        if isinstance(finding, LowerBound):
            yield LowerBound(finding.width, rule.with_proof(finding.proof))
        elif isinstance(finding, Layout):
            yield Layout.of(task.bounds.graph, finding.ordering)
        if client.finished:
            active.remove(client)


@tactic(digraphs=True, setup_passes=0)
def _climbing(task: Task) -> Reports:
    """Bisect for the largest k that exact search refutes within some work, and again with ever more work."""
    bounds = task.bounds
    work = _FIRST_CLIMBING_WORK
    low = bounds.low
    # The greatest open k is left to the other searches.
    while low < bounds.high:
        too_hard = bounds.high
        while low < too_hard:
            k = (low + too_hard) // 2
            outcome, search = yield from decide(task, bounds.graph, k, work)
            if outcome is Outcome.EXHAUSTED:
                low = k + 1
                yield LowerBound(low, exhaustion(search))
            else:
                too_hard = k
            low = max(low, bounds.low)
        work *= _CLIMBING_GROWTH
