"""The cheapest lower bound: the minimum degree of a subgraph. It takes linear time."""

from pathwidth._kernel import Graph, densest_core
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.lifting import through_subgraph
from pathwidth._proofs.proof import Proof
from pathwidth._proofs.two_cycles import TwoCycles

# The proof is an exhaustion, whose check is quadratic in the order. For a larger core, a ball is tried.
_LARGEST_CORE = 2000


def degeneracy_bound(graph: Graph) -> LowerBound:
    """For a digraph the bound is that of its 2-cycles."""
    if graph.directed:
        inner = degeneracy_bound(graph.two_cycles())
        return LowerBound(inner.width, TwoCycles(inner.proof))
    degree, core = densest_core(graph)
    if len(core) > _LARGEST_CORE:
        ball = graph.ball(core[:1], _LARGEST_CORE)
        degree, core_of_ball = densest_core(graph.induced(ball))
        core = [ball[v] for v in core_of_ball]
    proof: Proof = Exhaustion.by_degrees(len(core))
    if len(core) < graph.order:
        proof = through_subgraph(graph, core, proof)
    return LowerBound(degree, proof)
