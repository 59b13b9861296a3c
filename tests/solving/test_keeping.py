"""`-o` never weakens the certificate that its file holds."""

import errno
import fcntl
import json
import os
import random
import threading
from pathlib import Path

import networkx as nx
import pytest

import pathwidth
import pathwidth_check
from pathwidth._cli.certificate_output import CertificateOutput
from pathwidth._cli.main import run_command
from pathwidth._inputs.memory.networkx_graphs import from_networkx
from pathwidth._results import keeping
from pathwidth._results.keeping import CertificateFile
from pathwidth._solving import checkpoints
from pathwidth._system import updating
from sample_graphs import write_gr

GRID = nx.convert_node_labels_to_integers(nx.grid_2d_graph(5, 7), 1)  # of pathwidth 5
EXAMPLES = Path(__file__).parent.parent.parent / "examples"


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def claiming(graph, lower, upper):
    """A certificate with these bounds: a proof of a bound also proves any weaker one."""
    document = json.loads(pathwidth.decide(graph, lower - 1, sat="off").certificate.to_json())
    best = json.loads(pathwidth.solve(graph, sat="off").certificate.to_json())
    assert document["lower"]["width"] == lower
    return pathwidth.Certificate(document | {"upper": best["upper"] | {"width": upper}})


def bounds(path="c.json"):
    return pathwidth_check.check_file(path)[:2]


def reordered(graph, isolated=()):
    result = nx.Graph()
    result.add_nodes_from(random.Random(0).sample([*graph, *isolated], len(graph) + len(isolated)))
    result.add_edges_from(graph.edges())
    return result


@pytest.mark.parametrize("path", ["c.json", "c.json.gz"])
@pytest.mark.parametrize("old", [(3, 8), (3, 6), (4, 7), (5, 8), (5, 7), (5, 6)])
def test_the_best_of_each_side_is_stored_whatever_the_order_of_the_vertices(old, path):
    claiming(reordered(GRID, ["alone", "too"]), *old).save(path)
    stored = CertificateFile(path, from_networkx(GRID)).store(claiming(GRID, 4, 7))
    assert stored[:2] == bounds(path) == (max(old[0], 4), min(old[1], 7))
    assert (stored.kept_lower, stored.kept_upper) == (old[0] > 4, old[1] < 7)
    assert pathwidth.solve(GRID, start=path, time_limit=0).lower == stored.lower
    assert os.listdir() == [path]


@pytest.mark.parametrize(
    ("command", "weaker", "name"),
    [
        (["solve", EXAMPLES / "petersen.gr"], ["--time-limit", "0"], "5 <= pathwidth <= 5"),
        (["solve", EXAMPLES / "petersen.gr"], ["-k", "1"], "5 <= pathwidth <= 5"),
        (["solve", EXAMPLES / "petersen.gr"], ["-k", "9"], "5 <= pathwidth <= 5"),
        (["solve", EXAMPLES / "petersen.gr", "--directed"], ["-k", "9"], "<= directed pathwidth <="),
        (["audit", EXAMPLES / "petersen.gr", "--claim", "5"], ["--time-limit", "0"], "5 <= pathwidth <= 5"),
        (["stacks", EXAMPLES / "orders.csv", "--rows", "customers"], ["-k", "99"], "<= stacks <="),
    ],
)
def test_a_weaker_run_reports_its_own_result_and_leaves_the_file(command, weaker, name, capfd):
    command = list(map(str, command))
    run_command([*command, "-o", "c.json"])
    best = Path("c.json").read_bytes()
    capfd.readouterr()
    code = run_command([*command, *weaker])
    report = capfd.readouterr().out
    assert run_command([*command, *weaker, "-o", "c.json"]) == code
    output = capfd.readouterr()
    assert output.out == report
    assert "c.json: kept its lower" in output.err
    assert name in output.err
    assert Path("c.json").read_bytes() == best


def test_no_checkpoint_weakens_the_file_and_its_proof_is_checked_once(monkeypatch):
    monkeypatch.setattr(checkpoints, "_PAUSE_SECONDS", 0)
    monkeypatch.setattr(checkpoints.Checkpoints, "_affords", lambda *_: True)
    claiming(GRID, 5, 30).save("c.json")
    seen, proofs = [], []
    store, check = CertificateFile.store, pathwidth_check.check
    monkeypatch.setattr(CertificateFile, "store", lambda *both: (store(*both), seen.append(bounds()))[0])
    monkeypatch.setattr(
        pathwidth_check,
        "check",
        lambda it, effort: (proofs.append(it["lower"]["width"]), check(it, effort=effort)),
    )
    write_gr(GRID, Path("g.gr"))
    assert run_command(["solve", "g.gr", "-k", "9", "-o", "c.json"]) == 0
    assert len(seen) > 1
    assert all(lower == 5 and upper <= 9 for lower, upper in seen)
    assert proofs.count(5) == 1


def test_a_proof_that_is_no_better_is_not_checked():
    old = json.loads(claiming(GRID, 4, 5).to_json())
    old["lower"]["proof"] = "never read"
    Path("c.json").write_text(json.dumps(old))
    CertificateFile("c.json", from_networkx(GRID)).store(claiming(GRID, 4, 7))
    assert bounds() == (4, 5)


def test_a_proof_past_the_default_effort_is_kept(monkeypatch):
    claiming(GRID, 5, 5).save("c.json")
    new = claiming(GRID, 4, 7)
    monkeypatch.setattr(pathwidth_check.limits, "FREE_STEPS", 1)
    with pytest.raises(pathwidth_check.Unreadable):
        bounds()
    assert CertificateFile("c.json", from_networkx(GRID)).store(new)[:2] == (5, 5)


def forged(side, width):
    document = json.loads(claiming(GRID, 4, 7).to_json())
    document[side]["width"] = width
    return json.dumps(document)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: "", None),
        (lambda: "[1, 2]", None),
        (lambda: '{"lower": {"width": "9"}, "upper": 3}', None),
        (lambda: claiming(GRID, 5, 5).to_json()[:-9], None),
        (lambda: claiming(GRID, 4, 7).to_json().replace(",", ", "), None),
        (lambda: '{"lower": {"width": 9}, "upper": {"width": 9}}', "the certificate"),
        (lambda: forged("lower", 6), "lower"),
        (lambda: forged("upper", 4), "upper"),
        (lambda: pathwidth.solve(nx.petersen_graph()).certificate.to_json(), "a different graph"),
        (lambda: pathwidth.solve(nx.DiGraph(GRID.edges), directed=True).certificate.to_json(), "is directed"),
    ],
)
def test_anything_else_is_replaced_as_if_it_were_not_there(content, cause):
    Path("c.json").write_text(content())
    new = claiming(GRID, 4, 7)
    objection = CertificateFile("c.json", from_networkx(GRID)).store(new).objection
    assert Path("c.json").read_text() == new.to_json() + "\n"
    assert objection is None if cause is None else cause in objection


def refuse(*_):
    raise OSError(errno.ENOSYS, "not supported")


@pytest.mark.parametrize("exists", [False, True])
@pytest.mark.parametrize("has_locks_and_links", [False, True])
def test_a_run_that_writes_in_between_is_not_undone(exists, has_locks_and_links, monkeypatch):
    if not has_locks_and_links:
        monkeypatch.setattr(fcntl, "flock", refuse)
        monkeypatch.setattr(os, "link", refuse)
    if exists:
        claiming(GRID, 3, 9).save("c.json")
    write = keeping.write_document

    def let_the_other_go_first(*arguments):
        monkeypatch.setattr(keeping, "write_document", write)
        CertificateFile("c.json", from_networkx(GRID)).store(claiming(GRID, 5, 8))
        write(*arguments)

    monkeypatch.setattr(keeping, "write_document", let_the_other_go_first)
    CertificateFile("c.json", from_networkx(GRID)).store(claiming(GRID, 4, 6))
    assert bounds() == (5, 6)
    assert os.listdir() == ["c.json"]


def test_no_update_is_lost_among_many_at_once():
    path = Path("count")

    def add_one(replace):
        count = int(path.read_text()) if path.exists() else 0
        temporary = Path(f"new-{threading.get_ident()}")
        temporary.unlink(missing_ok=True)
        temporary.write_text(str(count + 1))
        replace(str(temporary), str(path))

    def add_many():
        for _ in range(25):
            updating.update_file(path, add_one)

    threads = [threading.Thread(target=add_many) for _ in range(6)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert path.read_text() == "150"


def test_another_programs_lock_does_not_hang_the_run(monkeypatch):
    monkeypatch.setattr(updating, "_LONGEST_WAIT_SECONDS", 0.02)
    with open("c.json", "w") as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        CertificateFile("c.json", from_networkx(GRID)).store(claiming(GRID, 4, 6))
    assert bounds() == (4, 6)


def test_a_checkpoint_with_nothing_to_add_does_not_check_the_file(monkeypatch):
    claiming(GRID, 5, 6).save("c.json")
    weaker = claiming(GRID, 4, 7)
    with monkeypatch.context() as patch:
        patch.delattr(pathwidth_check, "check")
        CertificateOutput("c.json", from_networkx(GRID), "pathwidth").checkpoint(weaker)
    assert bounds() == (5, 6)
