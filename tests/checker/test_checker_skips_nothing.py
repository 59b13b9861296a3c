"""Neither command exits 0 while something that it was given goes unchecked."""

import gzip
import io
import json
import lzma
import os
import sys
from pathlib import Path

import networkx as nx
import pytest
from checker_command import command
from checker_prover import TRIVIAL, certificate, prove

import pathwidth
from pathwidth._cli.main import run_command
from pathwidth_check import check

TRIANGLE = nx.complete_graph(3)
GOOD = json.dumps(certificate(TRIANGLE, 2, prove(TRIANGLE, 2))).encode()
FALSE = json.dumps(certificate(TRIANGLE, 2, TRIVIAL)).encode()


@pytest.fixture(params=["check", "verify"])
def run(request, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    write("in/good.json", GOOD)
    return command(request.param, monkeypatch, capfd)


def write(path, content):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(content)


def write_batch(folder, document=GOOD, manifest=(), **fields):
    result = check(document)._asdict() | {"status": "optimal"} | fields
    manifest = {
        "format": "pathwidth-batch/1",
        "finished": True,
        "certified": 1,
        "failures": 0,
        **dict(manifest),
    }
    write(f"{folder}/batch.json", json.dumps(manifest).encode())
    write(f"{folder}/results.jsonl", json.dumps(result).encode() + b"\n")
    write(f"{folder}/certificates.jsonl", document + b"\n")


@pytest.mark.parametrize(("claim", "false"), [("--at-most", 1), ("--at-least", 3), ("--exactly", 1)])
def test_every_repeat_of_a_claim_counts(claim, false, run):
    assert run("in", claim, 2, claim, 2)[0] == 0
    assert run("in", claim, false, claim, 2)[0] == run("in", claim, 2, claim, false)[0] == 1
    assert run("in", claim[:-1], false, claim, 2)[0] != 0


def test_every_graph_counts(run):
    write("triangle.g6", b"Bw\n")
    write("path.g6", b"Bg\n")
    write("both.g6", b"Bw\nBg\n")
    write("triangle.csv", b"v0,v1\nv1,v2\nv2,v0\n")
    status, out, _ = run("in/good.json", "--graph", "triangle.g6", "--graph", "triangle.csv")
    assert status == 0
    assert "triangle.g6: vertices matched by position" in out
    assert "triangle.csv: vertices matched by name" in out
    for first, second in ("path.g6", "triangle.g6"), ("triangle.g6", "path.g6"):
        status, _, err = run("in", "--graph", first, "--graph", second)
        assert status == 1
        assert "path.g6: a different graph" in err
    assert run("in", "--graph", "both.g6")[0] == run("in", "--graph", "")[0] == 2


def test_a_dash_is_standard_input(run, monkeypatch):
    write("-/good.json", GOOD)
    for content, arguments, status in (
        (FALSE, ["-"], 1),
        (GOOD, ["-"], 0),
        (GOOD, ["-", "-"], 2),
        (GOOD, ["-", "--graph", "-"], 2),
    ):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
        assert run(*arguments)[0] == status


def test_a_file_named_dash_in_a_folder_is_not(run, monkeypatch):
    write("-", FALSE)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(GOOD)))
    assert run(".")[0] == 1


DISGUISES = {
    "x.gz": gzip.compress,
    "x": bytes,
    ".hidden": bytes,
    "x.json.bak": lambda text: b"\xef\xbb\xbf" + b" \n" * 5000 + text,
    "escaped.txt": lambda text: text.replace(b"pathwidth-", b"p\\u0061thwidth\\u002D"),
    "x.jsonl": lambda text: GOOD + b"\n\n" + text + b"\n",
    "x.jsonl.gz": lambda text: gzip.compress(GOOD + b"\n") + gzip.compress(text),
    "deep/er/x.json": bytes,
    "folder.json/x.cert": bytes,
}


@pytest.mark.parametrize("name", DISGUISES)
@pytest.mark.parametrize("batch", [False, True])
def test_a_certificate_is_found_under_any_name(name, batch, run):
    if batch:
        write_batch("in")
    write(f"in/{name}", DISGUISES[name](GOOD))
    status, _, err = run("in")
    assert (status, err) == (0, "")
    write(f"in/{name}", DISGUISES[name](FALSE))
    status, out, err = run("in")
    assert (status, out) == (1, "")
    assert name in err


DOUBTFUL = {
    "cut": GOOD[:-9],
    "two": GOOD + FALSE,
    "members.gz": gzip.compress(GOOD) + gzip.compress(FALSE),
    "garbage.gz": gzip.compress(GOOD) + FALSE,
    "cut.gz": gzip.compress(GOOD)[:12],
    "twice.gz": gzip.compress(gzip.compress(GOOD)),
    "wide": GOOD.decode().encode("utf-16"),
    "x.json.xz": lzma.compress(GOOD),
}


@pytest.mark.parametrize("name", DOUBTFUL)
def test_what_may_be_a_certificate_is_not_passed_over(name, run):
    write(f"in/{name}", DOUBTFUL[name])
    assert run("in")[:2] == (2, "")


def test_links_and_pipes(run):
    os.symlink(".", "in/loop")
    os.mkfifo("in/pipe")
    assert run("in") == (
        0,
        "in: VERIFIED: 1 certificate, 1 of an exact pathwidth\n",
        "in: note: passed over 1 file as no certificate: pipe\n",
    )
    os.symlink("../elsewhere", "in/link")
    assert run("in")[0] == 2
    write("elsewhere/x.json", FALSE)
    assert run("in")[0] == 1


def test_says_what_it_passed_over(run):
    write("in/README.md", b"[![badge]](x)\n" + GOOD)
    write("in/sub/g.gr.gz", gzip.compress(b"p tw 1 0\n"))
    write("in/sub/log.jsonl", b'{"a": 1}\n')
    status, _, err = run("in")
    assert status == 0
    assert "passed over 3 files as no certificate: README.md, sub/g.gr.gz, sub/log.jsonl" in err
    assert run("in/sub")[0] == 2


@pytest.mark.slow
def test_the_collection_includes_its_batch(run):
    status, out, err = run(Path(__file__).parents[2] / "certificates")
    assert status == 0
    assert "obstructions: VERIFIED: 110 certificates" in out
    assert "README.md" in err


def test_a_claim_reaches_a_batch_below(run):
    write_batch("in/sub", manifest={"finished": False})
    assert run("in")[0] == 0
    assert run("in", "--at-most", 2)[:2] == (1, "")


NO = {"k": 1, "status": "no"}


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        (NO | {"witness": ["v0", "v1", "v2"]}, ""),
        (NO | {"witness": ["v0", "v1"]}, "lacks 1 vertex"),
        (NO | {"witness": ["v0", "v1", "v2", "v3"]}, "the certificate's vertices"),
        (NO | {"witness": [[]]}, "the certificate's vertices"),
        ({"witness": ["v0", "v1", "v2"]}, "its status is not 'no'"),
        ({"k": "1"}, "neither an integer nor null"),
        ({"k": 1.0}, "neither an integer nor null"),
        ({"stopped_by": "time limit"}, "is not open"),
        (NO | {"manifest": {"options": {"k": 2}}}, "batch.json as 2"),
        ({"manifest": {"certified": True}}, "counts True certificates"),
    ],
)
def test_the_fields_of_a_result(fields, fault, run):
    write_batch("out", **fields)
    status, _, err = run("out")
    assert status == bool(fault)
    assert fault in err


def test_fields_that_cannot_be_checked_are_named(run):
    write_batch("out", sat="confirmed", treewidth=2)
    assert run("out")[::2] == (0, "out: note: no certificate bears on sat, treewidth in results.jsonl\n")


def test_failures_that_the_manifest_hides(run):
    write_batch("out")
    write("out/errors.jsonl", b'{"file": "lost.gr"}\n')
    assert run("out")[0] == 1


def test_a_batch_is_utf_8_too(run):
    write_batch("out")
    write("out/certificates.jsonl", GOOD.replace(b"v0", b"\xff") + b"\n")
    assert run("out")[0] == 2


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
def test_the_witnesses_of_the_solver_are_verified(directed, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    Path("graphs").mkdir()
    graphs = [nx.lollipop_graph(5, 9), nx.balanced_tree(3, 3), nx.grid_2d_graph(6, 6), nx.petersen_graph()]
    for i, graph in enumerate(graphs):
        graph = nx.convert_node_labels_to_integers(graph)
        nx.write_edgelist(graph.to_directed() if directed else graph, f"graphs/{i}.edges", data=False)
    flags = ["--directed"] * directed
    assert run_command(["batch", "graphs", "--out", "out", "-k", "2", "--sat", "off", *flags]) == 1
    capfd.readouterr()
    status, _, err = command("check", monkeypatch, capfd)("out")
    assert status == 0
    assert "witness" not in err


def test_explain_says_what_the_sha_256_depends_on(tmp_path, capfd):
    pathwidth.solve(TRIANGLE).certificate.save(tmp_path / "c.json")
    assert run_command(["explain", str(tmp_path / "c.json")]) == 0
    assert "depends on the order of its vertices" in capfd.readouterr().out
