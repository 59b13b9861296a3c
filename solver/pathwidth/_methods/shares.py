"""Each tactic's share of the effort, by the order of the graph and by what its bounds say of it so far."""

from collections.abc import Callable
from enum import IntEnum
from typing import TypeAlias

from pathwidth._methods.effort import LARGEST_EXACT, Tactic, Task, passes
from pathwidth._methods.local_search.tournament import tournament
from pathwidth._methods.local_search.windows import mending
from pathwidth._methods.search.descent import descend_to_next_bound, descend_to_optimum
from pathwidth._methods.search.layouts import beams, polishing
from pathwidth._methods.search.minors import greedy_minors, whole_graph
from pathwidth._methods.search.sweeps import loose_sweeps, tight_sweeps
from pathwidth._methods.structure.branches import heavy_branches
from pathwidth._methods.structure.cores import dense_cores
from pathwidth._methods.structure.faces import face_grids
from pathwidth._methods.structure.grids import grids
from pathwidth._methods.structure.pendants import heavy_pendants
from pathwidth._methods.structure.trees import spanning_trees
from pathwidth._model.bounds import Bounds

TacticType: TypeAlias = Callable[[Task], Tactic]

# Exact search settles a graph of this order before anything else has started.
_TINY_ORDER = 14
# Up to here a beam sees the whole graph, and windows add nothing.
_SMALL_ORDER = 200
# Up to here the descent can afford to lift a layout through every contraction.
_MEDIUM_ORDER = 1500
# Sweeps settle a long graph in linear time if its layout is this narrow.
_THIN_WIDTH = 5
# Bounds this near each other may yet meet.
_CLOSE_GAP = 3
# On a large graph one kind of proof is far better than the rest: grids on meshes, dense cores on formulas.
_LEADER_BONUS = 3
_SETUP_PASSES = 8


class _Kind(IntEnum):
    TINY = 0
    SMALL = 1
    MEDIUM = 2
    THIN = 3
    CLOSE = 4
    """Large, with close bounds. The lower one is nearly always the one that has to move."""
    FAR = 5
    """Large, with bounds far apart. Each gets about half."""


# fmt: off
_SHARES: dict[TacticType, tuple[float, ...]] = {
    #                       tiny  small medium thin  close  far
    greedy_minors:         (0,    0.3,  0.3,   1,    0.7,   0.5),
    beams:                 (0,    2,    1,     0.1,  0.2,   0.4),
    whole_graph:           (1,    1,    1,     0.1,  0.1,   0.02),
    descend_to_optimum:    (0,    6,    6,     0.1,  3,     0.05),
    descend_to_next_bound: (0,    0.5,  0.7,   0.1,  2,     1),
    polishing:             (0,    0.5,  0.2,   0,    0,     0),
    grids:                 (0,    0,    0.1,   0,    0.5,   1),
    face_grids:            (0,    0.5,  0.5,   0,    0.5,   1),
    tight_sweeps:          (0,    0,    0,     4,    0.3,   0.1),
    loose_sweeps:          (0,    0,    0,     0.3,  0,     0),
    tournament:            (0,    0,    2,     0.1,  2,     4),
    mending:               (0,    0,    0.3,   0.3,  1,     1.5),
    dense_cores:           (0,    0,    0.3,   0,    0.3,   1),
    spanning_trees:        (0,    0,    0.05,  0.01, 0.3,   0.3),
    heavy_branches:        (0,    0,    0.2,   0.1,  0.7,   0.3),
    heavy_pendants:        (0,    0,    0.5,   0.1,  3,     2),
}
# fmt: on
TACTICS = tuple(_SHARES)
# Their rules or their reasoning do not hold for digraphs, which get them through the graph of their 2-cycles.
_UNDIRECTED = (grids, face_grids, dense_cores, spanning_trees, heavy_branches, heavy_pendants)


def share(tactic: TacticType, bounds: Bounds, *, leading: bool) -> float:
    """`leading` says that the best proof so far is this tactic's."""
    # Beyond this order these two work on minors and windows alone, as part of other tactics.
    if tactic in (whole_graph, beams) and bounds.graph.order > LARGEST_EXACT:
        return 0
    if bounds.graph.directed and tactic in _UNDIRECTED:
        return 0
    kind = _kind(bounds)
    return _SHARES[tactic][kind] * (_LEADER_BONUS if leading and kind >= _Kind.CLOSE else 1)


def entry_fee(tactic: TacticType, bounds: Bounds) -> int:
    """Work charged before the first turn. Two tactics settle a thin graph before the rest are set up."""
    return 0 if tactic in (greedy_minors, tight_sweeps) else passes(bounds.graph, _SETUP_PASSES)


def _kind(bounds: Bounds) -> _Kind:
    for kind, order in (
        (_Kind.TINY, _TINY_ORDER),
        (_Kind.SMALL, _SMALL_ORDER),
        (_Kind.MEDIUM, _MEDIUM_ORDER),
    ):
        if bounds.graph.order <= order:
            return kind
    if bounds.high < _THIN_WIDTH:
        return _Kind.THIN
    return _Kind.CLOSE if bounds.high - bounds.low < _CLOSE_GAP else _Kind.FAR
