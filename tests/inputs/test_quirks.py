"""What real files do, what makes a file ambiguous, and what is refused."""

import gzip

import openpyxl
import pytest

import pathwidth
from pathwidth._inputs.reading import read_all, read_one


@pytest.fixture
def read(tmp_path):
    def read(name, content, **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        graph = pathwidth.read_graph(tmp_path / name, **options)
        edges = sorted("-".join(sorted(edge)) for edge in graph.edges())
        return [*edges, *sorted(v for v in graph if not graph[v])]

    return read


def graphml(body):
    return f"<graphml><graph>{body}</graph></graphml>"


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.csv", 'Source,Target\n"Fox, G.",Penn \n', ["Fox, G.-Penn"]),
        ("a.csv", ",weight,target,source\n0,5,a,b\n1,7,b,c\n", ["a-b", "b-c"]),
        ("a.csv", "sep=;\nfrom;to;w\na,b;c;0,5\n", ["a,b-c"]),
        ("a.csv", "My network,,\n,,\nfrom,to,w\na,b,1\n", ["a-b"]),
        ("a.csv", "source,target\n#a,#b\nc,#a\n", ["#a-#b", "#a-c"]),
        ("a.csv", "left,right,weight\na,b,1\nb,c,2\n", ["a-b", "b-c"]),
        ("a.csv", "source,target\nZoë,Œil\n".encode("cp1252"), ["Zoë-Œil"]),
        ("a.tsv", "New York\tRome\nRome\tOslo\n", ["New York-Rome", "Oslo-Rome"]),
        ("a.txt", "1 2 0,5\n2 3 1,5\n", ["1-2", "2-3"]),
        ("a.txt", "#comment\n007 7 # why\n7 8\n", ["007-7", "7-8"]),
        ("a.txt", "a b {'x': 1, 'y': 2}\nb c {}\n", ["a-b", "b-c"]),
        ("a.txt", "c d\nc e\n", ["c-d", "c-e"]),
        ("a.txt", "a -> b\nb -> c\n", ["a-b", "b-c"]),
        ("a.csv", '"","V1","V2"\n"1",10,20\n"2",20,30\n"3",30,10\n', ["10-20", "10-30", "20-30"]),
        ("a.csv", ",a,b,c\na,0,2,0\nb,2,0,0\nc,0,0,0\n", ["a-b", "c"]),
        ("a.txt", "a knows b\nb knows c\nc knows a\n", ["a-b", "a-c", "b-c"]),
        ("a.txt", "1 2 5\n2 3 7\n3 4 1\n", ["1-2", "2-3", "3-4"]),
        ("a.txt", "# id source target\n7 1 2\n8 2 3\n", ["1-2", "2-3"]),
        ("a.txt", "p,q,3,2021\nq,r,1,2020\n", ["p-q", "q-r"]),
        ("a.csv", "Stops\nid,from_stop,,to_stop\n7,a,,b\n", ["a-b"]),
        ("a.txt", "a -> b\nb -> c\nc -> a\n", ["a-b", "a-c", "b-c"]),
        ("a.txt", "1 - 2\n2 - 3\n3 - 1\n", ["1-2", "1-3", "2-3"]),
        ("a.txt", "0 1 2\n0 3 0\n1 2 1\n2 3 0\n", ["0-1", "0-3", "1-2", "2-3"]),
        ("a.csv", "0,1,3\n0,2,4\n0,4,2\n0,3,5\n0,5,2\n", ["0-1", "0-2", "0-3", "0-4", "0-5"]),
        ("a.md", "| from | to |\n|---|---|\n| a | b |\n", ["a-b"]),
        ("a.txt", "src|dst\n1|2\n2|3\n(2 rows)\n", ["1-2", "2-3"]),
        ("a.csv", "source,target\na,b\nsource,target\nb,c\n", ["a-b", "b-c"]),
        ("a.csv", "source,target\n1,2.0\n2,3.0\n", ["1-2", "2-3"]),
        ("a.csv", "bus,other,rate_a,rate_b\n1,2,50,70\n2,3,60,80\n3,1,50,90\n3,4,55,95\n4,5,65,99\n",
         ["1-2", "1-3", "2-3", "3-4", "4-5"]),
        ("a.csv", "u,v,from,to\n1,2,2,1\n2,3,2,3\n", ["1-2", "2-3"]),
        ("a.csv", "node,parent\n2,1\n3,1\n4,2\n", ["1-2", "1-3", "2-4"]),
        ("a.csv", "id,name,manager_id\n1,Ann,\n2,Bo,1\n3,Cy,\n4,Di,1\n", ["1-2", "1-4", "3"]),
        ("a.csv", "konto,oben,jahr,wert\n7,,1998,x\n8,7,1998,y\n9,7,1999,y\n", ["7-8", "7-9"]),
        ("a.csv", "from,to\nZA,NA\nZA,BW\n", ["BW-ZA", "NA-ZA"]),
        ("a.csv", "from,to\nsrc,src/a\nsrc,src/b\n", ["src-src/a", "src-src/b"]),
        ("a.net", "1 2\n2 3\n", ["1-2", "2-3"]),
        ("a.sif", "a b\nb c\n", ["a-b", "b-c"]),
        ("a.csv", "p,tw,3,1\n1,2,,\n", ["1-2", "3"]),
        ("a.dgf", "x low 1\np edge 3 1\nn 40 1\nn 7 1\nn 9 1\ne 7 40\n", ["40-7", "9"]),
        ("a.col", "p edge 3 1\ne 0 1\n", ["0-1", "2"]),
        ("a.col", "p edge 2 1\ne 1 2\ne 2 1\n", ["1-2"]),
        ("a.gr", "p sp 2 1\na 1 2 99\n", ["1-2"]),
        ("a.graph", "% weights\n3 1 11\n5 3 9\n5\n5 1 9\n", ["1-3", "2"]),
        ("a.graph", "3 1\n3\n\n1\n", ["1-3", "2"]),
        ("a.mtx", "%%MatrixMarket matrix array real symmetric\n3 3\n1\n0\n2\n1\n0.0\n1\n", ["1-3", "2"]),
        ("a.dot", 'digraph { a:p:n -> {b "c" + "d"} -> e; f=g; h [label=<<b>--</b>>] }',
         ["a-b", "a-cd", "b-e", "cd-e", "h"]),
        ("a.dot", "/* graph x { */ graph { subgraph s {a} subgraph s {b} -- c // d\n}", ["a-c", "b-c"]),
        ("a.dot", 'graph { "node" -- "say \\"hi\\"", -1.5 }', ['-1.5-node', 'node-say "hi"']),
        ("a.gml", 'graph [ node [ id 1 label "A&amp;B" ] node [ id 2 label "]"] edge [source 1 target 2] ]',
         ["A&B-]"]),
        ("a.gml", 'graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] ]', ["1", "2"]),
        ("a.graphml",
         graphml('<edge source="a" target="b"/><node id="a"><graph><node id="b"/></graph></node>'), ["a-b"]),
        ("a.graphml",
         ('<?xml version="1.0" encoding="koi8-r"?>' + graphml('<node id="я"/>')).encode("koi8-r"), ["я"]),
    ],
)  # fmt: skip
def test_quirks(read, name, content, expected):
    assert read(name, content) == expected


@pytest.mark.parametrize(
    ("content", "option", "settings"),
    [
        ("x,y\na,b\n", "--header", [({"header": True}, ["a-b"]), ({"header": False}, ["a-b", "x-y"])]),
        ("3 2\n1 2\n1 3\n", "--header", [({"header": True}, ["1-2", "1-3"])]),
        ("source,target\ntarget,a\n", "--no-header", [({"header": False}, ["a-target", "source-target"])]),
        ("0 1 0\n1 0 0\n0 0 0\n", "--format adjacency", [({"format": "adjacency"}, ["1-2", "3"])]),
        (
            "0 1 2 3\n1 2 3 0\n",
            "--format edge-index",
            [({"format": "edge-index"}, ["0-1", "0-3", "1-2", "2-3"])],
        ),
        ("a b c\nb a c\nc a b\n", "--format adjlist", [({"format": "adjlist"}, ["a-b", "a-c", "b-c"])]),
        (
            "1 x\n2 y\n#\n1 2\n",
            "--format tgf",
            [({"format": "edgelist", "header": False}, ["1-2", "1-x", "2-y"])],
        ),
        ("# a\nb 1\n# b\nc 2\n", "--format lgl", [({"format": "lgl"}, ["a-b", "b-c"])]),
        (
            "user_id,film_id\n1,1\n1,2\n",
            "--bipartite",
            [({"bipartite": True}, ["left 1-right 1", "left 1-right 2"])],
        ),
        ("a,b;c\nd,e;f\n", "--separator", [({"separator": ";", "header": False}, ["a,b-c", "d,e-f"])]),
        ("a,0,1,0\nb,1,0,0\nc,0,0,0\n", "--format adjacency", [({"format": "adjacency"}, ["a-b", "c"])]),
        (
            "source,target\nn/a,1\n1,2\n",
            "--missing n/a",
            [({"missing": "n/a"}, ["1-2"]), ({"missing": ""}, ["1-2", "1-n/a"])],
        ),
        (
            'task,predecessors\nA,\nB,A\nC,"A, B"\n',
            "--list-separator ,",
            [({"list_separator": ","}, ["A-B", "A-C", "B-C"]), ({"list_separator": ""}, ["A, B-C", "A-B"])],
        ),
        (
            "id,father,mother\na,,\nb,,\nc,a,b\nd,,\n",
            "--columns 1,2 --columns 1,3",
            [({"columns": [("id", "father"), ("id", "mother")]}, ["a-c", "b-c", "d"])],
        ),
        ("4\n0 1\n", "--header", [({"header": True}, ["0-1"])]),
    ],
)
def test_an_ambiguity_names_the_option_that_settles_it(read, content, option, settings):
    with pytest.raises(pathwidth.InputError, match=option):
        read("a.txt", content)
    for options, expected in settings:
        assert read("a.txt", content, **options) == expected


def test_a_code_page_is_noted_and_can_be_set(read, caplog):
    content = "source,target\nя,b\n".encode("cp1251")
    read("a.csv", content)
    assert "--encoding" in caplog.text
    assert read("a.csv", content, encoding="cp1251") == ["b-я"]


@pytest.mark.parametrize(
    ("name", "content", "line", "cause"),
    [
        ("a.gr", "", 1, "empty"),
        ("a.gr", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 3, "binary"),
        ("a.gr", "p tw 2 1\n1 3\n", 2, "between 1 and 2"),
        ("a.gr", "p tw 2 1\n0 1\n", 2, "between 1 and 2"),
        ("a.gr", "p tw 20 1\n1_0 2\n", 2, "whole number"),
        ("a.gr", "p tw 3 1\n1 2\n2 3\n", 1, "announces 1 edges, but there are 2"),
        ("a.gr", "1 2\np tw 2 1\n", 1, "before the 'p' line"),
        ("a.gr", "p tw 1000000000000 1\n1 2\n", 1, "limit of 50,000,000 vertices"),
        ("a.col", "p edge 3 1\ne 1 9\n", 1, "vertex 9 is beyond"),
        ("a.graph", "2 1\n2\n\n", 2, "2 does not list 1"),
        ("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 3 0\n", 2, "not square"),
        ("a.g6", "IheA@GUA\n", 1, "malformed graph6"),
        ("a.g6", "A`\n", 1, "padding"),
        ("a.s6", ":~~~~~~~~\n", 1, "limit of 50,000,000 vertices"),
        ("a.g6", "A_\nA?\n", 2, "pathwidth batch"),
        ("a.dot", "graph {}\ngraph {}", 2, "pathwidth batch"),
        ("a.dot", "graph " + "{" * 5000, 1, "100 levels of nesting"),
        ("a.gml", "graph [ " + "x [ " * 5000, 1, "100 levels of nesting"),
        ("a.graphml", "<graphml>" + "<data>" * 5000, 1, "100 levels of nesting"),
        ("a.graphml", '<!DOCTYPE x [\n<!ENTITY a "aa">]><graphml/>', 2, "entities"),
        ("a.graphml", graphml('<node id="a"/>\n<edge source="a" target="b"/>'), 2, "not a declared node"),
        ("a.graphml", graphml("<hyperedge/>"), 1, "hyperedge"),
        ("a.csv", "source,target\na,b\nFox, G.,b\n", 3, "3 columns"),
        ("a.csv", "source,target\na,b\nc,\n", 3, "vertex without edges, or a total"),
        ("a.csv", "source,target\na,b\nb\nb,c\n", 3, "two vertices"),
        ("a.csv", "source,target\na,b\n,c\n,d\nb,c\n", 3, "the name above"),
        ("a.csv", "from,to\na,b\nb,c\nTotal,2\n", 4, "row of totals"),
        ("a.csv", "country,city\nPeru,Lima\nCuba,Havana\n", 2, "vertices and their properties"),
        ("a.csv", 'source,target\n"a,b\nc,d\n', 2, "quote"),
        ("a.csv", "source,target\n#a,1\n1,2\n", 2, "comment"),
        ("a.csv", "source,target\nZoë,b\n".encode() + b"b,\xe9\n", 3, "not UTF-8, but other text is"),
        ("a.graphml", '<!DOCTYPE graphml SYSTEM "g.dtd">\n' + graphml('<node id="Zo&euml;"/>'), 2, "entity"),
        ("a.txt", "x y\ny z\nz x\n1 2\n", 1, "--no-header"),
        ("a.col", "p edge 3 1\ne 1 2 e 2 3\n", 2, "expected an edge"),
        ("a.csv", "source,target\n# x,a\na,b\nb,# x\n", 2, "starts a comment"),
        ("a.txt", "s t\n1 2\n1 s\n2 t\n", 1, "--no-header"),
        ("a.csv", "a,b,NA\nb,c,1\nc,a,2\n", 1, "--no-header"),
        ("a.txt", "e 1 2\ne 2 3\ne 3 1\n", 1, "DIMACS"),
        ("a.txt", "[(1,2),(2,3),(3,1)]", 1, "one line"),
        ("a.txt", "dl n=2\ndata:\n1 2\n", 1, "UCINET DL"),
        ("a.gw", "LEDA.GRAPH\nstring\n", 1, "LEDA"),
        ("a.tlp", '(tlp "2.3"\n(nodes 0 1))', 1, "Tulip"),
        ("a.rb", "Title KEY\n 3 1 1 1\nRSA 2 2 1 0\n(3I4) (1I4)\n", 3, "Harwell-Boeing"),
        ("a.xml", "<?xml version='1.0'?><gxl/>", 1, "GXL"),
        ("a.txt", "1: 2 3\n2: 1 3\n3: 1 2\n", 1, "lists of neighbours"),
        ("a.csv", "pathway_id,from_stop_id,to_stop_id\n", 1, "no edges after the header"),
        ("a.csv", ",u\n0,5\n1,6\n", 2, "row numbers"),
        ("a.csv", ",a,b,c\nc,x,,\na,,x,x\nb,x,,\n", 2, "'x' is not a number"),
        ("a.txt", "NA 2 NA 7\n2 NA 3 NA\nNA 3 NA 1\n7 NA 1 NA\n", 1, "adjacency matrix"),
        ("a.txt", "1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", 1, "--format adjlist"),
        ("a.csv", "id,name,size\n1,Ann,5\n2,Bo,7\n", 2, "vertices and their properties"),
        ("a.csv", "node,degree\n1,2\n2,1\n3,1\n", 2, "vertices and their properties"),
        ("a.txt", "1 0.5 2.5\n2 0.7 1.5\n", 1, "vertices and their properties"),
        ("a.tsv", "1\t2 3\n2\t1\n3\t1\n4\t1 2\n", 1, "--list-separator space"),
        ("a.csv", "TF,Target,Source\n1,2,db\n2,3,db\n3,1,lab\n", 2, "--columns 1,2"),
        ("a.txt", "1 2 3\n2 3\n", 2, "columns"),
        ("a.txt", "(0, 1) (0, 2)\n(0, 1) (1, 1)\n", 1, "split"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else None,
)
def test_a_refusal_names_file_line_and_cause(read, name, content, line, cause):
    with pytest.raises(pathwidth.InputError, match=rf"{name}, line {line}: .*{cause}"):
        read(name, content)


def test_compressed_data_that_is_cut_off_or_a_bomb(read):
    with pytest.raises(pathwidth.InputError, match="cut off"):
        read("a.gr.gz", gzip.compress(b"p tw 2 1\n1 2\n")[:-5])
    with pytest.raises(pathwidth.InputError, match="limit of 200 "):
        read("a.gr.gz", gzip.compress(b"\n" * 2**24) * 200)


@pytest.mark.parametrize(
    ("rows", "note"),
    [
        ("Ann Lee,b\nAnn\xa0Lee,b\n", "different vertices"),
        ("1,2\n1E+00,3\n", "different vertices"),
        ("unknown,1\n" + "".join(f"0,{v}\n" for v in range(1, 20)), "most are numbers"),
    ],
)
def test_odd_names_are_kept_and_noted(read, caplog, rows, note):
    assert len(read("a.csv", f"source,target\n{rows}")) == rows.count("\n")
    assert note in caplog.text


def test_a_wrong_encoding_is_an_input_error(read):
    with pytest.raises(pathwidth.InputError, match="--encoding"):
        read("a.txt", "1 2\n", encoding="utf-16")


def test_what_was_dropped_is_told(tmp_path):
    (tmp_path / "a.dot").write_text("digraph { a -> b -> a -> a }")
    summary = read_one(tmp_path / "a.dot").summary()
    assert summary.endswith(
        "dot, 2 vertices, 1 edge; dropped 1 loop, 1 repeated edge, "
        "edge directions (--directed or directed=True keeps them)"
    )


def test_a_bad_line_of_graph6_costs_only_its_graph(tmp_path):
    (tmp_path / "a.g6").write_text("A_\nB\nBw\n")
    first, second, third = read_all(tmp_path / "a.g6")
    assert (first.graph.graph.size, third.graph.graph.size) == (1, 3)
    assert "line 2" in str(second)


def test_half_of_a_surrogate_pair_is_no_text(read):
    with pytest.raises(pathwidth.InputError, match="line 2: this is binary data"):
        read("a.csv", "a,b\n\\ud800,b\n", encoding="unicode_escape")


@pytest.mark.parametrize(
    ("name", "content", "options", "expected"),
    [
        ("a.csv", "Org chart,\nName,Manager\nBo,Al\nCy,Bo\n", {}, ["Al-Bo", "Bo-Cy"]),
        ("a.csv", "Zed,\nBo,Al\nCy,Bo\n", {}, ["Al-Bo", "Bo-Cy", "Zed"]),
        ("a.csv", "source,target\n+,-\n-,*\n", {}, ["*--", "+--"]),
        ("a.csv", "source,target\n10,0\n20,10\n", {}, ["0-10", "10-20"]),
        ("a.csv", "person,task\nAl,dig\nBo,mow\n", {"bipartite": True}, ["Al-dig", "Bo-mow"]),
    ],
)
def test_a_table_with_one_plausible_reading_needs_no_more_options(read, name, content, options, expected):
    assert read(name, content, **options) == expected


@pytest.mark.parametrize(
    ("name", "content", "options", "expected"),
    [
        ("a.csv", "Organigramm,\nWer,Chef\nBo,Al\nCy,Bo\n", {"header": True}, ["Al-Bo", "Bo-Cy"]),
        ("a.csv", 'from,to\na,"b\nc"\nb,c\n', {"list_separator": "newline"}, ["a-b", "a-c", "b-c"]),
        ("a.csv", "from,to\na,b\nb,n.a.\n", {"missing": "n.a."}, ["a-b"]),
        ("a.csv", ",a,b,c\na,NA,1,0\nb,1,NA,1\nc,0,1,NA\n", {"missing": "NA"}, ["a-b", "b-c"]),
        ("a.adjlist", "a: b, c\nb: NULL\nc: b\n", {"missing": "NULL"}, ["a-b", "a-c", "b-c"]),
    ],
)
def test_the_suggested_option_gives_the_graph(read, name, content, options, expected):
    (option,) = options
    with pytest.raises(pathwidth.InputError, match=f"--{option.replace('_', '-')}"):
        read(name, content)
    assert read(name, content, **options) == expected


def test_lists_of_neighbours_take_a_list_separator(read):
    assert read("a.adjlist", "a b+c\nb c\n", list_separator="+") == ["a-b", "a-c", "b-c"]


def test_a_failed_lookup_may_be_declared_missing(tmp_path):
    book = openpyxl.Workbook()
    for row in (["from", "to"], ["a", "b"], ["c", "#N/A"]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    graph = pathwidth.read_graph(tmp_path / "a.xlsx", missing="#N/A")
    assert (sorted(graph), list(graph.edges)) == (["a", "b", "c"], [("a", "b")])
