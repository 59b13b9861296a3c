"""Choose positions for the vertices of a picture. A point is a complex number.

The *stress* of a drawing measures how far the distances between its points are from those in the graph. It is
minimised by majorisation (Gansner, Koren and North), since networkx's Kamada-Kawai can take minutes on a few
hundred vertices. That finds a local minimum, so several starts are tried, and the drawing with the fewest
crossings wins. If they all have crossings but the graph is planar, Tutte's drawings are tried too.
Each component is drawn by itself, and the drawings are packed into rows.
"""

from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.complex128]
Lengths: TypeAlias = NDArray[np.float64]
_Edges: TypeAlias = NDArray[np.int_]
"""A row for each edge, with its two ends."""
_Matrix: TypeAlias = NDArray[np.float64]

_ROUNDS = 120
# A radial drawing of a tree has no crossing, and a full relaxation may bring some in. So it is also tried
# with only this many rounds.
_FEW_ROUNDS = 3
# A round costs time for each pair of vertices, so a larger graph gets fewer starts.
_PAIRS_IN_ALL_STARTS = 400_000
_MOST_STARTS = 24
# Counting crossings takes time and memory for each pair of edges. With more edges, the first drawing is used.
_MOST_EDGES_COMPARED = 1200
_MOST_PLANAR_EDGES = 250
# Each of this many longest faces is tried as the outer one.
_OUTER_FACES = 3
# The radius of the outer face, as a share of the graph's diameter.
_RIM_RADIUS = 0.6
# A vertex is too near an edge within this share of the median edge's length.
_TOO_NEAR = 0.15
# Each such vertex counts as this many crossings.
_COST_OF_NEARNESS = 2
# Vertices with the same neighbours would stay on one point, unless a little noise parts them.
_JITTER = 0.01
# A vertex and an edge each move by at most this share of their distance. Below 1/2, they cannot meet.
_SAFE_STEP = 0.4
# The edges are turned to lie along the axes if their directions agree this well, from 0 to 1.
_LEAST_ALIGNMENT = 0.6
# Components are packed into rows of about this total height, as a share of their width.
_PACKED_SHAPE = 0.6
# The gap between components, in edge lengths.
_COMPONENT_GAP = 1.0
# A dense component is enlarged until it has this area for each vertex, in squared edge lengths.
_AREA_PER_VERTEX = 1.2
# A drawing is bent if it is longer than this many edges, and flatter than this share of its length.
_LONGEST_STRAIGHT = 20
_FLATTEST_STRAIGHT = 0.08
_BEND_ANGLE = 1.8 * np.pi
# This guards against division by zero.
_TINY = 1e-9
# An edge is taken to be this far from its own ends, so that it does not push them.
_FAR = 1e9


def place(order: int, edges: Sequence[tuple[int, int]]) -> Points:
    graph: nx.Graph[int] = nx.empty_graph(order)
    graph.add_edges_from(edges)
    components = [sorted(component) for component in nx.connected_components(graph)]
    starts = max(min(_PAIRS_IN_ALL_STARTS // max(order, 1) ** 2, _MOST_STARTS), 1)
    drawings = []
    for members in components:
        index = {v: i for i, v in enumerate(members)}
        component: nx.Graph[int] = nx.empty_graph(len(members))
        component.add_edges_from((index[u], index[v]) for u, v in graph.edges(members))
        drawings.append(_best_drawing(component, starts))
    points = np.zeros(order, dtype=complex)
    for members, drawing in zip(components, _packed(drawings), strict=True):
        points[members] = drawing
    return points


def extent(points: Points) -> complex:
    """The width and height of the points' bounding box."""
    return complex(np.ptp(points.real), np.ptp(points.imag))


def is_plane(points: Points, edges: Sequence[tuple[int, int]]) -> bool:
    """Whether no edges cross. With too many edges to compare, the answer is no."""
    ends = np.array(edges, dtype=int).reshape(-1, 2)
    return len(ends) <= _MOST_EDGES_COMPARED and not _crossings(points, ends).any()


def _packed(drawings: Sequence[Points]) -> list[Points]:
    """Move the drawings into rows, the tallest first."""
    drawings = list(map(_enlarged, drawings))
    cells = [_cell(drawing) for drawing in drawings]
    area = sum(cell.real * cell.imag for cell in cells)
    row_width = max([(area / _PACKED_SHAPE) ** 0.5, *(cell.real for cell in cells)])
    left = top = bottom = 0.0
    for i in sorted(range(len(cells)), key=lambda i: -cells[i].imag):
        if left + cells[i].real / 2 > row_width:
            left = 0
            top = bottom
        bottom = min(bottom, top - cells[i].imag)
        left_middle = complex(drawings[i].real.min(), drawings[i].imag.min() + extent(drawings[i]).imag / 2)
        drawings[i] = drawings[i] - left_middle + complex(left, (top + bottom) / 2)
        left += cells[i].real
    return drawings


def _cell(points: Points) -> complex:
    return extent(points) + complex(_COMPONENT_GAP, _COMPONENT_GAP)


def _enlarged(points: Points) -> Points:
    cell = _cell(points)
    lack = _AREA_PER_VERTEX * len(points) / (cell.real * cell.imag)
    return np.asarray(points * max(lack, 1) ** 0.5)


def _best_drawing(graph: "nx.Graph[int]", starts: int) -> Points:
    """Draw a connected graph, with edges of about length 1."""
    if len(graph) < 3:
        return np.arange(len(graph), dtype=complex)
    ends = np.array(graph.edges(), dtype=int)
    distances = nx.floyd_warshall_numpy(graph)
    drawings = list(_low_stress_drawings(graph, distances, starts))
    if len(ends) <= _MOST_PLANAR_EDGES and all(_crossings(points, ends).any() for points in drawings):
        drawings += _planar_drawings(graph, ends, distances)
    if len(ends) <= _MOST_EDGES_COMPARED:
        drawings.sort(key=lambda points: (_clutter(points, ends), _stress(points, distances)))
    return _bent(_levelled(drawings[0], ends), ends)


def _low_stress_drawings(graph: "nx.Graph[int]", distances: _Matrix, starts: int) -> Iterator[Points]:
    """Minimise the stress from several starts: classical scaling, radial drawings, and random points."""
    order = len(graph)
    random = np.random.default_rng(0)
    weights = _pair_weights(distances)
    # Each round solves a system with the weighted Laplacian. Adding 1 / order makes that invertible.
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / order)
    pulls = weights * distances

    def relaxed(points: Points, rounds: int = _ROUNDS) -> Points:
        points = points + _JITTER * (random.normal(size=order) + 1j * random.normal(size=order))
        for _ in range(rounds):
            factors = pulls / (abs(points[:, None] - points) + _TINY)
            moved = points * factors.sum(axis=1) - factors @ points.real - 1j * (factors @ points.imag)
            points = inverse @ moved.real + 1j * (inverse @ moved.imag)
        return points

    yield relaxed(_classical_scaling(distances))
    central_first = np.argsort(distances.max(axis=1), kind="stable")
    for start, kind in zip(range(starts), cycle(("radial twice", "radial", "random"))):
        if kind == "random":
            yield relaxed(distances.max() * (random.random(order) + 1j * random.random(order)))
            continue
        radial = _radial(graph, int(central_first[start % order]))
        yield relaxed(radial)
        if kind == "radial twice":
            yield relaxed(radial, _FEW_ROUNDS)


def _pair_weights(distances: _Matrix) -> _Matrix:
    """Each pair's weight in the stress: 1 / distance², and 0 on the diagonal."""
    identity = np.eye(len(distances))
    return 1 / (distances**2 + identity) - identity


def _classical_scaling(distances: _Matrix) -> Points:
    """Multidimensional scaling: the two leading eigenvectors of the doubly centred squared distances."""
    squares = distances**2 - (distances**2).mean(axis=0)
    values, vectors = np.linalg.eigh((squares.mean(axis=1, keepdims=True) - squares) / 2)
    x, y = (vectors[:, -i] * np.sqrt(abs(values[-i])) for i in (1, 2))
    return np.asarray(x + 1j * y)


def _radial(graph: "nx.Graph[int]", root: int) -> Points:
    """Draw a breadth-first tree on circles around its root, with the leaves at equal angles."""
    tree = nx.bfs_tree(graph, root)
    angles = np.zeros(len(graph))
    leaves = 0
    for v in nx.dfs_postorder_nodes(tree, root):
        if children := list(tree[v]):
            angles[v] = angles[children].mean()
        else:
            leaves += 1
            angles[v] = leaves
    depth = nx.shortest_path_length(tree, root)
    return np.asarray(np.exp(2j * np.pi * angles / leaves) * [depth[v] for v in graph], dtype=complex)


def _planar_drawings(graph: "nx.Graph[int]", ends: _Edges, distances: _Matrix) -> Iterator[Points]:
    """Yield Tutte's drawings: one face lies on a circle, and every other vertex at its neighbours' mean."""
    planar, embedding = nx.check_planarity(graph)
    if not planar or not isinstance(embedding, nx.PlanarEmbedding):
        return
    seen: set[tuple[int, int]] = set()
    faces = [embedding.traverse_face(*arc, seen) for arc in embedding.edges() if arc not in seen]
    for outer in sorted(faces, key=len, reverse=True)[:_OUTER_FACES]:
        rim = list(dict.fromkeys(outer))
        # A hidden vertex in each inner face keeps the parts that are not 3-connected from collapsing.
        frame = nx.Graph(graph)
        frame.add_edges_from((-i, v) for i, face in enumerate(faces, 1) if face is not outer for v in face)
        adjacency = np.sign(nx.to_numpy_array(frame))
        system = np.diag(adjacency.sum(axis=1)) - adjacency
        system[rim] = np.eye(len(frame))[rim]
        wanted = np.zeros(len(frame), dtype=complex)
        wanted[rim] = _RIM_RADIUS * distances.max() * np.exp(2j * np.pi * np.arange(len(rim)) / len(rim))
        yield _spread_out(np.linalg.solve(system, wanted)[: len(graph)], ends, distances)


def _spread_out(points: Points, ends: _Edges, distances: _Matrix) -> Points:
    """Move each vertex towards less stress and away from near edges, but never far enough to cross one."""
    weights = _pair_weights(distances)
    is_own_end = (ends[:, :, None] == np.arange(len(points))).any(axis=1)
    reach = 3 * _TOO_NEAR  # of an edge's push
    for _ in range(_ROUNDS):
        apart = points[:, None] - points
        pulls = (weights * apart * (distances / (abs(apart) + _TINY) - 1)).sum(axis=1) / weights.sum(axis=1)
        offsets = np.where(is_own_end, _FAR, _offsets(points, ends))
        pushes = offsets / (abs(offsets) + _TINY) * (reach - abs(offsets)).clip(0)
        moves = pulls / 2 + pushes.sum(axis=0)
        room = abs(offsets).min(axis=0)
        for side in ends.T:  # an edge's ends are pushed back, and share its room
            np.subtract.at(moves, side, pushes.sum(axis=1) / 2)
            np.minimum.at(room, side, abs(offsets).min(axis=1))
        points = points + moves * (_SAFE_STEP * room / (abs(moves) + _TINY)).clip(0, 1)
    return points


def _offsets(points: Points, ends: _Edges) -> Points:
    """Entry [e, v] is the vector to vertex v from the nearest point of edge e."""
    tails = points[ends[:, 0], None]
    spans = points[ends[:, 1], None] - tails + 1e-12  # never zero
    return np.asarray(points - tails - ((points - tails) / spans).real.clip(0, 1) * spans)


def _crossings(points: Points, ends: _Edges) -> NDArray[np.bool_]:
    """Entry [e, f] tells whether two edges cross: the line of each separates the other's ends."""
    tails = points[ends[:, 0], None]
    heads = points[ends[:, 1], None]
    tail_side, head_side = (((end.T - tails) * (heads - tails).conj()).imag for end in (tails, heads))
    parted = tail_side * head_side < -_TINY * abs(heads - tails) ** 4
    return np.asarray(parted & parted.T)


def _clutter(points: Points, ends: _Edges) -> int:
    """Count the crossings, and the vertices that are too near an edge which is not theirs."""
    median_length = np.median(abs(points[ends[:, 0]] - points[ends[:, 1]]))
    near = abs(_offsets(points, ends)) < _TOO_NEAR * median_length
    near_strangers = int(near.sum()) - 2 * len(ends)
    return int(_crossings(points, ends).sum()) // 2 + _COST_OF_NEARNESS * near_strangers


def _stress(points: Points, distances: _Matrix) -> float:
    relative_errors = (abs(points[:, None] - points) - distances) / (distances + np.eye(len(points)))
    return float((relative_errors**2).sum())


def _bent(points: Points, ends: _Edges) -> Points:
    """Bend a long, thin drawing into a horseshoe, which has more room, unless that adds crossings."""
    size = extent(points)
    if size.real <= _LONGEST_STRAIGHT or size.imag > _FLATTEST_STRAIGHT * size.real:
        return points
    radius = size.real / _BEND_ANGLE
    bent = np.asarray(1j * (radius + points.imag) * np.exp(-1j * points.real / radius))
    if len(ends) <= _MOST_EDGES_COMPARED and _crossings(bent, ends).sum() > _crossings(points, ends).sum():
        return points
    return bent


def _levelled(points: Points, ends: _Edges) -> Points:
    """Turn the drawing so that its long side is level, or its edges lie along the axes if most can."""
    points = points - points.mean()
    points = points * np.exp(-0.5j * np.angle((points**2).sum()))
    # Times four, the angles of parallel and of perpendicular edges are equal, so their unit vectors add up.
    alignment = np.exp(4j * np.angle(points[ends[:, 0]] - points[ends[:, 1]])).sum()
    if abs(alignment) > _LEAST_ALIGNMENT * len(ends):
        points = points * np.exp(-0.25j * np.angle(alignment))
    return np.asarray(points)
