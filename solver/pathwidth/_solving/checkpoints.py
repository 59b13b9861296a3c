"""Store a checked certificate now and then, so that a run that is killed has left something."""

from collections.abc import Callable

from pathwidth._model.bounds import LowerBound
from pathwidth._model.graph import NamedGraph
from pathwidth._proofs.cost import bytes_for_check, seconds_for_graph
from pathwidth._proofs.trivial import Trivial
from pathwidth._proofs.walks import seconds_for_proof
from pathwidth._results.certificate import Certificate, build_document
from pathwidth._solving.checking import certify
from pathwidth._solving.components import Components
from pathwidth._system.limits import Limits

_SHARE_OF_TIME = 0.05
_PAUSE_SECONDS = 1
_MARGIN = 1.5
"""On the estimate of a check. What it really took is made up for later."""
_SECONDS_TO_WRITE = 0.01


class Checkpoints:
    def __init__(
        self,
        named: NamedGraph,
        components: Components,
        limits: Limits,
        known: LowerBound | None,
        store: Callable[[Certificate], None],
    ) -> None:
        """No certificate proves less than `known`, since it may replace the one that did."""
        self._named, self._components, self._limits, self._store = named, components, limits, store
        self._lower = known or LowerBound(min(named.graph.order - 1, 0), Trivial())
        self._upper = named.graph.order
        self._newest = self._lower
        self._proof_seconds = self._newest_seconds = seconds_for_proof(named.graph, self._lower.proof)
        self._due: float = _PAUSE_SECONDS
        self.seconds = 0.0
        """Spent on all this so far."""

    def consider(self, lower: int, upper: int) -> None:
        """Given the present bounds, which may be too dear to check yet."""
        began = self._limits.elapsed
        if began < self._due or (lower <= self._lower.width and upper >= self._upper):
            return
        if not self._affords(0, _SHARE_OF_TIME):
            return
        if lower > self._newest.width:
            self._newest = self._components.lower_bound()
            self._newest_seconds = seconds_for_proof(self._named.graph, self._newest.proof)
        if self._affords(self._newest_seconds, _SHARE_OF_TIME):
            self._lower, self._proof_seconds = self._newest, self._newest_seconds
            self._write(upper)
        # A better layout need not wait for a long proof, but it leaves that half of the time to save up.
        elif upper < self._upper and self._affords(self._proof_seconds, _SHARE_OF_TIME / 2):
            self._write(upper)
        self.seconds += self._limits.elapsed - began

    def _affords(self, proof_seconds: float, share: float) -> bool:
        graph, limits = self._named.graph, self._limits
        seconds = _MARGIN * (seconds_for_graph(graph) + proof_seconds + _SECONDS_TO_WRITE)
        return (
            self.seconds + seconds <= share * limits.elapsed
            and seconds < limits.seconds_left
            and bytes_for_check(graph, proof_seconds) < limits.free_bytes
        )

    def _write(self, upper: int) -> None:
        document = build_document(self._named, self._components.layout(), self._lower)
        certify(document)
        self._store(Certificate(document))
        self._upper, self._due = upper, self._limits.elapsed + _PAUSE_SECONDS
