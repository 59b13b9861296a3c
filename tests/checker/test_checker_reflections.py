"""The rule reflections, against brute force and with each of its faults."""

import itertools
import random
import re

import networkx as nx
import pytest
from checker_prover import TRIVIAL, accepts, certificate, prove, random_graph, reflections

from brute_force import brute_force_pathwidth, directed_pathwidth, small_graphs
from pathwidth_check import Rejected, check
from pathwidth_check.core.graph import Graph
from pathwidth_check.core.rules.reflections import check_reflections
from pathwidth_check.limits import Budget

SQUARE = nx.Graph([(0, 1), (0, 2), (1, 3), (2, 3)])


def is_reflection(graph, order, pairs):
    """The four conditions, as docs/certificates.md words them."""
    swap = dict(pairs) | {b: a for a, b in pairs}
    return (
        len(swap) == 2 * len(pairs)
        and all(order.index(a) < order.index(b) for a, b in pairs)
        and all(graph.has_edge(swap.get(u, u), swap.get(v, v)) for u, v in graph.edges)
        and all(
            graph.has_edge(a, c) or not graph.has_edge(a, d)
            for (a, _), (c, d) in itertools.permutations(pairs, 2)
        )
    )


def involutions(graph, order):
    """The automorphisms that swap pairs, each pair written in this order."""
    for image in nx.isomorphism.GraphMatcher(graph, graph).isomorphisms_iter():
        if all(image[image[v]] == v for v in graph):
            yield [[v, image[v]] for v in graph if order.index(v) < order.index(image[v])]


def expected_digraph(graph, listed):
    chains = nx.empty_graph(len(graph), nx.DiGraph)
    chains.add_edges_from(itertools.chain(*listed))
    digraph = nx.empty_graph(len(graph), nx.DiGraph)
    for v in graph:
        for x in v, *graph[v]:
            digraph.add_edges_from((u, v) for u in nx.ancestors(chains, x) | {x} if u != v)
    return digraph


def premise_arcs(graph, order, listed):
    proof = reflections(order, listed, "P")
    (claim,) = check_reflections(Graph(len(graph), list(graph.edges)), 7, proof, Budget([]))
    assert (claim.graph.n, claim.graph.directed, claim.width, claim.proof) == (len(graph), True, 7, "P")
    return sorted(claim.graph.edges)


@pytest.mark.slow
def test_all_reflections_of_a_graph_keep_its_width_and_prove_no_more():
    rng = random.Random(1)
    graphs = small_graphs(6)[1:] + [random_graph(rng, 7, 8) for _ in range(40)]
    graphs.append(nx.convert_node_labels_to_integers(nx.hypercube_graph(3)))
    refused = 0
    for graph in graphs:
        order = rng.sample(range(len(graph)), len(graph))
        listed = []
        for pairs in involutions(graph, order):
            valid = is_reflection(graph, order, pairs)
            assert accepts(graph, 0, reflections(order, [pairs]), 3) == valid
            refused += not valid
            if valid:
                listed.append(pairs)

        digraph = expected_digraph(graph, listed)
        assert premise_arcs(graph, order, listed) == sorted(digraph.edges)
        width = brute_force_pathwidth(graph)
        assert directed_pathwidth(digraph) == width
        for claim in width, width + 1:
            proof = reflections(order, listed, prove(digraph, claim))
            assert accepts(graph, claim, proof, 3) == (claim == width)
    assert refused > 20


@pytest.mark.slow
def test_mutations_are_accepted_exactly_if_they_meet_the_conditions():
    rng = random.Random(2)
    verdicts = []
    for _ in range(600):
        graph = random_graph(rng, 4, 6)
        n = len(graph)
        order = rng.sample(range(n), n)
        pairs = rng.choice(list(involutions(graph, order)))
        match rng.randrange(4):
            case 0:
                pairs.append(rng.sample(range(n), 2))
            case 1 if pairs:
                rng.choice(pairs)[rng.randrange(2)] = rng.randrange(n)
            case 2:
                rng.shuffle(order)
            case _:
                graph.add_edge(*rng.sample(range(n), 2))
        verdicts.append(accepts(graph, 0, reflections(order, [pairs]), 3))
        assert verdicts[-1] == is_reflection(graph, order, pairs)
        if verdicts[-1]:
            digraph = nx.empty_graph(n, nx.DiGraph)
            digraph.add_edges_from(premise_arcs(graph, order, [pairs]))
            assert directed_pathwidth(digraph) == brute_force_pathwidth(graph)
    assert 100 < sum(verdicts) < 500


def test_without_the_fourth_condition_the_rule_would_be_unsound():
    graph = nx.Graph([(0, 3), (1, 2)])
    listed = [[[1, 2]], [[0, 1], [2, 3]]]
    digraph = expected_digraph(graph, listed)
    assert (brute_force_pathwidth(graph), directed_pathwidth(digraph)) == (1, 2)
    fault = (
        "reflections[1] has the pairs ['v0', 'v1'] and ['v2', 'v3'] with the edge 'v0'-'v3', "
        "but without the edge 'v0'-'v2'"
    )
    with pytest.raises(Rejected, match=re.escape(fault)):
        check(certificate(graph, 2, reflections(range(4), listed, prove(digraph, 2)), 3))


def test_a_graph_without_vertices():
    assert accepts(nx.Graph(), -1, reflections([], [[]]), 3)
    assert not accepts(nx.Graph(), 0, reflections([], [[]]), 3)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"extra": 1}, "has the unknown key 'extra'"),
        ({"order": None}, "order must be a list"),
        ({"order": [0, 1, 2]}, "order must have 4 entries, not 3"),
        ({"order": [0, 1, 2, 2]}, "order repeats vertex 'v2'"),
        ({"order": [0, 1, 2, -1]}, "a vertex of order must be an integer from 0 to 3, not -1"),
        ({"order": [0, True, 2, 3]}, "a vertex of order must be an integer from 0 to 3, not True"),
        ({"reflections": {}}, "reflections must be a list"),
        ({"reflections": [[], 1]}, "reflections[1] must be a list"),
        ({"reflections": [[[1, 2, 3]]]}, "reflections[0][0] must be a pair of integers"),
        ({"reflections": [[[1, -2]]]}, "reflections[0][0] is [1, -2], out of range"),
        ({"reflections": [[[1, 1]]]}, "reflections[0][0] is [1, 1], a loop"),
        ({"reflections": [[[1, 2], [1, 2]]]}, "reflections[0] has vertex 'v1' in two pairs"),
        ({"reflections": [[[0, 1], [1, 2]]]}, "reflections[0] has vertex 'v1' in two pairs"),
        ({"reflections": [[[2, 1]]]}, "has the pair ['v2', 'v1'], but order lists it the other way"),
        ({"reflections": [[[0, 1]]]}, "reflections[0] sends the edge 'v0'-'v2' to no edge"),
        ({"proof": None}, "reflections: a proof must be an object"),
        ({"proof": TRIVIAL}, "reflections > trivial: width 2 is not trivial"),
        ({"proof": reflections(range(4), [])}, "reflections > reflections: the rule is not allowed on a di"),
    ],
)
def test_each_fault_is_named(change, fault):
    proof = reflections(range(4), [[[1, 2]]], prove(expected_digraph(SQUARE, [[[1, 2]]]), 2))
    assert accepts(SQUARE, 2, proof, 3)
    with pytest.raises(Rejected, match=re.escape(fault)):
        check(certificate(SQUARE, 2, proof | change, 3))
