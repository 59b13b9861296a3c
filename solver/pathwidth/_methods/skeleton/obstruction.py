"""A proof for a NO of the DP: shrink the refuted graph to a small minor, with the DP as the oracle.

The graph is cut into chunks along its decomposition, and a chunk is replaced by as many disjoint paths
as cross it. An obstruction has few vertices, so most chunks can go: the graph shrinks geometrically,
and the total time is about linear.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from pathwidth._kernel import Ends, Flow, Graph
from pathwidth._methods.schedule import Schedule
from pathwidth._methods.skeleton.automaton import Automaton
from pathwidth._methods.skeleton.decrease import TooWide, decrease_path_width
from pathwidth._methods.skeleton.recursion import Refuted
from pathwidth._methods.work import UNLIMITED
from pathwidth._model.bounds import Bounds, Layout
from pathwidth._proofs.lifting import through_minor
from pathwidth._proofs.minor import merged
from pathwidth._proofs.proof import Proof, VertexSets

_SMALL_ORDER = 400
_SMALLEST_CHUNK = 6


@dataclass(frozen=True, slots=True)
class _Minor:
    """A minor of the refuted graph, numbered along a narrow layout."""

    graph: Graph
    branch_sets: VertexSets

    def quotient(self, sets: VertexSets) -> "_Minor":
        """Each set takes the place of its first vertex, which widens no bag."""
        sets = sorted(sets, key=min)
        return _Minor(self.graph.quotient(sets), merged(self.branch_sets, sets))


def prove(refuted: Refuted, automaton: Automaton, seed: int) -> Proof:
    """A proof that the input of the recursion has pathwidth above k."""
    singletons = [(v,) for v in refuted.ordering]
    minor = _Minor(refuted.graph.quotient(singletons), singletons)
    if refuted.too_wide is not None:
        place = {v: i for i, v in enumerate(refuted.ordering)}
        minor = _shrink(_cut_short(minor, [place[v] for v in refuted.too_wide.seen]), automaton)

    k = automaton.k
    bounds = Bounds(minor.graph, Layout.of(minor.graph, range(minor.graph.order)), floor=k, ceiling=k + 1)
    Schedule(bounds, automaton.meter.monitor, seed).run(UNLIMITED)
    # Should search find a layout instead, this proves too little, and the checker exposes the DP.
    return refuted.lift_proof(through_minor(refuted.graph, minor.branch_sets, bounds.lower.proof))


def _cut_short(minor: _Minor, seen: Sequence[int]) -> _Minor:
    """The DP needed nothing of the unseen vertices but that they connect the graph."""
    return minor.quotient([*((v,) for v in seen), *minor.graph.components(seen)])


def _shrink(minor: _Minor, automaton: Automaton) -> _Minor:
    chunks = 2
    while minor.graph.order > max(_SMALL_ORDER, _SMALLEST_CHUNK * chunks):
        order = minor.graph.order
        size = -(-order // chunks)
        # From the right, so that a success leaves the numbers of the remaining chunks about as they are.
        for start in reversed(range(0, order, size)):
            chunk = range(start, min(start + size, minor.graph.order))
            if chunk and (smaller := _still_too_wide(_bypass(minor, chunk), automaton)):
                minor = smaller
        if minor.graph.order > 0.7 * order:
            chunks *= 2
    return minor


def _bypass(minor: _Minor, chunk: range) -> _Minor:
    """Replace a chunk by disjoint paths between the vertices before it and those after it."""
    graph = minor.graph
    neighbours = graph.adjacency()[chunk.start : chunk.stop]
    starts = [i for i, around in enumerate(neighbours) if around and around[0] < chunk.start]
    ends = [i for i, around in enumerate(neighbours) if around and around[-1] >= chunk.stop]
    inside = graph.induced(chunk)
    flow = Flow(inside, Ends(starts, ends))
    flow.run(UNLIMITED)
    paths = flow.paths()
    # The rest of the chunk joins the nearest path, which keeps the edges that leave the chunk.
    owner = {v: path for path in paths for v in path}
    inner_neighbours = inside.adjacency()
    for v in inside.ball(list(owner), inside.order):
        if v not in owner:
            owner[v] = next(owner[u] for u in inner_neighbours[v] if u in owner)
            owner[v].append(v)
    outside = [(v,) for v in range(graph.order) if v not in chunk]
    return minor.quotient([*outside, *([chunk[v] for v in path] for path in paths)])


def _still_too_wide(minor: _Minor, automaton: Automaton) -> _Minor | None:
    """The part of `minor` that the DP refutes, if there is one."""
    automaton.meter.spend(10 * minor.graph.order)
    components = minor.graph.components([])
    for vertices in components:
        if len(vertices) <= automaton.k + 1:
            continue
        part = minor if len(components) == 1 else minor.quotient([(v,) for v in vertices])
        if isinstance(
            outcome := decrease_path_width(part.graph, range(part.graph.order), automaton), TooWide
        ):
            return _cut_short(part, outcome.seen)
    return None
