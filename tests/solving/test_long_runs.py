"""What a run leaves behind and shows while it lasts, and how it ends."""

import re
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager
from itertools import pairwise

import networkx as nx
import pytest

import pathwidth
import pathwidth_check
from pathwidth._cli.main import run_command
from pathwidth._inputs.memory.networkx_graphs import from_networkx
from pathwidth._model.bounds import LowerBound, Start
from pathwidth._model.options import Options
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._solving import checkpoints
from pathwidth._solving.components import Components
from pathwidth._solving.run import run
from pathwidth._system.limits import Limits
from pathwidth._system.memory import cgroup_limits
from waiting import HANG_SECONDS, wait_until

HARD = nx.random_regular_graph(5, 300, seed=1)


@contextmanager
def solving(graph, *options):
    command = [sys.executable, "-m", "pathwidth", "solve", graph, *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.mark.slow
def test_a_killed_run_has_left_a_certificate_and_the_next_loses_nothing(hard, tmp_path):
    path = tmp_path / "c.json.gz"
    with solving(hard, "-o", path):
        wait_until(lambda: path.exists() and pathwidth_check.check_file(path).lower >= 5)  # the least degree
    left = pathwidth_check.check_file(path)
    assert run_command(["solve", str(hard), "--start", str(path), "-o", str(path), "--time-limit", "0"]) == 3
    assert pathwidth_check.check_file(path) == left


@pytest.mark.slow
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_sigterm_ends_a_run_as_ctrl_c_does_even_if_it_comes_twice(hard, tmp_path, jobs):
    path = tmp_path / "c.json"
    with solving(hard, "-o", path, "--td", tmp_path / "g.td", "--jobs", jobs) as process:
        wait_until(path.exists)
        process.send_signal(signal.SIGTERM)
        process.send_signal(signal.SIGTERM)
        output, _ = process.communicate(timeout=HANG_SECONDS)
    checked = pathwidth_check.check_file(path)
    assert process.returncode == 130
    assert f"{checked.lower} <= pathwidth <= {checked.upper} (stopped by the interrupt)" in output
    assert (tmp_path / "g.td").exists()


class Clock(Limits):
    elapsed = 0


def test_checkpoints_keep_to_their_share_and_a_layout_does_not_wait_for_a_dear_proof(monkeypatch):
    named, limits, stored = from_networkx(HARD), Clock(), []
    monkeypatch.setattr(checkpoints, "seconds_for_proof", lambda _, proof: 10 * isinstance(proof, Exhaustion))

    def store(certificate):
        bounds = pathwidth_check.check(certificate.to_json())
        limits.elapsed += 10 * (bounds.lower == 5)
        stored.append((limits.elapsed, bounds.lower))

    components = Components(named.graph, None, Start())
    components.widest().offer(LowerBound(5, Exhaustion.by_degrees(300)))
    keeper = checkpoints.Checkpoints(named, components, limits, None, store)
    while limits.elapsed < 1000:
        limits.elapsed += 1
        keeper.consider(*components.widths())
        assert keeper.seconds <= 0.05 * limits.elapsed
    assert [lower for _, lower in stored] == [0, 5]


def test_the_end_of_a_no_loses_no_stored_bound(monkeypatch):
    monkeypatch.setattr(checkpoints, "_PAUSE_SECONDS", 0)
    monkeypatch.setattr(checkpoints.Checkpoints, "_affords", lambda *_: True)
    stored = []
    named = from_networkx(nx.grid_2d_graph(4, 6))
    result = run(named, Options(k=1), Limits(), checkpoint=stored.append)
    assert max(pathwidth_check.check(certificate.to_json()).lower for certificate in stored) <= result.lower


def test_a_log_gets_an_occasional_line(hard):
    program = "from pathwidth._cli import main, progress; progress._LEAST_PAUSE = 0.2; main.main()"
    command = [sys.executable, "-c", program, "solve", hard]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            _summary_of_the_graph, *shown = (process.stderr.readline().rstrip("\n") for _ in range(2))
            while shown[-1] and "<= pathwidth <=" not in shown[-1]:
                shown.append(process.stderr.readline().rstrip("\n"))
        finally:
            process.kill()
    assert all(re.match(r"\[\d\d:\d\d\] ", line) and line.isprintable() for line in shown)
    assert "<= pathwidth <=" in shown[-1]


@pytest.mark.slow
@pytest.mark.parametrize("jobs", [1, 2])
def test_the_callback_sees_the_bounds_close_in_on_the_callers_thread(jobs):
    seen, threads = [], set()

    def listen(now):
        seen.append(now)
        threads.add(threading.current_thread())

    result = pathwidth.solve(HARD, time_limit=1, progress=listen, jobs=jobs)
    assert threads == {threading.current_thread()}
    assert (seen[0].stage, seen[-1].stage) == ("solving", "checking the certificate")
    assert (seen[-1].lower, seen[-1].upper) == (result.lower, result.upper)
    for before, after in pairwise(seen):
        assert before.lower <= after.lower <= after.upper <= before.upper
        assert before.seconds <= after.seconds


def test_the_callback_can_end_the_run_with_certified_bounds():
    def enough(now):
        if now.lower >= 5:
            raise KeyboardInterrupt

    with pytest.raises(pathwidth.Interrupted) as interrupt:
        pathwidth.solve(HARD, progress=enough)
    assert pathwidth_check.check(interrupt.value.result.certificate.to_json()).lower >= 5


V2 = "30 1 0:26 {} /sys/fs/cgroup rw - cgroup2 cgroup2 rw"
V1 = "31 1 0:27 / /sys/fs/cgroup/my\\040memory rw shared:9 - cgroup cgroup rw,memory"


@pytest.mark.parametrize(
    ("groups", "mounts", "files", "least"),
    [
        (
            "0::/slurm/job_7/step_0",
            V2.format("/"),
            {
                "slurm/job_7/memory.max": 5,
                "slurm/job_7/step_0/memory.max": "max",
                "slurm/job_8/memory.max": 1,
            },
            5,
        ),
        ("0::/user.slice/a:b", V2.format("/"), {"user.slice/a:b/memory.high": 3, "memory.max": 9}, 3),
        ("0::/docker/abc", V2.format("/docker/abc"), {"memory.max": 7}, 7),
        ("4:memory:/job\n2:cpu:/\n0::/", V1, {"my memory/job/memory.limit_in_bytes": 6}, 6),
        ("0::/", V2.format("/"), {"memory.max": "max"}, None),
    ],
)
def test_the_memory_limit_of_the_processs_own_cgroup(groups, mounts, files, least, tmp_path):
    tree = {"proc/self/cgroup": groups, "proc/self/mountinfo": mounts}
    for name, text in (tree | {f"sys/fs/cgroup/{name}": limit for name, limit in files.items()}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    assert min(cgroup_limits(tmp_path), default=None) == least
