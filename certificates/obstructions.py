"""Print, in graph6, the minor-minimal graphs of pathwidth 3 that random shrinking finds.

A walk takes one that is known, disturbs it, adds edges until it is too wide again, and then deletes and
contracts at random for as long as the pathwidth stays above 2.
"""

from itertools import chain
from random import Random

import igraph
import networkx as nx

from pathwidth._audit.cases import smaller_minors
from pathwidth._kernel import Graph, Outcome, Search
from pathwidth._search.effort import UNLIMITED

WALKS = 6000


def too_wide(graph: Graph) -> bool:
    return Search(graph, 2).run(UNLIMITED) is Outcome.EXHAUSTED


def shrunk(graph: Graph, random: Random) -> Graph:
    while True:
        renumbered = graph.induced(random.sample(range(graph.order), graph.order))
        smaller = next(filter(too_wide, smaller_minors(renumbered)), None)
        if smaller is None:
            return graph
        graph = smaller


def disturbed(graph: Graph, random: Random) -> Graph:
    order, edges = graph.order, graph.edges()
    for _ in range(random.randint(1, 2)):
        u, v = random.sample(edges.pop(random.randrange(len(edges))), 2)
        if random.random() < 0.5:  # split u: a new vertex takes the edge to v and some of the others
            edges = [
                (order, a + b - u) if u in (a, b) and random.random() < 0.4 else (a, b) for a, b in edges
            ]
            edges += [(order, v), (order, u)][: random.randint(1, 2)]
            order += 1
    while not too_wide(graph := Graph(order, list(chain.from_iterable(edges)))):
        u = random.randrange(order)
        if random.random() < 0.7:
            edges.append((u, order))
            order += 1
        else:
            edges.append((u, random.choice(graph.ball([u], 7))))
    return graph


def canonical(graph: Graph) -> str:
    subject = igraph.Graph(graph.order, graph.edges())
    relabelled = nx.empty_graph(graph.order)
    relabelled.add_edges_from(subject.permute_vertices(subject.canonical_permutation()).get_edgelist())
    return str(nx.to_graph6_bytes(relabelled, header=False).decode())


def main() -> None:
    random = Random(0)
    complete = Graph(4, [0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3])
    known = {canonical(complete): complete}
    for _ in range(WALKS):
        graph = shrunk(disturbed(random.choice(list(known.values())), random), random)
        known.setdefault(canonical(graph), graph)
    print(*sorted(known), sep="", end="")


if __name__ == "__main__":
    main()
