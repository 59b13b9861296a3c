import subprocess
import sys

import networkx as nx
import pytest
from hypothesis import settings

from sample_graphs import write_gr
from waiting import HANG_SECONDS, wait_until

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def run_pathwidth(tmp_path):
    """Run the command as a user would, in a scratch folder."""

    def run(*arguments, **options):
        command = [sys.executable, "-m", "pathwidth", *map(str, arguments)]
        return subprocess.run(
            command, cwd=tmp_path, capture_output=True, text=True, timeout=HANG_SECONDS, **options
        )

    return run


@pytest.fixture
def hard(tmp_path):
    """A graph that no test is long enough to settle."""
    return write_gr(nx.random_regular_graph(5, 300, seed=1), tmp_path / "hard.gr")


@pytest.fixture
def long_batch(tmp_path):
    """The command for 120 graphs that take a moment each, and a wait until it is under way."""
    graphs = (nx.gnm_random_graph(30, 60, seed) for seed in range(120))
    (tmp_path / "in.g6").write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs))
    results = tmp_path / "out" / "results.jsonl"
    command = [sys.executable, "-m", "pathwidth", "batch", tmp_path / "in.g6", "--out", results.parent]
    return (
        [*command, "--sat", "off"],
        lambda: wait_until(lambda: results.exists() and results.read_text().count("\n") >= 5),
    )
