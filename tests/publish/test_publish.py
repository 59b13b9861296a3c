"""`report`, `explain` and `draw`, and the collection in certificates/."""

import csv
import io
import json
import os
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from hypothesis import given, settings

import pathwidth
import pathwidth_check
from brute_force import brute_force_pathwidth
from pathwidth._cli.main import run_command
from sample_graphs import k4_of_hubs, random_graphs, write_gr

CERTIFICATES = Path(__file__).parents[2] / "certificates"
AWKWARD = "=1+1|<b>$x_1$&\\def%.gr"


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
def test_names_stay_text_in_every_table(run_pathwidth):
    write_gr(nx.petersen_graph(), Path(AWKWARD))
    run_pathwidth("batch", AWKWARD, "--out", "out")
    assert r"| =1+1\|\<b\>\$x\_1\$\&\\def%.gr | 10 | 15 | 5 | 5 |" in run_pathwidth("report", "out").stdout
    [row] = csv.DictReader(io.StringIO(run_pathwidth("report", "out", "--format", "csv").stdout))
    assert (row["graph"], row["lower"], row["sat"]) == (f"'{AWKWARD}", "5", "confirmed")
    run_pathwidth("report", "out", "-o", "t.tex")
    escaped = r"=1+1\textbar{}\textless{}b\textgreater{}\$x\_1\$\&\textbackslash{}def\%.gr & 10 & 15"
    assert escaped in Path("t.tex").read_text()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("graph", "options", "words"),
    [
        (nx.Graph(), {}, "exactly -1"),
        (nx.empty_graph(1), {}, "1 vertex and 0 edges"),
        (nx.complete_graph(5), {}, "degree at least 4"),
        (nx.petersen_graph(), {}, "no layout of width 4"),
        (nx.balanced_tree(3, 3), {}, "three disjoint subgraphs of pathwidth at least 2"),
        (k4_of_hubs(), {"method": "skeleton", "k": 2}, "at least 3 common neighbours"),
        (nx.cycle_graph(1500), {}, "a minor H of G"),
    ],
    ids=str,
)
def test_explain_and_draw_each_kind_of_proof(graph, options, words, capsys, monkeypatch):
    monkeypatch.setattr("pathwidth._solving.run.smaller_witnesses", lambda *_: ())  # it finds plainer proofs
    pathwidth.solve(graph, **options).certificate.save("c.json")
    assert run_command(["explain", "c.json"]) == 0
    assert words in capsys.readouterr().out
    assert run_command(["draw", "c.json", "-o", "c.png"]) == 0
    assert Path("c.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.slow
def test_names_stay_text_in_a_picture():
    names = ["$\\frac$", "<script>", "良"]
    pathwidth.solve(nx.complete_graph(names)).certificate.save("c.json")
    assert (
        run_command(["draw", "c.json", "-o", "c.svg"]) == run_command(["draw", "c.json", "-o", "c.pdf"]) == 0
    )
    assert set(names) <= set(ElementTree.parse("c.svg").getroot().itertext())
    assert Path("c.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("command", [["explain"], ["draw", "-o", "c.svg"]])
def test_a_false_certificate_is_neither_explained_nor_drawn(command, capsys):
    document = json.loads((CERTIFICATES / "petersen.json").read_text())
    document["upper"]["width"] = 4
    Path("c.json").write_text(json.dumps(document))
    assert run_command([*command, "c.json"]) == 1
    assert capsys.readouterr().out == ""
    assert not Path("c.svg").exists()


@pytest.mark.parametrize(
    ("claim", "code"),
    [("--at-most 5", 0), ("--at-most 4", 1), ("--at-least 0", 0), ("--at-least 5", 1), ("--exactly 5", 1)],
)
def test_a_weaker_certificate_fails_the_gate(claim, code):
    document = json.loads((CERTIFICATES / "petersen.json").read_text())
    document["lower"] = {"width": 0, "proof": {"rule": "trivial"}}
    Path("c.json").write_text(json.dumps(document))
    assert run_command(["verify", "c.json", *claim.split()]) == code


@pytest.mark.slow
@given(random_graphs(6, 11))
@settings(max_examples=50)
def test_the_part_at_fault_is_too_wide_by_itself(graph):
    k = brute_force_pathwidth(graph) - 1
    for method in ("auto", "skeleton") if k < 3 else ("auto",):
        assert (
            brute_force_pathwidth(
                graph.subgraph(pathwidth.decide(graph, k, method=method, sat="off").witness)
            )
            > k
        )


def test_the_part_at_fault_leaves_out_the_rest():
    assert set(pathwidth.decide(nx.lollipop_graph(5, 200), 3).witness) == set(range(5))
    witness = pathwidth.decide(k4_of_hubs(), 2, method="skeleton").witness
    assert pathwidth.decide(k4_of_hubs().subgraph(witness), 2, method="search").status == "no"


@pytest.mark.slow
def test_the_collection_verifies_and_its_index_is_current(run_pathwidth):
    files = list(CERTIFICATES.glob("*.json"))
    exact = [file for file in files if file.name != "cube-6-by-routing.json"]
    assert (
        f"VERIFIED: {len(files)} certificates, {len(exact)} of an exact"
        in run_pathwidth("verify", CERTIFICATES).stdout
    )
    assert len(files) >= 36
    assert run_pathwidth("report", CERTIFICATES).stdout == (CERTIFICATES / "INDEX.md").read_text()
    for name, width in {"grid-20": 20, "cube-6": 23, "tree-ternary-4": 4, "tree-binary-7": 4}.items():
        assert pathwidth_check.check_file(CERTIFICATES / f"{name}.json")[:2] == (width, width)


@pytest.mark.slow
def test_the_obstructions_are_the_110_of_kinnersley_and_langston():
    graphs = nx.read_graph6(CERTIFICATES / "obstructions.g6")
    assert run_command(["verify", str(CERTIFICATES / "obstructions"), "--exactly", "3"]) == 0
    certified = (CERTIFICATES / "obstructions/certificates.jsonl").read_text().splitlines()
    assert len(graphs) == len(certified) == 110
    assert sum(map(nx.is_tree, graphs)) == 10
    for i, (graph, line) in enumerate(zip(graphs, certified, strict=True)):
        assert nx.utils.edges_equal(graph.edges(), map(tuple, json.loads(line)["graph"]["edges"]))
        assert nx.is_connected(graph)
        assert not any(nx.is_isomorphic(graph, other) for other in graphs[:i])
        for edge in graph.edges():
            for minor in (nx.restricted_view(graph, [], [edge]), nx.contracted_edge(graph, edge)):
                assert pathwidth.decide(minor, 2, sat="off").status == "yes"


@pytest.mark.slow
@pytest.mark.parametrize("backend", ["module://not_installed_here", "inline", "no such"])
def test_a_picture_needs_no_back_end(run_pathwidth, backend):
    environment = {**os.environ, "MPLBACKEND": backend}
    assert (
        run_pathwidth("draw", CERTIFICATES / "petersen.json", "-o", "c.png", env=environment).returncode == 0
    )
    assert Path("c.png").read_bytes().startswith(b"\x89PNG")
