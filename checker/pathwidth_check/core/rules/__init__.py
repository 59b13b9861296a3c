"""The rules of lower-bound proofs, one to a file.

A rule is a function of a graph G, a width w, its own node of the proof and the budget. It raises `Fault` if
one of its conditions fails. Otherwise it returns its premises: the claims from which pw(G) >= w follows. Each
rule has a section in docs/certificates.md, with the conditions and the proof that they suffice.

A new rule needs a file here and a line in `RULES`.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..budget import Budget
from ..claim import Claim
from ..graph import Graph
from .branches import check_branches
from .directed_minor import check_directed_minor
from .exhaustion import check_exhaustion
from .forced_edges import check_forced_edges
from .grid import check_grid
from .heavy_minor import check_heavy_minor
from .minor import check_minor
from .reflections import check_reflections
from .routing import check_routing
from .trivial import check_trivial
from .two_cycles import check_two_cycles


class Rule(NamedTuple):
    check: Callable[[Graph, int, Any, Budget], list[Claim]]
    first_format: int  # the oldest format of certificate that may use the rule
    on_graphs: bool = False  # whether it is sound for undirected graphs
    on_digraphs: bool = False


RULES = {
    "trivial": Rule(check_trivial, first_format=1, on_graphs=True, on_digraphs=True),
    "exhaustion": Rule(check_exhaustion, first_format=1, on_graphs=True, on_digraphs=True),
    "minor": Rule(check_minor, first_format=1, on_graphs=True),
    "branches": Rule(check_branches, first_format=1, on_graphs=True),
    "forced_edges": Rule(check_forced_edges, first_format=1, on_graphs=True),
    "grid": Rule(check_grid, first_format=1, on_graphs=True),
    "heavy_minor": Rule(check_heavy_minor, first_format=2, on_graphs=True),
    "directed_minor": Rule(check_directed_minor, first_format=2, on_digraphs=True),
    "two_cycles": Rule(check_two_cycles, first_format=2, on_digraphs=True),
    "reflections": Rule(check_reflections, first_format=3, on_graphs=True),
    "routing": Rule(check_routing, first_format=3, on_graphs=True),
}
