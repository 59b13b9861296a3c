"""A batch that is run again with a longer time limit."""

import json
import shutil
from pathlib import Path

import networkx as nx
import pytest
from batches import assert_whole, graph6, lines

from pathwidth._batch.folder import Folder
from pathwidth._cli.main import run_command

RELEASED = Path(__file__).parent.parent / "released"
OUT = Path("out")


@pytest.fixture(autouse=True)
def first_try(tmp_path, monkeypatch):
    """With no time at all, only the graph without edges is settled."""
    monkeypatch.chdir(tmp_path)
    Path("in.g6").write_text(graph6([nx.petersen_graph(), nx.empty_graph(2), nx.grid_2d_graph(5, 5)]))
    assert batch(0) == 3


def batch(seconds, *inputs):
    return run_command(["batch", *(inputs or ["in.g6"]), "--out", "out", "--time-limit", str(seconds)])


def widths():
    return {r["position"]: (r["lower"], r["upper"]) for r in lines(OUT / "results.jsonl")}


@pytest.mark.slow
def test_only_the_open_graphs_are_solved_again(capfd):
    settled = lines(OUT / "results.jsonl")[1]
    assert batch(100) == 0
    output, errors = capfd.readouterr()
    assert "more time for 2 open graphs" in errors
    assert output.endswith("3 certified (3 optimal)\n")
    assert lines(OUT / "results.jsonl")[0] == settled
    assert widths() == {1: (5, 5), 2: (0, 0), 3: (5, 5)}
    assert len(list(OUT.iterdir())) == 4
    assert_whole(OUT, 3)


@pytest.mark.slow
def test_open_graphs_continue_from_their_bounds():
    run_command(["batch", "in.g6", "--out", "solved"])
    results, certificates = lines(OUT / "results.jsonl"), lines(OUT / "certificates.jsonl")
    certificates[2]["lower"], results[2]["lower"] = lines(Path("solved/certificates.jsonl"))[2]["lower"], 5
    for name, records in (("results", results), ("certificates", certificates)):
        (OUT / f"{name}.jsonl").write_text("".join(f"{json.dumps(record)}\n" for record in records))
    batch(1e-9)
    assert widths()[3][0] == 5


@pytest.mark.slow
def test_the_same_limit_solves_nothing_again_and_a_shorter_is_refused(capfd):
    for seconds in (0, 1e-9):
        batch(seconds)
        before = (OUT / "results.jsonl").read_bytes()
        assert batch(seconds) == 3
        assert (OUT / "results.jsonl").read_bytes() == before
    assert batch(0) == 2
    assert "or a longer one" in capfd.readouterr().err


@pytest.mark.slow
def test_an_input_that_was_left_out_gets_its_time_later():
    Path("other.g6").write_text("A_\n")
    assert batch(100, "other.g6") == 3
    assert batch(100) == 0


@pytest.mark.slow
@pytest.mark.parametrize("renames", [None, 0, 1])
def test_a_kill_at_any_point_of_the_replacing_loses_nothing(renames, monkeypatch, capfd):
    replace, done = Path.replace, []

    def dying(*paths):
        if len(done) == (renames or 0):
            raise KeyboardInterrupt
        done.append(replace(*paths))

    with monkeypatch.context() as patch:
        patch.setattr(*((Folder, "finish") if renames is None else (Path, "replace")), dying)
        assert batch(100) == 130
    if renames is None:
        capfd.readouterr()
        assert run_command(["report", "out"]) == 0
        assert capfd.readouterr().out.count("in.g6") == 3
    assert batch(100) == 0
    assert "more time" not in capfd.readouterr().err.splitlines()[-1]
    assert widths() == {1: (5, 5), 2: (0, 0), 3: (5, 5)}
    assert_whole(OUT, 3)


@pytest.mark.slow
def test_a_released_folder_with_open_graphs():
    shutil.rmtree(OUT)
    shutil.copytree(RELEASED / "batch-1-open", OUT)
    shutil.copytree(RELEASED / "graphs", "graphs")
    assert "open" in {result["status"] for result in lines(OUT / "results.jsonl")}
    assert batch(100, "graphs") == 0
    assert sorted(result["lower"] for result in lines(OUT / "results.jsonl")) == [2, 4, 5]
    assert run_command(["verify", "out", "--at-most", "5"]) == 0
