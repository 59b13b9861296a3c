"""Is a .td file a tree decomposition of the graph, and is its tree a path? One function for each axiom.

The ends of an arc need not share a bag. Its axiom speaks of earlier and later bags, so it needs the path.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from pathwidth._inputs.answers.parsing import TreeDecomposition
from pathwidth._kernel import Graph
from pathwidth._model.graph import NamedGraph
from pathwidth._words import unspaced


class Violation(Exception):
    """The message is the witness."""

    def __init__(self, axiom: str, witness: str) -> None:
        super().__init__(witness)
        self.axiom = axiom


class NotAPath(Exception):
    """The tree branches, but every axiom that makes sense on a tree holds."""


def match_vertices(td: TreeDecomposition, named: NamedGraph) -> tuple[Sequence[int], str]:
    """Each vertex's number in the file, and a remark if they could not be matched by name."""
    labels = named.labels()
    number_of = {td.names.get(number, str(number)): number for number in range(1, len(labels) + 1)}
    if number_of.keys() != set(labels):
        respelled = {unspaced(label): label for label in labels}
        number_of = {respelled.get(unspaced(name), name): number for name, number in number_of.items()}
    if (stranger := next((label for label in labels if label not in number_of), None)) is None:
        return [number_of[label] for label in labels], ""
    way = "position" if isinstance(numbers := named.td_numbers(), range) else "number"
    return numbers, f" (vertices matched by {way}, since the .td does not name {stranger!r})"


def path_ordering(td: TreeDecomposition, named: NamedGraph, numbers: Sequence[int]) -> tuple[list[int], bool]:
    """The vertices by their first bag along the path, and whether arcs made it run against the bags' numbers.

    Raises Violation or NotAPath.
    """
    _header(td, named.graph.order)
    vertex_of = {number: v for v, number in enumerate(numbers)}
    bags = [{vertex_of[number] for number in members} for _, members in sorted(td.bags)]
    tree = _tree(td)
    places: list[set[int]] = [set() for _ in vertex_of]
    for place, bag in enumerate(bags):
        for v in bag:
            places[v].add(place)
    labels = named.labels()
    _vertices_covered(places, labels)
    if not named.graph.directed:
        _edges_covered(named.graph, places, labels)
    _connected(tree, bags, places, labels)
    for place, around in enumerate(tree.adjacency()):
        if len(around) > 2:
            raise NotAPath(f"bag {place + 1} has {len(around)} neighbours")
    along = tree.ball(tree.tips(1), tree.order)
    backwards = False
    if named.graph.directed and along:
        along = _direction(named.graph, along, places, labels)
        backwards = along[0] > along[-1]
    return list(dict.fromkeys(chain.from_iterable(sorted(bags[place]) for place in along))), backwards


def _header(td: TreeDecomposition, order: int) -> None:
    largest = max((len(set(members)) for _, members in td.bags), default=0)
    for announced, found, what in (
        (td.order, order, "vertices, but the graph has"),
        (td.bag_count, len(td.bags), "bags, but there are"),
        (td.largest_bag, largest, "vertices in the largest bag, but it has"),
    ):
        if announced != found:
            raise Violation("header", f"the header announces {announced} {what} {found}")
    for number, count in Counter(number for number, _ in td.bags).items():
        if count > 1:
            raise Violation("header", f"bag {number} is given {count} times")
    for number in chain((number for number, _ in td.bags), *td.edges):
        if not 1 <= number <= td.bag_count:
            raise Violation("header", f"there is no bag {number}: they run from 1 to {td.bag_count}")
    for number, members in td.bags:
        if (stray := next((v for v in members if not 1 <= v <= order), None)) is not None:
            raise Violation(
                "header", f"bag {number} holds vertex {stray}, but vertices run from 1 to {order}"
            )


def _tree(td: TreeDecomposition) -> Graph:
    from networkx.utils import UnionFind

    joined: UnionFind[int] = UnionFind()
    for a, b in td.edges:
        if joined[a] == joined[b]:
            raise Violation("tree", f"the edge between bags {a} and {b} closes a cycle")
        joined.union(a, b)
    for number in range(2, td.bag_count + 1):
        if joined[number] != joined[1]:
            raise Violation("tree", f"no path leads from bag 1 to bag {number}")
    return Graph(td.bag_count, [number - 1 for edge in td.edges for number in edge])


def _vertices_covered(places: Sequence[set[int]], labels: Sequence[str]) -> None:
    for label, held in zip(labels, places, strict=True):
        if not held:
            raise Violation("vertex coverage", f"vertex {label!r} is in no bag")


def _edges_covered(graph: Graph, places: Sequence[set[int]], labels: Sequence[str]) -> None:
    for u, v in graph.edges():
        if places[u].isdisjoint(places[v]):
            raise Violation(
                "edge coverage", f"no bag holds both {labels[u]!r} and {labels[v]!r}, which are adjacent"
            )


def _direction(graph: Graph, path: list[int], places: Sequence[set[int]], labels: Sequence[str]) -> list[int]:
    """The path from an end that suits the arcs, since a .td file does not say which end comes first."""
    faults = []
    for along in sorted((path, path[::-1])):
        if (fault := _arc_out_of_order(graph, along, places, labels)) is None:
            return along
        faults.append(f"read from bag {along[0] + 1}, {fault}")
    raise Violation("arc order", "; ".join(faults))


def _arc_out_of_order(
    graph: Graph, along: Sequence[int], places: Sequence[set[int]], labels: Sequence[str]
) -> str | None:
    step = {place: i for i, place in enumerate(along)}
    first = [min(step[place] for place in held) for held in places]
    last = [max(step[place] for place in held) for held in places]
    for u, v in graph.edges():
        if last[v] < first[u]:
            return f"the head of the arc {labels[u]!r} -> {labels[v]!r} ends before its tail starts"
    return None


def _connected(
    tree: Graph, bags: Sequence[set[int]], places: Sequence[set[int]], labels: Sequence[str]
) -> None:
    """A part of a tree is connected exactly when it has one edge fewer than it has nodes."""
    links = Counter(v for a, b in tree.edges() for v in bags[a] & bags[b])
    for v, held in enumerate(places):
        if links[v] < len(held) - 1:
            listed = sorted(held)
            a, b = (listed[piece[0]] + 1 for piece in tree.induced(listed).components([])[:2])
            raise Violation(
                "connectivity", f"vertex {labels[v]!r} is in bags {a} and {b}, but not in all between"
            )
