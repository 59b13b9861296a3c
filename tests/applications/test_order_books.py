"""Order books as planners have them: order lines, pivot tables, collections of instances, and DataFrames."""

import csv
import json
import random
import re
import shlex
from collections import namedtuple
from pathlib import Path

import pandas as pd
import pytest

import pathwidth
from pathwidth._applications.stacks.reading.files import read_orders
from pathwidth._applications.stacks.reading.options import BookOptions
from pathwidth._cli.main import run_command

CASES = Path(__file__).parent / "cases"
with (CASES / "expected-stacks.tsv").open() as table:
    ROWS = list(csv.DictReader(table, delimiter="\t"))
TRIPLES = [("Ann", "door", 2), ("Ann", "top", 3), ("Bob", "top", 4), ("Bob", "side", 1), ("Cy", "side", 7)]
ORDERS = {(customer, pattern) for customer, pattern, _ in TRIPLES}
LINES = "".join(f"{customer},{pattern},{amount}\n" for customer, pattern, amount in TRIPLES)
PAIRS = re.sub(",[0-9]", "", LINES)
HEADER = "customer,part,qty\n"
FRAME = pd.DataFrame(TRIPLES, columns=["customer", "part", "qty"])


@pytest.fixture
def read(tmp_path):
    def orders_in(text, **options):
        (tmp_path / "orders.csv").write_text(text)
        book, _ = read_orders(str(tmp_path / "orders.csv"), BookOptions(**options))
        return {
            (book.customers[customer], pattern)
            for pattern, served in zip(book.patterns, book.served, strict=True)
            for customer in served
        }

    return orders_in


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['file']} {row['options']}")
def test_cases(row, capsys):
    command = ["stacks", str(CASES / row["file"]), "--json", "--sat", "off", *shlex.split(row["options"])]
    code = run_command(command)
    if code == 2 and row["right"] == "ask":
        suggestion = re.search(r"use (--\S+ \S+)", capsys.readouterr().err)[1]
        code = run_command([*command, *shlex.split(suggestion)])
    record = json.loads(capsys.readouterr().out)
    assert (code, record["customers"], record["upper"]) == (0, int(row["customers"]), int(row["stacks"]))


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (HEADER + LINES + LINES, {}),
        ("Week 7\nPrinted,today\n\n" + HEADER + LINES + HEADER + "End of report\n", {}),
        (HEADER + LINES + "Cy,door,0\nCy,top,\n", {}),
        ("Kunde;Artikel;Menge\n" + LINES.replace(",", ";").replace("\n", ",5\n"), {}),
        ("order,part\n" + PAIRS, {}),
        (HEADER + LINES + "Yhteensä,,17\n", {}),
        (HEADER + ",,17\n" + LINES, {}),
        (HEADER + LINES + "Total,all,17\n", {}),
        (HEADER + LINES.replace("Bob,top", "Ann yht.,,5\nBob,top"), {}),
        (HEADER + LINES + "Kaikki,osat,17\n", {"totals": "Kaikki"}),
        (HEADER + LINES + "Ann,NULL,0\n", {"missing": "NULL"}),
        ("who,what,n\n" + LINES, {"columns": "WHO,what,n"}),
        ("who,what,n\n" + LINES, {"columns": "1,2,3"}),
        ("who,what\n" + PAIRS, {"columns": "1,2", "header": True}),
        ("Week 7\n" + LINES, {"columns": "1,2,3"}),
        (PAIRS.replace(",", " "), {"columns": "1,2"}),
    ],
)
def test_order_lines(read, text, options):
    assert read(text, **options) == ORDERS


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (HEADER + LINES, {"rows": "customers"}, "use --columns customer,part,qty"),
        (LINES, {"rows": "customers"}, "use --columns 1,2,3"),
        ("1,7\n1,8\n2,8\n", {"rows": "customers"}, "use --columns 1,2"),
        (
            "a,b,c,d\n1,5,7,1\n2,5,8,0\n3,6,8,2\n4,9,7,2\n",
            {"rows": "customers"},
            "--columns 2,3,4 .* --matrix",
        ),
        ("customer,part,kpl\n" + LINES + "Cy,top,0\n", {}, "use --columns customer,part,3"),
        ("who,what\n" + PAIRS, {"columns": "1,2"}, "--header or --no-header"),
        (HEADER + LINES + "Cy,top,-1\n", {}, "line 7: .* not '-1'"),
        (HEADER + LINES + ",top,3\n", {}, "line 7: .* no customer"),
        (HEADER + LINES + "Cy,,3\n", {}, "line 7: .* no pattern"),
        (HEADER + LINES + "Cy,NULL,3\n", {}, "--missing ''"),
        (HEADER + LINES + "Kaikki,osat,17\n", {}, "--totals Kaikki .* --totals ''"),
        (HEADER + LINES + "Cy,top,1,2\n", {}, "line 7: the row has 4 columns"),
        ("x,y\n10,7\n11,7\n12,8\n", {"rows": "customers"}, "use --columns 1,2"),
        ("2 3\n1 0 1\n1 x 0\n", {"rows": "customers"}, "line 3: .* not 'x'"),
        (HEADER + LINES, {"totals": "Sum"}, "nothing has that name"),
        (HEADER + LINES, {"columns": "customer,size"}, "no column 'size'"),
        (HEADER + LINES, {"columns": "customer"}, "CUSTOMER,PATTERN"),
        (",a,b\nAnn,2,1\nBob,3,\nCy,5,1\n", {"rows": "customers"}, "--totals Cy .* --totals ''"),
        ("A\n1 2\n1 0\nB\n1 2\n0 1\n", {"rows": "customers"}, "2 instances; .* --instance"),
        ("1 2\n1 0\n", {"rows": "customers", "instance": 2}, "no instance 2"),
        ("2 4\n1 0\n0 1\n1 1\n0 0\n", {"rows": "customers"}, "announces 4 columns|--columns 1,2"),
    ],
)
def test_questions_and_faults(read, text, options, message):
    with pytest.raises(pathwidth.InputError, match=message):
        read(text, **options)


def test_a_customer_who_equals_a_sum_can_be_kept(read):
    assert ("Cy", "b") in read(",a,b\nAnn,2,1\nBob,3,\nCy,5,1\n", rows="customers", totals="")
    assert ("Cy", "b") in read(",a,b\nAnn,1,\nBob,,1\nCy,1,1\n", rows="customers")


def test_one_name_typed_in_two_ways(read, tmp_path):
    assert read(HEADER + "Ann,T\u00fcr,1\nBob,Tu\u0308r,1\nann,Tür,1\n") == {
        (c, "Tür") for c in ("Ann", "Bob", "ann")
    }
    assert "'Ann' and 'ann' were taken for two" in read_orders(str(tmp_path / "orders.csv"), BookOptions())[1]


def test_a_matrix_with_remarks_and_its_names_last(read):
    assert read("a,b,Notes,Customer\n2,,rush,Ann\n,1,,Bob\n", rows="customers") == {
        ("Ann", "a"),
        ("Bob", "b"),
    }


def test_a_matrix_with_ids_before_its_names(read):
    assert read("No,Customer,a,b\n1,Ann,2,\n2,Bob,,1\n", rows="customers") == {("Ann", "a"), ("Bob", "b")}


def test_an_excel_pivot_table(read):
    text = (
        "Sum of Qty;Column Labels;;\nRow Labels;7;8;Z\nAnn;1.200;0,5;1.200,5\nBob;900;3;903\nZ;2.100;3,5;\n"
    )
    assert read(text, rows="customers") == {("Ann", "7"), ("Ann", "8"), ("Bob", "7"), ("Bob", "8")}


@pytest.mark.parametrize("seed", range(120))
def test_totals_under_any_name(read, seed):
    """Each pivot table is read as the same one without totals."""
    rng = random.Random(seed)
    top = rng.choice((1, 3, 50))
    body = [[rng.choice((0, rng.randint(1, top))) for _ in range(7)] for _ in range(9)]
    for i, row in enumerate(body):
        row[i % 7] = rng.randint(1, top)
    expected = {(f"c{i}", f"p{j}") for i, row in enumerate(body) for j, amount in enumerate(row) if amount}
    kind = rng.choice(("row", "column", "both", "subtotals", "counts"))
    add = (lambda values: sum(map(bool, values))) if kind == "counts" else sum

    def with_total(items, total, first):
        return [total, *items] if first else [*items, total]

    def total_row(name, rows):
        return name, list(map(add, zip(*(cells for _, cells in rows), strict=True)))

    rows = [(f"c{i}", cells) for i, cells in enumerate(body)]
    grand = total_row("Z", rows)
    if kind == "subtotals":
        first = rng.random() < 0.5
        groups = (rows[:4], rows[4:5], rows[5:])
        rows = [
            row
            for i, group in enumerate(groups)
            for row in with_total(group, total_row(f"G{i}", group), first)
        ]
    if kind != "column":
        rows = with_total(rows, grand, rng.random() < 0.5)
    titles = [f"p{j}" for j in range(7)]
    if kind != "row":
        first = rng.random() < 0.5
        titles = with_total(titles, "Z", first)
        rows = [(name, with_total(cells, add(cells), first)) for name, cells in rows]
    text = "".join(f"{name},{','.join(map(str, cells))}\n" for name, cells in [("who", titles), *rows])
    assert read(text, rows="customers") == expected


def test_a_collection_of_instances(read):
    text = (
        "A set\n\nFirst: 2 by 3, dense\n2 3\n 1 0 1\n 0 1\n0\n\n1 3\n0 0 1\nThird\n1 1\n1\n\nThat is all.\n"
    )
    assert read(text, rows="customers", instance=1) == {(1, 1), (1, 3), (2, 2)}
    assert read(text, rows="customers", instance=2) == {(1, 3)}
    assert read(text, rows="customers", instance=3) == {(1, 1)}


def pivot(**options):
    return FRAME.pivot_table(index="customer", columns="part", **options)


@pytest.mark.parametrize(
    ("source", "options"),
    [
        (FRAME, {}),
        (FRAME.set_index("customer"), {}),
        (FRAME.groupby(["customer", "part"]).sum(), {}),
        (FRAME.set_axis(["a", "b", "c"], axis="columns"), {"columns": ("a", "b", "c")}),
        (pivot(values="qty", aggfunc="sum", margins=True, margins_name="Z"), {}),
        (FRAME.groupby(["customer", "part"]).size(), {}),
        (pivot(margins=True), {}),
        (pivot(values="qty").T, {}),
        (pivot(values="qty").notna(), {}),
        (pivot(values="qty").reset_index(), {}),
        (pivot(values="qty").rename_axis(index=None, columns=None), {"rows": "customers"}),
        (pd.crosstab(FRAME.customer, FRAME.part, margins=True), {}),
        (TRIPLES, {}),
        ([*TRIPLES, ("Cy", "door", 0)], {}),
        (list(csv.reader((HEADER + LINES).splitlines())), {}),
        (sorted(ORDERS), {"columns": (1, 2)}),
        (FRAME.to_dict("records"), {}),
        (list(map(namedtuple("Line", "customer part qty")._make, TRIPLES)), {}),
    ],
)
def test_python_objects(source, options):
    result = pathwidth.open_stacks(source, sat="off", **options)
    assert result.upper == 2
    assert {(name, step.pattern) for step in result.plan for name in step.opens + step.closes} == ORDERS


def test_names_keep_their_types():
    result = pathwidth.open_stacks(pd.DataFrame({"customer": [1, 2], "part": [7, 7]}), sat="off")
    assert result.plan == ((7, (1, 2), (1, 2), 2),)


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (sorted(ORDERS), {}, r"columns=\(1, 2\)"),
        ([(10, 7, 1), (10, 8, 2), (11, 8, 3)], {}, r"columns=\(1, 2\)"),
        (FRAME.set_axis(["a", "b", "c"], axis="columns"), {}, "pass columns="),
        (FRAME, {"rows": "sideways"}, "'customers' or 'patterns'"),
        (pd.DataFrame([[1, 0], [0, 1]]), {}, "rows='customers' or rows='patterns'"),
        ([*TRIPLES, ("Cy", "top", -1)], {}, "row 6: "),
        ([{"customer": "Ann", "part": ["top"]}], {}, "cannot be a name"),
        ([{"Ann"}], {"rows": "customers"}, "apply only"),
    ],
)
def test_python_questions(source, options, message):
    with pytest.raises(pathwidth.InputError, match=message):
        pathwidth.open_stacks(source, **options)


def test_pairs_that_share_names_are_still_patterns():
    assert sorted(pathwidth.open_stacks([("a", "b"), ("b", "c"), ("a", "c")]).sequence) == [0, 1, 2]
