"""Section 4: where the Newton system comes from, why it can be solved, its scaling, and (18) and (19)."""

import numpy as np

from wlcp.answers.monotonicity import terms_of
from wlcp.lcp import Array
from wlcp.method.theory import MONOTONE, PAPER_DIRECTION
from wlcp.proofs.line import Line
from wlcp.proofs.quantities import Quantities, least, norm, total

Step = Line[Quantities]

ALPHA = 0.5  # the share of the step at which (19) is evaluated
_ROOT = (PAPER_DIRECTION,)


def _solve_size(s: Quantities) -> Array:
    """The terms of the scaled system, whose rounding is in every entry of d_x and d_y."""
    return norm(s.p_v) + 1e-3 * norm(s.d * ((s.d * np.abs(s.d_x)) @ np.abs(s.M).T))


def _tangent(s: Quantities) -> tuple[Array, Array, Array]:
    value, slope, goal = s.phi.tangent(s.x * s.y, s.w)
    return value + slope * (s.y * s.dx + s.x * s.dy), goal, np.maximum(np.abs(value), slope * s.x * s.y)


def _partway(s: Quantities) -> Array:
    return (s.x + ALPHA * s.dx) * (s.y + ALPHA * s.dy)


def _least_curvature(s: Quantities) -> tuple[Array, Array, Array]:
    matrices = (s.M + s.M.T) / 2 + np.eye(len(s.M)) * (s.y / s.x)[:, None]
    values = np.linalg.eigvalsh(matrices)
    return least(s.y / s.x), values[:, :1], np.abs(s.M).sum() + 1e-5 * np.abs(values[:, -1:])


def stretches(s: Quantities) -> Array:
    """The singular values of I + DMD, the least last."""
    return np.linalg.svd(np.eye(len(s.M)) + s.scaled_matrix, compute_uv=False)


def _least_stretch(s: Quantities) -> tuple[float, Array, Array]:
    values = stretches(s)
    return 1, values[:, -1:], 0.1 * values[:, :1]


NEWTON = (
    Step(
        r"\Delta y", "=", r"M\Delta x",
        "y = Mx + q is linear, so a step can keep it exactly",
        lambda s: (s.dy, s.dx @ s.M.T, _solve_size(s) / s.d),
        "landing",
    ),
    Step(
        "x_+y_+", "=", r"xy + y\Delta x + x\Delta y + \Delta x\Delta y",
        "multiply out; Newton's method drops the last term",
        lambda s: (s.x_next * s.y_next, s.x * s.y + s.y * s.dx + s.x * s.dy + s.dx * s.dy, s.v**2),
        "true,landing",
    ),
    Step(
        r"\varphi(xy) + \varphi'(xy)(y\Delta x + x\Delta y)", "=", r"\varphi(w^2)",
        "aim the tangent of φ(xy) at φ(w²): system (11). A φ on the ratio divides both by w² first",
        _tangent,
        "tangent,target",
    ),
    Step(
        r"\sqrt{y/x}\,\Delta x + \sqrt{x/y}\,\Delta y", "=", r"2(w - \sqrt{xy})",
        "put in φ(t) = √t: system (15)",
        lambda s: (np.sqrt(s.y / s.x) * s.dx + np.sqrt(s.x / s.y) * s.dy, 2 * (s.w - np.sqrt(s.x * s.y)), s.w),
        "tangent,target", _ROOT,
    ),
    Step(
        r"(Y + XM)\Delta x", "=", "2v(w - v)",
        "multiply by v, and use the first line",
        lambda s: (s.y * s.dx + s.x * (s.dx @ s.M.T), 2 * s.v * (s.w - s.v), s.v * (s.w + _solve_size(s))),
        "tangent", _ROOT,
    ),
)  # fmt: skip

SOLVABLE = (
    Step(
        "0", "≤", "h^TMh",
        "M is monotone: its first use. Here h is the worst unit vector",
        lambda s: (0, s.h @ s.M @ s.h, s.n * terms_of(s.M, s.h) / 10),
        "floor", (MONOTONE,),
    ),
    Step(
        "0", "<", r"\min(y/x)",
        "x and y are interior",
        lambda s: (0, least(s.y / s.x)),
        "now",
    ),
    Step(
        r"\min(y/x)", "≤", r"\min_h h^T(M + X^{-1}Y)h",
        "add the two: no h ≠ 0 is sent to zero, as in (7)",
        _least_curvature,
        "stretch,now", (MONOTONE,),
    ),
    Step(
        "1", "≤", r"\min_h \|(I + DMD)h\|",
        "the same, scaled. So the system has exactly one solution",
        _least_stretch,
        "stretch,now,floor", (MONOTONE,),
    ),
)  # fmt: skip

SCALING = (
    Step(
        "x/d", "=", "v",
        "(12): with d = √(x/y), both x/d and dy are v = √(xy)",
        lambda s: (s.x / s.d, s.v),
        "d",
    ),
    Step(
        "v(d_x + d_y)", "=", r"y\Delta x + x\Delta y",
        "(13): scale the step alike, d_x = Δx/d and d_y = dΔy",
        lambda s: (s.v * (s.d_x + s.d_y), s.y * s.dx + s.x * s.dy, s.v * np.abs(s.q_v)),
        "d,p_v",
    ),
    Step("d_xd_y", "=", r"\Delta x\Delta y", "(14): d cancels", lambda s: (s.d_x * s.d_y, s.dx * s.dy), "d"),
    Step(
        r"DMD\,d_x", "=", "d_y",
        "Δy = MΔx, scaled",
        lambda s: (s.d * ((s.d * s.d_x) @ s.M.T), s.d_y, _solve_size(s)),
        "d",
    ),
    Step(
        "p_v", "=", "2(w - v)",
        "(16): p_v is d_x + d_y, and (15) is now this short",
        lambda s: (s.p_v, 2 * (s.w - s.v), s.w + np.abs(s.q_v)),
        "p_v", _ROOT,
    ),
    Step(
        r"\|p_v\|", "=", r"2\sigma\min(w)",
        "(17): so σ measures the length of the step",
        lambda s: (norm(s.p_v), 2 * s.sigma * least(s.w), norm(s.w)),
        "p_v", _ROOT,
    ),
)  # fmt: skip

NORMS = (
    Step(
        r"\|p_v\|^2 - \|q_v\|^2", "=", "4d_x^Td_y",
        "expand p_v = d_x + d_y and q_v = d_x − d_y",
        lambda s: (total(s.p_v**2 - s.q_v**2), 4 * total(s.d_x * s.d_y), total(s.p_v**2 + s.q_v**2)),
        "p_v,q_v,sides",
    ),
    Step(
        "d_x^Td_y", "=", r"\Delta x^TM\Delta x",
        "by (14) and Δy = MΔx",
        lambda s: (total(s.d_x * s.d_y), total(s.dx * (s.dx @ s.M.T)), norm(s.d_x) * _solve_size(s)),
        "d",
    ),
    Step(
        "0", "≤", r"\Delta x^TM\Delta x",
        "M is monotone: its second use, and its last",
        lambda s: (0, total(s.dx * (s.dx @ s.M.T)), s.dust),
        "d,disc,rim", (MONOTONE,),
    ),
    Step(
        r"\|q_v\|", "≤", r"\|p_v\|",
        "by the three lines above: (18)",
        lambda s: (norm(s.q_v), norm(s.p_v), 4 * s.dust / norm(s.p_v)),
        "p_v,q_v", (MONOTONE,),
    ),
)  # fmt: skip

PRODUCTS = (
    Step(
        r"x(\alpha)y(\alpha)", "=", r"v^2 + \alpha vp_v + \alpha^2d_xd_y",
        "go the share α of the step, and use (13) and (14)",
        lambda s: (_partway(s), s.v**2 + ALPHA * s.v * s.p_v + ALPHA**2 * s.d_x * s.d_y, s.v**2 + s.q_v**2),
        "products",
    ),
    Step(
        "d_xd_y", "=", r"\frac{p_v^2 - q_v^2}{4}",
        "a difference of squares",
        lambda s: (s.d_x * s.d_y, (s.p_v**2 - s.q_v**2) / 4, s.p_v**2 + s.q_v**2),
        "products",
    ),
    Step(
        "v^2 + vp_v", "=", r"w^2 - \frac{p_v^2}{4}",
        "square w = v + p_v/2, which is (16)",
        lambda s: (s.v**2 + s.v * s.p_v, s.w**2 - s.p_v**2 / 4, s.v**2 + s.q_v**2),
        "target", _ROOT,
    ),
    Step(
        r"x(\alpha)y(\alpha)", "=",
        r"(1-\alpha)v^2 + \alpha\left(w^2 - (1-\alpha)\frac{p_v^2}{4} - \alpha\frac{q_v^2}{4}\right)",
        "put the last two into the first: (19)",
        lambda s: (
            _partway(s),
            (1 - ALPHA) * s.v**2 + ALPHA * (s.w**2 - (1 - ALPHA) * s.p_v**2 / 4 - ALPHA * s.q_v**2 / 4),
            s.v**2 + s.q_v**2,
        ),
        "products,target,landing", _ROOT,
    ),
)  # fmt: skip
