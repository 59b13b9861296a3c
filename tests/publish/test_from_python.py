"""Prose, tables and pictures in a script or a notebook."""

import inspect
import io
import json
import pydoc
import re
from dataclasses import fields, is_dataclass
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure

import pathwidth
import pathwidth.testing
import pathwidth_check
from pathwidth._cli.main import run_command
from pathwidth._publish.short_labels import short_labels
from sample_graphs import relabelled

GRID = nx.grid_2d_graph(4, 5)


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def drawn_at(figure, graph):
    [discs] = [part for part in figure.axes[0].collections if isinstance(part, PathCollection)]
    return dict(zip(graph, map(tuple, discs.get_offsets().tolist()), strict=True))


def crossings(graph, at):
    def side(a, b, c):
        return (at[b][0] - at[a][0]) * (at[c][1] - at[a][1]) > (at[b][1] - at[a][1]) * (at[c][0] - at[a][0])

    return sum(
        len({a, b, c, d}) == 4 and side(a, b, c) != side(a, b, d) and side(c, d, a) != side(c, d, b)
        for (a, b), (c, d) in combinations(graph.edges(), 2)
    )


def test_each_function_takes_a_result_a_certificate_or_a_path(capfd):
    result = pathwidth.solve(GRID)
    Path("folder").mkdir()
    result.certificate.save("folder/c.json")
    run_command(["explain", "folder/c.json"])
    told = capfd.readouterr().out.strip()
    for source in (
        result,
        result.certificate,
        "folder/c.json",
        Path("folder/c.json"),
        pathwidth.load("folder/c.json"),
    ):
        assert pathwidth.explain(source) == told
        assert "| 20 | 31 | 4 | 4 |" in pathwidth.report(source)
        assert isinstance(pathwidth.draw(source, panel="intervals"), Figure)
    assert "| c.json | 20 |" in pathwidth.report("folder")
    assert '"=a",' not in (table := pathwidth.report({"=a": result, (1, 2): result}, format="csv"))
    assert '"(1, 2)",20,31,4,4' in table
    assert "longtable" in pathwidth.report([], format="latex")


@pytest.mark.parametrize("function", [pathwidth.explain, pathwidth.draw, pathwidth.report])
def test_nothing_unchecked_is_shown(function):
    document = json.loads(pathwidth.solve(GRID).certificate.to_json())
    document["lower"]["width"] = 5
    for source, cause in ((pathwidth.Certificate(document), "REJECTED"), (7, "expected a result")):
        with pytest.raises(pathwidth.InputError, match=cause):
            function(source)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("graph", "most"),
    [
        (GRID, 0),
        (nx.grid_2d_graph(9, 15), 0),
        (nx.random_labeled_tree(50, seed=2), 0),
        (nx.petersen_graph(), 5),
        (nx.tutte_graph(), 0),
    ],
    ids=str,
)
def test_few_edges_cross(graph, most, seed):
    graph = relabelled(graph, seed)
    assert (
        crossings(graph, drawn_at(pathwidth.draw(pathwidth.decide(graph, 1), panel="graph"), graph)) <= most
    )


def test_positions_as_networkx_has_them():
    result = pathwidth.solve(GRID)
    result.certificate.save("c.json")
    pos = {v: (v[1] ** 2, -v[0]) for v in GRID}
    assert (
        drawn_at(pathwidth.draw(result, pos), GRID)
        == drawn_at(pathwidth.draw("c.json", pos=pos), GRID)
        == pos
    )
    for wrong, cause in (
        ({}, r"no position for the vertex '\(0, 0\)'"),
        (pos | {(1, 1): (1, 2, 3)}, "two numbers"),
    ):
        with pytest.raises(pathwidth.InputError, match=cause):
            pathwidth.draw(result, wrong)


PLACES = {"b": (0.0, 1.5), "a": (2.0, -1.0), "c": (4.0, 3.0)}


def write_with_networkx(writer, attributes):
    def write(path):
        graph = nx.Graph()
        graph.add_nodes_from((v, attributes(x, y)) for v, (x, y) in PLACES.items())
        nx.add_path(graph, "abc")
        writer(graph, path)

    return write


def as_json(convert):
    return lambda graph, path: Path(path).write_text(json.dumps(convert(graph)))


def as_dot(graph, path):
    nodes = "".join(f'{v} [pos="{at["x"]},{at["y"]}!"];' for v, at in graph.nodes(data=True))
    Path(path).write_text(f'graph {{ {nodes} a -- b -- c [pos="9,9 8,8"] }}')


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("g.graphml", write_with_networkx(nx.write_graphml, lambda x, y: {"x": x, "y": y, "note": "7"})),
        ("g.gml", write_with_networkx(nx.write_gml, lambda x, y: {"graphics": {"x": x, "y": -y}})),
        ("pos.gml", write_with_networkx(nx.write_gml, lambda x, y: {"pos": [x, y]})),
        (
            "g.gexf",
            write_with_networkx(nx.write_gexf, lambda x, y: {"viz": {"position": {"x": x, "y": y, "z": 0}}}),
        ),
        ("g.net", write_with_networkx(nx.write_pajek, lambda x, y: {"x": x, "y": -y})),
        (
            "g.json",
            write_with_networkx(
                as_json(lambda g: nx.node_link_data(g, edges="edges")), lambda x, y: {"pos": [x, y]}
            ),
        ),
        ("g.dot", write_with_networkx(as_dot, lambda x, y: {"x": x, "y": y})),
    ],
)
def test_positions_from_a_file(name, write):
    write(name)
    graph = nx.path_graph("abc")
    result = pathwidth.solve(graph)
    assert drawn_at(pathwidth.draw(result, name), graph) == PLACES
    result.certificate.save("c.json")
    assert run_command(["draw", "c.json", "--positions", name, "--panel", "graph", "-o", "c.svg"]) == 0


def test_a_file_without_positions_is_refused():
    nx.write_pajek(nx.path_graph("abc"), "g.net")
    with pytest.raises(pathwidth.InputError, match="gives no positions"):
        pathwidth.draw(pathwidth.solve(nx.path_graph("abc")), "g.net")


@pytest.mark.slow
@pytest.mark.parametrize(("panel", "signs"), [("both", "≥≤"), ("graph", "≥"), ("intervals", "≤")])
def test_each_panel_tells_long_names_apart(panel, signs):
    pathwidth.solve(nx.cycle_graph([f"myapp.services.mod{i}" for i in range(10)])).certificate.save("c.json")
    assert run_command(["draw", "c.json", "--panel", panel, "-o", "c.svg"]) == 0
    texts = list(ElementTree.parse("c.svg").getroot().itertext())
    assert "".join(re.findall("[≥≤]", "".join(texts))) == signs
    assert [texts.count(f"…mod{i}") for i in range(10)] == [len(signs)] * 10


@given(
    st.lists(
        st.lists(st.sampled_from(["services.", "a", "b_", "\n", "\\n", "…"]), max_size=9).map("".join),
        unique=True,
    )
)
def test_labels_are_short_and_distinct(names):
    labels = short_labels(names)
    assert len(set(labels)) == len(names)
    assert all(len(label) <= 24 and label.isprintable() for label in labels)


def test_every_interval_has_its_label_however_long():
    names = ["main", *(f"{i}{'x' * 30}" for i in range(23))]
    graph = nx.relabel_nodes(nx.random_regular_graph(5, 24, seed=1), dict(enumerate(names)))
    assert [len(axes.texts) for axes in pathwidth.draw(pathwidth.decide(graph, 1)).axes] == [24, 24]
    assert short_labels(["main", "myapp.services.mod0", "myapp.services.mod1"]) == ["main", "…mod0", "…mod1"]


@pytest.mark.slow
def test_a_figure_keeps_names_as_text_when_its_owner_saves_it():
    figure = pathwidth.draw(pathwidth.solve(nx.complete_graph(["$\\frac$", "a", "b"])))
    figure.savefig(io.BytesIO(), format="pdf")
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_a_result_shows_itself_with_its_names_escaped():
    names = ["<script>", "a&b", "$x$"]
    table = ElementTree.fromstring(pathwidth.decide(nx.complete_graph(names), 1)._repr_html_())
    assert {code.text for code in table.iter("code")} == set(names)
    assert "NO: pathwidth > 1" in table.find("caption/b").text


def test_a_certificate_has_a_short_repr_and_is_checked_as_text():
    certificate = pathwidth.solve(nx.petersen_graph()).certificate
    assert repr(certificate).startswith("<Certificate of pathwidth = 5 for 10 vertices and 15 edges")
    assert pathwidth_check.check(certificate.to_json())[:2] == (5, 5)


@pytest.mark.parametrize(
    "subject",
    [
        getattr(module, name)
        for module in (pathwidth, pathwidth.testing, pathwidth_check)
        for name in module.__all__
    ],
    ids=lambda subject: subject.__name__,
)
def test_help_explains_every_field_and_argument(subject):
    def explained(function):
        return set(inspect.signature(function).parameters) - {"self"} <= set(
            re.findall(r"\w+", function.__doc__)
        )

    assert subject.__doc__.splitlines()[0] in pydoc.plain(pydoc.render_doc(subject))
    if inspect.isfunction(subject):
        assert explained(subject)
        return
    own = vars(subject)
    names = [field.name for field in fields(subject)] if is_dataclass(subject) else own.get("_fields", ())
    assert set(names) <= set(re.findall(r"\w+", subject.__doc__))
    for name in (name for name in own if name[0] != "_" and name not in names):
        member = getattr(subject, name)
        assert explained(member) if inspect.isfunction(member) else member.__doc__, name
