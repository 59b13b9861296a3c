"""Find a grid in a mesh or a road network, which need not be planar.

The kernel's `Chart` gives each vertex of a region two coordinates. Disjoint paths across a rectangle in those
coordinates are the rows of a grid, and disjoint paths down it are the columns. Hill climbing moves the sides
of the rectangle to get many of both.
"""

import math
from collections.abc import Sequence
from itertools import count
from random import Random
from typing import NamedTuple, TypeAlias

from pathwidth._kernel import Chart, Graph, without_triangles
from pathwidth._methods.lower.regions import Regions
from pathwidth._methods.tactic import Priority, Reports, Task, tactic
from pathwidth._methods.work import CALL_WORK, MILLISECOND, Working, linear_work
from pathwidth._model.bounds import Bounds, LowerBound
from pathwidth._proofs.grid import Grid
from pathwidth._proofs.proof import VertexSets

# Narrower or easier graphs are left to exact search, whose small minors SAT can cross-check.
LEAST_GRID_WIDTH = 7
_START_DELAY = 5 * MILLISECOND

_SMALLEST_REGION = 1000
_CHARTS_PER_REGION = 2
# One chart in so many uses plain distances. They are exact on a square grid, and poor where there are short
# cuts. The others first lengthen the short cuts by iterated edge reweighting, and smooth the coordinates.
_PLAIN_CHART_PERIOD = 7
_REWEIGHTING_ROUNDS = (6, 12, 18, 24)
_SMOOTHING_STEPS = (0, 10, 40, 150)
# A grid with both diagonals in its cells, such as a king's graph, has a mean degree between these.
_PLANAR_MEAN_DEGREE = 6
_KINGS_DEGREE = 8
_TRIANGLE_PASSES = 8

_HIGHEST_PRIORITY = 3
# The priority is low if so many attempts have found no grid of half the width of the best proof.
_TRIAL_ATTEMPTS = 12
_LOW_PRIORITY = 0.3

# The first rectangles are the chart's square with these fractions of its side cut off all round.
_MARGINS = (0, 0.15, 0.3)
# A good grid has at least the layout's width divided by this.
_USUAL_GAP = 4
# How many moves in a row may fail, by the fraction of a good grid's width that the climb has reached.
_FAILURES_BY_FRACTION = ((0.9, 30), (0.7, 12), (0.3, 5))
# A step is a fraction of the square's side, halved up to so many times. It is rounded up to a multiple of
# the unit, as the coordinates of a square grid are.
_LONGEST_STEP_FRACTION = 0.25
_MOST_STEP_HALVINGS = 4
_STEP_UNIT = 0.5
_BALANCING_PROBABILITY = 0.75
_SECOND_SIDE_PROBABILITY = 0.3

_Rectangle: TypeAlias = Sequence[float]
"""The least x, the least y, the greatest x and the greatest y."""
_SIDES = 4


class GridScore(NamedTuple):
    width: int
    """The lower bound that the grid proves."""
    lines: int
    """Its rows and columns together, which break ties."""


def score(grid: Grid) -> GridScore:
    return GridScore(min(len(grid.rows), len(grid.columns)), len(grid.rows) + len(grid.columns))


@tactic(digraphs=False)
def grids(task: Task) -> Reports:
    yield _START_DELAY
    bounds = task.bounds
    regions = Regions(task, _SMALLEST_REGION)
    for attempt in count():
        if bounds.high < LEAST_GRID_WIDTH:
            return
        lower = bounds.lower.width
        yield _priority(bounds, attempt, regions.best_score)
        if attempt % _CHARTS_PER_REGION == 0:
            region = yield from regions.draw()
        if attempt % _PLAIN_CHART_PERIOD == 0:
            chart = yield from _plain_chart(task, region.graph)
            good_width = bounds.upper.width
        else:
            chart = _random_chart(task, region.graph)
            good_width = max(regions.best_score, lower // 2, bounds.upper.width // _USUAL_GAP)
        grid = yield from _climb(chart, good_width, task.random)
        width = score(grid).width
        if width:
            regions.rate(region, width, centre=[*_middle(grid.rows), *_middle(grid.columns)])
        if width > max(bounds.lower.width, 1):
            rows = region.in_whole_graph(grid.rows[:width])
            columns = region.in_whole_graph(grid.columns[:width])
            yield LowerBound(width, Grid(rows, columns))


def _priority(bounds: Bounds, attempts: int, best_grid_width: int) -> Priority:
    """Where grids are the best proofs, all others fall far short of the layout. So follow that gap."""
    if attempts >= _TRIAL_ATTEMPTS and 2 * best_grid_width < bounds.lower.width:
        return Priority(_LOW_PRIORITY)
    return Priority(min(bounds.upper.width / (2 * bounds.lower.width + 1), _HIGHEST_PRIORITY))


def _plain_chart(task: Task, graph: Graph) -> Working[Chart]:
    """Diagonals distort the distances of a square grid, and let rows cross columns without meeting them."""
    if _PLANAR_MEAN_DEGREE < 2 * graph.size / graph.order <= _KINGS_DEGREE:
        yield from task.before_long_call(linear_work(graph, passes=_TRIANGLE_PASSES))
        graph = without_triangles(graph)
    rounds = angle = smoothing = 0
    return Chart(graph, rounds, angle, smoothing, task.seed())


def _random_chart(task: Task, graph: Graph) -> Chart:
    random = task.random
    angle = random.choice((0, random.uniform(0, math.pi / 2)))
    return Chart(
        graph, random.choice(_REWEIGHTING_ROUNDS), angle, random.choice(_SMOOTHING_STEPS), task.seed()
    )


def _middle(lines: VertexSets) -> Sequence[int]:
    return lines[len(lines) // 2]


def _climb(chart: Chart, good_width: int, random: Random) -> Working[Grid]:
    """Try the first rectangles, and then move the best until too many moves in a row have failed."""
    yield chart.work
    side = chart.start[2] - chart.start[0]
    untried = [_inset(chart.start, margin * side) for margin in _MARGINS]
    rectangle = untried[0]
    best = Grid((), ())
    failures = 0
    while untried or failures < _failures_allowed(score(best).width, good_width):
        if untried:
            trial = untried.pop()
        else:
            trial = _moved(rectangle, side, best, random)
            failures += 1
        before = chart.work
        grid = Grid(*chart.grid(trial))
        yield chart.work - before + CALL_WORK
        if score(grid) > score(best):
            failures = 0
        if score(grid) >= score(best):
            best = grid
            rectangle = trial
    return best


def _inset(rectangle: _Rectangle, margin: float) -> _Rectangle:
    least_x, least_y, greatest_x, greatest_y = rectangle
    return [least_x + margin, least_y + margin, greatest_x - margin, greatest_y - margin]


def _failures_allowed(width: int, good_width: int) -> int:
    for fraction, failures in _FAILURES_BY_FRACTION:
        if width >= fraction * good_width:
            return failures
    return 0


def _moved(rectangle: _Rectangle, side: float, grid: Grid, random: Random) -> _Rectangle:
    """Move one side of the rectangle, or two, mostly so as to balance the numbers of rows and columns."""
    distance = side * _LONGEST_STEP_FRACTION / 2 ** random.uniform(0, _MOST_STEP_HALVINGS)
    step = _STEP_UNIT * math.ceil(distance / _STEP_UNIT)
    index = random.randrange(_SIDES)
    is_y = index in (1, 3)
    is_greatest = index in (2, 3)
    # A taller or narrower rectangle has more rows, and a wider or lower one has more columns.
    lacks_rows = len(grid.rows) < len(grid.columns)
    outwards = is_y == lacks_rows
    if random.random() >= _BALANCING_PROBABILITY:
        outwards = not outwards
    moved = list(rectangle)
    moved[index] += step if outwards == is_greatest else -step
    if random.random() < _SECOND_SIDE_PROBABILITY:
        moved[random.randrange(_SIDES)] += random.choice((-step, step))
    return moved
