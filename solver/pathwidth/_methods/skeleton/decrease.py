"""The algorithm Decrease Path-Width (section 5 of the paper): narrow a given decomposition to width k.

The given decomposition becomes a list of steps (`steps.py`), the DP runs over the parts of it that are too
wide (`windows.py`), and back-tracing reorders the vertices of those parts (`tracing.py`).

A part that is hard from the left may be easy from the right. So when the DP is slow, it takes turns with a
second DP that reads the given decomposition backwards.
"""

from collections.abc import Iterator, Sequence

from pathwidth._kernel import Graph, mirrored_layout
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.skeleton.automaton import Automaton
from pathwidth._methods.skeleton.steps import Steps
from pathwidth._methods.skeleton.tracing import trace_back
from pathwidth._methods.skeleton.windows import TooWide, Window, WindowSearch

# The forward DP works alone for this long, so that an easy input does not pay for both directions.
_HEAD_START_MICROSECONDS = 1_000_000


def decrease_path_width(graph: Graph, given: Sequence[int], automaton: Automaton) -> list[int] | TooWide:
    """Turn the `given` ordering of a connected graph into one of width at most the automaton's k."""
    if graph.order <= automaton.k + 1:
        return list(range(graph.order))
    meter = automaton.meter
    forwards = _one_direction(graph, given, automaton, backwards=False)
    backwards = _one_direction(graph, given, automaton, backwards=True)
    spent = {forwards: 0, backwards: _HEAD_START_MICROSECONDS}
    while True:
        direction = min(spent, key=spent.__getitem__)
        before = meter.spent
        outcome = next(direction)
        if outcome is not None:
            return outcome
        spent[direction] += meter.spent - before


def _one_direction(
    graph: Graph, given: Sequence[int], automaton: Automaton, *, backwards: bool
) -> Iterator[list[int] | TooWide | None]:
    """Yield None whenever the other direction may take a turn, and finally the outcome."""
    if backwards:
        given = mirrored_layout(graph, NO_ENDS, given)
    steps = Steps(graph, given, automaton.k, automaton.meter)
    windows = yield from WindowSearch(steps, automaton).run()
    if isinstance(windows, TooWide):
        yield windows
    else:
        yield _reordered(steps, windows, automaton)


def _reordered(steps: Steps, windows: list[Window], automaton: Automaton) -> list[int]:
    """The vertices in the order of their arrival, but within each window in the order that the DP found."""
    ordering = steps.arrivals.copy()
    for window in windows:
        order = trace_back(window, steps.steps[window.start : window.stop], automaton)
        offset = steps.arrived[window.start]
        ordering[offset : offset + len(order)] = [steps.arrivals[offset + number] for number in order]
    return ordering
