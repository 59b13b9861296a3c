"""A real scheduler and real workers, on the loopback address."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import networkx as nx
import psutil
import pytest
from batches import assert_whole, lines

from sample_graphs import write_gr
from waiting import HANG_SECONDS, wait_until

LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
RUN_DASK = "runpy.run_module('dask', run_name='__main__')"
MISSING = "sys.modules['pathwidth'] = None"
OTHER = "import pathwidth._version; pathwidth._version.VERSION = '0.0.7'"
UNVERSIONED = "import pathwidth; del pathwidth.__getattr__"


class Cluster:
    def __init__(self, folder, running):
        self.folder, self.running = folder, running
        self.file = folder / "scheduler.json"
        self.scheduler = self.start("scheduler", "--port", "0", package=MISSING)
        wait_until(lambda: self.file.exists() and self.file.read_text().endswith("}"))
        self.address = json.loads(self.file.read_text())["address"]

    def start(self, *arguments, package=None):
        """`package` is a statement that hides our package from the process, or replaces it."""
        home = self.folder / f"home-{time.monotonic_ns()}"
        home.mkdir()
        program = ["-m", "dask"] if package is None else ["-c", f"import sys, runpy; {package}; {RUN_DASK}"]
        with open(home / "log", "w") as log:
            process = subprocess.Popen(
                [sys.executable, *program, *arguments, *LOCAL, "--scheduler-file", self.file],
                cwd=home,
                stderr=log,
                start_new_session=True,
            )
        self.running.enter_context(process)
        self.running.callback(lambda: process.poll() is None and os.killpg(process.pid, signal.SIGKILL))
        process.log = home / "log"
        return process

    def worker(self, *options, package=None):
        process = self.start("worker", "--nthreads", "1", *(options or ["--no-nanny"]), package=package)
        wait_until(lambda: "Registered to" in process.log.read_text())
        return process

    @contextmanager
    def batch(self, command):
        with subprocess.Popen(
            [*command, "--scheduler", self.address],
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            try:
                yield process
            finally:
                process.kill()


@pytest.fixture
def cluster(tmp_path):
    with ExitStack() as running:
        yield Cluster(tmp_path, running)


def command_for(graph, *options):
    return [sys.executable, "-m", "pathwidth", "batch", graph, "--out", graph.parent / "out", *options]


def complaints(batch):
    return [line for line in batch.communicate(timeout=HANG_SECONDS)[1].splitlines()[1:] if line[:1] != "["]


@pytest.mark.slow
def test_a_lost_worker_loses_no_graph(cluster, long_batch, tmp_path):
    command, under_way = long_batch
    victim = cluster.worker()
    with cluster.batch(command) as batch:
        under_way()
        victim.kill()
        assert batch.poll() is None
        cluster.worker()
        assert batch.wait(HANG_SECONDS) == 0
    assert_whole(tmp_path / "out", 120)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("package", "joins_late", "fault"),
    [
        (MISSING, False, "lacks the package"),
        (OTHER, True, "has version 0.0.7"),
        (UNVERSIONED, False, "has an older version"),
    ],
)
def test_a_worker_without_this_version_is_named(cluster, hard, package, joins_late, fault):
    if not joins_late:
        worker = cluster.worker(package=package)
    with cluster.batch(command_for(hard)) as batch:
        if joins_late:
            wait_until((hard.parent / "out").exists)
            worker = cluster.worker(package=package)
        errors = batch.communicate(timeout=HANG_SECONDS)[1]
    address = errors.split("the Dask worker ")[1].split()[0]
    assert batch.returncode == 2
    assert address in worker.log.read_text()
    assert fault in errors
    assert "Traceback" not in errors


@pytest.mark.slow
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_the_worker_stops_with_the_batch(cluster, hard, ending):
    worker = psutil.Process(cluster.worker().pid)
    idle = worker.cpu_times().user
    with cluster.batch(command_for(hard)) as batch:
        wait_until(lambda: worker.cpu_times().user > idle + 1.5)
        batch.send_signal(ending)
        batch.wait(HANG_SECONDS)
    # The only thread is free again only if the endless graph was given up.
    easy = write_gr(nx.path_graph(3), hard.parent / "easy.gr")
    with cluster.batch(command_for(easy)) as batch:
        assert batch.wait(HANG_SECONDS) == 0


@pytest.mark.slow
def test_the_solver_keeps_within_the_workers_memory(cluster, tmp_path):
    squares = nx.empty_graph((row, column) for row in range(12) for column in range(12))
    squares.add_edges_from(
        (a, b)
        for a, b in list(nx.non_edges(squares))
        if a[0] == b[0] or abs(a[0] - b[0]) == abs(a[1] - b[1]) or a[1] == b[1]
    )
    worker = cluster.worker("--memory-limit", "200MB")
    with cluster.batch(command_for(write_gr(squares, tmp_path / "queen.gr"))) as batch:
        assert batch.wait(HANG_SECONDS) == 3
    [result] = lines(tmp_path / "out/results.jsonl")
    assert result["stopped_by"] == "memory limit"
    assert result["lower"] >= 33  # the least degree
    assert "Restarting" not in worker.log.read_text()
    assert_whole(tmp_path / "out", 1)


@pytest.mark.slow
def test_a_lost_scheduler_is_reported_in_one_line_and_the_folder_resumes(cluster, long_batch, tmp_path):
    command, under_way = long_batch
    cluster.worker()
    with cluster.batch(command) as batch:
        under_way()
        cluster.scheduler.kill()
        said = complaints(batch)
    assert batch.returncode == 2
    assert said == [
        f"pathwidth: lost the Dask scheduler at {cluster.address}; run the batch again to resume it"
    ]
    assert subprocess.run(command).returncode == 0
    assert_whole(tmp_path / "out", 120)
