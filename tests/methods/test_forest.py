"""The exact algorithm for trees, against brute force, the search and known formulas."""

import networkx as nx
import pytest

import pathwidth
from brute_force import brute_force_pathwidth
from sample_graphs import relabelled


@pytest.mark.slow
@pytest.mark.parametrize("order", range(2, 11))
def test_every_small_tree_against_brute_force(order):
    for seed, tree in enumerate(nx.nonisomorphic_trees(order)):
        assert pathwidth.solve(relabelled(tree, seed), sat="off").width == brute_force_pathwidth(tree)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_random_trees_against_search(seed):
    tree = nx.random_labeled_tree(20 + 3 * seed, seed=seed)
    result = pathwidth.solve(tree, sat="off")
    assert result.method == "forest"
    assert result.width == pathwidth.solve(tree, method="search", sat="off").width


@pytest.mark.slow
@pytest.mark.parametrize(("arity", "height", "width"), [(2, 11, 6), (2, 12, 6), (3, 7, 7), (5, 4, 4)])
@pytest.mark.parametrize("seed", range(3))
def test_complete_trees(arity, height, width, seed):
    """Scheffler: half the height, rounded up, for a binary tree, and the height for any wider one."""
    result = pathwidth.solve(relabelled(nx.balanced_tree(arity, height), seed), sat="off")
    assert result.width == width
    assert '"branches"' in result.certificate.to_json()


@pytest.mark.slow
def test_a_forest_is_as_wide_as_its_widest_tree():
    forest = nx.disjoint_union_all([nx.path_graph(5000), nx.balanced_tree(3, 3), nx.empty_graph(4)])
    result = pathwidth.solve(forest)
    assert (result.width, result.sat) == (3, "confirmed")
