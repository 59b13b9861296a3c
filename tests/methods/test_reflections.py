"""Reflections against their definition, against brute force, and on graphs whose width a formula gives."""

import json
from functools import reduce
from itertools import combinations

import networkx as nx
import pytest
from tactics import bounds_after, kernel_graph, task_for

import pathwidth
import pathwidth_check
from brute_force import brute_force_pathwidth, directed_pathwidth
from pathwidth._inputs.memory.networkx_graphs import to_networkx
from pathwidth._kernel import ReflectionSearch, oriented_reflections, stabilised_digraph
from pathwidth._methods.lower.reflections import reflections
from pathwidth._methods.work import MILLISECOND, UNLIMITED
from pathwidth._model.bounds import LowerBound
from pathwidth._model.graph import NamedGraph
from pathwidth._sat.cross_check import cross_check
from pathwidth._system.limits import Limits
from pathwidth._system.monitor import Monitor
from sample_graphs import relabelled

C = nx.cycle_graph
K = nx.complete_graph
P = nx.path_graph


def product(*factors):
    return relabelled(reduce(nx.cartesian_product, factors))


def reflections_of(graph):
    subject = kernel_graph(graph)
    search = ReflectionSearch(subject)
    search.run(UNLIMITED)
    return oriented_reflections(subject, search.reflections(10_000))


def is_reflection(graph, pairs):
    image = dict(pairs) | {b: a for a, b in pairs}
    keeps_edges = all(graph.has_edge(image.get(u, u), image.get(v, v)) for u, v in graph.edges)
    crossing = [(a, c) for (a, _), (c, d) in combinations(pairs, 2) if graph.has_edge(a, d)]
    return len(image) == 2 * len(pairs) and keeps_edges and all(graph.has_edge(*edge) for edge in crossing)


@pytest.mark.parametrize(
    ("graph", "count"),
    [
        (product(C(7), C(10)), 7 + 10),  # two dihedral groups
        (product(C(9), P(6)), 9 + 1),
        (product(*[K(2)] * 6), 6**2),  # the group of the d-cube has d² reflections
        (product(P(4), P(4), P(4)), 3**2),
        (product(K(5), K(6)), 10 + 15),  # the transpositions of two symmetric groups
        (relabelled(nx.line_graph(K(7))), 21),
        (relabelled(nx.strong_product(P(6), P(6))), 4),
        (relabelled(nx.frucht_graph()), 0),  # it has no automorphism
    ],
)
def test_all_reflections_are_found_in_any_numbering(graph, count):
    order, found = reflections_of(graph)
    assert len(found) == count
    assert all(is_reflection(graph, pairs) for pairs in found)
    assert all(order.index(a) < order.index(b) for pairs in found for a, b in pairs)


def test_the_digraph_of_each_small_graph_has_its_width():
    with_reflections = 0
    for graph in nx.graph_atlas_g()[1:209]:  # all of up to six vertices
        if nx.is_connected(graph):
            order, found = reflections_of(graph)
            assert all(is_reflection(graph, pairs) for pairs in found)
            digraph = stabilised_digraph(kernel_graph(graph), order, found)
            assert directed_pathwidth(to_networkx(NamedGraph(list(graph), digraph))) == brute_force_pathwidth(
                graph
            )
            with_reflections += bool(found)
    assert with_reflections


@pytest.mark.parametrize(
    ("graph", "width"),
    [
        (product(C(12), C(12)), 2 * 12 - 1),
        (product(C(9), C(14)), 2 * 9),
        (product(C(16), P(6)), 2 * 6),
        (product(C(11), P(8)), 11),
        (product(*[K(2)] * 7), 43),  # Harper: the sum of C(m, m // 2) over m < 7
        (product(P(4), P(4), P(4)), (3 * 16 + 2 * 4) // 4),
    ],
)
def test_the_tactic_alone_finds_both_bounds(graph, width):
    bounds = bounds_after(reflections, graph)
    assert bounds.lower == bounds.upper == width


def test_a_graph_without_reflections_hardly_pays():
    reports = list(reflections(task_for(nx.gnm_random_graph(300, 2400, seed=1))))
    assert all(isinstance(report, int) for report in reports)
    assert sum(reports) < MILLISECOND


@pytest.mark.slow
def test_a_component_from_end_to_end(tmp_path):
    graph = relabelled(nx.disjoint_union(product(C(16), C(16)), nx.petersen_graph()))
    result = pathwidth.solve(graph)
    assert result.width == 31
    assert json.loads(result.certificate.to_json())["format"] == "pathwidth-certificate/3"
    assert "reflections" in pathwidth.explain(result)
    assert pathwidth.solve(graph, start=result, time_limit=0).width == 31

    no = pathwidth.decide(graph, 30, sat="off")
    assert (no.status, len(no.witness)) == ("no", 16 * 16)
    no.certificate.save(tmp_path / "no.json.gz")
    assert pathwidth_check.check_file(tmp_path / "no.json.gz").lower == 31


def test_an_easy_symmetric_graph_keeps_the_first_format_and_is_confirmed_by_sat():
    result = pathwidth.solve(product(C(4), C(4)))
    assert (result.width, result.sat) == (7, "confirmed")
    assert json.loads(result.certificate.to_json())["format"] == "pathwidth-certificate/1"


def test_sat_is_asked_about_a_small_graph_itself_and_not_its_digraph():
    graph = product(C(4), C(4))
    reports = reflections(task_for(graph))
    proof = next(report.proof for report in reports if isinstance(report, LowerBound))
    verdict = cross_check(kernel_graph(graph), 7, proof, "always", Monitor(Limits()))
    assert (proof.rule, verdict.detail) == (
        "reflections",
        "no layout of width 6 for the graph of 16 vertices",
    )
