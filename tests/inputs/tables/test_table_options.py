"""Tables as pandas, numpy, scipy, networkx and igraph write them, and the options that pick a reading."""

import logging
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io

import pathwidth
from pathwidth._cli.main import run_command

NUMBERS = nx.gnm_random_graph(14, 40, seed=5)
WORDS = nx.relabel_nodes(nx.florentine_families_graph(), lambda name: f"casa {name}")
WOMEN = nx.davis_southern_women_graph()


def edges(graph):
    return {frozenset(map(str, edge)) for edge in graph.edges}


def frame(graph, *names):
    table = pd.DataFrame(list(graph.edges), columns=names or None)
    table["weight" if names else 2] = np.linspace(0.5, 9, len(table))
    return table


WRITERS = {
    "to_csv.csv": lambda graph, path: frame(graph, "u", "v").to_csv(path),
    "sorted.csv": lambda graph, path: frame(graph, "one", "other").sort_values("other").to_csv(path),
    "unnamed.csv": lambda graph, path: frame(graph).to_csv(path),
    "saved-twice.csv": lambda graph, path: (
        frame(graph, "a", "b").reset_index(names="Unnamed: 0").to_csv(path)
    ),
    "weight-first.tsv": lambda graph, path: frame(graph, "x", "y")[["weight", "x", "y"]].to_csv(
        path, sep="\t"
    ),
    "german.csv": lambda graph, path: frame(graph, "von", "nach").to_csv(
        path, sep=";", decimal=",", index=False
    ),
    "german-bare.csv": lambda graph, path: frame(graph).to_csv(
        path, sep=";", decimal=",", index=False, header=False
    ),
    "sheet.xlsx": lambda graph, path: frame(graph, "source", "target").to_excel(path),
    "matrix.csv": lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path),
    "matrix.xlsx": lambda graph, path: nx.to_pandas_adjacency(graph, nonedge=np.nan).to_excel(path),
    "networkx.txt": lambda graph, path: nx.write_edgelist(graph, path, delimiter="\t", data=False),
    "networkx.net": nx.write_pajek,
    "networkx.gexf": nx.write_gexf,
    "pajek-unnamed": nx.write_pajek,
    "gexf-unnamed": nx.write_gexf,
}


@pytest.mark.parametrize("graph", [NUMBERS, WORDS], ids=["numbers", "words"])
@pytest.mark.parametrize("name", WRITERS)
def test_what_the_libraries_write_needs_no_option(name, graph, tmp_path):
    WRITERS[name](graph, tmp_path / name)
    assert edges(pathwidth.read_graph(tmp_path / name)) == edges(graph)


@pytest.mark.parametrize("name", ["edgelist", "ncol", "lgl"])
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_what_igraph_writes(name, tmp_path):
    igraph.Graph(list(NUMBERS.edges)).write(str(path := tmp_path / f"g.{name}"), format=name)
    assert edges(pathwidth.read_graph(path)) == edges(NUMBERS)


def test_an_edge_index(tmp_path):
    np.savetxt(path := tmp_path / "g.txt", np.array(NUMBERS.edges).T, fmt="%d")
    with pytest.raises(pathwidth.InputError, match="--format edge-index"):
        pathwidth.read_graph(path)
    assert edges(pathwidth.read_graph(path, format="edge-index")) == edges(NUMBERS)


@pytest.mark.parametrize("name", ["g.mtx", "g.csv", "bare.txt"])
def test_a_rectangular_matrix_has_two_sides(name, tmp_path):
    women, events = WOMEN.graph["top"], WOMEN.graph["bottom"]
    matrix, path = nx.bipartite.biadjacency_matrix(WOMEN, women, events), tmp_path / name
    if name == "g.mtx":
        scipy.io.mmwrite(path, matrix)
    elif name == "g.csv":
        pd.DataFrame(matrix.toarray(), women, events).to_csv(path)
    else:
        np.savetxt(path, matrix.toarray())
    with pytest.raises(pathwidth.InputError, match="--bipartite"):
        pathwidth.read_graph(path)
    assert nx.is_isomorphic(pathwidth.read_graph(path, bipartite=True), WOMEN)


@pytest.mark.parametrize("columns", ["b,d", "B, D", "2,4", ("b", 4), [2, 4]], ids=str)
def test_columns_by_name_or_number(columns, tmp_path):
    (path := tmp_path / "g.csv").write_text("a,b,c,d\n1,2,3,4\n3,4,1,5\n")
    assert edges(pathwidth.read_graph(path, columns=columns)) == {frozenset("24"), frozenset("45")}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"columns": "a,z"}, "line 1: there is no column 'z'; --columns takes 1 to 2, or 'a', 'b'"),
        ({"columns": "1,3"}, "there is no column '3'"),
        ({"columns": "a,1"}, "one column twice"),
        ({"columns": "a"}, "two names or numbers"),
        ({"separator": "::"}, "one character"),
    ],
)
def test_bad_options(options, cause, tmp_path):
    (path := tmp_path / "g.csv").write_text("a,b\n1,2\n")
    with pytest.raises(pathwidth.InputError, match=cause):
        pathwidth.read_graph(path, **options)


@pytest.mark.parametrize(("separator", "mark"), [("tab", "\t"), ("space", "  "), (":", ":")])
def test_a_given_separator(separator, mark, tmp_path):
    (path := tmp_path / "g.txt").write_text(f"a,1{mark}b,1\nb,1{mark}c,1\n")
    assert set(pathwidth.read_graph(path, separator=separator)) == {"a,1", "b,1", "c,1"}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("1 2 0\n2 3 0.5\n", {}),
        ("1 2 {'weight': 0.0}\n2 3 {'weight': 0.5}\n", {}),
        ("from,to,delay,weight\n1,2,5,0\n2,3,0,1\n", {}),
        ("from,to,delay,flow\n1,2,5,0\n2,3,0,1\n", {"columns": "from,to,flow"}),
        ("% sym posweighted\n1 2 0 99\n2 3 1\n", {}),
    ],
)
def test_zero_weights_are_counted_or_dropped(text, options, tmp_path, caplog):
    (path := tmp_path / "g.txt").write_text(text)
    assert pathwidth.read_graph(path, **options).size() == 2
    assert "kept 1 edge of weight zero" in caplog.text
    dropped = pathwidth.read_graph(path, drop_zeros=True, **options)
    assert (len(dropped), edges(dropped)) == (3, {frozenset("23")})
    assert "dropped 1 zero-weight edge" in caplog.text


def test_the_weight_is_not_guessed_among_several(tmp_path):
    (path := tmp_path / "g.csv").write_text("from,to,delay,flow\n1,2,5,0\n2,3,0,1\n")
    with pytest.raises(pathwidth.InputError, match="--columns 1,2,3"):
        pathwidth.read_graph(path, drop_zeros=True)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("source,target\na,b\nb ,c\n", "merged 1 name with others by trimming"),
        ("1 2\n# gone\n2 3\n% too\n", "skipped 2 comment rows in the table, from line 2"),
        ("id,to,from\n7,a,b\n", "used columns 3 and 2 of 3 ('from', 'to')"),
        ("% asym unweighted\n1 2\n", "dropped edge directions"),
        ("p tw 2 1\n1 2\n", "--bipartite does not apply to pace"),
    ],
)
def test_what_is_assumed_is_told(text, note, tmp_path, caplog):
    (path := tmp_path / "g.txt").write_text(text)
    with caplog.at_level(logging.WARNING):
        pathwidth.read_graph(path, bipartite="bipartite" in note)
    assert note in caplog.text


@pytest.mark.parametrize("command", ["solve", "verify", "cnf", "batch", "audit", "crosscheck"])
def test_every_command_that_reads_a_graph_has_the_options(command, capfd):
    assert run_command([command, "--help"]) == 0
    shown = capfd.readouterr().out
    assert all(option in shown for option in ("--columns", "--separator", "--bipartite", "--drop-zeros"))


def test_a_batch_skips_json_that_holds_no_graph(tmp_path, capfd):
    (tmp_path / "graphs").mkdir()
    pathwidth.solve(nx.path_graph(3)).certificate.save(tmp_path / "graphs" / "certificate.json")
    (tmp_path / "graphs" / "g.json").write_text('{"nodes": [{"id": "a"}], "links": []}')
    assert run_command(["batch", str(tmp_path / "graphs"), "--out", str(tmp_path / "out")]) == 0
    assert "1 certified" in capfd.readouterr().out


@pytest.mark.parametrize(
    "path", sorted((Path(__file__).parent / "written_by_r").iterdir()), ids=lambda path: path.name
)
def test_what_r_writes(path):
    """By write.table, write.csv and write.csv2 of R 4.2, from one graph. pandas reads the plainest."""
    plain = pd.read_csv(path.with_name(f"{path.name.split('-')[0]}-plain.txt"), sep=" ")
    read = pathwidth.read_graph(path, format="adjacency" if "num-matrix" in path.name else None)
    named = nx.relabel_nodes(read, lambda name: name.removeprefix("V"))
    assert edges(named) == edges(nx.from_pandas_edgelist(plain, "ego", "alter"))
