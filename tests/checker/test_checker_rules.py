"""Each rule but exhaustion: honest proofs are accepted, and whatever is accepted is true."""

import itertools
import random

import networkx as nx
import pytest
from checker_prover import TRIVIAL, accepts, certificate, contract, prove, random_graph, random_sets

from brute_force import brute_force_pathwidth, small_graphs
from pathwidth_check import Rejected, check


def test_trivial():
    for graph, width in itertools.product(small_graphs(3), range(-1, 3)):
        assert accepts(graph, width, TRIVIAL) == (width <= min(0, brute_force_pathwidth(graph)))


def test_decomposition_agrees_with_the_axioms():
    rng = random.Random(1)
    accepted = 0
    for _ in range(1500):
        graph = random_graph(rng, 0, 5)
        intervals = [sorted(rng.choices(range(4), k=2)) for _ in graph]
        bags = [{v for v, (first, last) in enumerate(intervals) if first <= i <= last} for i in range(4)]
        width = rng.randint(-1, 4)
        document = certificate(graph, -1, TRIVIAL) | {"upper": {"width": width, "intervals": intervals}}
        covered = all(any({u, v} <= bag for bag in bags) for u, v in graph.edges)
        if covered and max(map(len, bags)) <= width + 1:
            assert check(document).upper == width >= brute_force_pathwidth(graph)
            accepted += 1
        else:
            with pytest.raises(Rejected, match=r"^upper: "):
                check(document)
    assert accepted > 300


def test_bag_numbers_may_be_huge():
    upper = {"width": 1, "intervals": [[0, 10**100], [10**100, 10**200]]}
    assert check(certificate(nx.path_graph(2), 0, TRIVIAL) | {"upper": upper}).upper == 1


def test_minor():
    rng = random.Random(2)
    accepted = 0
    for _ in range(500):
        graph = random_graph(rng)
        sets = random_sets(rng, len(graph), rng.randint(1, len(graph)))
        minor = contract(graph, sets)
        width = brute_force_pathwidth(minor)
        proof = {"rule": "minor", "branch_sets": sets, "proof": prove(minor, width)}
        connected = all(nx.is_connected(graph.subgraph(members)) for members in sets)
        assert accepts(graph, width, proof) == connected
        assert not accepts(graph, width + 1, proof)
        if connected:
            assert width <= brute_force_pathwidth(graph)
            accepted += 1
    assert accepted > 200


def test_branches():
    rng = random.Random(3)
    tight = 0
    for _ in range(400):
        graph = nx.gnm_random_graph(7, rng.randint(6, 12), seed=rng)
        sets = random_sets(rng, len(graph), 3)
        if rng.random() < 0.5:
            graph.add_edges_from(members[:2] for members in sets if len(members) > 1)
        induced = [contract(graph, [[v] for v in members]) for members in sets]
        width = min(map(brute_force_pathwidth, induced)) + 1
        parts = [{"vertices": s, "proof": prove(g, width - 1)} for s, g in zip(sets, induced, strict=True)]
        joined = all(
            set(b + c) <= nx.node_connected_component(graph.subgraph(set(graph) - set(a)), b[0])
            for a, b, c in itertools.permutations(sets)
        )
        proof = {"rule": "branches", "parts": parts}
        assert accepts(graph, width, proof) == joined
        assert not accepts(graph, width + 1, proof)
        if joined:
            truth = brute_force_pathwidth(graph)
            assert width <= truth
            tight += width == truth
    assert tight > 5


def test_branches_prove_that_a_complete_ternary_tree_has_its_height_as_width():
    def tree(height):
        if height == 0:
            return nx.empty_graph(1), TRIVIAL
        child, proof = tree(height - 1)
        graph = nx.disjoint_union_all([nx.empty_graph(1), child, child, child])
        starts = [1 + i * len(child) for i in range(3)]
        graph.add_edges_from((0, start) for start in starts)
        parts = [{"vertices": list(range(start, start + len(child))), "proof": proof} for start in starts]
        return graph, {"rule": "branches", "parts": parts}

    graph, proof = tree(5)
    assert accepts(graph, 5, proof)
    with pytest.raises(Rejected, match=r"^lower.proof( > branches\[0\]){5} > trivial: "):
        check(certificate(graph, 6, proof))


def test_forced_edges():
    rng = random.Random(4)
    accepted = 0
    for _ in range(600):
        graph = random_graph(rng, 4, 7)
        truth = brute_force_pathwidth(graph)
        width = truth + rng.randint(0, 1)
        larger, edges, justified = graph.copy(), [], True
        while rng.random() < 0.7 and (absent := list(nx.non_edges(larger))):
            common = {(u, v): len(larger[u].keys() & larger[v].keys()) for u, v in absent}
            edge = max(absent, key=common.get)
            justified &= common[edge] >= width
            larger.add_edge(*edge)
            edges.append(list(edge))
        proof = {"rule": "forced_edges", "edges": edges, "proof": prove(larger, width)}
        assert accepts(graph, width, proof) == (justified and width <= truth)
        accepted += bool(edges) and justified and width <= truth
    assert accepted > 30


def test_forced_edges_count_earlier_ones():
    graph = nx.cycle_graph(4)
    graph.add_edges_from([(4, 2), (4, 5), (5, 0)])
    first, second = [0, 2], [0, 4]
    for edges, expected in ([first, second], True), ([second, first], False):
        proof = prove(nx.compose(graph, nx.Graph(edges)), 2)
        assert accepts(graph, 2, {"rule": "forced_edges", "edges": edges, "proof": proof}) == expected


def grid_proof(height, length):
    rows = [list(range(i * length, (i + 1) * length)) for i in range(height)]
    return {"rule": "grid", "rows": rows, "columns": [list(column) for column in zip(*rows, strict=True)]}


@pytest.mark.parametrize(("height", "length"), [(1, 1), (1, 3), (2, 2), (2, 5), (4, 3), (30, 30)])
def test_grid_proves_its_shorter_side(height, length):
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(height, length), ordering="sorted")
    side = min(height, length)
    assert accepts(graph, side, grid_proof(height, length)) == (side >= 2)
    assert not accepts(graph, side + 1, grid_proof(height, length))


def test_grid_on_random_graphs():
    rng = random.Random(5)
    accepted = 0
    for _ in range(800):
        side = rng.choice([2, 3])
        graph = random_graph(rng, side * side, side * side)
        proof = grid_proof(side, side)
        if rng.random() < 0.3:
            proof["columns"] = random_sets(rng, len(graph), side)
        rows, columns = proof["rows"], proof["columns"]
        connected = all(nx.is_connected(graph.subgraph(line)) for line in rows + columns)
        crossing = all(set(row) & set(column) for row in rows for column in columns)
        assert accepts(graph, side, proof) == (connected and crossing)
        if connected and crossing:
            assert side <= brute_force_pathwidth(graph)
            accepted += 1
    assert accepted > 50
