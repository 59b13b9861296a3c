"""`pathwidth batch` with local processes: its results, bad inputs, and resuming after a kill."""

import os
import subprocess
from collections import Counter
from concurrent.futures import Future

import networkx as nx
import psutil
import pytest
from batches import assert_whole, graph6, lines

from brute_force import brute_force_pathwidth, small_graphs
from pathwidth._batch.dispatch import dispatch
from pathwidth._batch.jobs import Failure, Job, solve_jobs
from pathwidth._inputs.memory.networkx_graphs import from_networkx
from pathwidth._model.options import Options
from sample_graphs import write_gr

SMALL = small_graphs(6)


@pytest.mark.slow
def test_a_stream_against_brute_force(run_pathwidth, tmp_path):
    assert run_pathwidth("batch", "-", "--out", "out", "--jobs", 2, input=graph6(SMALL)).returncode == 0
    widths = {record["position"]: record["upper"] for record in lines(tmp_path / "out/results.jsonl")}
    assert widths == dict(enumerate(map(brute_force_pathwidth, SMALL), 1))
    assert len(os.listdir(tmp_path / "out")) == 4
    assert f"VERIFIED: {len(SMALL)} certificates" in run_pathwidth("verify", "out").stdout


@pytest.mark.slow
def test_a_bad_file_fails_alone_and_is_tried_again(run_pathwidth, tmp_path):
    (tmp_path / "in/deep").mkdir(parents=True)
    write_gr(nx.petersen_graph(), tmp_path / "in/deep/good.gr")
    (tmp_path / "in/README.md").write_text("no graph")
    (tmp_path / "in/bad.gr").write_text("p tw 2 1\n")
    done = run_pathwidth("batch", "in", "in/deep/good.gr", "--out", "in/out")
    assert done.returncode == 2
    assert [failure["file"] for failure in lines(tmp_path / "in/out/errors.jsonl")] == ["in/bad.gr"]
    assert run_pathwidth("verify", "in/out").returncode == 0
    assert run_pathwidth("verify", "in/out", "--at-most", 5).returncode == 1

    write_gr(nx.path_graph(2), tmp_path / "in/bad.gr")
    assert run_pathwidth("batch", "in", "--out", "in/out").returncode == 0
    assert [record["upper"] for record in lines(tmp_path / "in/out/results.jsonl")] == [5, 1]
    assert run_pathwidth("verify", "in/out", "--at-most", 5).returncode == 0


@pytest.mark.slow
def test_resuming_with_other_graphs_or_options_is_refused(run_pathwidth):
    assert run_pathwidth("batch", "-", "--out", "out", "-k", 1, input="A_\nBw\n").returncode == 1
    for options, stream, cause in (
        (["-k", 1], "A?\nBw\n", "changed"),
        (["-k", 1], "A_\n", "changed"),
        ([], "A_\n", "k = 1"),
    ):
        done = run_pathwidth("batch", "-", "--out", "out", *options, input=stream)
        assert done.returncode == 2
        assert cause in done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("torn", ["results.jsonl", "certificates.jsonl"])
def test_a_torn_last_line_is_solved_again(run_pathwidth, tmp_path, torn):
    run_pathwidth("batch", "-", "--out", "out", input=graph6(SMALL[1:9]))
    os.truncate(tmp_path / "out" / torn, (tmp_path / "out" / torn).stat().st_size - 20)
    assert run_pathwidth("verify", "out").returncode == 2
    assert run_pathwidth("batch", "-", "--out", "out", input=graph6(SMALL[1:9])).returncode == 0
    assert_whole(tmp_path / "out", 8)


@pytest.mark.slow
def test_the_checker_compares_each_result_with_its_certificate(run_pathwidth, tmp_path):
    run_pathwidth("batch", "-", "--out", "out", input="A_\nBw\n")
    results = tmp_path / "out/results.jsonl"
    results.write_text(results.read_text().replace('"upper": 2', '"upper": 1'))
    for command in ("verify", "report"):
        done = run_pathwidth(command, "out")
        assert (done.returncode, done.stdout) == (1, "")
        assert "line 2" in done.stderr


@pytest.mark.slow
def test_a_batch_that_lacks_graphs_passes_no_gate(run_pathwidth, tmp_path):
    write_gr(nx.path_graph(3), tmp_path / "good.gr")
    (tmp_path / "bad.gr").write_text("bad")
    run_pathwidth("batch", "good.gr", "bad.gr", "--out", "out")
    assert run_pathwidth("batch", tmp_path / "good.gr", "--out", "out").stdout.startswith("out: 1 certified")
    assert run_pathwidth("verify", "out", "--graph", "good.gr").returncode == 1
    for name in ("results", "certificates"):
        os.truncate(tmp_path / f"out/{name}.jsonl", 0)
    assert "counts 1 certificates, but there are 0" in run_pathwidth("verify", "out").stderr


@pytest.mark.slow
def test_linked_folders_are_followed_once(run_pathwidth, tmp_path):
    for folder in ("in", "elsewhere"):
        (tmp_path / folder).mkdir()
    write_gr(nx.path_graph(3), tmp_path / "elsewhere/g.gr")
    (tmp_path / "in/link").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "elsewhere/back").symlink_to(tmp_path / "in")
    assert run_pathwidth("batch", "in", "--out", "out").stdout == "out: 1 certified (1 optimal)\n"


@pytest.mark.slow
def test_kill_9_loses_and_repeats_nothing(long_batch, tmp_path):
    command, under_way = long_batch
    with subprocess.Popen([*command, "--jobs", "2"]) as process:
        under_way()
        children = psutil.Process(process.pid).children()
        process.kill()
    assert len(lines(tmp_path / "out/errors.jsonl")) == 0
    assert (tmp_path / "out/results.jsonl").read_text().count("\n") < 120
    assert subprocess.run([*command, "--jobs", "2"]).returncode == 0
    assert_whole(tmp_path / "out", 120)
    assert not any(child.is_running() and child.status() != psutil.STATUS_ZOMBIE for child in children)


@pytest.mark.slow
def test_a_killed_process_is_replaced(long_batch, tmp_path):
    command, under_way = long_batch
    with subprocess.Popen([*command, "--jobs", "2"]) as process:
        under_way()
        next(
            c for c in psutil.Process(process.pid).children() if "spawn_main" in " ".join(c.cmdline())
        ).kill()
    assert process.returncode == 0
    assert_whole(tmp_path / "out", 120)


def test_a_graph_that_crashes_its_worker_fails_alone():
    class CrashesOnTheSeventh:
        def capacity(self):
            return 2

        def is_crash(self, error):
            return True

        def submit(self, jobs):
            future = Future()
            if any(job.position == 7 for job in jobs):
                future.set_exception(RuntimeError())
            else:
                future.set_result(solve_jobs(jobs, Options(sat="off"), 1))
            return future

    jobs = [Job("f", position, from_networkx(nx.path_graph(2))) for position in range(1, 301)]
    outcomes = [outcome for chunk in dispatch(jobs, CrashesOnTheSeventh()) for outcome in chunk]
    assert Counter(type(outcome).__name__ for outcome in outcomes) == {"Solved": 299, "Failure": 1}
    assert [outcome.position for outcome in outcomes if isinstance(outcome, Failure)] == [7]
