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
from pathwidth._proofs.proof import Proof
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
