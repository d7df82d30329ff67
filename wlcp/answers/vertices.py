"""Every solution of a small problem, for any M: the vertices of the solution set, and the rays that leave them.

This is the double description method. The cone of all (x, y, t) ≥ 0 is cut by one equation of y = Mx + qt at a
time, and only its complementary edges are kept. Edges are only ever added with positive weights, so zeros stay
exact, a singular M is no special case, and nothing depends on units.
"""

from dataclasses import dataclass

import numpy as np

from wlcp.lcp import Array

CANCELLED = 1e-11  # a sum this small against its terms counts as zero


@dataclass(frozen=True)
class Piece:
    """A convex set of solutions: mixtures of the vertices, plus any amount of each ray. Rows are values of x."""

    vertices: Array
    rays: Array

    @property
    def is_point(self) -> bool:
        return len(self.vertices) + len(self.rays) == 1


def is_solution(M: Array, q: Array, x: Array) -> bool:
    """Up to the rounding of each row's own terms, so units do not matter."""
    y, rounding = M @ x + q, CANCELLED * (np.abs(M) @ x + np.abs(q))
    return bool(np.isfinite(y).all() and (x >= 0).all() and (y >= -rounding).all() and (y <= rounding)[x > 0].all())


def solution_pieces(M: Array, q: Array) -> list[Piece]:
    """The largest convex pieces of the solution set. Raises FloatingPointError if doubles cannot hold them."""
    n = len(q)
    edges = np.eye(2 * n + 1)
    with np.errstate(over="raise", under="raise"):
        for done, equation in enumerate(np.column_stack([M, -np.eye(n), q])):
            edges = _cut(edges, equation, done)
        x, t = edges[:, :n], edges[:, -1]
        groups = _compatible_groups(_supports(edges), t > 0, n)
        return [Piece(x[group & (t > 0)] / t[group & (t > 0), None], x[group & (t == 0)]) for group in groups]


def _cut(edges: Array, equation: Array, done: int) -> Array:
    """The complementary edges of the cone's meeting with equationᵀz = 0, after `done` earlier cuts."""
    heights = edges @ equation
    heights[np.abs(heights) <= CANCELLED * (edges @ np.abs(equation))] = 0
    above, below = _neighbours(_supports(edges), heights, len(equation) // 2, done)
    between = edges[above] * -heights[below, None] + edges[below] * heights[above, None]
    _, exponents = np.frexp(between.max(axis=1, keepdims=True, initial=0))
    return np.vstack([edges[heights == 0], np.ldexp(between, -exponents)])


def _supports(edges: Array) -> Array:
    """A bit for each entry that is not zero."""
    return ((edges > 0) @ (1 << np.arange(edges.shape[1]))).astype(np.uint32)


def _neighbours(supports: Array, heights: Array, n: int, done: int) -> tuple[Array, Array]:
    """The pairs of edges, one on each side, that span a complementary face with no other edge in it."""
    above, below = np.flatnonzero(heights > 0), np.flatnonzero(heights < 0)
    joint = supports[above, None] | supports[below]
    complementary = joint & (joint >> n) & (2**n - 1) == 0
    rows, columns = np.nonzero(complementary & (np.bitwise_count(joint) <= done + 2))  # more would not be flat
    faces = joint[rows, columns]
    members = np.array([np.count_nonzero(supports & ~face == 0) for face in faces], dtype=int)
    return above[rows[members == 2]], below[columns[members == 2]]


def _compatible_groups(supports: Array, is_vertex: Array, n: int) -> Array:
    """Rows that mark the edges allowed by one choice of “xᵢ = 0 or yᵢ = 0”. None is part of another."""
    choices = np.arange(2**n, dtype=np.uint32)
    forbidden = choices | (choices ^ (2**n - 1)) << n
    allowed = supports & forbidden[:, None] == 0
    groups = np.unique(allowed[allowed[:, is_vertex].any(axis=1)], axis=0)
    shared = groups.astype(np.float32) @ groups.T.astype(np.float32)
    return groups[(shared == groups.sum(axis=1)[:, None]).sum(axis=1) == 1]
