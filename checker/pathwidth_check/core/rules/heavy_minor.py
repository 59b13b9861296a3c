"""The rule `heavy_minor`: a minor in which a wide branch set becomes a clique instead of one vertex.

A branch set of pathwidth at least p has p + 1 vertices in some bag. Contracting it leaves room in that bag
for p new vertices, which form a clique with the contracted one. p is called the weight of the set.
"""

from itertools import combinations
from math import isqrt
from typing import Any

from ..budget import Budget
from ..claim import Claim
from ..fault import Fault
from ..fields import array, integer, record
from ..graph import Graph
from ..vertex_sets import (
    connected_sets,
    induced_subgraphs,
    quotient,
)


def check_heavy_minor(graph: Graph, width: int, proof: Any, budget: Budget) -> list[Claim]:
    record(proof, "the proof", "rule", "branch_sets", "weights", "proof")
    branch_sets, owner = connected_sets(graph, proof["branch_sets"], "branch set")
    subgraphs = induced_subgraphs(graph, branch_sets, owner)

    # The graph H starts as the minor, and gains a clique for each weight.
    n = len(branch_sets)
    edges = list(quotient(graph, n, owner, owner).edges)
    weighted = set()
    premises = []
    for k, entry in enumerate(array(proof["weights"], "weights")):
        i, weight, weight_proof = array(entry, f"weights[{k}]", 3)
        integer(i, f"the branch set of weights[{k}]", 0, len(branch_sets) - 1)
        if i in weighted:
            raise Fault(f"weights[{k}] repeats branch set {i}")
        weighted.add(i)

        # Soundness needs no upper limit on the weight. This one keeps H from being larger than the graph.
        size = len(branch_sets[i])
        integer(weight, f"the weight in weights[{k}], for a branch set of size {size},", 1, isqrt(size))
        premises.append(Claim(subgraphs[i], weight, weight_proof, label=f".weights[{k}]"))

        clique = [i, *range(n, n + weight)]
        edges.extend(combinations(clique, 2))
        n += weight

    premises.append(Claim(Graph(n, edges), width, proof["proof"]))
    return premises
