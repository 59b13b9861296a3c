"""Digraphs: the upper bound and each rule against brute force."""

import hashlib
import itertools
import pickle
import random

import networkx as nx
import pytest
from checker_prover import (
    TRIVIAL,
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
    prove,
    random_sets,
)

from brute_force import brute_force_pathwidth, directed_pathwidth, small_graphs
from pathwidth_check import Rejected, check, require_same_graph

CYCLE = nx.cycle_graph(3, nx.DiGraph)


@pytest.fixture(params=[2, 1000], ids=["in pairs", "all at once"])
def _either_path(request, monkeypatch):
    monkeypatch.setattr("pathwidth_check.core.speed.AT_ONCE", request.param)


either_path = pytest.mark.usefixtures("_either_path")


def digraph_of(n, arcs):
    digraph = nx.empty_graph(n, nx.DiGraph)
    digraph.add_edges_from((int(u), int(v)) for u, v in arcs)
    return digraph


def every_digraph(n):
    arcs = list(itertools.permutations(range(n), 2))
    for chosen in itertools.product([0, 1], repeat=len(arcs)):
        yield digraph_of(n, itertools.compress(arcs, chosen))


def random_digraph(rng, least=1, most=8):
    return nx.gnp_random_graph(rng.randint(least, most), rng.uniform(0.2, 0.7), seed=rng, directed=True)


def holds(digraph, width, proof):
    return accepts(digraph, width, proof, 2)


def directed_minor(sets, proof):
    return {"rule": "directed_minor", "branch_sets": sets, "proof": proof}


def two_cycles(proof):
    return {"rule": "two_cycles", "proof": proof}


def test_brute_force_gives_the_known_widths():
    for graph in small_graphs(5):
        assert directed_pathwidth(graph.to_directed()) == brute_force_pathwidth(graph)
        assert directed_pathwidth(digraph_of(len(graph), map(sorted, graph.edges))) == min(len(graph) - 1, 0)
    assert directed_pathwidth(nx.cycle_graph(7, nx.DiGraph)) == 1


@pytest.mark.slow
def test_exactly_the_decompositions_are_accepted_and_the_best_has_the_true_width():
    spans = list(itertools.combinations_with_replacement(range(3), 2))
    for digraph in every_digraph(3):
        document, widths = certificate(digraph, 0, TRIVIAL, 2), []
        for intervals in itertools.product(spans, repeat=3):
            width = max(sum(first <= t <= last for first, last in intervals) for t in range(3)) - 1
            document["upper"] = {"width": width, "intervals": list(map(list, intervals))}
            if all(intervals[u][0] <= intervals[v][1] for u, v in digraph.edges):
                widths.append(check(document).upper)
                document["upper"]["width"] -= 1
                fault = "too many for width"
            else:
                fault = r"the head of the arc 'v.'->'v.' ends before its tail starts"
            with pytest.raises(Rejected, match=fault):
                check(document)
        assert min(widths) == directed_pathwidth(digraph)


def test_bounds_say_that_they_are_directed():
    bounds = check(certificate(nx.DiGraph([(2, 0), (1, 0), (0, 1)]), 0, TRIVIAL, 2))
    assert tuple(bounds) == (0, 2, 3, 3, hashlib.sha256(b"p directed 3 3\n1 2\n2 1\n3 1\n").hexdigest())
    assert bounds.directed is True
    assert repr(bounds).startswith("DirectedBounds(lower=0, ")
    assert pickle.loads(pickle.dumps(bounds)).directed
    assert check(certificate(nx.path_graph(2), 0, TRIVIAL, 2)).directed is False


@pytest.mark.parametrize(
    ("version", "change", "fault"),
    [
        (1, {}, "a digraph needs format 2"),
        (2, {"edges": []}, "unknown key 'edges'"),
        (2, {"arcs": [[1, 0], [0, 1], [1, 0]]}, "graph.arcs repeats the arc 'v1'->'v0'"),
        (2, {"arcs": [[1, 1]]}, "a loop"),
        (2, {"arcs": [[0, 3]]}, "out of range"),
        (2, {"arcs": None}, "graph.arcs must be a list"),
    ],
)
def test_malformed_digraphs(version, change, fault):
    document = certificate(CYCLE, 0, TRIVIAL, version)
    document["graph"] |= change
    with pytest.raises(Rejected, match=fault):
        check(document)


def test_digraphs_are_compared_by_kind_and_by_arcs():
    document, arcs = certificate(CYCLE, 0, TRIVIAL, 2), list(CYCLE.edges)
    require_same_graph(document, "abc", [*arcs, (0, 1), (1, 1)], directed=True)
    require_same_graph(document, ["v1", "v0", "v2"], [(v, u) for u, v in arcs], directed=True)
    with pytest.raises(Rejected, match="only the given graph has the arc 'v1'->'v0'"):
        require_same_graph(document, "abc", [*arcs, (1, 0)], directed=True)
    with pytest.raises(Rejected, match="the certificate is directed, the given graph undirected"):
        require_same_graph(document, "abc", arcs)
    with pytest.raises(Rejected, match="the certificate is undirected, the given graph directed"):
        require_same_graph(certificate(nx.cycle_graph(3), 0, TRIVIAL), "abc", arcs, directed=True)


EDGE = prove(nx.path_graph(2), 1)
UNSOUND = [
    ("01 12 02", 1, {"rule": "minor", "branch_sets": [[0, 2], [1]], "proof": EDGE}),
    ("01 12 02", 1, {"rule": "heavy_minor", "branch_sets": [[0, 2], [1]], "weights": [], "proof": EDGE}),
    ("01 02 03", 1, {"rule": "branches", "parts": [{"vertices": [v], "proof": TRIVIAL} for v in (1, 2, 3)]}),
    ("01 12", 1, {"rule": "forced_edges", "edges": [[2, 0]], "proof": prove(CYCLE, 1)}),
    ("01 02 13 23", 2, {"rule": "grid", "rows": [[0, 1], [2, 3]], "columns": [[0, 2], [1, 3]]}),
]


@pytest.mark.parametrize(("arcs", "width", "proof"), UNSOUND, ids=[case[2]["rule"] for case in UNSOUND])
def test_undirected_rules_would_be_unsound_on_digraphs(arcs, width, proof):
    digraph = digraph_of(int(max(arcs)) + 1, arcs.split())
    assert holds(digraph.to_undirected(), width, proof)
    assert directed_pathwidth(digraph) < width
    for outer in proof, directed_minor([[v] for v in digraph], proof):
        with pytest.raises(Rejected, match=f"> {proof['rule']}: the rule is not allowed on a digraph"):
            check(certificate(digraph, width, outer, 2))


@pytest.mark.parametrize("proof", [directed_minor([[0]], TRIVIAL), two_cycles(TRIVIAL)])
def test_directed_rules_need_a_digraph(proof):
    assert holds(CYCLE, 0, proof)
    for document, fault in [
        (certificate(nx.path_graph(2), 0, proof, 1), "needs format 2"),
        (certificate(nx.path_graph(2), 0, proof, 2), "not allowed on an undirected graph"),
        (certificate(CYCLE, 0, two_cycles(proof), 2), "not allowed on an undirected graph"),
    ]:
        with pytest.raises(Rejected, match=fault):
            check(document)


@pytest.mark.slow
@either_path
@pytest.mark.parametrize("free_moves", [False, True])
def test_honest_families_prove_exactly_the_true_bounds(free_moves):
    rng = random.Random(1)
    for digraph in [*every_digraph(3), *(random_digraph(rng, 4, 10) for _ in range(150))]:
        truth = directed_pathwidth(digraph)
        for width in truth, truth + 1:
            proof = exhaustion(digraph, family(digraph, width, free_moves=free_moves))
            assert holds(digraph, width, proof) == (width == truth)


@pytest.mark.slow
@either_path
def test_mutated_families_are_judged_as_specified():
    def settled(members):
        results = allowed_results(digraph, width, members)
        return any(t in sets for t in free(members, results)) or all(t in sets for t in minimal(results))

    rng = random.Random(2)
    accepted = 0
    for _ in range(300):
        digraph = random_digraph(rng, 2, 9)
        n, truth = len(digraph), directed_pathwidth(digraph)
        for width in truth, truth + 1:
            source = digraph if rng.random() < 0.8 else digraph.reverse()
            sets = [members for members in family(source, width) if len(members) < n and rng.random() < 0.9]
            sets += [frozenset(rng.sample(range(n), rng.randrange(n)))] * rng.randint(0, 1)
            valid = frozenset() in sets and all(map(settled, sets))
            assert holds(digraph, width, exhaustion(digraph, sets)) == valid
            assert not valid or width == truth
            accepted += valid
    assert accepted > 100


def with_commitments(rng, digraph, width):
    """A family that commits wherever there is a path for each new vertex of the border."""
    chosen = {}

    def successors(start):
        target = start
        while results := allowed_results(digraph, width, target):
            target = rng.choice(results)
            paths = disjoint_paths(digraph, start, target)
            if len(paths) == len(border(digraph, target) - start):
                chosen[start] = target, paths
                return [target]
        return minimal(allowed_results(digraph, width, start))

    sets = closure(successors)
    commitments = [[sets.index(o), sets.index(t), paths] for o, (t, paths) in chosen.items()]
    return exhaustion(digraph, sets, commitments=commitments)


@pytest.mark.slow
def test_honest_commitments_prove_exactly_the_true_bounds():
    rng = random.Random(3)
    written = 0
    for _ in range(150):
        digraph = nx.gnm_random_graph(9, rng.randint(18, 36), seed=rng, directed=True)
        truth = directed_pathwidth(digraph)
        for width in truth, truth + 1:
            proof = with_commitments(rng, digraph, width)
            assert holds(digraph, width, proof) == (width == truth)
            written += sum(len(paths) for _, _, paths in proof["commitments"] if width == truth)
    assert written > 20


@pytest.mark.slow
def test_an_accepted_commitment_has_no_smaller_border_on_the_way():
    rng = random.Random(4)
    accepted = 0
    for _ in range(1000):
        digraph = random_digraph(rng, 4, 7)
        order = rng.sample(list(digraph), len(digraph))
        few, more = sorted(rng.sample(range(1, len(digraph)), 2))
        start, target = frozenset(order[:few]), frozenset(order[:more])
        paths = disjoint_paths(digraph, start, target)
        if rng.random() < 0.5:
            paths = [[*rng.sample(order, rng.randint(1, 2)), end] for end in border(digraph, target) - start]
        # At width 0 no move is allowed, so the commitment alone decides.
        if holds(digraph, 0, exhaustion(digraph, [set(), start, target], commitments=[[1, 2, paths]])):
            accepted += 1
            for count in range(more - few):
                for extra in itertools.combinations(target - start, count):
                    assert len(border(digraph, start.union(extra))) >= len(border(digraph, target))
    assert accepted > 200


def test_a_path_must_run_against_the_arcs():
    """Along the arc 0 -> 1, the border would be taken not to grow from {0} to {0, 1}. But it does."""
    sets, commitments = [set(), {0}, {0, 1}], [[1, 2, [[0, 1]]]]
    against, along = digraph_of(3, ["10", "21"]), digraph_of(3, ["01", "21"])
    assert holds(against, 0, exhaustion(against, sets, commitments=commitments))
    assert len(border(along, {0})) < len(border(along, {0, 1}))
    with pytest.raises(Rejected, match="a path steps back along 'v1'->'v0', which is no arc"):
        check(certificate(along, 0, exhaustion(along, sets, commitments=commitments), 2))


def test_exactly_the_automorphisms_are_accepted():
    for digraph in every_digraph(3):
        for image in itertools.permutations(range(3)):
            valid = all(digraph.has_edge(image[u], image[v]) for u, v in digraph.edges)
            images = [{"automorphism": list(image), "of": pack_numbers([0])}]
            assert holds(digraph, 0, exhaustion(digraph, [set()], images=images)) == valid


@either_path
@pytest.mark.parametrize(("n", "steps"), [(7, [1, 2, 4]), (9, [1, 3]), (10, [1, 4, 7])])
def test_one_set_of_each_orbit_suffices(n, steps):
    digraph = digraph_of(n, [(v, (v + step) % n) for v in range(n) for step in steps])
    turns = [[(v + k) % n for v in range(n)] for k in range(n)]
    truth = directed_pathwidth(digraph)
    for width in truth, truth + 1:
        orbits = {min(tuple(sorted(turn[v] for v in t)) for turn in turns) for t in family(digraph, width)}
        sets = sorted(members for members in orbits if len(members) < n)
        images = [{"automorphism": turn, "of": pack_numbers(range(len(sets)))} for turn in turns]
        assert holds(digraph, width, exhaustion(digraph, sets, images=images)) == (width == truth)


def contract(digraph, sets):
    outs = [nx.descendants(digraph.subgraph(members), members[0]) | {members[0]} for members in sets]
    ins = [nx.ancestors(digraph.subgraph(members), members[0]) | {members[0]} for members in sets]
    pairs = itertools.permutations(range(len(sets)), 2)
    arcs = [(i, j) for i, j in pairs if any(digraph.has_edge(u, v) for u in outs[i] for v in ins[j])]
    return digraph_of(len(sets), arcs)


@pytest.mark.slow
def test_a_directed_minor_proves_exactly_its_own_width_which_is_no_larger():
    rng = random.Random(5)
    tight = 0
    for _ in range(600):
        digraph = random_digraph(rng, 3, 8)
        sets = random_sets(rng, len(digraph), rng.randint(2, len(digraph) - 1))
        minor = contract(digraph, sets)
        width, truth = directed_pathwidth(minor), directed_pathwidth(digraph)
        assert width <= truth
        assert holds(digraph, width, directed_minor(sets, prove(minor, width)))
        # The family of the empty set alone would prove one more if the checker found more arcs.
        for inner in prove(minor, width + 1), exhaustion(minor, [set()]):
            assert not holds(digraph, width + 1, directed_minor(sets, inner))
        tight += 0 < width == truth
    assert tight > 50


def test_the_root_decides_which_arcs_a_branch_set_keeps():
    inner = prove(nx.cycle_graph(2, nx.DiGraph), 1)
    for arcs, works in [
        ("01 12 20", [True, True]),
        ("01 02 21", [False, False]),  # acyclic, though contracting 0 -> 1 would close a cycle
        ("01 02 20", [True, False]),
    ]:
        digraph = digraph_of(3, arcs.split())
        assert [holds(digraph, 1, directed_minor([pair, [2]], inner)) for pair in ([0, 1], [1, 0])] == works


@pytest.mark.slow
def test_a_long_branch_set_needs_no_recursion():
    n = 20_000
    proof = directed_minor([[n // 2, *range(1, n // 2), *range(n // 2 + 1, n)], [0]], EDGE)
    assert holds(nx.cycle_graph(n, nx.DiGraph), 1, proof)
    assert not holds(nx.path_graph(n, nx.DiGraph), 1, proof)


@pytest.mark.parametrize(
    ("sets", "fault"),
    [
        ([[0], []], "branch set 1 is empty"),
        ([[0, 1], [1]], "'v1' is in branch set 0 and again in branch set 1"),
        ([[0, 0]], "and again"),
        ([[3]], "from 0 to 2"),
        ([], "not trivial on 0 vertices"),
    ],
)
def test_malformed_branch_sets(sets, fault):
    with pytest.raises(Rejected, match=fault):
        check(certificate(CYCLE, 0, directed_minor(sets, TRIVIAL), 2))


def test_two_cycles_prove_exactly_the_width_of_their_graph_which_is_no_larger():
    rng = random.Random(6)
    for _ in range(200):
        digraph = random_digraph(rng)
        graph = digraph.to_undirected(reciprocal=True)
        width = brute_force_pathwidth(graph)
        assert width <= directed_pathwidth(digraph)
        inner = {"rule": "minor", "branch_sets": [[v] for v in graph], "proof": prove(graph, width)}
        assert holds(digraph, width, two_cycles(inner))
        for inner in prove(graph, width + 1), prove(digraph.to_undirected(), width + 1):
            assert not holds(digraph, width + 1, two_cycles(inner))


@pytest.mark.slow
def test_a_proof_proves_nothing_false_once_the_arcs_change():
    rng = random.Random(7)
    weakened = 0
    for _ in range(400):
        digraph = random_digraph(rng, 4, 7)
        sets = random_sets(rng, len(digraph), len(digraph) - 1)
        minor = contract(digraph, sets)
        if rng.random() < 0.5:
            width = directed_pathwidth(minor)
            inner = prove(minor, width)
        else:
            graph = minor.to_undirected(reciprocal=True)
            width = brute_force_pathwidth(graph)
            inner = two_cycles(prove(graph, width))
        assert holds(digraph, width, directed_minor(sets, inner))
        changed = digraph.copy()
        for u, v in digraph.edges:
            if rng.random() < 0.3:
                changed.remove_edge(u, v)
                changed.add_edges_from([(v, u)] * rng.randint(0, 1))
        if directed_pathwidth(changed) < width:
            weakened += 1
            assert not holds(changed, width, directed_minor(sets, inner))
    assert weakened > 20
