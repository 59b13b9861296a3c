"""The SAT encoding, the cross-check built on it, and the exported formulas and proofs."""

import io
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import dratify
import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.solvers import Minisat22

from brute_force import brute_force_pathwidth, small_graphs
from pathwidth._inputs.memory.networkx_graphs import from_networkx
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.forced_edges import ForcedEdges
from pathwidth._proofs.minor import Minor
from pathwidth._sat.cross_check import SatVerdict, cross_check
from pathwidth._sat.encoding import encode
from pathwidth._sat.export import export
from pathwidth._sat.solving import is_satisfiable
from pathwidth._system.limits import LimitReached, Limits
from pathwidth._system.monitor import Monitor


def numbered(graph):
    return from_networkx(graph).graph


PETERSEN = nx.petersen_graph()  # pathwidth 5
CUBE_6 = nx.hypercube_graph(6)  # pathwidth 23, far beyond SAT
LONG_CYCLE = nx.cycle_graph(3000)
THIRDS = [range(start, start + 1000) for start in (0, 1000, 2000)]
LEAF = Exhaustion(b"")  # SAT never reads the family


@st.composite
def graphs(draw):
    graph = nx.empty_graph(draw(st.integers(8, 12)))
    graph.add_edges_from(pair for pair in combinations(graph, 2) if draw(st.booleans()))
    return graph


def assert_agrees(source, widths):
    graph = numbered(source)
    width = brute_force_pathwidth(source)
    for k in widths:
        assert is_satisfiable(graph, k, Monitor(Limits()), None) is (width <= k), (source.edges, k)


def exported(graph, k):
    """Return the answer, and the texts of the formula and of the proof."""
    formula, proof = io.BytesIO(), io.BytesIO()
    answer = export(numbered(graph), k, formula, proof, Monitor(Limits()))
    return answer, formula.getvalue().decode(), proof.getvalue().decode()


def refutes(formula, proof):
    return dratify.check_proof(dratify.parse_dimacs(formula), proof).ok


@pytest.mark.slow
def test_every_small_graph_agrees_with_brute_force_for_every_k():
    for source in small_graphs():
        assert_agrees(source, range(-1, len(source)))


def test_k_beyond_the_possible_widths():
    for source in small_graphs(4):
        assert_agrees(source, [-2, len(source), 10**30])


@pytest.mark.slow
@settings(max_examples=30, derandomize=True, deadline=None)
@given(graphs())
def test_larger_graphs_agree_with_brute_force_for_every_k(source):
    assert_agrees(source, range(-1, len(source)))


@pytest.mark.parametrize("k", range(-2, 11))
def test_the_announced_size_is_exact(k):
    formula = encode(numbered(PETERSEN), k)
    clauses = list(formula)
    assert len(clauses) == formula.clauses
    assert {abs(literal) for clause in clauses for literal in clause} == {*range(1, formula.variables + 1)}


def test_a_model_read_by_the_header_is_a_layout():
    stream = io.BytesIO()
    assert export(numbered(PETERSEN), 5, stream, None, Monitor(Limits())) is None
    lines = stream.getvalue().decode().splitlines()
    assert any("variable 20(t-1) + v is done(v,t)" in line for line in lines)
    clauses = [list(map(int, line.split()[:-1])) for line in lines if line[0] not in "cp"]
    with Minisat22(bootstrap_with=clauses) as solver:
        assert solver.solve()
        model = set(solver.get_model())

    def steps_before_done(v):
        return sum(20 * (t - 1) + v + 1 not in model for t in range(1, 5))

    ordering = sorted(range(10), key=steps_before_done)
    assert numbered(PETERSEN).width(ordering[::-1]) == 5


@pytest.mark.parametrize(
    ("graph", "k"),
    [(PETERSEN, 4), (PETERSEN, 0), (PETERSEN, -1), (nx.path_graph(2), 0)],
    ids=["by search", "no vertex fits a bag", "contradictory units", "one edge"],
)
def test_an_exported_proof_passes_a_third_party_checker(graph, k):
    answer, formula, proof = exported(graph, k)
    assert answer is False
    assert proof.splitlines()[-1] == "0"
    assert refutes(formula, proof)


def test_a_broken_proof_fails_the_third_party_checker():
    _, formula, proof = exported(PETERSEN, 4)
    lines = proof.splitlines()
    assert not refutes(formula, "\n".join([*lines[: len(lines) // 10], "0"]))
    assert not refutes(exported(PETERSEN, 5)[1], proof)


def test_a_proof_by_propagation_fails_without_the_clause_that_it_needs():
    _, formula, proof = exported(PETERSEN, -1)
    assert not refutes(formula.replace("-1 0", "1 0"), proof)


def test_a_proof_over_several_slices_is_valid_and_reproducible(monkeypatch):
    monkeypatch.setattr("pathwidth._sat.solving._MOST_SLICE_CONFLICTS", 3)
    _, formula, proof = exported(PETERSEN, 4)
    assert refutes(formula, proof)
    assert exported(PETERSEN, 4) == (False, formula, proof)


@pytest.mark.parametrize("k", [5, 9])
def test_a_satisfiable_formula_has_no_proof(k):
    answer, _, proof = exported(PETERSEN, k)
    assert (answer, proof) == (True, "")


def test_a_spent_budget_is_no_answer():
    assert is_satisfiable(numbered(PETERSEN), 4, Monitor(Limits()), 2) is None


@pytest.mark.parametrize(
    ("graph", "k"), [(CUBE_6, 22), (nx.cycle_graph(200), 1)], ids=["solving", "building"]
)
def test_the_time_limit_ends_the_work(graph, k):
    with pytest.raises(LimitReached, match="time limit"):
        is_satisfiable(numbered(graph), k, Monitor(Limits(seconds=0.4)), None)


def test_solving_works_off_the_main_thread():
    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(is_satisfiable, numbered(PETERSEN), 4, Monitor(Limits()), None).result() is False


# The budget of conflicts only ends a child that ignores the signal.
INTERRUPTED_TWICE = """
import signal
import networkx as nx
from pathwidth._inputs.memory.networkx_graphs import from_networkx
from pathwidth._system.limits import Limits
from pathwidth._system.monitor import Monitor
from pathwidth._sat import solving

def announce(solver, conflicts, solve=solving._solve_slice):
    if not solver.accum_stats()["conflicts"]:
        print("solving", flush=True)
    return solve(solver, conflicts)

solving._solve_slice = announce
signal.signal(signal.SIGINT, signal.default_int_handler)
graph = from_networkx(nx.hypercube_graph(6)).graph
for _ in range(2):
    try:
        solving.is_satisfiable(graph, 22, Monitor(Limits()), conflicts=100_000)
    except KeyboardInterrupt:
        print("interrupted", flush=True)
"""


@pytest.mark.slow
def test_ctrl_c_is_a_keyboard_interrupt_and_works_again():
    with subprocess.Popen([sys.executable, "-c", INTERRUPTED_TWICE], stdout=subprocess.PIPE) as process:
        for _ in range(2):
            assert process.stdout.readline() == b"solving\n"
            process.send_signal(signal.SIGINT)
            assert process.stdout.readline() == b"interrupted\n"
    assert process.returncode == 0


def test_pysat_is_not_imported_before_it_is_needed():
    code = "import sys, pathwidth._sat.cross_check, pathwidth._sat.export; sys.exit('pysat' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_a_small_graph_is_checked_itself():
    verdict = cross_check(numbered(PETERSEN), 5, Minor([[0]], LEAF), "auto", Monitor(Limits()))
    assert verdict == SatVerdict("confirmed", "no layout of width 4 for the graph of 10 vertices")


def test_a_large_graph_is_checked_on_its_innermost_minor():
    proof = Minor([[2 * v, 2 * v + 1] for v in range(1500)], Minor([[0], [1], range(2, 1500)], LEAF))
    verdict = cross_check(numbered(LONG_CYCLE), 2, proof, "auto", Monitor(Limits()))
    assert verdict == SatVerdict("confirmed", "no layout of width 1 for a minor of 3 vertices")


@pytest.mark.parametrize(
    ("inner", "subject"),
    [
        (LEAF, "the graph of 22 vertices"),
        (Minor([[0], [1], [2]], LEAF), "a minor of 3 vertices, taken after adding forced edges"),
    ],
)
def test_forced_edges_are_trusted_only_to_reach_a_minor(inner, subject):
    graph = numbered(nx.complete_bipartite_graph(2, 20))
    verdict = cross_check(graph, 2, ForcedEdges([(0, 1)], inner), "auto", Monitor(Limits()))
    assert verdict == SatVerdict("confirmed", f"no layout of width 1 for {subject}")


@pytest.mark.parametrize("mode", ["auto", "always"])
def test_a_false_claim_is_contradicted(mode):
    assert cross_check(numbered(PETERSEN), 6, LEAF, mode, Monitor(Limits())).status == "contradicted"
    on_a_minor = cross_check(numbered(LONG_CYCLE), 3, Minor(THIRDS, LEAF), mode, Monitor(Limits()))
    assert on_a_minor.status == "contradicted"


@pytest.mark.parametrize(
    ("graph", "mode", "seconds", "reason"),
    [
        (PETERSEN, "off", None, "off"),
        (PETERSEN, "auto", 0, "time limit"),
        (LONG_CYCLE, "auto", None, "formula too large"),
        (LONG_CYCLE, "always", None, "memory limit"),
    ],
)
def test_a_skip_gives_its_reason(graph, mode, seconds, reason):
    verdict = cross_check(numbered(graph), 2, LEAF, mode, Monitor(Limits(seconds)))
    assert verdict.status == "skipped"
    assert verdict.detail.startswith(reason)


@pytest.mark.parametrize(
    ("bound", "reason"), [("_MOST_CONFLICTS", "conflict budget"), ("_MOST_CLAUSES", "formula too large")]
)
def test_always_drops_the_bounds_of_auto(monkeypatch, bound, reason):
    monkeypatch.setattr(f"pathwidth._sat.cross_check.{bound}", 2)
    verdict = cross_check(numbered(PETERSEN), 5, LEAF, "auto", Monitor(Limits()))
    assert verdict.status == "skipped"
    assert verdict.detail.startswith(reason)
    assert cross_check(numbered(PETERSEN), 5, LEAF, "always", Monitor(Limits())).status == "confirmed"


def test_auto_skips_a_graph_whose_exhaustion_is_far_too_large():
    order = 24
    graph = numbered(nx.cycle_graph(order))
    large = Exhaustion(bytes(order // 8) * 30_000)
    assert "30,000 refuted sets" in cross_check(graph, 2, large, "auto", Monitor(Limits())).detail
    assert cross_check(graph, 2, large, "always", Monitor(Limits())).status == "confirmed"
