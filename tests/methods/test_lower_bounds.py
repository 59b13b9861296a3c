"""The tactics for lower bounds, on graphs whose width a theorem gives."""

import json
from random import Random

import networkx as nx
import pytest
from tactics import bounds_after

import pathwidth
from pathwidth._cli.main import run_command
from pathwidth._methods.lower.degeneracy import degeneracy_bound
from pathwidth._methods.lower.dense_cores import dense_cores
from pathwidth._methods.lower.descent import descend_to_next_bound
from pathwidth._methods.lower.face_grids import face_grids
from pathwidth._methods.lower.grids import grids
from pathwidth._methods.lower.heavy_branches import heavy_branches
from pathwidth._methods.lower.heavy_pendants import heavy_pendants
from pathwidth._methods.lower.spanning_trees import spanning_trees
from pathwidth._methods.work import MILLISECOND
from sample_graphs import relabelled


def with_pendants(core, pendant, roots=None):
    """Vertex 0 of a copy of `pendant` is joined to each of the roots."""
    graph = nx.Graph(core)
    for root in core if roots is None else roots:
        graph.add_edges_from(((root, u), (root, v)) for u, v in pendant.edges)
        graph.add_edge(root, (root, 0))
    return relabelled(graph)


def subdivided(graph, times):
    result = nx.Graph()
    for edge in graph.edges:
        nx.add_path(result, [edge[0], *((edge, i) for i in range(times)), edge[1]])
    return result


@pytest.mark.slow
@pytest.mark.parametrize(("rows", "columns"), [(54, 54), (110, 110), (12, 700), (31, 45)])
def test_a_grid_of_any_size_is_proved(rows, columns):
    assert pathwidth.solve(relabelled(nx.grid_2d_graph(rows, columns)), sat="off").width == rows


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_a_grid_with_short_cuts_and_bridges_keeps_half_of_its_bound(seed):
    graph, rng = nx.grid_2d_graph(40, 40), Random(seed)
    graph.add_edges_from(((0, i), (0, i + 8)) for i in range(0, 32, 8))
    for _ in range(30):
        x, y = rng.randrange(37), rng.randrange(37)
        graph.add_edge((x, y), (x + 3, y + 2))
    assert bounds_after(grids, relabelled(graph), lower=20, seed=seed).lower >= 20


def test_the_sides_of_a_face():
    assert bounds_after(face_grids, relabelled(nx.grid_2d_graph(14, 14)), lower=14).lower == 14


@pytest.mark.parametrize(("around", "along"), [(12, 12), (9, 40), (15, 10)])
def test_the_rings_of_a_cylinder(around, along):
    cylinder = nx.cartesian_product(nx.cycle_graph(around), nx.path_graph(along))
    assert bounds_after(face_grids, relabelled(cylinder), lower=min(around, along)).lower >= min(
        around, along
    )


@pytest.mark.parametrize("seed", range(3))
def test_the_plain_grid_in_a_kings_graph(seed):
    kings = nx.strong_product(nx.path_graph(16), nx.path_graph(16))
    assert bounds_after(grids, relabelled(kings, seed), lower=16, work=200 * MILLISECOND).lower == 16


@pytest.mark.parametrize("seed", range(10))
def test_the_degeneracy_is_that_of_networkx(seed):
    graph = nx.gnp_random_graph(60, (seed + 1) / 30, seed)
    bounds = bounds_after(lambda task: [degeneracy_bound(task.bounds.graph)], graph)
    assert bounds.lower == max(nx.core_number(graph).values())


@pytest.mark.parametrize("directed", [False, True])
def test_a_clique_is_proved_with_no_time_at_all(directed):
    graph = nx.complete_graph(40).to_directed() if directed else nx.complete_graph(40)
    nx.add_cycle(graph, [0, "one way", 1])
    assert pathwidth.solve(graph, directed=directed, time_limit=0).lower == 39


def test_a_spanning_tree_keeps_the_width_of_the_tree_below_the_cycle():
    tree = nx.balanced_tree(3, 6)
    tree.add_edge(len(tree) - 1, len(tree) - 2)
    bounds = bounds_after(spanning_trees, relabelled(tree), work=200 * MILLISECOND)
    assert 6 <= bounds.lower <= bounds.upper <= 7


@pytest.mark.parametrize(("height", "clique"), [(1, 6), (2, 5), (3, 4), (4, 3)])
def test_each_level_of_three_branches_adds_one_to_the_cliques(height, clique):
    tree = nx.balanced_tree(3, height)
    graph = with_pendants(tree, nx.complete_graph(clique), [v for v in tree if tree.degree(v) == 1])
    width = clique - 1 + height
    assert bounds_after(heavy_branches, graph, lower=width, floor=width - 1).lower == width


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(25))
def test_the_checker_accepts_branches_over_parts_that_lie_anywhere(seed):
    rng = Random(seed)
    graph = nx.random_labeled_tree(400, seed=seed)
    for centre in rng.sample(list(graph), 150):
        near = sorted(nx.ego_graph(graph, centre, 2))
        graph.add_edge(rng.choice(near), rng.choice(near))
    assert bounds_after(heavy_branches, graph, floor=2, work=30 * MILLISECOND, seed=seed).lower >= 3


@pytest.mark.slow
@pytest.mark.parametrize("tactic", [dense_cores, descend_to_next_bound])
def test_a_core_is_found_wherever_it_lies(tactic):
    graph = nx.union(nx.random_labeled_tree(6000, seed=1), subdivided(nx.complete_graph(13), 5), ("t", "k"))
    graph.add_edge("t0", "k0")
    assert bounds_after(tactic, relabelled(graph), lower=12).lower == 12


@pytest.fixture(scope="module")
def heavy():
    """Each tree fills five places of some bag. Two disjoint paths pass the third of these, so the width is at
    least 6. Three trees before the clique and three after it reach that."""
    return with_pendants(nx.complete_graph(6), nx.balanced_tree(3, 4))


def test_trees_on_a_clique(heavy):
    bounds = bounds_after(heavy_pendants, heavy)
    assert bounds.lower == bounds.upper == 6


@pytest.mark.slow
def test_a_heavy_minor_from_end_to_end(heavy, tmp_path, capsys):
    result = pathwidth.decide(heavy, 5, sat="always")
    assert (result.status, result.sat) == ("no", "confirmed")
    assert json.loads(result.certificate.to_json())["format"] == "pathwidth-certificate/2"
    assert pathwidth.decide(heavy.subgraph(result.witness), 5, sat="off").status == "no"
    result.certificate.save(path := tmp_path / "c.json")
    assert run_command(["explain", str(path)]) == 0
    assert "form a clique" in capsys.readouterr().out
    assert run_command(["draw", str(path), "-o", str(tmp_path / "c.svg")]) == 0


@pytest.mark.slow
def test_a_tree_with_one_more_edge_has_no_cliff():
    graph = nx.balanced_tree(3, 8)
    graph.add_edge(len(graph) - 1, len(graph) - 2)
    result = pathwidth.decide(relabelled(graph), 7, sat="off")
    assert result.status == "no"
    assert json.loads(result.certificate.to_json())["format"] == "pathwidth-certificate/1"
    assert pathwidth.decide(relabelled(graph), 9, sat="off").status == "yes"
