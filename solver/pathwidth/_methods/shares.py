"""The list of all tactics, with the share of the work that each gets.

A share depends on the size of the graph and on its bounds so far. Only the ratios within a column matter.
"""

from enum import IntEnum

from pathwidth._methods.exact.whole_graph import whole_graph
from pathwidth._methods.layouts.beams import beams
from pathwidth._methods.layouts.neighbourhood_search import neighbourhood_search
from pathwidth._methods.layouts.polishing import polishing
from pathwidth._methods.layouts.sweeps import loose_sweeps, tight_sweeps
from pathwidth._methods.layouts.tournament import tournament
from pathwidth._methods.lower.dense_cores import dense_cores
from pathwidth._methods.lower.descent import descend_to_next_bound, descend_to_optimum
from pathwidth._methods.lower.face_grids import face_grids
from pathwidth._methods.lower.greedy_minors import greedy_minors
from pathwidth._methods.lower.grids import grids
from pathwidth._methods.lower.heavy_branches import heavy_branches
from pathwidth._methods.lower.heavy_pendants import heavy_pendants
from pathwidth._methods.lower.reflections import reflections
from pathwidth._methods.lower.routing import routing
from pathwidth._methods.lower.spanning_trees import spanning_trees
from pathwidth._methods.tactic import Tactic
from pathwidth._model.bounds import Bounds

# Exact search settles a graph of this order before anything else has started.
_TINY_ORDER = 14
# Up to this order beam search handles the whole graph, and working on windows adds nothing.
_SMALL_ORDER = 200
# Up to this order the descent can afford to lift a layout through every contraction.
_MEDIUM_ORDER = 1500
# Sweeps settle a long graph in linear time if its layout is this narrow.
_THIN_WIDTH = 5
# Bounds this near each other may yet meet.
_CLOSE_GAP = 3
# On a large graph one kind of proof is far better than the rest: grids on meshes, dense cores on formulas.
# So the tactic that found the best proof has its share multiplied by this.
_BEST_PROOF_FACTOR = 3


class _Situation(IntEnum):
    """The columns of the table. The last four are for large graphs."""

    TINY = 0
    SMALL = 1
    MEDIUM = 2
    THIN = 3
    CLOSE = 4
    """The bounds are close. The lower one is nearly always the one that has to move."""
    FAR = 5
    """The bounds are far apart. Each gets about half of the work."""
    WIDE = 6
    """As FAR, but the best proof is of a kind that scales with the width. Layouts get most of the work."""


# A tactic's seed comes from its position here. Add new rows at the end, so that the others keep theirs.
# fmt: off
_SHARES: dict[Tactic, tuple[float, ...]] = {
    #                       tiny  small medium thin  close  far   wide
    greedy_minors:         (0,    0.3,  0.3,   1,    0.7,   0.5,  0.1),
    beams:                 (0,    2,    1,     0.1,  0.2,   0.4,  0.4),
    whole_graph:           (1,    1,    1,     0.1,  0.1,   0.02, 0.02),
    descend_to_optimum:    (0,    6,    6,     0.1,  3,     0.05, 0.05),
    descend_to_next_bound: (0,    0.5,  0.7,   0.1,  2,     1,    0.3),
    polishing:             (0,    0.5,  0.2,   0,    0,     0,    0),
    grids:                 (0,    0,    0.1,   0,    0.5,   1,    0.2),
    face_grids:            (0,    0.5,  0.5,   0,    0.5,   1,    0.3),
    tight_sweeps:          (0,    0,    0,     4,    0.3,   0.1,  0.05),
    loose_sweeps:          (0,    0,    0,     0.3,  0,     0,    0),
    tournament:            (0,    0,    2,     0.1,  2,     4,    4),
    neighbourhood_search:  (0,    0,    0.3,   0.3,  1,     1.5,  1.5),
    dense_cores:           (0,    0,    0.3,   0,    0.3,   1,    0.3),
    spanning_trees:        (0,    0,    0.05,  0.01, 0.3,   0.3,  0.05),
    heavy_branches:        (0,    0,    0.2,   0.1,  0.7,   0.3,  0.1),
    heavy_pendants:        (0,    0,    0.5,   0.1,  3,     2,    0.5),
    reflections:           (0,    1,    1,     0,    1,     1,    1),
    routing:               (0,    0.5,  2,     0,    4,     8,    6),
}
# fmt: on
TACTICS = tuple(_SHARES)


def share(tactic: Tactic, bounds: Bounds, *, has_best_proof: bool, best_proof_scales: bool) -> float:
    if not tactic.applies_to(bounds.graph):
        return 0
    situation = _situation(bounds)
    if situation is _Situation.FAR and best_proof_scales:
        situation = _Situation.WIDE
    if has_best_proof and situation in (_Situation.CLOSE, _Situation.FAR):
        return _SHARES[tactic][situation] * _BEST_PROOF_FACTOR
    return _SHARES[tactic][situation]


def _situation(bounds: Bounds) -> _Situation:
    if bounds.graph.order <= _TINY_ORDER:
        return _Situation.TINY
    if bounds.graph.order <= _SMALL_ORDER:
        return _Situation.SMALL
    if bounds.graph.order <= _MEDIUM_ORDER:
        return _Situation.MEDIUM
    if bounds.high < _THIN_WIDTH:
        return _Situation.THIN
    if bounds.high - bounds.low < _CLOSE_GAP:
        return _Situation.CLOSE
    return _Situation.FAR
