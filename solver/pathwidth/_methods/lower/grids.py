"""Grid minors in meshes and roads: give a region coordinates, and move a rectangle about in them."""

import math
from collections.abc import Sequence
from itertools import count
from typing import TypeAlias

from pathwidth._kernel import Chart
from pathwidth._methods.lower.regions import Regions
from pathwidth._methods.tactic import Priority, Reports, Task, tactic
from pathwidth._methods.work import CALL_WORK, MILLISECOND, Working
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.grid import Grid
from pathwidth._proofs.proof import VertexSets

# Narrower or easier graphs are left to exact search, whose small minors SAT can cross-check.
LEAST_WIDTH, _HEAD_START = 7, 5 * MILLISECOND
_SMALLEST_REGION = 1000
_CHARTS_PER_REGION, _PLAIN_TURN = 2, 7
_TOLL_ROUNDS, _SMOOTHING_STEPS = (6, 12, 18, 24), (0, 10, 40, 150)
# Where grids are the answer, all other proofs fall far short of the layout. So the weight follows the gap,
# unless the first attempts have found nothing near the best proof.
_MOST_WEIGHT, _LEAST_WEIGHT, _TRIAL_ATTEMPTS = 3, 0.3, 12
# The first rectangles, by the share of its side that is cut off all round the chart's square.
_MARGINS = (0, 0.15, 0.3)
# How many moves in a row may fail, once a rectangle's grid is this share of a good one. That is the best so
# far, or at first the layout's width over the usual gap.
_USUAL_GAP = 4
_PATIENCE = ((0.9, 30), (0.7, 12), (0.3, 5), (0, 0))
# The least step: a square grid's coordinates are multiples of it.
_LEAST_STEP = 0.5
_LONGEST_STEP, _STEP_HALVINGS = 0.25, 4
_TOWARDS_BALANCE, _TWO_SIDES = 0.75, 0.3

_Rectangle: TypeAlias = Sequence[float]


@tactic(digraphs=False)
def grids(task: Task) -> Reports:
    yield _HEAD_START
    regions = Regions(task, _SMALLEST_REGION)
    best, random = 0, task.random
    for attempt in count():
        if task.bounds.high < LEAST_WIDTH:
            return
        lower = task.bounds.lower.width
        if attempt >= _TRIAL_ATTEMPTS and 2 * best < lower:
            yield Priority(_LEAST_WEIGHT)
        else:
            yield Priority(min(task.bounds.upper.width / (2 * lower + 1), _MOST_WEIGHT))
        # The plain coordinates are exact on a square grid, and poor wherever there are short cuts.
        if attempt % _CHARTS_PER_REGION == 0:
            region = yield from regions.draw()
        if attempt % _PLAIN_TURN == 0:
            chart, rival = Chart(region.graph, 0, 0, 0, task.seed()), task.bounds.upper.width
        else:
            angle = random.choice((0, random.uniform(0, math.pi / 2)))
            chart = Chart(
                region.graph, random.choice(_TOLL_ROUNDS), angle, random.choice(_SMOOTHING_STEPS), task.seed()
            )
            rival = max(best, lower // 2, task.bounds.upper.width // _USUAL_GAP)
        grid = yield from _best_grid(task, chart, rival)
        width = score(grid)[0]
        if width:
            regions.rate(region, width, middle=[*_median(grid.rows), *_median(grid.columns)])
        best = max(best, width)
        if width > max(task.bounds.lower.width, 1):
            rows, columns = (
                [[region.vertices[v] for v in line] for line in lines[:width]]
                for lines in (grid.rows, grid.columns)
            )
            yield LowerBound(width, Grid(rows, columns))


def _median(lines: VertexSets) -> Sequence[int]:
    return lines[len(lines) // 2]


def score(grid: Grid) -> tuple[int, int]:
    return min(len(grid.rows), len(grid.columns)), len(grid.rows) + len(grid.columns)


def _best_grid(task: Task, chart: Chart, rival: int) -> Working[Grid]:
    yield chart.work
    side = chart.start[2] - chart.start[0]
    starts = [
        [edge + inwards * margin * side for edge, inwards in zip(chart.start, (1, 1, -1, -1), strict=True)]
        for margin in _MARGINS
    ]
    best, rectangle, failures = Grid((), ()), starts[0], 0
    while starts or failures < next(most for share, most in _PATIENCE if score(best)[0] >= share * rival):
        failures += not starts
        trial = starts.pop() if starts else _moved(task, rectangle, side, best)
        before = chart.work
        grid = Grid(*chart.grid(trial))
        yield chart.work - before + CALL_WORK
        if score(grid) > score(best):
            failures = 0
        if score(grid) >= score(best):
            best, rectangle = grid, trial
    return best


def _moved(task: Task, rectangle: _Rectangle, side: float, grid: Grid) -> list[float]:
    """A rectangle that is taller or narrower has more rows, and one that is wider or lower more columns."""
    random, moved = task.random, list(rectangle)
    step = _LEAST_STEP * math.ceil(
        side * _LONGEST_STEP / 2 ** random.uniform(0, _STEP_HALVINGS) / _LEAST_STEP
    )
    edge, short_axis = random.randrange(4), len(grid.rows) < len(grid.columns)
    outwards = (edge % 2 == short_axis) == (random.random() < _TOWARDS_BALANCE)
    moved[edge] += step if outwards == (edge >= 2) else -step
    if random.random() < _TWO_SIDES:
        moved[random.randrange(4)] += random.choice((-step, step))
    return moved
