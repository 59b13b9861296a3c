"""The cut list: its steps, its files, and names that a spreadsheet would take for something else."""

import csv
import json
import random
from pathlib import Path

import openpyxl
import pytest

import pathwidth
from pathwidth._cli.main import run_command
from pathwidth._inputs.tables.spreadsheet import sheet_rows

ORDERS = str(Path(__file__).parents[2] / "examples/orders.csv")
# Each name, and its cell in a CSV file.
NAMES = {
    "=1+1": "'=1+1",
    "+x": "'+x",
    "@a": "'@a",
    "-3": "'-3",
    "007": "'007",
    "1e5": "'1e5",
    "'a": "''a",
    "70": "70",
    "a;=b": "a;'=b",
    "#N/A": "#N/A",
    "Tür": "Tür",
    "_x000D_": "_x000D_",
    "\t=a\x1b\r\nb": r"\t=a\x1b\r\nb",
}


@pytest.mark.parametrize("seed", range(10))
def test_steps_follow_the_definition(seed):
    rng = random.Random(seed)
    patterns = [set(rng.sample(range(8), rng.randint(0, 3))) for _ in range(7)]
    result = pathwidth.open_stacks(patterns, sat="off")
    cuts = [patterns[pattern] for pattern in result.sequence]
    for i, step in enumerate(result.plan):
        assert step.pattern == result.sequence[i]
        assert set(step.opens) == cuts[i].difference(*cuts[:i])
        assert set(step.closes) == cuts[i].difference(*cuts[i + 1 :])
        assert step.open == len(set().union(*cuts[: i + 1]) & set().union(*cuts[i:]))
    as_given = (set().union(*patterns[: i + 1]) & set().union(*patterns[i:]) for i in range(7))
    assert result.most_open_as_given == max(map(len, as_given))


def test_names_stay_text(tmp_path):
    result = pathwidth.open_stacks({name: {name} for name in NAMES}, sat="off")
    result.save_plan(tmp_path / "plan.xlsx")
    rows, _, _ = sheet_rows((tmp_path / "plan.xlsx").read_bytes(), None)
    assert [cells[1:4] for _, cells in rows[1:]] == [[name] * 3 for name in result.sequence]
    sheet = openpyxl.load_workbook(tmp_path / "plan.xlsx").active
    assert {cell.data_type for column in sheet["B:D"] for cell in column} == {"s"}
    result.save_plan(tmp_path / "plan.csv")
    with (tmp_path / "plan.csv").open(encoding="utf-8-sig") as file:
        assert [row["opens"] for row in csv.DictReader(file)] == [NAMES[name] for name in result.sequence]


def test_a_list_of_names_can_be_split_again(tmp_path):
    names = {"Ann, Ltd", 'Bob "B"', "Cy"}
    pathwidth.open_stacks([names], sat="off").save_plan(tmp_path / "plan.csv")
    with (tmp_path / "plan.csv").open() as file:
        (row,) = csv.DictReader(file)
    assert set(next(csv.reader([row["opens"]], skipinitialspace=True))) == names


def test_the_command_writes_the_plan(tmp_path, capsys):
    plan = tmp_path / "plan.csv"
    assert run_command(["stacks", ORDERS, "--rows", "customers", "--json", "--plan", str(plan)]) == 0
    record = json.loads(capsys.readouterr().out)
    steps = list(csv.DictReader(plan.read_text().splitlines()))
    assert [step["pattern"] for step in steps] == record["sequence"]
    assert (max(int(step["open"]) for step in steps), record["most_open_as_given"]) == (3, 6)


@pytest.mark.parametrize("plan", ["no/folder.csv", "plan.xls", "orders.csv", "cert.json"])
def test_a_bad_path_is_refused_before_reading(plan, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "orders.csv").write_text("")
    assert run_command(["stacks", "orders.csv", "-o", "cert.json", "--plan", plan]) == 2
    assert f"cannot write {plan}" in capsys.readouterr().err
