"""`audit`, `crosscheck` and `pathwidth.testing` on undirected graphs."""

import json
import shlex
import sys
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings

import pathwidth
import pathwidth_check
from brute_force import brute_force_pathwidth, decomposition_width
from pathwidth._cli.main import run_command
from pathwidth.testing import assert_pathwidth, certified_graphs
from sample_graphs import write_gr

GREEDY = shlex.join([sys.executable, "-S", str(Path(__file__).parents[2] / "examples/greedy_solver.py")])
STAR = nx.star_graph([1, 2, 3, 4])


@pytest.fixture
def audit(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def audit(option, answer, *more, graph=STAR):
        if option != "--claim":
            Path("answer").write_text(answer.replace("|", "\n"))
            answer = "answer"
        code = run_command(
            ["audit", str(write_gr(graph, tmp_path / "g.gr")), option, answer, "--json", *more]
        )
        output, errors = capsys.readouterr()
        return code, json.loads(output) if output else errors

    return audit


@pytest.mark.parametrize(
    ("td", "verdict", "axiom", "witness"),
    [
        ("c fine||s td 3 2 4|b 3 1 4|b 1 1 2|b 2 1 3|3 1|1 2", "optimal", None, "width 1"),
        ("s td 1 4 4|b 1 1 2 3 4", "not-optimal", None, "the pathwidth is 1"),
        ("s td 4 2 4|b 1 1|b 2 1 2|b 3 1 3|b 4 1 4|1 2|1 3|1 4", "not-a-path", None, "bag 1 has 3"),
        ("s td 1 2 4|b 1 1 2 3 4", "invalid", "header", "largest bag"),
        ("s td 1 4 4|b 1 1 2 3 5", "invalid", "header", "vertex 5"),
        ("s td 2 4 4|b 1 1 2 3 4|b 1 1", "invalid", "header", "bag 1 is given 2 times"),
        ("s td 2 4 4|b 1 1 2 3 4|b 2", "invalid", "tree", "to bag 2"),
        ("s td 2 4 4|b 1 1 2 3 4|b 2|1 2|2 1", "invalid", "tree", "cycle"),
        ("s td 1 3 4|b 1 1 2 3", "invalid", "vertex coverage", "'4'"),
        ("s td 2 3 4|b 1 1 2 3|b 2 4|1 2", "invalid", "edge coverage", "'1' and '4'"),
        ("s td 3 3 4|b 1 1 2 3|b 2 4|b 3 1 4|1 2|2 3", "invalid", "connectivity", "'1' is in bags 1 and 3"),
    ],
)
def test_decompositions(audit, td, verdict, axiom, witness):
    code, record = audit("--td", td)
    assert (code, record["verdict"], record["axiom"]) == (verdict != "optimal", verdict, axiom)
    assert witness in record["reason"]


def test_a_malformed_td_is_bad_input(audit):
    code, message = audit("--td", "s td 1 4 4|b 1 1 2 three 4")
    assert code == 2
    assert "answer, line 2" in message


@pytest.mark.parametrize(
    ("ordering", "verdict"),
    [
        ("1 2 3 4", "optimal"),
        ("[4, 3, 2, 1]", "optimal"),
        ("(1, [4, 3, 2, 1])", "optimal"),
        ("1|2|3|3", "invalid"),
        ("0 1 2 3", "invalid"),
    ],
)
def test_orderings_in_either_direction(audit, ordering, verdict):
    assert audit("--ordering", ordering)[1]["verdict"] == verdict


@pytest.mark.parametrize(
    ("claim", "code", "verdict"), [(4, 1, "too-low"), (5, 0, "optimal"), (6, 1, "not-optimal")]
)
def test_claims_come_with_evidence(audit, claim, code, verdict):
    graph = nx.petersen_graph()
    found, record = audit("--claim", str(claim), "-o", "c.json", "--better", "b.td", graph=graph)
    assert (found, record["verdict"]) == (code, verdict)
    assert pathwidth_check.check_file("c.json")[:2] == (5, 5)
    if verdict == "not-optimal":
        assert decomposition_width(graph, [{int(v) - 1 for v in bag} for bag in record["better_bags"]]) == 5
        assert audit("--td", Path("b.td").read_text(), graph=graph)[0] == 0


@pytest.mark.slow
@pytest.mark.parametrize("ordering", ["Ann Lee, Bob, Cy", "Ann Lee\nBob\nCy", "['Ann Lee', 'Bob', 'Cy']"])
def test_an_ordering_of_names_with_spaces(run_pathwidth, tmp_path, ordering):
    (tmp_path / "g.csv").write_text("from,to\nAnn Lee,Bob\nBob,Cy\n")
    assert run_pathwidth("audit", "g.csv", "--ordering", "-", input=ordering).returncode == 0


def test_a_claim_may_stay_undecided(audit):
    code, record = audit(
        "--claim", "45", "--time-limit", "0.2", graph=nx.random_regular_graph(5, 300, seed=1)
    )
    assert (code, record["verdict"]) == (3, "undecided")


@pytest.mark.slow
def test_crosscheck_catches_a_heuristic_and_shrinks_the_case(run_pathwidth, tmp_path):
    options = ("--max-vertices", 3, "--timeout", 900)
    done = run_pathwidth("crosscheck", "--command", f"{GREEDY} {{}}", "--out", "out", *options)
    graph = pathwidth.read_graph(tmp_path / "out/disagreement.gr")
    first = json.loads((tmp_path / "out/trials.jsonl").read_text().splitlines()[-1])
    assert done.returncode == 1
    assert graph.size() < first["edges"]
    width = brute_force_pathwidth(graph)
    assert int((tmp_path / "out/disagreement.out").read_text()) > width
    gate = ("--graph", "out/disagreement.gr", "--exactly", width)
    assert run_pathwidth("verify", "out/disagreement.json", *gate).returncode == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "code", "word"),
    [
        (f"{shlex.quote(sys.executable)} -m pathwidth solve - --td - < '{{}}'", 0, "3 optimal"),
        ("cat {} >/dev/null; exit 7", 1, "3 crash"),
        ("cat {}", 1, "expected a width"),
        ("sleep 60; cat {}", 3, "3 time-out"),
        ("no-such-solver {}", 2, "cannot be run"),
        ("echo 1", 2, "{}"),
    ],
)
def test_crosscheck_reports_each_way_of_ending(run_pathwidth, command, code, word):
    timeout = 0.1 if "sleep" in command else 900
    few = ("--max-vertices", 2, "--random", 0, "--timeout", timeout)
    done = run_pathwidth("crosscheck", "--command", command, "--out", "out", *few)
    assert done.returncode == code
    assert word in done.stdout + done.stderr


@pytest.mark.slow
@given(certified_graphs(max_vertices=9))
@settings(max_examples=40)
def test_the_strategy_and_the_assertion(case):
    assert case.width == brute_force_pathwidth(case.graph)
    assert_pathwidth(case.graph, case.width)
    with pytest.raises(AssertionError, match="too low"):
        assert_pathwidth(case.graph, case.width - 1)


def test_the_assertion_takes_bags():
    assert_pathwidth(nx.path_graph(3), [[0, 1], [1, 2]])
    for bags, fault in (([[0, 1, 2]], "not optimal"), ([[0, 1], [2]], "invalid")):
        with pytest.raises(AssertionError, match=fault):
            assert_pathwidth(nx.path_graph(3), bags)
