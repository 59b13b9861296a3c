"""The Python API leaves the program that calls it as it was."""

import ctypes
import gc
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import networkx as nx
import psutil
import pytest

import pathwidth
from pathwidth._inputs.memory.networkx_graphs import from_networkx
from pathwidth._methods.layouts.dissection import nested_dissection
from pathwidth._system.threads import thread_pool
from pathwidth_check import cores
from waiting import HANG_SECONDS, wait_until

ROWS = [bytes([i]) for i in range(8)]


@pytest.fixture
def tiny_parts(monkeypatch):
    monkeypatch.setattr(cores, "_LEAST_PART", 1)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="reads Linux's struct sigaction")
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_the_callers_handlers_run_at_any_moment_and_stay_as_they_were(jobs):
    command = [sys.executable, Path(__file__).with_name("signalled_host.py"), jobs]
    done = subprocess.run(
        command, capture_output=True, text=True, start_new_session=True, timeout=HANG_SECONDS
    )
    assert done.returncode == 0, done.stderr
    assert "forked child" not in done.stderr


def test_a_solve_on_another_thread():
    results = []
    thread = threading.Thread(target=lambda: results.append(pathwidth.solve(nx.petersen_graph(), jobs=2)))
    thread.start()
    thread.join()
    assert (results[0].width, results[0].sat) == (5, "confirmed")


def test_an_error_on_any_thread_reaches_the_caller_and_leaves_no_thread():
    before = threading.enumerate()
    both_running = threading.Barrier(2, timeout=HANG_SECONDS)

    def invert(number):
        both_running.wait()
        return 1 / number

    for numbers in ([0, 1], [1, 0]):
        with pytest.raises(ZeroDivisionError), thread_pool(2) as pool:
            pool.map(invert, numbers)
        assert threading.enumerate() == before


@pytest.mark.usefixtures("tiny_parts")
def test_the_shared_check_does_not_wait_for_a_process_that_the_caller_forks(monkeypatch):
    strangers = []
    open_pipe = os.pipe

    def pipe_that_a_stranger_holds():
        ends = open_pipe()
        with monkeypatch.context() as patch:
            patch.setattr(os, "pipe", open_pipe)
            strangers.append(subprocess.Popen(["sleep", str(HANG_SECONDS)], pass_fds=ends))
        return ends

    monkeypatch.setattr(os, "pipe", pipe_that_a_stranger_holds)
    cores.for_all(ROWS, lambda _: None, 2)
    assert strangers
    for stranger in strangers:
        stranger.kill()
        assert stranger.wait() == -signal.SIGKILL


def test_a_forked_child_runs_no_finalizers_of_the_caller(tmp_path):
    class Garbage:
        def __del__(self):
            (tmp_path / str(os.getpid())).touch()

    garbage = Garbage()
    garbage.cycle = garbage
    del garbage
    with cores.in_forked_children(gc.collect, 1):
        gc.collect()
    assert os.listdir(tmp_path) == [str(os.getpid())]


def test_a_forked_child_ends_when_its_parent_is_killed():
    program = f"""
import os, time
from pathwidth_check import cores

def work():
    print(os.getpid(), flush=True)
    time.sleep({2 * HANG_SECONDS})

with cores.in_forked_children(work, 1):
    pass
"""
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as parent:
        child = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
    wait_until(lambda: has_ended(child))


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_metis_runs_in_a_child_and_may_fail_there(monkeypatch):
    grid = from_networkx(nx.grid_2d_graph(9, 9)).graph
    libc = ctypes.CDLL(None)
    libc.srand(7)
    expected = libc.rand()
    libc.srand(7)
    assert sorted(nested_dissection(grid, 1)) == list(range(81))
    assert libc.rand() == expected
    monkeypatch.setattr("pymetis.nested_dissection", lambda *_, **__: os.kill(os.getpid(), signal.SIGKILL))
    assert nested_dissection(grid, 1) is None


def test_a_handler_that_raises_ends_a_call_of_metis(monkeypatch):
    def signal_parent_and_hang(*_, **__):
        os.kill(os.getppid(), signal.SIGTERM)
        time.sleep(HANG_SECONDS)

    monkeypatch.setattr("pymetis.nested_dissection", signal_parent_and_hang)
    children = psutil.Process().children()
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            nested_dissection(from_networkx(nx.petersen_graph()).graph, 1)
    finally:
        signal.signal(signal.SIGTERM, before)
    assert psutil.Process().children() == children
