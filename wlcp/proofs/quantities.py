"""What the proofs of Sections 4 and 5 speak of, at some iterations of a run. Scalars are columns, one row each."""

from dataclasses import dataclass

import numpy as np

from wlcp.lcp import Array
from wlcp.method.phi import Phi
from wlcp.method.run import ROUNDING, Run
from wlcp.method.theory import curvature_rounding


@dataclass(frozen=True)
class Quantities:
    """x, y and v are from before the Newton step, and w is its target."""

    M: Array
    h: Array  # the unit vector that makes hᵀMh least
    n: float
    phi: Phi
    eps: float
    x0: Array
    y0: Array
    sigma_c: float
    tau: float
    k: Array
    theta: Array
    fixed_theta: Array  # NaN under the adaptive rule
    x: Array
    y: Array
    v: Array
    d: Array
    w: Array
    w_before_move: Array
    dx: Array
    dy: Array
    d_x: Array
    d_y: Array
    p_v: Array
    q_v: Array
    x_next: Array
    y_next: Array
    v_next: Array
    sigma: Array  # after the move and before the step, as in the paper
    sigma_before_move: Array  # what the last Newton step left
    sigma_after_step: Array
    dust: Array  # how far below zero ΔxᵀΔy can round, as a size for a line's allowance

    @property
    def gap0(self) -> float:
        return float(self.x0 @ self.y0)

    @property
    def spread(self) -> float:
        """√(σ_c n)."""
        return float(np.sqrt(self.sigma_c * self.n))

    @property
    def scaled_matrix(self) -> Array:
        return self.d[:, :, None] * self.M * self.d[:, None, :]


@np.errstate(all="ignore")
def quantities(run: Run, k: Array) -> Quantities:
    """`k` holds iterations, from 1 on."""
    x, y, dx, dy, v = run.x[k - 1], run.y[k - 1], run.dx[k], run.dy[k], run.v
    d, theta = np.sqrt(x / y), run.thetas[k, None]
    return Quantities(
        M=run.scenario.M,
        h=run.curvature.h,
        n=run.n,
        phi=run.scenario.function,
        eps=run.scenario.eps,
        x0=run.x[0],
        y0=run.y[0],
        sigma_c=run.sigma_c,
        tau=run.widest_radius,
        k=k[:, None],
        theta=theta,
        fixed_theta=theta * (np.nan if run.scenario.theta == "adaptive" else 1),
        x=x,
        y=y,
        v=v[k - 1],
        d=d,
        w=run.w[k],
        w_before_move=run.w[k - 1],
        dx=dx,
        dy=dy,
        d_x=dx / d,
        d_y=dy * d,
        p_v=dx / d + dy * d,
        q_v=dx / d - dy * d,
        x_next=run.x[k],
        y_next=run.y[k],
        v_next=v[k],
        sigma=run.sigma_after_move[k, None],
        sigma_before_move=run.sigma_after_step[k - 1, None],
        sigma_after_step=run.sigma_after_step[k, None],
        dust=curvature_rounding(run)[k, None] / ROUNDING,
    )


def norm(vectors: Array) -> Array:
    return np.sqrt(total(vectors**2))


def total(vectors: Array) -> Array:
    return vectors.sum(axis=1, keepdims=True)


def least(vectors: Array) -> Array:
    return vectors.min(axis=1, keepdims=True)


def greatest(vectors: Array) -> Array:
    return vectors.max(axis=1, keepdims=True)
