"""Routing against brute force, and against what a flow can achieve in theory."""

import json
from random import Random

import networkx as nx
import pytest
from tactics import bounds_after, kernel_graph, named

import pathwidth
import pathwidth_check
from brute_force import brute_force_pathwidth
from pathwidth._kernel import AdaptiveMinor, Contraction, TreePacking
from pathwidth._methods.lower import routing_network
from pathwidth._methods.lower.routing import routing
from pathwidth._methods.work import MILLISECOND
from pathwidth._model.bounds import Layout, LowerBound
from pathwidth._proofs.routing import Routing
from pathwidth._results.certificate import build_document
from sample_graphs import relabelled


def checked(graph, width, proof):
    layout = Layout.of(kernel_graph(graph), range(len(graph)))
    return pathwidth_check.check(build_document(named(graph), layout, LowerBound(width, proof)))


@pytest.mark.parametrize("seed", range(40))
def test_a_packing_proves_exactly_what_the_engine_says_and_no_more_than_the_width(seed):
    random = Random(seed)
    graph = nx.compose(nx.gnp_random_graph(9, random.random(), seed), nx.random_labeled_tree(9, seed=seed))
    weights = [1 + random.randrange(5), *(random.randrange(5) for _ in range(8))]
    engine = TreePacking(kernel_graph(graph), weights, random.choice((20, 10_000)), seed)
    engine.steepness = 20
    engine.run(2 * MILLISECOND)
    width, trees = engine.packing()
    assert checked(graph, width, Routing(weights, trees)).lower <= brute_force_pathwidth(graph)
    with pytest.raises(pathwidth_check.Rejected):
        checked(graph, width + 1, Routing(weights, trees))


def test_a_cube_gets_the_bound_of_its_shortest_paths():
    """By symmetry they load all 128 vertices alike. A path has 4.5 of them on average, so 64 / 4.5 > 14."""
    assert bounds_after(routing, relabelled(nx.hypercube_graph(7)), lower=14).lower >= 14


def test_the_weights_leave_what_lies_behind_a_bottleneck():
    """With equal weights, the edge between the cube and the grid would limit the bound to 2."""
    graph = nx.disjoint_union(nx.hypercube_graph(7), nx.grid_2d_graph(3, 20))
    graph.add_edge(0, 128)
    assert bounds_after(routing, relabelled(graph), lower=12).lower >= 12


def test_splitting_branch_sets_gets_past_the_first_minor(monkeypatch):
    """A minor of 10 vertices has pathwidth at most 9."""
    monkeypatch.setattr(routing_network, "_first_order", lambda *_: 10)
    assert bounds_after(routing, relabelled(nx.hypercube_graph(7)), lower=10).lower >= 10


@pytest.mark.parametrize("seed", range(5))
def test_split_branch_sets_are_connected_pieces_of_the_old_ones(seed):
    graph = relabelled(nx.triangular_lattice_graph(9, 14), seed)
    subject = kernel_graph(graph)
    adaptive = AdaptiveMinor(subject, Contraction(subject, seed), 4)
    while splittable := adaptive.splittable():
        before = adaptive.branch_sets()
        origins = adaptive.split(splittable[::2], 2)
        after = adaptive.branch_sets()
        assert len(after) > len(before)
        assert sorted(v for members in after for v in members) == sorted(graph)
        for members, origin in zip(after, origins, strict=True):
            assert set(members) <= set(before[origin])
            assert nx.is_connected(graph.subgraph(members))


@pytest.mark.slow
def test_a_no_from_end_to_end():
    """Shortest paths in the 11-cube have 6.5 vertices on average, and 1024 / 6.5 > 150."""
    result = pathwidth.decide(relabelled(nx.hypercube_graph(11)), 135)
    assert result.status == "no"
    assert json.loads(result.certificate.to_json())["format"] == "pathwidth-certificate/3"
    assert "routed to a root" in pathwidth.explain(result)
