"""Which method works on which component, and when."""

from contextlib import suppress

from pathwidth._kernel import greedy_layout
from pathwidth._methods.effort import MILLISECOND, UNLIMITED
from pathwidth._methods.forest import solve_tree
from pathwidth._methods.schedule import Schedule
from pathwidth._methods.search.pruning import pruned
from pathwidth._methods.search.shrinking import shrink
from pathwidth._methods.skeleton.automaton import Automata
from pathwidth._methods.skeleton.meter import OutOfWork
from pathwidth._methods.skeleton.method import answer_least_open_k, decrease_layout
from pathwidth._model.bounds import Bounds, Layout, LowerBound
from pathwidth._model.options import Options
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.lifting import through_subgraph
from pathwidth._proofs.minor import Minor
from pathwidth._proofs.two_cycles import TwoCycles
from pathwidth._results.result import MethodUsed
from pathwidth._solving.components import Components
from pathwidth._system.limits import Limits

_FIRST_PASS_WORK = 100 * MILLISECOND
_ROUND_WORK_PER_VERTEX = MILLISECOND // 100
_LEAST_ROUND_WORK = 500 * MILLISECOND


class Strategy:
    def __init__(self, options: Options, limits: Limits) -> None:
        self._options = options
        self._limits = limits
        self._automata = Automata(limits)
        self.method: MethodUsed = "skeleton" if options.method == "skeleton" else "search"
        """The method that settled the widest component."""
        self.idle = True
        """Whether no component needed any work."""

    def settle(self, components: Components) -> None:
        """Improve the bounds until the question is answered. Raises LimitReached."""
        self.idle = next(components.unsettled(), None) is None
        if len(components) > 1 and self._options.method != "skeleton":
            # One hard component must not leave the others with poor layouts when a limit comes.
            for bounds in components.unsettled():
                if not self._is_for_tree_method(bounds):
                    self._schedule(bounds).run(_FIRST_PASS_WORK)
        widest = components.widths()[0]
        for bounds in components.unsettled():
            method = self._settle_component(bounds)
            if bounds.lower.width >= widest:
                widest, self.method = bounds.lower.width, method
        if (proved := components.widest()) is not None:
            self._tidy_proof(proved)

    def _tidy_proof(self, bounds: Bounds) -> None:
        # A NO should point at the trouble, however short its proof already is.
        is_no = self._options.k is not None and bounds.lower.width > self._options.k
        for smaller in shrink(
            bounds.graph, bounds.lower, self._limits, always=is_no, jobs=self._options.jobs
        ):
            bounds.lower = smaller
        proof = bounds.lower.proof
        if bounds.graph.directed:
            return
        if isinstance(proof, Minor) and isinstance(proof.proof, Exhaustion) and len(proof.branch_sets) > 1:
            self._limits.poll()
            bounds.lower = LowerBound(
                bounds.lower.width, Minor(pruned(bounds.graph, proof.branch_sets), proof.proof)
            )

    def _settle_component(self, bounds: Bounds) -> MethodUsed:
        if self._is_for_tree_method(bounds):
            for finding in solve_tree(bounds.graph, self._limits):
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
                    answer_least_open_k(bounds, self._automata, self._options.seed)
                return "skeleton"
            case "auto":
                return self._alternate(bounds)

    def _alternate(self, bounds: Bounds) -> MethodUsed:
        """Search and the DP take turns of doubling length.

        For each k the DP has a fixed share, so its linear bound holds. The share falls fast beyond k = 3.
        """
        schedule = self._schedule(bounds)
        work = _LEAST_ROUND_WORK + _ROUND_WORK_PER_VERTEX * bounds.graph.order
        while True:
            schedule.run(work)
            if bounds.settled:
                return "search"
            with suppress(OutOfWork):
                # With more edges the answer is NO, and one greedy contraction proves it for every such k.
                while not bounds.settled and bounds.graph.size <= bounds.low * bounds.graph.order:
                    allowance = 1000 * work // MILLISECOND >> 2 * max(bounds.low - 3, 0)
                    answer_least_open_k(bounds, self._automata, self._options.seed, allowance)
            if bounds.settled:
                return "skeleton"
            work *= 2

    def _search_digraph(self, bounds: Bounds) -> None:
        """The largest component of its 2-cycles has turns too, for as long as it could be the wider."""
        schedule = self._schedule(bounds)
        schedule.run(_FIRST_PASS_WORK)
        if bounds.settled:
            return
        two_cycles = bounds.graph.two_cycles()
        vertices = max(two_cycles.components([]), key=len)
        part = two_cycles.induced(vertices)
        inner = Bounds(part, Layout.of(part, greedy_layout(part, 0)))
        inner_schedule = self._schedule(inner)
        while not bounds.settled:
            inner.floor, inner.ceiling = bounds.low, bounds.high + 1
            try:
                inner_schedule.run(_LEAST_ROUND_WORK * part.size // bounds.graph.size)
            finally:
                proof = TwoCycles(through_subgraph(two_cycles, vertices, inner.lower.proof))
                bounds.offer(LowerBound(inner.lower.width, proof))
            schedule.run(_LEAST_ROUND_WORK)

    def _is_for_tree_method(self, bounds: Bounds) -> bool:
        # A strong component has at least as many arcs as vertices.
        return self._options.method == "auto" and bounds.graph.size < bounds.graph.order

    def _schedule(self, bounds: Bounds) -> Schedule:
        return Schedule(bounds, self._limits, self._options.seed, self._options.jobs)


class DecreaseOnly(Strategy):
    """For `decrease_width`: the DP on the given decomposition, with no recursion."""

    def _settle_component(self, bounds: Bounds) -> MethodUsed:
        decrease_layout(bounds, self._automata, self._options.seed)
        return "skeleton"
