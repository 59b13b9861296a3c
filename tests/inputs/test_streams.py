"""Standard input, long files, awkward names, and the cost of starting up."""

import gzip
import io
import subprocess
import sys

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pathwidth import InputError, read_graph
from pathwidth._inputs.memory.networkx_graphs import to_networkx
from pathwidth._inputs.reading import read_all


def feed(monkeypatch, data):
    source = io.BytesIO(data)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BufferedReader(source)))
    return source


def assert_same(found, expected):
    assert list(found) == list(map(str, expected))
    assert set(map(frozenset, found.edges)) == {frozenset(map(str, edge)) for edge in expected.edges}


def test_compressed_standard_input(monkeypatch):
    feed(monkeypatch, gzip.compress(b"p tw 3 2\n1 2\n2 3\n"))
    assert_same(read_graph("-"), nx.path_graph("123"))


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_every_graph_of_a_file(monkeypatch, write):
    # From 63 vertices on, their number takes a longer form.
    graphs = nx.graph_atlas_g()[1:200] + [nx.gnm_random_graph(n, 2 * n, seed=n) for n in (62, 63, 64, 100)]
    feed(monkeypatch, b"".join(map(write, graphs)))
    for reading, graph in zip(read_all("-"), graphs, strict=True):
        assert_same(to_networkx(reading.graph), graph)


def test_graph6_is_streamed(monkeypatch):
    source = feed(monkeypatch, b"A_\n" * 1_000_000)
    next(read_all("-"))
    assert source.tell() < 200_000


def test_the_line_of_a_fault_far_into_a_file(monkeypatch):
    feed(monkeypatch, b"p tw 2 30001\n" + b"1 2\n" * 30_000 + b"1 3\n")
    with pytest.raises(InputError, match="standard input, line 30002: vertex 3"):
        read_graph("-")


@pytest.mark.slow
@settings(max_examples=50)
@given(
    st.lists(st.text("aZé良 ,;'\"<&#", max_size=6).map("x{}y".format), min_size=2, max_size=6, unique=True)
)
def test_names_keep_their_spelling(tmp_path_factory, names):
    graph, folder = nx.path_graph(names), tmp_path_factory.getbasetemp()
    quoted = [[end.replace('"', '""') for end in edge] for edge in graph.edges]
    table = "source,target\n" + "".join(f'"{u}","{v}"\n' for u, v in quoted)
    for name, text in (("names.csv", table), ("names.graphml", "".join(nx.generate_graphml(graph)))):
        (folder / name).write_bytes(text.encode())
        assert_same(read_graph(folder / name), graph)


def test_reading_does_not_import_networkx():
    program = """import sys
from pathwidth._inputs.reading import read_one
read_one("-")
assert "networkx" not in sys.modules"""
    subprocess.run([sys.executable, "-c", program], input=b"<graphml><graph/></graphml>", check=True)


def test_a_bad_first_line_does_not_hide_a_stream(monkeypatch):
    feed(monkeypatch, b"B!\nBw\nBg\n")
    assert [isinstance(reading, InputError) for reading in read_all("-")] == [True, False, False]
