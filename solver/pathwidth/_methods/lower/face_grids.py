"""Find a grid in a planar graph, where paths between opposite sides of a face must cross.

Four corners divide the longest face into four sides. The rows are disjoint paths from left to right, and the
columns from top to bottom. Hill climbing moves the corners. This follows a ragged outline, or one with holes
inside, better than the rectangles of grids.py do.

On a cylinder the longest face is one end. There the rings around that face are the columns, and the rows are
disjoint paths from the face to an outer ring.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random

from pathwidth._kernel import Ends, Flow, Graph
from pathwidth._methods.engines import run_for
from pathwidth._methods.lower.grids import LEAST_GRID_WIDTH, GridScore, score
from pathwidth._methods.tactic import Reports, Task, tactic
from pathwidth._methods.work import MILLISECOND, Working, linear_work
from pathwidth._model.bounds import LowerBound
from pathwidth._proofs.grid import Grid

# Importing networkx is slow, so the other tactics first get the chance to settle an easy graph.
_START_DELAY = 20 * MILLISECOND
_PLANARITY_WORK_PER_EDGE = MILLISECOND // 20
_RING_PASSES = 4
_CORNERS = 4
_RESTARTS = 4
_MOVES_PER_RESTART = 150
# A move shifts some of the corners along the face, by one of these distances.
_STEPS = (1, 2, 4, 8)


@tactic(digraphs=False)
def face_grids(task: Task) -> Reports:
    graph = task.bounds.graph
    yield _START_DELAY
    too_dense_to_be_planar = graph.size > 3 * graph.order
    if task.bounds.high < LEAST_GRID_WIDTH or too_dense_to_be_planar:
        return
    yield from task.before_long_call(_PLANARITY_WORK_PER_EDGE * graph.size)
    face = _longest_face(graph)
    if len(face) >= LEAST_GRID_WIDTH:
        yield from _ring_grid(task, face)
    if len(face) >= _CORNERS * LEAST_GRID_WIDTH:
        for _ in range(_RESTARTS):
            yield from _climb(task, face)


def _longest_face(graph: Graph) -> list[int]:
    """Return the vertices around the longest face, or none if the graph is not planar."""
    import networkx as nx

    planar, embedding = nx.check_planarity(nx.Graph(graph.edges()))
    if not planar or not isinstance(embedding, nx.PlanarEmbedding):
        return []
    seen: set[tuple[int, int]] = set()
    faces = (embedding.traverse_face(*arc, seen) for arc in embedding.edges() if arc not in seen)
    return max(faces, key=len)


def _ring_grid(task: Task, face: Sequence[int]) -> Reports:
    graph = task.bounds.graph
    rings = list(islice(_rings(graph, face), min(len(face), task.bounds.high + 1)))
    yield linear_work(graph, passes=_RING_PASSES)
    if len(rings) < LEAST_GRID_WIDTH:
        return
    flow = Flow(graph, Ends(rings[0], rings[-1]))
    yield from run_for(flow)
    grid = Grid(flow.paths(), rings)
    if score(grid).width > max(task.bounds.lower.width, 1):
        yield LowerBound(score(grid).width, grid)


def _rings(graph: Graph, face: Sequence[int]) -> Iterator[list[int]]:
    """The vertices at distance 0, 1, 2, ... from the face, for as long as each such layer is connected."""
    adjacency = graph.adjacency()
    ring = sorted(set(face))
    seen = set(ring)
    while len(graph.induced(ring).components([])) == 1:
        yield ring
        ring = sorted({u for v in ring for u in adjacency[v]} - seen)
        seen.update(ring)


def _climb(task: Task, face: Sequence[int]) -> Reports:
    """Start from evenly spaced corners. They are increasing positions on the face, modulo its length."""
    offset = task.random.randrange(len(face))
    corners = [offset + len(face) * i // _CORNERS for i in range(_CORNERS)]
    best = GridScore(0, 0)
    for _ in range(_MOVES_PER_RESTART):
        trial = _moved(corners, task.random)
        in_order = trial == sorted(set(trial)) and trial[-1] < trial[0] + len(face)
        if not in_order:
            continue
        grid = yield from _grid_between(task.bounds.graph, face, trial)
        if score(grid) >= best:
            corners = trial
            best = score(grid)
            if best.width > max(task.bounds.lower.width, 1):
                yield LowerBound(best.width, grid)


def _moved(corners: Sequence[int], random: Random) -> list[int]:
    """Shift a random nonempty subset of the corners by the same step."""
    subset = random.randrange(1, 1 << _CORNERS)
    step = random.choice((-1, 1)) * random.choice(_STEPS)
    return [corner + step if subset & (1 << i) else corner for i, corner in enumerate(corners)]


def _grid_between(graph: Graph, face: Sequence[int], corners: Sequence[int]) -> Working[Grid]:
    top = _side(face, corners[0], corners[1])
    right = _side(face, corners[1], corners[2])
    bottom = _side(face, corners[2], corners[3])
    left = _side(face, corners[3], corners[0] + len(face))
    across = Flow(graph, Ends(left, right))
    down = Flow(graph, Ends(top, bottom))
    yield from run_for(across)
    yield from run_for(down)
    yield linear_work(graph)
    return Grid(across.paths(), down.paths())


def _side(face: Sequence[int], first: int, last: int) -> list[int]:
    return sorted({face[i % len(face)] for i in range(first, last + 1)})
