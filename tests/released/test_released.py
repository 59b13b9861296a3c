"""Files that earlier releases wrote still open. Never write them again.

Commit d41d9b3 wrote `certificate-1.json.gz`, `batch-1` and `batch-1-open`, from `graphs/`.
Commit fb802f9 wrote `rules/`, and `batch-2-cut-off` from `digraphs/` until it was killed.
"""

import json
import shutil
from pathlib import Path

import pytest

import pathwidth
import pathwidth_check
from pathwidth._cli.main import run_command

HERE = Path(__file__).parent

# The file in rules/, a key or rule that it uses, and the known width of its graph.
RULE_CERTIFICATES = [
    ("trivial", "trivial", 0),  # three vertices without edges
    ("minor", "minor", 2),  # a cycle
    ("branches", "branches", 3),  # the complete ternary tree of height 3
    ("grid", "grid", 16),  # the 16 x 16 grid
    ("forced_edges", "forced_edges", 3),  # K(3, 20)
    ("exhaustion-commitments", "commitments", 7),  # the 7 x 13 grid
    ("exhaustion-images", "images", 23),  # the 6-cube
    ("exhaustion-directed", "arcs", 2),  # the square of a directed cycle
    ("heavy_minor", "heavy_minor", 6),  # K6 with a tree of pathwidth 4 at each vertex
    ("directed_minor", "directed_minor", 1),  # a directed cycle
    ("two_cycles", "two_cycles", 16),  # a 16 x 20 grid of two-way streets, with a one-way bypass
]


def test_a_certificate_of_format_1():
    assert pathwidth_check.check_file(HERE / "certificate-1.json.gz")[:4] == (5, 5, 10, 15)


def test_a_batch_folder_of_format_1_is_reported_and_resumed(tmp_path, monkeypatch, capfd):
    for folder in ("graphs", "batch-1"):
        shutil.copytree(HERE / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    assert run_command(["report", "batch-1"]) == 0
    assert "| graphs/cube.g6 | 8 | 12 | 4 | 4 |" in capfd.readouterr().out
    assert run_command(["batch", "graphs", "--out", "batch-1"]) == 0
    stored = "batch-1/certificates.jsonl"
    assert (tmp_path / stored).read_bytes() == (HERE / stored).read_bytes()


@pytest.mark.parametrize(("name", "key", "width"), RULE_CERTIFICATES)
def test_a_certificate_of_each_rule_is_loaded_explained_and_continued(name, key, width):
    path = HERE / "rules" / f"{name}.json.gz"
    stored = pathwidth.load(path)
    assert stored.width == width
    assert f'"{key}"' in stored.certificate.to_json()
    assert f"pathwidth exactly {width}." in pathwidth.explain(path)

    continued = pathwidth.solve(stored.graph, directed=stored.directed, start=path, sat="off")
    before, after = (json.loads(result.certificate.to_json()) for result in (stored, continued))
    assert (after["format"], after["lower"]) == (before["format"], before["lower"])


def test_a_directed_batch_that_was_cut_off_is_verified_and_finished(tmp_path, monkeypatch, capfd):
    for folder in ("digraphs", "batch-2-cut-off"):
        shutil.copytree(HERE / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    assert run_command(["verify", "batch-2-cut-off"]) == 0
    assert "3 directed certificates" in capfd.readouterr().out

    assert run_command(["batch", "digraphs", "--directed", "--out", "batch-2-cut-off"]) == 0
    assert run_command(["verify", "batch-2-cut-off", "--directed"]) == 0
    assert "8 directed certificates" in capfd.readouterr().out
    for stored in ("batch-2-cut-off/certificates.jsonl", "batch-2-cut-off/results.jsonl"):
        assert (tmp_path / stored).read_bytes().startswith((HERE / stored).read_bytes())
