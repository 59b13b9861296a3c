"""`--graph` with an edge list, and what it says about matching vertices."""

import csv
import json
import random
from pathlib import Path

import networkx as nx
import pytest
from checker_command import command
from checker_prover import TRIVIAL, certificate

import pathwidth

EDGES = [("app", "db"), ("db", "log é"), ("log é", "app"), ("c", "app")]


@pytest.fixture
def compare(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    run = command("check", monkeypatch, capfd)

    def compare(graph, content):
        document = certificate(nx.convert_node_labels_to_integers(graph), -1, TRIVIAL, 2)
        document["graph"]["vertices"] = list(map(str, graph))
        Path("c.json").write_text(json.dumps(document))
        Path("graph").write_bytes(content.encode() if isinstance(content, str) else content)
        status, out, err = run("c.json", "--graph", "graph")
        return status, out + err

    return compare


PLAIN = "c,app\napp,db\ndb,log é\nlog é,app\n"


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.replace(",", ";"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", " , ").replace("\n", ",\r"),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "\ufeff" + PLAIN.replace("\n", "\r\n"),
        PLAIN.encode("utf-16"),
        PLAIN.encode("cp1252"),
        '# a,"b\n#note\n\n,\n' + PLAIN + "db,app\ndb,db\n## x,y",
        'c  app # why\n app\tdb\ndb "log é"\n"log é" "app"',
    ],
)
def test_forms(content, compare):
    status, said = compare(nx.Graph(EDGES), content)
    assert status == 0
    assert "vertices matched by name\n  SHA" in said


@pytest.mark.parametrize("separator", ",;\t ")
@pytest.mark.parametrize("directed", [False, True])
def test_names_are_spelled_as_by_the_solver(separator, directed, compare):
    rng = random.Random(separator)
    names = ["p", "c", "1", "01", "x,y", "s;t", 'q"r', "d e", "it's"]
    names += ["#tag", "two\nlines"] * (separator != " ")
    for _ in range(5):
        graph = nx.relabel_nodes(nx.gnm_random_graph(len(names), 25, rng, directed), dict(enumerate(names)))
        with open("edges.csv", "w", newline="") as file:
            quoting = rng.choice([csv.QUOTE_ALL, csv.QUOTE_MINIMAL])
            rows = [("from", "to"), *rng.sample(list(graph.edges), 25)]
            csv.writer(file, delimiter=separator, quoting=quoting).writerows(rows)
        option = {" ": "space", "\t": "tab"}.get(separator, separator)
        read = pathwidth.read_graph("edges.csv", directed=directed, separator=option)
        assert nx.utils.edges_equal(read.edges, graph.edges)
        assert compare(read, Path("edges.csv").read_bytes())[0] == 0
        read.remove_edge(*rng.choice(rows[1:]))
        assert compare(read, Path("edges.csv").read_bytes())[0] == 1


@pytest.mark.parametrize("header", ["from,to", "Source,Target", "node_1,node_2", "from_stop,to_stop", "#a,b"])
def test_a_header_is_passed_over_aloud(header, compare):
    status, said = compare(nx.Graph(EDGES), f"{header}\n{PLAIN}")
    assert status == 0
    assert "line 1 passed over as a header" in said


def test_a_header_hides_no_edge(compare):
    status, said = compare(nx.Graph(EDGES), f"x,y\n{PLAIN}")
    assert status == 2
    assert "line 1 may be a header; if so, put '# ' before it" in said
    assert compare(nx.Graph(EDGES), f"{PLAIN}from,to")[0] == 1
    assert compare(nx.Graph(EDGES), f'{PLAIN}#a,b,"open\nc,db')[0] == 2
    assert compare(nx.Graph([*EDGES, ("to", "db")]), f"from,to\n{PLAIN}to,db")[0] == 2
    graph = nx.Graph(EDGES)
    graph.add_nodes_from(["from", "to"])
    assert compare(graph, f"from,to\n{PLAIN}")[0] == 2
    graph.add_edge("from", "to")
    status, said = compare(graph, f"from,to\n{PLAIN}")
    assert status == 0
    assert "header" not in said


def test_vertices_without_edges(compare):
    graph = nx.Graph(EDGES)
    assert compare(graph, PLAIN + "z,z")[0] == compare(graph, PLAIN + "z")[0] == 1
    assert compare(graph, PLAIN + "db,")[0] == 2
    graph.add_node("z")
    for row in "z,z", "z", "z,", "":
        status, said = compare(graph, PLAIN + row)
        assert status == 0
        assert ("also has 1 vertex without edges, such as 'z'" in said) == (not row)
    graph.add_edge("z", "db")
    assert compare(graph, PLAIN)[0] == 1


def test_each_row_is_an_arc(compare):
    digraph = nx.DiGraph(EDGES)
    assert compare(digraph, PLAIN)[0] == compare(digraph.reverse(), f"to,from\n{PLAIN}")[0] == 0
    assert compare(digraph.reverse(), PLAIN)[0] == compare(digraph, PLAIN + "db,app")[0] == 1


def test_an_edge_list_is_never_matched_by_position(compare):
    status, said = compare(nx.path_graph(3), "1 2\n2 3\n")
    assert status == 1
    assert "only the given graph has the vertex '3'" in said
    assert "spelled 'log e\\u0301'" in compare(nx.Graph(EDGES), PLAIN.replace("é", "e\u0301"))[1]


@pytest.mark.parametrize(
    "content",
    ["c,app,1\ndb,log é,2\n", "graph {\n a -- b\n}", "p edge 2 1\ne 1 2\n", b"PK\x03\x04\0 \0", "a\nb\n", ""],
)
def test_other_formats_are_sent_to_verify(content, compare):
    status, said = compare(nx.Graph(EDGES), content)
    assert status == 2
    assert "pathwidth verify" in said


def test_says_how_vertices_were_matched(compare):
    path = "p tw 3 2\n1 2\n2 3\n"
    assert "vertices matched by name\n" in compare(nx.Graph([(2, 3), (2, 1)]), path)[1]
    assert (
        "matched by position, since the given graph has no vertex 'a'"
        in compare(nx.path_graph("abc"), path)[1]
    )
    status, said = compare(nx.Graph([(1, 2), (1, 0)]), path)
    assert status == 1
    for words in "the same in another order", "matched by position", "in the given graph's names", "solve":
        assert words in said
