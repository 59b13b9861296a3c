"""Stride scheduling against its definition, and the properties that tactics declare."""

from collections import Counter

import networkx as nx
import pytest
from tactics import kernel_graph

from pathwidth._methods.stride import Client, assign_shares, balanced_groups, next_client
from pathwidth._methods.tactic import tactic


def clients_with(shares, setup_work=0):
    share_of = {Client(setup_work=setup_work): share for share in shares}
    assign_shares(list(share_of), share_of.get)
    return list(share_of)


def turns_of_each(clients, turns):
    taken = Counter()
    for _ in range(turns):
        client = next_client(clients)
        client.charge(1)
        taken[client] += 1
    return [taken[client] for client in clients]


def test_work_follows_the_shares_times_the_priorities():
    clients = clients_with([1, 2, 3])
    clients[0].priority = 5
    assert turns_of_each(clients, 1000) == pytest.approx([500, 200, 300], abs=1)


def test_a_client_that_joins_late_pays_its_set_up_and_does_not_catch_up():
    (early,) = clients_with([1])
    turns_of_each([early], 1000)
    active = assign_shares([early, Client(setup_work=20)], lambda _: 1)
    assert turns_of_each(active, 100) == [60, 40]


def test_groups_have_about_equal_shares():
    groups = balanced_groups(clients_with([1, 4, 1, 2]), 2)
    assert [[client.share for client in group] for group in groups] == [[4], [2, 1, 1]]


def test_a_tactic_applies_only_to_the_graphs_that_it_declares():
    @tactic(digraphs=False, largest_order=5)
    def idle(task):
        yield 1

    assert idle.applies_to(kernel_graph(nx.cycle_graph(5)))
    assert not idle.applies_to(kernel_graph(nx.cycle_graph(6)))
    assert not idle.applies_to(kernel_graph(nx.cycle_graph(5, nx.DiGraph)))
