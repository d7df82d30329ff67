"""Section 5: Lemmas 5.1 to 5.5 and Theorem 5.6."""

import numpy as np

from wlcp.lcp import Array
from wlcp.method.theory import (
    BELOW_ONE,
    FIXED_THETA,
    MONOTONE,
    NO_FAILURE,
    PAPER_DIRECTION,
    PROVED_THETA,
    SMALL_THETA,
    THEOREM_THETA,
    contraction,
)
from wlcp.proofs.direction import Step
from wlcp.proofs.quantities import Quantities, greatest, least, norm, total

_ROOT = (PAPER_DIRECTION,)
_BOTH = (MONOTONE, PAPER_DIRECTION)
_NEAR = (*_BOTH, BELOW_ONE)
_SAFE = (*_BOTH, SMALL_THETA)
_THEOREM = (*_BOTH, THEOREM_THETA)
_AFTER_HALF = 1 - np.sqrt(3) / 2  # Lemma 5.2's bound at σ = 1/2


def _lowest_product(s: Quantities) -> Array:
    """Each xᵢ(α)yᵢ(α) is a parabola, so its least value on [0, 1] is at an end or at its vertex."""
    vertex = np.nan_to_num(-(s.x * s.dy + s.y * s.dx) / (2 * s.dx * s.dy)).clip(0, 1)
    return least(np.hstack([(s.x + alpha * s.dx) * (s.y + alpha * s.dy) for alpha in (0, vertex, 1)]))


def _landing(s: Quantities) -> tuple[Array, Array, Array]:
    return s.x_next * s.y_next, s.w**2 - s.q_v**2 / 4, s.v**2 + s.q_v**2


def _stays_inside(s: Quantities) -> tuple[float, Array]:
    return 0, least(np.hstack([s.x_next, s.y_next]))


def _counted(s: Quantities) -> Array:
    """k, which does not count a step that left the interior."""
    return np.where(_stays_inside(s)[1] > 0, s.k, np.nan)


def _sigma_size(s: Quantities) -> Array:
    """σ is a difference of numbers as large as the largest weight."""
    return 1e-4 * s.spread + s.dust / least(s.w) ** 2


def _radius_theta(s: Quantities, radius: float) -> float:
    return float((radius - 1 + np.sqrt(1 - radius**2)) / (s.spread + radius))


def _count(s: Quantities, factor: Array | float) -> Array:
    return np.ceil(factor * np.log(s.gap0 / s.eps))


FEASIBILITY = (
    Step(r"\sigma", "<", "1", "the lemma's hypothesis", lambda s: (s.sigma, 1), "products", (BELOW_ONE,)),
    Step(
        r"\|q_v\|", "≤", r"2\sigma\min(w)",
        "by (18), since ‖p_v‖ is the right side by (17)",
        lambda s: (norm(s.q_v), 2 * s.sigma * least(s.w), norm(s.w) + 4 * s.dust / norm(s.p_v)),
        "landing,target", _BOTH,
    ),
    Step(
        r"\max\left(\frac{p_v^2}{4}, \frac{q_v^2}{4}\right)", "<", r"\min(w)^2",
        "no entry exceeds the norm, and σ < 1",
        lambda s: (greatest(np.hstack([s.p_v, s.q_v]) ** 2) / 4, least(s.w) ** 2),
        "landing,target", _NEAR,
    ),
    Step(
        "0", "<", r"\min_\alpha x(\alpha)y(\alpha)",
        "by (19), whose bracket is then positive",
        lambda s: (0, _lowest_product(s)),
        "products,zero", _NEAR,
    ),
    Step(
        "0", "<", r"\min(x_+, y_+)",
        "an entry could change sign only where its product is zero",
        _stays_inside,
        "landing,zero", _NEAR,
    ),
)  # fmt: skip

CONTRACTION = (
    Step("x_+y_+", "=", r"w^2 - \frac{q_v^2}{4}", "(19) at α = 1: this is (20)", _landing, "sigma", _ROOT),
    Step(
        r"\min(w)\sqrt{1 - \sigma^2}", "≤", r"\min(v_+)",
        "by (18) and (17): this is (21)",
        lambda s: (least(s.w) * np.sqrt(1 - s.sigma**2), least(s.v_next), s.dust / least(s.w)),
        "sigma", _NEAR,
    ),
    Step(
        r"\sigma_+", "≤", r"\frac{\|w^2 - v_+^2\|}{\min(w)(\min(w) + \min(v_+))}",
        "divide w² − v₊² by w + v₊ to get w − v₊",
        lambda s: (
            s.sigma_after_step,
            norm(s.w**2 - s.v_next**2) / (least(s.w) * (least(s.w) + least(s.v_next))),
            _sigma_size(s),
        ),
        "sigma",
    ),
    Step(
        r"\|w^2 - v_+^2\|", "≤", r"\sigma^2\min(w)^2",
        "it is ‖q_v²‖/4 ≤ ‖q_v‖²/4, and (18) again",
        lambda s: (norm(s.w**2 - s.v_next**2), (s.sigma * least(s.w)) ** 2, 1e-4 * total(s.w**2) + s.dust),
        "sigma,allowed", _BOTH,
    ),
    Step(
        r"\sigma_+", "≤", r"\frac{\sigma^2}{1 + \sqrt{1 - \sigma^2}}",
        "put the second and fourth lines into the third",
        lambda s: (s.sigma_after_step, contraction(s.sigma), _sigma_size(s)),
        "allowed", _NEAR,
    ),
)  # fmt: skip

GAP = (
    Step("x_+y_+", "=", r"w^2 - \frac{q_v^2}{4}", "(19) at α = 1", _landing, "root,quarter", _ROOT),
    Step(
        "x_+y_+", "≤", "w^2",
        "a square is not negative. With p = 1 the miss is ΔxΔy, of either sign",
        lambda s: (s.x_next * s.y_next, s.w**2, 1e-3 * s.v**2),
        "root,classical,target", _ROOT,
    ),
    Step(
        "x_+^Ty_+", "=", r"\|w\|^2 - \frac{\|q_v\|^2}{4}",
        "add up the entries of the first line",
        lambda s: tuple(map(total, _landing(s))),
        "root,quarter", _ROOT,
    ),
    Step(
        "x_+^Ty_+", "≤", r"\|w\|^2",
        "drop the square",
        lambda s: (total(s.x_next * s.y_next), total(s.w**2)),
        "root,target", _ROOT,
    ),
)  # fmt: skip

MOVE = (
    Step(
        r"\|v - w\|", "≤", r"\|v - w_-\| + \theta\|w_-\|",
        "triangle inequality, since w = (1 − θ)w₋",
        lambda s: (norm(s.v - s.w), norm(s.v - s.w_before_move) + s.theta * norm(s.w_before_move), norm(s.w) / 1e3),
        "length,sigma",
    ),
    Step(
        r"\|w_-\|", "≤", r"\sqrt{n}\max(w_-)",
        "n squares add up under one root: here is √n",
        lambda s: (norm(s.w_before_move), np.sqrt(s.n) * greatest(s.w_before_move)),
        "legs,spokes,length",
    ),
    Step(
        r"\max(w_-)", "=", r"\sqrt{\sigma_c}\min(w_-)",
        "the definition of σ_c, which no move changes",
        lambda s: (greatest(s.w_before_move), np.sqrt(s.sigma_c) * least(s.w_before_move)),
        "legs",
    ),
    Step(
        r"\min(w)", "=", r"(1 - \theta)\min(w_-)",
        "the disc's radius comes from one weight, whatever n is",
        lambda s: (least(s.w), (1 - s.theta) * least(s.w_before_move)),
        "disc,rim",
    ),
    Step(
        r"\sigma", "≤", r"\frac{\sigma_- + \theta\sqrt{\sigma_c n}}{1 - \theta}",
        "divide the first line by the fourth",
        lambda s: (s.sigma, (s.sigma_before_move + s.theta * s.spread) / (1 - s.theta), s.spread / 1e3),
        "length,rim,allowed,move",
    ),
)  # fmt: skip

RADIUS = (
    Step(
        r"\sigma_-", "≤", r"1 - \frac{\sqrt{3}}{2}",
        "Lemma 5.2, if the last move ended within 1/2",
        lambda s: (s.sigma_before_move, _AFTER_HALF),
        "map,half", _SAFE,
    ),
    Step(
        r"\theta", "≤", r"\frac{\sqrt{3} - 1}{2\sqrt{\sigma_c n} + 1}",
        "the hypothesis: the right side is θ_safe",
        lambda s: (s.fixed_theta, _radius_theta(s, 0.5)),
        "theta,safe", (SMALL_THETA,),
    ),
    Step(
        r"\sigma", "≤", r"\frac{1}{2}",
        "put both into Lemma 5.4: the map sends 1/2 below 1/2",
        lambda s: (s.sigma, 0.5, 1),
        "map,half,now", _SAFE,
    ),
    Step(
        r"\theta", "≤", r"\frac{\tau - 1 + \sqrt{1 - \tau^2}}{\sqrt{\sigma_c n} + \tau}",
        "the same hypothesis for any radius τ < 1, here the best",
        lambda s: (s.fixed_theta, _radius_theta(s, s.tau)),
        "radii,theta,working", (PROVED_THETA,),
    ),
    Step(
        r"\sigma", "≤", r"\tau",
        "by the same steps. So 1/2 is only a convenience",
        lambda s: (s.sigma, s.tau),
        "working,now", (*_BOTH, PROVED_THETA),
    ),
)  # fmt: skip

ADAPTIVE_RADIUS = (
    RADIUS[0],
    Step(
        r"\frac{\sqrt{3} - 1}{2\sqrt{\sigma_c n} + 1}", "≤", r"\theta",
        "by Lemma 5.4, θ_safe would keep σ within 1/2, and the adaptive rule takes the largest θ that does",
        lambda s: (_radius_theta(s, 0.5), s.theta),
        "theta,safe", _BOTH,
    ),
    Step(
        r"\sigma", "=", r"\frac{1}{2}",
        "the rule solves this equation for θ",
        lambda s: (s.sigma, 0.5, 1 + s.spread),
        "half,now", _BOTH,
    ),
)  # fmt: skip

DECAY = (
    Step(
        "0", "<", r"\min(x_+, y_+)",
        "the lemma's hypothesis: the step stayed inside",
        _stays_inside,
        "gap", (NO_FAILURE,),
    ),
    Step(
        r"\|w\|^2", "=", r"(1 - \theta)^{2k}(x^0)^Ty^0",
        "k moves from (w⁰)² = x⁰y⁰",
        lambda s: (total(s.w**2), (1 - s.fixed_theta) ** (2 * s.k) * s.gap0),
        "gap", (FIXED_THETA,),
    ),
    Step(
        r"(1 - \theta)^{2k}", "≤", r"e^{-2\theta k}",
        "ln(1 − θ) ≤ −θ",
        lambda s: ((1 - s.fixed_theta) ** (2 * s.k), np.exp(-2 * s.fixed_theta * s.k)),
        "promised", (FIXED_THETA,),
    ),
    Step(
        "x_+^Ty_+", "≤", r"e^{-2\theta k}(x^0)^Ty^0",
        "Lemma 5.3 and the two lines above",
        lambda s: (total(s.x_next * s.y_next), np.exp(-2 * s.fixed_theta * s.k) * s.gap0),
        "gap,promised", (PAPER_DIRECTION, FIXED_THETA),
    ),
    Step(
        "k", "≤", r"\left\lceil\frac{1}{2\theta}\ln\frac{(x^0)^Ty^0}{\varepsilon}\right\rceil",
        "by then the right side above is at most ε, and the loop has stopped",
        lambda s: (_counted(s), _count(s, 1 / (2 * s.fixed_theta))),
        "promised,ε", (PAPER_DIRECTION, FIXED_THETA),
    ),
)  # fmt: skip

COUNT = (
    Step(
        r"\theta", "=", r"\frac{1}{5\sqrt{\sigma_c n}}",
        "the theorem's choice",
        lambda s: (s.theta, 1 / (5 * s.spread)),
        "envelope", (THEOREM_THETA,),
    ),
    Step(
        r"\frac{1}{5\sqrt{\sigma_c n}}", "<", r"\frac{\sqrt{3} - 1}{2\sqrt{\sigma_c n} + 1}",
        "true for every n ≥ 1, since σ_c ≥ 1",
        lambda s: (1 / (5 * s.spread), _radius_theta(s, 0.5)),
        "envelope",
    ),
    Step(
        r"\sigma", "≤", r"\frac{1}{2}",
        "Lemma 5.4, for the θ of the two lines above",
        lambda s: (s.sigma, 0.5, 1),
        "gap", _THEOREM,
    ),
    Step("0", "<", r"\min(x_+, y_+)", "so by Lemma 5.1 the step stays inside", _stays_inside, "gap", _THEOREM),
    Step(
        "k", "≤", r"\left\lceil\frac{5}{2}\sqrt{\sigma_c n}\ln\frac{(x^0)^Ty^0}{\varepsilon}\right\rceil",
        "Lemma 5.5 with this θ",
        lambda s: (_counted(s), _count(s, 2.5 * s.spread)),
        "Theorem 5.6,gap,ε", _THEOREM,
    ),
)  # fmt: skip
