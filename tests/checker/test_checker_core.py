"""The trusted core: its isolation, its speed tricks, and the corners of the format."""

import ast
import base64
import gzip
import json
import random
import sys
import zlib
from pathlib import Path

import networkx as nx
import pytest
from checker_prover import TRIVIAL, accepts, allowed_results, border, certificate, exhaustion, prove

import pathwidth_check
from pathwidth_check import Rejected, Unreadable, check, check_file, require_same_graph
from pathwidth_check.core import speed
from pathwidth_check.core.graph import Graph
from pathwidth_check.core.rules import RULES
from pathwidth_check.limits import Budget

FOLDER = Path(pathwidth_check.__file__).parent
CORE = FOLDER / "core"
TRIANGLE = nx.complete_graph(3)


def nodes(path, kind):
    return [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, kind)]


def test_the_core_imports_nothing_from_the_rest():
    for path in CORE.rglob("*.py"):
        depth = len(path.relative_to(CORE).parts)
        assert all(node.level <= depth for node in nodes(path, ast.ImportFrom)), path


def test_the_checker_imports_only_the_standard_library():
    for path in FOLDER.rglob("*.py"):
        modules = [alias.name for node in nodes(path, ast.Import) for alias in node.names]
        modules += [node.module for node in nodes(path, ast.ImportFrom) if node.level == 0]
        assert {module.partition(".")[0] for module in modules} <= sys.stdlib_module_names, path


def test_the_checker_has_no_assert_for_python_to_optimise_away():
    assert [path for path in FOLDER.rglob("*.py") if nodes(path, ast.Assert)] == []


def test_each_rule_has_a_file_and_a_section_of_the_specification():
    assert {path.stem for path in (CORE / "rules").glob("*.py")} == {"__init__", *RULES}
    page = (Path(__file__).parents[2] / "docs" / "certificates.md").read_text(encoding="utf-8")
    for name, rule in RULES.items():
        assert rule.check.__name__ == f"check_{name}"
        assert f'```\n{{"rule": "{name}"' in page


def bits(members):
    return sum(1 << v for v in members)


def neighbourhoods_of(graph):
    plain = Graph(len(graph), list(graph.edges), directed=graph.is_directed())
    return speed.Neighbourhoods(plain.closed_neighbourhoods())


def random_case(seed):
    """Sparse and dense graphs and digraphs, with degrees on both sides of what a byte can count."""
    rng = random.Random(seed)
    n = rng.choice([1, 7, 8, 9, 20, 33, 140, 300])
    graph = nx.gnp_random_graph(n, rng.choice([2 / n, 0.5, 0.95]), seed=rng, directed=seed % 2)
    sets = [frozenset(rng.sample(range(n), rng.choice([0, rng.randint(0, n), n - 1]))) for _ in range(7)]
    rows = [bits(members).to_bytes((n + 7) // 8, "little") for members in sets]
    return rng, graph, neighbourhoods_of(graph), sets, rows


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_the_tricks_agree_with_plain_sets(seed, monkeypatch):
    rng, graph, neighbourhoods, sets, rows = random_case(seed)
    monkeypatch.setattr(speed, "AT_ONCE", rng.choice([1, 3, 1000]))
    image = rng.sample(range(len(graph)), len(graph))
    mapped = [int.from_bytes(row, "little") for row in speed.images(image, rows)]
    assert mapped == [bits(image[v] for v in members) for members in sets]
    assert list(speed.borders(neighbourhoods, rows)) == [bits(border(graph, members)) for members in sets]
    for width in -1, 3, 127, 128, 256, rng.randint(0, len(graph)):
        plain = [(bits(o), list(map(bits, allowed_results(graph, width, o)))) for o in sets]
        fast = speed.allowed_results(neighbourhoods, width, rows, set(), Budget([]))
        assert [moves for moves in fast if moves[1]] == [moves for moves in plain if moves[1]]


def nested_digraph(rng, n):
    """Most N[v] are an earlier one and some more vertices: none, a few, or more than a byte can count."""
    closed = []
    for v in range(n):
        inherited = rng.choice(closed[-3:]) if closed and rng.random() < 0.9 else set()
        closed.append({v, *inherited, *rng.sample(range(n), min(n, rng.choice([0, 0, 1, 3, 5, n // 2])))})
    digraph = nx.empty_graph(n, nx.DiGraph)
    digraph.add_edges_from((u, v) for v in range(n) for u in closed[v] - {v})
    return digraph, closed


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_counts_from_nested_neighbourhoods_agree_with_plain_sets(seed, monkeypatch):
    rng = random.Random(seed)
    n = [12, 60, 300, 520][seed % 4]
    monkeypatch.setattr(speed, "LEAST_NESTED", rng.choice([1, n // 4]))
    monkeypatch.setattr(speed, "AT_ONCE", rng.choice([3, 1000]))
    digraph, closed = nested_digraph(rng, n)
    neighbourhoods = neighbourhoods_of(digraph)
    assert neighbourhoods.additions() < digraph.size()

    outside_counts = [0, 1, 127, 128, 129, 255, 256, 257, n, rng.randint(0, n), rng.randint(0, n)]
    sets = [set(rng.sample(range(n), max(n - outside, 0))) for outside in outside_counts]
    rows = [bits(members).to_bytes((n + 7) // 8, "little") for members in sets]
    for members, (_, counts) in zip(sets, speed._missing_counts(neighbourhoods, rows), strict=True):
        expected = [min(len(closed[v] - members), speed.SATURATED) for v in range(n)]
        assert [min(count, speed.SATURATED) for count in counts] == expected


def test_the_additions_of_a_clique_and_of_a_sparse_graph():
    assert neighbourhoods_of(nx.complete_graph(50)).additions() == 49
    assert neighbourhoods_of(nx.cycle_graph(50)).additions() == 100


def test_a_set_is_skipped_only_if_it_has_no_move_or_a_free_one():
    rng = random.Random(1)
    skipped = 0
    for _ in range(300):
        graph = nx.gnp_random_graph(6, 0.4, seed=rng, directed=rng.random() < 0.5)
        neighbourhoods = neighbourhoods_of(graph)
        start, width = frozenset(rng.sample(range(6), rng.randint(0, 5))), rng.randint(1, 5)
        family = {bytes([member]) for member in rng.sample(range(64), 32)}
        results = allowed_results(graph, width, start)
        if results and not list(
            speed.allowed_results(neighbourhoods, width, [bytes([bits(start)])], family, Budget([]))
        ):
            assert any(len(result - start) == 1 and bytes([bits(result)]) in family for result in results)
            skipped += 1
    assert skipped > 20


def test_a_forced_edge_that_is_there_still_needs_its_common_neighbours():
    forced = {"rule": "forced_edges", "edges": [[0, 1], [1, 0]], "proof": prove(TRIANGLE, 1)}
    assert accepts(TRIANGLE, 1, forced)
    assert not accepts(TRIANGLE, 2, forced | {"proof": prove(TRIANGLE, 2)})


def test_a_commitment_settles_the_repeats_of_its_set():
    graph = nx.disjoint_union_all([nx.path_graph(2), nx.path_graph(2), TRIANGLE])
    sets = [set(), {0, 1, 2, 3}, set()]
    assert accepts(graph, 2, exhaustion(graph, sets, commitments=[[0, 1, []]]))
    assert not accepts(graph, 2, exhaustion(graph, sets))


def test_no_branch_sets_and_widths_below_minus_one():
    nothing = {"rule": "minor", "branch_sets": [], "proof": TRIVIAL}
    assert accepts(TRIANGLE, -1, nothing)
    assert not accepts(TRIANGLE, 0, nothing)
    assert accepts(
        TRIANGLE, -1, {"rule": "branches", "parts": [{"vertices": [v], "proof": nothing} for v in range(3)]}
    )


@pytest.mark.parametrize("count", [1, 2, 3])
def test_surplus_padding_is_ignored_only_after_a_whole_group(count):
    packed = base64.b64encode(zlib.compress(bytes(count), 0)).decode()
    assert accepts(TRIANGLE, 2, {"rule": "exhaustion", "sets": packed})
    for other in packed + "=", packed + "=====", packed.rstrip("="):
        assert accepts(TRIANGLE, 2, {"rule": "exhaustion", "sets": other}) == ("=" not in packed)


@pytest.mark.parametrize(
    "form", [str, str.encode, lambda t: "\ufeff" + t, lambda t: bytearray(gzip.compress(t.encode()))]
)
def test_a_certificate_may_be_text(form):
    text = json.dumps(certificate(TRIANGLE, 2, prove(TRIANGLE, 2)))
    assert check(form(text))[:4] == (2, 2, 3, 3)
    require_same_graph(form(text), "abc", TRIANGLE.edges)
    with pytest.raises(Unreadable, match="cut off"):
        check(form(text[:-1]))
    with pytest.raises(Rejected, match="repeats the key"):
        check(form(text.replace('{"width"', '{"width": 0, "width"')))
    with pytest.raises(Rejected, match="not trivial"):
        check(form(json.dumps(certificate(TRIANGLE, 2, TRIVIAL))))


def test_text_is_parsed_only_once(tmp_path):
    (tmp_path / "c").write_text(json.dumps(json.dumps(certificate(TRIANGLE, 0, TRIVIAL))))
    with pytest.raises(Rejected, match="must be an object"):
        check_file(tmp_path / "c")
