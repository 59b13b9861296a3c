"""Many disjoint connected parts of a graph, each with a short proof of the same width."""

from dataclasses import dataclass

from pathwidth._kernel import Contraction, Elimination, Outcome, Search
from pathwidth._methods.engines import run_for
from pathwidth._methods.exact.decision import exhaustion
from pathwidth._methods.tactic import Task
from pathwidth._methods.work import CALL_WORK, Working, linear_work
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.proof import VertexSets

# Past this degree the graph is not like a tree, and the layout's order does as well.
_MOST_DEGREE = 12
# A part that is still too narrow is tried again when it has grown by this factor.
_GROWTH = 1.25
# Its first minor has this many vertices for each unit of width, and the later ones double.
_FIRST_MINOR = 3
_SETUP_PASSES, _WORK_PER_VERTEX = 20, 1500


@dataclass(frozen=True, slots=True)
class Part:
    branch_sets: VertexSets
    """Of a connected minor."""
    proof: Exhaustion


def packed(task: Task, width: int, work: int) -> Working[list[Part]]:
    """Parts grow inwards along an elimination order, so that they seldom separate each other.

    `work` is for each try to prove a part's width.
    """
    graph = task.bounds.graph
    yield from task.before_long_call(linear_work(graph, passes=_SETUP_PASSES))
    elimination = Elimination(graph, _MOST_DEGREE, task.seed())
    yield from run_for(elimination)
    adjacency = graph.adjacency()
    parts: list[Part] = []
    growing: dict[int, list[int]] = {}
    tried_at: dict[int, int] = {}
    for v in dict.fromkeys((*elimination.eliminated(), *task.bounds.upper.ordering)):
        yield _WORK_PER_VERTEX
        growing[v] = [v]
        pieces = {growing[u][0]: growing[u] for u in (v, *adjacency[v]) if u in growing}
        *smaller, members = sorted(pieces.values(), key=len)
        for piece in smaller:
            members += piece
            growing.update(dict.fromkeys(piece, members))
        if len(members) <= max(width, _GROWTH * tried_at.get(members[0], 0)):
            continue
        tried_at[members[0]] = len(members)
        if part := (yield from _proved(task, members, width, work)):
            # Trees that hang from a part are better left to join it to other parts.
            peeling = Elimination(graph.induced(members), 1, 0)
            yield from run_for(peeling)
            core = [members[u] for u in peeling.core()[0]]
            smaller_part = (yield from _proved(task, core, width, work)) if len(core) < len(members) else None
            parts.append(smaller_part or part)
            for u in members:
                del growing[u]
    return parts


def _proved(task: Task, vertices: list[int], width: int, work: int) -> Working[Part | None]:
    graph = task.bounds.graph.induced(vertices)
    yield linear_work(graph, passes=2)
    if 2 * graph.size < width * (width + 1):
        return None
    contraction = Contraction(graph, task.seed())
    yield contraction.work
    order = _FIRST_MINOR * width
    while True:
        sets = contraction.branch_sets(order)
        search = Search(graph.quotient(sets), width - 1)
        outcome = yield from run_for(search, work)
        yield CALL_WORK + linear_work(graph, passes=2)
        if outcome is Outcome.EXHAUSTED:
            return Part([[vertices[v] for v in members] for members in sets], exhaustion(search))
        if outcome is Outcome.RUNNING or order >= graph.order:
            return None
        order *= 2
