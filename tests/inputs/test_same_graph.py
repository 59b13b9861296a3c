"""Every format gives back the graph that was written, however the file was saved."""

import bz2
import gzip
import lzma
import random

import networkx as nx
import pytest
from graph_writers import FURTHER_WRITERS, WRITERS
from hypothesis import given, settings

import pathwidth
from sample_graphs import random_graphs

ALL_WRITERS = WRITERS | FURTHER_WRITERS
PETERSEN = nx.petersen_graph()
LISTS_EDGES_ONLY = ("csv", "edgelist")
LINES_OF_NUMBERS = ("gr", "col", "mtx.rnd", "mtx", "graph")


def assert_reads_as(path, graph, extension, **options):
    first = ALL_WRITERS[extension][1]
    expected = nx.relabel_nodes(graph, lambda v: str(v + first))
    if extension in LISTS_EDGES_ONLY:
        expected.remove_nodes_from(list(nx.isolates(expected)))
    read = pathwidth.read_graph(path, **options)
    assert set(read) == set(expected)
    assert set(map(frozenset, read.edges())) == set(map(frozenset, expected.edges()))


@pytest.mark.slow
@pytest.mark.parametrize("extension", WRITERS)
@given(graph=random_graphs(2, 70))
@settings(max_examples=20)
def test_round_trip(extension, graph, tmp_path_factory):
    graph.add_edge(0, 1)
    path = tmp_path_factory.mktemp("graphs") / f"g.{extension}"
    path.write_text(WRITERS[extension][0](graph))
    assert_reads_as(path, graph, extension)


def respaced(text):
    return "".join(f"  {line}  \n" for line in text.splitlines()).encode()


SAVINGS = {
    "byte-order mark": (WRITERS, lambda text: text.encode("utf-8-sig")),
    "utf-16": (WRITERS, lambda text: text.encode("utf-16")),
    "utf-16 big-endian, unmarked": (WRITERS, lambda text: text.encode("utf-16-be")),
    "crlf": (WRITERS, lambda text: text.replace("\n", "\r\n").encode()),
    "bare cr": (WRITERS, lambda text: text.replace("\n", "\r").encode()),
    "no last newline": (WRITERS, lambda text: text.rstrip().encode()),
    "blank rows": (WRITERS, lambda text: ("\n" + text.replace("\n", "\n\n")).encode()),
    "stray spaces": (WRITERS, respaced),
    "gzip": (WRITERS, lambda text: gzip.compress(text.encode())),
    "bzip2": (WRITERS, lambda text: bz2.compress(text.encode())),
    "xz of utf-16": (WRITERS, lambda text: lzma.compress(text.encode("utf-16"))),
    "upper case": (set(WRITERS) - {"g6", "s6"}, lambda text: text.upper().encode()),
    "title in a code page": (
        set(WRITERS) - {"g6", "s6", "graphml"},
        lambda text: f"Réseau de test\n{text}".encode("cp1252"),
    ),
    "semicolons": (
        (*LINES_OF_NUMBERS, "csv"),
        lambda text: text.replace(",", ";").replace(" ", ";").encode(),
    ),
    "empty rows": (
        (*LINES_OF_NUMBERS, *LISTS_EDGES_ONLY),
        lambda text: text.replace("\n", "\n;;\n").encode(),
    ),
}


@pytest.mark.parametrize(
    ("saving", "extension"),
    [(name, e) for name, (extensions, _) in SAVINGS.items() for e in sorted(extensions)],
)
def test_saved_another_way(saving, extension, tmp_path):
    path = tmp_path / f"G.{extension.upper()}"
    path.write_bytes(SAVINGS[saving][1](WRITERS[extension][0](PETERSEN)))
    assert_reads_as(path, PETERSEN, extension)


@pytest.mark.parametrize("extension", WRITERS)
def test_the_content_tells_the_format(extension, tmp_path):
    path = tmp_path / "nameless"
    path.write_text(WRITERS[extension][0](PETERSEN))
    assert_reads_as(path, PETERSEN, extension, format="metis" if extension == "graph" else None)


@pytest.mark.slow
@pytest.mark.parametrize("extension", sorted(set(WRITERS) - {*LISTS_EDGES_ONLY, "s6"}))
def test_a_file_that_is_cut_off_is_refused(extension, tmp_path):
    text = WRITERS[extension][0](PETERSEN)
    path = tmp_path / f"g.{extension}"
    for length in range(len(text.rstrip()) - 2):
        path.write_text(text[:length])
        with pytest.raises(pathwidth.InputError, match=r"g\..*, line \d+: "):
            pathwidth.read_graph(path)


@pytest.mark.parametrize("extension", FURTHER_WRITERS)
@pytest.mark.parametrize(
    "saving", ["byte-order mark", "utf-16", "crlf", "blank rows", "stray spaces", "gzip"]
)
def test_the_further_formats(saving, extension, tmp_path):
    path = tmp_path / f"G.{extension.upper()}"
    path.write_bytes(SAVINGS[saving][1](FURTHER_WRITERS[extension][0](PETERSEN)))
    assert_reads_as(path, PETERSEN, extension)


@pytest.mark.parametrize("extension", ["net", "gexf", "json", "stp", "cnf"])
def test_the_content_tells_a_further_format(extension, tmp_path):
    (path := tmp_path / "nameless").write_text(FURTHER_WRITERS[extension][0](PETERSEN))
    assert_reads_as(path, PETERSEN, extension)


@pytest.mark.slow
@pytest.mark.parametrize("extension", ALL_WRITERS)
def test_mutated_bytes_give_a_graph_or_one_clear_line(extension, tmp_path):
    rng = random.Random(extension)
    original = ALL_WRITERS[extension][0](nx.house_graph()).encode()
    pieces = [
        b"",
        b"\n",
        b" ",
        b'"',
        b"-1",
        b"9" * 12,
        b"\xff",
        "²".encode(),
        b"[",
        b"{",
        b"<",
        b",",
        b"#",
        b"\0",
    ]
    path = tmp_path / f"g.{extension}"
    refusals = []
    for _ in range(300):
        data = bytearray(gzip.compress(original, mtime=0) if rng.random() < 0.1 else original)
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.randint(0, 3)] = rng.choice([*pieces, rng.randbytes(1), original[at : at + 9]])
        path.write_bytes(data)
        try:
            pathwidth.read_graph(path, format=rng.choice([None, None, None, "adjacency", "edgelist"]))
        except pathwidth.InputError as error:
            refusals.append(str(error))
    assert refusals
    assert all(message.startswith(str(path)) and "\n" not in message for message in refusals)
