"""Work is counted against an allowance. Most tests shrink it by `effort`, so that small files reach it."""

import gzip
import itertools
import json
import random
import tracemalloc
from pathlib import Path

import networkx as nx
import pytest
from checker_command import command
from checker_prover import TRIVIAL, certificate, exhaustion, pack, pack_numbers, prove, reflections, routing

from pathwidth_check import Unreadable, check, check_file, limits

LITTLE = 0.01
TRIANGLE = nx.complete_graph(3)


def nested(proof, depth):
    result = TRIVIAL
    for _ in range(depth):
        result = proof | {"proof": result}
    return result


def repeated_set():
    return certificate(TRIANGLE, 2, exhaustion(TRIANGLE, [set()] * 6000))


def distinct_sets():
    graph = nx.empty_graph(110)
    return certificate(graph, 0, exhaustion(graph, [(), *itertools.combinations(graph, 2)]))


def many_images():
    graph = nx.empty_graph(1000)
    block = {"automorphism": list(graph), "of": pack_numbers([0] * 8000)}
    return certificate(graph, 0, exhaustion(graph, [set()], images=[block]))


def many_blocks():
    graph = nx.complete_graph(60)
    block = {"automorphism": list(graph), "of": pack(b"")}
    return certificate(graph, 0, exhaustion(graph, [set()], images=[block] * 100))


def many_commitments():
    graph = nx.empty_graph(1050)
    sets = [set(), *({v} for v in graph)]
    return certificate(graph, 0, exhaustion(graph, sets, commitments=[[0, v + 1, []] for v in graph]))


def long_paths():
    graph = nx.path_graph(300)
    entries = [[1, 2, [list(range(299))]]] * 70
    return certificate(graph, 0, exhaustion(graph, [set(), {0}, range(299)], commitments=entries))


def forced_edges():
    graph = nx.complete_graph(80)
    return certificate(
        graph, 0, {"rule": "forced_edges", "edges": list(map(list, graph.edges)), "proof": TRIVIAL}
    )


def nested_rules():
    return certificate(nx.path_graph(200), 0, nested({"rule": "forced_edges", "edges": []}, 99))


def wide_star():
    graph = nx.star_graph(4000)
    return certificate(graph, 1, exhaustion(graph, [set()]))


def many_moves():
    graph = nx.Graph((v, v + 1) for v in range(0, 200, 2))
    graph.add_edges_from(itertools.combinations(range(200, 203), 2))
    sets = [set()] * 200 + [{0, 1}, set(range(200))]
    return certificate(graph, 2, exhaustion(graph, sets, commitments=[[200, 201, []]]))


def many_comparisons():
    """Each of 100 moves from the empty set has a result that contains one of 100 others."""
    graph = nx.empty_graph(200, nx.DiGraph)
    graph.add_edges_from(itertools.permutations(range(200, 204), 2))
    graph.add_edges_from((200, v) for v in range(200))
    graph.add_edges_from((v, v + 100) for v in range(100))
    sets = [*({v, 200} for v in range(100)), set(range(201)), *[set()] * 20]
    entries = [[v, 100, []] for v in range(100)]
    return certificate(graph, 3, exhaustion(graph, sets, commitments=entries), 2)


def swapped_hubs():
    graph = nx.complete_bipartite_graph(2, 500)
    return certificate(graph, 0, reflections(graph, [[[0, 1]]] * 300), 3)


def few_pairs_on_many_vertices():
    graph = nx.empty_graph(4000)
    return certificate(graph, 0, reflections(graph, [[[0, 1]]]), 3)


def long_chain():
    graph = nx.empty_graph(400)
    return certificate(graph, 0, reflections(graph, [[[v, v + 1]] for v in range(399)]), 3)


def one_large_branch_set():
    graph = nx.complete_graph(110, nx.DiGraph)
    return certificate(
        graph, 0, {"rule": "directed_minor", "branch_sets": [list(graph)], "proof": TRIVIAL}, 2
    )


def many_two_cycles():
    return certificate(nx.complete_graph(110, nx.DiGraph), 0, {"rule": "two_cycles", "proof": TRIVIAL}, 2)


def empty_trees():
    return certificate(nx.empty_graph(2000), 0, routing([1] + [0] * 1999, [[0, 1, []]] * 1500), 3)


def deep_tour():
    steps_down = random.Random(0).choices(range(1, 30), k=60_000)
    tour = steps_down + [0] * len(steps_down)
    return certificate(nx.complete_graph(30), 0, routing([1] + [0] * 29, [[0, 1, tour]]), 3)


COSTLY = {
    repeated_set: "sets",
    distinct_sets: "sets",
    many_images: "images",
    many_blocks: "images",
    many_commitments: "commitments",
    long_paths: "path",
    forced_edges: "forced edge",
    nested_rules: "rule",
    wide_star: "exhaustion",
    many_moves: "moves",
    many_comparisons: "closure",
    swapped_hubs: "reflection",
    few_pairs_on_many_vertices: "chains",
    long_chain: "arcs",
    one_large_branch_set: "reversed arcs",
    many_two_cycles: "reversed arcs",
    empty_trees: "trees",
    deep_tour: "tour",
}


@pytest.mark.slow
@pytest.mark.parametrize("make", COSTLY, ids=lambda make: make.__name__)
def test_each_kind_of_work_is_counted(make):
    document = make()
    with pytest.raises(Unreadable, match=f"30,000,000 steps.*last counted: {COSTLY[make]}.*--effort FACTOR"):
        check(document, effort=LITTLE)
    assert check(document).lower == document["lower"]["width"]


@pytest.fixture
def run(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    Path("triangle.json").write_text(json.dumps(certificate(TRIANGLE, 2, prove(TRIANGLE, 2))))
    return command("check", monkeypatch, capfd)


def peak_megabytes(function):
    tracemalloc.start()
    try:
        function()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


@pytest.mark.usefixtures("run")
def test_the_default_refuses_before_the_work():
    document = certificate(TRIANGLE, 2, {"rule": "exhaustion", "sets": pack(bytes(10**6))})
    Path("sets").write_bytes(gzip.compress(json.dumps(document).encode()))
    Path("lists").write_bytes(gzip.compress(b"[" + b"[]," * 3_000_000 + b"[]]", 1))

    def refuse():
        for name in "sets", "lists":
            with pytest.raises(Unreadable, match="3,000,000,000 steps"):
                check_file(name)

    assert peak_megabytes(refuse) < 50


def test_gzip_times_zlib_buys_nothing(monkeypatch):
    monkeypatch.setattr(limits, "FREE_STEPS", 10**7)
    monkeypatch.setattr(limits, "SMALL_FILE", 0)
    document = repeated_set()
    document["graph"]["vertices"][0] *= 5000
    text = json.dumps(document).encode()
    assert check(document) == check(text)
    with pytest.raises(Unreadable, match="steps"):
        check(gzip.compress(text))


def test_unpacking_stops_at_the_allowance(monkeypatch):
    monkeypatch.setattr(limits, "FREE_STEPS", 10**7)
    noise = random.Random(0).randbytes(50_000)
    document = certificate(TRIANGLE, 2, {"rule": "exhaustion", "sets": pack(noise + bytes(10**7))})

    def refuse():
        with pytest.raises(Unreadable, match="last counted: unpacking"):
            check(document)

    assert peak_megabytes(refuse) < 2


@pytest.mark.slow
def test_effort_raises_the_limit_on_compression():
    packed = gzip.compress(json.dumps(certificate(TRIANGLE, 0, TRIVIAL)).encode() + b" " * 2**25)
    with pytest.raises(Unreadable, match=r"200 to 1.*--effort"):
        check(packed)
    assert check(packed, effort=2).lower == 0


@pytest.mark.parametrize("name", ["check", "verify"])
def test_the_option(name, tmp_path, monkeypatch, capfd):
    run = command(name, monkeypatch, capfd)
    (tmp_path / "c.json").write_text(json.dumps(repeated_set()))
    for path in tmp_path, tmp_path / "c.json":
        assert [run(path, "--effort", factor)[0] for factor in (LITTLE, 1, "inf")] == [2, 0, 0]
    assert {run(tmp_path, f"--effort={factor}")[0] for factor in (0, -1, "nan", "")} == {2}
    with pytest.raises(ValueError, match="effort"):
        check(repeated_set(), effort=0)


def test_lines_share_one_allowance(run):
    Path("c.jsonl").write_text((Path("triangle.json").read_text() + "\n") * 300)
    status, out, err = run("c.jsonl", "--effort", LITTLE)
    assert (status, err.count("\n")) == (2, 1)
    assert 0 < out.count("VERIFIED") < 300


def test_a_graph_file_costs_no_more_than_its_text(run):
    Path("empty.gr").write_text("p tw 50000000 0\n")
    Path("full.g6").write_bytes(b"~?W?" + b"~" * (1536 * 1535 // 12))
    outcomes = []
    for name in "empty.gr", "full.g6":
        assert (
            peak_megabytes(lambda name=name: outcomes.append(run("triangle.json", "--graph", name)[0])) < 10
        )
    assert outcomes == [1, 1]
    Path("rows.gz").write_bytes(gzip.compress(b"a,b\n" * 10**6))
    status, _, err = run("triangle.json", "--graph", "rows.gz")
    assert status == 2
    assert "--effort" in err


@pytest.mark.slow
def test_thousands_of_sets_on_many_vertices_are_within_the_default():
    """A cycle has pathwidth 2. The family walks along the path that hangs from it."""
    n, tail = 6000, 2000
    graph = nx.path_graph(n)
    graph.add_edge(n - 1, tail)
    rows = b"".join((2**i - 1).to_bytes(n // 8, "little") for i in (0, *range(2, tail + 2)))
    text = json.dumps(certificate(graph, 2, {"rule": "exhaustion", "sets": pack(rows)}))
    assert check(gzip.compress(text.encode()), effort=0.2).lower == 2


def test_the_sets_of_a_dense_nested_digraph_are_not_charged_for_every_arc():
    """D has 80,000 arcs, so a step for each arc and set would be past the limit."""
    n = 400
    graph = nx.empty_graph(n)
    graph.add_edge(n - 2, n - 1)
    sets = [range(size) for size in range(n - 1)] * 10
    commitments = [[size, size + 1, []] for size in range(n - 2)] * 10
    inner = exhaustion(graph, sets, commitments=commitments)
    minor = {"rule": "directed_minor", "branch_sets": [[v] for v in graph], "proof": inner}
    proof = reflections(graph, [[[v, v + 1]] for v in range(n - 3)], minor)
    assert check(certificate(graph, 1, proof, 3), effort=0.12).lower == 1


def test_the_docs_have_the_same_allowance():
    page = (Path(__file__).parents[2] / "docs" / "checker.md").read_text()
    assert f"{limits.FREE_STEPS:,} + {limits.STEPS_PER_BYTE:,} × max(S − {limits.SMALL_FILE:,}, 0)" in page
