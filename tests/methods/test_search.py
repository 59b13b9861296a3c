"""The search method against brute force and against widths known from theorems."""

from itertools import islice
from random import Random

import igraph
import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tactics import bounds_after

import pathwidth
import pathwidth_check
from brute_force import brute_force_pathwidth, decomposition_width, small_graphs
from pathwidth._inputs.memory.networkx_graphs import from_networkx
from pathwidth._kernel import Group, Outcome, Search, automorphism_generators
from pathwidth._methods.exact.decision import exhaustion
from pathwidth._methods.exact.symmetry import automorphisms
from pathwidth._methods.layouts.beams import beams
from pathwidth._methods.layouts.polishing import polishing
from pathwidth._methods.layouts.sweeps import tight_sweeps
from pathwidth._methods.lower.descent import descend_to_next_bound, descend_to_optimum
from pathwidth._methods.lower.greedy_minors import greedy_minors
from pathwidth._methods.tactic import Task
from pathwidth._methods.turns import RunningTactic
from pathwidth._methods.work import MILLISECOND, SECOND, UNLIMITED
from pathwidth._model.bounds import Bounds, Layout, LowerBound
from pathwidth._results.certificate import build_document
from pathwidth._system.limits import Limits
from sample_graphs import grown_bag_by_bag, random_graphs, relabelled


@pytest.fixture
def work_limit(monkeypatch):
    """Fail once the tactics have done too much counted work. A time limit would depend on the machine."""
    work_left = 60 * SECOND
    charge = RunningTactic.charge

    def charge_within_limit(running, work):
        nonlocal work_left
        work_left -= work
        assert work_left > 0, "the search needs far more work than it should"
        charge(running, work)

    monkeypatch.setattr(RunningTactic, "charge", charge_within_limit)


def assert_agrees_for_every_k(graph):
    width = brute_force_pathwidth(graph)
    result = pathwidth.solve(graph, method="search", sat="always")
    assert (result.status, result.width, result.sat) == ("optimal", width, "confirmed")
    assert decomposition_width(graph, result.decomposition.bags) == width
    for k in range(-1, len(graph)):
        answer = pathwidth.decide(graph, k, method="search", sat="off")
        assert answer.status == ("yes" if width <= k else "no")
        assert answer.lower <= width <= answer.upper


@pytest.mark.slow
def test_every_graph_of_up_to_seven_vertices():
    for graph in small_graphs():
        assert_agrees_for_every_k(graph)


@pytest.mark.slow
@given(random_graphs(8, 12))
@settings(max_examples=80)
def test_random_graphs(graph):
    assert_agrees_for_every_k(graph)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_exact_search_certifies_near_trees_on_which_it_makes_many_commitments(seed):
    graph = nx.random_labeled_tree(20 + seed, seed=seed)
    graph.add_edges_from(nx.gnm_random_graph(len(graph), seed % 9, seed=seed).edges())
    named = from_networkx(graph)
    lower = None
    for k in range(len(graph)):
        search = Search(named.graph, k, 0)
        if search.run(UNLIMITED) is Outcome.FOUND:
            break
        lower = LowerBound(k + 1, exhaustion(search))
    checked = pathwidth_check.check(build_document(named, Layout(k, search.ordering()), lower))
    assert checked.lower == checked.upper


@pytest.mark.slow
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
        (nx.cycle_graph(110_000), 2),  # past what the checker takes in one exhaustion
        (nx.wheel_graph(25_000), 3),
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
    ids=str,
)
@pytest.mark.usefixtures("work_limit")
def test_known_widths(graph, width):
    assert pathwidth.solve(relabelled(graph), method="search", sat="off").width == width


def test_a_large_graph_is_cross_checked_on_its_minor():
    result = pathwidth.solve(nx.grid_2d_graph(4, 30), method="search")
    assert result.sat == "confirmed"
    assert "minor" in result.sat_detail


@pytest.mark.slow
@pytest.mark.parametrize(
    "graph",
    [
        nx.petersen_graph(),
        nx.hypercube_graph(4),
        nx.heawood_graph(),
        nx.circulant_graph(13, [1, 5]),
        nx.lexicographic_product(nx.cycle_graph(7), nx.empty_graph(2)),
        nx.line_graph(nx.complete_graph(6)),
        nx.balanced_tree(3, 2),
    ],
    ids=str,
)
def test_search_by_orbits_against_brute_force(graph):
    width = brute_force_pathwidth(graph)
    named = from_networkx(relabelled(graph))
    group = automorphisms(named.graph)
    no, yes = (Search(named.graph, k, group=group) for k in (width - 1, width))
    assert (no.run(UNLIMITED), yes.run(UNLIMITED)) == (Outcome.EXHAUSTED, Outcome.FOUND)
    proof = exhaustion(no)
    checked = pathwidth_check.check(
        build_document(named, Layout(width, yes.ordering()), LowerBound(width, proof))
    )
    assert checked.lower == checked.upper
    assert proof.images


@pytest.mark.parametrize(
    ("graph", "order"),
    [
        (nx.petersen_graph(), 120),
        (nx.hypercube_graph(6), 2**6 * 720),
        (nx.hoffman_singleton_graph(), 252_000),
    ],
    ids=str,
)
def test_the_orders_of_known_groups(graph, order):
    assert automorphisms(from_networkx(graph).graph).order == order


@pytest.mark.parametrize(
    ("graph", "width", "rule"),
    [(nx.hypercube_graph(6), 23, "images"), (nx.grid_2d_graph(16, 21), 16, "grid")],
    ids=str,
)
@pytest.mark.usefixtures("work_limit")
def test_graphs_that_need_a_rule_of_their_own(graph, width, rule):
    result = pathwidth.solve(relabelled(graph), sat="off")
    assert result.width == width
    assert f'"{rule}"' in result.certificate.to_json()


@pytest.mark.slow
@pytest.mark.parametrize(
    "tactic", [descend_to_optimum, descend_to_next_bound, greedy_minors, beams, polishing]
)
@given(graph=random_graphs(9, 12))
@settings(max_examples=15)
def test_each_tactic_alone_finds_only_true_bounds(tactic, graph):
    graph.add_edges_from(nx.path_graph(graph).edges())
    named, width = from_networkx(graph), brute_force_pathwidth(graph)
    bounds = Bounds(named.graph, Layout(len(graph), range(len(graph))))
    for report in islice(tactic(Task(bounds, Random(0), Limits(), 10**9)), 300):
        if not isinstance(report, int):
            bounds.offer(report)
        if bounds.settled:
            break
    checked = pathwidth_check.check(build_document(named, bounds.upper, bounds.lower))
    assert checked.lower <= width <= checked.upper
    assert (checked.lower, checked.upper) != (0, len(graph))


def test_several_jobs_agree_with_one_and_with_themselves():
    graph = nx.gnm_random_graph(60, 100, seed=3)
    first, second = (pathwidth.solve(graph, jobs=3, sat="off") for _ in range(2))
    assert first.width == pathwidth.solve(graph, sat="off").width
    assert first.certificate.to_json() == second.certificate.to_json()


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_a_sweep_starts_even_if_its_probe_needs_retries(seed):
    graph = relabelled(grown_bag_by_bag(4000, 2, seed), seed)
    assert bounds_after(tight_sweeps, graph, floor=2, work=300 * MILLISECOND, seed=seed).upper == 2


@given(random_graphs(1, 12), st.booleans())
def test_the_automorphisms_are_those_that_bliss_counts(graph, directed):
    if directed:
        arcs = list(graph.edges())
        graph = nx.DiGraph(arcs + [(v, u) for u, v in arcs if (u + v) % 2])
    subject = from_networkx(nx.disjoint_union(graph, graph), directed).graph
    expected = igraph.Graph(subject.order, subject.edges(), directed=directed).count_automorphisms()
    generators = automorphism_generators(subject, [0] * subject.order)
    too_large_for_the_kernel = expected >= 4e18
    assert Group(subject.order, generators).order == (1 if too_large_for_the_kernel else expected)
