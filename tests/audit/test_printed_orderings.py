"""`audit --ordering` reads an ordering as Python, numpy or SageMath prints it."""

import json
import pprint
import random

import networkx as nx
import numpy as np
import pytest

from pathwidth._inputs.answers.parsing import parse_ordering
from pathwidth._inputs.faults import Fault

GRID = [(i, j) for i in range(5) for j in range(6)]
VERTICES = {
    "integers": list(range(-3, 60)),
    "strings": ["a b", "it's", 'a "b"', "'\"", "a\\b", "x,y", "(", "]", "é\t\x7f\u200b", "..."],
    "tuples": GRID,
    "nested": [((i, j), f"it's {i}", (j,), ()) for i, j in GRID],
    "sets": [frozenset(), *(frozenset({i, (j, "a")}) for i, j in GRID)],
    "mixed": [1, "a", (1, "a"), 2.5],
}


@pytest.mark.parametrize("kind", VERTICES)
@pytest.mark.parametrize(
    "show",
    [
        repr,
        pprint.pformat,
        lambda o: repr(tuple(o)),
        lambda o: repr((3, o)),
        lambda o: pprint.pformat((3, o)),
    ],
)
def test_what_python_prints(kind, show):
    ordering = random.Random(0).sample(VERTICES[kind], len(VERTICES[kind]))
    assert parse_ordering(show(ordering), list(map(str, VERTICES[kind]))) == list(map(str, ordering))


@pytest.mark.parametrize("kind", ["integers", "strings", "tuples"])
@pytest.mark.parametrize("show", [repr, str, lambda a: repr(list(a)), lambda a: repr((np.int64(3), a))])
def test_what_numpy_prints(kind, show):
    labels = list(map(str, VERTICES[kind]))
    assert parse_ordering(show(np.array(VERTICES[kind][::-1])), labels) == labels[::-1]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("[(0, 1), (0, 0)]", ["(0,1)", "(0,0)"]),
        ("(0,1)\n(0,0)", ["(0, 1)", "(0, 0)"]),
        ("# best\n(0, 1) (0, 0)", ["(0, 1)", "(0, 0)"]),
        (json.dumps([(0, 1), (0, 0)]), ["(0, 1)", "(0, 0)"]),
        ("[(0, 1)]", ["(0, 1)"]),
        ("(1, (0, 1))", ["1", "(0, 1)"]),
        ("(1, (0, 1))", ["0", "1"]),
        ("[(0,1), (0, 1)]", ["(0,1)", "(0, 1)"]),
        ("[(np.int64(0), np.str_('a'))]", ["(0, 'a')"]),
        ("[{2, 1}, frozenset({3})]", ["frozenset({1, 2})", "{3}"]),
        ("[(), (1,2)(3,4), (1,2)]", ["()", "(1,2)(3,4)", "(1,2)"]),
        ("array([1, 0], dtype=int32)", ["1", "0"]),
        ("[1. 0.]", ["1", "0"]),
        ("O'Brien\nf(x\n[", ["O'Brien", "f(x", "["]),
        ("c a comment\n2;1", ["2", "1"]),
    ],
)
def test_other_spellings(text, names):
    assert parse_ordering(text, sorted(names)) == names


def test_a_wrong_ordering_keeps_its_fault():
    labels = ["(0,0)", "(0,1)", "(1,0)"]
    assert parse_ordering("(1, [(0, 0), (0, 1), (9, 9)])", labels) == ["(0,0)", "(0,1)", "(9, 9)"]
    assert parse_ordering("[(0, 0), (0, 1), (0, 0)]", labels) == ["(0,0)", "(0,1)", "(0,0)"]
    assert parse_ordering("[abs(0), 0+1]", ["0", "1"]) != ["0", "1"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "labels", "message"),
    [
        ("[(0,  1), (0, 1)]", ["(0,1)", "(0, 1)"], "could be the vertex"),
        (repr(np.arange(2000)), list(map(str, range(2000))), "cut short"),
        ("[" * 5000, ["a"], "levels of nesting"),
        ("() " * 110_000, ["a"], "values"),
    ],
    ids=["ambiguous", "shortened", "deep", "long"],
)
def test_faults(text, labels, message):
    with pytest.raises(Fault, match=message):
        parse_ordering(text, labels)


def test_mutations_are_read_or_refused():
    generator = random.Random(0)
    for _ in range(2000):
        text = list("(2, [(0, np.int64(1)), frozenset({'a\\x41'}), array([1 2])])")
        for _ in range(3):
            text[generator.randrange(len(text))] = generator.choice(["", *"()[]{}'\"\\, \n1"])
        try:
            names = parse_ordering("".join(text), ["(0, 1)", "{aA}", "(1, 2)"])
        except Fault:
            continue
        assert all(isinstance(name, str) for name in names)


def test_audit_of_a_grid_as_sagemath_prints_it(run_pathwidth, tmp_path):
    """Row by row is optimal: the n x n grid has pathwidth n."""
    grid = nx.grid_2d_graph(3, 3)
    nx.write_graphml(grid, tmp_path / "grid.graphml")
    done = run_pathwidth("audit", "grid.graphml", "--ordering", "-", input=repr((3, sorted(grid))))
    assert (done.returncode, done.stdout) == (0, "width 3 is optimal\n")
