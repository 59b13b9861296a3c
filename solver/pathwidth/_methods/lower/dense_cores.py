"""Dense cores: anneal a minor until its degrees are high and even, and give it to exact search.

Such a minor expands so well that few small sets have a small border, and the proof is short. The best order
is a few times the degree: a smaller minor is too narrow, and a larger one has too many sets.
"""

from itertools import count

from pathwidth._kernel import Contraction, Graph, Outcome, Thickening
from pathwidth._methods.engines import cooling_schedule, run_for
from pathwidth._methods.exact.decision import decide, exhaustion
from pathwidth._methods.lower.regions import Region, Regions
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, Working, contraction_work, linear_work, ruler_sequence
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.lifting import through_subgraph
from pathwidth._proofs.minor import Minor, merged
from pathwidth._proofs.proof import VertexSets

_SMALLEST_REGION = 3000
# A region is worth annealing if its greedy minor has this share of the best one's degree.
_PROMISING = 0.8
# The minor's order over the lower bound, at first, and by how much a try may differ from the best so far.
_FIRST_RATIO, _RATIO_SPREAD = 2.0, 1.5
_MOST_BRANCH_SETS = 2000
# Vertices move faster in a graph that is contracted to a few for each branch set, but less finely.
_HOST_VERTICES_PER_SET = (8, 25, 200)
_POWERS, _HOTTEST, _COLDEST, _COOLING_STAGES = (4, 8, 20), (0.3, 0.6, 1.2), 0.15, 10
_ANNEALING_WORK_PER_EDGE, _LONGEST_ANNEALING = 2000, 150 * MILLISECOND
_SEARCH_WORK = 20 * MILLISECOND
# A search that needs less than this part of its allowance was easy.
_EASY = 8


@tactic(digraphs=False)
def dense_cores(task: Task) -> Reports:
    regions = Regions(task, _SMALLEST_REGION)
    best_ratio = _FIRST_RATIO
    for attempt in count(1):
        region = yield from regions.draw()
        yield from task.before_long_call(contraction_work(region.graph))
        contraction = Contraction(region.graph, task.seed())
        degree = contraction.densest[0]
        regions.rate(region, degree)
        if degree < _PROMISING * regions.best_score:
            continue
        ratio = max(best_ratio * _RATIO_SPREAD ** task.random.uniform(-1, 1), 1)
        order = min(int(ratio * max(task.bounds.low, degree)) + 2, region.graph.order, _MOST_BRANCH_SETS)
        sets = yield from _thickened(task, region.graph, contraction, order, ruler_sequence(attempt))
        for report in _climb(task, region, sets, _SEARCH_WORK * ruler_sequence(attempt)):
            if isinstance(report, LowerBound):
                best_ratio = order / report.width
            yield report


def _thickened(
    task: Task, graph: Graph, contraction: Contraction, order: int, effort: int
) -> Working[VertexSets]:
    random = task.random
    parts = contraction.branch_sets(order * random.choice(_HOST_VERTICES_PER_SET))
    host = graph.quotient(parts)
    # The contraction lists the vertex that survives first, and it survives in the finer minor too.
    number = {part[0]: i for i, part in enumerate(parts)}
    sets = [[number[v] for v in members if v in number] for members in contraction.branch_sets(order)]
    thickening = Thickening(host, sets, random.choice(_POWERS) / (contraction.densest[0] + 1), task.seed())
    yield thickening.work + linear_work(graph, passes=6)
    work = effort * min(_ANNEALING_WORK_PER_EDGE * host.size, _LONGEST_ANNEALING)
    for temperature in cooling_schedule(random.choice(_HOTTEST), _COLDEST, _COOLING_STAGES):
        thickening.temperature = temperature
        yield from run_for(thickening, work // _COOLING_STAGES)
    return merged(parts, thickening.branch_sets())


def _climb(task: Task, region: Region, sets: VertexSets, work: int) -> Reports:
    """Strides double from one, since a step that fails costs all of `work`."""
    minor, stride = region.graph.quotient(sets), 1
    while not task.bounds.settled:
        k = min(task.bounds.low + stride - 1, task.bounds.high)
        outcome, search = yield from decide(task, minor, k, work)
        if outcome is Outcome.EXHAUSTED:
            proof = Minor(sets, exhaustion(search))
            yield LowerBound(k + 1, through_subgraph(task.bounds.graph, region.vertices, proof))
        if task.is_open(k):
            if stride == 1:
                return
            stride = 1
        else:
            stride = 2 * stride if search.work < work // _EASY else 1
