"""Turn a NO of the DP into a proof for the checker, which knows nothing of skeletons.

The refuted graph is shrunk to a small minor that is still too wide, and exact search writes a proof for that.
The shrinking is delta debugging, with the DP as the test. The graph is cut into chunks along its layout, and
a chunk is replaced by as many disjoint paths as cross it if the DP then still says NO. A minimal minor that
is too wide has few vertices, so most chunks can go: the graph shrinks geometrically, in about linear time.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pathwidth._kernel import Ends, Flow, Graph
from pathwidth._methods.schedule import Schedule
from pathwidth._methods.skeleton.automaton import Automaton
from pathwidth._methods.skeleton.decrease import decrease_path_width
from pathwidth._methods.skeleton.recursion import Refuted
from pathwidth._methods.skeleton.windows import TooWide
from pathwidth._methods.work import UNLIMITED
from pathwidth._model.bounds import Bounds, Layout
from pathwidth._proofs.lifting import through_minor
from pathwidth._proofs.minor import merged
from pathwidth._proofs.proof import Proof, VertexSets

# Shrinking ends when the minor is small enough for exact search, or the chunks are too small to gain from.
_SMALL_ORDER = 400
_SMALLEST_CHUNK = 6
# If a round leaves more than this share of the vertices, the next one has twice as many chunks.
_POOR_SHRINKAGE = 0.7
_MICROSECONDS_PER_TESTED_VERTEX = 10


@dataclass(frozen=True, slots=True)
class _Minor:
    """A minor of the refuted graph. Its vertices are numbered in the order of a narrow layout."""

    graph: Graph
    branch_sets: VertexSets

    def quotient(self, sets: VertexSets) -> "_Minor":
        """Contract each set, and delete the vertices that are in none.

        A set takes the place of its first vertex in the layout, which makes no bag larger.
        """
        sets = sorted(sets, key=min)
        return _Minor(self.graph.quotient(sets), merged(self.branch_sets, sets))


def prove(refuted: Refuted, automaton: Automaton, seed: int) -> Proof:
    """Return a proof that the input of the recursion has pathwidth above k."""
    branch_sets = _singletons(refuted.ordering)
    minor = _Minor(refuted.graph.quotient(branch_sets), branch_sets)
    if refuted.too_wide is not None:
        position = {v: index for index, v in enumerate(refuted.ordering)}
        minor = _contract_unseen(minor, [position[v] for v in refuted.too_wide.seen])
        minor = _shrink(minor, automaton)

    k = automaton.k
    layout = Layout.of(minor.graph, range(minor.graph.order))
    bounds = Bounds(minor.graph, layout, floor=k, ceiling=k + 1)
    Schedule(bounds, automaton.meter.monitor, seed).run(UNLIMITED)
    # If the DP was wrong, the search has found a layout. The proof is then too weak, and fails the checker.
    return refuted.lift_proof(through_minor(refuted.graph, minor.branch_sets, bounds.lower.proof))


def _singletons(vertices: Iterable[int]) -> list[Sequence[int]]:
    return [(v,) for v in vertices]


def _contract_unseen(minor: _Minor, seen: Sequence[int]) -> _Minor:
    """Contract each component of the vertices that the DP never reached. It used only their connectivity."""
    return minor.quotient([*_singletons(seen), *minor.graph.components(seen)])


def _shrink(minor: _Minor, automaton: Automaton) -> _Minor:
    chunks = 2
    while minor.graph.order > max(_SMALL_ORDER, _SMALLEST_CHUNK * chunks):
        order = minor.graph.order
        size = math.ceil(order / chunks)
        # Go from the right, so that a success leaves the numbers in the remaining chunks about as they are.
        for start in reversed(range(0, order, size)):
            chunk = range(start, min(start + size, minor.graph.order))
            if not chunk:
                continue
            smaller = _refuted_part(_replace_by_paths(minor, chunk), automaton)
            if smaller is not None:
                minor = smaller
        if minor.graph.order > _POOR_SHRINKAGE * order:
            chunks *= 2
    return minor


def _replace_by_paths(minor: _Minor, chunk: range) -> _Minor:
    """Find the most disjoint paths through the chunk, from its left to its right, and contract each."""
    graph = minor.graph
    neighbours = graph.adjacency()[chunk.start : chunk.stop]
    entries = [v for v, around in enumerate(neighbours) if around and around[0] < chunk.start]
    exits = [v for v, around in enumerate(neighbours) if around and around[-1] >= chunk.stop]
    inside = graph.induced(chunk)
    flow = Flow(inside, Ends(entries, exits))
    flow.run(UNLIMITED)
    sets = _singletons(v for v in range(graph.order) if v not in chunk)
    # The rest of the chunk is contracted into the paths, which keeps its edges to the outside.
    for members in _with_nearest_vertices(inside, flow.paths()):
        sets.append([chunk[v] for v in members])
    return minor.quotient(sets)


def _with_nearest_vertices(graph: Graph, paths: list[list[int]]) -> list[list[int]]:
    """Add each other vertex that the paths can reach to a nearest one, by breadth-first search."""
    sets = [path.copy() for path in paths]
    set_of = {v: members for members in sets for v in members}
    neighbours = graph.adjacency()
    for v in graph.ball(list(set_of), graph.order):
        if v not in set_of:
            set_of[v] = next(set_of[u] for u in neighbours[v] if u in set_of)
            set_of[v].append(v)
    return sets


def _refuted_part(minor: _Minor, automaton: Automaton) -> _Minor | None:
    """Return the part of a component of `minor` that the DP refutes, or None if it refutes none."""
    automaton.meter.spend(_MICROSECONDS_PER_TESTED_VERTEX * minor.graph.order)
    components = minor.graph.components([])
    for vertices in components:
        if len(vertices) <= automaton.k + 1:
            continue
        part = minor if len(components) == 1 else minor.quotient(_singletons(vertices))
        outcome = decrease_path_width(part.graph, range(part.graph.order), automaton)
        if isinstance(outcome, TooWide):
            return _contract_unseen(part, outcome.seen)
    return None
