"""Place labels beside their discs, greedily, so that none covers a disc or another label.

Points and extents are complex numbers, in typographic points from the panel's lower left corner.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from pathwidth._publish.graph_layout import Lengths, Points
from pathwidth._publish.labels import LEAST_FONT_SCALE, Label

# Where a label may go from its disc. Among equally good places, the earlier one is taken.
_DIRECTIONS = np.array([-1j, 1j, 1, -1, 1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j])
_GAP_TO_OWN_DISC = 1
# This is larger, so that a label is nearest to its own disc.
_GAP_TO_OTHER_DISCS = 2.5
_GAP_BETWEEN_LABELS = 1.5
# A direction is as good as any if it is this many degrees away from each of the vertex's edges.
_CLEAR_ANGLE = 40
_FONT_SCALES = (1, 0.82, LEAST_FONT_SCALE)
# The font scale and the further distance from the disc, for a label that has no room beside it.
_FAR_TRIES = [(LEAST_FONT_SCALE, distance) for distance in range(4, 84, 4)]
# Labels that would cover more than this share of the panel all start in a smaller font.
_MOST_COVERED = 0.14


class Place(NamedTuple):
    centre: complex
    font_scale: float
    is_far: bool = False
    """Whether the label needs a line that leads to its disc."""


def place_labels(
    labels: Mapping[int, Label],
    points: Points,
    neighbours: Sequence[Sequence[int]],
    radii: Lengths,
    panel: complex,
    *,
    important: Collection[int],
    force: bool,
) -> dict[int, Place]:
    """Find a place for each label. The earlier labels choose first.

    The label of an `important` vertex may move away from its disc. One without a free place is left out, or
    with `force` takes the place where it covers the least.
    """
    placed: dict[int, Place] = {}
    centres = np.zeros(len(labels), dtype=complex)
    halves = np.zeros(len(labels), dtype=complex)
    largest_scale = _largest_font_scale(labels.values(), panel)
    near_tries = [(scale, 0) for scale in _FONT_SCALES if scale <= largest_scale]
    for v, label in labels.items():
        directions = _by_clearance(points[list(neighbours[v])] - points[v])
        other_discs = np.delete(points, v)
        other_radii = np.delete(radii, v)
        tries = near_tries + _FAR_TRIES if v in important else near_tries
        for scale, distance in tries:
            half = scale * complex(label.width, label.height) / 2
            places = points[v] + _offsets(directions, half, radii[v] + distance)
            conflicts = (
                _depth_in_discs(places, half, other_discs, other_radii)
                + _depth_in_labels(places, half, centres[: len(placed)], halves[: len(placed)])
                + _depth_outside(places, half, panel)
            )
            if not conflicts.all():
                break
        if force or not conflicts.all():
            centre = complex(places[conflicts.argmin()])
            centres[len(placed)] = centre
            halves[len(placed)] = half
            placed[v] = Place(centre, scale, is_far=distance > 0)
    return placed


def _largest_font_scale(labels: Collection[Label], panel: complex) -> float:
    area = sum(label.width * label.height for label in labels)
    return max(math.sqrt(_MOST_COVERED * panel.real * panel.imag / max(area, 1)), LEAST_FONT_SCALE)


def _by_clearance(edges: Points) -> Points:
    """Sort the directions so that those which point away from a vertex's edges come first."""
    angles = abs(np.angle(_DIRECTIONS[:, None] * edges.conj(), deg=True))
    clearance = angles.min(axis=1, initial=_CLEAR_ANGLE)
    return np.asarray(_DIRECTIONS[np.argsort(-clearance, kind="stable")])


def _offsets(directions: Points, half: complex, radius: float) -> Points:
    """From a disc's centre to that of a label whose side or corner faces it."""
    to_rim = (radius + _GAP_TO_OWN_DISC) * directions / abs(directions)
    return np.asarray(to_rim + directions.real * half.real + 1j * directions.imag * half.imag)


def _depth_in_discs(places: Points, half: complex, discs: Points, radii: Lengths) -> Lengths:
    apart = places[:, None] - discs
    distances = np.hypot((abs(apart.real) - half.real).clip(0), (abs(apart.imag) - half.imag).clip(0))
    return np.asarray((radii + _GAP_TO_OTHER_DISCS - distances).clip(0).sum(axis=1))


def _depth_in_labels(places: Points, half: complex, centres: Points, halves: Points) -> Lengths:
    apart = places[:, None] - centres
    reach = halves + half
    depths = np.minimum(reach.real - abs(apart.real), reach.imag - abs(apart.imag)) + _GAP_BETWEEN_LABELS
    return np.asarray(depths.clip(0).sum(axis=1))


def _depth_outside(places: Points, half: complex, panel: complex) -> Lengths:
    from_middle = places - panel / 2
    room = panel / 2 - half
    return np.asarray(
        (abs(from_middle.real) - room.real).clip(0) + (abs(from_middle.imag) - room.imag).clip(0)
    )
