"""Every format with --directed. Expected arcs are those of the specification, or of the writer's graph."""

import json
import random

import igraph
import networkx as nx
import pytest
import scipy.io
from graph_writers import FURTHER_WRITERS, WRITERS

from pathwidth import InputError
from pathwidth._inputs.folders import graph_files
from pathwidth._inputs.memory.networkx_graphs import to_networkx
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.reading import read_one

MATRIX = "%%MatrixMarket matrix "
NODES = '<node id="1"/><node id="2"/><node id="3"/>'
GML = "node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ]"


@pytest.fixture
def read(tmp_path):
    def reading(extension, text, **options):
        (path := tmp_path / f"g.{extension}").write_text(text)
        return read_one(path, ReadOptions(directed=True, **options))

    return reading


def arcs(reading, first=0):
    graph = to_networkx(reading.graph)
    assert graph.is_directed()
    return {(int(u) - first, int(v) - first) for u, v in graph.edges}


def shown(reading):
    return " ".join(sorted(u + v for u, v in to_networkx(reading.graph).edges))


def xml(root, graph, first="", second=""):
    edges = f'<edge source="2" target="1" {first}/><edge source="2" target="3" {second}/>'
    return f"<{root}><graph {graph}>{NODES}{edges}</graph></{root}>"


def node_link(first=(), **graph):
    links = [{"source": "b", "target": "a", **dict(first)}, {"source": "b", "target": "c"}]
    return json.dumps({"nodes": [{"id": name} for name in "abc"], "links": links, **graph})


def dumped(convert, **options):
    return lambda graph, path: path.write_text(json.dumps(convert(graph, **options)))


def by_igraph(form):
    def write(graph, path):
        copy = igraph.Graph(len(graph), list(graph.edges), directed=graph.is_directed())
        copy.vs["name"] = list(map(str, graph))
        copy.es["weight"] = 1
        copy.write(str(path), form)

    return write


def by_scipy(convert):
    return lambda graph, path: scipy.io.mmwrite(path, convert(graph))


def by_pandas(convert, method, **options):
    return lambda graph, path: getattr(convert(graph), method)(path, **options)


def target_first(graph):
    return nx.to_pandas_edgelist(graph)[["target", "source"]]


# The extension, the writer and the name of vertex 0. These say whether the graph is directed.
DECLARING = [
    ("gml", nx.write_gml, 0),
    ("graphml", nx.write_graphml, 0),
    ("gexf", nx.write_gexf, 0),
    ("json", dumped(nx.node_link_data, edges="edges"), 0),
    ("json", dumped(nx.adjacency_data), 0),
    ("json", dumped(nx.cytoscape_data), 0),
    ("net", nx.write_pajek, 0),
    ("net", by_igraph("pajek"), 0),
    ("gml", by_igraph("gml"), 0),
    ("dot", by_igraph("dot"), 0),
    ("mtx", by_scipy(nx.to_scipy_sparse_array), 1),
    ("mtx", by_scipy(nx.to_numpy_array), 1),
    ("csv", by_pandas(nx.to_pandas_adjacency, "to_csv"), 0),
]
SILENT = [
    ("edgelist", nx.write_edgelist, 0),
    ("adjlist", nx.write_adjlist, 0),
    ("adjlist", nx.write_multiline_adjlist, 0),
    ("ncol", by_igraph("ncol"), 0),
    ("lgl", by_igraph("lgl"), 0),
    ("csv", by_pandas(target_first, "to_csv"), 0),
    ("xlsx", by_pandas(target_first, "to_excel", index=False), 0),
]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("extension", "write", "first", "directed"),
    [(*row, True) for row in DECLARING + SILENT] + [(*row, False) for row in DECLARING],
)
def test_what_libraries_write(extension, write, first, directed, tmp_path):
    for seed in range(8):
        graph = nx.gnm_random_graph(9, random.Random(seed).randint(15, 30), seed, directed)
        graph = graph.to_undirected().to_directed() if directed and seed == 0 else graph
        write(graph, path := tmp_path / f"g.{extension}")
        reading = read_one(path, ReadOptions(directed=True))
        expected = set(graph.to_directed().edges)
        assert arcs(reading, first) == expected
        assert not reading.dropped


@pytest.mark.parametrize("extension", ["col", "mtx", "graph", "dot", "g6", "s6", "stp", "cnf", "konect"])
def test_an_undirected_file_gives_both_arcs(extension, read):
    write, first = (WRITERS | FURTHER_WRITERS)[extension]
    reading = read(extension, write(nx.petersen_graph()))
    assert arcs(reading, first) == set(nx.petersen_graph().to_directed().edges)
    assert "10 vertices, 30 arcs; dropped nothing" in reading.summary()
    assert "each edge became two arcs" in reading.summary()


@pytest.mark.parametrize(
    ("extension", "text", "expected"),
    [
        ("gr", "p tw 3 3\n2 1\n2 3\n3 2\n", "21 23 32"),
        ("mtx.rnd", "title\n3 3 2\n2 1\n2 3\n", "21 23"),
        ("sif", "b pd a c\n", "ba bc"),
        ("tgf", "1 a\n2 b\n#\n2 1\n", "ba"),
        ("adjlist", "a: b\nb: a\n", "ab ba"),
        ("col", "p edge 3 2\ne 2 1\na 3 2 7\n", "12 21 32"),
        ("col", "p edge 3 2\ne b a\na c b\n", "ab ba cb"),
        ("stp", "SECTION Graph\nNodes 3\nEdges 1\nArcs 1\nA 2 1 1\nE 2 3 1\nEND\n", "21 23 32"),
        ("net", "*Vertices 3\n*Arcs\n2 1\n*Edges\n2 3\n", "21 23 32"),
        ("net", "*Vertices 3\n*Edgeslist\n1 2\n*Arcslist\n3 1 2\n", "12 21 31 32"),
        ("net", "*Vertices 2\n*Matrix\n0 0\n1 0\n", "21"),
        ("net", "*Vertices 3 1\n*Matrix\n0 1\n", "13 31"),
        ("graph", "4 4 0\n2 3\n3\n\n1\n", "12 13 23 41"),  # the example of PACE 2022
        ("graph", "2 2 0\n2\n1\n", "12 21"),
        ("d6", "&DI?AO?\n", "02 04 31 34"),  # the example of the specification
        ("txt", "&DI?AO?\n", "02 04 31 34"),
        ("g6", ">>digraph6<<&DI?AO?\n", "02 04 31 34"),
        ("mtx", MATRIX + "array real general\n2 2\n0\n5\n0\n0\n", "21"),
        ("mtx", MATRIX + "coordinate real skew-symmetric\n2 2 1\n2 1 5\n", "12 21"),
        ("txt", "% asym unweighted\n2 1\n", "21"),
        ("txt", "% bip unweighted\n2 1\n", "12 21"),
        ("txt", "# Directed graph: x\n2\t1\n", "21"),
        ("txt", "# Undirected graph: x\n2\t1\n", "12 21"),
        ("txt", "a -> b\nb -- c\nc <-> d\nd <- a\n", "ab ad bc cb cd dc"),
        ("csv", "from,way,to\na,->,b\nb,<-,c\na,--,c\n", "ab ac ca cb"),
        ("csv", "to,from\na,b\nb,c\n", "ba cb"),
        ("csv", "end,start\n1,2\n2,3\n", "21 32"),
        ("csv", "Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "ab bc cb"),
        ("csv", "source,target,directed\na,b,FALSE\nb,c,TRUE\n", "ab ba bc"),
        ("csv", ",a,b,c\nc,1,0,0\na,0,1,0\nb,1,0,1\n", "ab ba bc ca"),
        ("dot", "digraph { a -> {b c} -> d }", "ab ac bd cd"),
        ("dot", "digraph { a -> b -- c }", "ab bc cb"),
        ("dot", "digraph { a -> b -> c [dir=back]; c -> d [dir=none] }", "ba cb cd dc"),
        ("dot", "graph { a -- b [dir=forward]; b -- c }", "ab bc cb"),
        ("dot", "digraph { a -> b; edge [dir=both]; { b -> c } c -> d [dir=forward] }", "ab bc cb cd"),
        ("dot", "digraph { subgraph s { edge [dir=back] } a -> b; subgraph s { b -> c } }", "ab cb"),
        ("dot", "digraph { node [dir=back]; a -> b [dir=sideways] }", "ab"),
        ("graphml", xml("graphml", 'edgedefault="undirected"', 'directed="true"'), "21 23 32"),
        ("graphml", xml("graphml", 'edgedefault="directed"', 'directed="false"'), "12 21 23"),
        ("graphml", xml("graphml", ""), "21 23"),
        ("gexf", xml("gexf", "", 'type="directed"'), "21 23 32"),
        ("gexf", xml("gexf", 'defaultedgetype="directed"', 'type="mutual"'), "12 21 23"),
        ("gml", f"graph [ directed 1 {GML} ]", "21"),
        ("gml", f"graph [ {GML} ]", "12 21"),
        ("json", node_link(), "ba bc"),
        ("json", node_link({"directed": False}), "ab ba bc"),
        ("json", node_link({"undirected": True}), "ab ba bc"),
        ("json", node_link({"directed": True}, directed=False), "ba bc cb"),
        ("json", node_link(options={"type": "undirected"}), "ab ba bc cb"),
    ],
)
def test_arcs_by_the_specification(extension, text, expected, read):
    reading = read(extension, text)
    assert (shown(reading), reading.dropped) == (expected, [])


@pytest.mark.parametrize(
    ("extension", "text", "options", "expected"),
    [
        ("csv", "source,target\na,b\n", {"columns": "target,source"}, "ba"),
        ("csv", "1,2\n2,3\n", {"columns": "2,1"}, "21 32"),
        ("csv", "3,3,1,2\n1,2,2,4\n", {"format": "edge-index"}, "12 24 31 32"),
        ("csv", ",x,y\na,1,0\nb,1,1\n", {"bipartite": True}, "ax bx by"),
        ("csv", "source,target,weight\na,b,0\nb,a,1\n", {"drop_zeros": True}, "ba"),
        ("dot", "graph { a -- b [weight=0]; b -- c }", {"drop_zeros": True}, "bc cb"),
        ("graph", "2 2 1\n2 0\n1 5\n", {"drop_zeros": True}, "21"),
    ],
)
def test_with_other_options(extension, text, options, expected, read):
    assert shown(read(extension, text, **options)) == expected


@pytest.mark.parametrize(
    ("extension", "text", "told"),
    [
        ("txt", "1 2\n2 1\n1 2\n2 2\n", "2 vertices, 2 arcs; dropped 1 loop, 1 repeated arc"),
        ("dot", "graph { a -- a -- b }", "2 arcs; dropped 1 loop; the graph is undirected"),
        ("dot", "digraph { a -> b -- c }", "took 1 undirected edge as an arc each way"),
        ("dot", "digraph { a -> b [dir=back] }", "followed the attribute dir of 1 edge"),
        ("csv", "head,tail\na,b\n", "arcs go from 'tail' to 'head' (--columns 1,2 turns them)"),
        ("csv", ",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0\n", "triangular"),
        ("mtx", MATRIX + "coordinate pattern general\n2 2 1\n2 1\n", "triangular"),
    ],
)
def test_what_is_assumed_of_arcs_is_told(extension, text, told, read):
    assert told in read(extension, text).summary()


@pytest.mark.parametrize(
    ("extension", "text", "cause"),
    [
        ("mtx", MATRIX + "coordinate pattern lower\n2 2 1\n2 1\n", "symmetry 'lower'"),
        ("graph", "3 4 0\n2\n3\n1\n", "announces 4 arcs"),
        ("graph", "3 1\n2\n3\n\n", "does not list"),
        ("d6", "&DI?AO\n", "need 5 characters"),
        ("csv", "c,b,a,\n0,1,0,a\n1,0,0,b\n0,1,1,c\n", "matrix among other columns"),
        ("csv", ",a,b,c,remark\na,0,1,0,ok\nb,0,0,1,ok\nc,1,1,0,ok\n", "matrix among other columns"),
        ("txt", "0 2 0\n0 0 3\n4 0 0\n", "--format adjacency"),
        ("txt", "1 2 3\n2 3 4\n3 4 5\n4 5 1\n5 1 2\n", "--format adjlist"),
        ("txt", "4 4 0\n2 3\n3\n\n1\n", "--format metis"),
    ],
)
def test_doubtful_arcs_are_refused(extension, text, cause, read):
    with pytest.raises(InputError, match=cause):
        read(extension, text)


@pytest.mark.parametrize(("name", "text"), [("g.d6", "&DI?AO?\n"), ("g.graph", "4 4 0\n2 3\n3\n\n1\n")])
def test_formats_of_digraphs_ask_for_the_flag(name, text, tmp_path):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match="--directed"):
        read_one(tmp_path / name)


def test_a_folder_offers_digraph6_only_with_the_flag(tmp_path):
    for name in ("a.d6", "b.g6"):
        (tmp_path / name).touch()
    found = [graph_files([str(tmp_path)], "out", print, directed=flag) for flag in (False, True)]
    assert list(map(len, found)) == [1, 2]
