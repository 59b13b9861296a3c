"""`open_stacks` against brute force over all sequences."""

import json
import random
import tempfile
from itertools import permutations

import pytest

import pathwidth
import pathwidth_check
from pathwidth._applications.stacks import reduction

CHAIN = [{"a", "b"}, {"c", "d"}, {"b", "c"}, {"d", "e"}]


def most_open(cuts):
    return max(
        (len(set().union(*cuts[: i + 1]) & set().union(*cuts[i:])) for i in range(len(cuts))), default=0
    )


@pytest.mark.parametrize("seed", range(60))
def test_agrees_with_brute_force(seed):
    rng = random.Random(seed)
    customers = range(rng.randint(3, 8))
    patterns = [set(rng.sample(customers, rng.choice((0, 1, 2, 2, 3, 3)))) for _ in range(rng.randint(3, 6))]
    fewest = min(map(most_open, permutations(patterns)))
    result = pathwidth.open_stacks(patterns, sat="off")
    assert (result.status, result.lower, result.upper) == ("optimal", fewest, fewest)
    assert sorted(result.sequence) == list(range(len(patterns)))
    assert most_open([patterns[p] for p in result.sequence]) == result.most_open == fewest
    assert pathwidth_check.check(json.loads(result.certificate.to_json())).lower == fewest - 1
    assert pathwidth.open_stacks(patterns, k=fewest, sat="off").status == "yes"
    assert not fewest or pathwidth.open_stacks(patterns, k=fewest - 1, sat="off").status == "no"


@pytest.mark.parametrize(("patterns", "stacks"), [([], 0), ([set(), set()], 0), ([{1}, {1}, {2}], 1)])
def test_few_orders(patterns, stacks):
    result = pathwidth.open_stacks(patterns)
    assert (result.lower, result.upper, len(result.sequence)) == (stacks, stacks, len(patterns))


def test_a_mapping_keeps_its_keys_and_unused_patterns_come_last():
    assert pathwidth.open_stacks({"spare": [], (1, 2): ["a", "a", 3]}).sequence == ((1, 2), "spare")


def test_the_order_within_a_pattern_does_not_matter():
    one, other = ([sorted(pattern, reverse=back) for pattern in CHAIN] for back in (False, True))
    assert (
        pathwidth.open_stacks(one).certificate.to_json() == pathwidth.open_stacks(other).certificate.to_json()
    )


@pytest.mark.parametrize(
    ("patterns", "cause"),
    [
        ("orders.csv", "not str"),
        ({frozenset("ab")}, "not set"),
        (["ab"], "pattern 0 must be a set"),
        ({"p": {"a": 0}}, "pattern 'p' must be a set"),
        ([3], "not int"),
        ([[["a"]]], "not hashable"),
        ([{None}], "None as a customer"),
        ([[1, 0], [0, 1]], "rows of a matrix"),
        ([[5, 0, 0], [0, 2, 7]], "rows of a matrix"),
    ],
)
def test_refusals(patterns, cause):
    with pytest.raises(pathwidth.InputError, match=cause):
        pathwidth.open_stacks(patterns)


def test_k_counts_stacks():
    with pytest.raises(pathwidth.InputError, match="at least 0"):
        pathwidth.open_stacks(CHAIN, k=-1)


def test_a_result_has_no_truth_value():
    with pytest.raises(TypeError, match="truth value"):
        bool(pathwidth.open_stacks(CHAIN))


def test_a_bad_sequence_is_never_shown(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(reduction, "_sequence", lambda *_: [0, 1, 2, 3])
    with pytest.raises(pathwidth.InternalError, match="opens 3 stacks"):
        pathwidth.open_stacks(CHAIN)


def test_ctrl_c_gives_a_result_in_stacks(monkeypatch):
    def interrupt_once(*_):
        monkeypatch.undo()
        raise KeyboardInterrupt

    monkeypatch.setattr("pathwidth._solving.checking.check_parsed", interrupt_once)
    with pytest.raises(pathwidth.Interrupted) as caught:
        pathwidth.open_stacks(CHAIN)
    assert (caught.value.result.upper, len(caught.value.result.sequence)) == (2, 4)
