"""Outputs of each kind: new files, links, pipes and gzip."""

import errno
import gzip
import os
import stat
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

from pathwidth import OutputError
from pathwidth._cli.main import run_command
from pathwidth._solving.strategy import Strategy
from pathwidth._system.writing import check_writable, open_output
from sample_graphs import write_gr


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("old").write_bytes(b"old")


def write(path):
    with open_output(path) as file:
        file.write(b"new")


def assert_untouched():
    assert os.listdir() == ["old"]
    assert Path("old").read_bytes() == b"old"


def test_a_new_file_has_ordinary_permissions():
    write("new")
    assert Path("new").read_bytes() == b"new"
    assert os.stat("new").st_mode == os.stat("old").st_mode


def test_a_link_is_written_through():
    os.symlink("old", "link")
    write("link")
    assert Path("old").read_bytes() == b"new"


def test_a_full_disk_leaves_the_old_file(monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(OutputError, match="old: No space left"):
        write("old")
    assert_untouched()


def test_gzip_has_no_name_or_time():
    write("a.gz")
    data = Path("a.gz").read_bytes()
    assert gzip.decompress(data) == b"new"
    assert data[3:8] == bytes(5)  # the flags, which would announce a name, and the time


def test_standard_output(capfd):
    write("-")
    assert capfd.readouterr().out == "new"


def test_a_pipe_is_written_in_place():
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write("pipe")
        assert reader.read() == b"new"
    assert stat.S_ISFIFO(os.stat("pipe").st_mode)


def test_the_check_leaves_no_trace():
    check_writable(["new", "old", "-"], [])
    assert_untouched()


@pytest.mark.parametrize(
    ("outputs", "cause"),
    [
        (["hard"], "also an input"),
        (["-", "-"], "two outputs"),
        (["x" * 300], "too long"),
    ],
)
def test_the_check_refuses(outputs, cause):
    os.link("old", "hard")
    with pytest.raises(OutputError, match=cause):
        check_writable(outputs, ["old"])


@pytest.fixture
def graph(tmp_path):
    return str(write_gr(nx.petersen_graph(), tmp_path / "g.gr"))


@pytest.mark.parametrize(
    "outputs",
    [["-o", "g.gr"], ["--td", "link"], ["-o", "no/such/folder"], ["-o", "."], ["-o", "x", "--td", "./x"]],
)
def test_a_bad_output_path_is_refused_before_solving(graph, outputs, monkeypatch, capsys):
    monkeypatch.delattr(Strategy, "settle")
    os.symlink(graph, "link")
    assert run_command(["solve", graph, *outputs]) == 2
    assert "cannot write" in capsys.readouterr().err


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_no_answer(graph, run_pathwidth):
    done = run_pathwidth("solve", graph, "-k", 4, "-o", "/dev/full")
    assert (done.returncode, done.stdout) == (2, "")
    assert "No space left" in done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("outputs", [[], ["-o", "-"]])
def test_a_closed_pipe_is_no_answer(graph, outputs):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "pathwidth", "solve", graph, *outputs]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert done.returncode == 2
    assert done.stderr.endswith("cannot write to standard output: Broken pipe\n")


def test_dev_stdout_does_not_replace_the_file_behind_it(graph):
    with open("old", "ab") as log:
        subprocess.run([sys.executable, "-m", "pathwidth", "solve", graph, "--td", "/dev/stdout"], stdout=log)
    assert Path("old").read_text().startswith("olds td ")
