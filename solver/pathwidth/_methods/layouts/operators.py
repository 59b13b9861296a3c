"""The ways to lay out a window anew. Each may fail, or come out worse."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random
from typing import TypeAlias

from pathwidth._kernel import Beam, Outcome, Profile, Search, Window, mirrored_layout, trimmed_layout
from pathwidth._methods.engines import run_for
from pathwidth._methods.layouts.cuts import through_minimum_cuts, tighten
from pathwidth._methods.layouts.multilevel import COARSEST, Recipe, annealed
from pathwidth._methods.work import Working, linear_work

_ANNEALING_PASSES = 40
_SEARCH_WORK_PER_VERTEX = 3000
# How closely a beam follows the present layout, if at all.
_PULLS = (0, 0, 0.03, 0.15, 0.5, 1.5)
# A beam counts in 14 bits, and a window also holds its first end, which is large if the layout is very wide.
_LARGEST_FOR_BEAM = 16_000
_LOYALTIES = (1, 5)
# A reshaped window is coarsened to a half to this power of its order.
_LEAST_HALVINGS, _MOST_HALVINGS = 2, 8


@dataclass(frozen=True, slots=True)
class Attempt:
    window: Window
    width: int
    """The window's own, at present."""
    effort: int
    random: Random


_Outcome: TypeAlias = Working[Sequence[int] | None]
Remedy: TypeAlias = Callable[[Attempt], _Outcome]


def cut(attempt: Attempt) -> _Outcome:
    return (yield from through_minimum_cuts(attempt.window))


def _polish(attempt: Attempt) -> _Outcome:
    """Single vertices move."""
    return (yield from _anneal(attempt, loyalty=1, coarsest=attempt.window.graph.order + 2))


def _reshape(attempt: Attempt) -> _Outcome:
    """Clusters of the present layout move."""
    halvings = attempt.random.randint(_LEAST_HALVINGS, _MOST_HALVINGS)
    coarsest = max(COARSEST, attempt.window.graph.order >> halvings)
    return (yield from _anneal(attempt, loyalty=attempt.random.choice(_LOYALTIES), coarsest=coarsest))


def _start_afresh(attempt: Attempt) -> _Outcome:
    return (yield from _anneal(attempt, loyalty=0, coarsest=COARSEST))


def _anneal(attempt: Attempt, *, loyalty: float, coarsest: int) -> _Outcome:
    graph, ends = attempt.window.graph, attempt.window.ends
    recipe = Recipe.drawn(attempt.random, loyalty=loyalty, coarsest=coarsest)
    work = linear_work(graph, passes=attempt.effort * _ANNEALING_PASSES)
    ordering = yield from annealed(graph, ends, range(graph.order), recipe, work, attempt.random)
    profile = Profile(graph, ends, trimmed_layout(graph, ordering, ends))
    yield linear_work(graph, passes=2)
    yield from tighten(profile, len(ends.first), graph.order)
    return profile.ordering()


def _beam(attempt: Attempt) -> _Outcome:
    """From either end. A layout of the same width may still have fewer peaks."""
    graph, ends, random = attempt.window.graph, attempt.window.ends, attempt.random
    if graph.order > _LARGEST_FOR_BEAM:
        return None
    guide: Sequence[int] = range(graph.order)
    if mirror := random.getrandbits(1):
        guide, graph, ends = mirrored_layout(graph, ends, guide), graph.reversed(), ends.mirrored()
    beam = Beam(
        graph, attempt.width - random.getrandbits(1), 2 * attempt.effort, -1, random.getrandbits(63), ends
    )
    beam.follow(guide[::-1], random.choice(_PULLS) / (attempt.width + 1))
    if (yield from run_for(beam)) is not Outcome.FOUND:
        return None
    ordering = trimmed_layout(graph, beam.ordering(), ends)
    return mirrored_layout(graph, ends, ordering) if mirror else ordering


def search(attempt: Attempt) -> _Outcome:
    """Exact search from either end, for a short while."""
    graph, ends = attempt.window.graph, attempt.window.ends
    if max(len(ends.first), len(ends.last)) >= attempt.width:
        return None
    if mirror := attempt.random.getrandbits(1):
        graph, ends = graph.reversed(), ends.mirrored()
    engine = Search(graph, attempt.width - 1, ends=ends)
    if (
        yield from run_for(engine, attempt.effort * _SEARCH_WORK_PER_VERTEX * graph.order)
    ) is not Outcome.FOUND:
        return None
    return mirrored_layout(graph, ends, engine.ordering()) if mirror else engine.ordering()


REMEDIES: dict[Remedy, float] = {
    cut: math.inf,
    _polish: math.inf,
    _reshape: math.inf,
    _start_afresh: math.inf,
    _beam: 4000,
    search: 1500,
}
"""Each with the largest size of window that it gets. Beams and search take quadratic time."""
