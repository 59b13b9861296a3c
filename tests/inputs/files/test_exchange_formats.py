"""Pajek, GEXF, JSON, SIF, TGF, adjacency lists and LGL, from real writers and written out."""

import io
import json
import random

import igraph
import networkx as nx
import pytest

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.files.adjlist import read_adjlist
from pathwidth._inputs.files.gexf import read_gexf
from pathwidth._inputs.files.graphml import read_graphml
from pathwidth._inputs.files.json_graphs import read_json
from pathwidth._inputs.files.lgl import read_lgl
from pathwidth._inputs.files.pajek import read_pajek
from pathwidth._inputs.files.sif import read_sif
from pathwidth._inputs.files.tgf import read_tgf
from pathwidth._inputs.memory.networkx_graphs import to_networkx


def drafts(reader, text):
    result = reader(text)
    return [result] if isinstance(result, Draft) else list(result)


def shown(graph):
    """The edges, then the isolated vertices."""
    edges = sorted("-".join(sorted(map(str, edge))) for edge in graph.edges())
    return [*edges, *sorted(str(v) for v in graph if not graph[v])]


def read(reader, text, **options):
    (draft,) = drafts(reader, text)
    return shown(to_networkx(draft.finish(**options)[0]))


def by_networkx(write, **options):
    def written(graph):
        file = io.BytesIO()
        write(graph, file, **options)
        return file.getvalue().decode()

    return written


def as_json(convert, **options):
    return lambda graph: json.dumps(convert(graph, **options))


def gexf(body, attributes=""):
    return f"<gexf><graph {attributes}>{body}</graph></gexf>"


def node_link(nodes, links, **more):
    return json.dumps({"nodes": nodes, "links": [{"source": u, "target": v} for u, v in links], **more})


def ids(*names):
    return [{"id": name} for name in names]


WRITERS = {
    "pajek": (read_pajek, by_networkx(nx.write_pajek)),
    "gexf": (read_gexf, by_networkx(nx.write_gexf)),
    "gexf 1.1": (read_gexf, by_networkx(nx.write_gexf, version="1.1draft")),
    "graphml": (read_graphml, by_networkx(nx.write_graphml)),
    "edges": (read_json, as_json(nx.node_link_data, edges="edges")),
    "links": (read_json, as_json(nx.node_link_data, edges="links")),
    "adjacency": (read_json, as_json(nx.adjacency_data)),
    "cytoscape": (read_json, as_json(nx.cytoscape_data)),
    "multiline": (read_adjlist, by_networkx(nx.write_multiline_adjlist)),
    "adjlist": (read_adjlist, by_networkx(nx.write_adjlist)),
    "adjlist tabs": (read_adjlist, by_networkx(nx.write_adjlist, delimiter="\t")),
    "adjlist commas": (read_adjlist, by_networkx(nx.write_adjlist, delimiter=",")),
}
NAMES = {"numbers": int, "words": "é{}".format, "tuples": lambda v: (v, (v, 1)), "spaces": "St {}".format}


def random_graph(seed, name=int, kind=nx.Graph):
    rng = random.Random(seed)
    graph = kind()
    graph.add_nodes_from(map(name, rng.sample(range(9), 9)))
    for u, v in nx.gnm_random_graph(9, rng.randint(1, 14), seed).edges():
        graph.add_edge(name(u), name(v), weight=rng.choice([0, 0.0, 1, 0.5]))
    return graph


def without_zeros(graph):
    return nx.restricted_view(
        graph, [], [(u, v) for u, v, weight in graph.edges(data="weight") if not weight]
    )


@pytest.mark.slow
@pytest.mark.parametrize("names", NAMES)
@pytest.mark.parametrize("writer", WRITERS)
def test_what_networkx_writes(writer, names):
    reader, write = WRITERS[writer]
    for seed in range(10):
        graph = random_graph(seed, NAMES[names])
        if (writer, names) == ("adjlist", "spaces"):
            with pytest.raises(Fault, match="spaces"):
                read(reader, write(graph))
            continue
        assert read(reader, write(graph)) == shown(graph)
        assert drafts(reader, write(graph))[0].finish()[1] == []
        if not writer.startswith("adjlist"):
            assert read(reader, write(graph), drop_zeros=True) == shown(without_zeros(graph))


@pytest.mark.parametrize("writer", ["pajek", "gexf", "edges", "links", "adjacency", "cytoscape"])
def test_arcs_keep_their_direction(writer):
    reader, write = WRITERS[writer]
    graph = nx.DiGraph([("b", "a"), ("a", "b"), ("c", "a")])
    (draft,) = drafts(reader, write(graph))
    names = [list(draft.names or draft.index)[end] for end in draft.ends]
    assert draft.directed
    assert list(zip(names[::2], names[1::2], strict=True)) == list(graph.edges())


@pytest.mark.parametrize(("reader", "form"), [(read_pajek, "pajek"), (read_lgl, "lgl")])
def test_what_igraph_writes(reader, form, tmp_path):
    for seed in range(10):
        graph = random_graph(seed, 'v"{}'.format)
        other = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
        other.vs["id"] = other.vs["name"]
        other.write(str(tmp_path / "graph"), form)
        assert read(reader, (tmp_path / "graph").read_text(), drop_zeros=True) == shown(without_zeros(graph))


PROJECT = """% two networks
*Network first
*Vertices 2
*Edges
1 2
*Partition p
*Vertices 2
1
1
*Network second
*Vertices 3
*Arcslist
3 1 2
*Vector v
*Vertices 3
0.5
"""
AB = '<nodes><node id="a"/><node id="b"/></nodes>'
READ = [
    (read_pajek, "A title\n *VERTICES 3\n\n% c\n*arcs\n*edges\n 1  2 ;\n", ["1-2", "3"], ""),
    (read_pajek, '*Vertices 2\n2 "b 5%" 0 0 box\n1 a\n*Edges 1\n1 2 1 c Red\n', ["a-b 5%"], ""),
    (read_pajek, '*Vertices 3\n2 "b"\n*Edges\n1 2\n', ["1-2", "3"], "named by number"),
    (read_pajek, "*Vertices 2\n1 a\n2 a\n*Edges\n1 2 1 [1-3]\n", ["1-2"], "times"),
    (read_pajek, "*Vertices 2\n0 a\n1 b\n*Edges\n0 1\n", ["a-b"], "from 0"),
    (read_pajek, "*Vertices 4\n*Edgeslist\n1 2 -3\n4\n", ["1-2", "1-3", "4"], ""),
    (read_pajek, '*Vertices 3\n*Arcs :1 "x"\n1 2\n*Arcs\n2: 2 3 1\n', ["1-2", "2-3"], "2 relations"),
    (read_pajek, "*Vertices 3\n*Matrix\n0 1 0.0\n0 0\n-2\n0 0 0\n", ["1-2", "2-3"], ""),
    (read_pajek, "*Vertices 5 2\n*Matrix\n1 0 0\n0 1 1\n", ["1-3", "2-4", "2-5"], ""),
    (read_pajek, "*Vertices 2\n", ["1", "2"], "no edges"),
    (
        read_gexf,
        gexf(
            f'<nodes count="1"><node id="p">{AB}<edges><edge source="a" target="b"/></edges></node></nodes>'
        ),
        ["a-b", "p"],
        "flattened",
    ),
    (read_gexf, gexf(f'<Edges><Edge Source="a" target="b" start="1"/></Edges>{AB}'), ["a-b"], "times"),
    (read_json, node_link([{"name": "a"}, {"name": "b"}], [(0, 1)]), ["a-b"], "positions"),
    (read_json, node_link([{"name": "a"}, {"name": "b"}], [("a", "b")]), ["a-b"], ""),
    (read_json, node_link([{"name": "a"}, {"name": "a"}, {}], [(0, 1)]), ["0-1", "2"], "by position"),
    (read_json, node_link(ids("a", "b"), [ids("a", "b")]), ["a-b"], ""),
    (read_json, node_link(ids(1, 2, 3), [(1, 3.0)]), ["1-3", "2"], ""),
    (read_json, node_link(ids(1, "1", True), [("1", True)]), ["'1'-True", "1"], "quotes"),
    (read_json, node_link(["a", "b"], [("a", "b")]).upper(), ["A-B"], ""),
    (
        read_json,
        '{"elements": [{"data": {"source": 1, "target": "b"}}, {"data": {"id": "1", "parent": "b"}},'
        '{"group": "nodes", "data": {"id": "b", "source": "x"}}]}',
        ["1-b"],
        "flattened",
    ),
    (read_json, '{"elements": {"nodes": [{"data": {"id": "[[[\\""}}]}}', ['[[["'], ""),
    (read_sif, "a pp b  c\n\n d \nb pd c\n", ["a-b", "a-c", "b-c", "d"], ""),
    (read_sif, "a x\tbinds to\tb y\tc\t\nlone one\n", ["a x-b y", "a x-c", "lone one"], ""),
    (read_sif, "# by me now\nsource type target\n1 1 2\n2 -1 3 4\n", ["1-2", "2-3", "2-4"], "header"),
    (read_tgf, "1 New York\n2 Rome\n3 Oslo\n # \n1 2 by air\n", ["New York-Rome", "Oslo"], ""),
    (read_tgf, "a x\nb x\n#\na b\n", ["a-b"], "by id"),
    (read_tgf, "#\na b\n", ["a-b"], "no nodes"),
    (read_adjlist, "a b C# # why\nb\n", ["C#-a", "a-b"], "1 vertex"),
    (read_adjlist, "0 1\n1\n", ["0-1"], ""),
    (read_adjlist, "a: b c\nb: a\nc : a\nd:\n", ["a-b", "a-c", "d"], ""),
    (read_adjlist, "a: b, c\nb: c\n", ["a-b", "a-c", "b-c"], ""),
    (read_adjlist, "0:1,2\n1:2\n", ["0-1", "0-2", "1-2"], ""),
    (read_adjlist, "a x: b y\nb y: a x\n", ["a x-b y"], ""),
    (read_adjlist, "GO:1 GO:2\nGO:2\n", ["GO:1-GO:2"], ""),
    (read_adjlist, "5\t6 7\n6\t7\n", ["5-6", "5-7", "6-7"], ""),
    (read_lgl, "# a\nb\n c Inf\n\n#d\n", ["a-b", "a-c", "d"], ""),
]


@pytest.mark.parametrize(("reader", "text", "expected", "note"), READ)
def test_written_out(reader, text, expected, note):
    assert read(reader, text) == expected
    assert note in "; ".join(drafts(reader, text)[0].notes)


def test_several_graphs():
    found = [(d.line, d.directed, shown(to_networkx(d.finish()[0]))) for d in read_pajek(PROJECT)]
    assert found == [(3, False, ["1-2"]), (11, True, ["1-3", "2-3"])]
    assert len(read_json(f"[{node_link(ids('a'), [])}, {node_link(ids('b'), [])}]")) == 2


def test_weights_by_default_and_over_time():
    key = '<key id="w" for="edge" attr.name="Weight"><default> 0 </default></key>'
    nodes = '<node id="a"/><node id="b"/><node id="c"/>'
    edges = '<edge source="a" target="b"/><edge source="b" target="c"><data key="w">2</data></edge>'
    text = f"<graphml>{key}<graph>{nodes}{edges}</graph></graphml>"
    assert read(read_graphml, text, drop_zeros=True) == ["b-c", "a"]
    edge = '<edge source="a" target="{}"><attvalues>{}</attvalues></edge>'.format
    zero, one = (f'<attvalue for="weight" value="{value}"/>' for value in (0, 1))
    assert read(read_gexf, gexf(nodes + edge("b", zero) + edge("c", one + zero)), drop_zeros=True) == [
        "a-c",
        "b",
    ]


@pytest.mark.parametrize(
    ("reader", "text", "line", "cause"),
    [
        (read_pajek, "1 2\n*Vertices 2\n", 1, "expected .Vertices"),
        (read_pajek, "*Edges\n1 2\n", 1, "must follow"),
        (read_pajek, "*Network a\n", 1, "cut off"),
        (read_pajek, "*Vertices 99999999999\n", 1, "limit"),
        (read_pajek, "*Vertices 3\n1 a\n", 1, "cut off"),
        (read_pajek, "*Vertices 3\n1 2\n1 3\n", 3, "twice"),
        (read_pajek, '*Vertices 1\n1 "a\n', 2, "not closed"),
        (read_pajek, "*Vertices 2\n*Edges\n1 3\n", 3, "between 1 and 2"),
        (read_pajek, "*Vertices 2\n*Edges\n0 1\n", 3, "between 1 and 2"),
        (read_pajek, "*Vertices 2\n*Edges\n1\n", 3, "two ends"),
        (read_pajek, "*Vertices 2\n*Edges 2\n1 2\n", 2, "announces 2"),
        (read_pajek, "*Vertices 4\n*Edges\n1 2 3 4\n", 3, "Edgeslist"),
        (read_pajek, "*Vertices 4 2\n*Edges\n1 2\n", 3, "two modes"),
        (read_pajek, "*Vertices 2\n*Matrix\n0 1\n", 2, "cut off"),
        (read_pajek, "*Vertices 2\n*Matrix\n0 1 0\n", 3, "2 rows of 2"),
        (read_pajek, "*Vertices 2\n*Events\n", 2, "events"),
        (read_gexf, "<graphml/>", 1, "not GEXF"),
        (read_gexf, '<!DOCTYPE gexf [<!ENTITY a "b">]><gexf/>', 1, "entities"),
        (read_gexf, "\n<gexf><graph>", 2, "cut off"),
        (read_gexf, gexf("<a>" * 200), 1, "nesting"),
        (read_gexf, gexf('\n<nodes count="2"><node id="a"/></nodes>'), 2, "announces 2"),
        (read_gexf, gexf(f'{AB}\n<edge source="a" target="c"/>'), 2, "not a declared"),
        (read_gexf, gexf(AB + AB), 1, "twice"),
        (read_gexf, gexf('<edges><node id="a"/></edges>'), 1, "inside <edges>"),
        (read_json, '{"format": "pathwidth-certificate/1"}', 1, "pathwidth verify"),
        (read_json, '{"a": 1, "format": "pathwidth-certificate/2"}', 1, "pathwidth verify"),
        (read_json, '{"a": "b"}', 1, "Cytoscape"),
        (read_json, '{"nodes":\n[', 2, "cut off"),
        (read_json, "\n" + "[" * 5000, 2, "nesting"),
        (read_json, "9" * 5000, None, "digits"),
        (read_json, '{"nodes": [], "links": [], "links": []}', None, "twice"),
        (read_json, node_link([], [], edges=[]), None, "both"),
        (read_json, node_link(ids("a", "a"), []), None, r"nodes\[1\].*twice"),
        (read_json, node_link(ids("\ud800"), []), None, r"nodes\[0\]"),
        (read_json, node_link(ids("a"), [("a", "a"), ("a", "b")]), None, r"links\[1\] ends at 'b'"),
        (read_json, node_link(ids(1, 2, 3), [(1, 2)]), None, "ids or positions"),
        (read_json, node_link(ids(2, 1, 0), [(0, 1), (1, 2)], multigraph=False), None, "ids or positions"),
        (read_json, '{"nodes": [{"id": 1}], "adjacency": []}', None, "one list for each"),
        (read_sif, "a pp b\nb pp\n", 2, "two fields"),
        (read_sif, "a\tpp\tb\nc pp d\n", 2, "tabs"),
        (read_sif, "a pp b\t\n", 1, "tabs"),
        (read_sif, "a pp b 0.5\n", 1, "weight"),
        (read_sif, "a b x\nb c x\nc a x\n", 1, "both a node and a type"),
        (read_sif, "source type target score\n", 1, "header"),
        (read_tgf, "1 a\n2 b\n", 1, "cut off"),
        (read_tgf, "1\n1\n#\n", 2, "twice"),
        (read_tgf, "1\n#\n1 2\n", 3, "not a declared"),
        (read_tgf, "1\n#\n1\n", 3, "two ends"),
        (read_tgf, "1\n#\n#\n", 3, "second"),
        (read_adjlist, "#x\n# GMT now\n#\na b c\nb\n", 4, "cut off"),
        (read_adjlist, "a 2\nb\nc\n", 1, "multiline"),
        (read_adjlist, "a 2\nb {}\n", 1, "announces 2"),
        (read_adjlist, "0 2 1 2\n1 1 0\n2 1 0\n", 1, "degrees"),
        (read_adjlist, "3 2\n0 1 2\n1 0\n2 0\n", 1, "counts"),
        (read_adjlist, "a b 4\na c 5\n", 2, "second line"),
        (read_adjlist, "a -> b\n", 1, "not look like"),
        (read_adjlist, "0: [1]\n1: [0]\n", 1, "not look like"),
        (read_adjlist, "a: b\nb c\n", 2, "colon"),
        (read_adjlist, "a,b c\n", 1, "separates"),
        (read_adjlist, "a #b\n", 1, "starts with '#'"),
        (read_lgl, "a\n", 1, "expected '#'"),
        (read_lgl, "# a b\n", 1, "one name"),
        (read_lgl, "# a\nb c\n", 2, "weight"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else None,
)
def test_faults(reader, text, line, cause):
    with pytest.raises(Fault, match=cause) as caught:
        drafts(reader, text)
    assert caught.value.line == line


def test_only_faults_escape_from_mutated_text():
    rng = random.Random(10)
    samples = [(reader, write(random_graph(1))) for reader, write in WRITERS.values()]
    samples += [(read_pajek, PROJECT), *(case[:2] for case in READ)]
    pieces = [*'\n\t "#%*:;,-019()[]{}<>/\\²\xa0\u2028', "", "null", "[]", "{}", "1e999"]
    for reader, text in samples:
        for _ in range(120):
            mutated = text
            for _ in range(rng.randint(1, 3)):
                at, other = rng.randint(0, len(mutated)), rng.randrange(len(text))
                piece = rng.choice([rng.choice(pieces), text[other : other + 12]])
                mutated = mutated[:at] + piece + mutated[at + rng.choice([0, 1, 1, 3, 9, 999]) :]
            try:
                for draft in drafts(reader, mutated):
                    if len(draft.names or ()) < 1000:
                        draft.finish()
            except Fault:
                pass
