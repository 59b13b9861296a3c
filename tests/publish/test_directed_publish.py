"""`report`, `explain` and `draw` on certificates of digraphs."""

import base64
import csv
import io
import json
import zlib
from itertools import permutations
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

import pathwidth
from pathwidth._cli.main import run_command

BY_DEGREES = {"rule": "exhaustion", "sets": base64.b64encode(zlib.compress(b"\0")).decode()}
CYCLE = nx.cycle_graph(4, nx.DiGraph)
TRIANGLE = nx.DiGraph(permutations(range(3), 2))


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("folder").mkdir()


def certify(digraph, path="c.json", proof=None):
    document = json.loads(pathwidth.solve(digraph, directed=True, sat="off").certificate.to_json())
    if proof is not None:
        document["lower"]["proof"] = proof
    Path(path).write_text(json.dumps(document))


def minor(branch_sets, proof, rule="directed_minor"):
    return {"rule": rule, "branch_sets": branch_sets, "proof": proof}


def two_cycles(proof):
    return {"rule": "two_cycles", "proof": proof}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("digraph", "proof", "width", "words"),
    [
        (nx.DiGraph(), None, -1, "0 vertices and 0 arcs"),
        (nx.path_graph(2, nx.DiGraph), {"rule": "trivial"}, 0, "every digraph with a vertex"),
        (CYCLE, BY_DEGREES, 1, "Every vertex of D has in-degree at least 1"),
        (CYCLE, minor([[0, 1], [2, 3]], BY_DEGREES), 1, "a directed minor D' of D"),
        (CYCLE, minor([[0], [1], [2], [3]], BY_DEGREES), 1, "The subdigraph D' of D"),
        (TRIANGLE, two_cycles(BY_DEGREES), 2, "Every vertex of G has degree at least 2"),
        (TRIANGLE, two_cycles(minor([[0], [1], [2]], BY_DEGREES, "minor")), 2, "a minor H of G"),
        (CYCLE, minor([[0, 1], [2, 3]], two_cycles(BY_DEGREES)), 1, "directed pathwidth of D' is at least"),
        (nx.petersen_graph().to_directed(), None, 5, "no layout of width 4"),
        (nx.cycle_graph(1500, nx.DiGraph), None, 1, "1500 arcs"),
    ],
)
def test_explain_and_draw_each_kind_of_proof(digraph, proof, width, words, capsys):
    certify(digraph, proof=proof)
    assert run_command(["explain", "c.json"]) == 0
    told = capsys.readouterr().out
    assert told.startswith("The digraph D")
    assert f"has directed pathwidth exactly {width}." in told
    assert words in told
    assert run_command(["draw", "c.json", "-o", "c.svg", "--directed"]) == 0
    text = "".join(ElementTree.parse("c.svg").getroot().itertext())
    assert f"Directed pathwidth ≥ {width}" in text
    assert f"Directed pathwidth ≤ {width}" in text
    assert "Pathwidth" not in text


def test_each_arc_has_an_arrowhead():
    certify(TRIANGLE)
    assert run_command(["draw", "c.json", "-o", "c.svg"]) == 0
    heads = ElementTree.parse("c.svg").find(".//*[@id='arrowheads']")
    assert len(heads.findall(".//*[@style]")) == TRIANGLE.size()


@pytest.mark.parametrize("command", ["explain folder/c.json", "draw folder/c.json -o c.svg", "report folder"])
def test_the_flag_refuses_an_undirected_certificate(command, capfd):
    pathwidth.solve(nx.cycle_graph(4)).certificate.save("folder/c.json")
    assert run_command([*command.split(), "--directed"]) == 2
    output, errors = capfd.readouterr()
    assert not output
    assert "the certificate is undirected" in errors
    assert not Path("c.svg").exists()


def test_every_table_names_the_quantity(capfd):
    def report(*options):
        assert run_command(["report", "folder", *options]) == 0
        return capfd.readouterr().out

    certify(CYCLE, "folder/d.json", minor([[0, 1], [2, 3]], two_cycles(BY_DEGREES)))
    assert report() == report("--directed")
    assert report().startswith("| digraph | vertices | arcs | quantity | lower |")
    assert "| 4 | 4 | directed pathwidth | 1 | 1 | directed minor, 2-cycles, exhaustion |" in report()

    pathwidth.solve(nx.cycle_graph(4)).certificate.save("folder/u.json")
    assert "| edges or arcs |" in report()
    rows = csv.DictReader(io.StringIO(report("--format", "csv")))
    assert [(row["quantity"], row["upper"]) for row in rows] == [
        ("directed pathwidth", "1"),
        ("pathwidth", "2"),
    ]
    latex = report("--format", "latex")
    assert r"d.json & 4 & 4 & \raggedright directed pathwidth & 1 & 1" in latex
    assert r"u.json & 4 & 4 & \raggedright pathwidth & 2 & 2" in latex
