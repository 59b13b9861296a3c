"""The command, the comparison with a graph file, and the checker's independence."""

import gzip
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from checker_prover import TRIVIAL, certificate, prove

from pathwidth_check import Bounds, Rejected, check, cli, require_same_graph

FOLDER = Path(__file__).parents[2] / "checker" / "pathwidth_check"
PATH = nx.Graph([(2, 1), (1, 0)])
PATH_SHA256 = hashlib.sha256(b"p tw 3 2\n1 2\n2 3\n").hexdigest()


def path_certificate(width=1):
    upper = {"width": 1, "intervals": [[0, 0], [0, 1], [1, 1]]}
    return certificate(PATH, width, prove(PATH, width)) | {"upper": upper}


@pytest.fixture
def run(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    Path("good").write_text(json.dumps(path_certificate()))
    Path("false").write_text(json.dumps(path_certificate(2)))

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["pathwidth-check", *arguments])
        return cli.main(), *capfd.readouterr()

    return run


def run_bare(folder, **options):
    command = [sys.executable, "-S", "-B", folder, "-"]
    data = gzip.compress(json.dumps(path_certificate()).encode())
    return subprocess.run(command, input=data, stderr=subprocess.PIPE, **options)


def test_bounds():
    assert check(path_certificate()) == Bounds(lower=1, upper=1, vertices=3, edges=2, sha256=PATH_SHA256)


def test_says_what_was_proved(run):
    Path("weak").write_text(json.dumps(path_certificate(0)))
    status, out, err = run("good", "weak")
    assert (status, err) == (0, "")
    assert "good: VERIFIED: the pathwidth is exactly 1\n" in out
    assert "weak: VERIFIED: the pathwidth is at least 0 and at most 1\n" in out
    assert PATH_SHA256 in out


def test_the_worst_file_decides_the_status(run):
    assert run("false", "good")[0] == 1
    status, out, err = run("missing", "false", "good")
    assert status == 2
    assert "missing: unreadable" in err
    assert "false: REJECTED: lower.proof > exhaustion" in err
    assert out.count("VERIFIED") == 1


def test_names_are_escaped(run):
    document = path_certificate()
    document["graph"]["vertices"] = ["\x1b[2J\ud800\n"] * 3
    Path("a\x1b").write_text(json.dumps(document))
    status, _, err = run("a\x1b")
    assert status == 1
    assert err.removesuffix("\n").isprintable()


@pytest.mark.parametrize(("error", "status"), [(KeyError, 4), (MemoryError, 4), (KeyboardInterrupt, 130)])
def test_a_crash_is_no_verdict(error, status, run, monkeypatch):
    def crash(path, effort):
        raise error

    monkeypatch.setattr(cli, "check_entries", crash)
    assert run("good")[:2] == (status, "")


@pytest.mark.parametrize(
    ("content", "status"),
    [
        (b"p tw 3 2\n1 2\n2 3\n", 0),
        (b"\xef\xbb\xbfc caf\xe9\r\n\r\np tw 3 2\r\n3 2\r\nc\r\n1  2", 0),
        (b"p tw 3 4\n1 2\n2 1\n2 2\n2 3\n", 0),
        (b"Bg\n", 0),
        (b"c a path\r\n>>graph6<<Bg\r\n\r\n", 0),
        (b"p tw 3 2\n1 2\n1 3\n", 1),
        (b"p tw 4 2\n1 2\n2 3\n", 1),
        (b"Bw\n", 1),
        (b"", 2),
        (b"p tw 3 2\n1 2\n", 2),
        (b"p tw 3 2\n0 1\n1 2\n", 2),
        (b"p tw 3 2\n1 2\n2 +3\n", 2),
        (b"1 2\np tw 3 2\n2 3\n", 2),
        (b"p tw 99999999999 0\n", 2),
        (b"Bg\nBg\n", 2),
        (b"Bg?\n", 2),
        (b"Bh\n", 2),
        (b"~\n", 2),
    ],
)
def test_graph_file(content, status, run):
    Path("graph").write_bytes(content)
    assert run("good", "--graph", "graph")[0] == status


@pytest.mark.parametrize("n", [0, 1, 36, 49, 62, 63, 100])
def test_graph6_as_networkx_writes_it(n, run):
    graph = nx.gnp_random_graph(n, 0.3, seed=n)
    Path("graph").write_bytes(nx.to_graph6_bytes(graph, header=False))
    Path("c").write_text(json.dumps(certificate(graph, -1, TRIVIAL)))
    assert run("c", "--graph", "graph")[0] == 0


def test_graphs_match_by_name_or_by_position():
    document, shuffled = path_certificate(), ["v1", "v0", "v2"]
    require_same_graph(document, shuffled, iter([(0, 1), (0, 2)]))
    require_same_graph(document, ["a", "b", "c"], iter([(0, 1), (1, 2)]))
    with pytest.raises(Rejected, match="a different graph"):
        require_same_graph(document, shuffled, [(0, 1), (1, 2)])
    with pytest.raises(Rejected, match="only the certificate has the edge 'v1'-'v2'"):
        require_same_graph(document, shuffled, [(0, 1)])
    with pytest.raises(Rejected, match="only the given graph has the edge 'v0'-'v2'"):
        require_same_graph(document, shuffled, [(0, 1), (0, 2), (1, 2)])
    with pytest.raises(ValueError, match="indices"):
        require_same_graph(document, shuffled, [(0, 1), (-1, 1)])


def test_bare_copy_under_any_name(tmp_path):
    copy = shutil.copytree(FOLDER, tmp_path / "my checker-1.0")
    result = run_bare(copy, stdout=subprocess.PIPE)
    assert (result.returncode, result.stderr) == (0, b"")
    assert b"exactly 1" in result.stdout
    (copy / "core" / "rules" / "grid.py").unlink()
    assert run_bare(copy).returncode == 4


def test_as_a_module():
    command = [sys.executable, "-S", "-B", "-m", FOLDER.name]
    result = subprocess.run(command, cwd=FOLDER.parent, capture_output=True)
    assert result.returncode == 2
    assert result.stderr.startswith(b"usage: pathwidth-check")


def test_closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        assert run_bare(FOLDER, stdout=pipe).returncode == 2


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_full_disk():
    with open("/dev/full", "wb") as full:
        assert run_bare(FOLDER, stdout=full).returncode == 2


def test_the_help_has_an_example_and_the_exit_codes(run, capfd):
    with pytest.raises(SystemExit, match=r"^0$"):
        run("--help")
    out = capfd.readouterr().out
    assert "\n  pathwidth-check petersen.json\n" in out
    assert re.findall(r"^  (\d+) ", out, re.MULTILINE) == ["0", "1", "2", "4", "130"]
    assert "None" not in out
