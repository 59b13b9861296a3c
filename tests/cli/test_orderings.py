"""--ordering and --edge-ordering."""

import networkx as nx
import pytest

import pathwidth


def test_both_orders_are_narrow_and_in_the_users_names(run_pathwidth, tmp_path):
    grid = nx.relabel_nodes(nx.grid_2d_graph(4, 9), lambda v: f"Straße {v[0]}, #{v[1]}")
    (tmp_path / "g.csv").write_text("from,to\n" + "".join(f'"{u}","{v}"\n' for u, v in grid.edges()))
    assert run_pathwidth("solve", "g.csv", "--ordering", "v.txt", "--edge-ordering", "e.tsv").returncode == 0

    order = (tmp_path / "v.txt").read_text().splitlines()
    assert sorted(order) == sorted(grid)
    assert max(len(nx.node_boundary(grid, order[i:])) for i in range(len(order))) == 4

    edges = [line.split("\t") for line in (tmp_path / "e.tsv").read_text().splitlines()]
    assert sorted(map(sorted, edges)) == sorted(map(sorted, grid.edges()))
    assert max(len(set().union(*edges[:i]) & set().union(*edges[i:])) for i in range(len(edges))) <= 5


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("a\\nb", ["--ordering"], "this file cannot hold"),
        ("a\\tb", ["--edge-ordering"], "this file cannot hold"),
        ("a", ["--directed", "--edge-ordering"], "not for digraphs"),
    ],
)
def test_what_could_not_be_read_back_is_refused(run_pathwidth, tmp_path, name, options, cause):
    text = (
        f'{{"nodes": [{{"id": "{name}"}}, {{"id": "c"}}], "links": [{{"source": "{name}", "target": "c"}}]}}'
    )
    (tmp_path / "g.json").write_text(text)
    done = run_pathwidth("solve", "g.json", *options, "out")
    assert (done.returncode, (tmp_path / "out").exists()) == (2, False)
    assert cause in done.stderr


def test_an_ordering_of_awkward_names_is_read_back(tmp_path):
    names = ["c 1", "# 2", " padded ", "a,b", "[3]", "'q'"]
    (tmp_path / "order").write_text("".join(f"{name}\n" for name in names))
    assert pathwidth.solve(nx.path_graph(names), start=tmp_path / "order").width == 1
