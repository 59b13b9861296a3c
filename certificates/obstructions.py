"""Print, in graph6, the minor-minimal graphs of pathwidth 3 that a random search finds.

These are the obstructions to pathwidth 2. Each step takes a known one, perturbs it, adds edges until it is
too wide again, and then deletes and contracts at random for as long as the pathwidth stays above 2.
"""

from collections import Counter
from itertools import chain
from random import Random

import igraph
import networkx as nx

from pathwidth._audit.shrinking import smaller_minors
from pathwidth._kernel import Graph, Outcome, Search
from pathwidth._methods.work import UNLIMITED

STEPS = 40_000
# The obstructions to pathwidth 1, and the smallest to pathwidth 2. Each two numbers are the ends of an edge.
TRIANGLE = [0, 1, 1, 2, 2, 0]
SPIDER = [0, 1, 1, 2, 0, 3, 3, 4, 0, 5, 5, 6]
K4 = [0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3]

# The probabilities of the random choices.
START_FROM_BRANCHES = 0.05
SPLIT_VERTEX = 0.5
MOVE_EDGE_IN_SPLIT = 0.4
ADD_LEAF = 0.7
# Any other new edge leads to one of this many nearest vertices.
NEARBY = 7


def too_wide(graph: Graph) -> bool:
    return Search(graph, 2).run(UNLIMITED) is Outcome.EXHAUSTED


def shrunk(graph: Graph, random: Random) -> Graph:
    while True:
        renumbered = graph.induced(random.sample(range(graph.order), graph.order))
        smaller = next(filter(too_wide, smaller_minors(renumbered)), None)
        if smaller is None:
            return graph
        graph = smaller


def perturbed(graph: Graph, random: Random) -> Graph:
    """Remove an edge or two, perhaps splitting an end, and add edges until the graph is too wide again."""
    order = graph.order
    edges = graph.edges()
    for _ in range(random.randint(1, 2)):
        u, v = random.sample(edges.pop(random.randrange(len(edges))), 2)
        if random.random() < SPLIT_VERTEX:
            # A new vertex takes over the edge to v and some other edges of u, and may be joined to u.
            new = order
            order += 1
            for i, (a, b) in enumerate(edges):
                if u in (a, b) and random.random() < MOVE_EDGE_IN_SPLIT:
                    edges[i] = (new, b if a == u else a)
            edges.append((new, v))
            if random.randint(0, 1):
                edges.append((new, u))
    while True:
        graph = Graph(order, list(chain.from_iterable(edges)))
        if too_wide(graph):
            return graph
        u = random.randrange(order)
        if random.random() < ADD_LEAF:
            edges.append((u, order))
            order += 1
        else:
            edges.append((u, random.choice(graph.ball([u], NEARBY))))


def three_branches(random: Random) -> Graph:
    """Join three graphs of pathwidth 2 to a new vertex, which gives a graph of pathwidth 3."""
    order = 1
    ends = []
    for _ in range(3):
        branch = random.choice((TRIANGLE, SPIDER))
        ends += [order + end for end in branch] + [0, order + random.randint(0, max(branch))]
        order += max(branch) + 1
    return Graph(order, ends)


def canonical(graph: Graph) -> str:
    """The graph in graph6, numbered so that isomorphic graphs get the same text."""
    subject = igraph.Graph(graph.order, graph.edges())
    relabelled = nx.empty_graph(graph.order)
    relabelled.add_edges_from(subject.permute_vertices(subject.canonical_permutation()).get_edgelist())
    return str(nx.to_graph6_bytes(relabelled, header=False).decode())


def main() -> None:
    random = Random(0)
    complete = Graph(4, K4)
    known = {canonical(complete): complete}
    visits = Counter(list(known))
    for _ in range(STEPS):
        # The rarely seen ones are the likeliest to have unseen neighbours.
        [start] = random.choices(list(known.values()), [1 / visits[name] for name in known])
        wide = three_branches(random) if random.random() < START_FROM_BRANCHES else perturbed(start, random)
        graph = shrunk(wide, random)
        name = canonical(graph)
        known.setdefault(name, graph)
        visits[name] += 1
    print(*sorted(known), sep="", end="")


if __name__ == "__main__":
    main()
