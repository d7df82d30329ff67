"""A start for the LCP from a point of the program's region. The point gives the slacks, and prices must be found."""

from contextlib import suppress

import numpy as np

from wlcp.answers.assumptions import NoStart, interior_point
from wlcp.lcp import LCP, Array, lcp_of
from wlcp.method.path import path_points
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of


def prices_at(program: Program, problem: LCP, x: Array) -> Array:
    """Each pair's price at the LCP's point x."""
    return reduction_of(program).prices(x, problem.slack(x))


@np.errstate(all="ignore")
def starts_at(program: Program, points: Array, old: Array) -> Array:
    """For each point, the interior x whose prices λ minimise Σ(λᵢ/oldᵢ − ln λᵢ). NaN where there is none.

    An LP keeps its old prices if they fit. The least point is x(e) of a second LCP, in 1/λ_B and λ_N.
    """
    reduction = reduction_of(program)
    rank, M, B = reduction.rank, reduction.M, np.array(reduction.pairs[: reduction.rank], dtype=int)
    A, slacks = M[rank:, :rank], points @ program.G[B].T - program.g[B]
    is_inside = (slacks > 0).all(axis=1) & (slacks @ A.T + reduction.q[rank:] > 0).all(axis=1)
    second = np.block([[np.zeros((rank, rank)), -A.T], [A, np.zeros((len(A),) * 2)]])
    tail = np.tile(1 / old[rank:] - A @ (1 / old[:rank]), (len(points), 1))
    offsets = np.column_stack([slacks @ M[:rank, :rank] + reduction.q[:rank], tail])
    inside = np.tile(np.r_[1 / old[:rank], old[rank:]], (len(points), 1))
    for i in np.flatnonzero(is_inside & (inside @ second.T + offsets <= 0).any(axis=1)):
        inside[i] = _interior(second, offsets[i], inside[i - 1])
    usable = is_inside & np.isfinite(inside).all(axis=1)
    found = np.full_like(inside, np.nan)
    found[usable] = path_points(
        second, inside[usable], (inside @ second.T + offsets)[usable], np.ones_like(inside[usable])
    )[0]
    return np.where(np.isfinite(found), np.column_stack([slacks, found[:, rank:]]), np.nan)


def _interior(M: Array, q: Array, neighbour: Array) -> Array:
    problem = lcp_of(M, q)
    with suppress(NoStart):
        return neighbour if problem.is_interior(neighbour) else interior_point(problem)
    return np.full(len(q), np.nan)
