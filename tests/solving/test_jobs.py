"""Several jobs: the same answers, every time, and a check that leaves nothing out."""

import base64
import json
import os
import signal
import zlib

import networkx as nx
import pytest
from checker_prover import certificate, exhaustion
from hypothesis import given, settings

import pathwidth
import pathwidth_check
from brute_force import brute_force_pathwidth
from pathwidth._solving.checking import certify
from pathwidth_check import cores
from sample_graphs import random_graphs, relabelled


@given(random_graphs())
@settings(max_examples=30)
def test_against_brute_force(graph):
    assert pathwidth.solve(graph, jobs=3, sat="off").width == brute_force_pathwidth(graph)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("graph", "jobs", "width"),
    [
        (nx.hypercube_graph(5), 2, 13),  # Chandran and Kavitha
        (nx.grid_2d_graph(9, 30), 2, 9),
        (nx.grid_2d_graph(7, 7).to_directed(), 4, 7),
        (nx.balanced_tree(3, 6), 4, 6),
    ],
)
def test_threads_give_the_same_certificate_each_time(graph, jobs, width):
    options = {"jobs": jobs, "sat": "off", "method": "search", "directed": graph.is_directed()}
    one, other = (pathwidth.solve(relabelled(graph), **options) for _ in range(2))
    assert one.width == width
    assert one.certificate.to_json() == other.certificate.to_json()


@pytest.mark.slow
def test_a_shared_check_finds_a_missing_set_wherever_it_is(monkeypatch, tmp_path):
    monkeypatch.setattr(cores, "_LEAST_PART", 2)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    document = json.loads(pathwidth.solve(nx.petersen_graph()).certificate.to_json())
    assert certify(document, 3).lower == 5
    rows = zlib.decompress(base64.b64decode(document["lower"]["proof"]["sets"]))
    rejected = 0
    for start in range(0, len(rows), 2):
        packed = base64.b64encode(zlib.compress(rows[:start] + rows[start + 2 :])).decode()
        document["lower"]["proof"] = {"rule": "exhaustion", "sets": packed}
        try:
            pathwidth_check.check(document)
        except pathwidth_check.Rejected:
            rejected += 1
            with pytest.raises(pathwidth.InternalError):
                certify(document, 3)
    assert rejected > 5


def test_the_part_of_a_copy_that_dies_is_settled_all_the_same(monkeypatch):
    monkeypatch.setattr(cores, "_LEAST_PART", 1)
    rows, settled, parent = [bytes([i]) for i in range(40)], [], os.getpid()
    died, dying = os.pipe()

    def settle(part):
        if os.getpid() != parent:
            os.write(dying, b"x")
            os.kill(os.getpid(), signal.SIGKILL)
        if not settled:
            os.read(died, 1)
        settled.extend(part)

    cores.for_all(rows, settle, 2)
    os.close(died)
    os.close(dying)
    assert sorted(settled) == rows


@pytest.mark.slow
def test_two_jobs_end_in_the_same_proof_as_one():
    graph = nx.gnm_random_graph(50, 170, seed=1)
    one, two = (
        json.loads(pathwidth.solve(graph, jobs=jobs, sat="off").certificate.to_json()) for jobs in (1, 2)
    )
    assert one["lower"]["proof"]["rule"] == "minor"
    assert one["lower"] == two["lower"]


def test_a_shared_check_finds_a_false_commitment_wherever_it_is(monkeypatch, tmp_path):
    monkeypatch.setattr(cores, "_LEAST_PART", 2)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    path = nx.path_graph(9)
    prefixes = [range(size) for size in range(8)]
    commitments = [[0, size, [[0]]] for size in range(1, 8)]  # no path starts in the empty set
    for place in range(len(commitments)):
        valid = [[size, size + 1, [[size - 1, size]]] for size in range(1, 7)]
        valid.insert(place, commitments[place])
        with pytest.raises(pathwidth.InternalError, match=rf"commitments\[{place}\]: a path starts"):
            certify(certificate(path, 1, exhaustion(path, prefixes, commitments=valid)), 3)
