"""The heavy_minor rule against brute force. Its malformed forms are in test_checker_malformed.py."""

import itertools
import math
import random

import networkx as nx
import pytest
from checker_prover import TRIVIAL, accepts, certificate, contract, prove, random_graph, random_sets

from brute_force import brute_force_pathwidth
from pathwidth_check import Rejected, check
from pathwidth_check.core.claim import Claim
from pathwidth_check.core.graph import Graph
from pathwidth_check.core.lower_bound import check_claim
from pathwidth_check.core.rules.heavy_minor import check_heavy_minor
from pathwidth_check.limits import Budget


def induced(graph, members):
    return contract(graph, [[v] for v in members])


def with_cliques(graph, sets, weights):
    """The graph H of the rule. `weights` maps branch sets to weights, in the order of the entries."""
    result = contract(graph, sets)
    for i, p in weights.items():
        result.add_edges_from(itertools.combinations([i, *range(len(result), len(result) + p)], 2))
    return result


def heavy_proof(graph, sets, weights, width):
    entries = [[i, p, prove(induced(graph, sets[i]), p)] for i, p in weights.items()]
    rest = prove(with_cliques(graph, sets, weights), width)
    return {"rule": "heavy_minor", "branch_sets": sets, "weights": entries, "proof": rest}


def edge_set(graph):
    return {frozenset(edge) for edge in graph.edges}


@pytest.mark.slow
def test_exactly_the_valid_proofs_are_accepted_and_they_are_true():
    rng = random.Random(20)
    accepted = too_heavy = tight_and_better = 0
    for _ in range(700):
        graph = random_graph(rng, 4, 9)
        sets = random_sets(rng, len(graph), rng.randint(1, 4))
        if rng.random() < 0.5:
            graph = nx.gnm_random_graph(len(graph), len(sets), seed=rng)
            graph.add_edges_from(edge for members in sets for edge in itertools.pairwise(members))
        chosen = rng.sample(range(len(sets)), rng.randint(0, len(sets)))
        weights = {i: math.isqrt(len(sets[i])) + (rng.random() < 0.1) for i in chosen}
        width = brute_force_pathwidth(with_cliques(graph, sets, weights))
        connected = all(nx.is_connected(graph.subgraph(members)) for members in sets)
        small = all(p * p <= len(sets[i]) for i, p in weights.items())
        earned = all(p <= brute_force_pathwidth(induced(graph, sets[i])) for i, p in weights.items())
        valid = connected and small and earned
        assert accepts(graph, width, heavy_proof(graph, sets, weights, width), version=2) == valid
        assert not accepts(graph, width + 1, heavy_proof(graph, sets, weights, width + 1), version=2)
        too_heavy += connected and small and not earned
        if valid:
            truth = brute_force_pathwidth(graph)
            assert width <= truth
            accepted += 1
            tight_and_better += brute_force_pathwidth(contract(graph, sets)) < width == truth
    assert accepted > 200
    assert too_heavy > 50
    assert tight_and_better > 20


def test_vertices_are_numbered_as_specified():
    rng = random.Random(21)
    for _ in range(50):
        graph = random_graph(rng, 12, 24)
        sets = random_sets(rng, len(graph), 3)
        graph.add_edges_from(edge for members in sets for edge in itertools.pairwise(members))
        weights = {
            i: rng.randint(1, math.isqrt(len(sets[i]))) for i in rng.sample(range(3), rng.randint(0, 3))
        }
        entries = [[i, p, f"P{i}"] for i, p in weights.items()]
        proof = {"rule": "heavy_minor", "branch_sets": sets, "weights": entries, "proof": "Q"}
        expected = [(induced(graph, sets[i]), p, inner) for i, p, inner in entries]
        expected.append((with_cliques(graph, sets, weights), 7, "Q"))
        claims = check_heavy_minor(Graph(len(graph), list(graph.edges)), 7, proof, Budget([]))
        assert [(c.graph.n, edge_set(c.graph), c.width, c.proof) for c in claims] == [
            (len(g), edge_set(g), width, inner) for g, width, inner in expected
        ]


def test_three_squares_on_a_star():
    graph = nx.disjoint_union_all([nx.empty_graph(1), *[nx.cycle_graph(4)] * 3])
    graph.add_edges_from([(0, 1), (0, 5), (0, 9)])
    sets = [[0], [1, 2, 3, 4], [7, 5, 6, 8], [12, 11, 10, 9]]
    weights = {3: 2, 1: 2, 2: 2}
    assert brute_force_pathwidth(contract(graph, sets)) == 1
    assert brute_force_pathwidth(graph) == 3
    assert accepts(graph, 3, heavy_proof(graph, sets, weights, 3), version=2)
    assert not accepts(graph, 4, heavy_proof(graph, sets, weights, 4), version=2)
    graph.remove_edge(6, 7)
    assert brute_force_pathwidth(graph) == 2
    with pytest.raises(Rejected, match=r"^lower.proof > heavy_minor.weights\[2\] > exhaustion: "):
        check(certificate(graph, 3, heavy_proof(graph, sets, weights, 3), version=2))


def test_weights_prove_that_a_complete_ternary_tree_has_its_height_as_width():
    graph, proof = nx.empty_graph(1), TRIVIAL
    for height in range(1, 5):
        size = len(graph)
        graph = nx.disjoint_union_all([nx.empty_graph(1), graph, graph, graph])
        sets = [[0], *(list(range(1 + i * size, 1 + (i + 1) * size)) for i in range(3))]
        graph.add_edges_from((0, members[0]) for members in sets[1:])
        weights = dict.fromkeys([1, 2, 3] if height > 1 else [], height - 1)
        proof = {
            "rule": "heavy_minor",
            "branch_sets": sets,
            "weights": [[i, p, proof] for i, p in weights.items()],
            "proof": prove(with_cliques(graph, sets, weights), height),
        }
        assert accepts(graph, height, proof, version=2)
        assert not accepts(graph, height + 1, proof, version=2)


def test_passes_over_the_edges_do_not_grow_with_the_weights():
    class CountedEdges(list):
        passes = 0

        def __iter__(self):
            self.passes += 1
            return super().__iter__()

    def passes(count):
        edges = CountedEdges(nx.path_graph(2 * count).edges)
        edge = prove(nx.path_graph(2), 1)
        proof = {
            "rule": "heavy_minor",
            "branch_sets": [[2 * i, 2 * i + 1] for i in range(count)],
            "weights": [[i, 1, edge] for i in range(count)],
            "proof": TRIVIAL,
        }
        check_claim(Claim(Graph(2 * count, edges), 0, proof), 2, Budget([]))
        return edges.passes

    assert passes(1000) == passes(1)
