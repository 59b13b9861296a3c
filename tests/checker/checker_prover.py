"""A tiny prover and certificate builder, written from docs/certificates.md with plain Python sets."""

import base64
import struct
import zlib

import networkx as nx

from pathwidth_check import Rejected, check

TRIVIAL = {"rule": "trivial"}


def certificate(graph, width, proof, version=1):
    """A claim of pathwidth >= `width` for a graph on 0..n-1, under a decomposition with a single bag."""
    n, key = len(graph), "arcs" if graph.is_directed() else "edges"
    return {
        "format": f"pathwidth-certificate/{version}",
        "graph": {"vertices": [f"v{v}" for v in range(n)], key: [list(edge) for edge in graph.edges]},
        "upper": {"width": n - 1, "intervals": [[0, 0] for _ in range(n)]},
        "lower": {"width": width, "proof": proof},
    }


def accepts(graph, width, proof, version=1):
    try:
        return check(certificate(graph, width, proof, version)).lower == width
    except Rejected:
        return False


def random_graph(rng, least=1, most=8):
    return nx.gnp_random_graph(rng.randint(least, most), rng.uniform(0.2, 0.8), seed=rng)


def pack(data):
    return base64.b64encode(zlib.compress(data)).decode()


def pack_numbers(numbers):
    return pack(struct.pack(f"<{len(numbers)}I", *numbers))


def exhaustion(graph, sets, **extras):
    size = (len(graph) + 7) // 8
    rows = b"".join(sum(1 << v for v in members).to_bytes(size, "little") for members in sets)
    return {"rule": "exhaustion", "sets": pack(rows), **extras}


def reflections(order, listed, proof=TRIVIAL):
    return {"rule": "reflections", "order": list(order), "reflections": listed, "proof": proof}


def routing(weights, trees):
    """Each of the `trees` is a root, a multiplicity and a tour, which is not yet packed."""
    packed = [[root, times, pack(struct.pack(f"<{len(tour)}H", *tour))] for root, times, tour in trees]
    return {"rule": "routing", "weights": weights, "trees": packed}


def inward(graph):
    """Each vertex's neighbours, or in a digraph its in-neighbours."""
    return graph.pred if graph.is_directed() else graph.adj


def border(graph, members):
    return {v for v in members if not members.issuperset(inward(graph)[v])}


def allowed_results(graph, width, members):
    """The result of each allowed move, in the order of the vertices moved at."""
    done = members - border(graph, members)
    results = (members.union(inward(graph)[v], [v]) for v in range(len(graph)) if v not in done)
    return [result for result in results if len(result) - len(done) <= width]


def minimal(results):
    return [result for result in results if not any(other < result for other in results)]


def free(members, results):
    return [result for result in results if results.count(result) >= len(result - members)]


def closure(successors):
    sets, seen = [frozenset()], {frozenset()}
    for members in sets:
        for result in successors(members):
            if result not in seen:
                seen.add(result)
                sets.append(result)
    return sets


def family(graph, width, *, free_moves=False):
    """The sets that minimal allowed moves reach. V is among them exactly when pathwidth < `width`."""

    def successors(members):
        results = allowed_results(graph, width, members)
        return (free_moves and free(members, results)[-1:]) or minimal(results)

    return closure(successors)


def prove(graph, width):
    """A valid proof exactly when pathwidth >= `width`."""
    return exhaustion(graph, family(graph, width)) if width > 0 else TRIVIAL


def disjoint_paths(graph, start, target):
    """As many of the written paths of a commitment as exist."""
    ends = border(graph, target)
    inside = graph.subgraph(target - (ends & start))
    network = inside.reverse() if graph.is_directed() else nx.Graph(inside)
    network.add_nodes_from("st")
    network.add_edges_from([("s", v) for v in start - ends] + [(v, "t") for v in ends - start])
    if not nx.has_path(network, "s", "t"):
        return []
    return [path[1:-1] for path in nx.node_disjoint_paths(network, "s", "t")]


def contract(graph, sets):
    minor = nx.empty_graph(len(sets))
    minor.add_edges_from(
        (i, j)
        for i in range(len(sets))
        for j in range(i)
        if any(graph.has_edge(u, v) for u in sets[i] for v in sets[j])
    )
    return minor


def random_sets(rng, n, count):
    """`count` <= n disjoint non-empty lists of vertices."""
    chosen = rng.sample(range(n), rng.randint(count, n))
    return [chosen[i::count] for i in range(count)]
