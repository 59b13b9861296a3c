"""Flows, windows and annealing against networkx, brute force and the definition of a border."""

from functools import cache
from itertools import chain, pairwise
from random import Random

import networkx as nx
import pytest
from tactics import bounds_after, finished, kernel_graph, task_for

from pathwidth._kernel import Anneal, Ends, Flow, Nets, Profile
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.layouts.cuts import through_minimum_cuts
from pathwidth._methods.layouts.elimination import elimination_layout
from pathwidth._methods.layouts.neighbourhood_search import neighbourhood_search
from pathwidth._methods.layouts.operators import OPERATORS, Subproblem, exact_search
from pathwidth._methods.layouts.tournament import tournament
from pathwidth._methods.work import UNLIMITED
from sample_graphs import relabelled


def border(graph, prefix, held=()):
    return sum(v in held or not set(prefix).issuperset(graph[v]) for v in prefix)


def borders(graph, ordering):
    return [border(graph, ordering[: i + 1]) for i in range(len(ordering))]


def random_window(seed, most=40):
    """A graph, the profile of a random layout of it, and a window of that."""
    rng = Random(seed)
    order = rng.randint(3, most)
    graph = nx.gnm_random_graph(order, rng.randint(order - 2, 2 * order), seed=seed)
    profile = Profile(kernel_graph(graph), NO_ENDS, rng.sample(range(order), order))
    begin, end = sorted(rng.sample(range(order + 1), 2))
    return graph, profile, profile.window(begin, end)


def as_networkx(window):
    graph = nx.empty_graph(window.graph.order)
    graph.add_edges_from(window.graph.edges())
    return graph


def most_paths(graph, first, last):
    network = nx.Graph(graph)
    network.add_nodes_from("st")
    network.add_edges_from([*(("s", v) for v in first), *(("t", v) for v in last)])
    return nx.node_connectivity(network, "s", "t")


@pytest.mark.parametrize("seed", range(150))
def test_flows_against_networkx(seed):
    rng = Random(seed)
    graph = relabelled(nx.grid_2d_graph(7, 8), seed) if seed % 2 else nx.gnm_random_graph(56, 80, seed=seed)
    graph.remove_edges_from(rng.sample(list(graph.edges), 15))
    first, last = (rng.sample(range(56), rng.randint(0, 14)) for _ in range(2))
    flow = Flow(kernel_graph(graph), Ends(first, last))
    flow.run(UNLIMITED)
    paths = flow.paths()
    assert len(paths) == most_paths(graph, first, last)
    assert len(set(chain(*paths))) == sum(map(len, paths))
    for path in paths:
        assert (path[0] in first, path[-1] in last) == (True, True)
        assert all(graph.has_edge(*step) for step in pairwise(path))


@pytest.mark.parametrize("seed", range(150))
def test_a_layout_through_minimum_cuts_is_no_wider_and_meets_one(seed):
    graph, profile, window = random_window(seed)
    before = profile.width
    ordering = finished(through_minimum_cuts(window))
    profile.replace(window, ordering)
    assert max(borders(graph, profile.ordering())) <= before
    part, (first, last) = as_networkx(window), (window.ends.first, window.ends.last)
    flow = Flow(window.graph, window.ends)
    flow.run(UNLIMITED)
    untrimmed = flow.through_minimum_cuts(range(len(part)))
    least = min(border(part, untrimmed[:size], last) for size in range(len(first), len(part) + 1))
    assert least == most_paths(part, first, last)


@pytest.mark.parametrize("seed", range(60))
def test_a_profile_keeps_the_true_borders_as_windows_change(seed):
    graph, profile, _ = random_window(seed)
    rng = Random(seed)
    for _ in range(6):
        window = profile.window(*sorted(rng.sample(range(len(graph) + 1), 2)))
        given, order = len(window.ends.first), window.graph.order
        profile.replace(window, [*range(given), *rng.sample(range(given, order), order - given)])
        expected = borders(graph, profile.ordering())
        assert [profile.width_between(i, i + 1) for i in range(len(graph))] == expected
        assert profile.width == expected[profile.peak(seed)] == max(expected)


@pytest.mark.parametrize("seed", range(120))
def test_search_in_a_window_against_brute_force(seed):
    _, _, window = random_window(seed, most=13)
    part, last = as_networkx(window), window.ends.last

    @cache
    def best(prefix):
        onwards = min((best(prefix | {v}) for v in part if v not in prefix), default=0)
        return max(border(part, prefix, last), onwards)

    width = best(frozenset(window.ends.first))
    ordering = finished(exact_search(Subproblem(window, width + 1, 1000, Random(seed))))
    assert Profile(window.graph, window.ends, ordering).width == width
    assert finished(exact_search(Subproblem(window, width, 1000, Random(seed)))) is None


@pytest.mark.slow
@pytest.mark.parametrize("operator", OPERATORS, ids=lambda operator: operator.apply.__name__)
def test_each_operator_narrows_random_layouts(operator):
    narrowed = 0
    for seed in range(40):
        graph, profile, window = random_window(seed, most=90)
        width = Profile(window.graph, window.ends, range(window.graph.order)).width
        if (ordering := finished(operator.apply(Subproblem(window, width, 1, Random(seed))))) is not None:
            profile.replace(window, ordering)
            assert profile.width == max(borders(graph, profile.ordering()))
            narrowed += Profile(window.graph, window.ends, ordering).width < width
    assert narrowed >= 10


@pytest.mark.parametrize("seed", range(40))
def test_annealing_knows_the_borders_between_its_clusters(seed):
    _, _, window = random_window(seed, most=120)
    part = as_networkx(window)
    fine = Nets(window.graph, window.ends, range(len(part)))
    coarse = fine.coarser(seed % 2, seed)
    anneal = Anneal(coarse, range(coarse.items), seed)
    anneal.aim(anneal.width, 0.3, 2)
    anneal.run(100_000)
    items = anneal.ordering()
    prefixes = (fine.refined(coarse.refined(items[:size])) for size in range(1, len(items)))
    assert anneal.width == max(border(part, prefix, window.ends.last) for prefix in prefixes)


def test_a_window_refuses_an_ordering_that_moves_its_first_end():
    profile = Profile(kernel_graph(nx.path_graph(6)), NO_ENDS, range(6))
    with pytest.raises(ValueError, match="does not begin with its end"):
        profile.replace(profile.window(2, 4), [1, 0, 2])


@pytest.mark.parametrize("seed", range(6))
def test_an_elimination_tree_costs_a_tree_at_most_a_factor_of_two(seed):
    """Each bag has two vertices, and the complete ternary tree has its height as its pathwidth."""
    task = task_for(relabelled(nx.balanced_tree(3, 6), seed), seed)
    assert task.bounds.graph.width(finished(elimination_layout(task))) <= 2 * (6 + 1) - 1


@pytest.mark.parametrize("seed", range(4))
def test_an_elimination_tree_of_a_grid_is_as_good_as_nested_dissection(seed):
    """George: there the separators above any vertex of an n x n grid have about 3n vertices in all."""
    task = task_for(relabelled(nx.grid_2d_graph(30, 30), seed), seed)
    assert task.bounds.graph.width(finished(elimination_layout(task))) <= 3 * 30


@pytest.mark.parametrize("tactic", [tournament, neighbourhood_search])
@pytest.mark.parametrize(
    ("graph", "width"),
    [(nx.grid_2d_graph(20, 60), 20), (nx.balanced_tree(3, 6), 6), (nx.circular_ladder_graph(900), 4)],
    ids=str,
)
def test_from_a_random_layout_to_the_known_width(tactic, graph, width):
    assert bounds_after(tactic, relabelled(graph), upper=width).upper == width
