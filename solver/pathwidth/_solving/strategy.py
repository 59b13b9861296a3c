"""Which method works on which component, and when."""

from __future__ import annotations

import math
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from pathwidth._kernel import greedy_layout
from pathwidth._methods.forest import solve_tree
from pathwidth._methods.schedule import Schedule
from pathwidth._methods.shrinking.branch_sets import pruned
from pathwidth._methods.shrinking.minors import shrink
from pathwidth._methods.skeleton.meter import OutOfWork
from pathwidth._methods.work import MILLISECOND, UNLIMITED
from pathwidth._model.bounds import Bounds, Layout, LowerBound
from pathwidth._model.options import Options
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.lifting import through_subgraph
from pathwidth._proofs.minor import Minor
from pathwidth._proofs.two_cycles import TwoCycles
from pathwidth._results.result import MethodUsed
from pathwidth._solving.components import Components
from pathwidth._system.monitor import Monitor

if TYPE_CHECKING:
    from pathwidth._methods.skeleton.automaton import Automata

# Enough to give a component a fair layout, and to settle an easy one.
_FIRST_PASS_WORK = 100 * MILLISECOND
# A method's first turn. On a large graph it grows with the order, so that a linear-time pass fits into it.
_LEAST_TURN_WORK = 500 * MILLISECOND
_TURN_WORK_PER_VERTEX = MILLISECOND // 100
# Up to this k the DP gets as much time as the search. Beyond it the DP seldom wins, and each further k
# divides its share by this factor.
_LARGEST_K_WITH_FULL_SHARE = 3
_SHARE_DIVISOR_PER_K = 4
_MICROSECONDS_PER_MILLISECOND = 1000


class Strategy:
    def __init__(self, options: Options, monitor: Monitor) -> None:
        self._options = options
        self._monitor = monitor
        self.method: MethodUsed = "skeleton" if options.method == "skeleton" else "search"
        """The method that settled the widest component."""
        self.had_work = False
        """Whether any component needed any work."""

    def settle(self, components: Components) -> None:
        """Improve the bounds until the question is answered. Raises LimitReached."""
        self.had_work = next(components.unsettled(), None) is not None
        if len(components) > 1 and self._options.method != "skeleton":
            self._search_each_briefly(components)
        widest, _ = components.widths()
        for bounds in components.unsettled():
            method = self._settle_component(bounds)
            if bounds.lower.width >= widest:
                widest = bounds.lower.width
                self.method = method
        if (proved := components.widest()) is not None:
            self._shrink_proof(proved)
            self._prune_branch_sets(proved)

    def _search_each_briefly(self, components: Components) -> None:
        """One hard component must not leave the others with poor layouts when a limit comes."""
        for bounds in components.unsettled():
            if not self._is_for_tree_method(bounds):
                self._schedule(bounds).run(_FIRST_PASS_WORK)

    def _settle_component(self, bounds: Bounds) -> MethodUsed:
        if self._is_for_tree_method(bounds):
            for finding in solve_tree(bounds.graph, self._monitor.poll):
                bounds.offer(finding)
            return "forest"
        if bounds.graph.directed:
            self._search_digraph(bounds)
            return "search"
        match self._options.method:
            case "search":
                self._schedule(bounds).run(UNLIMITED)
                return "search"
            case "skeleton":
                while not bounds.settled:
                    self._run_dp(bounds)
                return "skeleton"
            case "auto":
                return self._alternate(bounds)

    def _alternate(self, bounds: Bounds) -> MethodUsed:
        """The search and Fürer's DP take turns of doubling length.

        For each k the DP has a fixed share of the time, so the whole keeps its linear bound.
        """
        schedule = self._schedule(bounds)
        work = _LEAST_TURN_WORK + _TURN_WORK_PER_VERTEX * bounds.graph.order
        while True:
            schedule.run(work)
            if bounds.settled:
                return "search"
            self._give_dp_a_turn(bounds, work)
            if bounds.settled:
                return "skeleton"
            work *= 2

    def _give_dp_a_turn(self, bounds: Bounds, work: int) -> None:
        graph = bounds.graph
        microseconds = _MICROSECONDS_PER_MILLISECOND * work // MILLISECOND
        with suppress(OutOfWork):
            # With over k edges for each vertex the answer is NO, and the search proves that at once.
            while not bounds.settled and graph.size <= bounds.low * graph.order:
                divisor = _SHARE_DIVISOR_PER_K ** max(bounds.low - _LARGEST_K_WITH_FULL_SHARE, 0)
                self._run_dp(bounds, microseconds // divisor)

    def _run_dp(self, bounds: Bounds, microseconds: float = math.inf) -> None:
        # The DP is imported when it first gets a turn, since most small graphs are settled before that.
        from pathwidth._methods.skeleton.method import answer_least_open_k

        answer_least_open_k(bounds, self._automata, self._options.seed, microseconds)

    @cached_property
    def _automata(self) -> Automata:
        from pathwidth._methods.skeleton.automaton import Automata

        return Automata(self._monitor)

    def _search_digraph(self, bounds: Bounds) -> None:
        """Search the digraph in turns with the largest component of its 2-cycles.

        That is an undirected graph and no wider, so the tactics for graphs give lower bounds through it.
        """
        schedule = self._schedule(bounds)
        schedule.run(_FIRST_PASS_WORK)
        if bounds.settled:
            return
        two_cycles = bounds.graph.two_cycles()
        vertices = max(two_cycles.components([]), key=len)
        part = two_cycles.induced(vertices)
        part_bounds = Bounds(part, Layout.of(part, greedy_layout(part, 0)))
        part_schedule = self._schedule(part_bounds)
        while not bounds.settled:
            part_bounds.floor = bounds.low
            part_bounds.ceiling = bounds.high + 1
            try:
                part_schedule.run(_LEAST_TURN_WORK * part.size // bounds.graph.size)
            finally:  # what it has proved counts even if a limit ends its turn
                proof = TwoCycles(through_subgraph(two_cycles, vertices, part_bounds.lower.proof))
                bounds.offer(LowerBound(part_bounds.lower.width, proof))
            schedule.run(_LEAST_TURN_WORK)

    def _shrink_proof(self, bounds: Bounds) -> None:
        # A NO should blame few vertices, however short its proof already is.
        is_no = self._options.k is not None and bounds.lower.width > self._options.k
        jobs = self._options.jobs
        for smaller in shrink(bounds.graph, bounds.lower, self._monitor, always=is_no, jobs=jobs):
            bounds.lower = smaller

    def _prune_branch_sets(self, bounds: Bounds) -> None:
        match bounds.lower.proof:
            case Minor(sets, Exhaustion() as family) if len(sets) > 1 and not bounds.graph.directed:
                self._monitor.poll()
                bounds.lower = LowerBound(bounds.lower.width, Minor(pruned(bounds.graph, sets), family))

    def _is_for_tree_method(self, bounds: Bounds) -> bool:
        # This never holds for a strong component of a digraph, which has at least as many arcs as vertices.
        return self._options.method == "auto" and bounds.graph.size < bounds.graph.order

    def _schedule(self, bounds: Bounds) -> Schedule:
        return Schedule(bounds, self._monitor, self._options.seed, self._options.jobs)


class DecreaseOnly(Strategy):
    """For `decrease_width`: the DP on the given decomposition, with no recursion."""

    def _settle_component(self, bounds: Bounds) -> MethodUsed:
        from pathwidth._methods.skeleton.method import decrease_layout

        decrease_layout(bounds, self._automata, self._options.seed)
        return "skeleton"
