"""The grid rule on a planar mesh: paths between opposite sides of a face must cross.

This follows a ragged outline, or one with holes inside, better than the rectangles of `grids.py` do.
"""

from collections.abc import Sequence

from pathwidth._kernel import Ends, Flow, Graph
from pathwidth._methods.engines import run_for
from pathwidth._methods.lower.grids import LEAST_WIDTH, score
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, Working, linear_work
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.grid import Grid

_WORK_BEFORE_NETWORKX, _PLANARITY_WORK_PER_EDGE = 20 * MILLISECOND, MILLISECOND // 20
_RESTARTS, _MOVES = 4, 150
# A corner moves by a power of two below this one.
_STEP_BITS = 4


@tactic(digraphs=False)
def face_grids(task: Task) -> Reports:
    """Move four corners around the longest face, to get many rows and as many columns."""
    graph, random = task.bounds.graph, task.random
    yield _WORK_BEFORE_NETWORKX
    if task.bounds.high < LEAST_WIDTH or graph.size > 3 * graph.order:
        return
    yield from task.before_long_call(_PLANARITY_WORK_PER_EDGE * graph.size)
    face = _longest_face(graph)
    for _ in range(_RESTARTS if len(face) >= 4 * LEAST_WIDTH else 0):
        turn = random.randrange(len(face))
        corners, best = [turn + len(face) * i // 4 for i in range(4)], (0, 0)
        for _ in range(_MOVES):
            moving, step = random.randrange(1, 1 << 4), random.choice((-1, 1)) << random.randrange(_STEP_BITS)
            trial = [corner + step * (moving >> i & 1) for i, corner in enumerate(corners)]
            if trial != sorted(set(trial)) or trial[3] >= trial[0] + len(face):
                continue
            grid = yield from _grid(graph, face, trial)
            if score(grid) >= best:
                corners, best = trial, score(grid)
                if best[0] > max(task.bounds.lower.width, 1):
                    yield LowerBound(best[0], grid)


def _longest_face(graph: Graph) -> list[int]:
    """Empty if the graph is not planar."""
    import networkx as nx

    planar, embedding = nx.check_planarity(nx.Graph(graph.edges()))
    if not planar or not isinstance(embedding, nx.PlanarEmbedding):
        return []
    seen: set[tuple[int, int]] = set()
    return max((embedding.traverse_face(*arc, seen) for arc in embedding.edges() if arc not in seen), key=len)


def _grid(graph: Graph, face: Sequence[int], corners: Sequence[int]) -> Working[Grid]:
    stops = [*corners[1:], corners[0] + len(face)]
    top, right, bottom, left = (
        sorted({face[i % len(face)] for i in range(start, stop + 1)})
        for start, stop in zip(corners, stops, strict=True)
    )
    across, down = Flow(graph, Ends(left, right)), Flow(graph, Ends(top, bottom))
    for flow in (across, down):
        yield from run_for(flow)
    yield linear_work(graph)
    return Grid(across.paths(), down.paths())
