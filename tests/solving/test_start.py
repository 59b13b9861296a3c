"""Going on from a certificate, a decomposition or an ordering."""

import json
import random
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pathwidth
import pathwidth_check
from brute_force import brute_force_pathwidth, decomposition_width, directed_pathwidth
from pathwidth._cli.main import run_command
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.trivial import Trivial
from pathwidth._solving import run
from sample_graphs import random_graphs, write_gr

CERTIFICATES = Path(__file__).parent.parent.parent / "certificates"
GRID = nx.grid_2d_graph(5, 7)


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def shuffled(graph, seed=0):
    """The same names in another order."""
    result = type(graph)()
    result.add_nodes_from(random.Random(seed).sample(list(graph), len(graph)))
    result.add_edges_from(graph.edges())
    return result


def write_edges(graph, path, seed):
    rows = [f"room {u[0]}.{u[1]},room {v[0]}.{v[1]}\n" for u, v in graph.edges()]
    random.Random(seed).shuffle(rows)
    Path(path).write_text("from,to\n" + "".join(rows))


@given(random_graphs(1, 10), st.booleans(), st.integers(0, 99))
@settings(max_examples=80)
def test_no_time_is_needed_to_keep_both_bounds(graph, directed, seed):
    if directed:
        graph = nx.gnp_random_graph(len(graph), 0.3, seed, directed=True)
    width = (directed_pathwidth if directed else brute_force_pathwidth)(graph)
    start = pathwidth.solve(graph, directed=directed, sat="off")
    result = pathwidth.solve(shuffled(graph, seed), directed=directed, start=start, time_limit=0)
    assert (result.width, result.method) == (width, "stored")
    if width:
        no = pathwidth.decide(shuffled(graph, seed), width - 1, directed=directed, start=start, time_limit=0)
        assert (directed_pathwidth if directed else brute_force_pathwidth)(
            graph.subgraph(no.witness)
        ) == width


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(CERTIFICATES.glob("*.json")), ids=lambda path: path.stem)
def test_every_stored_certificate_loads_and_serves_as_a_start(path):
    stored, bounds = pathwidth.load(path), pathwidth_check.check_file(path)
    assert (stored.lower, stored.upper, len(stored.graph), stored.graph.size(), stored.sha256) == bounds
    assert decomposition_width(stored.graph, stored.decomposition.bags) == bounds.upper
    result = pathwidth.solve(shuffled(stored.graph), start=path, time_limit=0)
    assert (result.lower, result.upper) == bounds[:2]


@pytest.mark.parametrize("method", ["auto", "search", "skeleton"])
def test_a_weak_start_is_improved(method):
    graph = nx.disjoint_union(nx.balanced_tree(2, 4), nx.grid_2d_graph(3, 5))
    start = pathwidth.decide(graph, 1)
    assert pathwidth.solve(graph, start=start, method=method).width == 3


def test_a_decision_keeps_the_bound_that_it_does_not_need():
    start = pathwidth.solve(GRID)
    for k in (2, 9):
        result = pathwidth.decide(GRID, k, start=start)
        assert (result.lower, result.upper) == (5, 5)


def test_each_kind_of_layout():
    tree = nx.relabel_nodes(nx.balanced_tree(3, 4), lambda v: (v, "x"))
    best = pathwidth.solve(tree)
    best.certificate.save("c.json.gz")
    decomposition, loaded = best.decomposition, pathwidth.load("c.json.gz")
    assert pathwidth.solve(tree, time_limit=0, method="skeleton").upper > 4
    for start in (
        decomposition,
        decomposition.bags,
        [list(bag) for bag in decomposition.bags],
        iter(decomposition.ordering),
        decomposition.ordering[::-1],
        loaded,
        loaded.decomposition,
        loaded.decomposition.ordering,
        loaded.decomposition.bags,
        loaded.certificate,
        json.loads(best.certificate.to_json()),
    ):
        assert pathwidth.solve(shuffled(tree), start=start, time_limit=0, method="skeleton").upper == 4


@pytest.mark.parametrize(
    ("start", "cause"),
    [
        (lambda: pathwidth.solve(nx.cycle_graph(4)), "a different graph"),
        (lambda: pathwidth.solve(nx.path_graph(4), directed=True), "the certificate is directed"),
        (lambda: pathwidth.solve(nx.cycle_graph(4)).decomposition, "another graph"),
        (lambda: [0, 1, 2], "lacks vertex 3"),
        (lambda: [{0, 1}, {2, 3}], "no bag holds"),
        (lambda: {0, 1, 2, 3}, "expected a result"),
        (lambda: 2, "expected a result"),
        (lambda: "missing.json", "missing.json: cannot read"),
    ],
)
def test_a_wrong_start_is_refused(start, cause):
    with pytest.raises(pathwidth.InputError, match=cause):
        pathwidth.solve(nx.path_graph(4), start=start())


@pytest.mark.parametrize("option", ["-o", "--td", "--ordering"])
def test_the_command_starts_from_what_it_wrote_with_the_rows_in_another_order(option, capfd):
    write_edges(GRID, "one.csv", 1)
    write_edges(GRID, "two.csv", 2)
    write_edges(nx.grid_2d_graph(7, 5), "other.csv", 1)
    assert run_command(["solve", "one.csv", option, "kept"]) == 0
    capfd.readouterr()
    run_command(
        ["solve", "two.csv", "--start", "kept", "--time-limit", "0", "--method", "skeleton", "--json"]
    )
    record = json.loads(capfd.readouterr().out)
    # Without a stored proof there is only the degeneracy of a grid.
    assert (record["lower"], record["upper"]) == (5 if option == "-o" else 2, 5)
    assert run_command(["solve", "other.csv", "--start", "kept"]) == 2
    assert "kept: cannot start from" in capfd.readouterr().err


def test_a_false_or_torn_certificate_is_bad_input_and_stays_as_it_is(capfd):
    write_gr(nx.petersen_graph(), Path("g.gr"))
    run_command(["solve", "g.gr", "-o", "c.json"])
    honest = Path("c.json").read_text()
    for text in (honest.replace('"lower":{"width":5', '"lower":{"width":6'), honest[:-30]):
        Path("c.json").write_text(text)
        assert run_command(["solve", "g.gr", "--start", "c.json", "-o", "c.json"]) == 2
        assert Path("c.json").read_text() == text
        with pytest.raises(pathwidth.InputError, match=r"c\.json"):
            pathwidth.load("c.json")


def test_one_path_serves_a_job_script_from_its_first_run():
    write_gr(nx.petersen_graph(), Path("g.gr"))
    assert run_command(["solve", "g.gr", "--start", "c.json"]) == 2
    command = ["solve", "g.gr", "--start", "c.json", "-o", "./c.json"]
    assert [run_command([*command, "--time-limit", limit]) for limit in ("0", "60", "0")] == [3, 0, 0]
    assert run_command(["solve", "g.gr", "--start", "c.json", "--td", "c.json"]) == 2


def test_open_stacks_go_on_too():
    patterns = [{"Ann", "Bob"}, {"Cy", "Di"}, {"Bob", "Cy"}, {"Di", "Ann"}]
    seen = []
    result = pathwidth.open_stacks(
        patterns, start=pathwidth.open_stacks(patterns), time_limit=0, progress=seen.append
    )
    assert (result.lower, result.upper) == (seen[-1].lower, seen[-1].upper) == (3, 3)


def test_several_starts_give_the_best_of_each_side(capfd):
    tree = nx.relabel_nodes(nx.balanced_tree(3, 4), str)
    best = pathwidth.solve(tree)
    poor = json.loads(best.certificate.to_json())
    poor["upper"] = {"width": len(tree) - 1, "intervals": [[0, 0]] * len(tree)}
    Path("proof.json").write_text(json.dumps(poor))
    best.decomposition.save_td("layout.td")
    weak = pathwidth.decide(tree, 1, method="skeleton")
    hurried = {"time_limit": 0, "method": "skeleton"}
    assert pathwidth.solve(tree, start=["proof.json"], **hurried).upper > 4
    for starts in (
        ["proof.json", "layout.td"],
        (Path("layout.td"), weak, poor),
        iter([best.decomposition.bags, pathwidth.load("proof.json").certificate]),
        [best.decomposition.ordering, "proof.json"],
    ):
        assert pathwidth.solve(tree, start=starts, **hurried).width == 4
    with pytest.raises(pathwidth.InputError, match=r"start\[1\]: .*a different graph"):
        pathwidth.solve(tree, start=[best, pathwidth.solve(GRID)])
    with pytest.raises(pathwidth.InputError, match=r"missing\.json: cannot read"):
        pathwidth.solve(tree, start=["proof.json", "missing.json"])

    nx.write_edgelist(tree, "tree.edges", data=False)
    command = ["solve", "tree.edges", "--time-limit", "0", "--method", "skeleton", "-o", "new.json"]
    assert run_command([*command, "--start=layout.td", "--start=new.json", "--start=proof.json"]) == 0
    assert "pathwidth = 4" in capfd.readouterr().out
    assert run_command([*command, "--start=layout.td", "--start=proof.json", "--td=layout.td"]) == 2


@pytest.mark.parametrize("kind", [str, Path])
def test_vertices_that_are_named_after_files_are_an_ordering(kind):
    names = [kind(name) for name in "abc"]
    for name in names:
        Path(name).touch()
    assert pathwidth.solve(nx.path_graph(names), start=names).width == 1


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("k", [0, 1, 2, 3])
def test_a_start_does_not_enlarge_the_witness(k, directed):
    graph = nx.grid_2d_graph(6, 9)
    start = pathwidth.solve(graph, directed=directed, sat="off")
    plain = pathwidth.decide(graph, k, directed=directed, sat="off")
    started = pathwidth.decide(graph, k, directed=directed, sat="off", start=start)
    assert len(started.witness) <= len(plain.witness) < len(graph) / 2
    assert pathwidth.decide(graph.subgraph(started.witness), k, sat="off").status == "no"
    assert started.certificate.to_json() == start.certificate.to_json()


def test_a_witness_beside_the_certificate_is_checked_too(monkeypatch, tmp_path):
    start = pathwidth.solve(GRID)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr(run._Solve, "_refute_without_start", lambda _: [LowerBound(3, Trivial())])
    with pytest.raises(pathwidth.InternalError, match="the checker rejects"):
        pathwidth.decide(GRID, 2, start=start)
