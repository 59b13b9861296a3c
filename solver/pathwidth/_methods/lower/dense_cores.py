"""Anneal the branch sets of a minor until its degrees are high and even, and run exact search on it.

Such a minor expands so well that few small sets have a small border, and the proof is short. The best order
is a few times the degree: a smaller minor is too narrow, and a larger one has too many sets to refute.
"""

from itertools import count

from pathwidth._kernel import Contraction, Graph, Outcome, Thickening
from pathwidth._methods.engines import cooling_schedule, run_for
from pathwidth._methods.exact.decision import decide, exhaustion
from pathwidth._methods.lower.regions import Region, Regions
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, Working, linear_work, ruler_sequence
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.lifting import through_subgraph
from pathwidth._proofs.minor import Minor, merged
from pathwidth._proofs.proof import VertexSets

_SMALLEST_REGION = 3000
# A region is worth annealing if its greedy minor has this fraction of the best one's degree.
_PROMISING_FRACTION = 0.8
# The ratio of the minor's order to the lower bound begins at this value. Each attempt then draws one that
# differs from the last successful ratio by at most the spread, as a factor.
_FIRST_RATIO = 2.0
_RATIO_SPREAD = 1.5
_MOST_BRANCH_SETS = 2000
# Annealing runs on a host: the region contracted to so many vertices for each branch set. With few, the
# sets change faster but less finely.
_HOST_VERTICES_PER_SET = (8, 25, 200)
# The energy of a branch set falls about as one of these powers of its degree.
_POWERS = (4, 8, 20)
_FIRST_TEMPERATURES = (0.3, 0.6, 1.2)
_LAST_TEMPERATURE = 0.15
_COOLING_STAGES = 10
_ANNEALING_WORK_PER_EDGE = 2000
_LONGEST_ANNEALING = 150 * MILLISECOND
_SEARCH_WORK = 20 * MILLISECOND
# A search was easy if it needed less than its allowance divided by this.
_EASY_DIVISOR = 8


@tactic(digraphs=False)
def dense_cores(task: Task) -> Reports:
    regions = Regions(task, _SMALLEST_REGION)
    best_ratio = _FIRST_RATIO
    for attempt in count(1):
        region, contraction = yield from regions.draw_contracted()
        least_degree, _ = contraction.densest
        if least_degree < _PROMISING_FRACTION * regions.best_score:
            continue
        ratio = max(best_ratio * _RATIO_SPREAD ** task.random.uniform(-1, 1), 1)
        wanted_order = int(ratio * max(task.bounds.low, least_degree)) + 2
        order = min(wanted_order, region.graph.order, _MOST_BRANCH_SETS)
        effort = ruler_sequence(attempt)
        sets = yield from _annealed_branch_sets(task, region.graph, contraction, order, effort)
        for report in _raise_bound(task, region, sets, _SEARCH_WORK * effort):
            if isinstance(report, LowerBound):
                best_ratio = order / report.width
            yield report


def _annealed_branch_sets(
    task: Task, graph: Graph, contraction: Contraction, order: int, effort: int
) -> Working[VertexSets]:
    """Start from the greedy minor of this order, and return the branch sets of a denser one."""
    random = task.random
    host_sets = contraction.branch_sets(order * random.choice(_HOST_VERTICES_PER_SET))
    host = graph.quotient(host_sets)
    # Each branch set of the minor is a union of the host's, and each of those is known by its first vertex.
    host_vertex = {members[0]: i for i, members in enumerate(host_sets)}
    sets = [
        [host_vertex[v] for v in members if v in host_vertex] for members in contraction.branch_sets(order)
    ]

    least_degree, _ = contraction.densest
    steepness = random.choice(_POWERS) / (least_degree + 1)
    annealer = Thickening(host, sets, steepness, task.seed())
    yield annealer.work + linear_work(graph, passes=6)
    work = effort * min(_ANNEALING_WORK_PER_EDGE * host.size, _LONGEST_ANNEALING)
    for temperature in cooling_schedule(
        random.choice(_FIRST_TEMPERATURES), _LAST_TEMPERATURE, _COOLING_STAGES
    ):
        annealer.temperature = temperature
        yield from run_for(annealer, work // _COOLING_STAGES)
    return merged(host_sets, annealer.branch_sets())


def _raise_bound(task: Task, region: Region, sets: VertexSets, work: int) -> Reports:
    """Refute ever larger widths on one minor.

    A search that fails costs all of `work`, so the steps begin at one and double only after easy searches.
    """
    minor = region.graph.quotient(sets)
    step = 1
    while not task.bounds.settled:
        k = min(task.bounds.low + step - 1, task.bounds.high)
        outcome, search = yield from decide(task, minor, k, work)
        if outcome is Outcome.EXHAUSTED:
            proof = Minor(sets, exhaustion(search))
            yield LowerBound(k + 1, through_subgraph(task.bounds.graph, region.vertices, proof))
        if not task.is_open(k):
            step = 2 * step if search.work < work // _EASY_DIVISOR else 1
        elif step > 1:
            step = 1
        else:
            return
