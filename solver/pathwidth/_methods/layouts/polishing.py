"""Simulated annealing on the best layout so far, moving one vertex at a time.

Each attempt draws its own parameters, and some attempts cool far more slowly than others.
"""

from itertools import count

from pathwidth._kernel import Anneal, Nets, Outcome
from pathwidth._methods.engines import NO_ENDS, cooling_schedule, run_for
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import linear_work, ruler_sequence
from pathwidth._model.bounds import Layout

# A border that is wider by one has e^steepness times the energy.
_STEEPNESSES = (0.05, 0.1, 0.3)
_FIRST_TEMPERATURES = (0.3, 1, 3, 6)
_LAST_TEMPERATURE = 0.08
_COOLING_STAGES = 16
_PASSES_PER_STAGE = 20


@tactic(digraphs=True)
def polishing(task: Task) -> Reports:
    graph = task.bounds.graph
    for attempt in count(1):
        stage_work = linear_work(graph, passes=_PASSES_PER_STAGE * ruler_sequence(attempt))
        steepness = task.random.choice(_STEEPNESSES)
        hottest = task.random.choice(_FIRST_TEMPERATURES)
        k = task.bounds.high
        nets = Nets(graph, NO_ENDS, task.bounds.upper.ordering)
        anneal = Anneal(nets, range(nets.items), task.seed(), k)
        for temperature in cooling_schedule(hottest, _LAST_TEMPERATURE, _COOLING_STAGES):
            anneal.aim(k, steepness, temperature)
            if (yield from run_for(anneal, stage_work)) is Outcome.FOUND:
                yield Layout.of(graph, nets.refined(anneal.ordering()))
            if not task.is_open(k):
                break
