"""Shrink a proof by exhaustion: contract its minor for as long as the minor stays too wide.

A smaller minor usually has a shorter family of refuted sets. That is quicker to check, and may bring the
proof within the reach of the SAT cross-check.
"""

from collections.abc import Iterator

from pathwidth._kernel import Chain, Contraction, Graph
from pathwidth._methods.exact.decision import exhaustion
from pathwidth._methods.shrinking.trial import try_to_refute
from pathwidth._methods.work import MILLISECOND, SECOND, is_slow_to_contract
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.lifting import through_minor
from pathwidth._proofs.minor import Minor, merged
from pathwidth._proofs.proof import Reduction, VertexSets
from pathwidth._proofs.walks import seconds_for_proof
from pathwidth._system.monitor import Monitor

# Every proof gets this much work, and a fraction of the time of its check, since that is what may be saved.
_BASE_WORK = 40 * MILLISECOND
_FRACTION_OF_CHECK = 1 / 3
# A graph this thin always has a minor within the reach of SAT, and it is worth more work to get there.
_THIN_WIDTH = 4
_THIN_EXTRA_WORK = 400 * MILLISECOND
# SAT handles a graph of this order as it is, and a family this short is checked in no time.
_SMALL_ORDER = 20
_SMALL_FAMILY = 200
# A smaller minor is taken even if its family is longer, up to this length.
_HARMLESS_FAMILY = 1000


def shrink(
    graph: Graph, bound: LowerBound, monitor: Monitor, *, always: bool, jobs: int = 1
) -> Iterator[LowerBound]:
    """Yield ever smaller proofs of the same bound. Unless `always`, a small proof is left as it is."""
    if bound.is_minimal:
        return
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
    family_size = family.size(len(branch_sets))
    if len(branch_sets) <= _SMALL_ORDER and family_size <= _SMALL_FAMILY and not always:
        return

    minor = graph.quotient(branch_sets)
    if family_size == 1 and is_slow_to_contract(minor):
        return

    # A greedy contraction may reach a minor whose least degree proves the bound by itself.
    contraction = Contraction(minor, 0)
    least_degree, order = contraction.densest
    if least_degree == bound.width:
        branch_sets = merged(branch_sets, contraction.branch_sets(order))
        minor = graph.quotient(branch_sets)
        family = Exhaustion.by_degrees(len(branch_sets))
        family_size = 1
        yield LowerBound(bound.width, through_minor(graph, branch_sets, family))

    budget = _budget(minor, family, bound.width, jobs)
    for smaller_sets, smaller_family in _refuted_contractions(minor, bound.width - 1, budget, monitor):
        size = smaller_family.size(len(smaller_sets))
        if size <= max(family_size, _HARMLESS_FAMILY):
            family_size = size
            proof = through_minor(minor, smaller_sets, smaller_family)
            yield LowerBound(bound.width, through_minor(graph, branch_sets, proof))


def _budget(minor: Graph, family: Exhaustion, width: int, jobs: int) -> int:
    seconds = _FRACTION_OF_CHECK * seconds_for_proof(minor, family) / jobs
    work = _BASE_WORK + int(seconds * SECOND)
    return work + _THIN_EXTRA_WORK if width <= _THIN_WIDTH else work


def _refuted_contractions(
    graph: Graph, k: int, budget: int, monitor: Monitor
) -> Iterator[tuple[VertexSets, Exhaustion]]:
    """Yield the branch sets of ever smaller minors whose pathwidth is above k, each with its proof.

    Edges are contracted in batches, which double for as long as the minor stays too wide.
    """
    chain = Chain(graph, 0)
    spent = 0
    batch = 1
    while spent + chain.work < budget:
        base = chain.depth
        while chain.depth < base + batch and chain.work < budget and chain.contract():
            monitor.poll()
        if chain.depth == base:
            return
        search, trial_work = try_to_refute(chain.minor(), k, budget - spent, monitor)
        spent += trial_work
        if search is None:
            # Only a batch of one shows which contraction is at fault. A longer one is tried again in parts.
            chain.undo(base, bar=chain.depth == base + 1)
            batch = 1
        else:
            batch *= 2
            yield chain.branch_sets(), exhaustion(search)
