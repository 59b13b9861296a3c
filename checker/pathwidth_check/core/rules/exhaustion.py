"""The rule `exhaustion`: the record of a search in which every ordering of the vertices fails.

A set is *finishable* if the other vertices can be added one at a time while every border stays below the
width. The proof gives a family of sets, and *settles* each listed one: it shows that if this set could be
finished, a larger member could be too. So no member can be finished. The empty set is a member, and hence no
ordering exists. docs/certificates.md defines borders, moves and the three ways to settle a set.

A set is an int with bit v for vertex v, or the little-endian bytes of that int, which are called its *row*.
The sets O and T of the specification are called `start` and `target` here.
"""

import struct
from collections import Counter
from itertools import pairwise
from typing import Any, NamedTuple

from ..budget import Budget
from ..claim import Claim
from ..fault import Fault
from ..fields import array, integer, record, unpack, vertex_list
from ..graph import Graph
from ..speed import Neighbourhoods, allowed_results, borders, images, row_size

_SET_NUMBER_SIZE = 4  # bytes, in the field `of`
_MOST_SHOWN = 20  # vertices of a set, in a message

# The members that the allowed moves from one set lead to, each with the number of those moves.
Reached = list[tuple[int, int]]


class Family(NamedTuple):
    """The sets of an exhaustion, with the graph that they belong to."""

    graph: Graph
    neighbourhoods: Neighbourhoods
    listed: list[bytes]
    rows: list[bytes]  # all members by number: the listed sets, and then the images
    members: set[bytes]  # for look-up; not ints, because Python's hash of an int confuses bit v with v + 61


def check_exhaustion(graph: Graph, width: int, proof: Any, budget: Budget) -> list[Claim]:
    record(proof, "the proof", "rule", "sets", optional=("images", "commitments"))
    if graph.n == 0:
        raise Fault("the graph has no vertex")
    family = _read_family(graph, proof, budget)

    size = row_size(graph.n)
    empty_set = bytes(size)
    if empty_set not in family.members:
        raise Fault("the family lacks the empty set")
    full_set = (2**graph.n - 1).to_bytes(size, "little")
    if full_set in family.members:
        raise Fault(f"set {family.rows.index(full_set)} holds every vertex")

    # Each listed set is settled by a commitment, or else by its moves. Images have no obligation.
    committed = _check_commitments(family, proof.get("commitments", []), budget)

    def settle_the_rest(rows: list[bytes]) -> None:
        _settle_by_moves(family, width, budget, [row for row in rows if row not in committed])

    budget.for_all(family.listed, settle_the_rest)
    return []


# The family


def _read_family(graph: Graph, proof: Any, budget: Budget) -> Family:
    budget.charge("exhaustion", graph.n, len(graph.edges))
    closed = graph.closed_neighbourhoods()
    neighbourhoods = Neighbourhoods(closed)
    listed = _read_listed_sets(graph, neighbourhoods, proof["sets"], budget)
    rows = listed.copy()
    for k, block in enumerate(array(proof.get("images", []), "images")):
        rows += _read_images(graph, closed, rows, block, f"images[{k}]", budget)
    return Family(graph, neighbourhoods, listed, rows, set(rows))


def _read_listed_sets(
    graph: Graph, neighbourhoods: Neighbourhoods, value: Any, budget: Budget
) -> list[bytes]:
    size = row_size(graph.n)
    data = unpack(value, "sets", size, budget)
    budget.charge("sets", graph.n, neighbourhoods.additions(), len(data) // size)

    # Bits from n on must be 0. Only the last byte of a row has any.
    last_bytes = data[size - 1 :: size]
    vertices_in_last_byte = graph.n - 8 * (size - 1)
    if max(last_bytes, default=0) >> vertices_in_last_byte:
        i = next(i for i, byte in enumerate(last_bytes) if byte >> vertices_in_last_byte)
        raise Fault(f"set {i} has a stray bit beyond the {graph.n} vertices")
    return [row for (row,) in struct.iter_unpack(f"{size}s", data)]


def _read_images(
    graph: Graph, closed: list[set[int]], rows: list[bytes], block: Any, what: str, budget: Budget
) -> list[bytes]:
    """The sets that one block of `images` adds: the images of some earlier `rows` under an automorphism."""
    record(block, what, "automorphism", "of")
    label = f"{what}.automorphism"
    permutation = vertex_list(array(block["automorphism"], label, graph.n), label, graph.n)
    if len(set(permutation)) != graph.n:
        missed = min(set(range(graph.n)) - set(permutation))
        raise Fault(f"{label} sends nothing to vertex {graph.show_vertex(missed)}")

    data = unpack(block["of"], f"{what}.of", _SET_NUMBER_SIZE, budget)
    count = len(data) // _SET_NUMBER_SIZE
    budget.charge("images", graph.n, len(graph.edges), count)

    for u, v in graph.edges:
        if permutation[u] not in closed[permutation[v]]:
            edge = graph.edge_word
            raise Fault(f"{label} sends the {edge} {graph.show_edge(u, v)} to no {edge}")

    numbers = struct.unpack(f"<{count}I", data)
    if numbers and max(numbers) >= len(rows):
        raise Fault(f"{what}.of names set {max(numbers)}, but only {len(rows)} sets come before it")
    return images(permutation, [rows[number] for number in numbers])


# Settling a set by a commitment


def _check_commitments(family: Family, value: Any, budget: Budget) -> set[bytes]:
    """Check every commitment, and return the listed sets that they settle."""
    entries = array(value, "commitments")
    budget.charge("commitments", family.graph.n, family.neighbourhoods.additions(), len(entries))
    for k, entry in enumerate(entries):
        i, j, _ = array(entry, f"commitments[{k}]", 3)
        integer(i, f"the listed set of commitments[{k}]", 0, len(family.listed) - 1)
        integer(j, f"the target of commitments[{k}]", 0, len(family.rows) - 1)

    def check(numbers: list[int]) -> None:
        targets = [family.rows[entries[k][1]] for k in numbers]
        for k, border in zip(numbers, borders(family.neighbourhoods, targets), strict=True):
            _check_commitment(family, entries[k], border, f"commitments[{k}]", budget)

    budget.for_all(list(range(len(entries))), check)
    return {family.rows[i] for i, _, _ in entries}


def _check_commitment(family: Family, entry: list[Any], border: int, what: str, budget: Budget) -> None:
    """Disjoint paths must lead from set i, inside the larger set j, to every vertex of j's `border`."""
    graph = family.graph
    i, j, paths = entry
    start = int.from_bytes(family.rows[i], "little")
    target = int.from_bytes(family.rows[j], "little")
    if (start | target) != target or start == target:
        raise Fault(f"{what}: set {j} does not strictly contain set {i}")

    # A border vertex that is already in the start is a path by itself, which is not written.
    ends = border & start
    used = ends
    for item in array(paths, f"the paths of {what}"):
        path = vertex_list(item, f"a path of {what}", graph.n)
        budget.charge("path", graph.n, len(path))

        first = path[0]
        if not (start >> first) & 1:
            raise Fault(f"{what}: a path starts at vertex {graph.show_vertex(first)}, outside set {i}")

        for v in path:
            if not (target >> v) & 1:
                raise Fault(f"{what}: a path visits vertex {graph.show_vertex(v)}, outside set {j}")
            if (used >> v) & 1:
                raise Fault(f"{what}: the paths use vertex {graph.show_vertex(v)} twice")
            used |= 1 << v

        for u, v in pairwise(path):
            if v not in family.neighbourhoods.closed[u]:
                raise Fault(f"{what}: a path steps {_show_step(graph, u, v)}, which is no {graph.edge_word}")

        last = path[-1]
        if not (border >> last) & 1:
            raise Fault(f"{what}: a path ends at vertex {graph.show_vertex(last)}, off the border of set {j}")
        ends |= 1 << last

    if ends != border:
        raise Fault(f"{what}: no path ends at {_show_set(graph, border ^ ends)} in the border of set {j}")


# Settling a set by a free move, or by closure


def _settle_by_moves(family: Family, width: int, budget: Budget, rows: list[bytes]) -> None:
    """Each set in `rows` must have a free move, or satisfy closure."""
    members = family.members
    size = row_size(family.graph.n)
    for start, results in allowed_results(family.neighbourhoods, width, rows, members, budget):
        result_rows = [result.to_bytes(size, "little") for result in results]
        if members.issuperset(result_rows):
            continue  # closure holds, since every result is a member

        reached: Reached = []
        for row, moves in Counter(result_rows).items():
            if row in members:
                reached.append((int.from_bytes(row, "little"), moves))
        if not _has_free_move(start, reached):
            others = [results[i] for i, row in enumerate(result_rows) if row not in members]
            _require_closure(family, start, reached, others, budget)


def _has_free_move(start: int, reached: Reached) -> bool:
    """Whether some member is the result of at least as many moves as it adds vertices to `start`."""
    return any(moves >= (member ^ start).bit_count() for member, moves in reached)


def _require_closure(family: Family, start: int, reached: Reached, others: list[int], budget: Budget) -> None:
    """Each result that is not in the family must contain one that is."""
    budget.charge("closure", family.graph.n, len(reached) * len(others))
    for result in sorted(others, key=int.bit_count):  # so that a fault names a minimal result
        for member, _ in reached:
            if (member | result) == result:
                break
        else:
            raise Fault(_describe_open_move(family, start, result))


# Messages. Nothing below decides anything.


def _describe_open_move(family: Family, start: int, result: int) -> str:
    graph = family.graph
    before = set(_vertices(start))
    added = set(_vertices(result ^ start))
    v = next(v for v in range(graph.n) if family.neighbourhoods.closed[v] - before == added)
    i = family.rows.index(start.to_bytes(row_size(graph.n), "little"))
    origin = f"set {i} = {_show_set(graph, start)}"
    return f"the move at vertex {graph.show_vertex(v)} leads out of the family, from {origin}"


def _show_step(graph: Graph, u: int, v: int) -> str:
    if graph.directed:
        return f"back along {graph.show_edge(v, u)}"
    return f"along {graph.show_edge(u, v)}"


def _show_set(graph: Graph, bits: int) -> str:
    vertices = _vertices(bits)
    shown = [graph.show_vertex(v) for v in vertices[:_MOST_SHOWN]]
    if len(vertices) > _MOST_SHOWN:
        shown.append("...")
    return "{" + ", ".join(shown) + "}"


def _vertices(bits: int) -> list[int]:
    return [v for v, digit in enumerate(reversed(f"{bits:b}")) if digit == "1"]
