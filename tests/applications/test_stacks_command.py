"""`pathwidth stacks`: each format, each fault and each way of ending."""

import json
import random

import pytest

import pathwidth_check
from pathwidth._cli.main import run_command

# As customers the rows need 2 stacks, and as patterns 3.
MATRIX = "3 4\n1 1 1 0\n0 0 1 0\n0 0 0 0\n"
DZN = "c = 3; % customers\np = 4;\norders = [| 1, 1,\n 1, 0 | 0, 0, 1, 0, /* none */ | 0, 0, 0, 0 |]"
FLAT = "orders = array2d(1..c, 1..4, [1,1,1,0, 0,0,1,0, 0,0,0,0]); p = 4; c = 3;"
CSV = ",a,b,c,d\nAnn,2,0.5,10,0\nBob,,0.0,1,\nCy,,,,\n"
SHEET = 'Week 7;;;;;\n\nwho;a;b;"c";d;\nAnn, Ltd;2;0,5;1.000,5;0;\nBob; ;0,0;1;;\nCy;;;;;\n;;;;;\n'


@pytest.fixture
def stacks(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(text, *options):
        (tmp_path / "orders").write_text(text)
        return run_command(["stacks", "orders", "--sat", "off", *options]), *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("text", "options", "fewest", "patterns"),
    [
        (MATRIX, "--rows customers", 2, [1, 2, 3, 4]),
        (MATRIX.replace("\n", " \r\n"), "--rows patterns", 3, [1, 2, 3]),
        (DZN, "", 2, [1, 2, 3, 4]),
        (FLAT, "--rows customers", 2, [1, 2, 3, 4]),
        (CSV, "--rows customers", 2, list("abcd")),
        (CSV.replace(",", "\t"), "--rows patterns", 3, ["Ann", "Bob", "Cy"]),
        (SHEET, "--rows customers", 2, list("abcd")),
        (",0,1\n0,1,1\n1,0,1\n", "--rows customers", 2, ["0", "1"]),
        ("2 2\n0 0\n0 0\n", "--rows customers", 0, [1, 2]),
        ("2 0\n", "--rows patterns", 0, [1, 2]),
        ("c = 0; p = 0; orders = [| |];", "", 0, []),
    ],
)
def test_formats(stacks, text, options, fewest, patterns):
    code, out, _ = stacks(text, "--json", "-o", "cert.json", *options.split())
    record = json.loads(out)
    assert (code, record["status"], record["lower"], record["upper"]) == (0, "optimal", fewest, fewest)
    assert sorted(record["sequence"]) == patterns
    assert pathwidth_check.check_file("cert.json").upper == fewest - 1


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "empty"),
        ("1 0 1\n0 1 1\n", 1, "starts with the number"),
        ("2 2\n1 0\n", 1, "announces 2 rows"),
        ("1 2\n1 0\n1 1\n", 1, "announces 1 rows"),
        ("3 2\n1 0 1\n0 1 1\n", 2, "announces 2 columns"),
        ("1 2\n1 2\n", 2, "0 or 1, not '2'"),
        ("0 99999999999\n", 1, "past the limit"),
        ("c = 1;\np = 1;\n", 2, "without a value for orders"),
        ("c = 1;\nc = 1;", 2, "twice"),
        ("c = 1\np = 1;", 2, "';' is missing"),
        ("c = 1;\nq = 1;", 2, "at 'q'"),
        ("c = 1;\n/* p = 1;", 2, "not closed"),
        (DZN.replace("c = 3", "c = 2 + 1"), 1, "whole number"),
        (DZN.replace("c = 3", "c = 4"), 3, "has 3 rows"),
        (DZN.replace("p = 4", "p = 3"), 3, "has 4 entries"),
        (DZN.replace("1, 0 |", "1, -1 |"), 4, "not '-1'"),
        (DZN.replace("1, 0 |", "1,, 0 |"), 4, "missing before ','"),
        (DZN.replace("[|", "["), 3, "must be written as"),
        (DZN[:-3], 4, "cut off"),
        (FLAT.replace("1..c, 1..4", "1..4, 1..3"), 1, "expected array2d"),
        (FLAT.replace("[1,", "["), 1, "has 11 entries"),
        ("1,0,1\n0,1,1\n", 1, "starts with the number"),
        ("Ann,0,1\nBob,1,1\n", 1, "first row looks like quantities"),
        ("a,b,c\n1,0,1\n0,1,1\n", 2, "first column looks like quantities"),
        (",a,b\n", 1, "no quantities"),
        (",a,a\nAnn,1,1\n", 1, "second column is named 'a'"),
        (CSV + "Ann,1,,,\n", 5, "second row is named 'Ann'"),
        (CSV + ",1,,,\n", 5, "no name"),
        (CSV + "Di,1\n", 5, "has 2 cells"),
        (CSV + "Di,-1,,,\n", 5, "under 'a'"),
        (CSV + "Di,,no,,\n", 5, "not 'no'"),
        (CSV + "Total,2,0.5,18,0\n", 5, "totals"),
        (CSV + "# 7,1,,,\n", 5, "a name or a comment"),
        (CSV + '"Di,1,,,\n', 5, "quote"),
    ],
)
def test_faults(stacks, text, line, cause):
    code, out, err = stacks(text, "--rows", "customers")
    assert (code, out) == (2, "")
    assert f"orders, line {line}: " in err
    assert cause in err


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (MATRIX, "", "--rows customers or --rows patterns"),
        (CSV, "", "--rows customers or --rows patterns"),
        (DZN, "--rows patterns", "are customers"),
    ],
)
def test_the_orientation_is_never_guessed(stacks, text, options, cause):
    code, _, err = stacks(text, *options.split())
    assert code == 2
    assert cause in err


def test_a_no_names_the_customers(stacks):
    code, out, _ = stacks(SHEET, "--rows", "customers", "-k", "1")
    assert code == 1
    assert out.startswith("NO: stacks > 1")
    assert '2 customers: "Ann, Ltd", Bob' in out


def test_a_limit_still_gives_a_sequence(stacks):
    rng = random.Random(0)
    rows = (" ".join(rng.choices("01", (14, 1), k=60)) for _ in range(60))
    code, out, _ = stacks("\n".join(["60 60", *rows]), "--rows", "patterns", "--time-limit", "0", "--json")
    record = json.loads(out)
    assert (code, record["stopped_by"], len(set(record["sequence"]))) == (3, "time limit", 60)
    assert record["lower"] <= record["most_open"] <= record["upper"]


def test_ctrl_c_still_writes_the_outputs(stacks, monkeypatch, tmp_path):
    check = pathwidth_check.bounds.check_parsed

    def interrupt_once(*_):
        monkeypatch.setattr("pathwidth._solving.checking.check_parsed", check)
        raise KeyboardInterrupt

    monkeypatch.setattr("pathwidth._solving.checking.check_parsed", interrupt_once)
    code, out, _ = stacks(DZN, "--td", "orders.td")
    assert code == 130
    assert "sequence: " in out
    assert "s td 1 2 2" in (tmp_path / "orders.td").read_text()
