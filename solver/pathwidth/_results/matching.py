"""Match the graph of an earlier result with the one at hand. The rule is the checker's, as in `--graph`."""

import math
from collections.abc import Sequence

from pathwidth._model.graph import NamedGraph
from pathwidth_check import Rejected
from pathwidth_check.core.certificate import read_graph
from pathwidth_check.core.graph import Graph
from pathwidth_check.errors import faults_as_rejected
from pathwidth_check.limits import Budget
from pathwidth_check.same_graph import GivenGraph, match


def as_given(named: NamedGraph) -> GivenGraph:
    """The graph as the checker takes it for a comparison."""
    graph = named.graph
    return GivenGraph(named.labels(), graph.edges(), graph.directed, named.may_lack_isolated)


def matching(earlier: NamedGraph, named: NamedGraph) -> dict[int, int]:
    """Map vertices of the `earlier` graph to those of `named`, or raise the checker's `Rejected`.

    Any vertex that is left out is isolated.
    """
    n = earlier.graph.order
    edges = earlier.graph.edges()
    graph = Graph(n, edges, earlier.labels(), earlier.graph.directed)
    # The checker codes the pair (u, v) as u * n + v, and an edge has its smaller end first.
    codes = [u * n + v if graph.directed or u < v else v * n + u for u, v in edges]
    return {old: new for new, old in enumerate(match(graph, codes, as_given(named)).vertices)}


def positions_in_document(document: object, named: NamedGraph) -> Sequence[int]:
    """The vertex of a certificate for each of `named`, or the checker's error. The bounds are not checked."""
    with faults_as_rejected():
        graph, codes = read_graph(document, Budget([], math.inf))
    return match(graph, codes, as_given(named)).vertices


def is_same_graph(earlier: NamedGraph, named: NamedGraph) -> bool:
    try:
        matching(earlier, named)
    except Rejected:
        return False
    return True
