"""Directed pathwidth from end to end, against brute force and theorems."""

import json
from itertools import islice, permutations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pathwidth
import pathwidth_check
from brute_force import brute_force_pathwidth, directed_pathwidth, small_graphs
from pathwidth._audit import cases
from pathwidth._inputs.memory.networkx_graphs import from_networkx, to_networkx
from pathwidth._model.graph import NamedGraph
from pathwidth._sat.encoding import encode
from pathwidth._sat.solving import is_satisfiable
from pathwidth._system.limits import Limits
from pathwidth._system.monitor import Monitor
from sample_graphs import relabelled


@st.composite
def digraphs(draw):
    order = draw(st.integers(2, 10))
    digraph = nx.empty_graph(order, nx.DiGraph)
    digraph.add_edges_from(
        draw(st.sets(st.sampled_from(list(permutations(range(order), 2))), min_size=order))
    )
    return digraph


def assert_all_agree(digraph):
    width = directed_pathwidth(digraph)
    result = pathwidth.solve(digraph, directed=True, sat="always")
    assert (result.width, result.directed, result.sat) == (width, True, "confirmed")
    bounds = pathwidth_check.check(json.loads(result.certificate.to_json()))
    assert (bounds.lower, bounds.upper, bounds.directed) == (width, width, True)
    spans = result.decomposition.intervals
    assert all(spans[u][0] <= spans[v][1] for u, v in digraph.edges)
    assert max(map(len, result.decomposition.bags), default=0) == width + 1
    graph = from_networkx(digraph, directed=True).graph
    assert is_satisfiable(graph, width, Monitor(Limits()), None)
    formula = encode(graph, width - 1)
    assert formula.clauses == len(list(formula))
    if digraph:
        no = pathwidth.decide(digraph, width - 1, directed=True)
        assert no.status == "no"
        assert directed_pathwidth(digraph.subgraph(no.witness)) == width


@pytest.mark.slow
def test_a_sample_of_all_digraphs_of_up_to_five_vertices():
    for _, graph in islice(cases.small_graphs(5, directed=True), 0, None, 37):
        assert_all_agree(to_networkx(NamedGraph(range(graph.order), graph)))


@pytest.mark.slow
@given(digraphs())
def test_random_digraphs(digraph):
    assert_all_agree(digraph)


def test_both_arcs_for_each_edge_give_the_undirected_width():
    for graph in small_graphs(6):
        assert pathwidth.solve(graph.to_directed(), directed=True, sat="off").width == brute_force_pathwidth(
            graph
        )


def test_the_widest_strong_component_decides():
    digraph = nx.disjoint_union_all(nx.complete_graph(order, nx.DiGraph) for order in (3, 1, 6, 2, 4))
    digraph.add_edges_from((u, v) for u in range(len(digraph)) for v in range(u))
    assert pathwidth.solve(relabelled(digraph), directed=True).width == 5


@pytest.mark.slow
def test_a_long_cycle_has_width_one_and_a_large_acyclic_digraph_none():
    assert pathwidth.solve(relabelled(nx.cycle_graph(30_000, nx.DiGraph)), directed=True).width == 1
    assert pathwidth.solve(relabelled(nx.gnc_graph(2000, seed=0)), directed=True).width == 0


def test_a_grid_of_two_way_streets_with_a_one_way_bypass_is_proved_by_its_two_cycles():
    digraph = nx.grid_2d_graph(16, 20).to_directed()
    nx.add_path(digraph, [(0, 0), "bypass", (0, 1)])
    result = pathwidth.solve(relabelled(digraph), directed=True)
    assert result.width == 16
    assert "two_cycles" in result.certificate.to_json()


def test_a_directed_result_never_passes_for_an_undirected_one():
    both_ways = pathwidth.solve(nx.cycle_graph(4), directed=True)
    assert both_ways.sha256 != pathwidth.solve(nx.cycle_graph(4)).sha256
    assert json.loads(both_ways.certificate.to_json())["format"] == "pathwidth-certificate/2"
    with pytest.raises(pathwidth.InputError, match="no edge ordering"):
        _ = both_ways.decomposition.edge_ordering
    with pytest.raises(nx.NetworkXNotImplemented, match="directed=True"):
        pathwidth.solve(nx.DiGraph([(0, 1)]))


def test_bags_are_validated_by_the_directed_axioms():
    arcs = [("a", "b")]
    assert pathwidth.PathDecomposition.from_bags(arcs, ["a", "b"], directed=True).width == 0
    assert pathwidth.PathDecomposition.from_ordering(arcs, "ba", directed=True).width == 1
    with pytest.raises(pathwidth.InputError, match="'a'->'b' ends before its tail starts"):
        pathwidth.PathDecomposition.from_bags(arcs, ["b", "a"], directed=True)


@pytest.mark.slow
def test_the_command_names_the_directed_pathwidth(run_pathwidth, tmp_path):
    (tmp_path / "cycle.txt").write_text("a b\nb c\nc a\n")
    assert run_pathwidth("solve", "cycle.txt", "--directed").stdout.startswith("directed pathwidth = 1\n")
    assert run_pathwidth("solve", "cycle.txt").stdout.startswith("pathwidth = 2\n")
    refused = run_pathwidth("solve", "cycle.txt", "--directed", "--method", "skeleton")
    assert refused.returncode == 2
    assert "contracting an arc can raise" in refused.stderr
    for k, code in ((0, 1), (1, 0)):
        done = run_pathwidth("cnf", "cycle.txt", "--directed", "-k", k, "-o", "f.cnf", "--proof", "f.drat")
        assert done.returncode == code
        assert "directed pathwidth" in done.stdout
        assert "digraph of 3 vertices and 3 arcs" in (tmp_path / "f.cnf").read_text()
