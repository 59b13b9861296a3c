"""Small files after real exports and bug reports. `cases/expected.tsv` has the graph that each author meant.

`right` says what else may happen: `ask` for an option, `name` the format, or read on with a `note`.
"""

import csv
import json
import shlex
from pathlib import Path

import pytest

import pathwidth
from pathwidth._cli.main import run_command

CASES = Path(__file__).parent / "cases"
with (CASES / "expected.tsv").open() as table:
    ROWS = list(csv.DictReader(table, delimiter="\t"))
# The option that the error or note has to name, and that then gives the graph.
REMEDIES = {
    "key-and-label.csv": "--columns 1,3",
    "null-end.csv": "--missing NULL",
    "list-in-cell.csv": "--columns 2,3 --list-separator /",
    "two-parents.csv": "--columns 1,2 --columns 1,3",
    "index-no-header.csv": "--columns 2,3",
    "edge-index.txt": "--format edge-index",
    "regular-lists.txt": "--format metis",
    "rectangular.csv": "--format adjacency --bipartite",
    "times-start-end.csv": "--columns 1,2",
    "node1-from-to.csv": "--columns 1,2",
    "stored-zeros.mtx": "--drop-zeros",
    "zero-weights.csv": "--drop-zeros",
}
# Where no option helps, the words that say what does.
ADVICE = {
    "spaces-in-names.edgelist": "quote the names",
    "one-line.txt": "one edge a line",
    "unnamed-format.gdf": "this is GDF",
    "percent-name.csv": "skipped 2 comment rows",
}


def solved(capfd, file, options):
    code = run_command(["solve", str(CASES / file), "--json", "--sat", "off", *shlex.split(options)])
    output, errors = capfd.readouterr()
    assert code in (0, 2), errors
    return [
        str(json.loads(output)[key]) for key in ("vertices", "edges", "upper")
    ] if code == 0 else None, errors


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_case(row, capfd):
    file, meant = row["file"], [row["vertices"], row["edges"], row["width"]]
    found, errors = solved(capfd, file, row["options"])
    if found == meant:
        return
    assert (row["right"], found is None) in {("ask", True), ("name", True), ("note", False)}, errors
    if file in ADVICE:
        assert ADVICE[file] in errors
    else:
        assert all(word in errors for word in REMEDIES[file].split()), errors
        assert solved(capfd, file, REMEDIES[file])[0] == meant


@pytest.mark.parametrize("ordering", sorted(CASES.glob("*.order")), ids=lambda path: path.name)
def test_an_ordering_of_tuples(ordering):
    assert run_command(["audit", str(CASES / "tuple-order.graphml"), "--ordering", str(ordering)]) == 0


def test_a_charset_in_a_cell_is_only_text():
    assert set(pathwidth.read_graph(CASES / "charset-url.csv")) == {"Zoë", "José", "Åsa"}


def test_commas_in_names():
    assert set(pathwidth.read_graph(CASES / "comma-in-names.edgelist")) == {"0,0", "0,1", "1,0", "1,1"}
