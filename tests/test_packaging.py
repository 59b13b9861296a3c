"""What an installation needs, and what it says of itself."""

import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import yaml

import pathwidth

ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def run_without(modules, program):
    blocked = f"import sys; sys.modules.update(dict.fromkeys({modules!r}))\n"
    done = subprocess.run([sys.executable, "-c", blocked + program], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.slow
def test_only_batch_imports_what_windows_lacks():
    program = """
import importlib, os, pkgutil, signal, pathwidth, pathwidth_check
del os.sysconf, os.fork, os.register_at_fork, signal.pthread_sigmask
for package in (pathwidth, pathwidth_check):
    for module in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        if "batch" not in module.name.replace("batches", "") and "__main__" not in module.name:
            importlib.import_module(module.name)
assert pathwidth.solve([(1, 2), (2, 3), (3, 1)], jobs=2).width == 2
"""
    # psutil has a module for each system, and picks Linux's here.
    run_without(["fcntl", "termios", "pty", "tty", "grp"], "import psutil, random\n" + program)


@pytest.mark.slow
def test_symmetric_graphs_need_no_igraph():
    assert not any("igraph" in requirement for requirement in PROJECT["dependencies"])
    program = """
import networkx as nx, pathwidth
result = pathwidth.solve(nx.hoffman_singleton_graph(), sat="off")
assert '"automorphism"' in result.certificate.to_json()
"""
    run_without(["igraph"], program)


def test_the_citation_names_this_version_and_the_paper():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    assert citation["version"] == PROJECT["version"] == pathwidth.__version__
    assert citation["references"][0]["authors"][0]["family-names"] == "Fürer"
