"""A cap on address space is a memory limit, and a failed allocation is no internal error."""

import errno
import json
import subprocess
import sys
import threading

import networkx as nx
import pytest

import pathwidth
import pathwidth_check
from pathwidth._cli.main import run_command
from pathwidth._methods.turns import RunningTactic
from pathwidth._solving import run
from waiting import HANG_SECONDS

HARD = nx.random_regular_graph(5, 100, seed=1)
FAILURES = [MemoryError(), OSError(errno.ENOMEM, "Cannot allocate memory")]

# The cap is set just above what is in use, so that the test is quick and holds for any build of Python.
CAPPED = """
import resource, sys, psutil, pathwidth._cli.solve
from pathwidth._cli.main import main

kind, field, megabytes = sys.argv[1:4]
del sys.argv[1:4]
cap = getattr(psutil.Process().memory_info(), field) + (int(megabytes) << 20)
resource.setrlimit(getattr(resource, kind), (cap, cap))
"""
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the caps")


def capped(program, *arguments):
    command = [sys.executable, "-c", CAPPED + program, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=HANG_SECONDS)


def failing_with(error):
    def fail(*_, **__):
        raise error

    return fail


@linux_only
@pytest.mark.slow
@pytest.mark.parametrize(
    "cap", [("RLIMIT_AS", "vms", 6), ("RLIMIT_AS", "vms", 11), ("RLIMIT_DATA", "data", 10)]
)
def test_the_command_ends_in_certified_bounds(cap, tmp_path):
    graph, certificate = tmp_path / "g.edges", tmp_path / "c.json"
    nx.write_edgelist(HARD, graph, data=False)
    done = capped("sys.exit(main())", *cap, "solve", graph, "--jobs", 2, "--json", "-o", certificate)
    assert done.returncode == 3, done.stderr
    record, checked = json.loads(done.stdout), pathwidth_check.check_file(certificate)
    assert record["stopped_by"] == "memory limit"
    assert record["lower"] == checked.lower >= 5  # the least degree


@linux_only
def test_a_list_that_the_kernel_cannot_copy_is_a_memory_error():
    program = """
from pathwidth._kernel import Graph
ends = [0] * 3_000_000  # 24 MB, and 12 MB more for the copy
try:
    Graph(1, ends)
except MemoryError:
    print("refused")
"""
    assert capped(program, "RLIMIT_AS", "vms", 28).stdout == "refused\n"


def test_threads_that_cannot_start_change_nothing(monkeypatch):
    graph = nx.random_regular_graph(3, 30, seed=1)
    expected = pathwidth.solve(graph, jobs=3, sat="off").certificate.to_json()
    monkeypatch.setattr(threading.Thread, "start", failing_with(RuntimeError("can't start new thread")))
    assert pathwidth.solve(graph, jobs=3, sat="off").certificate.to_json() == expected


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("error", FAILURES)
def test_a_tactic_that_runs_out_of_memory(error, jobs, monkeypatch):
    monkeypatch.setattr(RunningTactic, "take_turn", failing_with(error))
    result = pathwidth.solve(HARD, jobs=jobs, sat="off")
    assert (result.status, result.stopped_by, result.lower) == ("open", "memory limit", 5)


def test_sat_that_runs_out_of_memory_is_skipped(monkeypatch):
    monkeypatch.setattr("pysat.solvers.Cadical195", failing_with(MemoryError()))
    result = pathwidth.solve(nx.petersen_graph())
    assert (result.width, result.sat, result.sat_detail) == (5, "skipped", "memory limit")


def test_a_proof_that_is_too_large_to_check_gives_way_to_the_degeneracy(monkeypatch):
    certify = run.certify

    def fail_once(*_):
        monkeypatch.setattr(run, "certify", certify)
        raise MemoryError

    monkeypatch.setattr(run, "certify", fail_once)
    result = pathwidth.solve(nx.petersen_graph(), sat="off")
    assert (result.lower, result.upper, result.stopped_by) == (3, 5, "memory limit")


def test_no_memory_for_any_certificate_is_a_clear_error(monkeypatch, tmp_path, capsys):
    (tmp_path / "g.edges").write_text("a b\nb c\n")
    monkeypatch.setattr(run, "certify", failing_with(MemoryError()))
    assert run_command(["solve", str(tmp_path / "g.edges")]) == 2
    assert "pathwidth: out of memory" in capsys.readouterr().err
