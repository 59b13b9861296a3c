"""Turn a proof about a minor or a subgraph into one about the graph that it came from, its *host*."""

from collections.abc import Sequence

from pathwidth._kernel import Graph
from pathwidth._proofs.directed_minor import DirectedMinor
from pathwidth._proofs.minor import Minor, merged
from pathwidth._proofs.proof import Proof, VertexSets


def through_minor(host: Graph, branch_sets: VertexSets, proof: Proof) -> Minor:
    """A minor of a minor becomes one step.

    In a digraph that holds only for a subgraph: merged sets could gain arcs that the proof does not know.
    """
    can_merge = not host.directed or all(len(members) == 1 for members in branch_sets)
    if isinstance(proof, Minor) and can_merge:
        branch_sets, proof = merged(branch_sets, proof.branch_sets), proof.proof
    return DirectedMinor(branch_sets, proof) if host.directed else Minor(branch_sets, proof)


def through_subgraph(host: Graph, vertices: Sequence[int], proof: Proof) -> Minor:
    return through_minor(host, [(v,) for v in vertices], proof)
