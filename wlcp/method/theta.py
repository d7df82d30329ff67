"""The rules for θ, and the iteration counts that follow from them. v and w are (..., n), and θ and σ_c are (...)."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import InputError

SIGMA_BOUND = 0.5


def centrality(w: Array) -> Array:
    """σ_c(w) of Lemma 5.4. Scaling w leaves it unchanged, so it is constant over a run."""
    return (w.max(axis=-1) / w.min(axis=-1)) ** 2


def theorem_theta(w: Array) -> Array:
    """Theorem 5.6's 1/(5√(σ_c n))."""
    return 1 / (5 * np.sqrt(centrality(w) * w.shape[-1]))


def fifth_root_theta(w: Array) -> Array:
    """1/(σ_c n)^(1/5), as our text of the paper misprints Theorem 5.6."""
    if w.shape[-1] == 1:
        raise InputError(
            "For n = 1 the fifth-root rule gives θ = 1, which sends the target to zero in one move. Choose another θ."
        )
    return (centrality(w) * w.shape[-1]) ** -0.2


def safe_theta(w: Array) -> Array:
    """The largest θ for which Lemmas 5.2 and 5.4 keep σ ≤ 1/2."""
    return radius_theta(SIGMA_BOUND, w)


def radius_theta(radius: float | Array, w: Array) -> Array:
    """The largest θ for which Lemmas 5.2 and 5.4 keep σ within a radius below 1."""
    return (radius - 1 + np.sqrt(1 - radius**2)) / (np.sqrt(centrality(w) * w.shape[-1]) + radius)


def widest_radius(w: Array) -> float:
    """The radius that allows the largest θ. It is sin φ, where (K + 1)cos φ − K sin φ = 1 and K = √(σ_c n).

    w is (n,).
    """
    spread = math.sqrt(centrality(w) * len(w))
    return math.sin(math.acos(1 / math.hypot(spread, spread + 1)) - math.atan2(spread, spread + 1))


def adaptive_theta(v: Array, w: Array) -> Array:
    """The larger root of σ(v, (1 − θ)w) = 1/2, or the theorem's θ where v is too far off for one to exist.

    It is our addition. σ is that of (17).
    """
    unit = w.min(axis=-1, keepdims=True)
    error, weights = (v - w) / unit, w / unit
    a = (weights**2).sum(axis=-1) - SIGMA_BOUND**2
    b = (error * weights).sum(axis=-1) + SIGMA_BOUND**2
    c = (error**2).sum(axis=-1) - SIGMA_BOUND**2
    with np.errstate(invalid="ignore"):
        root = (np.sqrt(b * b - a * c) - b) / a
    return np.where((root > 0) & (root < 1), root, theorem_theta(w))


class ThetaRule(NamedTuple):
    choose: Callable[[Array, Array], Array]  # θ from v and w
    label: str
    help: str


# By their names in links, files and flags. All but the adaptive rule are asked once, at the start.
THETA_RULES = {
    "theorem": ThetaRule(
        lambda _, w: theorem_theta(w), "theorem", "Theorem 5.6's θ: one over 5 times the root of σc n"
    ),
    "adaptive": ThetaRule(adaptive_theta, "adaptive", "At each step, the largest θ that keeps σ at 1/2"),
    "fifth-root": ThetaRule(
        lambda _, w: fifth_root_theta(w),
        "fifth root",
        "As our text of the paper reads. The Proof page shows why it fails.",
    ),
}


def choose_theta(rule: str | float, v: Array, w: Array) -> Array:
    """By a rule's name, or the given number for each point."""
    return THETA_RULES[rule].choose(v, w) if isinstance(rule, str) else np.full(w.shape[:-1], rule)


def lemma_count(theta: float, gap: float, eps: float) -> int:
    """Lemma 5.5's count. At the theorem's θ it is Theorem 5.6's."""
    return _whole((math.log(gap) - math.log(eps)) / (2 * theta))


def predicted_count(theta: float, gap: float, eps: float) -> int:
    """The iterations until ‖w‖² ≤ ε at a fixed θ. The gap follows ‖w‖² closely."""
    return _whole((math.log(gap) - math.log(eps)) / (-2 * math.log1p(-theta)))


def _whole(count: float) -> int:
    return math.ceil(min(max(count, 0), 1e300))
