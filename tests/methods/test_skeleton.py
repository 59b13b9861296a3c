"""Fürer's algorithm against brute force, search, SAT and the paper's own statements."""

import random
from itertools import accumulate, permutations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pathwidth
from brute_force import brute_force_pathwidth, decomposition_width, small_graphs
from pathwidth import PathDecomposition
from pathwidth._inputs.memory.networkx_graphs import from_networkx
from pathwidth._methods.skeleton import decrease, windows
from pathwidth._methods.skeleton.automaton import Automata
from pathwidth._methods.skeleton.domination import dominates, outline_of, signature_of
from pathwidth._methods.skeleton.meter import Meter
from pathwidth._methods.skeleton.method import answer_least_open_k
from pathwidth._methods.skeleton.reductions import Matching, SimplicialVertices, reduce
from pathwidth._methods.skeleton.refining import Edge, Forget, refinements
from pathwidth._methods.skeleton.skeletons import forgotten_bits, simplify, slot_bit, slot_of
from pathwidth._methods.skeleton.steps import Steps
from pathwidth._methods.skeleton.straightening import straightened
from pathwidth._model.bounds import Bounds, Layout
from pathwidth._sat.solving import is_satisfiable
from pathwidth._system.limits import Limits
from pathwidth._system.monitor import Monitor
from sample_graphs import grown_bag_by_bag, k4_of_hubs, random_graphs, relabelled


def kernel_graph(graph):
    return from_networkx(graph).graph


def decrease_from_a_random_decomposition(graph, k, rng):
    start = PathDecomposition.from_ordering(graph, rng.sample(list(graph), len(graph)))
    return pathwidth.decrease_width(graph, start, k, sat="off")


def assert_all_agree(graph, rng):
    """The DP, the recursion, the search and SAT all answer as brute force does, for k up to 5."""
    width = brute_force_pathwidth(graph)
    for k in range(6):
        status = "yes" if width <= k else "no"
        assert decrease_from_a_random_decomposition(graph, k, rng).status == status
        assert pathwidth.decide(graph, k, method="skeleton", sat="off").status == status
    near = min(width, 5)
    assert pathwidth.decide(graph, near, method="search", sat="off").status == ("yes" if width <= 5 else "no")
    assert is_satisfiable(kernel_graph(graph), near, Monitor(Limits()), None) == (width <= 5)


@pytest.mark.slow
def test_every_graph_of_up_to_seven_vertices():
    rng = random.Random(0)
    for graph in small_graphs():
        assert_all_agree(graph, rng)


@pytest.mark.slow
@given(random_graphs(8, 10), st.randoms(use_true_random=True))
@settings(max_examples=40)
def test_random_graphs(graph, rng):
    assert_all_agree(graph, rng)


@pytest.mark.slow
@pytest.mark.parametrize("only_full_runs", [False, True])
def test_sparse_graphs_against_search(only_full_runs, monkeypatch):
    if only_full_runs:
        monkeypatch.setattr(windows, "_MOST_PASSES", -1)
    for seed in range(40):
        graph = nx.random_labeled_tree(12 + seed // 2, seed=seed)
        graph.add_edges_from(nx.gnm_random_graph(len(graph), seed % 4, seed=seed).edges())
        expected = pathwidth.solve(graph, method="search", sat="off").width
        assert pathwidth.solve(graph, method="skeleton", sat="off").width == expected


@pytest.mark.slow
def test_the_two_directions_may_take_turns_from_the_start(monkeypatch):
    monkeypatch.setattr(windows, "_LONGEST_LOCAL_LEAD", 0)
    monkeypatch.setattr(decrease, "_HEAD_START_MICROSECONDS", -1)
    rng = random.Random(0)
    for seed in range(30):
        graph = nx.gnm_random_graph(11, 13 + seed % 5, seed=seed)
        width = brute_force_pathwidth(graph)
        assert decrease_from_a_random_decomposition(graph, width, rng).status == "yes"
        assert decrease_from_a_random_decomposition(graph, width - 1, rng).status == "no"


def test_the_dp_survives_the_clearing_of_its_caches():
    limits = Limits()
    limits.memory_bytes = 100_000
    graph = kernel_graph(relabelled(grown_bag_by_bag(300, 2, seed=4)))
    bounds = Bounds(graph, Layout(300, range(300)), floor=2)
    answer_least_open_k(bounds, Automata(Monitor(limits)), 0)
    assert bounds.upper.width == 2


def test_a_forget_node_may_directly_follow_its_introduce_node():
    assert pathwidth.decrease_width(nx.empty_graph(2), [{0, 1}], 0).status == "yes"
    assert pathwidth.decrease_width(nx.star_graph(4), [range(5)], 1).status == "yes"


def test_a_valley_before_a_bag_vertex_is_kept():
    graph = nx.Graph([(0, 1), (0, 2), (0, 5), (1, 2), (1, 3), (1, 4), (3, 4), (4, 5)])
    start = PathDecomposition.from_ordering(graph, [0, 4, 1, 2, 3, 5])
    result = pathwidth.decrease_width(graph, start, 2)
    assert start.width > 2
    assert decomposition_width(graph, result.decomposition.bags) == brute_force_pathwidth(graph) == 2


@pytest.mark.parametrize("seed", range(10))
def test_the_steps_spell_out_the_graph_in_whatever_order_they_are_prepared(seed):
    rng = random.Random(seed)
    k = 2
    source = grown_bag_by_bag(200, 3, seed)
    ordering = sorted(source, key=lambda v: v + rng.uniform(0, 9))
    steps = Steps(kernel_graph(source), ordering, k, Meter(Monitor(Limits())))
    too_large = list(steps.too_large())
    for step in rng.sample(range(len(steps)), len(steps)):
        steps.prepare(step, step)
    bag = []
    arrived = 0
    edges = []
    for at, step in enumerate(steps.steps):
        assert (steps.bag_size[at], steps.arrived[at]) == (len(bag), arrived)
        assert (len(bag) > k + 1) == (at in too_large)
        slots = [slot_of(bit, k) for bit in step]
        while len(bag) <= max(slots):
            bag.append(steps.arrivals[arrived])
            arrived += 1
        if isinstance(step, Forget):
            del bag[slots[0]]
        else:
            edges.append(sorted(bag[slot] for slot in slots))
    assert sorted(edges) == sorted(map(sorted, source.edges()))
    assert not bag


def typical(sequence):
    """The typical sequence, by Bodlaender and Kloks's definition, applied literally."""
    sequence = [x for i, x in enumerate(sequence) if i == 0 or x != sequence[i - 1]]
    for i in range(len(sequence)):
        for j in range(i + 2, len(sequence)):
            low, high = sorted((sequence[i], sequence[j]))
            if all(low <= x <= high for x in sequence[i:j]):
                return typical(sequence[: i + 1] + sequence[j:])
    return sequence


@given(st.lists(st.sampled_from([1, -1]), max_size=30))
def test_simplifying_forgotten_vertices_gives_the_typical_sequence(changes):
    counts = list(map(abs, accumulate(changes, initial=0)))
    columns = tuple(map(forgotten_bits, counts))
    simplified, _ = simplify(list(enumerate(columns)), k=40)
    assert [column.bit_count() for column in simplified] == typical(counts)
    assert dominates(outline_of(simplified, 40), outline_of(columns, 40))
    assert dominates(outline_of(columns, 40), outline_of(simplified, 40))


def reached(skeletons, steps, k):
    """All the skeletons that the steps lead to, with none dropped."""
    for step in steps:
        skeletons = {simplify(r, k)[0] for columns in skeletons for r in refinements(columns, step, k)}
    return skeletons


def random_steps(rng, held, count, k):
    """Return steps from an input bag of `held` vertices, and its size after them. It keeps 2 to 4."""
    steps = []
    for _ in range(count):
        if held > 2 and rng.random() < 0.4:
            steps.append(Forget(slot_bit(rng.randrange(held), k)))
            held -= 1
        else:
            u, v = sorted(rng.sample(range(min(held + 1, 4)), 2))
            steps.append(Edge(slot_bit(u, k), slot_bit(v, k)))
            held = max(held, v + 1)
    return steps, held


@pytest.mark.slow
def test_whatever_finishes_a_skeleton_finishes_one_that_dominates_it():
    rng = random.Random(0)
    k = 2
    first_edge = Edge(slot_bit(0, k), slot_bit(1, k))
    finished = failed = 0
    for _ in range(150):
        past, held = random_steps(rng, 2, rng.randrange(4, 10), k)
        skeletons = sorted(reached({(0,)}, [first_edge, *past], k))
        sample = rng.sample(skeletons, min(len(skeletons), 12))
        outlines = {columns: outline_of(columns, k) for columns in sample}
        pairs = [(a, b) for a, b in permutations(outlines, 2) if dominates(outlines[a], outlines[b])]
        assert all(not signature_of(outlines[a]) & ~signature_of(outlines[b]) for a, b in pairs)
        if not pairs:
            continue
        for _ in range(4):
            future, _ = random_steps(rng, held, 6, k)
            survives = {columns: bool(reached({columns}, future, k)) for columns in outlines}
            assert all(survives[a] or not survives[b] for a, b in pairs)
            finished += sum(survives[b] for _, b in pairs)
            failed += sum(not survives[a] for a, _ in pairs)
    assert min(finished, failed) > 100  # both outcomes were really tested


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_the_whole_dp_on_both_sides_of_pathwidth_3_to_5(seed, monkeypatch):
    """With every skeleton, from a breadth-first input, so that neither luck nor trimming gives the answer."""
    monkeypatch.setattr(windows, "_MOST_PASSES", -1)
    graph = nx.connected_watts_strogatz_graph(12, 2 + 2 * (seed % 2), 0.5, seed=seed)
    graph.add_edges_from(nx.gnm_random_graph(12, 0 if seed % 2 else 7, seed=seed).edges())
    width = brute_force_pathwidth(graph)
    start = PathDecomposition.from_ordering(graph, list(nx.bfs_tree(graph, 0)))
    assert pathwidth.decrease_width(graph, start, width, sat="off").status == "yes"
    assert pathwidth.decrease_width(graph, start, width - 1, sat="off").status == "no"


def test_straightening_undoes_a_fold():
    ladder = nx.grid_2d_graph(300, 2)
    graph = kernel_graph(ladder)
    folded = [*range(200), *reversed(range(200, 400)), *range(400, 600)]
    assert max(last - first for first, last in graph.intervals(folded)) > 100
    assert max(last - first for first, last in graph.intervals(straightened(graph, folded))) < 10


def test_a_path_is_reduced_by_a_matching():
    reduction = reduce(kernel_graph(nx.path_graph(100)), 1)
    assert isinstance(reduction, Matching)
    assert reduction.smaller.order <= 70


def test_hubs_are_joined_and_their_neighbours_removed():
    graph = nx.complete_bipartite_graph(2, 100)
    reduction = reduce(kernel_graph(graph), 2)
    assert isinstance(reduction, SimplicialVertices)
    assert reduction.forced_edges == [(0, 1)]
    assert pathwidth.solve(graph, method="skeleton").width == 2


def test_a_no_behind_forced_edges_is_certified(monkeypatch):
    monkeypatch.setattr("pathwidth._solving.run.smaller_witnesses", lambda *_: ())  # it finds a plainer proof
    result = pathwidth.decide(k4_of_hubs(), 2, method="skeleton")
    assert (result.status, result.sat) == ("no", "confirmed")
    assert '"forced_edges"' in result.certificate.to_json()


def test_an_obstruction_spread_over_the_graph_shrinks_to_a_small_minor():
    graph = nx.Graph()
    for arm in range(3):
        nx.add_path(graph, ["centre", *((arm, i) for i in range(700))])
        graph.add_edge((arm, 699), (arm, 697))
    result = pathwidth.solve(relabelled(graph), method="skeleton")
    assert (result.width, result.sat) == (3, "confirmed")  # three cycles on three branches


@pytest.mark.slow
@pytest.mark.parametrize("method", ["skeleton", "auto"])
@pytest.mark.parametrize(("order", "width"), [(3000, 1), (3000, 2), (2000, 3), (1000, 4), (300, 5)])
def test_long_graphs(method, order, width):
    result = pathwidth.solve(relabelled(grown_bag_by_bag(order, width, seed=width)), method=method)
    assert (result.width, result.sat) == (width, "confirmed")


def test_auto_falls_back_on_the_dp(monkeypatch):
    monkeypatch.setattr("pathwidth._solving.strategy.Schedule.run", lambda *_: None)
    graph = relabelled(grown_bag_by_bag(500, 2, seed=1))
    result = pathwidth.decide(graph, 2)
    assert (result.status, result.method) == ("yes", "skeleton")


def test_a_limit_ends_the_dp_with_certified_bounds():
    result = pathwidth.solve(nx.grid_2d_graph(12, 12), method="skeleton", time_limit=0.5)
    assert result.status == "open"
    assert result.lower <= 12 <= result.upper
