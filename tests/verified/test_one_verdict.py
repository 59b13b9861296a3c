"""All commands give one verdict on a certificate and a graph file, and none rejects the right graph."""

import csv
import json
import os
import subprocess
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from agreement import VERIFIED
from checker_prover import TRIVIAL, certificate
from graph_writers import FURTHER_WRITERS, WRITERS

import pathwidth
from pathwidth._cli.main import run_command
from pathwidth._inputs.tables.names import ROLES, named_pairs
from pathwidth_check import cli, headers
from waiting import HANG_SECONDS

HAS_VERIFIED = VERIFIED.exists() or "PATHWIDTH_REQUIRE_VERIFIED" in os.environ
PLAIN = "app,db\ndb,log\nlog,app\nui,app\n"
EDGES = [tuple(line.split(",")) for line in PLAIN.split()]


@pytest.fixture
def check(tmp_path, monkeypatch, capfd):
    """A function from a graph file to the set of the checkers' exit codes for c.json."""
    monkeypatch.chdir(tmp_path)

    def check(path):
        monkeypatch.setattr("sys.argv", ["pathwidth-check", "c.json", "--graph", path])
        capfd.readouterr()
        verdicts = [(cli.main(), capfd.readouterr().err)]
        if HAS_VERIFIED:
            command = [VERIFIED, "c.json", "--graph", path]
            done = subprocess.run(command, capture_output=True, errors="replace", timeout=HANG_SECONDS)
            verdicts.append((done.returncode, done.stderr))
        assert all("convert" in message for status, message in verdicts if status == 2), verdicts
        return {status for status, _ in verdicts}

    return check


def certify(graph):
    document = certificate(nx.convert_node_labels_to_integers(graph), -1, TRIVIAL, 2)
    document["graph"]["vertices"] = list(map(str, graph))
    Path("c.json").write_text(json.dumps(document))


def write(content, path="g.csv"):
    Path(path).write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def convert(path, *options):
    assert run_command(["convert", path, "-o", "plain.txt", *options]) == 0
    return "plain.txt"


AWKWARD_NAMES = [
    *(
        "a,b",
        'say "hi"',
        '"',
        "it's",
        "a\tb",
        "two\nlines",
        "cr\r",
        "#tag",
        "# note",
        " a",
        "a ",
        "a",
        "",
        " ",
    ),
    *(
        "source",
        "target",
        "NULL",
        "é",
        "e\u0301",
        "東京",
        "😀",
        "1",
        "01",
        "1.0",
        "-1",
        "\\",
        "\\n",
        "p tw 1 0",
    ),
    *(
        "\ufeffa",
        "\u2028",
        "\x85",
        "\0",
        "\x1a",
        "\x7f",
        "\xa0",
        "\U000e0001",
        "=1+1",
        "]}",
        "<graphml>",
        "a;b",
    ),
]


@pytest.mark.parametrize("seed", range(30))
def test_any_graph_is_converted_for_both_checkers_and_read_back(seed, check):
    rng = Random(seed)
    directed = seed % 2 == 1
    names = rng.sample(AWKWARD_NAMES, seed // 2 if seed < 6 else rng.randint(3, len(AWKWARD_NAMES)))
    graph = nx.gnp_random_graph(len(names), rng.choice([0, 0.05, 0.3]), rng, directed)
    graph = nx.relabel_nodes(graph, dict(enumerate(names)))
    source = write(json.dumps(nx.node_link_data(graph, edges="edges")), "g.json")
    plain = convert(source, *(["--directed"] if directed else []))
    assert all(line.isprintable() for line in Path(plain).read_text("utf-8").split("\n"))

    read = pathwidth.read_graph(plain, directed=directed)
    assert (list(read), read.edges) == (names, graph.edges)
    certify(graph)
    assert check(plain) == {0}
    certify(nx.Graph(graph) if directed else nx.DiGraph(graph))
    assert check(plain) == {2}
    if len(names) > 1:
        u, v = rng.sample(names, 2)
        (graph.remove_edge if graph.has_edge(u, v) else graph.add_edge)(u, v)
        certify(graph)
        assert check(plain) == {1}


@pytest.mark.parametrize("path", ["g.gml", "g.g6", "g.csv", "g.xlsx", "g.txt.gz"])
def test_a_converted_graph_is_known_under_any_name(path, check):
    assert run_command(["convert", write(PLAIN, "in.csv"), "-o", path]) == 0
    certify(pathwidth.read_graph(path))
    assert check(path) == check("in.csv") == {0}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("]}", ""),
        ("graph/1", "graph/2"),
        ("partial", "some"),
        ('"ui"\n', '"ui", "ui"\n'),
        ('"ui"\n', '"ui", 1\n'),
        ('"ui"]', '"new"]'),
        ('"ui"]', '"ui", "db"]'),
        ('"edges"', '"edges": [], "edges"'),
        ('"edges"', '"arcs": [], "edges"'),
    ],
)
def test_a_damaged_conversion_is_unreadable(old, new, check):
    certify(nx.Graph(EDGES))
    text = Path(convert(write(PLAIN))).read_text()
    assert old in text
    assert check(write(text.replace(old, new))) == {2}
    assert run_command(["solve", "g.csv"]) == 2


@pytest.mark.parametrize("extension", WRITERS | FURTHER_WRITERS)
@pytest.mark.parametrize("graph", [nx.cycle_graph(5), nx.path_graph(2)], ids=["cycle", "edge"])
def test_no_format_is_called_a_different_graph(graph, extension, check):
    path = write((WRITERS | FURTHER_WRITERS)[extension][0](graph), f"g.{extension}")
    certify(pathwidth.read_graph(path))
    assert check(path) <= {0, 2}
    assert check(convert(path)) == {0}


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ('<graphml><graph><node id="a,b"/><node id="c"/><edge source="c" target="c"/></graph></graphml>', ""),
        ('{"nodes":["a"],"links":[]}', ""),
        ("graph {\na--b ;\n} \n", ""),
        ("3 3\n2 3\n1 3\n1 2\n", "--format metis"),
        ("# a\nb 1\n# b\nc 1\n", "--format lgl"),
        ("1 Ann\n2 Bob\n#\n1 2\n", "--format tgf"),
        ("4\n2\n0 1\n1 2\n", ""),
        ("# Undirected graph\n0 1\n1 2\n", "--directed"),
        ('from|to\nAnn Lee|x,y\n"a|b"|p\n', "--separator |"),
        ("a: b\nb: c\n", "--format adjlist"),
        ("% sym\n" + PLAIN.replace(",", " "), ""),
        ("importer,imported\n" + PLAIN, "--header"),
        ("imported,importer\n" + PLAIN, "--columns importer,imported --directed"),
        ("app,library\n" + PLAIN, "--header"),
        ("Source,Target\nSource,a\na,Target\n", "--header"),
        ("0,1\n0,2\n1,2\n", "--header"),
        ("4 3\n1 2\n2 3\n3 4\n", "--header"),
        ("Modules\nfrom,to\n" + PLAIN, ""),
        ("Modules,2024\nfrom,to\n" + PLAIN, ""),
        ("New York|Reno\nReno|San Jose\n", "--separator | --no-header"),
        ("from,to\nZoë,app\nZoë,Łucja\n".encode("cp1250"), "--encoding cp1250"),
        ("from,to\nZoë,app\n".encode("utf-16"), ""),
        ("from,to\n1,2\n2,1\n1,1\n", "--bipartite"),
        ('from,to\n" a",b\nb,c\n', ""),
    ],
)
def test_no_other_reading_is_called_a_different_graph(content, options, check):
    plain = convert(write(content, "g"), *options.split())
    certify(pathwidth.read_graph(plain, directed="--directed" in options))
    assert check("g") <= {0, 2}
    assert check(plain) == {0}


@pytest.mark.parametrize("rows", ["db,NULL\n", "na,db\n", "db,0\n", "db,\n", "ui,db/log\n", "ui,db log\n"])
def test_a_missing_end_or_a_list_is_not_called_a_different_graph(rows, check):
    certify(nx.Graph([*EDGES, ("ui", "db"), ("ui", "log")] if "log" in rows else EDGES))
    assert check(write(PLAIN + rows)) == {2}


@pytest.mark.parametrize("header", ["", "from,to\n", "importer,imported\n"])
@pytest.mark.parametrize("names", ["{}", "m{}", "src/m {}.py"])
def test_a_plain_list_of_another_graph_is_rejected(header, names, check):
    graph = nx.relabel_nodes(nx.petersen_graph(), lambda v: names.format(v + 1))
    rows = [f"{u},{v}\n" for u, v in graph.edges]
    certify(graph)
    for other in rows[1:], [*rows, f"{names.format(1)},{names.format(11)}\n"], ["x,y\n", "y,z\n"]:
        assert check(write(header + "".join(other))) == {1}
    graph.remove_edge(*next(iter(graph.edges)))
    certify(graph)
    assert check(write(header + "".join(rows))) == {1}


def test_the_solver_knows_each_header_of_the_checker():
    titles = [*headers.PAIRS, *headers.DIRECTIONS]
    titles += [(f"{tail}_stop", f"{head}_stop") for tail, head in headers.DIRECTIONS]
    titles += [(f"Stop {tail}", f"Stop {head}") for tail, head in headers.DIRECTIONS]
    titles += [(f"{noun}_{a}", f"{noun}_{b}") for noun in headers.NOUNS for a, b in ("12", "ab")]
    assert all(headers.names_tail_and_head(*pair) for pair in titles)
    assert [pair for pair in titles if list(named_pairs(pair)) != [(0, 1)]] == []
    assert [pair for pair in titles if list(named_pairs(pair[::-1])) != [(1, 0)]] == []


@pytest.mark.parametrize(("tail", "head"), ROLES)
def test_no_header_of_the_solver_is_called_a_different_graph(tail, head, check):
    certify(nx.DiGraph(EDGES))
    for rows in [(tail, head), *EDGES], [(head, tail), *(edge[::-1] for edge in EDGES)]:
        with open("g.csv", "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        assert check("g.csv") <= {0, 2}


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("isolated", [0, 5, 10])
def test_an_edge_list_may_lack_isolated_vertices(isolated, directed, check, capfd):
    kind = ["--directed"] if directed else []
    graph = nx.relabel_nodes(nx.petersen_graph(), lambda v: v + (v >= isolated))
    graph = graph.to_directed() if directed else graph
    whole = type(graph)()
    whole.add_nodes_from(range(11))
    whole.update(graph)
    earlier = pathwidth.solve(whole, directed=directed)
    earlier.certificate.save("c.json")
    path = write("from,to\n" + "".join(f"{u},{v}\n" for u, v in graph.edges))

    assert check(path) == check(convert(path, *kind)) == {0}
    for given in path, "plain.txt":
        assert run_command(["verify", "c.json", "--graph", given, *kind]) == 0
        assert run_command(["solve", given, "-k", "5", "--since", "c.json", *kind]) == 0
    assert pathwidth.solve(graph, directed=directed, start=earlier.decomposition, time_limit=0).upper == 5
    assert run_command(["solve", path, "--start", "c.json", "--time-limit", "0", "-o", "c.json", *kind]) == 0
    resumed = pathwidth.load("c.json")
    assert (resumed.lower, resumed.upper, len(resumed.decomposition.ordering)) == (5, 5, 10)
    assert check(path) == {0}


def test_a_file_that_lists_its_vertices_may_lack_none(check):
    assert run_command(["solve", write("p tw 3 1\n1 2\n", "three.gr"), "-o", "c.json"]) == 0
    for path in write("p tw 2 1\n1 2\n", "two.gr"), convert("two.gr"):
        assert check(path) == {1}
        assert run_command(["verify", "c.json", "--graph", path]) == 1
        assert run_command(["solve", path, "--start", "c.json"]) == 2


def test_since_takes_the_same_graph_under_other_names(check):
    certify(nx.path_graph("ab"))
    assert run_command(["solve", write("p tw 2 1\n1 2\n", "g.gr"), "-k", "1", "--since", "c.json"]) == 0


def test_a_proof_that_uses_a_missing_vertex_is_not_dropped_silently():
    graph = nx.empty_graph(3)
    graph.add_edge(0, 1)
    inner = pathwidth.solve(graph).certificate.to_json()
    document = json.loads(inner)
    proof = document["lower"]["proof"]
    document["lower"]["proof"] = {"rule": "minor", "branch_sets": [[0], [1], [2]], "proof": proof}
    with pytest.raises(pathwidth.InputError, match="add those to the graph, such as '2'"):
        pathwidth.solve([(0, 1)], start=document)
