"""Section 6 of the paper: decide "pathwidth <= k" in linear time. The recursion is two loops here."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from pathwidth._kernel import Graph, trimmed_layout
from pathwidth._methods.skeleton.automaton import Automata
from pathwidth._methods.skeleton.decrease import TooWide, decrease_path_width
from pathwidth._methods.skeleton.lifting import expand_pairs, insert_simplicial
from pathwidth._methods.skeleton.reductions import Matching, Reduction, reduce, renumbering
from pathwidth._methods.skeleton.straightening import straightened
from pathwidth._proofs.proof import Proof

_EXCESS_BY_STAGE = (1, 1, 2)


@dataclass(frozen=True, slots=True)
class Refuted:
    """A connected graph of pathwidth above k, and the reductions that lead to it from the input."""

    k: int
    reductions: Sequence[Reduction]
    graph: Graph
    ordering: Sequence[int]
    too_wide: TooWide | None
    """What the DP saw along `ordering`; None if counting alone refutes the graph."""

    def lift_proof(self, proof: Proof) -> Proof:
        for reduction in reversed(self.reductions):
            proof = reduction.lift_proof(proof)
        return proof


Outcomes: TypeAlias = Generator[Refuted, None, Sequence[int] | None]
"""Yields each width that is refuted, and returns an ordering of the next unless there is none to try."""


def least_width(graph: Graph, widths: range, automata: Automata) -> Outcomes:
    """Try the `widths` of a connected graph in one recursion: what holds for the largest holds for all."""
    k = widths[-1]
    reductions: list[Reduction] = [renumbering(graph)]
    graph = reductions[0].smaller
    while graph.order > 1:
        automata.meter.spend(4 * graph.order)
        reduction = reduce(graph, k)
        if reduction is None:
            yield Refuted(k, reductions, graph, range(graph.order), None)
            return None
        reductions.append(reduction)
        graph = reduction.smaller
    return (yield from _Ascent(reductions, widths, automata).run())


class _Ascent:
    """Undo the reductions, the last one first, and decrease the width after each."""

    def __init__(self, reductions: list[Reduction], widths: range, automata: Automata) -> None:
        self._reductions = reductions
        self._k = widths[-1]
        self._automata = automata
        self._width = widths[0]
        """The least that is not refuted so far."""

    def run(self) -> Outcomes:
        ordering: Sequence[int] | None = [0]
        while self._reductions and ordering is not None:
            reduction = self._reductions.pop()
            if isinstance(reduction, Matching):
                ordering = yield from self._undo_matching(reduction, ordering)
            else:
                ordering = yield from self._narrow(reduction.graph, insert_simplicial(reduction, ordering))
        return ordering

    def _undo_matching(self, matching: Matching, ordering: Sequence[int]) -> Outcomes:
        """The DP's cost explodes with the input's width, so expand in stages that add little to it."""
        graph, sets = matching.graph, matching.sets
        if len(sets) == graph.order:
            return [sets[v][0] for v in ordering]
        for excess in (*_EXCESS_BY_STAGE, self._k + 1):
            sets = expand_pairs(graph, [sets[v] for v in ordering], self._width + excess)
            stage = Matching(graph, sets, graph.quotient(sets))
            narrowed = yield from self._narrow(stage.smaller, range(len(sets)), stage)
            if narrowed is None:
                return None
            ordering = narrowed
            if len(sets) == graph.order:
                break
        return [sets[v][0] for v in ordering]

    def _narrow(self, graph: Graph, ordering: Sequence[int], *stage: Reduction) -> Outcomes:
        self._automata.meter.spend(8 * graph.order)
        ordering = trimmed_layout(graph, straightened(graph, trimmed_layout(graph, ordering)))
        while graph.width(ordering) > self._width:
            result = decrease_path_width(graph, ordering, self._automata[self._width])
            if not isinstance(result, TooWide):
                return result
            yield Refuted(self._width, [*self._reductions, *stage], graph, ordering, result)
            if self._width == self._k:
                return None
            self._width += 1
        return ordering
