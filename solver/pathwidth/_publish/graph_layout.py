"""Choose positions for the vertices of a picture. A point is a complex number.

The *stress* of a drawing measures how far the distances between its points are from those in the graph. It is
minimised by majorisation (Gansner, Koren and North), since networkx's Kamada-Kawai can take minutes on a few
hundred vertices. That finds a local minimum, so several starts are tried, and the drawing with the fewest
crossings wins. If they all have crossings but the graph is planar, Tutte's drawings are tried too.
"""

from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.complex128]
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
# This guards against division by zero.
_TINY = 1e-9
# An edge is taken to be this far from its own ends, so that it does not push them.
_FAR = 1e9


def place(order: int, edges: Sequence[tuple[int, int]]) -> Points:
    graph: nx.Graph[int] = nx.empty_graph(order)
    graph.add_edges_from(edges)
    ends = np.array(graph.edges(), dtype=int).reshape(-1, 2)
    if order < 3:
        return np.arange(order, dtype=complex)
    # Invisible edges join the components, so that all distances are finite.
    nx.add_path(graph, [min(component) for component in nx.connected_components(graph)], weight=2)
    distances = nx.floyd_warshall_numpy(graph)
    drawings = list(_low_stress_drawings(graph, distances))
    if 0 < len(ends) <= _MOST_PLANAR_EDGES and all(_crossings(points, ends).any() for points in drawings):
        drawings += _planar_drawings(graph, ends, distances)
    if len(ends) <= _MOST_EDGES_COMPARED:
        drawings.sort(key=lambda points: (_clutter(points, ends), _stress(points, distances)))
    return _levelled(drawings[0], ends)


def _low_stress_drawings(graph: "nx.Graph[int]", distances: _Matrix) -> Iterator[Points]:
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
    starts = max(min(_PAIRS_IN_ALL_STARTS // order**2, _MOST_STARTS), 1)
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
    if not len(ends):
        return 0
    median_length = np.median(abs(points[ends[:, 0]] - points[ends[:, 1]]))
    near = abs(_offsets(points, ends)) < _TOO_NEAR * median_length
    near_strangers = int(near.sum()) - 2 * len(ends)
    return int(_crossings(points, ends).sum()) // 2 + _COST_OF_NEARNESS * near_strangers


def _stress(points: Points, distances: _Matrix) -> float:
    relative_errors = (abs(points[:, None] - points) - distances) / (distances + np.eye(len(points)))
    return float((relative_errors**2).sum())


def _levelled(points: Points, ends: _Edges) -> Points:
    """Turn the drawing so that its long side is level, or its edges lie along the axes if most can."""
    points = points - points.mean()
    points = points * np.exp(-0.5j * np.angle((points**2).sum()))
    # Times four, the angles of parallel and of perpendicular edges are equal, so their unit vectors add up.
    alignment = np.exp(4j * np.angle(points[ends[:, 0]] - points[ends[:, 1]])).sum()
    if abs(alignment) > _LEAST_ALIGNMENT * len(ends):
        points = points * np.exp(-0.25j * np.angle(alignment))
    return np.asarray(points)
