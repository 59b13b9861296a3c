"""Cross-validation passes no wrong solver, and accuses no right one."""

import json
import shlex
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

from brute_force import brute_force_pathwidth
from pathwidth._cli.main import run_command
from pathwidth.testing import assert_pathwidth, certified_graphs

GRID = nx.grid_2d_graph(3, 4)
BY_COLUMNS = sorted(GRID, key=lambda v: v[::-1])


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@given(certified_graphs(min_vertices=2, max_vertices=8))
@settings(max_examples=40)
def test_a_solver_is_judged_on_the_graph_as_it_was_drawn(case):
    shown, width = repr(case), brute_force_pathwidth(case.graph)
    case.graph.clear_edges()
    if width:
        with pytest.raises(AssertionError, match=r"too low.*changed since"):
            assert_pathwidth(case.graph, 0)
    assert_pathwidth(case.graph.copy(), 0)
    case.graph.clear()
    assert_pathwidth(case.graph, width)
    assert repr(case) == shown


@given(certified_graphs(max_vertices=7))
@settings(max_examples=20)
def test_a_case_may_still_be_changed_and_compared_with_its_width(case):
    case.graph.add_edges_from([("apex", v) for v in case.graph])
    assert brute_force_pathwidth(case.graph) == case.width + 1


@pytest.mark.parametrize("form", [list, tuple, iter, lambda order: order[::-1]])
def test_an_ordering_of_tuples_is_not_taken_for_bags(form):
    assert_pathwidth(GRID, form(BY_COLUMNS))
    with pytest.raises(AssertionError, match="width 4 is valid but not optimal"):
        assert_pathwidth(GRID, form(sorted(GRID)))
    with pytest.raises(AssertionError, match="lacks vertex"):
        assert_pathwidth(GRID, form(BY_COLUMNS[1:]))


def test_orderings_and_bags_in_other_shapes():
    assert_pathwidth(nx.path_graph(4), np.arange(4))
    assert_pathwidth(nx.path_graph(4), np.array([[0, 1], [1, 2], [2, 3]]))
    assert_pathwidth(nx.path_graph(2), (1, 0))
    assert_pathwidth(nx.path_graph("abc"), ["ab", "bc"])
    assert_pathwidth(nx.path_graph(["ab", "cd", "ef"]), ["ab", "cd", "ef"])
    assert_pathwidth(nx.Graph(), [])


@pytest.mark.parametrize(
    "answer",
    [None, 1.0, "1", (1, [0, 1, 2]), ([0, 1, 2], 1), (1, 1), (1, [[0, 1], [1, 2]]), {0, 1, 2}, [[[0]]]],
    ids=str,
)
def test_any_other_answer_is_told_what_is_expected(answer):
    with pytest.raises(TypeError, match="expected a width as an integer, the vertices in order"):
        assert_pathwidth(nx.path_graph(3), answer)


def test_our_td_is_matched_by_its_names_and_a_verdict_by_position_says_so(capfd):
    rows = [f"room {u[0]}{u[1]},room {v[0]}{v[1]}\n" for u, v in GRID.edges()]
    Path("one.csv").write_text("from,to\n" + "".join(rows))
    Path("two.csv").write_text("from,to\n" + "".join(rows[5:] + rows[:5]))
    run_command(["solve", "one.csv", "--td", "named.td"])
    lines = Path("named.td").read_text().splitlines(keepends=True)
    Path("bare.td").write_text("".join(line for line in lines if line[0] != "c"))
    for graph, td, code in (("two", "named", 0), ("one", "bare", 0), ("two", "bare", 1)):
        capfd.readouterr()
        assert run_command(["audit", f"{graph}.csv", "--td", f"{td}.td"]) == code
        assert ("matched by position" in capfd.readouterr().out) == (td == "bare")


def test_the_same_names_in_another_formats_spelling():
    nx.write_gml(GRID, "g.gml")
    nx.write_edgelist(GRID, "g.tsv", delimiter="\t", data=False)
    run_command(["solve", "g.tsv", "--td", "g.td"])
    assert run_command(["audit", "g.gml", "--td", "g.td"]) == 0
    Path("g.csv").write_text('from,to\n"Lee, Ann",Bob Li\nBob Li,Cy\n')
    Path("order").write_text('"Lee, Ann"\nBob Li\nCy\n')
    assert run_command(["audit", "g.csv", "--ordering", "order"]) == 0


def crosscheck(program, *options):
    """`program` computes `width` from the counts `n` and `m`."""
    source = (
        f"import sys; n, m = map(int, open(sys.argv[1]).read().split('tw')[1].split()[:2]); print({program})"
    )
    command = f"{shlex.quote(sys.executable)} -S -c {shlex.quote(source)} {{}}"
    options = ("--random", "0", "--timeout", "900", *options)
    return run_command(["crosscheck", "--command", command, "--out", "out", *options])


@pytest.mark.slow
def test_a_saved_counterexample_is_kept_and_tried_first():
    assert crosscheck("min(m, 1)", "--max-vertices", "3") == 1
    triangle = Path("out/disagreement.gr").read_text()
    assert triangle.startswith("p tw 3 3")
    assert crosscheck("min(m, 1)", "--max-vertices", "2") == 1
    assert crosscheck("(m > 0) + (m > 2)", "--max-vertices", "3", "out/disagreement.gr") == 0
    assert Path("out/disagreement.gr").read_text() == triangle

    assert crosscheck("2", "--max-vertices", "1") == 1
    assert Path("out/disagreement.gr").read_text().startswith("p tw 1 0")
    assert Path("out/disagreement-1.gr").read_text() == triangle
    assert run_command(["verify", "out/disagreement-1.json", "--graph", "out/disagreement-1.gr"]) == 0
    assert crosscheck("min(m, 1)", "--max-vertices", "1") == 1
    tried = [json.loads(line)["graph"] for line in Path("out/trials.jsonl").read_text().splitlines()]
    assert tried == ["out/disagreement.gr", "out/disagreement-1.gr"]
    assert crosscheck("0", "--max-vertices", "1", "--directed") == 2


def test_a_graph_that_crashed_is_kept_and_tried_first():
    assert crosscheck("min(m, 1) // (n != 2)", "--max-vertices", "2") == 1
    assert crosscheck("min(m, 1) // (n != 2)", "--max-vertices", "1") == 1
