"""Work that a tactic hands over goes on beside it."""

from itertools import repeat

import networkx as nx
import pytest

from pathwidth._inputs.memory.networkx_graphs import from_networkx
from pathwidth._methods import schedule
from pathwidth._methods.tactic import Sideline, tactic
from pathwidth._methods.work import MILLISECOND, SECOND
from pathwidth._model.bounds import Bounds, Layout
from pathwidth._system.limits import Limits
from pathwidth._system.monitor import Monitor


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_latest_sideline_runs_beside_its_tactic(jobs, monkeypatch):
    graph = from_networkx(nx.path_graph(6)).graph
    bounds = Bounds(graph, Layout.of(graph, [0, 2, 4, 1, 3, 5]))

    def layout_after(turns, ordering):
        yield from repeat(MILLISECOND, turns)
        yield Layout.of(graph, ordering)

    @tactic(digraphs=False)
    def handing_over(task):
        yield Sideline(layout_after(200, range(6)))
        yield from repeat(MILLISECOND, 20)
        yield Sideline(layout_after(50, [1, 0, 3, 2, 4, 5]))
        yield from repeat(MILLISECOND)

    monkeypatch.setattr(schedule, "TACTICS", [handing_over])
    monkeypatch.setattr(schedule, "share", lambda *_, **__: 1)
    schedule.Schedule(bounds, Monitor(Limits()), 0, jobs).run(SECOND)
    assert bounds.upper.ordering == [1, 0, 3, 2, 4, 5]
