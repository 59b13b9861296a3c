"""Multilevel annealing of a layout, after the scheme of multilevel graph partitioners.

Coarsening merges the vertices into ever larger clusters. The order of the clusters is then annealed at each
level, from the coarsest to the finest, so whole regions find their places first and single vertices last.
No one setting suits roads, meshes and formulas alike, so each run draws its own parameters.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from pathwidth._kernel import Anneal, Ends, Graph, Nets
from pathwidth._methods.engines import cooling_schedule, run_for
from pathwidth._methods.tactic import kernel_seed
from pathwidth._methods.work import Working, linear_work

FEWEST_CLUSTERS = 30
"""So few clusters are annealed to near their optimum at once, so coarsening need go no further."""

# Coarsening also stops when a round leaves more than this fraction of the clusters, as it does around hubs.
_STALLED_FRACTION = 0.9
_COARSENING_WORK_PER_PIN = 40
_COOLING_STAGES = 8
# A border that is wider by one has at most e^0.7, or twice, the energy. With more, only the widest prefixes
# would count.
_GREATEST_STEEPNESS = 0.7

# The values from which parameters are drawn. A run that is to keep some of the given layout starts cooler.
_FIRST_TEMPERATURES_UNBIASED = (3, 10, 10, 30, 100)
_FIRST_TEMPERATURES_BIASED = (0.5, 1.5, 5, 15, 50)
_LAST_TEMPERATURES = (0.2, 0.5, 2)
_POWERS = (4, 8, 16)
_SLACKS = (0.02, 0.1, 0.3)


@dataclass(frozen=True, slots=True)
class Parameters:
    first_temperature: float
    last_temperature: float
    power: float
    """The energy of a prefix grows about as this power of its border."""
    slack: float
    """The energy that each border vertex adds besides, which keeps the narrow stretches narrow."""
    bias: float
    """How strongly coarsening prefers to merge what is close in the given layout. 0 ignores that layout."""
    clusters: int
    """Coarsening stops at this many clusters."""


DEFAULT_PARAMETERS = Parameters(
    first_temperature=10, last_temperature=0.5, power=8, slack=0.1, bias=0, clusters=FEWEST_CLUSTERS
)


def random_parameters(random: Random, *, bias: float, clusters: int) -> Parameters:
    return Parameters(
        first_temperature=random.choice(_FIRST_TEMPERATURES_BIASED if bias else _FIRST_TEMPERATURES_UNBIASED),
        last_temperature=random.choice(_LAST_TEMPERATURES),
        power=random.choice(_POWERS),
        slack=random.choice(_SLACKS),
        bias=bias,
        clusters=clusters,
    )


def multilevel_layout(
    graph: Graph, ends: Ends, ordering: Sequence[int], parameters: Parameters, work: int, random: Random
) -> Working[list[int]]:
    """Return a new ordering. Each level gets the same part of `work`, so coarse ones get the most moves."""
    yield linear_work(graph, passes=2)
    levels = yield from _coarsen(Nets(graph, ends, ordering), parameters, random)
    stage_work = work // len(levels) // _COOLING_STAGES
    temperatures = cooling_schedule(
        parameters.first_temperature, parameters.last_temperature, _COOLING_STAGES
    )
    items = list(range(levels[-1].items))
    while levels:
        level = levels.pop()
        anneal = Anneal(level, items, kernel_seed(random))
        yield anneal.work
        for temperature in temperatures:
            steepness = min(parameters.power / (anneal.width + 1), _GREATEST_STEEPNESS)
            anneal.aim(anneal.width, steepness, temperature, parameters.slack)
            yield from run_for(anneal, stage_work)
        items = level.refined(anneal.ordering())
    return items


def _coarsen(finest: Nets, parameters: Parameters, random: Random) -> Working[list[Nets]]:
    """Return the levels from the finest to the coarsest."""
    levels = [finest]
    while (finer := levels[-1]).items > parameters.clusters:
        yield _COARSENING_WORK_PER_PIN * finer.pins
        coarser = finer.coarser(parameters.bias, kernel_seed(random))
        if coarser.items > _STALLED_FRACTION * finer.items:
            break
        levels.append(coarser)
    return levels
