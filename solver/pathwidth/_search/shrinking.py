"""Make a proof small: contract its minor for as long as the minor stays too wide."""

from collections.abc import Iterator, Sequence

from pathwidth._bounds import LowerBound
from pathwidth._kernel import Graph, Outcome, Search
from pathwidth._limits import Limits
from pathwidth._proofs import Exhaustion, Minor
from pathwidth._search.effort import MILLISECOND, exhaustion

_FREE_WORK = 60 * MILLISECOND
_CHECKING_WORK_PER_SET = 2500
_TRIAL_WORK_PER_VERTEX = 600
# SAT takes on a graph of this order as it is, and a family this short is read at a glance.
_SMALL_ORDER, _SMALL_FAMILY = 20, 200


def shrink(graph: Graph, bound: LowerBound, limits: Limits) -> Iterator[LowerBound]:
    """Ever smaller proofs of the same bound, for about the effort of checking the first."""
    match bound.proof:
        case Minor(branch_sets, Exhaustion(rows)):
            pass
        case Exhaustion(rows):
            branch_sets = [[v] for v in range(graph.order)]
        case _:
            return
    sets = len(rows) // ((len(branch_sets) + 7) // 8)
    if len(branch_sets) <= _SMALL_ORDER and sets <= _SMALL_FAMILY:
        return
    minor = graph.quotient(branch_sets)
    work = _FREE_WORK + sets * _CHECKING_WORK_PER_SET // 2
    # A contraction that made the minor too narrow would do so in every smaller minor too.
    needed: set[tuple[int, int]] = set()
    while work > 0:
        for u, v in _contractions(minor):
            if (edge := (branch_sets[u][0], branch_sets[v][0])) in needed:
                continue
            smaller = minor.quotient(_merged([[x] for x in range(minor.order)], u, v))
            search = Search(smaller, bound.width - 1, 0)
            while (outcome := search.run(5 * MILLISECOND)) is Outcome.RUNNING and search.work < work:
                limits.poll()
            limits.poll()
            work -= search.work + _TRIAL_WORK_PER_VERTEX * minor.order
            if outcome is Outcome.EXHAUSTED:
                minor, branch_sets = smaller, _merged(branch_sets, u, v)
                yield LowerBound(bound.width, Minor(branch_sets, exhaustion(search)))
                break
            needed.add(edge)
            if work <= 0:
                return
        else:
            return


def _contractions(minor: Graph) -> list[tuple[int, int]]:
    """The edges, those first that lose the fewest other edges and remove a low degree."""
    neighbours = list(map(set, minor.adjacency()))

    def harm(edge: tuple[int, int]) -> tuple[int, int, int]:
        ends = neighbours[edge[0]], neighbours[edge[1]]
        low, high = sorted(map(len, ends))
        return low, len(ends[0] & ends[1]), high

    return sorted(minor.edges(), key=harm)


def _merged(sets: Sequence[Sequence[int]], u: int, v: int) -> list[Sequence[int]]:
    return [[*sets[u], *sets[v]] if x == u else sets[x] for x in range(len(sets)) if x != v]
