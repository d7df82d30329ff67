"""A polyhedron in up to three dimensions, from its vertices."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

from wlcp.lcp import LCP, Array

_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Polyhedron:
    """Its sides are numbered as they were given."""

    vertices: Array
    touches: Array  # touches[vertex, side]

    @property
    def outline(self) -> Array:
        """Of a polygon: its vertices in order, and the first again."""
        corners = in_order(self.vertices)
        return np.vstack([corners, corners[:1]])

    def face(self, side: int) -> Array:
        """The vertices on one side, in order around it. Empty if the set only grazes that side."""
        vertices = self.vertices[self.touches[:, side]]
        return in_order(vertices) if len(vertices) >= vertices.shape[1] else vertices[:0]


def half_spaces(problem: LCP) -> Array:
    """The rows (a, c) of the inequalities aᵀx + c ≥ 0."""
    return np.block([[np.eye(problem.n), np.zeros((problem.n, 1))], [problem.M, problem.q[:, None]]])


def feasible_set(problem: LCP, box: Array) -> Polyhedron:
    """The feasible points with x ≤ box. Sides 0 to n − 1 are xᵢ = 0, the next n are yᵢ = 0, and the rest the box's."""
    found = polyhedron(np.vstack([half_spaces(problem), np.column_stack([-np.eye(problem.n), box])]))
    return Polyhedron(np.maximum(found.vertices, 0), found.touches)


def box_sides(low: Array, high: Array) -> Array:
    return np.column_stack([np.vstack([np.eye(len(low)), -np.eye(len(low))]), np.r_[-low, high]])


def in_order(vertices: Array) -> Array:
    """The vertices of a flat convex shape, going round it."""
    if len(vertices) < 3:
        return vertices
    centred = (vertices - vertices.mean(axis=0)) / np.maximum(
        np.ptp(vertices, axis=0), _TOLERANCE * np.abs(vertices).max()
    )
    across, along = np.linalg.svd(centred)[2][:2] @ centred.T
    return vertices[np.argsort(np.arctan2(along, across))]


def polyhedron(sides: Array) -> Polyhedron:
    """From the rows (a, c) of aᵀx + c ≥ 0."""
    # Qhull needs an interior, and drops the record of which sides meet at a vertex. Few sides allow every choice.
    n = sides.shape[1] - 1
    sides = sides / np.maximum(np.abs(sides[:, :n]).max(axis=1, keepdims=True), 1e-100)
    systems = sides[_choices(len(sides), n)]
    systems = systems[np.abs(np.linalg.det(systems[..., :n])) > 1e-14]
    points = np.linalg.solve(systems[..., :n], -systems[..., n:])[..., 0]
    values = points @ sides[:, :n].T + sides[:, n]
    rounding = _TOLERANCE * (np.abs(points) @ np.abs(sides[:, :n]).T + np.abs(sides[:, n]))
    rounding += 1e-14 * np.abs(points).max(axis=1, keepdims=True) * sides[:, :n].any(axis=1)
    feasible = (values >= -rounding).all(axis=1)
    points, touches = points[feasible], (values <= rounding)[feasible]
    first: dict[bytes, int] = {}  # np.unique is slow on rows
    for i, row in enumerate(touches):
        first.setdefault(row.tobytes(), i)
    distinct = [first[key] for key in sorted(first)]
    return Polyhedron(points[distinct], touches[distinct])


@lru_cache(maxsize=32)
def _choices(count: int, n: int) -> Array:
    return np.array(list(combinations(range(count), n)), dtype=int).reshape(-1, n)
