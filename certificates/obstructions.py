"""Print, in graph6, the minor-minimal graphs of pathwidth 3 that random shrinking finds.

A walk takes one that is known, disturbs it, adds edges until it is too wide again, and then deletes and
contracts at random for as long as the pathwidth stays above 2.
"""

from collections import Counter
from itertools import chain
from random import Random

import igraph
import networkx as nx

from pathwidth._audit.shrinking import smaller_minors
from pathwidth._kernel import Graph, Outcome, Search
from pathwidth._methods.work import UNLIMITED

WALKS = 40_000
TRIANGLE, SPIDER = [0, 1, 1, 2, 2, 0], [0, 1, 1, 2, 0, 3, 3, 4, 0, 5, 5, 6]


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


def three_branches(random: Random) -> Graph:
    """Three graphs of pathwidth 2, each joined to one centre."""
    order, ends = 1, []
    for _ in range(3):
        branch = random.choice((TRIANGLE, SPIDER))
        ends += [order + end for end in branch] + [0, order + random.randint(0, max(branch))]
        order += max(branch) + 1
    return Graph(order, ends)


def canonical(graph: Graph) -> str:
    subject = igraph.Graph(graph.order, graph.edges())
    relabelled = nx.empty_graph(graph.order)
    relabelled.add_edges_from(subject.permute_vertices(subject.canonical_permutation()).get_edgelist())
    return str(nx.to_graph6_bytes(relabelled, header=False).decode())


def main() -> None:
    random = Random(0)
    complete = Graph(4, [0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3])
    known = {canonical(complete): complete}
    visits = Counter(list(known))
    for _ in range(WALKS):
        # The rarely seen ones are the likeliest to have unseen neighbours.
        [start] = random.choices(list(known.values()), [1 / visits[name] for name in known])
        graph = shrunk(three_branches(random) if random.random() < 0.05 else disturbed(start, random), random)
        known.setdefault(name := canonical(graph), graph)
        visits[name] += 1
    print(*sorted(known), sep="", end="")


if __name__ == "__main__":
    main()
