"""One case for each kind of malformed input, with the words that must name the fault."""

import copy
import gc
import gzip
import json
import re
import zlib
from base64 import b64encode

import networkx as nx
import pytest
from checker_prover import TRIVIAL, certificate, exhaustion, pack, pack_numbers, prove

from pathwidth_check import CheckError, Rejected, Unreadable, check, check_file

SQUARE = nx.Graph([(0, 1), (1, 2), (2, 3), (3, 0)])
PROOF = ("lower", "proof")
STREAM = zlib.compress(b"\0")


def valid(version=1):
    return certificate(SQUARE, 2, prove(SQUARE, 2), version)


def replaced(document, path, value):
    document = copy.deepcopy(document)
    parent = document
    for key in path[:-1]:
        parent = parent[key]
    parent[path[-1]] = value
    return document


def minor(*sets):
    return {"rule": "minor", "branch_sets": list(sets), "proof": TRIVIAL}


def heavy(sets, *weights):
    return {"rule": "heavy_minor", "branch_sets": sets, "weights": list(weights), "proof": TRIVIAL}


def branches(*sets):
    return {"rule": "branches", "parts": [{"vertices": members, "proof": TRIVIAL} for members in sets]}


def forced(*edges):
    return {"rule": "forced_edges", "edges": list(edges), "proof": TRIVIAL}


def grid(rows, columns):
    return {"rule": "grid", "rows": rows, "columns": columns}


def commit(*entry):
    return exhaustion(SQUARE, [set(), {0, 1}, {0, 1, 2}], commitments=[list(entry)])


def images(automorphism, of):
    return exhaustion(SQUARE, [set()], images=[{"automorphism": automorphism, "of": of}])


FAULTS = {
    "unknown version": (("format",), "pathwidth-certificate/0", "unknown format"),
    "formats named": (
        ("format",),
        2,
        "reads 'pathwidth-certificate/1', 'pathwidth-certificate/2' and 'pathwidth-certificate/3'",
    ),
    "unknown key": (("note",), "", "unknown key 'note'"),
    "missing key": (("upper",), {"width": 3}, "upper lacks the key 'intervals'"),
    "list for object": (("graph",), [], "graph must be an object"),
    "number for name": (("graph", "vertices", 0), 0, "must hold strings"),
    "repeated name": (("graph", "vertices", 0), "v1", "repeats the name 'v1'"),
    "loop": (("graph", "edges", 0), [1, 1], "[1, 1], a loop"),
    "repeated edge": (("graph", "edges", 0), [2, 1], "repeats the edge 'v1'-'v2'"),
    "negative index": (("graph", "edges", 0), [-1, 1], "out of range"),
    "index too high": (("graph", "edges", 0), [0, 4], "out of range"),
    "bool for index": (("graph", "edges", 0), [0, True], "edges[0] must be a pair of integers"),
    "triple for edge": (("graph", "edges", 0), [0, 1, 2], "edges[0] must be a pair of integers"),
    "float for width": (("upper", "width"), 3.0, "upper.width must be an integer"),
    "NaN for width": (("lower", "width"), float("nan"), "lower.width must be an integer"),
    "width below -1": (("lower", "width"), -2, "lower.width must be an integer from -1"),
    "giant width": (("lower", "width"), 10**5000, "not a huge integer"),
    "too few intervals": (("upper", "intervals"), [[0, 0]], "must have 4 entries"),
    "reversed interval": (("upper", "intervals", 2), [1, 0], "interval of vertex 'v2'"),
    "negative interval": (("upper", "intervals", 2), [-1, 0], "interval of vertex 'v2'"),
    "uncovered edge": (("upper", "intervals", 0), [1, 1], "both ends of the edge 'v0'-'v1'"),
    "bag too large": (("upper", "width"), 2, "holds 4 vertices"),
    "no rule": (PROOF, {}, "a string under 'rule'"),
    "unknown rule": (PROOF, {"rule": "trust\x1b"}, r"unknown rule 'trust\x1b'"),
    "key of another rule": (PROOF, TRIVIAL | {"sets": ""}, "trivial: the proof has the unknown key"),
    "empty branch set": (PROOF, minor([0], []), "minor: branch set 1 is empty"),
    "overlapping branch sets": (PROOF, minor([0, 1], [1]), "'v1' is in branch set 0 and again in"),
    "disconnected branch set": (PROOF, minor([0, 2], [1]), "no path in it joins 'v0' and 'v2'"),
    "negative branch vertex": (PROOF, minor([-1]), "a vertex of branch set 0 must be"),
    "false premise": (PROOF, minor([0]), "minor > trivial: width 2"),
    "two parts": (PROOF, branches([0], [1]), "parts must have 3 entries"),
    "empty part": (PROOF, branches([0], [1], []), "part 2 is empty"),
    "overlapping parts": (PROOF, branches([0], [1], [1]), "'v1' is in part 1 and again in part 2"),
    "separating part": (PROOF, branches([0, 2], [1], [3]), "without part 0, no path joins"),
    "unforced edge": (PROOF, forced([0, 1]), "'v0'-'v1' needs 2 common neighbours and has 0"),
    "forced loop": (PROOF, forced([0, 0]), "a loop"),
    "one row": (PROOF, grid([[0, 1]], [[0], [1]]), "needs 2 rows and columns"),
    "overlapping rows": (PROOF, grid([[0, 1], [0, 1]], [[0], [1]]), "is in row 0 and again in row 1"),
    "parallel lines": (PROOF, grid([[0], [1]], [[0], [1]]), "row 0 shares no vertex with column 1"),
    "not base64": ((*PROOF, "sets"), "é", "not base64 of zlib data"),
    "not zlib": ((*PROOF, "sets"), "AAAA", "not base64 of zlib data"),
    "cut zlib": ((*PROOF, "sets"), b64encode(STREAM[:-1]).decode(), "one whole zlib stream"),
    "data after zlib": ((*PROOF, "sets"), b64encode(STREAM + b"x").decode(), "one whole zlib stream"),
    "stray bit": ((*PROOF, "sets"), pack(b"\0\x10"), "set 1 has a stray bit"),
    "no empty set": ((*PROOF, "sets"), pack(b"\x07"), "lacks the empty set"),
    "every vertex": ((*PROOF, "sets"), pack(b"\0\x0f"), "set 1 holds every vertex"),
    "open family": (("lower", "width"), 3, "vertex 'v0' leads out of the family, from set 0 = {}"),
    "commitment to itself": (PROOF, commit(1, 1, []), "set 1 does not strictly contain set 1"),
    "commitment downwards": (PROOF, commit(2, 1, []), "set 1 does not strictly contain set 2"),
    "commitment to no set": (PROOF, commit(1, 3, []), "the target of commitments[0] must be"),
    "path missing": (PROOF, commit(1, 2, []), "no path ends at {'v2'}"),
    "path from outside": (PROOF, commit(1, 2, [[2]]), "starts at vertex 'v2'"),
    "path leaving": (PROOF, commit(1, 2, [[1, 3, 2]]), "visits vertex 'v3'"),
    "path on an unwritten one": (PROOF, commit(1, 2, [[0, 1, 2]]), "use vertex 'v0' twice"),
    "path ending early": (PROOF, commit(1, 2, [[1]]), "ends at vertex 'v1'"),
    "no permutation": (PROOF, images([0, 1, 0, 1], pack(b"")), "sends nothing to vertex 'v2'"),
    "no automorphism": (PROOF, images([0, 2, 1, 3], pack(b"")), "sends the edge 'v0'-'v1' to no edge"),
    "image of itself": (PROOF, images([0, 1, 2, 3], pack_numbers([0, 1])), "names set 1"),
    "part of a number": (PROOF, images([0, 1, 2, 3], pack(b"\0")), "no multiple of 4"),
}


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("fault", FAULTS)
def test_rejected(fault, version):
    path, value, words = FAULTS[fault]
    with pytest.raises(Rejected, match=re.escape(words)):
        check(replaced(valid(version), path, value))
    assert gc.isenabled()


HALVES = [[0, 1], [2, 3]]
EDGE = prove(nx.path_graph(2), 1)
HEAVY_FAULTS = {
    "no weights": (minor([0]) | {"rule": "heavy_minor"}, "lacks the key 'weights'"),
    "unknown key": (heavy(HALVES) | {"parts": []}, "unknown key 'parts'"),
    "object for weights": (heavy(HALVES) | {"weights": {}}, "weights must be a list"),
    "empty set": (heavy([[0], []]), "branch set 1 is empty"),
    "overlapping sets": (heavy([[0, 1], [1]]), "'v1' is in branch set 0 and again in branch set 1"),
    "repeated vertex": (heavy([[0, 1, 0, 1]]), "'v0' is in branch set 0 and again in branch set 0"),
    "disconnected set": (heavy([[0, 2]]), "branch set 0 is not connected"),
    "number for entry": (heavy(HALVES, 0), "weights[0] must be a list"),
    "short entry": (heavy(HALVES, [0, 1, EDGE], [1, 1]), "weights[1] must have 3 entries"),
    "long entry": (heavy(HALVES, [0, 1, EDGE, EDGE]), "weights[0] must have 3 entries"),
    "negative set": (heavy(HALVES, [-1, 1, EDGE]), "the branch set of weights[0] must be"),
    "no such set": (heavy(HALVES, [2, 1, EDGE]), "the branch set of weights[0] must be"),
    "no sets at all": (heavy([], [0, 1, EDGE]), "the branch set of weights[0] must be"),
    "set named twice": (heavy(HALVES, [1, 1, EDGE], [1, 1, EDGE]), "weights[1] repeats branch set 1"),
    "weight zero": (heavy(HALVES, [0, 0, TRIVIAL]), "the weight in weights[0], for a branch set of size 2,"),
    "giant weight": (heavy(HALVES, [0, 10**5000, EDGE]), "from 1 to 1, not a huge integer"),
    "set too small": (heavy([[0, 1, 2]], [0, 2, EDGE]), "size 3, must be an integer from 1 to 1, not 2"),
    "weighted vertex": (heavy([[0]], [0, 1, EDGE]), "heavy_minor.weights[0] > exhaustion: "),
    "no inner proof": (heavy(HALVES, [0, 1, None]), "heavy_minor.weights[0]: a proof must be"),
    "false weight": (heavy(HALVES, [1, 1, EDGE], [0, 1, TRIVIAL]), "weights[1] > trivial: width 1"),
    "false width": (heavy(HALVES, [0, 1, EDGE]), "heavy_minor > trivial: width 2 is not trivial on 3"),
}


@pytest.mark.parametrize("fault", HEAVY_FAULTS)
def test_heavy_minor_rejected(fault):
    proof, words = HEAVY_FAULTS[fault]
    with pytest.raises(Rejected, match=re.escape(words)):
        check(certificate(SQUARE, 2, proof, version=2))


@pytest.mark.parametrize(
    "proof",
    [
        heavy([[0]]),
        heavy(HALVES, [0, 1, EDGE]),
        minor([0]) | {"proof": heavy([[0]])},
        forced() | {"proof": minor([0]) | {"proof": heavy([[0]])}},
        replaced(branches([0], [1], [2]), ("parts", 2, "proof"), heavy([[0]])),
    ],
)
def test_heavy_minor_needs_format_2_at_any_depth(proof):
    assert check(certificate(SQUARE, 0, proof, version=2)).lower == 0
    with pytest.raises(Rejected, match="heavy_minor: the rule needs format 2"):
        check(certificate(SQUARE, 0, proof, version=1))


def paths_in(value, path=()):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield (*path, key)
            yield from paths_in(value[key], (*path, key))


@pytest.mark.parametrize(
    ("width", "proof"),
    [
        (0, minor([0, 1], [2])),
        (0, heavy(HALVES, [1, 1, EDGE])),
        (1, branches([0], [1], [2])),
        (0, forced([0, 2])),
        (2, grid([[0, 1], [2, 3]], [[0, 3], [1, 2]])),
        (2, commit(1, 2, [[1, 2]])),
        (2, images([1, 2, 3, 0], pack_numbers([0]))),
    ],
)
def test_a_wrong_type_is_rejected_everywhere(width, proof):
    document = certificate(SQUARE, width, proof, version=2 if proof["rule"] == "heavy_minor" else 1)
    check(document)
    for path in paths_in(document):
        for value in None, True, False, 0.0, 1.0, -2, {}, [None], (0, 1), -(10**5000):
            with pytest.raises(Rejected):
                check(replaced(document, path, value))


TEXT = json.dumps(valid()).encode()
BAD_FILES = {
    "empty": (b"", Unreadable, "not JSON"),
    "cut off": (TEXT[:-5], Unreadable, "cut off"),
    "two documents": (TEXT + TEXT, Unreadable, "not JSON"),
    "cut gzip": (gzip.compress(TEXT)[:-5], Unreadable, "ended before"),
    "corrupt gzip": (gzip.compress(TEXT)[:10] + b"\xff" * 20, Unreadable, "decompressing"),
    "not UTF-8": (b'"\xff"', Unreadable, "decode"),
    "NaN": (b"[NaN]", Unreadable, "not JSON: NaN"),
    "deep nesting": (b"[" * 200_000, Unreadable, "nested too deeply"),
    "giant integer": (b"9" * 100_000, Unreadable, "digits"),
    "duplicate key": (TEXT.replace(b'{"width"', b'{"width": 0, "width"'), Rejected, "repeats the key"),
    "not an object": (b"[]", Rejected, "must be an object"),
}


@pytest.mark.parametrize("fault", BAD_FILES)
def test_bad_file(fault, tmp_path):
    content, error, words = BAD_FILES[fault]
    (tmp_path / "bad").write_bytes(content)
    with pytest.raises(error, match=words):
        check_file(tmp_path / "bad")


def test_missing_file_and_folder(tmp_path):
    for path in tmp_path / "missing", tmp_path:
        with pytest.raises(Unreadable):
            check_file(path)


@pytest.mark.parametrize(
    ("limit", "value", "unit"),
    [
        ("limits.MAX_VERTICES", 3, "vertices"),
        ("limits.MAX_EDGES", 3, "edges"),
        ("limits.MAX_EXHAUSTION_VERTICES", 3, "vertices in an exhaustion"),
        ("files.MAX_BYTES", len(TEXT) - 1, "bytes in a file"),
        ("limits.MAX_BYTES", 0, "unpacked bytes"),
    ],
)
def test_limit(limit, value, unit, tmp_path, monkeypatch):
    (tmp_path / "c").write_bytes(gzip.compress(TEXT))
    monkeypatch.setattr(f"pathwidth_check.{limit}", value)
    with pytest.raises(Unreadable, match=f"limit of {value} {unit}$"):
        check_file(tmp_path / "c")


def test_packed_fields_share_their_limit(monkeypatch):
    monkeypatch.setattr("pathwidth_check.limits.MAX_BYTES", 25)
    leaf = exhaustion(nx.empty_graph(1), [set()] * 10)
    proof = {"rule": "branches", "parts": [{"vertices": [v], "proof": leaf} for v in range(3)]}
    with pytest.raises(Unreadable, match="unpacked bytes"):
        check(certificate(SQUARE, 1, proof))


def test_a_hundred_rules_may_nest():
    proof = TRIVIAL
    for _ in range(99):
        proof = minor([0]) | {"proof": proof}
    check(certificate(SQUARE, 0, proof))
    with pytest.raises(CheckError, match="limit of 100 nested rules"):
        check(certificate(SQUARE, 0, minor([0]) | {"proof": proof}))
