"""When `-k` gives a NO, the output names the subgraph at fault and the edges that are new."""

import json
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pathwidth
from brute_force import brute_force_pathwidth, directed_pathwidth
from pathwidth._cli.main import run_command
from sample_graphs import random_graphs, relabelled, write_gr

GRID = nx.relabel_nodes(nx.grid_2d_graph(3, 30), lambda v: f"mod{3 * v[1] + v[0]}")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write_csv(edges, path="g.csv"):
    Path(path).write_text("from,to\n" + "".join(f"{u},{v}\n" for u, v in edges))


@given(random_graphs(5, 9), st.booleans())
@settings(max_examples=40)
def test_no_vertex_of_a_small_witness_can_go(graph, directed):
    if directed:
        graph = nx.gnp_random_graph(len(graph), 0.4, graph.size(), directed=True)
    width = directed_pathwidth if directed else brute_force_pathwidth
    result = pathwidth.decide(graph, width(graph) - 1, directed=directed, sat="off")
    part = graph.subgraph(result.witness)
    assert width(part) == width(graph)
    assert all(width(part.subgraph(set(part) - {v})) < width(graph) for v in part)
    assert list(result.witness) == sorted(part)
    assert type(graph)(result.witness_edges).edges == type(graph)(part.edges).edges


@pytest.mark.parametrize(("k", "order"), [(-1, 1), (0, 2), (1, 4)])
def test_the_witness_is_only_as_wide_as_the_question_needs(k, order):
    assert len(pathwidth.decide(nx.grid_2d_graph(4, 6), k).witness) == order


def test_names_with_commas_are_quoted(capfd):
    write_csv([('"Lee, Ann"', '"(0, 1)"')])
    run_command(["solve", "g.csv", "-k", "0"])
    assert 'vertices: (0, 1), "Lee, Ann"\nits 1 edge: (0, 1) -- "Lee, Ann"\n' in capfd.readouterr().out


def test_one_added_edge_is_named_in_a_small_sorted_witness(capfd):
    write_csv(GRID.edges())
    assert run_command(["solve", "g.csv", "-k", "3", "-o", "passed.json"]) == 0
    write_csv([("mod6", "mod20"), *reversed(list(GRID.edges())), ("mod89", "leaf")])
    command = ["solve", "g.csv", "-k", "3", "--since", "passed.json"]
    assert run_command(command) == 1
    told = capfd.readouterr().out
    assert "new since passed.json: mod6 -- mod20\n" in told
    assert run_command([*command, "--json"]) == 1
    record = json.loads(capfd.readouterr().out)
    assert record["new_edges"] == [["mod6", "mod20"]]
    assert record["witness"] == sorted(record["witness"], key=lambda name: int(name[3:]))
    assert len(record["witness"]) <= 15
    assert brute_force_pathwidth(nx.Graph(map(tuple, record["witness_edges"]))) == 4
    assert all(f"{u} -- {v}" in told for u, v in record["witness_edges"])


def test_python_names_the_added_edge_between_tuples():
    grid = nx.grid_2d_graph(3, 30)
    pathwidth.decide(grid, 3).certificate.save("passed.json")
    grid.add_edge((2, 14), (0, 10))
    assert pathwidth.decide(grid, 3, since="passed.json").new_edges == (((0, 10), (2, 14)),)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--since c.json", "needs -k"),
        ("--since c.json -k 2", "does not pass"),
        ("--since c.json -k 3 --directed", "is undirected"),
        ("--since c.json -k 3 -o c.json", "also an input"),
        ("--since other.json -k 3", "none of the graph's names"),
        ("--since false.json -k 3", "REJECTED"),
    ],
)
def test_a_baseline_that_would_mislead_is_refused(options, cause, capfd):
    write_csv(GRID.edges())
    pathwidth.solve(GRID).certificate.save("c.json")
    pathwidth.solve(relabelled(GRID)).certificate.save("other.json")
    Path("false.json").write_text(Path("c.json").read_text().replace('"width":3', '"width":2'))
    assert run_command(["solve", "g.csv", *options.split()]) == 2
    assert cause in capfd.readouterr().err


@pytest.mark.slow
def test_a_batch_names_the_failing_and_the_open_graphs_also_when_resumed(hard, capfd):
    write_csv([("a", "b")], "good.csv")
    write_csv([("app", "db"), ("db", "log"), ("log", "app"), ("ui", "app")], "bad.csv")
    for _ in range(2):
        assert run_command(["batch", "good.csv", "bad.csv", "--out", "out", "-k", "1"]) == 1
        assert capfd.readouterr().out.splitlines()[1:] == ["NO: bad.csv: at fault: app, db, log"]
    assert run_command(["batch", "hard.gr", "--out", "open", "-k", "40", "--time-limit", "0"]) == 3
    assert capfd.readouterr().out.splitlines()[1:] == ["OPEN: hard.gr"]


@pytest.mark.slow
@pytest.mark.parametrize("forged", ['[["db", "ui"]', '[["db", 1]', '[["app", "db"], ["app", "db"]'])
def test_the_checker_compares_a_batchs_witness_edges(forged, capfd):
    write_csv([("app", "db"), ("db", "log"), ("log", "app"), ("ui", "app")])
    run_command(["batch", "g.csv", "--out", "out", "-k", "1"])
    assert run_command(["verify", "out"]) == 0
    results = Path("out/results.jsonl")
    results.write_text(results.read_text().replace('[["app", "db"]', forged))
    assert run_command(["verify", "out"]) == 1
    assert "witness_edges must be" in capfd.readouterr().err


def test_the_list_of_failing_graphs_fits_a_screen(capfd):
    write_gr(nx.path_graph(2), Path("good.gr"))
    Path("many.g6").write_text("Bw\n" * 50)
    assert run_command(["batch", "many.g6", "good.gr", "--out", "out", "-k", "1"]) == 1
    lines = capfd.readouterr().out.splitlines()
    assert lines[1].startswith("NO: many.g6 #1: ")
    assert lines[21:] == ["NO: 30 more, in out/results.jsonl"]
