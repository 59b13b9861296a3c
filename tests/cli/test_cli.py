"""`pathwidth solve`, `verify` and `cnf` as whole processes: their outputs and their exit codes."""

import json
import os
import pty
import re
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx
import pytest

import pathwidth_check
from brute_force import decomposition_width
from pathwidth._cli.main import run_command
from pathwidth._model.bounds import Layout, LowerBound
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._sat.cross_check import SatVerdict
from pathwidth._solving import run as solving
from pathwidth._solving.components import Components
from sample_graphs import write_gr


@pytest.fixture
def petersen(tmp_path):
    return write_gr(nx.petersen_graph(), tmp_path / "petersen.gr")


def test_solve_writes_json_a_certificate_and_a_td(run_pathwidth, petersen, tmp_path):
    done = run_pathwidth("solve", petersen.name, "--json", "-o", "c.json", "--td", "p.td")
    expected = {
        "file": "petersen.gr",
        "vertices": 10,
        "edges": 15,
        "status": "optimal",
        "lower": 5,
        "upper": 5,
    }
    assert done.returncode == 0
    assert json.loads(done.stdout).items() >= {**expected, "method": "search", "sat": "confirmed"}.items()
    assert run_pathwidth("verify", "c.json", "--graph", petersen).returncode == 0
    rows = [line.split() for line in (tmp_path / "p.td").read_text().splitlines()]
    bags = [{int(v) - 1 for v in row[2:]} for row in rows if row[0] == "b"]
    assert decomposition_width(nx.petersen_graph(), bags) == 5


@pytest.mark.parametrize(("k", "code", "word"), [(5, 0, "YES"), (4, 1, "NO")])
def test_decisions_from_standard_input(run_pathwidth, petersen, k, code, word):
    done = run_pathwidth("solve", "-", "-k", k, input=petersen.read_text())
    assert done.returncode == code
    assert done.stdout.startswith(word)


def test_verify_rejects_another_graph_and_cannot_read_rubbish(run_pathwidth, petersen, tmp_path):
    run_pathwidth("solve", petersen, "-o", "c.json")
    other = write_gr(nx.circular_ladder_graph(5), tmp_path / "prism.gr")
    assert run_pathwidth("verify", "c.json", "--graph", other).returncode == 1
    assert run_pathwidth("verify", petersen).returncode == 2


def test_a_malformed_file_gets_one_line(run_pathwidth, tmp_path):
    (tmp_path / "bad.gr").write_text("p tw 3 2\n1 2\n2 x\n")
    done = run_pathwidth("solve", "bad.gr")
    assert (done.returncode, done.stdout) == (2, "")
    assert re.fullmatch(r"pathwidth: bad\.gr\D+3\b.*\n", done.stderr)


@pytest.mark.parametrize(
    "arguments", [[], ["solve"], ["frobnicate"], ["solve", "x.gr", "--time-limit", "-1"]]
)
def test_bad_usage(arguments):
    assert run_command(arguments) == 2


@pytest.mark.slow
def test_a_time_limit_leaves_a_certificate(run_pathwidth, hard, tmp_path):
    done = run_pathwidth("solve", hard, "--time-limit", 0.3, "-o", "c.json", "--json")
    checked, record = pathwidth_check.check_file(tmp_path / "c.json"), json.loads(done.stdout)
    assert (done.returncode, record["status"]) == (3, "open")
    assert (record["lower"], record["upper"]) == (checked.lower, checked.upper)


def test_a_terminal_shows_the_bounds_and_ctrl_c_certifies_them(hard, tmp_path):
    screen, terminal = pty.openpty()
    command = [
        sys.executable,
        "-m",
        "pathwidth",
        "solve",
        hard,
        "-o",
        tmp_path / "c.json",
        "--time-limit",
        "900",  # only so that the process ends if the test fails
    ]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        shown = b""
        while not re.search(rb"\[\d\d:\d\d\] solving: \d+ <= pathwidth <= \d+", shown):
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        output, _ = process.communicate()
    os.close(screen)
    checked = pathwidth_check.check_file(tmp_path / "c.json")
    assert process.returncode == 130
    assert f"{checked.lower} <= pathwidth <= {checked.upper}" in output.decode()


@pytest.mark.parametrize(
    ("owner", "name", "broken"),
    [
        (Components, "lower_bound", lambda _: LowerBound(5, Exhaustion(bytes(2)))),
        (Components, "layout", lambda _: Layout(4, range(10))),
        (solving, "cross_check", lambda *_: SatVerdict("contradicted", "a layout exists")),
    ],
)
def test_a_broken_solver_exits_4_and_keeps_the_evidence(
    owner, name, broken, petersen, tmp_path, monkeypatch, capsys
):
    monkeypatch.setattr(owner, name, broken)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert run_command(["solve", str(petersen), "-o", str(tmp_path / "c.json")]) == 4
    output, errors = capsys.readouterr()
    assert output == ""
    assert not (tmp_path / "c.json").exists()
    assert (
        len(json.loads(Path(re.search(r"evidence is in (\S+);", errors)[1]).read_text())["graph"]["edges"])
        == 15
    )


def test_a_broken_installation_exits_4(petersen):
    program = "import sys, runpy; sys.modules['pathwidth._kernel'] = None\n"
    program += "runpy.run_module('pathwidth', run_name='__main__')"
    assert (
        subprocess.run([sys.executable, "-c", program, "solve", petersen], capture_output=True).returncode
        == 4
    )


def test_a_process_that_cannot_be_set_up_exits_4(petersen):
    program = "import runpy, threading; threading.Thread.start = None\n"
    program += "runpy.run_module('pathwidth', run_name='__main__')"
    done = subprocess.run([sys.executable, "-c", program, "solve", petersen], capture_output=True)
    assert done.returncode == 4


def test_a_crash_exits_4(petersen, monkeypatch):
    monkeypatch.setattr(solving.Strategy, "settle", lambda *_: 1 / 0)
    assert run_command(["solve", str(petersen)]) == 4


@pytest.mark.parametrize(("k", "code"), [(4, 1), (5, 0)])
def test_cnf_writes_a_proof_only_of_a_no(run_pathwidth, petersen, tmp_path, k, code):
    assert run_pathwidth("cnf", petersen, "-k", k, "-o", "f.cnf", "--proof", "f.drat").returncode == code
    assert "\np cnf " in (tmp_path / "f.cnf").read_text()
    assert (tmp_path / "f.drat").exists() == (code == 1)
