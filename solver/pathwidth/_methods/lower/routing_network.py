"""Choose a minor and weights for the rule `routing`, together.

A coarse minor is quick to route on and gives a small certificate, but its branch sets are bottlenecks that
the graph does not have. So each round moves the weights to the best connected part of the minor, and then
splits the most congested branch sets. The minor ends up fine along the narrow cuts, and coarse elsewhere.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

from pathwidth._kernel import AdaptiveMinor, Contraction, Demands, Graph
from pathwidth._methods.engines import run_for
from pathwidth._methods.tactic import Task
from pathwidth._methods.work import Working, contraction_work, linear_work
from pathwidth._proofs.proof import VertexSets

# A graph up to this order is taken as it is, but for its vertices of degree at most 2.
_LARGEST_WHOLE_ORDER = 35_000
# A larger one starts from a minor that shows where it is wide, and a wider graph needs a larger minor.
_LEAST_FIRST_ORDER = 1500
_FIRST_ORDER_PER_WIDTH = 70
# On road networks of up to a million vertices, finer minors cost much time and gained little.
_LAST_ORDER = 11_000
# A round undoes so many merges in this fraction of the branch sets.
_MERGES_UNDONE = 3
_SPLIT_FRACTION = 0.15
# The rounds also end when only this share of the congestion is at branch sets that could still be split.
_SETTLED_CONGESTION = 0.1


@dataclass(frozen=True, slots=True)
class Network:
    minor: Graph
    branch_sets: VertexSets
    weights: Sequence[float]
    """For the vertices of the minor. They add up to 1."""
    width: float
    """An estimate of the bound that they give."""


def choose_network(task: Task, graph: Graph) -> Working[Network]:
    """The graph is connected."""
    yield from task.before_long_call(contraction_work(graph))
    width = float(task.bounds.lower.width)
    adaptive = AdaptiveMinor(graph, Contraction(graph, task.seed()), _first_order(graph, width))
    minor = adaptive.minor()
    weights = [1.0] * minor.order
    for round_number in count(1):
        yield linear_work(graph, passes=2)
        demands = Demands(minor, weights, width, task.seed())
        yield from run_for(demands)
        weights = demands.weights()
        width = demands.width
        congestion = demands.congestion()
        splittable = sorted(adaptive.splittable(), key=congestion.__getitem__, reverse=True)
        is_fine = minor.order >= _LAST_ORDER or sum(congestion[i] for i in splittable) < _SETTLED_CONGESTION
        # The first round starts from equal weights, and is too short for them to settle.
        if is_fine and round_number > 1:
            break
        origins = adaptive.split(splittable[: math.ceil(_SPLIT_FRACTION * minor.order)], _MERGES_UNDONE)
        pieces = Counter(origins)
        weights = [weights[origin] / pieces[origin] for origin in origins]
        minor = adaptive.minor()
    return Network(minor, adaptive.branch_sets(), weights, width)


def _first_order(graph: Graph, width: float) -> int:
    if graph.order <= _LARGEST_WHOLE_ORDER:
        return graph.order
    return min(max(_LEAST_FIRST_ORDER, int(_FIRST_ORDER_PER_WIDTH * width)), _LARGEST_WHOLE_ORDER)
