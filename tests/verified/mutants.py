"""Seeded certificates of every rule, honest and then damaged, on graphs that brute force can judge."""

import base64
import json
import zlib
from contextlib import suppress
from itertools import combinations, count, islice, pairwise
from random import Random

import networkx as nx
from checker_prover import (
    TRIVIAL,
    accepts,
    certificate,
    closure,
    contract,
    disjoint_paths,
    exhaustion,
    family,
    pack,
    pack_numbers,
    random_sets,
    reflections,
    routing,
)

from brute_force import brute_force_pathwidth, directed_pathwidth
from pathwidth_check import Rejected, check

RULES = {
    False: (
        "trivial",
        "exhaustion",
        "minor",
        "heavy_minor",
        "branches",
        "forced_edges",
        "grid",
        "reflections",
        "routing",
    ),
    True: ("trivial", "exhaustion", "directed_minor", "two_cycles"),
}
_FIRST_FORMATS = {"heavy_minor": 2, "reflections": 3, "routing": 3}
_MUTANTS_OF_EACH = 25
_ATTEMPTS_OF_EACH = 5
_ODD_VALUES = (
    -2,
    -1,
    1024,
    1025,
    2**24,
    2**31,
    2**62,
    2**63 - 1,
    2**63,
    10**30,
    1.0,
    True,
    None,
    "0",
    [],
    {},
    [[]],
    [0],
    TRIVIAL,
)
_ODD_BYTES = (
    b"",
    b"-",
    b"0",
    b"1",
    b"1e3",
    b"[",
    b"]",
    b",",
    b" ",
    b'"',
    b"=",
    b"\\",
    b"\\ud800",
    b"\xc3\xa9",
    b"\xff",
)


def true_width(graph):
    core = graph.subgraph(v for v in graph if graph.degree(v))
    width = directed_pathwidth(core) if graph.is_directed() else brute_force_pathwidth(core)
    return max(width, 0 if graph else -1)


def graph_of(document):
    key = "arcs" if "arcs" in document["graph"] else "edges"
    graph = nx.empty_graph(len(document["graph"]["vertices"]), nx.DiGraph if key == "arcs" else nx.Graph)
    graph.add_edges_from(document["graph"][key])
    return graph


def mutants(seed):
    """Without end: a rule, and a certificate by that rule which is honest, damaged or merely attempted."""
    rng = Random(seed)
    roots = [(directed, rule) for directed, rules in RULES.items() for rule in rules]
    for turn in count():
        directed, rule = roots[turn % len(roots)]
        text = json.dumps(_honest(rng, directed, rule))
        yield rule, text.encode()
        for _ in range(_MUTANTS_OF_EACH):
            yield rule, _mutated(rng, text)
        for _ in range(_ATTEMPTS_OF_EACH):
            yield rule, json.dumps(_unchecked(rng, directed, rule)).encode()


def _honest(rng, directed, rule):
    while True:
        graph = _random_graph(rng, directed, rule)
        width = 0 if rule == "trivial" else true_width(graph) - (rng.random() < 0.3)
        for _ in range(10):
            proof = _attempt(rng, graph, width, rule, depth=2)
            # Routing seldom reaches the pathwidth, so claim as much as it does reach.
            while "routing" in str(proof) and width > 1 and not accepts(graph, width, proof, 3):
                width -= 1
            needed = [first for name, first in _FIRST_FORMATS.items() if repr(name) in str(proof)]
            version = rng.randint(max(needed, default=2 if directed else 1), 3)
            document = certificate(graph, width, proof, version) | {"upper": _upper(rng, graph)}
            with suppress(Rejected):
                check(document)
                return document


def _unchecked(rng, directed, rule):
    """A certificate of the right shape. It may break a condition that random damage would seldom reach."""
    graph = _random_graph(rng, directed, rule)
    width = rng.randint(0, true_width(graph) + 1)
    return certificate(graph, width, _attempt(rng, graph, width, rule, depth=1), version=3)


def _random_graph(rng, directed, rule):
    order = rng.randint(4, 9)
    if rule == "grid":
        graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(rng.randint(2, 3), 3))
    elif rule == "branches" and rng.random() < 0.5:
        graph = nx.Graph([(0, 1), (2, 3), (4, 5), (6, 0), (6, 2), (6, 4)])
    elif rule == "reflections" and rng.random() < 0.8:
        graph = _mirrored_graph(rng, order)
    elif rule == "routing" and rng.random() < 0.7:  # only a dense graph gets a bound above 1
        graph = nx.gnp_random_graph(9, rng.uniform(0.8, 1), seed=rng)
    elif rng.random() < 0.25:
        steps = rng.sample(range(1, order), 2)
        pairs = [(v, (v + step) % order) for v in range(order) for step in steps]
        graph = nx.DiGraph(sorted(pairs)) if directed else nx.Graph(sorted(pairs))
    else:
        graph = nx.gnp_random_graph(order, rng.uniform(0.25, 0.8), seed=rng, directed=directed)
    # Vertices without edges spread the others over several machine words.
    total = rng.choice((63, 64, 65, 127, 130)) if rule == "exhaustion" and rng.random() < 0.15 else len(graph)
    place = rng.sample(range(total), len(graph)) if total > len(graph) else range(total)
    result = nx.empty_graph(total, type(graph))
    result.add_edges_from((place[u], place[v]) for u, v in graph.edges)
    return result


def _mirrored_graph(rng, order):
    """A random graph with an automorphism that swaps some pairs."""
    chosen = rng.sample(range(order), 2 * rng.randint(1, order // 2))
    swap = dict(zip(chosen, reversed(chosen), strict=True))
    graph = nx.gnp_random_graph(order, rng.uniform(0.15, 0.6), seed=rng)
    return nx.compose(graph, nx.relabel_nodes(graph, swap))


def _upper(rng, graph):
    first = rng.sample(range(len(graph)), len(graph))
    last = [max(first[u] for u in (v, *(graph.pred if graph.is_directed() else graph)[v])) for v in graph]
    width = max(sum(a <= t <= b for a, b in zip(first, last, strict=True)) for t in first) - 1
    scale = rng.choice((1, 1, 1, 3, 10**18))
    return {"width": width, "intervals": [[a * scale, b * scale] for a, b in zip(first, last, strict=True)]}


def _attempt(rng, graph, width, rule, depth):
    """A proof of the right shape, which may or may not hold."""

    def inner(smaller, needed=width):
        rules = RULES[smaller.is_directed()] if depth and len(smaller) > 3 and rng.random() < 0.3 else ()
        plain = "exhaustion" if needed > 0 else "trivial"
        return _attempt(rng, smaller, needed, rng.choice(rules or [plain]), depth - 1)

    def inside(members, needed):
        return inner(contract(graph, [[v] for v in members]), needed)

    n, proof = len(graph), {"rule": rule}
    match rule:
        case "exhaustion":
            return _exhaustion(rng, graph, width)
        case "minor" | "directed_minor":
            sets = _branch_sets(rng, graph)
            minor = _directed_minor(graph, sets) if graph.is_directed() else contract(graph, sets)
            return proof | {"branch_sets": sets, "proof": inner(minor)}
        case "heavy_minor":
            sets, weights = _branch_sets(rng, graph), []
            minor = contract(graph, sets)
            for i in rng.sample(range(len(sets)), len(sets)):
                if len(sets[i]) > 1 and rng.random() < 0.8:
                    weight = rng.randint(1, 1 + (len(sets[i]) >= 4))
                    weights.append([i, weight, inside(sets[i], weight)])
                    minor.add_edges_from(combinations([i, *range(len(minor), len(minor) + weight)], 2))
            return proof | {"branch_sets": sets, "weights": weights, "proof": inner(minor)}
        case "branches":
            parts = [[0, 1], [2, 3], [4, 5]] if n > 5 and rng.random() < 0.5 else random_sets(rng, n, 3)
            return proof | {"parts": [{"vertices": part, "proof": inside(part, width - 1)} for part in parts]}
        case "forced_edges":
            denser, edges = graph.copy(), []
            for u, v in (rng.sample(range(n), 2) for _ in range(8)):
                if len(set(denser[u]) & set(denser[v])) >= width:
                    denser.add_edge(u, v)
                    edges.append([u, v])
            return proof | {"edges": edges, "proof": inner(denser)}
        case "grid":
            rows = [list(range(start, start + 3)) for start in range(0, n - 2, 3)]
            return proof | {"rows": rows, "columns": list(map(list, zip(*rows, strict=True)))}
        case "reflections":
            order = rng.sample(range(n), n)
            listed = _some_reflections(rng, graph, order)
            return reflections(order, listed, inner(_stabilised(graph, listed)))
        case "routing":
            return random_routing(rng, graph)
        case "two_cycles":
            return proof | {"proof": inner(graph.to_undirected(reciprocal=True))}
    return proof


def _branch_sets(rng, graph):
    sets = [[v] for v in rng.sample(list(graph), len(graph))]
    for u, v in rng.sample(list(graph.edges), min(len(graph.edges), rng.randint(0, 4))):
        kept, gone = rng.sample([next(members for members in sets if end in members) for end in (u, v)], 2)
        if kept is not gone:
            sets.remove(gone)
            kept += gone
    return sets[: max(len(sets) - (rng.random() < 0.3), 1)]


def _directed_minor(digraph, sets):
    tails, heads = (
        [{members[0], *reach(digraph.subgraph(members), members[0])} for members in sets]
        for reach in (nx.descendants, nx.ancestors)
    )
    minor = nx.empty_graph(len(sets), nx.DiGraph)
    minor.add_edges_from(
        (i, j) for i in minor for j in minor if i != j and any(nx.edge_boundary(digraph, tails[i], heads[j]))
    )
    return minor


def _some_reflections(rng, graph, order):
    """Automorphisms that swap pairs. Some break the condition on edges between two pairs."""
    listed = []
    for image in islice(nx.vf2pp_all_isomorphisms(graph, graph), 50):
        if all(image[image[v]] == v for v in graph):
            listed.append([[v, image[v]] for v in graph if order.index(v) < order.index(image[v])])
    return rng.sample(listed, min(len(listed), 4))


def _stabilised(graph, listed):
    pairs = nx.empty_graph(len(graph), nx.DiGraph)
    pairs.add_edges_from(pair for reflection in listed for pair in reflection)
    digraph = nx.empty_graph(len(graph), nx.DiGraph)
    for v in graph:
        for x in (v, *graph[v]):
            digraph.add_edges_from((u, v) for u in (x, *nx.ancestors(pairs, x)) if u != v)
    return digraph


def random_routing(rng, graph):
    """A routing in the largest component. Its tours are valid unless all the weights are 0."""
    component = sorted(max(nx.connected_components(graph), key=len))
    scale = rng.choice((1, 1, 2**24 // (3 * len(component))))
    weights = [scale * rng.choice((0, 1, 1, 1, 2, 3)) * (v in component) for v in range(len(graph))]
    most = rng.choice((1, 1, 3, 1024))
    roots = rng.sample(component, rng.randint(max(len(component) - 2, 1), len(component)))
    return routing(weights, [(root, rng.randint(1, most), _tour(rng, graph, root)) for root in roots])


def _tour(rng, graph, root):
    """The tour of a breadth-first tree, with now and then a detour to a vertex that it visits anyway."""
    tree = nx.bfs_tree(graph, root, sort_neighbors=lambda found: sorted(found, key=lambda _: rng.random()))

    def below(u):
        numbers = []
        for j, v in enumerate(sorted(graph[u]), 1):
            if tree.has_edge(u, v):
                numbers += [j, *below(v), 0]
            elif rng.random() < 0.02:
                numbers += [j, 0]
        return numbers

    return below(root)


def _exhaustion(rng, graph, width):
    n = len(graph)
    if n > 12:
        alone = list(nx.isolates(graph))
        chain = [frozenset(alone[:size]) for size in range(len(alone))]
        rest = [v for v in graph if graph.degree(v)]
        small = nx.convert_node_labels_to_integers(nx.subgraph(graph, rest), ordering="sorted")
        return exhaustion(graph, chain + [{*alone, *(rest[v] for v in own)} for own in family(small, width)])
    sets, extras = family(graph, width, free_moves=rng.random() < 0.5), {}
    turn = [(v + 1) % n for v in range(n)]
    if all(graph.has_edge(turn[u], turn[v]) for u, v in graph.edges):
        sets, extras["images"] = _by_orbits(family(graph, width), turn)
    nested = [(i, j) for i, a in enumerate(sets) for j, b in enumerate(sets) if a and a < b]
    if nested and rng.random() < 0.6:
        extras["commitments"] = [
            [i, j, disjoint_paths(graph, sets[i], sets[j])] for i, j in rng.choices(nested, k=2)
        ]
    return exhaustion(graph, sets, **extras)


def _by_orbits(sets, turn):
    """One set of each orbit, and blocks that each turn the sets of the block before."""
    listed, seen = [], set()
    for members in sets:
        if members not in seen:
            listed.append(members)
            seen.update(closure(lambda last, start=members: [start, frozenset(turn[v] for v in last)]))
    starts = [block * len(listed) for block in range(len(turn))]
    return listed, [{"automorphism": turn, "of": pack_numbers(range(a, b))} for a, b in pairwise(starts)]


def _mutated(rng, text):
    if rng.random() < 0.1:
        data, at = bytearray(text.encode()), rng.randrange(len(text))
        data[at : at + rng.randint(0, 2)] = rng.choice(_ODD_BYTES)
        return bytes(data)
    document = json.loads(text)
    if rng.random() < 0.25:
        side, step = rng.choice((("lower", 1), ("lower", 1), ("upper", -1)))
        document[side]["width"] += step
    for _ in range(rng.choice((1, 1, 1, 2, 3))):
        part = document.get(rng.choice(("graph", "upper", "lower", "lower", "lower", "lower", "all")))
        holder, key = rng.choice(list(_places(part)) or list(_places(document)))
        _change(rng, holder, key)
    return json.dumps(document).encode()


def _is_packed(key, value):
    is_tour = key == 2 and isinstance(value, str) and value.startswith("eJ")  # how zlib's header begins
    return is_tour or key in ("sets", "of")


def _places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        # A packed field holds as much as many others together.
        yield from [(value, key)] * (8 if _is_packed(key, value[key]) else 1)
        yield from _places(value[key])


def _change(rng, holder, key):
    value, chance = holder[key], rng.random()
    if chance < 0.04:
        holder[key] = json.loads(json.dumps(rng.choice(_ODD_VALUES)))
    elif chance < 0.07:
        del holder[key]
    elif type(value) is int:
        holder[key] = rng.choice((value + 1, value - 1, rng.randrange(9)))
    elif isinstance(value, list):
        _rearrange(rng, value, rng.randrange(9))
    elif isinstance(value, dict):
        holder[key] = rng.choice((value.get("proof", dict(TRIVIAL)), value | {"more": 0}, _other_kind(value)))
    elif _is_packed(key, value):
        with suppress(ValueError, TypeError, zlib.error):
            data = list(zlib.decompress(base64.b64decode(value)))
            if data and rng.random() < 0.6:
                data[rng.randrange(len(data))] ^= 1 << rng.randrange(8)
            else:
                _rearrange(rng, data, 0, size=rng.choice((1, 2, 4)))
            holder[key] = pack(bytes(data))
    else:
        names = {"rule": RULES[False] + RULES[True], "format": [f"pathwidth-certificate/{i}" for i in "1234"]}
        holder[key] = rng.choice(names.get(key, ("v0", "v1", "é")))


def _other_kind(fields):
    return {{"edges": "arcs", "arcs": "edges"}.get(key, key): value for key, value in fields.items()}


def _rearrange(rng, items, fresh, size=1):
    at = rng.randrange(0, max(len(items), 1), size)
    match rng.randrange(5):
        case 0 | 1:
            del items[at : at + size]
        case 2:
            items += json.loads(json.dumps(items[at : at + size]))
        case 3:
            items.append(fresh)
        case 4:
            items.reverse()
