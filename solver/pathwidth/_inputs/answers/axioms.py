"""Check that a .td file is a tree decomposition of the graph, and that its tree is a path.

Each axiom has a function. In a digraph the ends of an arc need not share a bag. The axiom for arcs speaks of
earlier and later bags, so it is checked last, once the path is known.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from pathwidth._inputs.answers.parsing import TreeDecomposition
from pathwidth._kernel import Graph
from pathwidth._model.graph import NamedGraph
from pathwidth._words import unspaced


class Violation(Exception):
    """An axiom does not hold. The message names the vertex, edge or bag that shows it."""

    def __init__(self, axiom: str, witness: str) -> None:
        super().__init__(witness)
        self.axiom = axiom


class NotAPath(Exception):
    """The tree branches, but every axiom that makes sense on a tree holds."""


def match_vertices(td: TreeDecomposition, named: NamedGraph) -> tuple[Sequence[int], str]:
    """Return each vertex's number in the file, and a remark if they could not be matched by name."""
    labels = named.labels()
    number_of = {td.names.get(number, str(number)): number for number in range(1, len(labels) + 1)}
    if number_of.keys() != set(labels):
        # The file may spell the name (0, 1) as (0,1).
        respelled = {unspaced(label): label for label in labels}
        number_of = {respelled.get(unspaced(name), name): number for name, number in number_of.items()}
    unnamed = next((label for label in labels if label not in number_of), None)
    if unnamed is None:
        return [number_of[label] for label in labels], ""
    numbers = named.td_numbers()
    # `td_numbers` gives a range unless the names themselves are the numbers from 1 to n.
    way = "position" if isinstance(numbers, range) else "number"
    return numbers, f" (vertices matched by {way}, since the .td does not name {unnamed!r})"


def path_ordering(td: TreeDecomposition, named: NamedGraph, numbers: Sequence[int]) -> tuple[list[int], bool]:
    """Order the vertices by their first bag along the path, or raise Violation or NotAPath.

    `numbers` has each vertex's number in the file. The second result tells whether the arcs of a digraph
    made the path run from a higher bag number to a lower one.
    """
    _check_header(td, named.graph.order)
    vertex_of = {number: v for v, number in enumerate(numbers)}
    bags = [{vertex_of[number] for number in members} for _, members in sorted(td.bags)]
    tree = _checked_tree(td)
    bags_of: list[set[int]] = [set() for _ in vertex_of]
    for index, bag in enumerate(bags):
        for v in bag:
            bags_of[v].add(index)
    labels = named.labels()
    _check_vertices_covered(bags_of, labels)
    if not named.graph.directed:
        _check_edges_covered(named.graph, bags_of, labels)
    _check_connected(tree, bags, bags_of, labels)
    path = _as_path(tree)
    backwards = False
    if named.graph.directed and path:
        path = _oriented_path(named.graph, path, bags_of, labels)
        backwards = path[0] > path[-1]
    appearances = chain.from_iterable(sorted(bags[index]) for index in path)
    return list(dict.fromkeys(appearances)), backwards


def _as_path(tree: Graph) -> list[int]:
    """Return the bags from one end of the tree to the other, or raise NotAPath."""
    for index, neighbours in enumerate(tree.adjacency()):
        if len(neighbours) > 2:
            raise NotAPath(f"bag {index + 1} has {len(neighbours)} neighbours")
    # Breadth-first search from an end of a path visits it in order.
    one_end = tree.tips(1)
    return tree.ball(one_end, tree.order)


def _check_header(td: TreeDecomposition, order: int) -> None:
    """The counts in the header must be right, and every number of a bag or vertex must be in range."""
    largest = max((len(set(members)) for _, members in td.bags), default=0)
    for announced, found, what in (
        (td.order, order, "vertices, but the graph has"),
        (td.bag_count, len(td.bags), "bags, but there are"),
        (td.largest_bag, largest, "vertices in the largest bag, but it has"),
    ):
        if announced != found:
            raise Violation("header", f"the header announces {announced} {what} {found}")
    bag_numbers = [number for number, _ in td.bags]
    for number, count in Counter(bag_numbers).items():
        if count > 1:
            raise Violation("header", f"bag {number} is given {count} times")
    for number in chain(bag_numbers, *td.edges):
        if not 1 <= number <= td.bag_count:
            raise Violation("header", f"there is no bag {number}: they run from 1 to {td.bag_count}")
    for number, members in td.bags:
        for v in members:
            if not 1 <= v <= order:
                raise Violation(
                    "header", f"bag {number} holds vertex {v}, but vertices run from 1 to {order}"
                )


def _checked_tree(td: TreeDecomposition) -> Graph:
    """The edges between the bags must form a tree. Return it, with the bags numbered from 0."""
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


def _check_vertices_covered(bags_of: Sequence[set[int]], labels: Sequence[str]) -> None:
    for label, held_in in zip(labels, bags_of, strict=True):
        if not held_in:
            raise Violation("vertex coverage", f"vertex {label!r} is in no bag")


def _check_edges_covered(graph: Graph, bags_of: Sequence[set[int]], labels: Sequence[str]) -> None:
    for u, v in graph.edges():
        if bags_of[u].isdisjoint(bags_of[v]):
            raise Violation(
                "edge coverage", f"no bag holds both {labels[u]!r} and {labels[v]!r}, which are adjacent"
            )


def _oriented_path(
    graph: Graph, path: list[int], bags_of: Sequence[set[int]], labels: Sequence[str]
) -> list[int]:
    """Return the path in a direction that suits the arcs. A .td file does not say which end is first."""
    faults = []
    # If both directions suit, the one that starts at the lower bag number is taken.
    for candidate in sorted((path, path[::-1])):
        fault = _arc_out_of_order(graph, candidate, bags_of, labels)
        if fault is None:
            return candidate
        faults.append(f"read from bag {candidate[0] + 1}, {fault}")
    raise Violation("arc order", "; ".join(faults))


def _arc_out_of_order(
    graph: Graph, path: Sequence[int], bags_of: Sequence[set[int]], labels: Sequence[str]
) -> str | None:
    """Describe an arc that the bags violate when they are read in the order of `path`, if there is one."""
    step = {index: i for i, index in enumerate(path)}
    first = [min(step[index] for index in held_in) for held_in in bags_of]
    last = [max(step[index] for index in held_in) for held_in in bags_of]
    for u, v in graph.edges():
        if last[v] < first[u]:
            return f"the head of the arc {labels[u]!r} -> {labels[v]!r} ends before its tail starts"
    return None


def _check_connected(
    tree: Graph, bags: Sequence[set[int]], bags_of: Sequence[set[int]], labels: Sequence[str]
) -> None:
    """The bags of each vertex must be connected. In a tree, that means k bags with k - 1 edges among them."""
    links = Counter(v for a, b in tree.edges() for v in bags[a] & bags[b])
    for v, held_in in enumerate(bags_of):
        if links[v] < len(held_in) - 1:
            listed = sorted(held_in)
            components = tree.induced(listed).components([])
            a, b = (listed[component[0]] + 1 for component in components[:2])
            raise Violation(
                "connectivity", f"vertex {labels[v]!r} is in bags {a} and {b}, but not in all between"
            )
