"""Shrink the witness of a NO: the set of vertices that is too wide by itself.

A small witness shows the user which part of the graph is to blame. Vertices are left out for as long as exact
search still refutes the subgraph on the rest.
"""

from collections.abc import Iterator, Sequence
from itertools import chain

from pathwidth._kernel import Graph
from pathwidth._methods.exact.decision import exhaustion
from pathwidth._methods.shrinking.minors import shrink
from pathwidth._methods.shrinking.trial import try_to_refute
from pathwidth._methods.work import MILLISECOND, SECOND, linear_work
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.cost import seconds_for_graph
from pathwidth._proofs.lifting import through_subgraph
from pathwidth._proofs.trivial import Trivial
from pathwidth._proofs.walks import seconds_for_proof
from pathwidth._system.monitor import Monitor

# The budget is this much work, and a fraction of the time that checking the certificate takes.
_BASE_WORK = 60 * MILLISECOND
_FRACTION_OF_CHECK = 0.2
# One trial may use only a part of the budget.
_TRIALS_IN_BUDGET = 8
# Nobody reads a larger witness, and no trial on it would fit into the budget.
_LARGEST_WITNESS = 2000


def smaller_witnesses(graph: Graph, bound: LowerBound, width: int, monitor: Monitor) -> Iterator[LowerBound]:
    """Yield proofs of `width` that rest on fewer vertices than `bound` does, which may prove more."""
    if width == 0:
        yield LowerBound(0, Trivial())
        return
    vertices = sorted(chain.from_iterable(bound.proof.support(graph, bound.width)))
    if not width + 1 < len(vertices) <= _LARGEST_WITNESS:
        return
    seconds = seconds_for_proof(graph, bound.proof)
    budget = _BASE_WORK + int(_FRACTION_OF_CHECK * SECOND * (seconds + seconds_for_graph(graph)))
    smaller = _WitnessSearch(graph, width, vertices, budget, monitor).run()
    # A smaller witness is not worth a much longer check.
    if smaller is not None and seconds_for_proof(graph, smaller.proof) <= seconds + _BASE_WORK / SECOND:
        yield smaller
        # Contracting the witness brings its proof within the reach of SAT.
        yield from shrink(graph, smaller, monitor, always=False)


class _WitnessSearch:
    def __init__(
        self, graph: Graph, width: int, witness: Sequence[int], budget: int, monitor: Monitor
    ) -> None:
        self._graph = graph
        self._width = width
        self._monitor = monitor
        self._trial_budget = budget // _TRIALS_IN_BUDGET
        self._work_left = budget
        self._smallest = witness
        self._bound: LowerBound | None = None

    def run(self) -> LowerBound | None:
        """Return a proof on fewer vertices than the given witness has, if one is found."""
        given = self._smallest
        self._leave_out_vertices(given)
        # A witness may be spread over the graph although a ball around one of its vertices would do.
        for centre in _by_falling_degree(self._graph, given):
            if self._work_left <= 0 or len(self._smallest) == self._graph.order:
                break
            self._try_balls_around(centre)
        return self._bound

    def _try_balls_around(self, centre: int) -> None:
        for size in (len(self._smallest) - 1, 2 * len(self._smallest)):
            ball = self._graph.ball([centre], size)
            if self._try_witness(ball):
                self._leave_out_vertices(ball)
                return

    def _leave_out_vertices(self, vertices: Sequence[int]) -> None:
        """Go from the last vertex to the first, in batches that double while they can be left out."""
        stop = len(vertices)
        batch = 1
        while stop and self._work_left > 0:
            start = max(stop - batch, 0)
            rest = [*vertices[:start], *vertices[stop:]]
            if self._try_witness(rest):
                vertices = rest
                stop = start
                batch *= 2
            elif batch > 1:
                batch = 1
            else:
                stop -= 1

    def _try_witness(self, vertices: Sequence[int]) -> bool:
        """Tell whether these vertices are too wide by themselves, and keep the smallest such set."""
        if len(vertices) <= self._width:
            return False
        self._monitor.poll()
        part = self._graph.induced(vertices)
        search, work = try_to_refute(part, self._width - 1, self._trial_budget, self._monitor)
        self._work_left -= work + linear_work(part) + self._graph.order
        if search is not None and len(vertices) < len(self._smallest):
            self._smallest = vertices
            self._bound = LowerBound(self._width, through_subgraph(self._graph, vertices, exhaustion(search)))
        return search is not None


def _by_falling_degree(graph: Graph, vertices: Sequence[int]) -> list[int]:
    """Sort the vertices by their degrees in the subgraph that they induce."""
    adjacency = graph.induced(vertices).underlying().adjacency()
    degree = {v: len(neighbours) for v, neighbours in zip(vertices, adjacency, strict=True)}
    return sorted(vertices, key=degree.__getitem__, reverse=True)
