"""The readers of GML, DOT, METIS, Matrix Market and the `p` formats take what their specifications allow."""

import io
import random
from functools import partial
from itertools import combinations

import networkx as nx
import pytest

from pathwidth._inputs.faults import Fault
from pathwidth._inputs.files.dimacs import read_problem as problem
from pathwidth._inputs.files.dot import read_dot
from pathwidth._inputs.files.gml import read_gml
from pathwidth._inputs.files.matrix_market import read_matrix_market as mtx
from pathwidth._inputs.files.metis import read_metis as metis
from pathwidth._inputs.files.steinlib import read_steinlib as steinlib


def gml(text):
    (draft,) = read_gml(text)
    return draft


def dot(text):
    return (read_dot(text) or read_dot("graph {}"))[0]


bipartite = partial(mtx, bipartite=True)


def shown(draft, **options):
    """The names in their order, then the edges."""
    named, _ = draft.finish(**options)
    names = list(named.names)
    edges = sorted(sorted(edge) for edge in named.graph.edges())
    return f"{' '.join(names)} | {' '.join(f'{names[u]}-{names[v]}' for u, v in edges)}".strip()


def short(value):
    return value[-24:] if isinstance(value, str) else None


PAIR = "node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ]"
REAL = "%%MatrixMarket matrix coordinate real general\n"
PATTERN = "%MatrixMarket matrix coordinate pattern symmetric\n"
ARRAY = "%%MatrixMarket matrix array real general\n"
STP = """33D32945 STP File, STP Format Version 1.0
SECTION Comment
Name "p tw 9 9"
END
Section Graph
Nodes 4 # one is isolated
Edges 2
E 1 2 0
E 3 2 1.5
End
SECTION Tree Decomposition
s td 1 3 4
b 1 1 2 3
1 4
END
EOF
"""
WCNF = "c weighted\np wcnf 4 2 9\n9 1 -2\n3 0\n2 -4 1 0\n"
OCR = "p ocr 2 2 2 1\n1\n3\nc between\n2\n4\n1 3\n2 4\n"
FLOW = "p min 3 2\nn 1 5\nn 3 -5\na 1 2 0 4 0\na 3 2 0 0 7\n"
NAMED = "p edge 4 2\nn x 2\ne (0,1) y 0\ne y x\n"


@pytest.mark.parametrize(
    ("read", "text", "expected"),
    [
        (gml, f"# a graph [test]\ngraph [ {PAIR} ]", "1 2 | 1-2"),
        (gml, f'Creator "my graph [v2]"graph [ {PAIR} ]', "1 2 | 1-2"),
        (gml, f'comment "a\ngraph [ b ]"\ngraph # here\n[ {PAIR} ]', "1 2 | 1-2"),
        (gml, f'A 5" disk\ngraph [ label "a" label "b" {PAIR} ]', "1 2 | 1-2"),
        (gml, 'graph [ node [ Label "A" ID 7 id 1 label "a" source 1 source 2 ] ]', "a |"),
        (gml, 'graph [ node [ id 1 label "a" label "b" ] ]', "1 |"),
        (gml, "graph [ node [ id 01# one\n] node [ id -0 ] edge [ source +1 target 0.0 ] ]", "01 -0 | 01--0"),
        (gml, "graph [ node [ id 1 ] node [ ] ]", "1 unnamed 1 |"),
        (dot, "graph { New\xa0York -- 東京\u3000駅 }", "New\xa0York 東京\u3000駅 | New\xa0York-東京\u3000駅"),
        (dot, 'graph { a\xa0 -- b; "b\xa0" }', "a\xa0 b b\xa0 | a\xa0-b"),
        (dot, "graph { a -- b [len=1e-3, fontsize=12pt] }", "a b | a-b"),
        (dot, "graph { subgraph s { a b } c -- subgraph s }", "a b c | a-c b-c"),
        (dot, "graph { { subgraph s { a } subgraph s { b } } -- c }", "a b c | a-c b-c"),
        (metis, "% graph [2D]\n2 1 010 0\n5 2\n5 1\n", "1 2 | 1-2"),
        (metis, "3 1 0001 % sizes\n+2 7 % first\n1 7\n\n", "1 2 3 | 1-2"),
        (mtx, ARRAY + "3 3\n0\nInfinity\n0D0\n0\n0\n-nan\n0\n0\n1.5D+2\n", "1 2 3 | 1-2 2-3"),
        (mtx, PATTERN + "%3 3 1\n2 1\n", "1 2 3 | 1-2"),
        (mtx, REAL + "% 3 3 2\n2 2 1\n3 1 1\n", "1 2 3 | 1-3"),
        (mtx, REAL + "% 9 9 2\n2 2 1 % size\n2 1 1\n", "1 2 | 1-2"),
        (bipartite, PATTERN + "2 2 2\n1 1\n2 1\n",
         "row 1 row 2 column 1 column 2 | row 1-column 1 row 1-column 2 row 2-column 1"),
        (problem, "p cep 3 1\n1 3\n", "1 2 3 | 1-3"),
        (problem, "p edge 3 1\n1 3\n", "1 2 3 | 1-3"),
        (problem, "p tw 3 1\ne 1 3\n", "1 2 3 | 1-3"),
        (problem, "p edge 2 1\nl 5\nt 1 2\ne 1 2\n", "1 2 | 1-2"),
        (problem, "p ocr 1 2 1\n1 3\n", "1 2 3 | 1-3"),
        (problem, OCR, "1 2 3 4 | 1-3 2-4"),
        (problem, "p max 3 1\nn 1 s\nn 3 t\na 1 3 4\n", "1 2 3 | 1-3"),
        (problem, "p asn 2 1\nn 1\na 1 2 4\n", "1 2 | 1-2"),
        (problem, NAMED, "x (0,1) y unnamed 1 | x-y (0,1)-y"),
        (problem, "p edge 3 2\ne 1 01\ne 1 hub\n", "1 01 hub | 1-01 1-hub"),
        (problem, "p cnf 4 3\n1 -2 0 2\n-1 3 0\n4 -4 0\n%\n0\n\n", "1 2 3 4 | 1-2 1-3 2-3"),
        (problem, "p cnf 3 2\na 1 3 0\ne 2 0\n1 2 0\n0\n", "1 2 3 | 1-2"),
        (problem, WCNF, "1 2 3 4 | 1-2 1-3 1-4 2-3"),
        (problem, STP, "1 2 3 4 | 1-2 2-3"),
        (problem, "# PACE\nSECTION Graph\nNodes 2\nEdges 1\nE 1 2\nEND\n", "1 2 | 1-2"),
    ],
    ids=short,
)  # fmt: skip
def test_what_is_read(read, text, expected):
    assert shown(read(text)) == expected


@pytest.mark.parametrize(
    ("read", "text", "kept"),
    [
        (gml, "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 value 0.0 ] "
              "edge [ source 2 target 3 weight 1 value 0 ] ]", "2-3"),
        (dot, 'graph { 1 -- 2 [weight="0"]; { 2 -- 3 } [weight=0] }', "2-3"),
        (metis, "3 2 1\n2 0\n1 0 3 0\n2 4\n", "2-3"),
        (mtx, REAL + "3 3 2\n1 2 -0.0e0\n2 3 0,5\n", "2-3"),
        (mtx, REAL.replace("real", "complex") + "3 3 2\n1 2 0 0\n2 3 0 1\n", "2-3"),
        (problem, "p sp 3 2\na 1 2 0\na 2 3 1\n", "2-3"),
        (problem, FLOW, "1-2"),
        (problem, NAMED, "x-y"),
        (steinlib, STP, "2-3"),
    ],
    ids=short,
)  # fmt: skip
def test_a_weight_of_zero_is_noted_or_dropped(read, text, kept):
    draft = read(text)
    assert draft.finish()[0].graph.size == 2
    assert any("1 edge of weight zero" in note for note in draft.notes)
    assert shown(read(text), drop_zeros=True).endswith(f"| {kept}")


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (problem, "p sp 2 1\na 2 1 1\n"),
        (steinlib, "SECTION Graph\nNodes 2\nArcs 1\nA 2 1 1\nEND\n"),
        (mtx, REAL + "2 2 1\n2 1 1\n"),
        (dot, "digraph { 1; 2 -> 1 }"),
        (gml, "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] ]"),
    ],
    ids=short,
)
def test_an_arc_keeps_its_direction(read, text):
    draft = read(text)
    assert (draft.directed, list(draft.ends)) == (True, [1, 0])


@pytest.mark.parametrize(
    ("read", "text", "line", "cause"),
    [
        (gml, f"# graph [ {PAIR} ]", 1, "no 'graph"),
        (gml, "graph [ node [ id 1\nid 2 ] ]", 2, "second id"),
        (gml, "graph [ node [ id 01 ] node [ id 001 ]\nedge [ source 1 target 01 ] ]", 2, "not a declared"),
        (dot, "graph {\n1a -- 1b }", 2, "quote a name"),
        (dot, "graph { a -- b\n\xa0\xa0b -- c }", 2, "layout or part of a name"),
        (dot, "graph {\n\xa0 a }", 2, "layout or part of a name"),
        (dot, "graph {\n\xa0node [shape=box] }", 2, "layout or part of a name"),
        (metis, "2 1 010 0\n5 2\n", 1, "cut off"),
        (mtx, REAL + "2 3 0\n", 2, "--bipartite"),
        (mtx, PATTERN + "%3 3 2\n2 1\n", 2, "cut off"),
        (mtx, REAL + "%3 3 2\n3 3 2\n2 1 1\n", 3, "cut off"),
        (mtx, ARRAY + "1 1\n1 2\n", 3, "not a value"),
        (bipartite, PATTERN + "2 3 0\n", 2, "cannot be 'symmetric'"),
        (bipartite, REAL + "2 3 1\n3 1 1\n", 3, "between 1 and 2"),
        (bipartite, REAL + "30000000 30000000 0\n", 2, "limit of 50,000,000"),
        (problem, "c\np hs 2 1\n1 2\n", 2, "hypergraph"),
        (problem, "p htd 2 1\n1 1 2\n", 1, "hypergraph"),
        (problem, "p ocr 2 2\n", 1, "p ocr"),
        (problem, "p ocr 1 1 1 1\n1\n1 2\n", 3, "ordering"),
        (problem, "p ocr 1 1 0 1\n1\n", 1, "cut off"),
        (problem, "p edge 9 2\ne 1 2\ne 2 3x\n", 3, "whole number"),
        (problem, "p edge 3 2\ne 1 2\ne 2 1.0\n", 3, "whole number"),
        (problem, "p edge 2 2\ne a b\ne b c\n", 3, "more than the 2"),
        (problem, "p edge 3 1\ne New York Rome\n", 2, "expected an edge"),
        (problem, "p sp 4 1\na 1,2 3,4\n", 2, "expected an edge"),
        (problem, "p cnf 2 2\n1 2 0\n", 1, "announces 2 clauses"),
        (problem, "p cnf 2 1\n1 2\n", 2, "cut off"),
        (problem, "p cnf 2 1\n1 -3 0\n", 2, "variable 3 is beyond"),
        (problem, "p cnf 2 1\ny1 2 0\n", 2, "expected a literal"),
        (problem, f"p cnf 20001 1\n{' '.join(map(str, range(1, 20002)))} 0\n", 2, "limit of 200,000,000"),
        (steinlib, STP.replace("Edges 2", "Edges 3"), 7, "announces 3 edges"),
        (steinlib, STP.replace("E 3", "E 5"), 9, "between 1 and 4"),
        (steinlib, STP.partition("End")[0], 5, "cut off"),
        (steinlib, STP.partition("b 1")[0], 11, "cut off"),
        (steinlib, STP + "E 1 4 1\n", 17, "outside"),
        (steinlib, STP * 2, 21, "second"),
    ],
    ids=short,
)
def test_a_fault_has_its_line(read, text, line, cause):
    with pytest.raises(Fault, match=cause) as caught:
        read(text)
    assert caught.value.line == line


def test_attributes_that_networkx_writes_do_not_disturb_gml():
    graph = nx.relabel_nodes(nx.petersen_graph(), "v{}".format)
    graph.graph["id"] = ["a graph [x]", "b"]
    nx.set_node_attributes(graph, {v: {"Label": "x", "ID": 1, "source": [1, 2]} for v in graph})
    nx.set_edge_attributes(graph, {e: {"id": ["x", "y"], "Source": "z"} for e in graph.edges})
    named, _ = gml("\n".join(nx.generate_gml(graph))).finish()
    assert list(named.names) == list(graph)
    assert nx.utils.edges_equal([(f"v{u}", f"v{v}") for u, v in named.graph.edges()], graph.edges)


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
def test_rows_and_columns_are_those_of_scipy(dense, symmetry):
    scipy = pytest.importorskip("scipy")
    matrix = scipy.sparse.random(6, 9 if symmetry == "general" else 6, 0.3, random_state=1)
    if symmetry != "general":
        matrix = matrix + matrix.T if symmetry == "symmetric" else matrix - matrix.T
    file = io.BytesIO()
    scipy.io.mmwrite(file, matrix.toarray() if dense else matrix, symmetry=symmetry)
    named, dropped = bipartite(file.getvalue().decode()).finish()
    assert sorted(map(sorted, named.graph.edges())) == sorted(
        [row, 6 + column] for row, column in zip(*matrix.nonzero(), strict=True)
    )
    assert not dropped


def test_a_huge_matrix_needs_no_list_of_names():
    names = bipartite(REAL + "20000000 30000000 0\n").names
    assert (len(names), names[-1]) == (50_000_000, "column 30000000")
    assert names[19_999_999:20_000_001] == ["row 20000000", "column 1"]


def test_a_primal_graph_is_noted_and_has_no_repeats():
    rng = random.Random(0)
    clauses = [rng.sample(range(12), rng.randint(1, 4)) for _ in range(30)]
    lines = [" ".join(str(rng.choice([-1, 1]) * (v + 1)) for v in clause) + " 0\n" for clause in clauses]
    draft = problem("p cnf 12 30\n" + "".join(lines))
    named, dropped = draft.finish()
    expected = {frozenset(pair) for clause in clauses for pair in combinations(clause, 2)}
    assert set(map(frozenset, named.graph.edges())) == expected
    assert not dropped
    assert "primal graph" in draft.notes[0]


@pytest.mark.parametrize(
    ("read", "text"),
    [
        *((problem, text) for text in (STP, WCNF, OCR, FLOW, NAMED)),
        (mtx, REAL + "%3 3 2\n2 1 0\n3 1 1\n"),
        (bipartite, PATTERN + "3 3 2\n2 1\n3 3\n"),
        (bipartite, ARRAY + "1 2\n0\ninf\n"),
        (metis, "3 2 11 0\n1 2 0\n1 1 0 3 4\n1 2 4\n"),
        (read_gml, f'Creator "graph [x]"\ngraph [ {PAIR} node [ label "a" ] ]'),
        (dot, "graph { subgraph s { a\xa0 } b -- subgraph s [weight=0 len=1e-3] }"),
    ],
    ids=short,
)
def test_mutated_bytes_give_a_graph_or_a_fault(read, text):
    rng = random.Random(text)
    original = text.encode()
    pieces = [piece.encode() for piece in ("", *'\n ",;#%-0[{²\xa0', "9" * 12, "9" * 5000)]
    refused = 0
    for _ in range(400):
        data = bytearray(original)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.randint(0, 3)] = rng.choice([*pieces, rng.randbytes(1), original[at : at + 9]])
        try:
            drafts = read(data.decode(errors="replace"))
            for draft in drafts if isinstance(drafts, list) else [drafts]:
                draft.finish()
        except Fault:
            refused += 1
    assert 0 < refused < 400
