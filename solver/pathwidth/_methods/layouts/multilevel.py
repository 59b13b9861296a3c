"""Anneal a layout from coarse to fine: whole regions find their places first, and single vertices last.

The scheme is that of multilevel graph partitioners. No one setting of the annealer suits roads, meshes
and formulas alike, so each run draws its own.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from pathwidth._kernel import Anneal, Ends, Graph, Nets
from pathwidth._methods.engines import cooling_schedule, run_for
from pathwidth._methods.work import Working, linear_work

# So few items are annealed to near their optimum at once.
COARSEST = 30
# Coarsening stops when a round leaves more than this share of the items, as it does around hubs.
_LEAST_PROGRESS = 0.9
_COARSENING_WORK_PER_PIN = 40
_COOLING_STAGES = 8
# A border wider by one has at most twice the energy. Beyond that, only the widest prefixes would count.
_STEEPEST = 0.7


@dataclass(frozen=True, slots=True)
class Recipe:
    hottest: float
    coldest: float
    power: float
    """The energy of a prefix grows about as this power of its border."""
    slack: float
    loyalty: float
    """How much the clusters follow the given layout. At 0 it is forgotten."""
    coarsest: int

    @staticmethod
    def drawn(random: Random, *, loyalty: float, coarsest: int) -> "Recipe":
        return Recipe(
            hottest=random.choice((3, 10, 10, 30, 100) if not loyalty else (0.5, 1.5, 5, 15, 50)),
            coldest=random.choice((0.2, 0.5, 2)),
            power=random.choice((4, 8, 16)),
            slack=random.choice((0.02, 0.1, 0.3)),
            loyalty=loyalty,
            coarsest=coarsest,
        )


FIRST_RECIPE = Recipe(hottest=10, coldest=0.5, power=8, slack=0.1, loyalty=0, coarsest=COARSEST)


def annealed(
    graph: Graph, ends: Ends, ordering: Sequence[int], recipe: Recipe, work: int, random: Random
) -> Working[list[int]]:
    """Each level gets the same share of `work`, and so the coarse ones get the most sweeps."""
    yield linear_work(graph, passes=2)
    levels = [Nets(graph, ends, ordering)]
    while (finer := levels[-1]).items > recipe.coarsest:
        yield _COARSENING_WORK_PER_PIN * finer.pins
        coarser = finer.coarser(recipe.loyalty, random.getrandbits(63))
        if coarser.items > _LEAST_PROGRESS * finer.items:
            break
        levels.append(coarser)

    stage_work = work // len(levels) // _COOLING_STAGES
    items = list(range(levels[-1].items))
    while levels:
        nets = levels.pop()
        anneal = Anneal(nets, items, random.getrandbits(63))
        yield anneal.work
        for temperature in cooling_schedule(recipe.hottest, recipe.coldest, _COOLING_STAGES):
            anneal.aim(
                anneal.width, min(recipe.power / (anneal.width + 1), _STEEPEST), temperature, recipe.slack
            )
            yield from run_for(anneal, stage_work)
        items = nets.refined(anneal.ordering())
    return items
