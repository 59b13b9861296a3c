"""Make a NO point at the trouble: leave out each vertex that the rest is too wide without."""

from collections.abc import Iterator, Sequence
from itertools import chain

from pathwidth._kernel import Graph
from pathwidth._methods.exact.decision import exhaustion
from pathwidth._methods.shrinking.minors import refute, shrink
from pathwidth._methods.work import MILLISECOND, SECOND, linear_work
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.cost import seconds_for_graph
from pathwidth._proofs.lifting import through_subgraph
from pathwidth._proofs.trivial import Trivial
from pathwidth._proofs.walks import seconds_for_proof
from pathwidth._system.monitor import Monitor

_FREE_WORK, _SHARE_OF_CHECKING = 60 * MILLISECOND, 0.2
# Nobody reads a larger witness, and no trial on it would fit.
_LARGEST = 2000
_TRIALS_IN_BUDGET = 8


def smaller_witnesses(graph: Graph, bound: LowerBound, width: int, monitor: Monitor) -> Iterator[LowerBound]:
    """Proofs of `width`, which may be less than `bound` shows, that rest on fewer vertices."""
    if width == 0:
        yield LowerBound(0, Trivial())
        return
    vertices = sorted(chain.from_iterable(bound.proof.support(graph, bound.width)))
    if not width + 1 < len(vertices) <= _LARGEST:
        return
    seconds = seconds_for_proof(graph, bound.proof)
    work = _FREE_WORK + int(_SHARE_OF_CHECKING * SECOND * (seconds + seconds_for_graph(graph)))
    trials = _Trials(graph, width, work, monitor)
    trials.prune(vertices)
    # A proof may wander where a neighbourhood of one of its vertices would do.
    for centre in _busiest_first(graph, vertices):
        if trials.work <= 0 or len(trials.best) == graph.order:
            break
        trials.try_around(centre)
    if (
        trials.bound is not None
        and seconds_for_proof(graph, trials.bound.proof) <= seconds + _FREE_WORK / SECOND
    ):
        yield trials.bound
        # A contracted proof is within the reach of SAT.
        yield from shrink(graph, trials.bound, monitor, always=False)


def _busiest_first(graph: Graph, vertices: Sequence[int]) -> list[int]:
    degrees = list(map(len, graph.induced(vertices).underlying().adjacency()))
    return [vertices[i] for i in sorted(range(len(vertices)), key=lambda i: -degrees[i])]


class _Trials:
    def __init__(self, graph: Graph, width: int, work: int, monitor: Monitor) -> None:
        self._graph, self._width, self._monitor = graph, width, monitor
        self._most_for_one = work // _TRIALS_IN_BUDGET
        self.work = work
        self.best: Sequence[int] = ()
        self.bound: LowerBound | None = None
        """Only once `best` is smaller than what was given."""

    def try_around(self, centre: int) -> None:
        for size in (len(self.best) - 1, 2 * len(self.best)):
            if self._is_too_wide(ball := self._graph.ball([centre], size)):
                return self.prune(ball)

    def prune(self, vertices: Sequence[int]) -> None:
        """From the last vertex to the first, in runs that grow while they can go."""
        self.best = self.best or vertices
        stop, stride = len(vertices), 1
        while stop and self.work > 0:
            start = max(stop - stride, 0)
            if self._is_too_wide(rest := [*vertices[:start], *vertices[stop:]]):
                vertices, stop, stride = rest, start, 2 * stride
            elif stride > 1:
                stride = 1
            else:
                stop -= 1

    def _is_too_wide(self, vertices: Sequence[int]) -> bool:
        if len(vertices) <= self._width:
            return False
        self._monitor.poll()
        part = self._graph.induced(vertices)
        search, work = refute(part, self._width - 1, self._most_for_one, self._monitor)
        self.work -= work + linear_work(part) + self._graph.order
        if search is not None and len(vertices) < len(self.best):
            self.best = vertices
            self.bound = LowerBound(self._width, through_subgraph(self._graph, vertices, exhaustion(search)))
        return search is not None
