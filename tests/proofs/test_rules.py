"""The solver knows exactly the checker's rules, and each has all its parts."""

import inspect
import json
import pkgutil
from importlib import import_module
from itertools import chain
from pathlib import Path

import pytest

import pathwidth
import pathwidth_check
from pathwidth import _proofs
from pathwidth._kernel import Graph
from pathwidth._model.bounds import Bounds, Layout, LowerBound
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.proof import Proof
from pathwidth._proofs.reflections import Reflections
from pathwidth._proofs.rules import RULES, read_proof
from pathwidth._proofs.walks import oldest_format
from pathwidth_check.core.rules import RULES as CHECKER_RULES

TESTS = Path(__file__).parent.parent
CERTIFICATES = [
    *sorted(TESTS.glob("released/rules/*.json.gz")),
    *sorted(TESTS.parent.glob("certificates/*.json")),
]


def rules_in(proof):
    return {proof.rule}.union(*(rules_in(premise.proof) for premise in proof.premises()))


def proof_in(path):
    return read_proof(pathwidth_check.load(path)["lower"]["proof"])


def test_each_rule_has_a_file_of_its_name_and_is_listed():
    found = {}
    for module in pkgutil.iter_modules(_proofs.__path__):
        for _, value in inspect.getmembers(
            import_module(f"pathwidth._proofs.{module.name}"), inspect.isclass
        ):
            if issubclass(value, Proof) and not inspect.isabstract(value):
                found[value.__module__.rpartition(".")[2]] = value
    assert found == RULES


def test_the_solver_and_the_checker_have_the_same_rules_in_the_same_formats():
    assert {name: rule.first_format for name, rule in RULES.items()} == {
        name: rule.first_format for name, rule in CHECKER_RULES.items()
    }


def test_each_rule_occurs_in_a_stored_certificate():
    assert set(chain.from_iterable(rules_in(proof_in(path)) for path in CERTIFICATES)) == set(RULES)


@pytest.mark.parametrize("path", CERTIFICATES, ids=lambda path: path.name)
def test_a_proof_is_written_as_it_was_read(path):
    document, proof = pathwidth_check.load(path), proof_in(path)
    assert json.loads(json.dumps(proof.to_json())) == document["lower"]["proof"]
    if "edges" in document["graph"]:
        assert document["format"] == f"pathwidth-certificate/{oldest_format(proof)}"


def test_an_unknown_rule_is_an_error_at_any_depth():
    with pytest.raises(pathwidth.InternalError, match="'bramble'"):
        read_proof({"rule": "minor", "branch_sets": [], "proof": {"rule": "bramble"}})


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_proofs_of_one_width_the_older_format_is_kept(order):
    old = LowerBound(2, Exhaustion.by_degrees(3))
    new = LowerBound(2, Reflections([0, 1, 2], [], old.proof))
    bounds = Bounds(Graph(3, [0, 1, 1, 2, 2, 0]), Layout(2, [0, 1, 2]))
    for bound in [old, new][::order]:
        bounds.offer(bound)
    assert bounds.lower is old


def test_gzip_does_not_make_a_costly_certificate_too_small_for_its_work(tmp_path, monkeypatch):
    certificate = pathwidth.load(TESTS.parent / "certificates" / "torus-14.json").certificate
    size = len(certificate.to_json())
    certificate.save(tmp_path / "cheap.json.gz")
    assert (tmp_path / "cheap.json.gz").stat().st_size < size
    monkeypatch.setattr("pathwidth._results.certificate.least_file_size", lambda _: size)
    certificate.save(tmp_path / "c.json.gz")
    assert (tmp_path / "c.json.gz").stat().st_size >= size
    assert pathwidth_check.check_file(tmp_path / "c.json.gz").lower == 27


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "words", "legend"),
    [
        ("torus-14", "G has 28 reflections", "the reflections swap vertices of one colour"),
        ("cube-6-by-routing", "routed to a root", "the trees gather the weight of the red vertices"),
    ],
)
def test_the_words_of_the_rules_of_format_3(name, words, legend):
    path = TESTS.parent / "certificates" / f"{name}.json"
    assert words in pathwidth.explain(path)
    assert legend in pathwidth.draw(path, panel="graph").axes[0].get_title()
