"""Where the two rules of format 3 may stand, and the vertices on which they rest."""

import json
import re
from pathlib import Path

import networkx as nx
import pytest
from checker_command import command
from checker_prover import TRIVIAL, accepts, certificate, reflections, routing

from pathwidth_check import Rejected, check

# Both prove width 0 for a path on three vertices, and would for its first vertex alone.
PATH = nx.path_graph(3)
PROOFS = [reflections(range(3), []), routing([1, 0, 0], [[0, 1, []]])]
either_rule = pytest.mark.parametrize("proof", PROOFS, ids=lambda proof: proof["rule"])


def below(rule, proof, vertices=range(3)):
    return {"rule": rule, "branch_sets": [[v] for v in vertices], "proof": proof}


@either_rule
@pytest.mark.parametrize("version", [1, 2])
def test_older_formats_reject_it_at_any_depth(proof, version):
    fault = f"> {proof['rule']}: the rule needs format 3, but the certificate has format {version}"
    for outer in proof, below("minor", proof), below("minor", below("minor", proof)):
        assert accepts(PATH, 0, outer, 3)
        with pytest.raises(Rejected, match=fault):
            check(certificate(PATH, 0, outer, version))


@either_rule
def test_a_digraph_rejects_it_at_any_depth(proof):
    digraph = PATH.to_directed()
    for graph, outer in [
        (digraph, proof),
        (digraph, below("directed_minor", proof)),
        (PATH, reflections(range(3), [], below("directed_minor", proof))),
    ]:
        with pytest.raises(Rejected, match=f"> {proof['rule']}: the rule is not allowed on a digraph"):
            check(certificate(graph, 0, outer, 3))
    assert accepts(digraph, 0, {"rule": "two_cycles", "proof": proof}, 3)


def test_the_premise_of_reflections_takes_no_rule_for_graphs():
    assert not accepts(PATH, 0, reflections(range(3), [], below("minor", TRIVIAL)), 3)


@either_rule
@pytest.mark.parametrize("in_minor", [False, True])
def test_a_witness_needs_every_vertex_of_the_graph_at_hand(proof, in_minor, tmp_path, monkeypatch, capfd):
    if in_minor:
        document = certificate(nx.path_graph(5), 0, below("minor", proof, [2, 3, 4]), 3)
    else:
        document = certificate(PATH, 0, proof, 3)
    needed = document["graph"]["vertices"][-3:]
    manifest = {"format": "pathwidth-batch/1", "finished": True, "certified": 1, "failures": 0}
    (tmp_path / "batch.json").write_text(json.dumps(manifest))
    (tmp_path / "certificates.jsonl").write_text(json.dumps(document) + "\n")
    run = command("check", monkeypatch, capfd)
    for left_out in None, *needed:
        witness = [name for name in needed if name != left_out]
        result = check(document)._asdict() | {"k": -1, "status": "no", "witness": witness}
        (tmp_path / "results.jsonl").write_text(json.dumps(result) + "\n")
        status, _, err = run(tmp_path)
        if left_out is None:
            assert (status, err) == (0, "")
        else:
            assert status == 1
            assert f"lacks 1 vertex on which the proof rests, such as '{left_out}'" in err


def test_the_examples_of_the_specification_are_valid():
    page = (Path(__file__).parents[2] / "docs" / "certificates.md").read_text(encoding="utf-8")
    examples = re.findall(r"```json\n(.*?)```", page, re.DOTALL)
    assert [check(example).lower for example in examples] == [2, 1, 2, 1]
