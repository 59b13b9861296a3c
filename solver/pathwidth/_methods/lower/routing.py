"""Prove a bound by the rule `routing`, which takes polynomial time however wide the graph is.

Each attempt chooses a minor of some region with weights on it (routing_network.py), and packs trees for those
weights. The weights settle in a local optimum, so on an uneven graph a later attempt may do better.
"""

from collections.abc import Sequence
from itertools import accumulate, count, pairwise
from random import Random

from pathwidth._kernel import TreePacking
from pathwidth._methods.engines import cooling_schedule, run_slice
from pathwidth._methods.lower.regions import Region, Regions
from pathwidth._methods.lower.routing_network import Network, choose_network
from pathwidth._methods.tactic import NEW_FORMAT_DELAY, Priority, Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.lifting import through_minor
from pathwidth._proofs.routing import Routing, seconds_per_node

# Routing is seldom exact, so it cannot improve on a proof that is nearly enough.
_LEAST_GAP = 3
# With this, the first region is the whole graph, up to a million vertices.
_SMALLEST_REGION = 40_000
# Packing trees beats the estimate that comes with the weights by up to this factor.
_GAIN_OF_PACKING = 1.2
# The first attempt brings nearly all of the gain. The priority of a later one is divided by its number.
_FIRST_PRIORITY = 2.5
_LATER_PRIORITY = 0.5
# If the estimate for the whole graph is below this fraction of the best proof, other rules suit it better.
_HOPELESS_FRACTION = 0.7

# The weights are rounded to whole numbers with this sum for each unit of width. Most vertices of a large
# minor then have none, which keeps the trees small. A larger sum gains next to nothing.
_WEIGHT_PER_WIDTH = 9
_LEAST_TOTAL_WEIGHT = 1000
# The penalty on high loads gets steeper in stages. Each ends after so many trees, or on a large network after
# so much work.
_STAGES = 8
_FIRST_STEEPNESS = 10
_LAST_STEEPNESS = 50
_TREES_PER_STAGE_AND_WIDTH = 10
_MOST_WORK_PER_STAGE = 500 * MILLISECOND
# The nodes of all trees together decide the size of the certificate and the time of its check. A wider graph
# needs more trees. The most make about 12 MB.
_NODES_PER_WIDTH = 80_000
_MOST_NODES = 10_000_000
# The trees get this share of the time that a check may take. The rest is for the minor.
_SHARE_OF_CHECK = 0.75
# A node needs about this much memory in the engine, in the proof and in the check together.
_BYTES_PER_NODE = 50
_WORK_PER_TOUR_BYTE = 4


@tactic(digraphs=False, delay=NEW_FORMAT_DELAY, scales_with_width=True)
def routing(task: Task) -> Reports:
    bounds = task.bounds
    if bounds.high - bounds.lower.width < _LEAST_GAP:
        return
    regions = Regions(task, _SMALLEST_REGION)
    yield Priority(_FIRST_PRIORITY)
    for attempt in count(1):
        region = yield from regions.draw()
        network = yield from choose_network(task, region.graph)
        heaviest = max(range(network.minor.order), key=network.weights.__getitem__)
        regions.rate(region, round(network.width), centre=network.branch_sets[heaviest])
        if _GAIN_OF_PACKING * network.width >= bounds.low + 1:
            yield from _pack_trees(task, region, network, effort=attempt.bit_length())
        is_whole_graph = region.graph.order == bounds.graph.order
        if is_whole_graph and regions.best_score < _HOPELESS_FRACTION * bounds.low:
            return
        yield Priority(_LATER_PRIORITY / (attempt + 1))


def _pack_trees(task: Task, region: Region, network: Network, effort: int) -> Reports:
    """Report a bound after each stage that improves it, since a limit may end the run at any time."""
    weights = _rounded(
        network.weights, max(round(_WEIGHT_PER_WIDTH * network.width), _LEAST_TOTAL_WEIGHT), task.random
    )
    engine = TreePacking(network.minor, weights, _most_nodes(task, network), task.seed())
    branch_sets = region.in_whole_graph(network.branch_sets)
    for steepness in reversed(cooling_schedule(_LAST_STEEPNESS, _FIRST_STEEPNESS, _STAGES)):
        engine.steepness = steepness
        enough_trees = engine.trees_grown + effort * _TREES_PER_STAGE_AND_WIDTH * network.width
        enough_work = engine.work + effort * _MOST_WORK_PER_STAGE
        while engine.trees_grown < enough_trees and engine.work < enough_work:
            yield from run_slice(engine)
        if engine.width() > task.bounds.lower.width:
            width, trees = engine.packing()
            yield _WORK_PER_TOUR_BYTE * sum(len(tour) for _, _, tour in trees)
            yield LowerBound(width, through_minor(task.bounds.graph, branch_sets, Routing(weights, trees)))


def _most_nodes(task: Task, network: Network) -> int:
    in_time = _SHARE_OF_CHECK * task.limits.seconds_for_proof(final=False) / seconds_per_node(network.minor)
    in_memory = task.memory_bytes / _BYTES_PER_NODE
    return int(min(_MOST_NODES, _NODES_PER_WIDTH * network.width, in_time, in_memory))


def _rounded(weights: Sequence[float], total: int, random: Random) -> list[int]:
    """Scale weights that add up to 1 to whole numbers with about this total, by systematic sampling."""
    marks = accumulate((total * weight for weight in weights), initial=random.random())
    return [after - before for before, after in pairwise(map(int, marks))]
