"""Lists of neighbours, named matrices, JSON and CNF, in the many ways that programs and people write them."""

import contextlib
import json
import random

import networkx as nx
import pandas as pd
import pytest

import pathwidth

ADJACENCY = {"format": "adjacency"}
# Each graph is written as its edges and then its isolated vertices.
READ = [
    ("adjlist", "0:1:2:\n1:2:\n2:\n", "0-1 0-2 1-2"),
    ("adjlist", "0:1\n1:2\n2\n", "0-1 1-2"),
    ("adjlist", "a:b:c\n", "a-b a-c"),
    ("adjlist", "a x : b : c\nb : c\nc\n", "a x-b a x-c b-c"),
    ("adjlist", "GO:1\nGO:2\n", "GO:1 GO:2"),
    ("adjlist", "12:30: 13:30\n13:30:\n", "12:30-13:30"),
    ("adjlist", "0: 1 2 -1\n1: 2 -1\n2: -1\n3: -1\n", "0-1 0-2 1-2 3"),
    ("adjlist", "0 1 2 -1\n1 2 -1\n-1\n", "0-1 0-2 1-2"),
    ("adjlist", "N=3\n1: 2 3 0\n2: 1 0\n3: 1 0\n", "1-2 1-3"),
    ("adjlist", "3\n0: 1 2\n1: 2\n2:\n", "0-1 0-2 1-2"),
    ("adjlist", "1 2 3 0\n2 3 0\n3 0\n", "1-2 1-3 2-3"),
    ("adjlist", "1,2,3\n2,3,0\n3,0,0\n", "1-2 1-3 2-3"),
    ("adjlist", "a b c NULL\nb c NULL\n", "a-b a-c b-c"),
    ("adjlist", "a,b,c\nb,c,NA\nc,NA,NA\n", "a-b a-c b-c"),
    ("adjlist", "ZA,BW,NA\nBW,ZW\n", "BW-ZA BW-ZW NA-ZA"),
    ("adjlist", "1: 0\n2: 0\n", "0-1 0-2"),
    ("adjlist", "1 2 0\n2 0\n0\n", "0-1 0-2 1-2"),
    ("adjlist", "1 -2 -1\n-2 -1\n-1\n", "-1--2 -1-1 -2-1"),
    ("adjlist", "a b c\na d\nb c\n", "a-b a-c a-d b-c"),
    ("adjlist", "1 2 3\n1 4\n2 3\n", "1-2 1-3 1-4 2-3"),
    ("adjlist", "Node,Neighbor 1,Neighbor 2\n1,2,3\n2,,3\n3,,\n", "1-2 1-3 2-3"),
    ("adjlist", "node,1,2\n1,2,3\n2,3,\n", "1-2 1-3 2-3"),
    ("adjlist", "pupil,pick1,pick2,pick3\na,b,c,d\nb,c,,\n", "a-b a-c a-d b-c"),
    ("adjlist", ",0,1\na,b,c\nb,c,\n", "a-b a-c b-c"),
    ("adjlist", "v1,v2\nv3,v4\nv4,v5\n", "v1-v2 v3-v4 v4-v5"),
    ("adjlist", 'name,friends\nAl B,"Cy, Di"\nCy,Di\nDi,\n', "Al B-Cy Al B-Di Cy-Di"),
    ("adjlist", '"Lee, A","b","c"\n"b","Lee, A",""\n', "Lee, A-b Lee, A-c"),
    ("adjlist", "Al B,Cy D,Ed\nCy D,Flo G\n", "Al B-Cy D Al B-Ed Cy D-Flo G"),
    ("adjlist", "Al B\tCy D\t-1\nEd F\t-1\n", "Al B-Cy D Ed F"),
    ("adjlist", "0: 1: 2:\n1: 2:\n", "0-1 0-2 1-2"),
    ("adjlist", "0 1 2 -99\n1 2 -99\n", "0-1 0-2 1-2"),
    ("adjlist", "a: b c\nb: -\n", "a-b a-c"),
    ("adjlist", "a b c ;\nb c ;\n", "a-b a-c b-c"),
    ("adjlist", "sep=;\na;b;c\nb;c\n", "a-b a-c b-c"),
    ("adjlist", "A,B;C\nB,C;D\n", "A-B A-C B-C B-D"),
    ("adjlist", "a,b,Cy D\nb,e\n", "Cy D-a a-b b-e"),
    ("adjlist", 'a,"b,c"\nb,"c,d"\n', "a-b a-c b-c b-d"),
    ("adjlist", '"Lee, A","Lee, B"\nc,"Lee, A"\n', "Lee, A-Lee, B Lee, A-c"),
    ("json", {"nodes": [1, 2, 3], "edges": [[1, 2]]}, "1-2 3"),
    ("csv", ",a,b,c\nc,1,0,0\nb,0,0,2\n", "a-c b-c"),
    ("csv", "prey,b,a\na,1,0\nb,0,0\nc,0,1\nd,,\n", "a-b a-c d"),
    ("csv", "b,a\na,1,0\nb,0,0\nc,0,1\n", "a-b a-c"),
    ("csv", ",b,c,d\na,1,0,1\nb,,1,0\nc,,,1\n", "a-b a-d b-c c-d"),
    ("csv", ",a,b,c\na,0,1,0\nb,0,0,1\n", "a-b b-c"),
    ("json", {"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "edges": [{"from": 1, "to": 2}]}, "1-2 3"),
    ("json", {"nodes": [{"name": "a"}, {"name": "b"}], "edges": [{"From": 0, "To": 1}]}, "a-b"),
    ("json", {"vertices": ["a", "b", "c"], "edges": [["a", "b"]]}, "a-b c"),
    ("json", {"nodeDataArray": [{"key": 1}, {"key": 2}], "linkDataArray": [{"from": 1, "to": 2}]}, "1-2"),
    ("json", {"graph": {"nodes": {"ID": {}, "b": {}}, "edges": [{"source": "ID", "target": "b"}]}}, "ID-b"),
    ("json", {"links": [{"sourceId": "a", "targetId": "b"}]}, "a-b"),
    ("json", [{"id": 7, "src": "a", "dst": "b"}], "a-b"),
    ("json", [[1, 2], [2, 3], [3, 1]], "1-2 1-3 2-3"),
    ("txt", [["a", "b", 0.5], ["b", "c", {}]], "a-b b-c"),
    ("json", {"from": ["a", "b"], "to": ["b", "c"]}, "a-b b-c"),
    ("json", {"a": ["b", "c"]}, "a-b a-c"),
    ("json", {"Data": ["Name"], "Name": [], "links": ["x"], "y": None}, "Data-Name links-x y"),
    ("json", {"from": ["to"], "to": ["x"]}, "from-to to-x"),
    ("json", '{"a": ["b"], "a": ["c"]}', "a-b a-c"),
    ("json", {"a": {"b": 1, "c": 2}, "b": {"c": 1}}, "a-b a-c b-c"),
    ("json", {"a": {"imports": ["b"], "path": "a.py"}, "b": {"imported_by": ["a"]}}, "a-b"),
    ("json", [{"package": {"key": "a"}, "dependencies": [{"key": "b", "required_version": "1"}]}], "a-b"),
    ("json", [{"key": "a", "dependencies": [{"key": "b", "dependencies": [{"key": "c"}]}]}], "a-b b-c"),
    ("json", {"version": 1, "graph": {"a": ["b"], "b": []}}, "a-b"),
    ("json", {"modules": [{"source": "a", "dependencies": [{"module": "./b", "resolved": "b"}]}]}, "a-b"),
    ("wcnf", "c{\nc}\n5 1 -2 0\n3 4 0\n", "1-2 3 4"),
    ("cnf", "h 1 2 0\n3 -2 3 0\n", "1-2 2-3"),
    ("txt", "c new\nh 1 2 0\n3 -2 3 0\n", "1-2 2-3"),
    ("cnf", "p cnf 4 3\n1 2 0\nx-2 3 0\nx 3 4 0\n", "1-2 2-3 3-4"),
    ("cnf", "p cnf 3 1\n1 2 0\nx2 3 0\n", "1-2 2-3"),
    ("txt", "p knf 4 2\nk 1 2 3 0\n3 4 0\n", "2-3 3-4 1"),
    ("txt", "p cnf+ 4 2\n1 -2 <= 4\nw 4*2 1*-3 >= 1\n", "1-2 2-3 4"),
    ("txt", "p wcnf+ 3 1 9\n3 1 -2 <= 1\n", "1-2 3"),
    ("txt", "p gcnf 3 2 1\n{0} 1 2 0\n{1} 2 3 0\n", "1-2 2-3"),
    ("txt", "p inccnf\n1 2 0\na 1 3 0\n2 3 0\n", "1-2 2-3"),
    ("wcnf", "p wcnf 3 2\nw 1 0.4 0\n1 2 0\n-2 3 0\n", "1-2 2-3"),
]
# The text of the error, and then the option that it suggests with the graph that this gives.
REFUSED = [
    ("adjlist", "2 1 0\n3 2 1 0\n", "give it a line", None, None),
    ("adjlist", "a b c\nb null\n", "stand for none", None, None),
    ("adjlist", "a,b\n,c,a\n", "no vertex", None, None),
    ("adjlist", "a b 4\na c\n", "--format edgelist", None, None),
    ("adjlist", "New York Rome\nNew York Oslo\nRome Oslo\n", "second line", None, None),
    ("adjlist", "a,b,4\na,c,5\n", "--format edgelist", {"format": "edgelist"}, "a-b a-c"),
    ("adjlist", "3 3\n1 2 3 0\n2 3 0\n3 0\n", "--header", {"header": True}, "1-2 1-3 2-3"),
    ("adjlist", "a,b c\n", "--separator", {"separator": ","}, "a-b c"),
    ("txt", ",a,b\na,1,2\nb,3,4\nc,5,6\nd,7,0\n", "--format adjacency", ADJACENCY, "a-b a-c a-d b-c"),
    ("csv", ",a,b,c\na,0,1,0\nb,1,0,1\n", "cut off", None, None),
    ("csv", ",a,b\na,0,1\nb,1,0\nTotal,1,1\n", "totals", None, None),
    ("csv", ",a,b,C\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "no column", None, None),
    ("csv", ",1,2,3\n1,0,1,0\n", "--bipartite", None, None),
    ("csv", ",a,b\na,0,1\nc,1,0\nc,0,1\n", "two rows", None, None),
    ("json", [[0, 1, 1], [1, 0, 0], [1, 0, 0]], "matrix", None, None),
    ("json", [[1, 3], [0, 2], [1, 3], [0, 2]], "neighbours", None, None),
    ("json", [["source", "target"], ["a", "b"]], "may not all be edges", None, None),
    ("json", {"nodes": ["a", "b"], "edges": ["a-b"]}, "not a graph", None, None),
    ("json", {"x": [1, 2], "y": [2, 3]}, "table", None, None),
    ("json", {"0": [0, 1, 1], "1": [1, 0, 0], "2": [1, 0, 0]}, "matrix", None, None),
    ("json", {"a": {"age": 3}, "b": {"age": 4}}, "not a graph", None, None),
    ("json", [{"name": "lunch", "start": 12, "end": 13}], "not a graph", None, None),
    ("json", [{"from": 1, "to": 2, "parent": 3, "child": 4}], "could be", None, None),
    ("cnf", "5 1 2 0\n", "--format wcnf", {"format": "wcnf"}, "1-2"),
    ("wcnf", "1 2 0\n-1 3 0\n", "no weight", None, None),
    ("wcnf", "h 1 99999999999 0\n", "limit", None, None),
    ("cnf", "p cnf 3 3\n1 2 0\nx2 3 0\n", "cut off", None, None),
]


def shown(graph):
    edges = sorted("-".join(sorted(edge)) for edge in graph.edges)
    return " ".join(edges + sorted(nx.isolates(graph)))


def as_text(content):
    return content if isinstance(content, str) else json.dumps(content)


@pytest.fixture
def read(tmp_path):
    def read_content(extension, content, **options):
        path = tmp_path / f"graph.{extension}"
        path.write_text(as_text(content))
        return pathwidth.read_graph(path, **(ADJACENCY if extension == "csv" else {}), **options)

    return read_content


@pytest.mark.parametrize(("extension", "content", "expected"), READ)
def test_read(read, extension, content, expected):
    assert shown(read(extension, content)) == expected


@pytest.mark.parametrize(("extension", "content", "cause", "remedy", "expected"), REFUSED)
def test_refused(read, extension, content, cause, remedy, expected):
    with pytest.raises(pathwidth.InputError, match=cause):
        read(extension, content)
    if remedy:
        assert shown(read(extension, content, **remedy)) == expected


def padded(graph):
    return pd.DataFrame({v: pd.Series(list(graph[v]), dtype=object) for v in graph}).T


def trimmed_matrix(graph):
    matrix = nx.to_pandas_adjacency(graph)
    return matrix.loc[:, matrix.any()].iloc[::-1]


WRITERS = {
    "lists": ("json", nx.to_dict_of_lists),
    "dicts": ("json", nx.to_dict_of_dicts),
    "matrix": ("json", lambda graph: nx.to_pandas_adjacency(graph).to_json(orient="index")),
    "edges": ("json", lambda graph: list(graph.edges(data=True))),
    "records": ("json", lambda graph: nx.to_pandas_edgelist(graph, "from", "to").to_json(orient="records")),
    "columns": ("json", lambda graph: nx.to_pandas_edgelist(graph).to_dict("list")),
    "padded": ("adjlist", lambda graph: padded(graph).to_csv()),
    "padded with a word": ("adjlist", lambda graph: padded(graph).to_csv(na_rep="NULL", index_label="id")),
    "rectangle": ("csv", lambda graph: trimmed_matrix(graph).to_csv()),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_what_networkx_and_pandas_write(read, writer):
    extension, write = WRITERS[writer]
    graph = nx.DiGraph(nx.florentine_families_graph().edges)
    assert nx.utils.graphs_equal(read(extension, write(graph), directed=True), graph)


def test_lists_of_neighbours_in_a_workbook(tmp_path):
    graph = nx.relabel_nodes(nx.florentine_families_graph(), lambda name: f'#{name}: "the elder", {name}')
    padded(graph).to_excel(tmp_path / "lists.xlsx")
    assert nx.utils.graphs_equal(pathwidth.read_graph(tmp_path / "lists.xlsx", format="adjlist"), graph)


def test_only_input_errors_escape_from_mutated_files(read):
    rng = random.Random(21)
    pieces = [*'\n ",:;-0x()[]{}', "", "null", "[]", "{}"]
    for extension, content, *_ in READ + REFUSED:
        text = as_text(content)
        for _ in range(10):
            at = rng.randrange(len(text))
            with contextlib.suppress(pathwidth.InputError):
                read(extension, text[:at] + rng.choice(pieces) + text[at + rng.choice([0, 1, 3]) :])


def test_a_first_line_that_may_be_titles_is_read_as_released_with_a_note(tmp_path, caplog):
    (path := tmp_path / "g.adjlist").write_text("x,y\na,b\nb,a\n")
    assert set(pathwidth.read_graph(path)) == {"x", "y", "a", "b"}
    assert "--header skips it" in caplog.text
    assert set(pathwidth.read_graph(path, header=True)) == {"a", "b"}
