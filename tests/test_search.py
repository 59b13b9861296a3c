"""The search method against brute force and against widths known from theorems."""

import networkx as nx
import pytest
from hypothesis import given, settings

import pathwidth
import pathwidth_check
from brute_force import brute_force_pathwidth, decomposition_width, small_graphs
from pathwidth._bounds import Layout, LowerBound
from pathwidth._certificate import build_document
from pathwidth._graph import NamedGraph
from pathwidth._kernel import Outcome, Search
from pathwidth._search.effort import UNLIMITED, exhaustion
from sample_graphs import grown_bag_by_bag, random_graphs, relabelled


def assert_agrees_for_every_k(graph):
    width = brute_force_pathwidth(graph)
    result = pathwidth.solve(graph, method="search", sat="always")
    assert (result.status, result.width, result.sat) == ("optimal", width, "confirmed")
    assert decomposition_width(graph, result.decomposition.bags) == width
    for k in range(-1, len(graph)):
        answer = pathwidth.decide(graph, k, method="search", sat="off")
        assert answer.status == ("yes" if width <= k else "no")
        assert answer.lower <= width <= answer.upper


def test_every_graph_of_up_to_seven_vertices():
    for graph in small_graphs():
        assert_agrees_for_every_k(graph)


@given(random_graphs(8, 12))
@settings(max_examples=80)
def test_random_graphs(graph):
    assert_agrees_for_every_k(graph)


@pytest.mark.parametrize("seed", range(60))
def test_the_bare_search_backs_each_answer_where_commitments_abound(seed):
    graph = nx.random_labeled_tree(20 + seed, seed=seed)
    graph.add_edges_from(nx.gnm_random_graph(len(graph), seed % 9, seed=seed).edges())
    named = NamedGraph.from_networkx(graph)
    lower = None
    for k in range(len(graph)):
        search = Search(named.graph, k, 0)
        if search.run(UNLIMITED) is Outcome.FOUND:
            break
        lower = LowerBound(k + 1, exhaustion(search))
    checked = pathwidth_check.check(build_document(named, Layout(k, search.ordering()), lower))
    assert checked.lower == checked.upper


@pytest.mark.parametrize(
    ("graph", "width"),
    [
        (nx.grid_2d_graph(6, 9), 6),
        (nx.hypercube_graph(5), 13),  # Chandran and Kavitha: the sum of C(m, m // 2) for m < 5
        (nx.complete_bipartite_graph(7, 30), 7),
        (nx.complete_graph(300), 299),
        (nx.balanced_tree(2, 6), 3),  # Scheffler: half the height, rounded up
        (nx.balanced_tree(3, 3), 3),
        (nx.cycle_graph(5000), 2),
        (nx.star_graph(70_000), 1),
        (nx.grid_2d_graph(4, 800), 4),
        (grown_bag_by_bag(25_000, 3, seed=1), 3),
        (
            nx.disjoint_union_all(
                [nx.path_graph(40), nx.petersen_graph(), nx.empty_graph(9), nx.wheel_graph(30)]
            ),
            5,
        ),
    ],
    ids=lambda value: str(value),
)
def test_known_widths(graph, width):
    assert pathwidth.solve(relabelled(graph), method="search", sat="off", time_limit=60).width == width


def test_a_large_graph_is_cross_checked_on_its_minor():
    result = pathwidth.solve(nx.grid_2d_graph(4, 30), method="search")
    assert result.sat == "confirmed"
    assert "minor" in result.sat_detail
