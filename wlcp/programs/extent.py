"""The part of a chart that a picture must show."""

import numpy as np

from wlcp.answers.polyhedron import box_sides, polyhedron
from wlcp.lcp import Array
from wlcp.programs.charts import Chart

_MAX_SIDES_OF_SOLID = 30  # every three of them are tried for a corner
_LEAP = 20
_DUST = 1e-13


def has_picture(chart: Chart) -> bool:
    return chart.dimension == 2 or (chart.dimension == 3 and len(chart.sides) <= _MAX_SIDES_OF_SOLID)


def extent(chart: Chart, points: Array) -> tuple[Array, Array]:
    """The least box around the points and the region's corners, with some room where the region is open."""
    rows, points = chart.half_spaces, points[np.isfinite(points).all(axis=1)]
    reach = np.r_[np.abs(points).ravel(), np.abs(rows[:, -1]) / np.abs(rows[:, :-1]).max(axis=1)].max(initial=0) or 1
    far = np.full(chart.dimension, 1e3 * reach)
    corners = polyhedron(np.vstack([rows, box_sides(-far, far)])).vertices
    is_finite = (np.abs(corners) < far / 2).all(axis=1)
    ways, corners = corners[~is_finite] / far, _without_outliers(corners[is_finite], points)
    near = np.vstack([points, corners])
    low, high = near.min(axis=0), near.max(axis=0)
    high = np.where(high - low > _DUST * np.abs(near).max(), high, low)
    span = np.where(high > low, high - low, (high - low).max() or np.abs(high).max() or 1)
    # Where the points already lie well beyond the corners, much more room would dwarf those.
    is_beyond = np.ptp(np.vstack([points[:1], corners]), axis=0) < 0.75 * (high - low)
    room = np.where(is_beyond, 0.12, 0.4) * span
    low, high = low - room * (ways < -0.05).any(axis=0), high + room * (ways > 0.05).any(axis=0)
    low, high = np.where((low > 0) & (low < span / 2), 0, low), np.where((high < 0) & (-high < span / 2), 0, high)
    return np.where(high > low, low, low - span / 2), np.where(high > low, high, high + span / 2)


def _without_outliers(corners: Array, points: Array) -> Array:
    """A bound such as x ≤ 10⁶ would shrink a polygon's other corners to a dot. A solid is always whole."""
    if corners.shape[1] > 2 or len(corners) <= 3 or not len(points):
        return corners
    distances = np.linalg.norm(corners - points[0], axis=1)
    reaches = np.maximum(np.sort(distances)[2:], np.linalg.norm(points - points[0], axis=1).max())
    before_a_leap = reaches[:-1][reaches[1:] > _LEAP * reaches[:-1]]
    return corners[distances <= before_a_leap.min(initial=np.inf)]
