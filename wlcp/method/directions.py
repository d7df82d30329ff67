"""The search directions of Section 4. Every function takes one point or a stack of them."""

from functools import cache

import numpy as np
from scipy.linalg.lapack import dgesv

from wlcp.lcp import Array
from wlcp.method.phi import Phi
from wlcp.method.settings import PAPER_POWER

_identity = cache(np.eye)


def proximity(v: Array, w: Array) -> Array:
    """σ(v, w), equation (17). v and w are (..., n), and σ is (...)."""
    return np.sqrt(((v - w) ** 2).sum(axis=-1)) / w.min(axis=-1)


def right_hand_side(v: Array, w: Array, direction: float | Phi) -> Array:
    """p_v for any φ, or for φ(t) = tᵖ. At p = 1/2 it is 2(w − v), equation (16).

    v, w and p_v are (..., n).
    """
    if isinstance(direction, Phi):
        return direction.right_hand_side(v, w)
    if direction == PAPER_POWER:
        return 2 * (w - v)
    return v * np.expm1(2 * direction * np.log(w / v)) / direction


def newton_step(M: Array, x: Array, y: Array, w: Array, direction: float | Phi) -> tuple[Array, Array]:
    """(Δx, Δy) from system (11), which is (15) at p = 1/2. A singular system gives NaN.

    x, y, w, Δx and Δy are (..., n).
    """
    return scaled_solution(M, x, y, right_hand_side(np.sqrt(x * y), w, direction))


def scaled_solution(M: Array, x: Array, y: Array, p_v: Array) -> tuple[Array, Array]:
    """(Δx, Δy) with Δy = MΔx and d_x + d_y = p_v, in the scaling of (12) to (14). All are (..., n).

    The scaled form (I + DMD)d_x = p_v keeps its accuracy as x and y approach the boundary.
    """
    d = np.sqrt(x / y)
    d_x = _solve(_identity(len(M)) + d[..., :, None] * M * d[..., None, :], p_v)
    return d * d_x, (p_v - d_x) / d


def is_singular(M: Array, x: Array, y: Array) -> bool:
    """Whether Y + XM is singular at one point, to 12 digits of its terms. A monotone M rules that out.

    x and y are (n,). Y + XM is the matrix of system (11) with Δy put in.
    """
    try:
        inverse = np.linalg.inv(np.diag(y) + x[:, None] * M)
    except np.linalg.LinAlgError:
        return True
    # The determinant's relative change for a relative change of each term, which no scaling alters.
    return not (np.abs(inverse.T) * (np.diag(y) + x[:, None] * np.abs(M))).sum() < 1e12


def share_used(x: Array, y: Array, dx: Array, dy: Array) -> Array:
    """The largest share of any xᵢ or yᵢ that a full step uses up. The step stays interior if it is below 1.

    The arguments are (..., n), and the share is (...). Lemma 5.1 is about it.
    """
    return np.maximum(-dx / x, -dy / y).max(axis=-1)


def _solve(matrix: Array, side: Array) -> Array:
    if matrix.ndim == 2:  # for one small system, NumPy's checks cost more than LAPACK's work
        *_, solution, failure = dgesv(matrix, side)
        return np.full_like(side, np.nan) if failure else solution
    try:
        return np.linalg.solve(matrix, side[..., None])[..., 0]
    except np.linalg.LinAlgError:
        # One singular system must not spoil the rest of the stack.
        singular = np.linalg.slogdet(matrix).sign == 0
        return _solve(
            np.where(singular[..., None, None], np.eye(side.shape[-1]), matrix),
            np.where(singular[..., None], np.nan, side),
        )
