"""The rule routing, against brute force and with each of its faults."""

import itertools
import random
import re
from collections import Counter

import networkx as nx
import pytest
from checker_prover import accepts, certificate, pack, routing

from brute_force import brute_force_pathwidth
from pathwidth_check import Rejected, check

PATH = nx.path_graph(3)


def random_tour(rng, graph, root):
    """The tour of a spanning tree, which is often breadth-first, with some detours to visited vertices."""
    tree = nx.dfs_tree(graph, root) if rng.random() < 0.1 else nx.bfs_tree(graph, root)

    def below(v):
        neighbours = sorted(graph[v])
        tour = []
        for child in rng.sample(list(tree[v]), len(tree[v])):
            tour += [neighbours.index(child) + 1, *below(child), 0]
        if neighbours and rng.random() < 0.05:
            tour += [rng.randint(1, len(neighbours)), 0]
        return tour

    return below(root)


def proved_width(graph, weights, trees):
    """The largest width that docs/certificates.md lets the trees prove, or None if a tour is invalid."""
    half = -(-sum(weights) // 2)
    loads = Counter()
    for root, multiplicity, tour in trees:
        piles = Counter(dict(enumerate(weights)))
        path = [root]
        for number in tour:
            if number > graph.degree(path[-1]) or (number == 0 and len(path) == 1):
                return None
            if number:
                path.append(sorted(graph[path[-1]])[number - 1])
            else:
                left = path.pop()
                loads[left] += multiplicity * min(piles[left], half)
                piles[path[-1]] += piles.pop(left, 0)
        if len(path) > 1 or piles[root] != sum(weights):
            return None
        loads[root] += multiplicity * half
    crossing = half * sum(multiplicity for _, multiplicity, _ in trees)
    return max(w for w in range(len(graph) + 1) if sum(load for _, load in loads.most_common(w)) < crossing)


def has_balanced_separator(graph, weights, size):
    """Whether removing some `size` vertices leaves no component with more than half of the weight."""
    for removed in itertools.combinations(graph, size):
        components = nx.connected_components(graph.subgraph(set(graph) - set(removed)))
        if all(2 * sum(weights[v] for v in component) <= sum(weights) for component in components):
            return True
    return False


def random_routing(rng):
    graph = nx.gnp_random_graph(rng.randint(1, 9), rng.choice([0.3, 0.6, 0.9, 1]), seed=rng)
    while not nx.is_connected(graph):
        graph.add_edge(*rng.sample(range(len(graph)), 2))
    choices = rng.choice([[0, 1, 2, 3], [3, 4]])  # even weights prove more
    weights = [rng.choice(choices) for _ in graph]
    weights[0] += 1
    roots = rng.sample(range(len(graph)), rng.choice([1, len(graph), len(graph)]))
    return graph, weights, [[root, rng.randint(2, 3), random_tour(rng, graph, root)] for root in roots]


@pytest.mark.slow
def test_random_trees_prove_what_the_specification_says_and_nothing_false():
    rng = random.Random(1)
    widths = Counter()
    for _ in range(500):
        graph, weights, trees = random_routing(rng)
        width = proved_width(graph, weights, trees)
        proof = routing(weights, trees)
        for claim in -1, width, width + 1, len(graph) + 1, 2**63 - 1:
            assert accepts(graph, claim, proof, 3) == (claim <= width)
        assert width <= brute_force_pathwidth(graph)
        # This is what the proof shows. It is stronger, so it would expose a bound that is one too large.
        assert not has_balanced_separator(graph, weights, width)
        widths[width] += 1
    assert widths[1] > 20
    assert widths[2] > 5


@pytest.mark.slow
def test_mutated_tours_prove_what_the_specification_says_and_nothing_false():
    rng = random.Random(2)
    valid = 0
    for _ in range(800):
        graph, weights, trees = random_routing(rng)
        _, _, tour = rng.choice(trees)
        at = rng.randint(0, len(tour))
        tour[at : at + rng.randint(0, 2)] = [rng.randint(0, 3) for _ in range(rng.randint(0, 2))]
        width = proved_width(graph, weights, trees)
        proof = routing(weights, trees)
        if width is None:
            assert not accepts(graph, -1, proof, 3)
        else:
            assert accepts(graph, width, proof, 3)
            assert not accepts(graph, width + 1, proof, 3)
            assert width <= brute_force_pathwidth(graph)
            valid += 1
    assert 50 < valid < 400


def test_the_extremes_of_the_numbers():
    star = nx.star_graph(300)
    weights = [0] * 300 + [2**24]
    assert accepts(star, 0, routing(weights, [[0, 1024, [300, 0]], [300, 1, []]]), 3)


def with_tour(*tour):
    return routing([1, 1, 1], [[1, 1, [1, 0, 2, 0]], [0, 1, tour]])


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"proof": {}}, "has the unknown key 'proof'"),
        ({"weights": [1, 1]}, "weights must have 3 entries, not 2"),
        ({"weights": [1, -1, 1]}, "weights[1] must be an integer from 0 to 16777216, not -1"),
        ({"weights": [1, 1, 1.0]}, "weights[2] must be an integer"),
        ({"weights": [0, 0, 0]}, "the sum of the weights must be an integer from 1 to 16777216, not 0"),
        ({"weights": [2**24, 1, 0]}, "the sum of the weights must be an integer from 1 to 16777216"),
        ({"trees": None}, "trees must be a list"),
        ({"trees": []}, "the 0 largest loads add up to 0, which is not less than 0"),
        ({"trees": [[0, 1]]}, "trees[0] must have 3 entries"),
        ({"trees": [[-1, 1, ""]]}, "the root of trees[0] must be an integer from 0 to 2, not -1"),
        ({"trees": [[0, 0, ""]]}, "the multiplicity of trees[0] must be an integer from 1 to 1024, not 0"),
        ({"trees": [[0, 1025, ""]]}, "the multiplicity of trees[0] must be an integer from 1 to 1024"),
        ({"trees": [[0, 1, [1, 0]]]}, "the tour of trees[0] must be a string"),
        ({"trees": [[0, 1, pack(b"\1")]]}, "the tour of trees[0] unpacks to 1 bytes"),
        (with_tour(1, 3), "trees[1] steps from vertex 'v1', of degree 2, to its neighbour number 3"),
        (with_tour(65535), "trees[1] steps from vertex 'v0', of degree 1, to its neighbour number 65535"),
        (with_tour(1, 2, 0, 0, 0), "trees[1] steps back from its root with no step down left"),
        (with_tour(1, 2, 0, 0, 1, 1), "trees[1] ends without taking back its step to vertex 'v0'"),
        (with_tour(1, 0), "trees[1] leaves a pile of 1 on vertex 'v2'"),
        (with_tour(), "trees[1] leaves a pile of 1 on vertex 'v1'"),
    ],
)
def test_each_fault_is_named(change, fault):
    proof = with_tour(1, 2, 0, 0)
    assert accepts(PATH, 0, proof, 3)
    with pytest.raises(Rejected, match=re.escape(fault)):
        check(certificate(PATH, 0, proof | change, 3))


def test_loads_that_only_equal_the_bound_prove_nothing():
    fault = "the 1 largest loads add up to 4, which is not less than 4; vertex 'v1' has the largest"
    with pytest.raises(Rejected, match=fault):
        check(certificate(PATH, 1, with_tour(1, 2, 0, 0), 3))
