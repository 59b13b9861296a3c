"""Fit a drawing into a rectangle, and keep its vertices apart. Points and extents are complex numbers."""

from collections.abc import Sequence

import numpy as np

from pathwidth._publish.graph_layout import Lengths, Points, extent, is_plane

# One axis is stretched at most this many times as much as the other.
_MOST_STRETCH = 2.5
# Vertices are pushed apart to a share of the distance that a square lattice would give them. The first share
# is taken, unless it would bring crossings into a drawing that has none.
_SHARES_OF_LATTICE = (0.75, 0.6, 0.45, 0.3, 0.2)
# In typographic points. Vertices that are this far apart have room for their discs and labels.
_AMPLE_DISTANCE = 48
_ROUNDS = 80
# Finding the pairs that are near each other is the slow part, so they serve for this many rounds.
_ROUNDS_PER_SEARCH = 10
# The pushing stops when no vertex moves further than this share of the distance wanted.
_SETTLED = 0.01
# A crowded drawing with crossings moves this share of the way towards evenly spaced coordinates.
_EVENING = 0.6
# The nearest neighbour of a point is sought among this many that follow it along each axis.
_NEIGHBOURS_TRIED = 600
_TINY = 1e-9


def fill(points: Points, edges: Sequence[tuple[int, int]], box: complex) -> Points:
    """Stretch a drawing over the rectangle from 0 to `box`, and spread out its crowded parts."""
    points = _stretched(points, box)
    lattice_distance = (box.real * box.imag / len(points)) ** 0.5
    was_plane = is_plane(points, edges)
    distances = [min(share * lattice_distance, _AMPLE_DISTANCE) for share in _SHARES_OF_LATTICE]
    if not was_plane and np.median(nearest_distances(points)) < distances[0]:
        points = _evened(points.real, box.real) + 1j * _evened(points.imag, box.imag)
    for distance in distances:
        spread = _pushed_apart(points, distance, box)
        if not was_plane or is_plane(spread, edges):
            break
    return spread


def middle(points: Points) -> complex:
    """The centre of the points' bounding box."""
    return complex(points.real.min(), points.imag.min()) + extent(points) / 2


def scales_to_fit(points: Points, box: complex) -> tuple[float, float]:
    """The factors that would make the drawing as wide as the box, and as tall."""
    size = extent(points)
    least = _TINY * abs(size) or 1
    return box.real / max(size.real, least), box.imag / max(size.imag, least)


def nearest_distances(points: Points) -> Lengths:
    """Each point's distance from its nearest neighbour, or infinity if it is alone."""
    nearest = np.full(len(points), np.inf)
    for coordinates in (points.real, points.imag):
        order = np.argsort(coordinates)
        in_order = points[order]
        found = nearest[order]
        for step in range(1, min(len(points), _NEIGHBOURS_TRIED)):
            distances = abs(in_order[step:] - in_order[:-step])
            found[step:] = np.minimum(found[step:], distances)
            found[:-step] = np.minimum(found[:-step], distances)
        nearest[order] = found
    return nearest


def _evened(coordinates: Lengths, side: float) -> Lengths:
    """Move coordinates towards their ranks, so that a few outliers do not squeeze all the others."""
    ranks = np.searchsorted(np.sort(coordinates), coordinates) / (len(coordinates) - 1)
    return np.asarray((1 - _EVENING) * coordinates + _EVENING * side * ranks)


def _stretched(points: Points, box: complex) -> Points:
    across, up = scales_to_fit(points, box)
    most = _MOST_STRETCH * min(across, up)
    centred = points - middle(points)
    return np.asarray(box / 2 + min(across, most) * centred.real + 1j * min(up, most) * centred.imag)


def _pushed_apart(points: Points, distance: float, box: complex) -> Points:
    """In each round, any two vertices that are nearer than `distance` each give way by half of the lack."""
    # A little noise parts the vertices that share a point, and lets a crowded straight line fold.
    noise = np.exp(2j * np.pi * np.random.default_rng(0).random(len(points)))
    points = points + _SETTLED * distance * noise
    for step in range(_ROUNDS):
        if step % _ROUNDS_PER_SEARCH == 0:
            pushed, pushing = np.nonzero(abs(points[:, None] - points) < 2 * distance)
        apart = points[pushed] - points[pushing]
        lengths = abs(apart)
        moves = np.zeros_like(points)
        np.add.at(moves, pushed, apart * (distance - lengths).clip(0) / (2 * lengths + _TINY))
        points = points + moves
        points = points.real.clip(0, box.real) + 1j * points.imag.clip(0, box.imag)
        if abs(moves).max() < _SETTLED * distance:
            break
    return np.asarray(points)
