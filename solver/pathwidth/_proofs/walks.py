"""Questions about a whole proof, answered by walking over its rules. Nothing here names a rule."""

from collections.abc import Iterator

from pathwidth._kernel import Graph
from pathwidth._proofs.proof import Proof, Reduction


def oldest_format(proof: Proof) -> int:
    """The number of the oldest certificate format that has all its rules."""
    return max([proof.first_format, *(oldest_format(premise.proof) for premise in proof.premises())])


def seconds_for_proof(graph: Graph, proof: Proof) -> float:
    """An estimate of the time to write and check it."""
    nested = sum(seconds_for_proof(premise.graph(graph), premise.proof) for premise in proof.premises())
    return proof.own_seconds(graph) + nested


def reduction_chain(graph: Graph, proof: Proof) -> Iterator[tuple[Graph, Proof]]:
    """Each rule with its graph, from the top down to the first that is no reduction."""
    yield graph, proof
    while isinstance(proof, Reduction):
        graph, proof = proof.reduced(graph), proof.proof
        yield graph, proof


def argument(graph: Graph, width: int, proof: Proof, name: str) -> Iterator[str]:
    """The proof in words, step by step, for a graph that is called `name`."""
    for current_graph, rule in reduction_chain(graph, proof):
        yield rule.explain(current_graph, width, name)
        if isinstance(rule, Reduction):
            name = rule.reduced_name(name)
