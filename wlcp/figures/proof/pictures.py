"""One picture for each statement: what it says about the current iteration."""

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames, earlier
from wlcp.figures.kit.regions.plane import joined
from wlcp.figures.kit.scene import Mark, Scene, Series, curve_label, label
from wlcp.figures.kit.theme import BOUND, BOUND_WASH, GOOD, GOOD_WASH, INK, ITERATE, REFERENCE, TARGET
from wlcp.figures.step.proximity import half_line
from wlcp.lcp import Array
from wlcp.method.directions import proximity
from wlcp.method.theory import contraction, repeated_newton, scaled_step
from wlcp.notation import indexed, number

_MAX_CURVES = 6
_NEWTON_STEPS = 4
_ROUNDING_FLOOR = 1e-14


def parallelogram(frames: Frames) -> Scene:
    """d_x and d_y in the plane that they span, turned and scaled so that p_v is the unit arrow."""
    d_x, d_y = (part[frames.k] for part in scaled_step(frames.run))
    p_v = d_x + d_y
    along = (d_x * p_v).sum(axis=1) / (p_v**2).sum(axis=1)
    across = np.linalg.norm(d_x - along[:, None] * p_v, axis=1) / np.linalg.norm(p_v, axis=1)
    a, b, zero = along, across, np.zeros_like(along)

    def at(*values: Array) -> Series:
        return frames.per_frame(np.column_stack(values))

    angles = np.linspace(0, 2 * np.pi, 97)
    disc = 0.5 + 0.5 * np.cos(angles), 0.5 * np.sin(angles)
    marks = [
        Mark("line", "sides", at(a, zero + 1, 1 - a), at(b, zero, -b), REFERENCE, 1, dash="dot"),
        Mark("arrows", "p_v", 0, 0, TARGET, 3, to_x=1, to_y=0),
        Mark("arrows", "q_v", at(1 - a), at(-b), BOUND, 3, to_x=at(a), to_y=at(b)),
        Mark("arrows", "d", 0, 0, ITERATE, 2.2, to_x=at(a, 1 - a), to_y=at(b, -b)),
        label("p_v", 1, 0, TARGET, "e ne"),
        label("d_xᵀd_y ≥ 0 in this disc", 0.5, 0.5, GOOD, "n"),
        label("d_x", at(a), at(b), ITERATE, "n nw ne"),
        label("d_y", at(1 - a), at(-b), ITERATE, "s sw se"),
        label("q_v", at(0.25 + a / 2), at(b / 2), BOUND, "e w n", gap=9),
    ]
    reach = float(np.clip(np.nanmax(np.r_[np.abs(a - 0.5), b, 0.5]), 0.5, 6)) + 0.16
    axes = theme.hidden_axis(0.5 - reach, 0.5 + reach), theme.hidden_axis(-reach, reach)
    traces = [theme.patch("disc", *disc, GOOD_WASH), theme.curve("rim", *disc, GOOD, 1)]
    return Scene("p_v and q_v are the two diagonals", theme.figure(traces, *axes, equal=True), marks)


def along_the_step(frames: Frames) -> Scene:
    run, k = frames.run, frames.k
    alpha = np.linspace(0, 1, 21)[:, None]
    shown = np.sort(np.argsort((run.products / run.w**2).min(axis=0))[:_MAX_CURVES])
    x, y, dx, dy, w = (part[k][:, None, shown] for part in (earlier(run.x), earlier(run.y), run.dx, run.dy, run.w))
    ratios = (x + alpha * dx) * (y + alpha * dy) / w**2
    lines = np.array([joined([np.column_stack([alpha, column]) for column in frame.T]) for frame in ratios])
    low, high = min(np.nanmin(ratios), 0), max(np.nanmax(ratios), 1)
    y_axis = theme.axis("xᵢ(α)yᵢ(α) / wᵢ²", low - 0.14 * (high - low), high + 0.1 * (high - low))
    traces = [
        theme.band("outside", (0, 1), (y_axis["range"][0], 0), BOUND_WASH),
        theme.curve("zero", [0, 1], [0, 0], BOUND, 2),
        theme.curve("target", [0, 1], [1, 1], TARGET, 2),
    ]
    marks = [
        Mark("line", "products", lines[0, :, 0], frames.per_frame(lines[..., 1]), ITERATE, 2.2),
        Mark("dots", "landing", 1, frames.per_frame(ratios[:, -1]), ITERATE, 4.5),
        label("outside the interior", 0, 0, BOUND, "se"),
        label("target", 0.1, 1, TARGET, "s"),
    ]
    if run.n <= 2:
        spots = [4, 8, 12]
        for j, i in enumerate(shown):
            text = f"{indexed('x', i)}{indexed('y', i)}"
            marks.append(label(text, alpha[spots, 0], frames.per_frame(ratios[:, spots, j]), ITERATE, "ne n sw"))
    title = (
        "The products along the step" if run.n <= _MAX_CURVES else f"The {_MAX_CURVES} lowest products along the step"
    )
    return Scene(title, theme.figure(traces, theme.axis("fraction α of the step", 0, 1.03), y_axis), marks)


def squaring(frames: Frames) -> Scene:
    sigmas = repeated_newton(frames.run, frames.k, _NEWTON_STEPS)
    allowed = [sigmas[:, 0]]
    for _ in range(_NEWTON_STEPS):
        allowed.append(contraction(allowed[-1]))
    bounds, steps = np.maximum(np.column_stack(allowed), _ROUNDING_FLOOR), np.arange(_NEWTON_STEPS + 1)
    actual = frames.per_frame(np.maximum(sigmas, _ROUNDING_FLOOR))
    marks = [
        Mark("line", "allowed", steps, frames.per_frame(bounds), BOUND, 2, dash="dash"),
        Mark("line", "sigma", steps, actual, ITERATE, 2.2),
        Mark("dots", "sigma", steps, actual, ITERATE, 5),
        label("rounding level", 0, _ROUNDING_FLOOR, REFERENCE, "ne"),
        label("Lemma 5.2, repeated", 2, frames.per_frame(bounds[:, 2]), BOUND, "ne"),
        label("σ", 2, frames.per_frame(sigmas[:, 2]), ITERATE, "sw", gap=9),
    ]
    x = theme.count_axis("Newton steps at the same target", _NEWTON_STEPS)
    floor = theme.curve("rounding", theme.ends(x), [_ROUNDING_FLOOR] * 2, REFERENCE, 1, "dot")
    figure = theme.figure([floor], x, theme.log_axis("σ(v, w)", sigmas[:, 0], 1, _ROUNDING_FLOOR))
    return Scene("σ over repeated steps, if the target stood still", figure, marks)


def cost_of_a_move(frames: Frames) -> Scene:
    run, k = frames.run, frames.k
    widest = min(max(2 * run.safe_theta, 1.3 * np.nanmax(run.thetas)), 0.999)
    thetas = np.linspace(0, widest, 33)
    actual = proximity(earlier(run.v)[k][:, None], (1 - thetas[:, None]) * earlier(run.w)[k][:, None])
    allowed = (thetas * np.sqrt(run.sigma_c * run.n) + earlier(run.sigma_after_step)[k][:, None]) / (1 - thetas)
    x, y = theme.axis("θ", 0, widest), theme.axis("σ after the move", 0, max(1, 1.6 * run.sigma_max))
    traces, bound_label = half_line(x, y)
    traces.append(theme.curve("safe", [run.safe_theta] * 2, y["range"], REFERENCE, 1.3, "dash"))
    here, spots = (frames.target(run.thetas), frames.target(run.sigma_after_move)), [26, 22, 18, 14, 10]
    marks = [
        Mark("line", "allowed", thetas, frames.per_frame(allowed), BOUND, 2, dash="dash"),
        Mark("line", "sigma", thetas, frames.per_frame(actual), TARGET, 2.5),
        Mark("dots", "move", *here, TARGET, 8, symbol="diamond"),
        bound_label,
        label("θ_safe", run.safe_theta, y["range"][1], REFERENCE, "se sw"),
        label("this move", *here, TARGET, "se e s", gap=11),
        label("Lemma 5.4 allows", thetas[spots], frames.per_frame(allowed[:, spots]), BOUND, "nw"),
        label("actual σ", thetas[spots], frames.per_frame(actual[:, spots]), TARGET, "se"),
    ]
    return Scene("What any θ would cost at this iterate", theme.figure(traces, x, y), marks)


def decay(frames: Frames) -> Scene:
    run, k, eps = frames.run, frames.k, frames.run.scenario.eps
    last = max(run.steps, min(run.lemma_bound or 0, 3 * run.steps))
    line = np.linspace(0, last, 30)
    promised = run.gaps[0] * np.exp(-2 * run.theta * line)
    gaps = np.where(run.interior, run.gaps, np.nan)
    x = theme.count_axis("iteration k", last)
    traces = [
        theme.curve("ε", theme.ends(x), [eps, eps], REFERENCE, 1.3),
        theme.curve("promised", line, promised, BOUND, 2, "dash"),
        theme.curve("gap", k, gaps[k], ITERATE),
    ]
    marks = [
        Mark("dots", "gap", frames.iteration, frames.target(gaps), INK, 5),
        label(f"ε = {number(eps)}", 0, eps, REFERENCE, "ne"),
        curve_label("x⁰ᵀy⁰·exp(−2θk)", line, promised, BOUND, "ne n"),
        curve_label("xᵀy", k, gaps[k], ITERATE, "sw s"),
    ]
    figure = theme.figure(traces, x, theme.log_axis("xᵀy", gaps, eps))
    return Scene("The gap against an exponential", figure, marks, picks=frames.column_picks)
