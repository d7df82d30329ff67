"""Null spaces and small linear programs, for the questions of how far an optimum or its prices can move."""

from typing import Any

import numpy as np
from scipy.linalg import null_space

from wlcp.method.scenario import Array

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


def least(cost: Array, **parts: Any) -> Array | None:
    """The x of a feasible linear program, or None if it is unbounded. `parts` are those of linprog."""
    from scipy.optimize import linprog  # slow to import

    options = {"presolve": False, "time_limit": 5, "primal_feasibility_tolerance": RANK}
    result = linprog(cost, **parts, method="highs-ds", options=options)
    return result.x if result.success else None
