"""Make a proof small: contract its minor for as long as the minor stays too wide."""

from collections.abc import Iterator

from pathwidth._kernel import Beam, Chain, Contraction, Graph, Outcome, Search
from pathwidth._methods.exact.decision import exhaustion
from pathwidth._methods.work import CALL_WORK, MILLISECOND, SECOND, UNLIMITED
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.lifting import through_minor
from pathwidth._proofs.minor import Minor, merged
from pathwidth._proofs.proof import Reduction
from pathwidth._proofs.walks import seconds_for_proof
from pathwidth._system.monitor import Monitor

# Any proof gets this much, and a third of the time of its check, since that is what may be saved.
_FREE_WORK, _SHARE_OF_CHECKING = 40 * MILLISECOND, 1 / 3
# A thin graph always has a minor within the reach of SAT, and it is worth more work to get there.
_THIN_WIDTH, _THIN_WORK = 4, 400 * MILLISECOND
# A narrow beam spots most contractions that went too far, sooner than exact search. Its time is quadratic.
_BEAM_BREADTH, _LARGEST_FOR_BEAM = 4, 500
# What a trial costs before any search, and how long a search runs between two looks at the limits.
_TRIAL_WORK, _SLICE = 5 * CALL_WORK, 5 * MILLISECOND
# SAT takes on a graph of this order as it is, and a family this short is checked in no time.
_SMALL_ORDER, _SMALL_FAMILY = 20, 200
# A smaller minor is taken even if its family is longer, up to this length.
_HARMLESS_FAMILY = 1000


def shrink(
    graph: Graph, bound: LowerBound, monitor: Monitor, *, always: bool, jobs: int = 1
) -> Iterator[LowerBound]:
    """Ever smaller proofs of the same bound, for a part of the effort of checking the first."""
    match bound.proof:
        case Minor(branch_sets, Exhaustion() as family):
            pass
        case Reduction(is_shrinkable=True) as rule:
            inner = LowerBound(bound.width, rule.proof)
            for smaller in shrink(rule.reduced(graph), inner, monitor, always=always, jobs=jobs):
                yield LowerBound(bound.width, rule.with_proof(smaller.proof))
            return
        case Exhaustion() as family:
            branch_sets = [[v] for v in range(graph.order)]
        case _:
            return
    sets = family.size(len(branch_sets))
    if len(branch_sets) <= _SMALL_ORDER and sets <= _SMALL_FAMILY and not always:
        return
    k, minor = bound.width - 1, graph.quotient(branch_sets)
    contraction = Contraction(minor, 0)
    if contraction.densest[0] == bound.width:
        branch_sets = merged(branch_sets, contraction.branch_sets(contraction.densest[1]))
        minor, sets, family = graph.quotient(branch_sets), 1, Exhaustion.by_degrees(len(branch_sets))
        yield LowerBound(bound.width, through_minor(graph, branch_sets, family))
    chain = Chain(minor, 0)
    seconds = _SHARE_OF_CHECKING * seconds_for_proof(minor, family) / jobs
    spent, work = 0, _FREE_WORK + int(seconds * SECOND)
    if bound.width <= _THIN_WIDTH:
        work += _THIN_WORK
    stride = 1
    while spent + chain.work < work:
        base = chain.depth
        while chain.depth < base + stride and chain.work < work and chain.contract():
            monitor.poll()
        if chain.depth == base:
            return
        minor = chain.minor()
        search, trial_work = refute(minor, k, work - spent, monitor)
        spent += trial_work
        if search is None:
            # Only a single contraction is known to be at fault; a longer stride is tried again in parts.
            chain.undo(base, bar=chain.depth == base + 1)
            stride = 1
            continue
        stride *= 2
        family = exhaustion(search)
        if family.size(minor.order) <= max(sets, _HARMLESS_FAMILY):
            sets = family.size(minor.order)
            proof = through_minor(graph, branch_sets, through_minor(minor, chain.branch_sets(), family))
            yield LowerBound(bound.width, proof)


def refute(minor: Graph, k: int, work: int, monitor: Monitor) -> tuple[Search | None, int]:
    """An exhausted search if this much work gives one, and the work done."""
    spent = _TRIAL_WORK
    if minor.order <= _LARGEST_FOR_BEAM:
        beam = Beam(minor, k, _BEAM_BREADTH, -1, minor.size)
        outcome = beam.run(UNLIMITED)
        spent += beam.work
        if outcome is Outcome.FOUND:
            return None, spent
    search = Search(minor, k)
    while (outcome := search.run(_SLICE)) is Outcome.RUNNING and search.work < work // 2:
        monitor.poll()
    return search if outcome is Outcome.EXHAUSTED else None, spent + search.work
