"""`pathwidth verify` never accepts a directed certificate for an undirected graph, or the reverse."""

from pathlib import Path

import networkx as nx
import pytest

import pathwidth
from pathwidth._cli.main import run_command


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ("directed.json", 0, "the directed pathwidth is exactly 1"),
        ("directed.json --directed --exactly 1 --graph cycle.csv", 0, "3 arcs, the same as cycle.csv"),
        ("directed.json --directed --graph cycle.csv --columns to,from", 1, "has the arc"),
        ("directed.json --directed --at-most 0", 1, "a directed pathwidth of at most 0 is required"),
        ("directed.json --at-most 1", 1, "--directed"),
        ("directed.json --graph cycle.csv", 1, "--directed"),
        ("undirected.json --directed", 1, "undirected"),
        ("undirected.json --exactly 2 --graph cycle.csv", 0, "the pathwidth is exactly 2"),
    ],
)
def test_neither_kind_passes_for_the_other(arguments, code, words, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    Path("cycle.csv").write_text("from,to\na,b\nb,c\nc,a\n")
    pathwidth.solve(nx.cycle_graph("abc", nx.DiGraph), directed=True).certificate.save("directed.json")
    pathwidth.solve(nx.cycle_graph("abc")).certificate.save("undirected.json")
    assert run_command(["verify", *arguments.split()]) == code
    assert words in "".join(capfd.readouterr())
