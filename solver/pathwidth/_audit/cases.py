"""The graphs on which another solver is tried: all the small ones, and random ones of growing size."""

from collections.abc import Iterator
from itertools import chain, permutations
from random import Random

import networkx as nx

from pathwidth._audit.families import DIRECTED_FAMILIES, UNDIRECTED_FAMILIES
from pathwidth._inputs.memory.dispatch import named_graph
from pathwidth._kernel import Graph

# There are 208 graphs of up to 6 vertices, and 238 digraphs of up to 4.
DEFAULT_SMALL_GRAPH_ORDER = 6
DEFAULT_SMALL_DIGRAPH_ORDER = 4
# networkx's atlas of graphs ends here.
MAX_SMALL_GRAPH_ORDER = 7
# With 6 vertices there would be over 1.5 million digraphs.
MAX_SMALL_DIGRAPH_ORDER = 5

_RANDOM_ORDERS = range(8, 25)


def small_graphs(most_vertices: int, *, directed: bool) -> Iterator[tuple[str, Graph]]:
    """Yield every graph of up to this order, up to isomorphism, each with a name for messages."""
    if directed:
        for number, digraph in enumerate(chain(*map(every_digraph, range(1, most_vertices + 1))), 1):
            yield f"small digraph {number}", digraph
        return
    for number, graph in enumerate(nx.graph_atlas_g()):
        if 0 < len(graph) <= most_vertices:
            yield f"atlas graph {number}", named_graph(graph).graph


def every_digraph(order: int) -> Iterator[Graph]:
    """Yield one digraph of each isomorphism class, from few arcs to many.

    A set of arcs is a bit mask. The least mask not yet seen starts a new class, and its images under all
    permutations of the vertices are then marked as seen.
    """
    arcs = list(permutations(range(order), 2))
    bit = {arc: 1 << i for i, arc in enumerate(arcs)}
    renamings = [[bit[image[u], image[v]] for u, v in arcs] for image in permutations(range(order))]
    seen = bytearray(1 << len(arcs))
    classes = []
    while (mask := seen.find(False)) >= 0:
        present = [i for i in range(len(arcs)) if mask >> i & 1]
        for renaming in renamings:
            seen[sum(renaming[i] for i in present)] = True
        classes.append(present)
    for present in sorted(classes, key=len):
        yield Graph(order, [end for i in present for end in arcs[i]], directed=True)


def random_graphs(count: int, seed: int, *, directed: bool) -> Iterator[tuple[str, Graph]]:
    """Yield named graphs of each family in turn, from small to large, with their vertices shuffled."""
    random = Random(seed)
    families = DIRECTED_FAMILIES if directed else UNDIRECTED_FAMILIES
    kind = "digraph" if directed else "graph"
    for i in range(count):
        family = list(families)[i % len(families)]
        order = _RANDOM_ORDERS[len(_RANDOM_ORDERS) * i // count]
        graph = named_graph(families[family](order, random.getrandbits(32)), directed=directed).graph
        shuffled = graph.induced(random.sample(range(graph.order), graph.order))
        yield f"random {kind} {i + 1} ({family})", shuffled
