"""The entry points of the skeleton method. They improve the bounds of a connected graph.

A YES of the DP gives a layout, and so an upper bound. A NO is turned into a proof of a lower bound.
"""

import math

from pathwidth._methods.skeleton.automaton import Automata
from pathwidth._methods.skeleton.decrease import decrease_path_width
from pathwidth._methods.skeleton.obstruction import prove
from pathwidth._methods.skeleton.recursion import Refuted, least_width
from pathwidth._methods.skeleton.windows import TooWide
from pathwidth._model.bounds import Bounds, Layout, LowerBound

# One recursion serves several widths, which saves repeating it. But its reductions are made for the largest
# of them, so the time stays linear only if their number is bounded.
_WIDTHS_AT_ONCE = 6


def answer_least_open_k(
    bounds: Bounds, automata: Automata, seed: int, microseconds: float = math.inf
) -> None:
    """Decide "pathwidth <= k" for the least few k that the bounds leave open.

    This improves at least one of the bounds, or raises OutOfWork after an estimated `microseconds`.
    """
    automata.meter.allowance = microseconds
    widths = range(bounds.low, bounds.high + 1)[:_WIDTHS_AT_ONCE]
    ordering = least_width(
        bounds.graph,
        widths,
        automata,
        on_refuted=lambda refuted: _offer_proof(bounds, refuted, automata, seed),
    )
    if ordering is not None:
        bounds.offer(Layout.of(bounds.graph, ordering))


def decrease_layout(bounds: Bounds, automata: Automata, seed: int) -> None:
    """Decide the least open k without the recursion, by running the DP on the best layout so far."""
    graph = bounds.graph
    ordering = bounds.upper.ordering
    k = bounds.low
    outcome = decrease_path_width(graph, ordering, automata[k])
    if isinstance(outcome, TooWide):
        refuted = Refuted(k, reductions=[], graph=graph, ordering=ordering, too_wide=outcome)
        _offer_proof(bounds, refuted, automata, seed)
    else:
        bounds.offer(Layout.of(graph, outcome))


def _offer_proof(bounds: Bounds, refuted: Refuted, automata: Automata, seed: int) -> None:
    bounds.offer(LowerBound(refuted.k + 1, prove(refuted, automata[refuted.k], seed)))
