"""The kernel and each tactic on digraphs, against brute force and networkx."""

from random import Random

import networkx as nx
import pytest
from tactics import bounds_after, finished, kernel_graph, named

from brute_force import directed_pathwidth
from pathwidth._inputs.memory.networkx_graphs import to_networkx
from pathwidth._kernel import Beam, Chain, Contraction, Outcome, Profile, Search, trimmed_layout
from pathwidth._methods.engines import NO_ENDS
from pathwidth._methods.exact.decision import exhaustion
from pathwidth._methods.exact.symmetry import automorphisms
from pathwidth._methods.exact.whole_graph import whole_graph
from pathwidth._methods.layouts.operators import OPERATORS, Subproblem, exact_search, minimum_cuts
from pathwidth._methods.layouts.tournament import tournament
from pathwidth._methods.lower.descent import descend_to_optimum
from pathwidth._methods.lower.greedy_minors import greedy_minors
from pathwidth._methods.work import MILLISECOND, UNLIMITED
from pathwidth._model.bounds import Layout, LowerBound
from pathwidth._model.graph import NamedGraph
from pathwidth._results.certificate import build_document
from pathwidth_check import check

SEEDS = range(30)


def random_digraph(seed, least=6, most=11):
    rng = Random(seed)
    order = rng.randint(least, most)
    digraph = nx.gnm_random_graph(order, rng.randint(order, 3 * order), seed=seed, directed=True)
    nx.add_cycle(digraph, rng.sample(range(order), order))
    return digraph


def width_of(graph):
    return directed_pathwidth(to_networkx(NamedGraph(range(graph.order), graph)))


def borders(digraph, ordering):
    prefixes = (set(ordering[: i + 1]) for i in range(len(ordering)))
    return [sum(not prefix.issuperset(digraph.pred[v]) for v in prefix) for prefix in prefixes]


@pytest.mark.parametrize("seed", SEEDS)
def test_strong_components_come_in_the_order_of_the_arcs(seed):
    digraph = nx.gnm_random_graph(30, 30 + seed, seed=seed, directed=True)
    components = kernel_graph(digraph).strong_components()
    assert set(map(frozenset, components)) == set(map(frozenset, nx.strongly_connected_components(digraph)))
    rank = {v: i for i, members in enumerate(components) for v in members}
    assert all(rank[u] <= rank[v] for u, v in digraph.edges)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_contraction_raises_the_width(seed):
    digraph = random_digraph(seed, most=9)
    graph, width = kernel_graph(digraph), directed_pathwidth(digraph)
    greedy, stack = Contraction(graph, seed), Chain(graph, seed)
    degree, order = greedy.densest
    assert 1 <= degree <= min(map(len, graph.quotient(greedy.branch_sets(order)).adjacency())) <= width
    while stack.contract():
        minor = stack.minor()
        assert width_of(minor) <= width
        assert sorted(stack.lift(range(minor.order))) == list(range(minor.order + 1))


@pytest.mark.slow
@pytest.mark.parametrize("tactic", [whole_graph, descend_to_optimum, greedy_minors, tournament])
def test_no_tactic_passes_the_true_width_and_the_exact_one_meets_it(tactic):
    for digraph in map(random_digraph, SEEDS):
        width = directed_pathwidth(digraph)
        bounds = bounds_after(tactic, digraph, work=5 * MILLISECOND)
        assert bounds.lower <= width <= bounds.upper
        assert tactic is not whole_graph or bounds.upper == width


@pytest.mark.parametrize("seed", SEEDS)
def test_a_beam_that_holds_every_set_is_exact(seed):
    digraph = random_digraph(seed, most=8)
    graph, width = kernel_graph(digraph), directed_pathwidth(digraph)
    assert Beam(graph, width - 1, 300, -1, seed).run(UNLIMITED) is Outcome.EXHAUSTED
    beam = Beam(graph, width, 300, -1, seed)
    assert beam.run(UNLIMITED) is Outcome.FOUND
    assert max(borders(digraph, beam.ordering())) == width


@pytest.mark.parametrize("operator", OPERATORS)
def test_a_profile_stays_true_when_a_window_is_laid_out_anew(operator):
    for seed in SEEDS:
        rng, digraph = Random(seed), random_digraph(seed, 15, 40)
        graph, ordering = kernel_graph(digraph), rng.sample(list(digraph), len(digraph))
        before = max(borders(digraph, ordering))
        assert max(borders(digraph, trimmed_layout(graph, ordering))) <= before
        profile = Profile(graph, NO_ENDS, ordering)
        window = profile.window(*sorted(rng.sample(range(len(digraph) + 1), 2)))
        width = Profile(window.graph, window.ends, range(window.graph.order)).width
        if (new_ordering := finished(operator.apply(Subproblem(window, width, 1, rng)))) is None:
            continue
        profile.replace(window, new_ordering)
        seen = [profile.width_between(i, i + 1) for i in range(len(digraph))]
        assert seen == borders(digraph, profile.ordering())
        assert operator.apply not in (minimum_cuts, exact_search) or profile.width <= before


def test_a_tournament_is_searched_by_its_own_orbits_and_not_those_of_the_complete_graph():
    digraph = nx.paley_graph(11)
    graph, width = kernel_graph(digraph), directed_pathwidth(digraph)
    group = automorphisms(graph)
    assert group.order == 11 * 5
    engine = Search(graph, width - 1, group=group)
    assert engine.run(UNLIMITED) is Outcome.EXHAUSTED
    lower = LowerBound(width, exhaustion(engine))
    assert lower.proof.images
    assert check(build_document(named(digraph), Layout.of(graph, range(11)), lower)).lower == width
