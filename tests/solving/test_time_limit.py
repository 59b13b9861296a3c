"""A time limit covers the certificate too. The clock here is ours, so nothing is timed."""

import networkx as nx
import pytest

import pathwidth
from pathwidth._system.limits import LimitReached, Limits


@pytest.fixture
def clock(monkeypatch):
    class Clock:
        now = 0.0

        def monotonic(self):
            return self.now

    monkeypatch.setattr("pathwidth._system.limits.time", clock := Clock())
    return clock


def test_solving_stops_early_by_what_is_set_aside(clock):
    limits = Limits(60)
    limits.set_aside_for_graph(8)
    limits.set_aside_for_proof(20)
    limits.set_aside_for_proof(5)
    clock.now = 46.9
    limits.check()
    clock.now = 47
    with pytest.raises(LimitReached, match="time limit"):
        limits.check()


@pytest.mark.usefixtures("clock")
def test_a_graph_that_takes_the_whole_limit_to_check_is_still_worked_on():
    limits = Limits(8)
    limits.set_aside_for_graph(30)
    assert limits.seconds_left == 2


@pytest.mark.parametrize(("seconds", "status"), [(10.5, "optimal"), (12, "open")])
def test_a_proof_that_cannot_be_checked_in_time_is_not_taken(seconds, status, clock, monkeypatch):
    def estimate(graph, proof):
        clock.now += 0.02
        return seconds

    monkeypatch.setattr("pathwidth._methods.schedule.seconds_for_proof", estimate)
    result = pathwidth.solve(nx.petersen_graph(), time_limit=10, method="search", sat="off")
    assert (result.status, result.upper) == (status, 5)
