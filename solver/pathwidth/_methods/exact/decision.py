"""Run the kernel's exact search for one k, within a budget of work and memory."""

from pathwidth._kernel import Graph, Group, Outcome, Search
from pathwidth._methods.engines import run_slice
from pathwidth._methods.tactic import Task
from pathwidth._methods.work import Working
from pathwidth._proofs.exhaustion import Exhaustion

LARGEST_EXACT_ORDER = 20_000
"""The checker needs quadratic memory for an exhaustion, so a larger graph is refuted through a minor."""

# The memory for each refuted set besides its vertices, in the search or the checker, whichever needs more.
_BYTES_PER_SET = 200
_SETUP_WORK_PER_VERTEX = 50
_SETUP_WORK_PER_EDGE = 10


def decide(
    task: Task, graph: Graph, k: int, work: int, group: Group | None = None
) -> Working[tuple[Outcome, Search]]:
    """Search for a layout of width k. The outcome is FOUND if there is one, and EXHAUSTED if there is none.

    It is RUNNING if the work or the memory ran out, or if another tactic answered for this k meanwhile.
    """
    search = Search(graph, k, group=group)
    yield _SETUP_WORK_PER_VERTEX * graph.order + _SETUP_WORK_PER_EDGE * graph.size
    return (yield from resume(task, search, graph, k, work)), search


def resume(task: Task, search: Search, graph: Graph, k: int, work: int) -> Working[Outcome]:
    """Go on with a search until it has an answer, or has done `work` in all."""
    most_sets = task.memory_bytes // (_BYTES_PER_SET + graph.order // 2)
    while True:
        outcome = yield from run_slice(search)
        over_budget = search.work > work or search.sets > most_sets
        if outcome is not Outcome.RUNNING or over_budget or not task.is_open(k):
            return outcome


def exhaustion(search: Search) -> Exhaustion:
    """Return the proof that an EXHAUSTED search has found."""
    return Exhaustion(*search.family())
