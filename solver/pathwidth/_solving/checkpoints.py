"""Store a checked certificate now and then, so that a run that is killed has left something."""

from collections.abc import Callable
from typing import NamedTuple

from pathwidth._model.bounds import LowerBound
from pathwidth._model.graph import NamedGraph
from pathwidth._proofs.cost import bytes_for_check, seconds_for_graph
from pathwidth._proofs.trivial import Trivial
from pathwidth._proofs.walks import seconds_for_proof
from pathwidth._results.certificate import Certificate, build_document
from pathwidth._solving.checking import certify
from pathwidth._solving.components import Components
from pathwidth._system.limits import Limits

# All checkpoints together may take this share of the time so far.
_SHARE_OF_TIME = 0.05
# The least time between two checkpoints, and before the first.
_PAUSE_SECONDS = 1
# A safety factor on the estimate of a checkpoint's time. If one still takes longer, the next comes later.
_MARGIN = 1.5
_SECONDS_TO_WRITE = 0.01


class _Priced(NamedTuple):
    bound: LowerBound
    seconds: float
    """The estimated time to check its proof."""


class Checkpoints:
    def __init__(
        self,
        named: NamedGraph,
        components: Components,
        limits: Limits,
        known: LowerBound | None,
        store: Callable[[Certificate], None],
    ) -> None:
        """`known` is the start's bound. No checkpoint proves less."""
        self._named = named
        self._components = components
        self._limits = limits
        self._store = store
        self._stored_lower = self._priced(known or LowerBound(min(named.graph.order - 1, 0), Trivial()))
        self._stored_upper = named.graph.order
        self._newest_lower = self._stored_lower
        self._next_allowed: float = _PAUSE_SECONDS
        self.seconds = 0.0
        """Spent on checkpoints so far."""

    def consider(self, lower: int, upper: int) -> None:
        """Store a certificate if these present bounds are news, and there is time to check it."""
        began = self._limits.elapsed
        is_news = lower > self._stored_lower.bound.width or upper < self._stored_upper
        if began < self._next_allowed or not is_news or not self._affords(0, _SHARE_OF_TIME):
            return
        if lower > self._newest_lower.bound.width:
            self._newest_lower = self._priced(self._components.lower_bound())
        if self._affords(self._newest_lower.seconds, _SHARE_OF_TIME):
            self._write(self._newest_lower, upper)
        elif upper < self._stored_upper and self._affords(self._stored_lower.seconds, _SHARE_OF_TIME / 2):
            # A better layout need not wait for a long proof. Half of the time is saved up for that proof.
            self._write(self._stored_lower, upper)
        self.seconds += self._limits.elapsed - began

    def _priced(self, bound: LowerBound) -> _Priced:
        return _Priced(bound, seconds_for_proof(self._named.graph, bound.proof))

    def _affords(self, proof_seconds: float, share: float) -> bool:
        graph, limits = self._named.graph, self._limits
        seconds = _MARGIN * (seconds_for_graph(graph) + proof_seconds + _SECONDS_TO_WRITE)
        return (
            self.seconds + seconds <= share * limits.elapsed
            and seconds < limits.seconds_left
            and bytes_for_check(graph, proof_seconds) < limits.free_bytes
        )

    def _write(self, lower: _Priced, upper: int) -> None:
        document = build_document(self._named, self._components.layout(), lower.bound)
        certify(document)
        self._store(Certificate(document))
        self._stored_lower = lower
        self._stored_upper = upper
        self._next_allowed = self._limits.elapsed + _PAUSE_SECONDS
