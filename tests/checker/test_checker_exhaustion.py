"""Exhaustion with its free moves, commitments and symmetry, in one batch of sets and in many."""

import itertools
import random

import networkx as nx
import pytest
from checker_prover import (
    accepts,
    allowed_results,
    border,
    certificate,
    closure,
    disjoint_paths,
    exhaustion,
    family,
    free,
    minimal,
    pack_numbers,
    random_graph,
)

from brute_force import brute_force_pathwidth, small_graphs
from pathwidth_check import Rejected, check


@pytest.fixture(params=[2, 1000], ids=["in pairs", "all at once"])
def _either_path(request, monkeypatch):
    monkeypatch.setattr("pathwidth_check.core.speed.AT_ONCE", request.param)


either_path = pytest.mark.usefixtures("_either_path")


def settled_by_moves(graph, width, members, sets):
    results = allowed_results(graph, width, members)
    return any(t in sets for t in free(members, results)) or all(t in sets for t in minimal(results))


@pytest.mark.slow
@either_path
@pytest.mark.parametrize("free_moves", [False, True])
def test_honest_families_prove_exactly_the_true_bounds(free_moves):
    for graph in small_graphs(6):
        truth = brute_force_pathwidth(graph)
        for width in range(truth + 2):
            proof = exhaustion(graph, family(graph, width, free_moves=free_moves))
            assert accepts(graph, width, proof) == (width <= truth)


@pytest.mark.slow
@either_path
def test_mutated_families_are_judged_as_specified():
    rng = random.Random(1)
    accepted = 0
    for _ in range(250):
        graph = random_graph(rng, 2, 9)
        truth = brute_force_pathwidth(graph)
        for width in truth, truth + 1:
            honest = family(graph, width, free_moves=rng.random() < 0.5)
            for _ in range(3):
                sets = [members for members in honest if len(members) < len(graph) and rng.random() < 0.9]
                sets += [frozenset(rng.sample(list(graph), rng.randrange(len(graph))))] * rng.randint(0, 2)
                valid = frozenset() in sets and all(settled_by_moves(graph, width, o, sets) for o in sets)
                assert accepts(graph, width, exhaustion(graph, sets)) == valid
                assert not valid or width <= truth
                accepted += valid
    assert accepted > 200


@either_path
def test_a_free_move_of_two_vertices_excuses_the_other_moves():
    graph = nx.disjoint_union_all([nx.path_graph(2), nx.path_graph(2), nx.cycle_graph(3)])
    assert accepts(graph, 2, exhaustion(graph, [set(), {0, 1}, {0, 1, 2, 3}]))


@either_path
@pytest.mark.parametrize("side", [4, 5])
def test_rows_of_several_bytes(side):
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    sets = family(graph, side, free_moves=True)
    assert accepts(graph, side, exhaustion(graph, sets))
    assert not accepts(graph, side + 1, exhaustion(graph, sets))


@pytest.mark.slow
@pytest.mark.parametrize("n", [127, 128, 129, 255, 256, 257])
def test_counts_around_the_size_of_a_byte(n):
    graph = nx.complete_graph(n)
    assert accepts(graph, n - 1, exhaustion(graph, [set()]))
    assert not accepts(graph, n, exhaustion(graph, [set()]))


@either_path
def test_width_above_a_byte_with_low_degrees():
    graph = nx.cycle_graph(300)
    assert not accepts(graph, 256, exhaustion(graph, [set()]))


def with_commitments(rng, graph, width, *, honest):
    """A family that commits wherever the sizes of the borders, and if `honest` the paths too, permit."""
    chosen = {}

    def successors(start):
        target = start
        while results := allowed_results(graph, width, target):
            target = rng.choice(results)
            if len(border(graph, target)) <= len(border(graph, start)):
                paths = disjoint_paths(graph, start, target)
                if not honest or len(paths) == len(border(graph, target) - start):
                    chosen[start] = target, paths
                    return [target]
        return minimal(allowed_results(graph, width, start))

    sets = closure(successors)
    commitments = [[sets.index(o), sets.index(t), paths] for o, (t, paths) in chosen.items()]
    return exhaustion(graph, sets, commitments=commitments)


@pytest.mark.slow
def test_honest_commitments_prove_exactly_the_true_bounds():
    rng = random.Random(2)
    written = 0
    for _ in range(150):
        graph = nx.gnm_random_graph(9, rng.randint(8, 18), seed=rng)
        truth = brute_force_pathwidth(graph)
        for width in truth, truth + 1:
            proof = with_commitments(rng, graph, width, honest=True)
            assert accepts(graph, width, proof) == (width == truth)
            written += sum(len(paths) for _, _, paths in proof["commitments"] if width == truth)
    assert written > 20


@pytest.mark.slow
def test_an_accepted_commitment_has_no_smaller_border_on_the_way():
    rng = random.Random(3)
    accepted = 0
    for _ in range(1200):
        graph = random_graph(rng, 4, 7)
        order = rng.sample(list(graph), len(graph))
        few, more = sorted(rng.sample(range(1, len(graph)), 2))
        start, target = frozenset(order[:few]), frozenset(order[:more])
        paths = disjoint_paths(graph, start, target)
        if rng.random() < 0.5:
            ends = border(graph, target) - start
            paths = [[*rng.sample(order, rng.randint(0, 2)), end] for end in ends]
        # At width 0 no move is allowed, so the commitment alone decides.
        if accepts(graph, 0, exhaustion(graph, [set(), start, target], commitments=[[1, 2, paths]])):
            accepted += 1
            for count in range(more - few):
                for extra in itertools.combinations(target - start, count):
                    assert len(border(graph, start.union(extra))) >= len(border(graph, target))
    assert accepted > 200


def test_careless_commitments_prove_nothing_false():
    rng = random.Random(4)
    for _ in range(100):
        graph = random_graph(rng, 5, 8)
        width = brute_force_pathwidth(graph) + 1
        assert not accepts(graph, width, with_commitments(rng, graph, width, honest=False))


def test_comparing_the_sizes_of_borders_is_not_enough():
    edges = "01 02 03 05 06 13 14 16 25 34 36 45"
    graph = nx.Graph((int(u), int(v)) for u, v in edges.split())
    start, target = frozenset({0, 2, 4}), frozenset({0, 2, 4, 5, 6})
    assert len(border(graph, target)) <= len(border(graph, start))
    for paths in [], [[2, 6]], [[0, 6]], [[6]], [[2, 5, 6]], [[2, 5, 0, 6]], [[2, 5]], [[4, 1, 6]]:
        proof = exhaustion(graph, [set(), start, target], commitments=[[1, 2, paths]])
        with pytest.raises(Rejected, match=r"commitments\[0\]: "):
            check(certificate(graph, 4, proof))


@either_path
@pytest.mark.parametrize("graph", [nx.petersen_graph(), nx.circulant_graph(11, [1, 2]), nx.cycle_graph(9)])
def test_one_set_of_each_orbit_suffices(graph):
    truth = brute_force_pathwidth(graph)
    maps = list(nx.vf2pp_all_isomorphisms(graph, graph))
    for width in truth, truth + 1:

        def successors(members, width=width):
            results = minimal(allowed_results(graph, width, members))
            return [frozenset(min(sorted(image[v] for v in t) for image in maps)) for t in results]

        sets = [members for members in closure(successors) if len(members) < len(graph)]
        numbers = pack_numbers(range(len(sets)))
        images = [{"automorphism": [image[v] for v in range(len(graph))], "of": numbers} for image in maps]
        assert accepts(graph, width, exhaustion(graph, sets, images=images)) == (width == truth)


@either_path
def test_images_of_images_are_numbered_in_order():
    graph = nx.disjoint_union(nx.star_graph(3), nx.cycle_graph(3))
    turn = [0, 2, 3, 1, 4, 5, 6]
    sets = [set(), {0, 1}, {0, 1, 2, 3}]
    images = [{"automorphism": turn, "of": pack_numbers([number])} for number in (1, 3)]
    commitments = [[1, 2, []]]
    assert accepts(graph, 2, exhaustion(graph, sets, images=images, commitments=commitments))
    assert not accepts(graph, 2, exhaustion(graph, sets, images=images[:1], commitments=commitments))
    assert not accepts(graph, 2, exhaustion(graph, sets, images=images[::-1], commitments=commitments))


def test_exactly_the_automorphisms_are_accepted():
    for graph in small_graphs(4)[1:]:
        edges = set(map(frozenset, graph.edges))
        for image in itertools.product(graph, repeat=len(graph)):
            valid = len(set(image)) == len(graph) and {frozenset(image[v] for v in e) for e in edges} == edges
            images = [{"automorphism": list(image), "of": pack_numbers([0])}]
            assert accepts(graph, 0, exhaustion(graph, [set()], images=images)) == valid
