"""Find many disjoint connected parts of a graph, each with a short proof of the same width.

Vertices are added one at a time, and form connected clusters. A cluster that can be proved wide enough
becomes a part, and is taken out. The vertices come in an elimination order, so the parts grow from the fringe
of the graph inwards and seldom separate each other.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from pathwidth._kernel import Contraction, Elimination, Outcome, Search
from pathwidth._methods.engines import run_for
from pathwidth._methods.exact.decision import exhaustion
from pathwidth._methods.lower.two_core import two_core
from pathwidth._methods.tactic import Task
from pathwidth._methods.work import CALL_WORK, Working, linear_work
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.proof import VertexSets

# Past this degree the graph is not like a tree, and the order of the best layout does as well.
_ELIMINATION_DEGREE_LIMIT = 12
# A cluster that could not be proved wide is tried again when it has grown by this factor.
_RETRY_GROWTH = 1.25
# The first minor of a cluster has this many vertices for each unit of width, and later ones double.
_FIRST_MINOR_ORDER_PER_WIDTH = 3
_SETUP_PASSES = 20
_WORK_PER_VERTEX = 1500


@dataclass(frozen=True, slots=True)
class Part:
    """A connected minor of the graph, with the proof of its width."""

    branch_sets: VertexSets
    proof: Exhaustion


def pack_parts(task: Task, width: int, search_work: int) -> Working[list[Part]]:
    """Return disjoint parts of at least this width. Each exact search gets `search_work`."""
    graph = task.bounds.graph
    yield from task.before_long_call(linear_work(graph, passes=_SETUP_PASSES))
    elimination = Elimination(graph, _ELIMINATION_DEGREE_LIMIT, task.seed())
    yield from run_for(elimination)
    adjacency = graph.adjacency()
    parts: list[Part] = []
    cluster_of: dict[int, list[int]] = {}
    size_when_tried: dict[int, int] = {}  # A cluster is known by its first vertex.
    for v in dict.fromkeys((*elimination.eliminated(), *task.bounds.upper.ordering)):
        yield _WORK_PER_VERTEX
        cluster = _add_vertex(cluster_of, v, adjacency[v])
        if len(cluster) <= max(width, _RETRY_GROWTH * size_when_tried.get(cluster[0], 0)):
            continue
        size_when_tried[cluster[0]] = len(cluster)
        part = yield from _lean_part(task, cluster, width, search_work)
        if part is not None:
            parts.append(part)
            for u in cluster:
                del cluster_of[u]
    return parts


def _add_vertex(cluster_of: dict[int, list[int]], v: int, neighbours: Sequence[int]) -> list[int]:
    """Merge v and the clusters next to it into the largest of them, and return that."""
    cluster_of[v] = [v]
    touching = {cluster_of[u][0]: cluster_of[u] for u in (v, *neighbours) if u in cluster_of}
    *smaller, largest = sorted(touching.values(), key=len)
    for cluster in smaller:
        largest += cluster
        cluster_of.update(dict.fromkeys(cluster, largest))
    return largest


def _lean_part(task: Task, cluster: list[int], width: int, search_work: int) -> Working[Part | None]:
    """Prove a cluster wide, if possible without its pendant trees, which can then link it to other parts."""
    part = yield from _proved_part(task, cluster, width, search_work)
    if part is None:
        return None
    core = yield from two_core(task.bounds.graph.induced(cluster))
    if len(core) == len(cluster):
        return part
    leaner = yield from _proved_part(task, [cluster[v] for v in core], width, search_work)
    return leaner or part


def _proved_part(task: Task, vertices: list[int], width: int, search_work: int) -> Working[Part | None]:
    """Run exact search on ever larger greedy minors of the subgraph on these vertices."""
    graph = task.bounds.graph.induced(vertices)
    yield linear_work(graph, passes=2)
    # No graph of this width has fewer edges than the clique.
    if graph.size < width * (width + 1) // 2:
        return None
    contraction = Contraction(graph, task.seed())
    yield contraction.work
    order = _FIRST_MINOR_ORDER_PER_WIDTH * width
    while True:
        sets = contraction.branch_sets(order)
        search = Search(graph.quotient(sets), width - 1)
        outcome = yield from run_for(search, search_work)
        yield CALL_WORK + linear_work(graph, passes=2)
        if outcome is Outcome.EXHAUSTED:
            return Part([[vertices[v] for v in members] for members in sets], exhaustion(search))
        if outcome is Outcome.RUNNING or order >= graph.order:
            return None
        order *= 2
