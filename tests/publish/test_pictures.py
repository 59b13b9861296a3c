"""The geometry of pictures, as matplotlib's renderer measures it, and the options of `draw`."""

import json
from functools import cache
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PathCollection
from matplotlib.text import Text
from matplotlib.transforms import Bbox

import pathwidth
from pathwidth._cli.main import run_command

CERTIFICATES = Path(__file__).parents[2] / "certificates"
DPI = 288
GRAPHS = {
    "novel": nx.les_miserables_graph(),
    "components": nx.disjoint_union_all([nx.complete_graph(6), nx.path_graph(9), nx.empty_graph(12)]),
    "path": nx.path_graph(45),
    "digraph": nx.gnm_random_graph(20, 50, seed=1, directed=True),
    "triangle": nx.complete_graph(3),
}


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@cache
def decided(name):
    graph = GRAPHS[name]
    return pathwidth.decide(graph, 6 if name == "novel" else 0, directed=graph.is_directed(), sat="off")


def discs_of(figure):
    """The centres and radii in pixels."""
    figure.set_dpi(DPI)
    FigureCanvasAgg(figure)
    axes = figure.axes[0]
    axes.apply_aspect()
    [discs] = [part for part in axes.collections if isinstance(part, PathCollection)]
    radii = (np.sqrt(discs.get_sizes()) + discs.get_linewidths()) / 2 * DPI / 72
    return axes.transData.transform(discs.get_offsets()), radii


def box_of(label):
    """The extent of the text alone, without a line that leads to it."""
    label.get_window_extent()  # this works out an annotation's position
    return Text.get_window_extent(label)


def assert_nothing_collides(figure):
    centres, radii = discs_of(figure)
    i, j = np.triu_indices(len(centres), 1)
    assert (np.hypot(*(centres[i] - centres[j]).T) >= radii[i] + radii[j]).all()
    for axes in figure.axes:
        boxes = [box_of(text) for text in axes.texts]
        assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
        everything = Bbox.union([*boxes, axes.title.get_window_extent(), figure.bbox])
        assert everything.bounds == pytest.approx(figure.bbox.bounds)
    for text in figure.axes[0].texts:
        box = box_of(text)
        covered = np.hypot(*(centres - centres.clip(box.min, box.max)).T) < radii
        is_inside_own_disc = np.hypot(*text.xyann) == 0
        assert covered.sum() == is_inside_own_disc


def labels_of(figure):
    return {text.get_text() for text in figure.axes[0].texts}


@pytest.mark.slow
@pytest.mark.parametrize("name", ["novel", "components", "path", "digraph"])
def test_the_drawing_fills_its_panel_and_nothing_collides(name):
    figure = pathwidth.draw(decided(name), panel="both" if name == "novel" else "graph")
    assert_nothing_collides(figure)
    centres, _ = discs_of(figure)
    panel = figure.axes[0].bbox
    assert panel.width > 0.9 * figure.bbox.width
    assert (np.ptp(centres, axis=0) > 0.8 * panel.size).all()
    assert len(labels_of(figure)) >= 0.95 * len(GRAPHS[name])


@pytest.mark.slow
def test_the_proof_is_labelled_first_where_room_is_short():
    result = decided("novel")
    figure = pathwidth.draw(result, panel="graph", size=(3.4, 3))
    assert tuple(figure.get_size_inches()) == pytest.approx((3.4, 3))
    assert_nothing_collides(figure)
    assert set(result.witness) <= labels_of(figure) < set(GRAPHS["novel"])


def test_given_positions_keep_their_shape_and_near_discs_shrink():
    figure = pathwidth.draw(decided("triangle"), {0: (0, 0), 1: (1, 0), 2: (60, 80)}, panel="graph")
    assert_nothing_collides(figure)
    centres, _ = discs_of(figure)
    width, height = np.ptp(centres, axis=0)
    assert width / height == pytest.approx(60 / 80)


@pytest.mark.parametrize("pos", [[(5, 5)] * 3, [(0, 0), (0, 1), (0, 2)], [(0, 0), (1e-12, 0), (2e-12, 0)]])
def test_positions_may_lie_on_a_point_or_a_line(pos):
    figure = pathwidth.draw(decided("triangle"), dict(enumerate(pos)), panel="graph")
    centres, _ = discs_of(figure)
    assert all(figure.axes[0].bbox.contains(*centre) for centre in centres)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["cube-6-by-routing", "cube-7"])
def test_orbits_and_weights_have_no_thick_edges(name):
    path = CERTIFICATES / f"{name}.json"
    names = json.loads(path.read_text())["graph"]["vertices"]
    figure = pathwidth.draw(path, nx.circular_layout(names), panel="graph", labels="none")
    [bands] = figure.findobj(lambda part: part.get_gid() == "bands")
    assert not bands.get_segments()


@pytest.mark.parametrize(
    ("labels", "shown"),
    [
        ("none", set()),
        ({0: "a label that is not shortened", 1: None, 7: "no vertex"}, {"a label that is not shortened"}),
        (lambda v: v - 1 if v else None, {"0", "1"}),
    ],
)
def test_the_caller_chooses_the_labels(labels, shown):
    assert labels_of(pathwidth.draw(decided("triangle"), labels=labels, panel="graph")) == shown


def test_all_labels_are_shown_on_request_even_without_room():
    figure = pathwidth.draw(decided("triangle"), dict.fromkeys(range(3), (0, 0)), labels="all", size=2)
    assert [len(axes.texts) for axes in figure.axes] == [3, 3]


@pytest.mark.parametrize("math", [False, True])
def test_formulas_are_set_only_on_request(math):
    figure = pathwidth.draw(decided("triangle"), labels={0: r"$\alpha_1$"}, math=math)
    assert [text.get_parse_math() for axes in figure.axes for text in axes.texts] == [math, math]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"size": (4, 0)}, "from 1.5 to 100 inches"),
        ({"size": float("nan")}, "from 1.5 to 100 inches"),
        ({"size": "4x3"}, "a width or a pair"),
        ({"size": (1.5, 1.5)}, "no room"),
        ({"labels": "some"}, "labels must be"),
        ({"labels": {"x": "y"}}, "no key is a vertex"),
        ({"labels": {0: "$x"}, "math": True}, "not closed"),
        ({"labels": {0: r"$\frac$"}, "math": True}, "frac.*is malformed"),
    ],
)
def test_bad_options_are_explained(options, cause):
    with pytest.raises(pathwidth.InputError, match=cause):
        pathwidth.draw(decided("triangle"), **options)


def test_the_command_takes_a_size_and_a_file_of_labels():
    decided("triangle").certificate.save("c.json")
    Path("labels.csv").write_text('0,first\n\n1,"$x_{1,2}$"\n')
    options = ["--size", "127x101.6mm", "--labels", "labels.csv", "--math"]
    assert run_command(["draw", "c.json", "-o", "c.svg", *options]) == 0
    svg = ElementTree.parse("c.svg").getroot()
    assert (svg.get("width"), svg.get("height")) == ("360pt", "288pt")
    assert "first" in svg.itertext()
    assert "$" not in "".join(svg.itertext())


@pytest.mark.parametrize(
    ("rows", "options", "cause"),
    [
        ("vertex,label", [], "labels.csv:1: the graph has no vertex 'vertex'"),
        ("1,a\n1,b", [], "labels.csv:2: the vertex '1' already has a label"),
        ("1,a,b", [], "labels.csv:1: expected 'vertex,label'"),
        ("1,$x^$", ["--math"], "the formula in '$x^$' is malformed"),
        ("", ["--size", "big"], "--size must be"),
        ("", ["--labels", "most"], "--labels takes fit, all, none or a CSV file"),
    ],
)
def test_the_command_refuses_bad_options(rows, options, cause, capfd):
    decided("triangle").certificate.save("c.json")
    Path("labels.csv").write_text(rows)
    assert run_command(["draw", "c.json", "-o", "c.svg", "--labels", "labels.csv", *options]) == 2
    assert cause in capfd.readouterr().err
    assert not Path("c.svg").exists()
