"""The examples in the README and the docs run as typed, and the files that they name exist."""

import doctest
import fnmatch
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from pathwidth import _api
from waiting import HANG_SECONDS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), ROOT / "certificates/README.md"]

SOURCE_SUFFIXES = (".py", ".pyi", ".cpp", ".hpp", ".v", ".ml", ".awk", ".md", ".toml", ".yml", "Makefile")
# Folders that a fresh clone lacks. A page may name what a command will write there.
GENERATED = {".git", ".venv", "build", "dist", "__pycache__"}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.fixture
def clone(tmp_path, monkeypatch):
    for folder in ("examples", "checker", "certificates"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")


@pytest.mark.slow
@pytest.mark.usefixtures("clone")
@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name
)
def test_console_examples(page):
    """Each command prints the lines under it, where `...` stands for any text."""
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, expected = example.split("\n", 1)
            done = subprocess.run(
                ["bash", "-c", command],
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                timeout=HANG_SECONDS,
            )
            assert done.returncode == 0, done.stdout
            assert doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS), done.stdout


@pytest.mark.slow
@pytest.mark.usefixtures("clone")
@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "pycon")], ids=lambda page: page.name
)
def test_python_examples(page):
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0


def test_docstring_examples():
    outcome = doctest.testmod(_api)
    assert outcome.attempted > 0
    assert outcome.failed == 0


@pytest.fixture(scope="module")
def repository():
    """Every file of the repository and every folder that holds one, as "/docs/usage.md" and "/docs"."""
    paths = set()
    for folder, subfolders, names in os.walk(ROOT):
        subfolders[:] = set(subfolders) - GENERATED
        for name in names:
            file = Path(folder, name).relative_to(ROOT)
            paths.update(f"/{path.as_posix()}" for path in (file, *file.parents))
    return paths


def words_in_code(text):
    """The words of inline code and of shell blocks. Blocks that the tests above run are left out."""
    shell = re.findall(r"^```sh\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    prose = re.sub(r"^```.*?^```", "", text, flags=re.MULTILINE | re.DOTALL)
    return " ".join(shell + re.findall(r"`([^`]+)`", prose)).split()


def is_repository_path(word):
    """Whether a word names a source file, or has a folder in it. A bare `graph.gr` is the user's file."""
    if not re.fullmatch(r"\.?[\w*][\w.*?/-]*", word) or word.split("/")[0] in GENERATED:
        return False
    is_format_version = re.search(r"/\d+$", word)  # such as pathwidth-certificate/1
    return word.endswith(SOURCE_SUFFIXES) or ("/" in word and not is_format_version)


def missing_paths(text, repository):
    """A page may leave out leading folders, so a path need only be the end of an existing one."""
    words = (word.split("::")[0].strip("'\"(),;:") for word in words_in_code(text))
    paths = sorted(set(filter(is_repository_path, words)))
    return [path for path in paths if not fnmatch.filter(repository, f"*/{path.rstrip('/')}")]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_named_files_exist(page, repository):
    assert missing_paths(page.read_text(), repository) == []


def test_the_makefile_names_existing_tests():
    named = re.findall(r"tests/\S+", (ROOT / "Makefile").read_text())
    assert named
    assert [path for path in named if not (ROOT / path).exists()] == []


def test_a_missing_file_is_noticed(repository):
    text = (
        "See `docs/usage.md`, `test_docs.py`, `docs/`, `docs/*.md`, `gone.py`, `docs/gone/`, `yours.csv`.\n"
        "```sh\npython benchmarks/gone.py --out build/results\n```\n"
    )
    assert missing_paths(text, repository) == ["benchmarks/gone.py", "docs/gone/", "gone.py"]
