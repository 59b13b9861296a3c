"""Beam search for a layout of the whole graph.

A beam extends a bounded number of prefixes, its breadth, in parallel. Each attempt starts from some layout
and runs a series of beams, most of which are guided by the last layout found.
"""

from itertools import count
from random import Random

from pathwidth._kernel import Beam, Graph, Outcome, greedy_layout, spectral_layout
from pathwidth._methods.engines import ANY_START, run_for
from pathwidth._methods.exact.decision import LARGEST_EXACT_ORDER
from pathwidth._methods.tactic import Reports, Task, kernel_seed, tactic
from pathwidth._methods.work import Working, ruler_sequence
from pathwidth._model.bounds import Layout

_LARGEST_BREADTH = 1 << 16
# A beam needs this much for each vertex of each prefix, and may use an eighth of the memory.
_BYTES_PER_CELL = 16
_MEMORY_DIVISOR = 8
# A series ends after this many beams in a row have found nothing narrower.
_MOST_FAILURES = 4
_UNGUIDED_PROBABILITY = 0.35
GUIDE_STRENGTHS = (0.03, 0.15, 0.5, 1.5)
"""How closely a beam may follow its guiding layout."""
_SPECTRAL_ROUNDS = (10, 50, 200, 800)
_SPECTRAL_WORK_PER_VERTEX_OR_EDGE = 3
_GREEDY_WORK_PER_EDGE = 150


@tactic(digraphs=True, largest_order=LARGEST_EXACT_ORDER, copied_for_jobs=True)
def beams(task: Task) -> Reports:
    affordable = task.memory_bytes // _MEMORY_DIVISOR // (_BYTES_PER_CELL * task.bounds.graph.order)
    largest_breadth = max(1, min(affordable, _LARGEST_BREADTH))
    for attempt in count(1):
        breadth = min(largest_breadth, 2 * ruler_sequence(attempt))
        first = yield from _first_layout(task)
        if first.width < task.bounds.upper.width:
            yield first
        yield from _series(task, first, breadth)


def _first_layout(task: Task) -> Working[Layout]:
    graph = task.bounds.graph
    start = task.random.randrange(graph.order)
    kind = task.random.choice(("best", "best", "spectral", "greedy"))
    if kind == "best":
        return task.bounds.upper
    if kind == "greedy":
        yield _GREEDY_WORK_PER_EDGE * graph.size
        return Layout.of(graph, greedy_layout(graph, start))
    rounds = task.random.choice(_SPECTRAL_ROUNDS)
    yield _SPECTRAL_WORK_PER_VERTEX_OR_EDGE * rounds * (graph.order + graph.size)
    return Layout.of(graph, spectral_layout(graph, start, rounds))


def _series(task: Task, layout: Layout, breadth: int) -> Reports:
    graph = task.bounds.graph
    failures = 0
    while failures < _MOST_FAILURES:
        # The first beam may return another layout of the same width, from which the next may get further.
        k = layout.width - 1 if failures else layout.width
        failures += 1
        beam = _random_beam(graph, layout, k, breadth, task.random)
        if (yield from run_for(beam)) is Outcome.FOUND:
            found = Layout.of(graph, beam.ordering())
            if found.width < layout.width:
                failures = 0
            layout = found
            # Yielding a layout ends the turn and may leave a thread idle, so only a better one is yielded.
            if found.width < task.bounds.upper.width:
                yield found


def _random_beam(graph: Graph, layout: Layout, k: int, breadth: int, random: Random) -> Beam:
    ordering = layout.ordering
    if random.random() < _UNGUIDED_PROBABILITY:
        start = random.choice((ANY_START, ordering[0], ordering[-1], random.choice(ordering)))
        return Beam(graph, k, breadth, start, kernel_seed(random))
    beam = Beam(graph, k, breadth, ANY_START, kernel_seed(random))
    # A beam builds its layout from the last vertex to the first, so the guide is reversed. An undirected
    # graph can be laid out in either direction.
    step = -1 if graph.directed else random.choice((1, -1))
    beam.follow(ordering[::step], random.choice(GUIDE_STRENGTHS) / layout.width)
    return beam
