"""The checker that is proved in Coq, once `make verified` has built it. CI requires that it has."""

import gzip
import json
import os
import shutil
import subprocess
import zlib
from base64 import b64encode
from random import Random

import networkx as nx
import pytest
from agreement import ROOT, VERIFIED, by_the_python_checker, by_the_verified_checker, compare
from checker_prover import TRIVIAL, certificate, exhaustion, family, reflections, routing
from mutants import RULES, random_routing

import pathwidth
import pathwidth_check
from sample_graphs import write_gr
from waiting import HANG_SECONDS

pytestmark = pytest.mark.skipif(
    not VERIFIED.exists() and "PATHWIDTH_REQUIRE_VERIFIED" not in os.environ, reason="run `make verified`"
)
PETERSEN = ROOT / "certificates" / "petersen.json"


def run(*arguments, **options):
    return subprocess.run(
        [VERIFIED, *arguments], capture_output=True, text=True, timeout=HANG_SECONDS, **options
    )


@pytest.mark.slow
def test_both_checkers_and_brute_force_agree_on_mutants_of_every_rule():
    tally = compare(3000)
    assert all(
        tally[rule, accepted] > 10 for rule in RULES[False] + RULES[True] for accepted in (False, True)
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_both_checkers_find_the_same_bound_in_a_routing(seed, tmp_path):
    graph = nx.gnp_random_graph(40, 0.7, seed=seed)
    proof = random_routing(Random(seed), graph)
    lines = [json.dumps(certificate(graph, width, proof, 3)).encode() for width in range(-1, 42)]
    verdicts = by_the_verified_checker(lines, tmp_path)
    assert verdicts == [by_the_python_checker(line, tmp_path) for line in lines]
    assert 5 < verdicts.index("REJECTED") < 30


def test_every_released_certificate_is_accepted():
    folders = [ROOT / "certificates", ROOT / "tests" / "released" / "batch-1"]
    done = run(*folders, ROOT / "tests" / "released" / "certificate-1.json.gz")
    batches = [path for folder in folders for path in folder.rglob("certificates.jsonl")]
    lines = sum(len(path.read_text().splitlines()) for path in batches)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("VERIFIED") == len(list(folders[0].glob("*.json"))) + lines + 1


def one_way_bypass():
    digraph = nx.grid_2d_graph(16, 20).to_directed()
    nx.add_path(digraph, [(0, 0), "bypass", (0, 1)])
    return digraph


@pytest.mark.slow
@pytest.mark.parametrize(
    ("graph", "width", "part"),
    [
        (nx.empty_graph(0), -1, "trivial"),
        (nx.balanced_tree(3, 5), 5, "branches"),
        (nx.grid_2d_graph(30, 30), 30, "grid"),
        (nx.hypercube_graph(6), 23, "images"),
        (nx.cycle_graph(20_000, nx.DiGraph), 1, "directed_minor"),
        (one_way_bypass(), 16, "two_cycles"),
    ],
    ids=str,
)
def test_fresh_certificates_of_the_solver(graph, width, part, tmp_path):
    result = pathwidth.solve(graph, directed=graph.is_directed(), sat="off")
    result.certificate.save(tmp_path / "c.json.gz")
    assert part in result.certificate.to_json()
    output = run(tmp_path / "c.json.gz").stdout
    assert f"the {'directed ' * graph.is_directed()}pathwidth is exactly {width}\n" in output
    assert result.sha256 in output


@pytest.mark.slow
@pytest.mark.parametrize("strategy", [zlib.Z_DEFAULT_STRATEGY, zlib.Z_HUFFMAN_ONLY, zlib.Z_RLE, zlib.Z_FIXED])
@pytest.mark.parametrize("level", [0, 1, 9])
def test_every_kind_of_deflate_block_is_read(level, strategy, tmp_path):
    graph = nx.grid_2d_graph(4, 4)
    graph = nx.convert_node_labels_to_integers(graph)
    sets = Random(0).choices(family(graph, 4), k=40_000) + family(graph, 4)
    packer = zlib.compressobj(level, strategy=strategy)
    data = b"".join(sum(1 << v for v in members).to_bytes(2, "little") for members in sets)
    proof = exhaustion(graph, []) | {"sets": b64encode(packer.compress(data) + packer.flush()).decode()}
    text = json.dumps(certificate(graph, 4, proof)).encode()
    (tmp_path / "c.gz").write_bytes(gzip.compress(text[:99], level) + gzip.compress(text[99:], level))
    assert "at least 4 and" in run(tmp_path / "c.gz").stdout


@pytest.mark.slow
def test_damaged_gzip_files_get_the_python_checkers_verdict(tmp_path):
    rng, data = Random(0), gzip.compress(PETERSEN.read_bytes(), mtime=0)
    for _ in range(200):
        at = rng.randrange(len(data))
        (path := tmp_path / "c.gz").write_bytes(data[:at] + rng.randbytes(rng.randint(0, 1)) + data[at + 1 :])
        try:
            pathwidth_check.check_file(path)
        except pathwidth_check.Unreadable:
            assert run(path).returncode == 2
        else:
            assert run(path).returncode == 0


def test_names_are_compared_after_unescaping(tmp_path):
    document = certificate(nx.empty_graph(2), 0, TRIVIAL)
    document["graph"]["vertices"] = ["\U0001f600é", "SAME"]
    text = json.dumps(document)
    assert run("-", input=text).returncode == 0
    assert run("-", input=text.replace("SAME", "\U0001f600é")).returncode == 1


def test_the_highest_status_wins(tmp_path):
    (tmp_path / "false.json").write_text(json.dumps(certificate(nx.path_graph(2), 1, TRIVIAL)))
    assert run(PETERSEN, tmp_path / "false.json").returncode == 1
    assert run(tmp_path / "absent.json", tmp_path / "false.json", PETERSEN).returncode == 2
    assert run().returncode == run(PETERSEN, "--at-most", "5").returncode == 2


@pytest.mark.parametrize("name", ["more.jsonl", "more.jsonl.gz", "bad.cert", "bad.json.xz", "batch.json"])
def test_a_false_certificate_fails_its_folder_under_any_name(name, tmp_path):
    (tmp_path / "good.json").write_bytes(PETERSEN.read_bytes())
    (tmp_path / "README").write_text("Some text.")
    assert run(tmp_path).returncode == 0
    (tmp_path / name).write_text(json.dumps(certificate(nx.path_graph(2), 1, TRIVIAL)))
    assert run(tmp_path).returncode == 1


def test_every_given_graph_must_be_the_certificates(tmp_path):
    write_gr(nx.cycle_graph(4), tmp_path / "cycle.gr")
    write_gr(nx.path_graph(4), tmp_path / "path.gr")
    pathwidth.solve(pathwidth.read_graph(tmp_path / "cycle.gr")).certificate.save(tmp_path / "c.json")
    assert "matched by name" in run("c.json", "--graph", "cycle.gr", cwd=tmp_path).stdout
    both = run("c.json", "--graph", "path.gr", "--graph", "cycle.gr", cwd=tmp_path)
    assert (both.returncode, both.stdout) == (1, "")


@pytest.mark.parametrize("order", [1, 5, 70])
def test_graph6_as_networkx_writes_it(order, tmp_path):
    graph = nx.random_labeled_tree(order, seed=0)
    pathwidth.solve(graph).certificate.save(tmp_path / "c.json")
    for given, status in ((graph, 0), (nx.cycle_graph(max(order, 3)), 1)):
        text = nx.to_graph6_bytes(given, header=False).decode()
        assert run(tmp_path / "c.json", "--graph", "-", input=text).returncode == status


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("from,to\r\nlog,db\r\napp,db\r\n", 0),
        ("db app\ndb log\n", 0),
        ("ui,disk\napp,db\ndb,log\n", 2),
        ("app,db\ndb,log\nui,disk\n", 1),
        ("app,db\napp,log\n", 1),
        ("app,db\n", 1),
        ("app,db,1\ndb,log,1\n", 2),
        ("app,db\ndb,log\n# app,db\n", 2),
        ("app,db\ndb,log\nlog,\n", 2),
        ("Bh\n", 2),
        ("p tw 50000000 0\n", 1),
        ("", 2),
    ],
)
def test_edge_lists_are_matched_by_name(text, status, tmp_path):
    pathwidth.solve([("app", "db"), ("db", "log")]).certificate.save(tmp_path / "c.json")
    assert run(tmp_path / "c.json", "--graph", "-", input=text).returncode == status


@pytest.mark.slow
def test_an_array_too_large_for_a_small_file_meets_a_named_limit(tmp_path):
    graph = nx.path_graph(8000)
    proof = exhaustion(graph, [[], [0]], commitments=[[0, 1, []]] * 1_000_000)
    (tmp_path / "c.gz").write_bytes(gzip.compress(json.dumps(certificate(graph, 1, proof)).encode()))
    done = run(tmp_path / "c.gz")
    assert done.returncode == 2
    assert "--effort" in done.stderr


@pytest.mark.parametrize("proof", [reflections([0, 1], [[[0, 1]]]), routing([1, 1], [(0, 1, [1, 0])])])
@pytest.mark.parametrize(("version", "status"), [(1, 1), (2, 1), (3, 0)])
def test_only_format_3_has_reflections_and_routing(proof, version, status):
    nested = {"rule": "minor", "branch_sets": [[0], [1]], "proof": proof}
    for root in (proof, nested):
        text = json.dumps(certificate(nx.path_graph(2), 0, root, version))
        assert run("-", input=text).returncode == status


@pytest.mark.parametrize(
    ("weights", "multiplicity", "status"),
    [
        ([2**23, 2**23, 0], 1024, 0),
        ([2**23, 2**23, 1], 1024, 1),
        ([2**23, 2**23, 0], 1025, 1),
        ([10**18 - 1, 1, 1], 1, 1),
        ([0, 0, 0], 1, 1),
    ],
)
def test_the_largest_weights_and_multiplicities(weights, multiplicity, status):
    proof = routing(weights, [(0, multiplicity, [1, 0, 2, 0])])
    assert run("-", input=json.dumps(certificate(nx.complete_graph(3), 0, proof, 3))).returncode == status


def test_weights_whose_sum_wraps_around_are_rejected():
    weights = [2**59] * 16 + [1]  # their sum is 1 modulo 2^63
    proof = routing(weights, [(16, 1, [])])
    assert run("-", input=json.dumps(certificate(nx.empty_graph(17), 0, proof, 3))).returncode == 1


def test_a_tour_may_be_a_million_steps_deep():
    proof = routing([1, 1], [(0, 1, [1] * 1_000_000 + [0] * 1_000_000)])
    assert run("-", input=json.dumps(certificate(nx.path_graph(2), 0, proof, 3))).returncode == 0


@pytest.mark.slow
def test_reflections_with_too_many_arcs_meet_a_named_limit():
    n = 20_000
    proof = reflections(range(n), [[[v, v + 1]] for v in range(n - 1)])
    done = run("-", "--effort", "0.05", input=json.dumps(certificate(nx.empty_graph(n), 0, proof, 3)))
    assert done.returncode == 2
    assert "--effort" in done.stderr


def test_arcs_are_compared_with_their_directions(tmp_path):
    pathwidth.solve([(1, 2)], directed=True).certificate.save(tmp_path / "c.json")
    for pair, status in (("1 2", 0), ("2 1", 1), ("1 3", 2)):
        assert run(tmp_path / "c.json", "--graph", "-", input=f"p tw 2 1\n{pair}\n").returncode == status


def test_the_build_refuses_an_untrusted_file_that_steers_the_extraction(tmp_path):
    shutil.copytree(ROOT / "checker" / "coq", tmp_path / "checker" / "coq")
    with (tmp_path / "checker/coq/rules/Check.v").open("a") as file:
        file.write('Extract Constant check => "fun _ _ -> None".\n')
    done = subprocess.run(["make", "-C", tmp_path / "checker/coq"], capture_output=True, text=True)
    assert done.returncode != 0
    assert "Extract Constant check" in done.stdout
    assert not (tmp_path / "build").exists()


@pytest.mark.slow
def test_the_build_refuses_a_proof_with_an_axiom_or_a_gap(tmp_path):
    for name, source, status in (
        ("Honest", "Require Uint63. Definition t := Uint63.add_spec.", 0),
        ("Gap", "Theorem t : False. Admitted.", 1),
        ("Classic", "Require Classical. Definition t := Classical_Prop.classic.", 1),
        ("Loop", "Unset Guard Checking. Fixpoint t (n : nat) : False := t n.", 1),
    ):
        (tmp_path / f"{name}.v").write_text(f"{source}\nPrint Assumptions t.\n")
        listed = subprocess.run(["coqc", f"{name}.v"], cwd=tmp_path, capture_output=True, check=True).stdout
        guard = ["awk", "-f", ROOT / "checker" / "coq" / "assumptions.awk"]
        assert subprocess.run(guard, input=listed, capture_output=True).returncode == status
