"""The operators of the large-neighbourhood search: the ways to lay out one window anew.

Each returns an ordering of the window, which may be worse than the present one, or None if it fails. A
window's vertices are numbered in their present order.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random
from typing import TypeAlias

from pathwidth._kernel import Beam, Outcome, Profile, Search, Window, mirrored_layout, trimmed_layout
from pathwidth._methods.engines import ANY_START, run_for
from pathwidth._methods.layouts.beams import GUIDE_STRENGTHS
from pathwidth._methods.layouts.cuts import cut_at_every_scale, through_minimum_cuts
from pathwidth._methods.layouts.multilevel import FEWEST_CLUSTERS, multilevel_layout, random_parameters
from pathwidth._methods.tactic import kernel_seed
from pathwidth._methods.work import UNLIMITED, Working, linear_work

_ANNEALING_PASSES = 40
_SEARCH_WORK_PER_VERTEX = 3000
# One beam in three ignores the present layout.
_GUIDE_STRENGTHS = (0, 0, *GUIDE_STRENGTHS)
# A beam counts vertices in 14 bits. A window also holds the border at its first end, so in a very wide layout
# it can have far more vertices than were asked for.
_LARGEST_BEAM_ORDER = 16_000
_COARSENING_BIASES = (1, 5)
# To get the number of clusters, the order of the window is halved a random number of times in this range.
_FEWEST_HALVINGS = 2
_MOST_HALVINGS = 8


@dataclass(frozen=True, slots=True)
class Subproblem:
    window: Window
    width: int
    """The present width of the window."""
    effort: int
    """A factor on the work that the operator may do."""
    random: Random


_NewOrdering: TypeAlias = Working[Sequence[int] | None]


def minimum_cuts(problem: Subproblem) -> _NewOrdering:
    return through_minimum_cuts(problem.window)


def _anneal_vertices(problem: Subproblem) -> _NewOrdering:
    # Nothing is coarsened if each vertex, and each of the two ends, may be a cluster of its own.
    return _anneal(problem, bias=1, clusters=problem.window.graph.order + 2)


def _anneal_clusters(problem: Subproblem) -> _NewOrdering:
    halvings = problem.random.randint(_FEWEST_HALVINGS, _MOST_HALVINGS)
    clusters = max(FEWEST_CLUSTERS, problem.window.graph.order >> halvings)
    return _anneal(problem, bias=problem.random.choice(_COARSENING_BIASES), clusters=clusters)


def _anneal_from_scratch(problem: Subproblem) -> _NewOrdering:
    return _anneal(problem, bias=0, clusters=FEWEST_CLUSTERS)


def _anneal(problem: Subproblem, *, bias: float, clusters: int) -> _NewOrdering:
    graph = problem.window.graph
    ends = problem.window.ends
    parameters = random_parameters(problem.random, bias=bias, clusters=clusters)
    work = linear_work(graph, passes=problem.effort * _ANNEALING_PASSES)
    ordering = yield from multilevel_layout(graph, ends, range(graph.order), parameters, work, problem.random)
    profile = Profile(graph, ends, trimmed_layout(graph, ordering, ends))
    yield linear_work(graph, passes=2)
    yield from cut_at_every_scale(profile, len(ends.first), graph.order)
    return profile.ordering()


def _beam_search(problem: Subproblem) -> _NewOrdering:
    """Run one beam search, from a random end of the window."""
    graph = problem.window.graph
    ends = problem.window.ends
    random = problem.random
    if graph.order > _LARGEST_BEAM_ORDER:
        return None
    guide: Sequence[int] = range(graph.order)
    backwards = random.getrandbits(1)
    if backwards:
        guide = mirrored_layout(graph, ends, guide)
        graph = graph.reversed()
        ends = ends.mirrored()
    # Half of the beams aim at the present width, since such a layout may still have fewer peaks.
    k = problem.width - random.getrandbits(1)
    beam = Beam(graph, k, 2 * problem.effort, ANY_START, kernel_seed(random), ends)
    beam.follow(guide[::-1], random.choice(_GUIDE_STRENGTHS) / (problem.width + 1))
    if (yield from run_for(beam)) is not Outcome.FOUND:
        return None
    ordering = trimmed_layout(graph, beam.ordering(), ends)
    return mirrored_layout(graph, ends, ordering) if backwards else ordering


def exact_search(problem: Subproblem) -> _NewOrdering:
    """Search briefly for a narrower layout, from a random end of the window."""
    graph = problem.window.graph
    ends = problem.window.ends
    if max(len(ends.first), len(ends.last)) >= problem.width:
        return None
    backwards = problem.random.getrandbits(1)
    if backwards:
        graph = graph.reversed()
        ends = ends.mirrored()
    search = Search(graph, problem.width - 1, ends=ends)
    outcome = yield from run_for(search, problem.effort * _SEARCH_WORK_PER_VERTEX * graph.order)
    if outcome is not Outcome.FOUND:
        return None
    return mirrored_layout(graph, ends, search.ordering()) if backwards else search.ordering()


@dataclass(frozen=True, slots=True)
class Operator:
    apply: Callable[[Subproblem], _NewOrdering]
    largest_window: int = UNLIMITED
    work_per_vertex: int = 3000
    """An estimate for its first use, so that cheap operators are tried first."""


OPERATORS = (
    Operator(minimum_cuts, work_per_vertex=100),
    Operator(_anneal_vertices),
    Operator(_anneal_clusters),
    Operator(_anneal_from_scratch),
    # These two take quadratic time.
    Operator(_beam_search, largest_window=4000),
    Operator(exact_search, largest_window=1500),
)
