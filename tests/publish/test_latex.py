"""The LaTeX table, compiled."""

import os
import shutil
import subprocess

import networkx as nx
import pytest

import pathwidth

NAMES = [
    "g",
    "W" * 23,
    "benchmarks_of_2026_" * 6,
    "Königsberg Łódź İstanbul ąę þ",
    "東京の地下鉄ネットワーク図",
    "Москва αβγ 🙂",
    "[1] *=$x^2$ & ~100%#{}\\|<>\"'`--",
]


@pytest.mark.slow
@pytest.mark.skipif(not (shutil.which("pdflatex") or os.environ.get("CI")), reason="needs pdflatex")
@pytest.mark.parametrize("with_digraph", [False, True])
def test_it_compiles_and_fits_an_article_page(with_digraph, run_pathwidth, tmp_path):
    (tmp_path / "folder").mkdir()
    for name in NAMES:
        pathwidth.solve(nx.petersen_graph()).certificate.save(tmp_path / f"folder/{name}.json")
    pathwidth.solve(nx.cycle_graph(10_000), directed=with_digraph).certificate.save(
        tmp_path / "folder/c.json"
    )
    assert run_pathwidth("report", "folder", "-o", "table.tex").returncode == 0
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{longtable}\begin{document}\input{table}\end{document}"
    )
    for _ in range(2):
        done = subprocess.run(
            ["pdflatex", "-interaction=nonstopmode", "paper"], cwd=tmp_path, capture_output=True
        )
    log = (tmp_path / "paper.log").read_text(errors="replace")
    assert done.returncode == 0, log
    assert "Overfull" not in log
    assert "Missing character" not in log
