"""The simplex method's walk from corner to corner, with its pivots numbered."""

from collections import defaultdict

import numpy as np

from wlcp.experiments.simplex import Walk
from wlcp.figures.kit.regions.solid import label_at
from wlcp.figures.kit.scene import Mark, coordinates, mark_at
from wlcp.figures.kit.theme import PIVOT
from wlcp.lcp import Array

_MAX_NUMBERED = 40


def walk_marks(walk: Walk, corners: Array) -> tuple[list[Mark], list[Mark]]:
    """Shapes and labels, in two or three dimensions. The first phase is dashed."""
    first, second = corners[: walk.first_phase + 1], corners[walk.first_phase :]
    tails, tips = corners[:-1], corners[1:]
    before_middles, after_middles = (tails + share * (tips - tails) for share in (0.5, 0.58))
    shapes = [
        mark_at("line", "first phase", first, PIVOT, 2.4, dash="dash"),
        mark_at("line", "simplex", second, PIVOT, 3),
        mark_at("arrows", "way", before_middles, PIVOT, 2.6, **coordinates(after_middles, "to_")),
        mark_at("dots", "corners", corners, PIVOT, 4),
    ]
    labels = [label_at(words, corner, PIVOT, gap=9) for corner, words in _numbers(corners)]
    for name, part in (("simplex", second), ("first phase", first)):
        if len(spots := _along(part)):
            labels.append(label_at(name, spots, PIVOT, gap=8))
    return shapes, labels


def _numbers(corners: Array) -> list[tuple[Array, str]]:
    """Each corner with the pivots that end on it. A pivot that does not move adds its number to the last."""
    size = np.ptp(corners, axis=0).max() or 1
    pivots_at = defaultdict[bytes, list[int]](list)
    for pivot, corner in enumerate(corners[: _MAX_NUMBERED + 1]):
        pivots_at[(np.round(corner / size, 9) + 0.0).tobytes()].append(pivot)
    return [(corners[pivots[0]], ", ".join(map(str, pivots))) for pivots in pivots_at.values()]


def _along(corners: Array) -> Array:
    """Places for a name on the edges between the corners."""
    moves = np.flatnonzero(np.diff(corners, axis=0).any(axis=1))
    tails, tips = corners[moves], corners[moves + 1]
    return np.vstack([tails + share * (tips - tails) for share in (0.3, 0.75, 0.5)])
