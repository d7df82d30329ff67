"""Null spaces and small linear programs, for the questions of how far an optimum or its prices can move."""

from typing import Any

import numpy as np
from scipy.linalg import null_space

from wlcp.lcp import Array

RANK = 1e-10  # a singular value below this counts as zero, among rows of length 1


def unit_rows(rows: Array) -> tuple[Array, Array]:
    """The rows in units that suit them all, each of length 1 or 0, and the length by which each was divided."""
    sizes = np.abs(rows).max(axis=1, keepdims=True, initial=0)
    units = np.abs(rows / np.where(sizes > 0, sizes, 1)).max(axis=0, initial=0)
    scaled = rows / np.where(units > 0, units, 1)
    lengths = np.linalg.norm(scaled, axis=1)
    lengths = np.where(lengths > 0, lengths, 1)
    return scaled / lengths[:, None], lengths


def null_basis(rows: Array) -> Array:
    """Orthonormal columns h with rows·h = 0. An entry that they all leave alone is exactly 0."""
    if not rows.any():
        return np.eye(rows.shape[1])
    basis = null_space(rows, rcond=RANK)
    basis[np.linalg.norm(basis, axis=1) < 10 * RANK] = 0
    return basis


def minimiser(cost: Array, options: dict[str, Any] | None = None, **parts: Any) -> Array | None:
    """A vertex that solves a linear program, if one does. `parts` are those of linprog."""
    from scipy.optimize import linprog  # slow to import

    result = linprog(cost, **parts, method="highs-ds", options={"time_limit": 5} | (options or {}))
    return result.x if result.success else None


def least_within(cost: Array, walls: Array, limits: Array) -> Array | None:
    """The t with walls·t ≤ limits that has the least cost, where some t is feasible. None if there is no least."""
    options = {"presolve": False, "primal_feasibility_tolerance": RANK}
    return minimiser(cost, options, A_ub=walls, b_ub=limits, bounds=(None, None))
