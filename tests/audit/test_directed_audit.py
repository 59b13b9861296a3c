"""`audit`, `crosscheck` and `pathwidth.testing` on digraphs."""

import json
import random
import shlex
import sys
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import find, given, settings

import pathwidth
import pathwidth_check
from brute_force import directed_pathwidth
from pathwidth._audit.cases import every_digraph, random_graphs
from pathwidth._cli.main import run_command
from pathwidth.testing import assert_pathwidth, certified_graphs
from sample_graphs import write_gr

GREEDY = shlex.join([sys.executable, "-S", str(Path(__file__).parents[2] / "examples/greedy_solver.py")])
OURS = f"{shlex.quote(sys.executable)} -m pathwidth solve {{}} --directed --td -"
CYCLE = nx.cycle_graph([1, 2, 3, 4], nx.DiGraph)


@pytest.fixture
def audit(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def audit(option, answer, *more, graph=CYCLE, kind=("--directed",)):
        if option != "--claim":
            Path("answer").write_text(answer.replace("|", "\n"))
            answer = "answer"
        write_gr(graph, Path("g.gr"))
        code = run_command(["audit", "g.gr", option, answer, "--json", *kind, *more])
        output, errors = capsys.readouterr()
        return code, json.loads(output) if output else errors

    return audit


@pytest.mark.parametrize(
    ("td", "verdict", "axiom", "witness"),
    [
        ("s td 3 2 4|b 1 1 2|b 2 1 3|b 3 1 4|1 2|2 3", "optimal", None, "the directed pathwidth is 1"),
        ("c directed|s td 3 2 4|b 3 1 2|b 1 1 3|b 2 1 4|3 1|1 2", "optimal", None, "read backwards"),
        ("s td 1 4 4|b 1 1 2 3 4", "not-optimal", None, "the directed pathwidth is 1"),
        ("s td 2 2 4|b 1 1 2|b 2 3 4|1 2", "invalid", "arc order", "bag 1, the head of the arc '4' -> '1'"),
        ("s td 3 2 4|b 1 1 2|b 2 3|b 3 1 4|1 2|2 3", "invalid", "connectivity", "'1' is in bags 1 and 3"),
        ("s td 1 3 4|b 1 1 2 3", "invalid", "vertex coverage", "'4'"),
        ("s td 4 1 4|b 1 1|b 2 2|b 3 3|b 4 4|1 2|1 3|1 4", "not-a-path", None, "digraph"),
    ],
)
def test_decompositions(audit, td, verdict, axiom, witness):
    code, record = audit("--td", td)
    assert (code, record["verdict"], record["axiom"]) == (verdict != "optimal", verdict, axiom)
    assert record["directed"] is True
    assert witness in record["reason"]


@pytest.mark.slow
def test_random_intervals_are_judged_by_the_definition(audit):
    rng, verdicts = random.Random(0), set()
    for seed in range(80):
        digraph = nx.gnm_random_graph(5, 7, seed, directed=True)
        spans = [sorted(rng.choices(range(1, 5), k=2)) for _ in digraph]
        bags = [[v + 1 for v in digraph if spans[v][0] <= i <= spans[v][1]] for i in range(1, 5)]
        largest = max(map(len, bags))
        lines = [f"b {i} {' '.join(map(str, bag))}" for i, bag in enumerate(bags, 1)]
        td = "|".join([f"s td 4 {largest} 5", *lines, "1 2|2 3|3 4"])
        valid = any(all(spans[u][0] <= spans[v][1] for u, v in d.edges) for d in (digraph, digraph.reverse()))
        best = largest - 1 == directed_pathwidth(digraph)
        verdicts.add(verdict := audit("--td", td, "--sat", "off", graph=digraph)[1]["verdict"])
        assert verdict == ("invalid" if not valid else "optimal" if best else "not-optimal")
    assert {"invalid", "not-optimal"} <= verdicts


def test_the_digraph_without_vertices(audit):
    assert audit("--td", "s td 0 0 0", graph=nx.DiGraph())[0] == 0


@pytest.mark.parametrize(
    ("ordering", "verdict"), [("1 2 3", "optimal"), ("3 2 1", "optimal"), ("2 1 3", "not-optimal")]
)
def test_only_a_topological_ordering_or_its_reverse_has_width_0(audit, ordering, verdict):
    assert audit("--ordering", ordering, graph=nx.path_graph(3, nx.DiGraph))[1]["verdict"] == verdict


@pytest.mark.parametrize(("excess", "verdict"), [(-1, "too-low"), (0, "optimal"), (1, "not-optimal")])
def test_claims_come_with_directed_evidence(audit, excess, verdict):
    digraph = nx.gnp_random_graph(10, 0.4, seed=1, directed=True)
    width = directed_pathwidth(digraph)
    _, record = audit("--claim", str(width + excess), "-o", "c.json", "--better", "b.td", graph=digraph)
    assert record["verdict"] == verdict
    assert "directed pathwidth" in record["reason"]
    bounds = pathwidth_check.check_file("c.json")
    assert (bounds.directed, bounds.lower, bounds.upper) == (True, width, width)
    if verdict == "not-optimal":
        better = Path("b.td").read_text()
        assert audit("--td", better, graph=digraph)[0] == 0
        code, message = audit("--td", better, graph=digraph, kind=())
        assert code == 2
        assert "add --directed" in message


@pytest.mark.slow
def test_every_small_digraph_comes_once():
    classes = [list(every_digraph(order)) for order in range(1, 5)]
    assert list(map(len, classes)) == [1, 3, 16, 218]  # OEIS A000273
    assert not any(
        nx.is_isomorphic(*pair) for pair in combinations((nx.DiGraph(g.edges()) for g in classes[3]), 2)
    )


def test_random_digraphs_are_not_symmetric():
    for _, digraph in random_graphs(12, 0, directed=True):
        assert digraph.directed
        assert set(digraph.edges()) != {(v, u) for u, v in digraph.edges()}


@pytest.mark.slow
def test_crosscheck_shrinks_a_digraph(run_pathwidth, tmp_path):
    few = ("--directed", "--max-vertices", 2)
    done = run_pathwidth("crosscheck", "--command", f"{GREEDY} {{}}", "--out", "out", "--timeout", 900, *few)
    assert done.returncode == 1
    assert "arcs, where width" in done.stdout
    assert (tmp_path / "out/disagreement.gr").read_text().startswith("c directed\np tw ")
    digraph = pathwidth.read_graph(tmp_path / "out/disagreement.gr", directed=True)
    first = json.loads((tmp_path / "out/trials.jsonl").read_text().splitlines()[-1])
    assert first["directed"] is True
    assert digraph.size() < first["edges"]
    width = directed_pathwidth(digraph)
    assert int((tmp_path / "out/disagreement.out").read_text()) > width
    gate = ("--directed", "--graph", "out/disagreement.gr", "--exactly", width)
    assert run_pathwidth("verify", "out/disagreement.json", *gate).returncode == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "options", "code", "words"),
    [
        (OURS, "--directed --max-vertices 2", 0, "4 digraphs: 4 optimal"),
        (OURS.replace("--directed", ""), "--directed --max-vertices 2", 1, "shrunk to 2 vertices and 1 arc"),
        (OURS, "--max-vertices 1", 1, "add --directed"),
        (OURS, "--directed --max-vertices 6", 2, "at most 5"),
        (OURS, "--directed --method skeleton", 2, "skeleton"),
    ],
)
def test_crosscheck_keeps_the_kinds_apart(run_pathwidth, command, options, code, words):
    options = ("--random", 0, "--timeout", 900, *options.split())
    done = run_pathwidth("crosscheck", "--command", command, "--out", "out", *options)
    assert done.returncode == code
    assert words in done.stdout + done.stderr


@given(certified_graphs(max_vertices=8, directed=True))
@settings(max_examples=40)
def test_the_strategy_and_the_assertion(case):
    assert case.graph.is_directed()
    assert case.width == directed_pathwidth(case.graph)
    assert f"directed_width={case.width}" in repr(case)
    assert_pathwidth(case.graph, case.width, directed=True)
    with pytest.raises(AssertionError, match=r"too low: the directed pathwidth .* digraph .* arcs"):
        assert_pathwidth(case.graph, case.width - 1, directed=True)


@pytest.mark.slow
def test_the_strategy_reaches_wide_digraphs():
    find(certified_graphs(max_vertices=6, directed=True), lambda case: case.width >= 2)


def test_the_assertion_takes_bags_in_their_direction():
    path = nx.path_graph(3, nx.DiGraph)
    assert_pathwidth(path, [[0], [1], [2]], directed=True)
    for bags, fault in (([[0, 1], [1, 2]], "not optimal"), ([[2], [1], [0]], "invalid")):
        with pytest.raises(AssertionError, match=fault):
            assert_pathwidth(path, bags, directed=True)
    with pytest.raises(nx.NetworkXNotImplemented):
        assert_pathwidth(path, 0)
