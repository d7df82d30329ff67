"""The statements of Sections 4 and 5, checked on a run. Row k of every array belongs to iteration k."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from wlcp.answers.monotonicity import TOLERANCE, terms_of
from wlcp.lcp import Array
from wlcp.method.directions import newton_step, proximity, share_used
from wlcp.method.run import ROUNDING, Run
from wlcp.method.theta import SIGMA_BOUND, centrality

HOLDS, IDLE, VIOLATED = 0, 1, 2
VERDICTS = ("holds", "does not apply", "violated")

MONOTONE = "M is monotone"
PAPER_DIRECTION = "φ(t) = √t"
BELOW_ONE = "σ < 1"
SMALL_THETA = "θ ≤ θ_safe, or θ is adaptive"
PROVED_THETA = "θ is within the best radius's limit"
FIXED_THETA = "θ is fixed"
THEOREM_THETA = "θ = 1/(5√(σ_c n))"
NO_FAILURE = "no step fails"


@dataclass(frozen=True)
class Check:
    """The claim left ≤ right, up to `allowance` for rounding, at the iterations where every hypothesis holds.

    Each array is (steps + 1,).
    """

    left: Array
    right: Array
    hypotheses: dict[str, Array]
    allowance: Array | float = 0.0

    @property
    def applies(self) -> Array:
        return np.all([np.arange(len(self.left)) > 0, *self.hypotheses.values()], axis=0)

    @property
    def true(self) -> Array:
        """Whether the inequality is true, with or without its hypotheses."""
        return self.left <= self.right + ROUNDING * np.abs(self.right) + self.allowance

    @property
    def verdicts(self) -> np.ndarray:
        return np.where(self.applies, np.where(self.true, HOLDS, VIOLATED), IDLE)

    @property
    def verdict(self) -> int:
        """Over the whole run: the worst of its iterations."""
        return int(self.verdicts[1:].max()) if len(self.left) > 1 else IDLE


def contraction(sigma: Array) -> Array:
    """Lemma 5.2's bound on σ after a Newton step. NaN from σ = 1 on."""
    return sigma**2 / (1 + np.sqrt(np.where(sigma < 1, 1 - sigma**2, np.nan)))


def steady_radii(theta: float, w: Array) -> tuple[float, float] | None:
    """The two fixed points of the lemmas' bound on σ from one move to the next. Every radius between them works."""
    # (1 − θ)τ − θK = 1 − √(1 − τ²), squared, is a quadratic in τ.
    slope, offset = 1 - theta, 1 + theta * float(np.sqrt(centrality(w) * len(w)))
    spare = 1 + slope**2 - offset**2
    if spare < 0:
        return None
    low, high = ((slope * offset + sign * float(np.sqrt(spare))) / (1 + slope**2) for sign in (-1, 1))
    return low, high


def scaled_step(run: Run) -> tuple[Array, Array]:
    """d_x and d_y of (13) and (14), each (steps + 1, n)."""
    d = np.sqrt(np.vstack([run.x[:1] / run.y[:1], run.x[:-1] / run.y[:-1]]))
    return run.dx / d, run.dy * d


@np.errstate(all="ignore")
def repeated_newton(run: Run, iterations: np.ndarray, count: int) -> Array:
    """σ before and after each of `count` Newton steps, had these iterations kept their targets. NaN once outside.

    The result is (len(iterations), count + 1).
    """
    before = np.maximum(iterations - 1, 0)
    x, y, w = run.x[before], run.y[before], run.w[iterations]
    sigmas = [proximity(np.sqrt(x * y), w)]
    for _ in range(count):
        dx, dy = newton_step(run.scenario.M, x, y, w, run.scenario.direction)
        x, y = np.where(x + dx > 0, x + dx, np.nan), np.where(y + dy > 0, y + dy, np.nan)
        sigmas.append(proximity(np.sqrt(x * y), w))
    return np.column_stack(sigmas)


def check_norms(run: Run) -> Check:
    """(18): ‖q_v‖ ≤ ‖p_v‖, because ‖p_v‖² − ‖q_v‖² = 4ΔxᵀMΔx."""
    d_x, d_y = scaled_step(run)
    p_v, q_v = np.linalg.norm(d_x + d_y, axis=1), np.linalg.norm(d_x - d_y, axis=1)
    return Check(q_v, p_v, _given(run, MONOTONE), np.sqrt(p_v**2 + 4 * curvature_rounding(run)) - p_v)


def check_feasibility(run: Run) -> Check:
    """Lemma 5.1: the step uses up less than all of every xᵢ and yᵢ."""
    used = np.r_[np.nan, share_used(run.x[:-1], run.y[:-1], run.dx[1:], run.dy[1:])]
    hypotheses = _given(run, MONOTONE, PAPER_DIRECTION, BELOW_ONE)
    if run.interior[-1]:  # a step outside violates the lemma, but any other failure only leaves it unconfirmed
        hypotheses |= _given(run, NO_FAILURE)
    # The inequality is strict, so the usual allowance is taken back.
    return Check(used, np.ones_like(used), hypotheses, -ROUNDING - 1e-15)


def check_contraction(run: Run) -> Check:
    """Lemma 5.2: σ₊ ≤ σ²/(1 + √(1 − σ²))."""
    allowance = 1e-14 * np.sqrt(run.sigma_c * run.n) + curvature_rounding(run) / run.w.min(axis=1) ** 2
    hypotheses = _given(run, MONOTONE, PAPER_DIRECTION, BELOW_ONE)
    return Check(run.sigma_after_step, contraction(run.sigma_after_move), hypotheses, allowance)


def check_gap(run: Run) -> Check:
    """Lemma 5.3: x₊ᵀy₊ ≤ ‖w‖²."""
    return Check(run.gaps, run.envelope, _given(run, PAPER_DIRECTION))


def check_move(run: Run) -> Check:
    """Lemma 5.4's inequality, for σ after a move of the target."""
    theta, before = run.thetas, np.r_[np.nan, run.sigma_after_step[:-1]]
    return Check(run.sigma_after_move, (theta * np.sqrt(run.sigma_c * run.n) + before) / (1 - theta), {})


def check_half(run: Run) -> Check:
    """Lemma 5.4's conclusion: σ ≤ 1/2 after every move."""
    hypotheses = _given(run, MONOTONE, PAPER_DIRECTION, SMALL_THETA)
    return Check(run.sigma_after_move, np.full(run.steps + 1, SIGMA_BOUND), hypotheses)


def check_decay(run: Run) -> Check:
    """Lemma 5.5: after k iterations xᵀy ≤ x⁰ᵀy⁰·exp(−2θk)."""
    hypotheses = _given(run, PAPER_DIRECTION, FIXED_THETA, NO_FAILURE)
    return Check(run.gaps, run.gaps[0] * np.exp(-2 * run.theta * np.arange(run.steps + 1)), hypotheses)


def check_count(run: Run) -> Check:
    """Theorem 5.6: no iteration comes after the bound."""
    hypotheses = _given(run, MONOTONE, PAPER_DIRECTION, THEOREM_THETA, NO_FAILURE)
    return Check(np.arange(run.steps + 1.0), np.full(run.steps + 1, float(run.bound)), hypotheses)


CHECKS: dict[str, Callable[[Run], Check]] = {
    "(18)": check_norms,
    "Lemma 5.1": check_feasibility,
    "Lemma 5.2": check_contraction,
    "Lemma 5.3": check_gap,
    "Lemma 5.4": check_move,
    "Lemma 5.4's conclusion": check_half,
    "Lemma 5.5": check_decay,
    "Theorem 5.6": check_count,
}


@dataclass(frozen=True)
class Break:
    hypothesis: str
    statement: str  # the first that needs it
    iteration: int


def breaks(run: Run) -> list[Break]:
    """The hypotheses that keep a run inside and that fail in this one, in the order in which they fail."""
    needed_by = {
        MONOTONE: "(18)",
        PAPER_DIRECTION: "Lemma 5.1",
        SMALL_THETA: "Lemma 5.4's conclusion",
        BELOW_ONE: "Lemma 5.1",
    }
    failing = {name: np.flatnonzero(~holds[1:]) for name, holds in _given(run, *needed_by).items()}
    return [Break(name, needed_by[name], int(where[0]) + 1) for name, where in failing.items() if len(where)]


def _given(run: Run, *names: str) -> dict[str, Array]:
    truths = hypotheses(run)
    return {name: truths[name] for name in names}


def hypotheses(run: Run) -> dict[str, Array]:
    """At which iterations each is true."""
    rule = run.scenario.theta
    truths: dict[str, bool | Array] = {
        MONOTONE: run.monotone,
        PAPER_DIRECTION: run.paper_direction,
        BELOW_ONE: run.sigma_after_move < 1,
        SMALL_THETA: rule == "adaptive" or run.theta <= run.safe_theta,
        PROVED_THETA: rule == "adaptive" or run.theta <= run.proved_theta,
        FIXED_THETA: rule != "adaptive",
        THEOREM_THETA: rule == "theorem",
        NO_FAILURE: np.arange(run.steps + 1) < run.steps + (not run.has_failed),
    }
    return {name: np.full(run.steps + 1, truth) for name, truth in truths.items()}


def curvature_rounding(run: Run) -> Array:
    """How far below zero ΔxᵀΔy can come for a matrix that counts as monotone."""
    tolerated = TOLERANCE if run.monotone and run.curvature.value < 0 else 0
    return run.n * (tolerated + 16 * np.finfo(float).eps) * terms_of(run.scenario.M, run.dx)
