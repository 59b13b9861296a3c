"""The recursion that decides "pathwidth <= k" in linear time (section 6 of the paper).

Reduce the graph to one that is smaller by a constant factor and no wider, and solve that. Lift its layout
back to the graph, where it has width at most 2k + 1, and let the DP narrow it to k. If any graph on the way
is too wide, so is the input.

The recursion is written as two loops: one makes all the reductions, and the other undoes them.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from pathwidth._kernel import Graph, trimmed_layout
from pathwidth._methods.skeleton.automaton import Automata
from pathwidth._methods.skeleton.decrease import decrease_path_width
from pathwidth._methods.skeleton.lifting import expand_pairs, insert_simplicial
from pathwidth._methods.skeleton.reductions import Matching, Reduction, reduce, renumbering
from pathwidth._methods.skeleton.straightening import straightened
from pathwidth._methods.skeleton.windows import TooWide
from pathwidth._proofs.proof import Proof

# The cost of the DP grows steeply with the width of its input. So a matching is undone in stages, and each
# splits only as many pairs as add this much to the width. A last stage splits all that are left.
_EXCESS_BY_STAGE = (1, 1, 2)

_MICROSECONDS_PER_REDUCED_VERTEX = 4
_MICROSECONDS_PER_LIFTED_VERTEX = 8


@dataclass(frozen=True, slots=True)
class Refuted:
    """A connected graph of pathwidth above k, and the reductions that lead to it from the input."""

    k: int
    reductions: Sequence[Reduction]
    graph: Graph
    ordering: Sequence[int]
    too_wide: TooWide | None
    """The DP's answer on `ordering`, or None if a count in `reduce` refuted the graph."""

    def lift_proof(self, proof: Proof) -> Proof:
        """Turn a proof about `graph` into a proof about the input."""
        for reduction in reversed(self.reductions):
            proof = reduction.lift_proof(proof)
        return proof


def least_width(
    graph: Graph, widths: range, automata: Automata, on_refuted: Callable[[Refuted], None]
) -> Sequence[int] | None:
    """Order a connected graph within the least of the `widths` that is possible, or return None if none is.

    `on_refuted` is called as soon as a width is found to be too small. The reductions are made for the
    largest width, and are then valid for all the smaller ones.
    """
    largest = widths[-1]
    reductions: list[Reduction] = [renumbering(graph)]
    graph = reductions[0].smaller
    while graph.order > 1:
        automata.meter.spend(_MICROSECONDS_PER_REDUCED_VERTEX * graph.order)
        reduction = reduce(graph, largest)
        if reduction is None:
            on_refuted(Refuted(largest, reductions, graph, range(graph.order), too_wide=None))
            return None
        reductions.append(reduction)
        graph = reduction.smaller
    return _Unwinding(reductions, widths, automata, on_refuted).run()


class _Unwinding:
    """Undoes the reductions, the last one first, and narrows the layout after each.

    Each method returns an ordering of the larger graph, or None once all the widths are refuted.
    """

    def __init__(
        self,
        reductions: list[Reduction],
        widths: range,
        automata: Automata,
        on_refuted: Callable[[Refuted], None],
    ) -> None:
        self._reductions = reductions
        self._automata = automata
        self._on_refuted = on_refuted
        self._largest = widths[-1]
        self._k = widths[0]
        """The least width that is not refuted so far."""

    def run(self) -> Sequence[int] | None:
        ordering: Sequence[int] | None = [0]  # the reductions end at a single vertex
        while self._reductions and ordering is not None:
            reduction = self._reductions.pop()
            if isinstance(reduction, Matching):
                ordering = self._undo_matching(reduction, ordering)
            else:
                lifted = insert_simplicial(reduction, ordering)
                ordering = self._narrow(reduction.graph, lifted, self._reductions)
        return ordering

    def _undo_matching(self, matching: Matching, ordering: Sequence[int]) -> Sequence[int] | None:
        graph = matching.graph
        ordered_sets = [matching.sets[index] for index in ordering]
        for excess in (*_EXCESS_BY_STAGE, self._largest + 1):
            if len(ordered_sets) == graph.order:
                break
            sets = expand_pairs(graph, ordered_sets, self._k + excess)
            stage = Matching(graph, sets, graph.quotient(sets))
            narrowed = self._narrow(stage.smaller, range(len(sets)), [*self._reductions, stage])
            if narrowed is None:
                return None
            ordered_sets = [sets[index] for index in narrowed]
        return [v for (v,) in ordered_sets]

    def _narrow(
        self, graph: Graph, ordering: Sequence[int], reductions: Sequence[Reduction]
    ) -> Sequence[int] | None:
        """Narrow an ordering to the least possible width. `reductions` lead from the input to `graph`."""
        self._automata.meter.spend(_MICROSECONDS_PER_LIFTED_VERTEX * graph.order)
        # These cheap improvements often leave nothing for the DP to do.
        ordering = trimmed_layout(graph, ordering)
        ordering = straightened(graph, ordering)
        ordering = trimmed_layout(graph, ordering)
        while graph.width(ordering) > self._k:
            outcome = decrease_path_width(graph, ordering, self._automata[self._k])
            if not isinstance(outcome, TooWide):
                return outcome
            self._on_refuted(Refuted(self._k, list(reductions), graph, ordering, outcome))
            if self._k == self._largest:
                return None
            self._k += 1
        return ordering
