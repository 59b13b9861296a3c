"""Join many wide parts of a graph in threes, by the rule `branches`.

If three disjoint subgraphs of width w lie in different branches at one vertex, the graph has width w + 1. So
3^g parts of width w can prove w + g. This tactic packs such parts into the graph, contracts each to a node,
and looks for the best way to join them in random spanning trees of the result.
"""

from itertools import chain, count

from pathwidth._kernel import spanning_tree
from pathwidth._methods.lower.branch_tree import BranchTree
from pathwidth._methods.lower.packing import Part, pack_parts
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, linear_work, ruler_sequence
from pathwidth._model.bounds import LowerBound

_LEAST_PART_WIDTH = 2
_WORK_PER_ATTEMPT = MILLISECOND
_SEARCH_WORK = MILLISECOND
_TREES_PER_PACKING = 3
_LABELLING_WORK_PER_NODE = 2000


@tactic(digraphs=False)
def heavy_branches(task: Task) -> Reports:
    for attempt in count(1):
        goal = task.bounds.low + 1
        widths = _part_widths(task.bounds.graph.order, goal)
        yield _WORK_PER_ATTEMPT
        if not widths:
            continue
        # The smaller of two draws favours wide parts, of which fewer are needed.
        rank = min(task.random.randrange(len(widths)), task.random.randrange(len(widths)))
        width = widths[rank]
        parts = yield from pack_parts(task, width, _SEARCH_WORK * ruler_sequence(attempt))
        if len(parts) >= _parts_needed(width, goal):
            yield from _join_parts(task, parts, width)


def _parts_needed(width: int, goal: int) -> int:
    return int(3 ** (goal - width))


def _part_widths(order: int, goal: int) -> list[int]:
    """List, from the widest, the widths w at which enough parts of w + 1 vertices fit into the graph."""
    narrowest = max(goal - order.bit_length(), _LEAST_PART_WIDTH)
    widths = reversed(range(narrowest, goal))
    return [width for width in widths if (width + 1) * _parts_needed(width, goal) < order]


def _join_parts(task: Task, parts: list[Part], width: int) -> Reports:
    graph = task.bounds.graph
    nodes = [list(chain.from_iterable(part.branch_sets)) for part in parts]
    outside_parts = set(range(graph.order)).difference(*nodes)
    nodes += [[v] for v in sorted(outside_parts)]
    contracted = graph.quotient(nodes)
    for _ in range(_TREES_PER_PACKING):
        yield _LABELLING_WORK_PER_NODE * contracted.order + linear_work(graph, passes=3)
        # The parts are made leaves wherever that is possible.
        tree = BranchTree(spanning_tree(contracted, len(parts), task.seed()), parts, nodes)
        witness = tree.widest_witness()
        if width + witness.gain > task.bounds.lower.width:
            yield LowerBound(width + witness.gain, tree.proof(witness))
