"""`pathwidth batch --directed`, and that a folder never mixes graphs with digraphs."""

import json
import shutil
from pathlib import Path

import networkx as nx
import pytest

from brute_force import directed_pathwidth
from pathwidth._cli.main import run_command
from sample_graphs import write_gr

RELEASED = Path(__file__).parents[1] / "released"


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_gr(nx.cycle_graph(3, nx.DiGraph), Path("cycle.gr"))


def stored(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.mark.slow
def test_digraphs_against_brute_force(run_pathwidth):
    Path("in").mkdir()
    digraphs = {f"in/{i}.gr": nx.gnp_random_graph(8, i / 25, i, directed=True) for i in range(20)}
    for file, digraph in digraphs.items():
        write_gr(digraph, Path(file))
    done = run_pathwidth("batch", "in", "--directed", "--out", "out", "--jobs", 2)
    assert (done.returncode, done.stdout) == (0, "out: 20 certified for directed pathwidth (20 optimal)\n")
    for record in map(json.loads, Path("out/results.jsonl").read_text().splitlines()):
        digraph = digraphs[record["file"]]
        assert record["directed"] is True
        assert (record["edges"], record["upper"]) == (digraph.size(), directed_pathwidth(digraph))
    assert json.loads(Path("out/batch.json").read_text())["format"] == "pathwidth-batch/2"
    assert "20 directed certificates" in run_pathwidth("verify", "out", "--directed").stdout


@pytest.mark.slow
def test_resuming_knows_a_digraph_from_its_reverse(capfd):
    command = ["batch", "cycle.gr", "--directed", "--out", "out"]
    assert run_command(command) == 0
    before = stored("out")
    assert run_command(command) == 0
    assert stored("out") == before
    write_gr(nx.cycle_graph(3, nx.DiGraph).reverse(), Path("cycle.gr"))
    assert run_command(command) == 2
    assert "it has changed" in capfd.readouterr().err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("first", "second", "version", "advice"),
    [([], ["--directed"], 1, "leave out --directed"), (["--directed"], [], 2, "add --directed")],
)
def test_a_folder_holds_one_kind(first, second, version, advice, capfd):
    assert run_command(["batch", "cycle.gr", "--out", "out", *first]) == 0
    before = stored("out")
    assert json.loads(before["batch.json"])["format"] == f"pathwidth-batch/{version}"
    assert run_command(["batch", "cycle.gr", "--out", "out", *second]) == 2
    assert advice in capfd.readouterr().err
    assert stored("out") == before


def test_a_released_folder_takes_no_digraph():
    shutil.copytree(RELEASED / "batch-1", "out")
    assert run_command(["batch", "cycle.gr", "--directed", "--out", "out"]) == 2
    assert stored("out") == stored(RELEASED / "batch-1")


def test_the_skeleton_method_is_refused_before_anything_is_written():
    assert run_command(["batch", "cycle.gr", "--directed", "--method", "skeleton", "--out", "out"]) == 2
    assert not Path("out").exists()
