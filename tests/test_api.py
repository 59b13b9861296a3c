import copy
import json
import pickle
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import pathwidth
import pathwidth_check
from brute_force import brute_force_pathwidth, decomposition_width
from pathwidth import PathDecomposition
from sample_graphs import random_graphs

HARD = nx.random_regular_graph(5, 300, seed=1)


def test_any_hashable_is_a_vertex(tmp_path):
    graph = nx.cycle_graph([1, "1", (2, 3), frozenset({4}), "\udc80\n"])
    result = pathwidth.solve(graph)
    assert decomposition_width(graph, result.decomposition.bags) == 2
    for name in ("c.json", "c.json.gz"):
        result.certificate.save(tmp_path / name)
        checked = pathwidth_check.check_file(tmp_path / name)
        assert (checked.lower, checked.upper, checked.sha256) == (2, 2, result.sha256)


def test_loops_and_repeats_are_dropped_and_directions_refused():
    assert pathwidth.solve(nx.MultiGraph([(0, 0), (0, 1), (1, 0)])).width == 1
    with pytest.raises(nx.NetworkXNotImplemented):
        pathwidth.solve(nx.DiGraph([(0, 1)]))


@pytest.mark.parametrize(
    "option",
    [
        {"method": "fast"},
        {"sat": True},
        {"k": 2.5},
        {"k": -2},
        {"time_limit": float("nan")},
        {"memory_limit": 0},
    ],
)
def test_bad_options_are_refused(option):
    with pytest.raises(pathwidth.InputError):
        pathwidth.solve(nx.path_graph(3), **option)


@pytest.mark.parametrize(
    ("limit", "reason"), [({"time_limit": 0.2}, "time limit"), ({"memory_limit": 1}, "memory limit")]
)
def test_a_limit_ends_in_certified_bounds(limit, reason):
    result = pathwidth.solve(HARD, **limit)
    assert (result.status, result.stopped_by) == ("open", reason)
    checked = pathwidth_check.check(json.loads(result.certificate.to_json()))
    assert checked.lower == result.lower < result.upper == checked.upper
    with pytest.raises(pathwidth.NotProvedError):
        _ = result.width


def test_an_open_result_is_not_mistaken_for_a_no():
    result = pathwidth.decide(HARD, 50, time_limit=0.1)
    assert result.status == "open"
    with pytest.raises(TypeError):
        bool(result)


def test_numpy_integers_are_options_too():
    assert pathwidth.decide(nx.petersen_graph(), np.int64(4), seed=np.int64(1)).status == "no"


def test_a_result_can_be_pickled():
    result = pickle.loads(pickle.dumps(pathwidth.solve(nx.petersen_graph())))
    assert decomposition_width(nx.petersen_graph(), result.decomposition.bags) == 5


def test_every_public_name_exists():
    assert all(getattr(pathwidth, name).__name__ == name for name in pathwidth.__all__)


def test_ctrl_c_during_the_check_still_gives_the_result(monkeypatch):
    def interrupt_once(*_):
        monkeypatch.undo()
        raise KeyboardInterrupt

    monkeypatch.setattr("pathwidth._solving.checking.check_parsed", interrupt_once)
    with pytest.raises(pathwidth.Interrupted) as caught:
        pathwidth.solve(nx.petersen_graph())
    assert caught.value.result.width == 5


def test_the_same_seed_gives_the_same_certificate():
    graph = nx.gnm_random_graph(45, 75, seed=2)
    first, second = (pathwidth.solve(graph, seed=7, sat="off").certificate.to_json() for _ in range(2))
    assert first == second


@given(random_graphs(1, 10))
@settings(max_examples=60)
def test_each_form_of_a_decomposition_has_the_width(graph):
    width = brute_force_pathwidth(graph)
    decomposition = pathwidth.solve(graph, sat="off").decomposition

    ordering = decomposition.ordering
    prefixes = [set(ordering[:i]) for i in range(len(graph) + 1)]
    assert max(sum(not prefix >= set(graph[v]) for v in prefix) for prefix in prefixes) == width

    bag, bags = set(), []
    for kind, vertex in decomposition.nice:
        (bag.add if kind == "introduce" else bag.remove)(vertex)
        bags.append(set(bag))
    assert decomposition_width(graph, bags) == width

    edges = decomposition.edge_ordering
    assert sorted(map(sorted, edges)) == sorted(map(sorted, graph.edges()))
    assert all(len(set().union(*edges[:i]) & set().union(*edges[i:])) <= width + 1 for i in range(len(edges)))

    path = decomposition.to_networkx()
    assert len(path) == len(decomposition.bags)
    assert all(path.has_edge(*pair) for pair in pairwise(decomposition.bags))
    assert all(
        v in decomposition.bags[i] & decomposition.bags[j] for v, (i, j) in decomposition.intervals.items()
    )
    assert PathDecomposition.from_bags(graph, bags).width == width
    assert PathDecomposition.from_ordering(graph, ordering).width == width


@pytest.mark.parametrize(
    ("bags", "fault"),
    [
        ([[0, 1]], "2 is in no bag"),
        ([[0, 1], [2]], "edge 1-2"),
        ([[0, 1], [2], [1, 2]], "not between"),
        ([[0, 1, 2, 3]], "not in the graph"),
    ],
)
def test_invalid_bags_are_refused(bags, fault):
    with pytest.raises(pathwidth.InputError, match=fault):
        PathDecomposition.from_bags(nx.path_graph(3), bags)


def tampered_copies(document):
    for side, step in (("lower", 1), ("upper", -1)):
        changed = copy.deepcopy(document)
        changed[side]["width"] += step
        yield changed
    edges = document["graph"]["edges"]
    order = len(document["graph"]["vertices"])
    for pair in ([u, v] for v in range(order) for u in range(v)):
        changed = copy.deepcopy(document)
        changed["graph"]["edges"] = (
            [edge for edge in edges if edge != pair] if pair in edges else [*edges, pair]
        )
        yield changed


@pytest.mark.slow
@given(random_graphs(6, 8))
@settings(max_examples=40)
def test_tampered_certificates_with_a_false_claim_are_rejected(graph):
    for document in tampered_copies(json.loads(pathwidth.solve(graph, sat="off").certificate.to_json())):
        claimed = nx.empty_graph(len(graph))
        claimed.add_edges_from(document["graph"]["edges"])
        if not document["lower"]["width"] <= brute_force_pathwidth(claimed) <= document["upper"]["width"]:
            with pytest.raises(pathwidth_check.Rejected):
                pathwidth_check.check(document)
