"""The LaTeX table, compiled."""

import os
import re
import shutil
import subprocess

import networkx as nx
import pytest

import pathwidth
from pathwidth._cli.main import run_command
from pathwidth._publish.formulas import _ARGUMENT_COUNTS

NAMES = [
    "g",
    "W" * 23,
    "benchmarks_of_2026_" * 6,
    "Königsberg Łódź İstanbul ąę þ",
    "東京の地下鉄ネットワーク図",
    "Москва αβγ 🙂",
    "[1] *=$x^2$ & ~100%#{}\\|<>\"'`--",
]


needs_pdflatex = pytest.mark.skipif(
    not (shutil.which("pdflatex") or os.environ.get("CI")), reason="needs pdflatex"
)


def compile_table(folder):
    """Set table.tex in an article with the packages that it asks for, and return the log."""
    packages = re.match(r"% Needs (.*)\.", (folder / "table.tex").read_text())[1]
    (folder / "paper.tex").write_text(
        rf"\documentclass{{article}}{packages}\begin{{document}}\input{{table}}\end{{document}}"
    )
    for _ in range(2):
        done = subprocess.run(
            ["pdflatex", "-interaction=nonstopmode", "paper"], cwd=folder, capture_output=True
        )
    log = (folder / "paper.log").read_text(errors="replace")
    assert done.returncode == 0, log
    assert "Overfull" not in log
    assert "Missing character" not in log
    return log


@pytest.mark.slow
@needs_pdflatex
@pytest.mark.parametrize("with_digraph", [False, True])
def test_it_compiles_and_fits_an_article_page(with_digraph, run_pathwidth, tmp_path):
    (tmp_path / "folder").mkdir()
    for name in NAMES:
        pathwidth.solve(nx.petersen_graph()).certificate.save(tmp_path / f"folder/{name}.json")
    pathwidth.solve(nx.cycle_graph(10_000), directed=with_digraph).certificate.save(
        tmp_path / "folder/c.json"
    )
    assert run_pathwidth("report", "folder", "-o", "table.tex").returncode == 0
    compile_table(tmp_path)


@pytest.mark.slow
@needs_pdflatex
def test_no_page_ends_within_a_graphs_lines(tmp_path):
    result = pathwidth.solve(nx.path_graph(2))
    count = 90
    table = pathwidth.report({f"@{'name ' * (i * 7 % 40)}{i}": result for i in range(count)}, format="latex")
    # TeX logs the page on which each name starts and each hash ends up.
    table = re.sub(r"(?<=\\raggedright )@|SHA-256", lambda _: r"\leavevmode\write-1{on page \thepage}", table)
    (tmp_path / "table.tex").write_text(table)
    pages = re.findall(r"on page (\d+)", compile_table(tmp_path))
    assert len(pages) == 2 * count
    assert len(set(pages)) > 3
    assert pages[::2] == pages[1::2]


def test_a_long_name_stays_beside_its_numbers():
    table = pathwidth.report(
        {"instances/of/the/year/2026/a_long_name.gr": pathwidth.solve([(1, 2)])}, format="latex"
    )
    [row] = [line for line in table.splitlines() if "& 2 & 1 &" in line]
    assert row.startswith(r"\raggedright i")


@pytest.mark.slow
@needs_pdflatex
def test_every_accepted_formula_compiles(tmp_path):
    names = [f"${command}{'{x}' * count}$" for command, count in _ARGUMENT_COUNTS.items()]
    names += [r"$K_{3,3}$ & 5\$", "$G''^2_i$", f"${'x' * 40}$"]
    table = pathwidth.report(dict.fromkeys(names, pathwidth.solve([(1, 2)])), format="latex", math=True)
    assert r"$K_{3,3}$ \& 5\$" in table
    (tmp_path / "table.tex").write_text(table)
    compile_table(tmp_path)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("$x", r"\$ is not closed"),
        ("$$x$$", "empty"),
        ("$x_{1$", "{ is not closed"),
        ("$x}$", "} has no {"),
        ("$x^$", "lacks an argument"),
        (r"$\frac{1}$", "lacks an argument"),
        ("$x_1_2$", "double subscript"),
        ("$x^2'$", "double superscript"),
        (r"$x^\bar y$", "needs braces"),
        ("$50%$", "character %"),
        (r"$\input{paper}$", "input is not supported"),
        ("$^^5cinput$", "lacks an argument"),
    ],
)
def test_a_malformed_formula_is_refused_only_if_formulas_are_wanted(name, cause):
    sources = {name: pathwidth.solve([(1, 2)], sat="off")}
    assert r"\$" in pathwidth.report(sources, format="latex")
    with pytest.raises(pathwidth.InputError, match=cause):
        pathwidth.report(sources, format="latex", math=True)


def test_the_command_sets_formulas_only_in_latex(tmp_path, capfd):
    pathwidth.solve([(1, 2)]).certificate.save(tmp_path / "$K_2$.json")
    assert run_command(["report", str(tmp_path), "--math", "--format", "latex"]) == 0
    assert "$K_2$.json" in capfd.readouterr().out
    assert run_command(["report", str(tmp_path), "--math"]) == 2
    assert "only in the format latex" in capfd.readouterr().err
