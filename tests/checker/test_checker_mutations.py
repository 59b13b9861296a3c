"""Damaged and inflated files end in a verdict, never in a crash."""

import base64
import gzip
import json
import random
import zlib
from contextlib import suppress

import networkx as nx
import pytest

import pathwidth
import pathwidth_check
from brute_force import brute_force_pathwidth


@pytest.mark.slow
@pytest.mark.parametrize("graph", [nx.petersen_graph(), nx.balanced_tree(3, 2), nx.wheel_graph(7)], ids=str)
def test_mutated_bytes_prove_nothing_false(graph, tmp_path):
    original = pathwidth.solve(graph, sat="off").certificate.to_json().encode()
    rng = random.Random(1)
    pieces = [
        b"",
        b"-",
        b"0",
        b"1",
        b"3",
        b"1e3",
        b"[",
        b"]",
        b"{}",
        b'"',
        b"null",
        b"true",
        b"\xff",
        b"9" * 30,
    ]
    path = tmp_path / "c.json"
    verdicts = []
    for _ in range(400):
        data = bytearray(gzip.compress(original, mtime=0) if rng.random() < 0.1 else original)
        at = rng.randrange(len(data))
        data[at : at + rng.randint(0, 2)] = rng.choice([*pieces, rng.randbytes(1)])
        path.write_bytes(data)
        with suppress(pathwidth_check.CheckError):
            bounds = pathwidth_check.check_file(path)
            claimed = nx.empty_graph(bounds.vertices)
            claimed.add_edges_from(pathwidth_check.load(path)["graph"]["edges"])
            verdicts.append(bounds.lower <= brute_force_pathwidth(claimed) <= bounds.upper)
    assert 0 < len(verdicts) < 100
    assert all(verdicts)


def test_a_gzip_bomb_is_refused_early(tmp_path):
    (tmp_path / "c.gz").write_bytes(gzip.compress(b" " * 2**23) * 40)
    with pytest.raises(pathwidth_check.Unreadable, match="200 to 1"):
        pathwidth_check.check_file(tmp_path / "c.gz")


def test_a_bomb_in_a_packed_field_is_refused_early():
    document = json.loads(pathwidth.solve(nx.complete_graph(3), sat="off").certificate.to_json())
    sets = base64.b64encode(zlib.compress(bytes(2**25))).decode()
    document["lower"]["proof"] = {"rule": "exhaustion", "sets": sets}
    with pytest.raises(pathwidth_check.Unreadable, match="200 to 1"):
        pathwidth_check.check(document)
