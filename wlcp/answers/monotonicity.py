"""Assumption 2, judged in a way that no choice of units for x can change."""

from dataclasses import dataclass

import numpy as np

from wlcp.lcp import Array

TOLERANCE = 1e-10  # a sum this small against its own terms may be negative through rounded entries


@dataclass(frozen=True)
class Curvature:
    """`value` is hᵀMh for the unit vector h. It is the least there is, unless rounding hides that h."""

    monotone: bool
    value: float
    h: Array
    share: float = 0.0  # of its own terms, by which hᵀMh can be negative


@np.errstate(all="ignore")
def curvature(M: Array) -> Curvature:
    S = (M + M.T) / 2
    values, vectors = np.linalg.eigh(S)
    least = vectors[:, 0]
    h = _bending_down(S, (np.abs(M) + np.abs(M.T)) / 2)
    if h is None:
        return Curvature(True, float(values[0]), least)
    h = h / np.abs(h).max()
    h = h / np.linalg.norm(h)
    share = float(-(h @ S @ h) / terms_of(M, h))
    if least @ S @ least < -TOLERANCE * terms_of(M, least):
        h = least
    return Curvature(False, float(h @ S @ h), h, share)


def terms_of(M: Array, h: Array) -> Array:
    """The sizes of the terms of hᵀMh added up, for one h or a stack."""
    return np.vecdot(np.abs(h), np.abs(h) @ np.abs(M))


def _bending_down(S: Array, terms: Array) -> Array | None:
    """Some h with hᵀSh < 0 beyond rounding. `terms` holds the sizes that went into each entry of S."""
    diagonal, unit = np.diagonal(S), np.eye(len(S))
    if diagonal.min() < 0:
        return unit[diagonal.argmin()]
    is_flat = diagonal == 0
    # Along an axis with no curvature of its own, any cross term wins.
    for i, j in np.argwhere(is_flat[:, None] & (np.abs(S) > TOLERANCE * terms))[:1]:
        return unit[i] * (diagonal[j] / abs(S[i, j]) or 1) - unit[j] * np.sign(S[i, j])
    # The rest is judged in the units that make the diagonal 1, less the last bits of a much larger skew part.
    scale = np.where(is_flat, 0, 1 / np.sqrt(diagonal))
    scale /= np.sqrt(1 + 1e-15 * np.minimum(scale * (terms @ scale), 1e100))
    scaled = (scale[:, None] * S * scale).clip(-1e100, 1e100)
    np.fill_diagonal(scaled, 1)
    values, vectors = np.linalg.eigh(scaled)
    return scale * vectors[:, 0] if values[0] < -TOLERANCE * values[-1] else None
