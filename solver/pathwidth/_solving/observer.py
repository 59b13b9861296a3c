"""What happens beside the solving: reports of progress, and checkpoints."""

from pathwidth._solving.checkpoints import Checkpoints
from pathwidth._solving.components import Components
from pathwidth._solving.progress import Listener, Reporter, Stage
from pathwidth._solving.stopping import Stop
from pathwidth._system.limits import Limits
from pathwidth._system.monitor import Monitor


class Observer:
    def __init__(
        self,
        components: Components,
        limits: Limits,
        stop: Stop,
        listener: Listener | None,
        checkpoints: Checkpoints | None,
    ) -> None:
        self._components = components
        self._stop = stop
        self._reporter = Reporter(listener, limits)
        self._checkpoints = checkpoints
        self._stage: Stage = "solving"
        self.monitor = Monitor(limits, self._update if listener or checkpoints else None)
        """Long loops poll this, and so give the observer its turns."""

    def enter(self, stage: Stage) -> None:
        self._stage = stage
        self.monitor.notify()

    def _update(self) -> None:
        lower, upper = self._components.widths()
        self._reporter.report(self._stage, lower, upper)
        if self._checkpoints and self._wants_checkpoint():
            self._checkpoints.consider(lower, upper)

    def _wants_checkpoint(self) -> bool:
        is_ending = self._stage == "checking the certificate" or self._stop.interrupted
        # A NO may end with a weaker proof than its first, and that must not replace a stronger stored one.
        return not is_ending and not self._components.is_no()
