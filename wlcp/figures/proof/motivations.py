"""Pictures that answer a question: why Newton's system, why the square root, whence √n, and why 1/2."""

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames, earlier
from wlcp.figures.kit.regions.plane import joined, round_up
from wlcp.figures.kit.scene import Mark, Scene, Series, curve_label, label, xy
from wlcp.figures.kit.theme import BOUND, BOUND_WASH, GOOD, GOOD_WASH, INK, ITERATE, REFERENCE, TARGET
from wlcp.method.directions import newton_step
from wlcp.method.theory import contraction, steady_radii
from wlcp.method.theta import radius_theta
from wlcp.notation import indexed, number
from wlcp.proofs.direction import stretches
from wlcp.proofs.quantities import quantities


def tangent(frames: Frames) -> Scene:
    """φ(xy) along the step and its tangent, for the entry that misses most at first, scaled to run from 1 to 0."""
    run, k = frames.run, frames.k
    x, y, dx, dy, w = (part[k] for part in (earlier(run.x), earlier(run.y), run.dx, run.dy, run.w))
    i = int(np.abs(run.products[1] / run.w[1] ** 2 - 1).argmax())
    alpha = np.linspace(0, 2.5, 41)
    products = (x[:, i, None] + alpha * dx[:, i, None]) * (y[:, i, None] + alpha * dy[:, i, None])
    value, _, goal = run.scenario.function.tangent(np.where(products >= 0, products, np.nan), w[:, i, None])
    values = value - goal
    heights = values / values[:, :1]
    name = f"φ({indexed('x', i)}{indexed('y', i)})"
    traces = [
        theme.curve("target", [0, 2.5], [0, 0], TARGET, 2.5),
        theme.curve("tangent", [0, 2.5], [1, -1.5], INK, 1.5, "dash"),
    ]
    marks = [
        Mark("line", "true", alpha, frames.per_frame(heights), ITERATE, 2.5),
        Mark("dots", "landing", 1, frames.per_frame(heights[:, 16]), ITERATE, 5),
        label(f"target φ({indexed('w', i)}²)", [2.5, 0], 0, TARGET, "nw se"),
        label("the full step", 1, 0, INK, "ne sw", gap=9),
        label("tangent", [2, 1.7], [-1, -0.7], INK, "sw ne"),
        label(name, alpha[[6, 3]], frames.per_frame(heights[:, [6, 3]]), ITERATE, "ne sw"),
    ]
    axes = theme.axis("fraction α of the step", 0, 2.5), theme.axis("share of the way left", -1.6, 1.3)
    return Scene("Newton's method follows the tangent", theme.figure(traces, *axes), marks)


def least_stretch(frames: Frames) -> Scene:
    k = frames.k[1:]
    values = stretches(quantities(frames.run, k))[:, -1]
    x, y = theme.count_axis("iteration k", frames.run.steps), theme.log_axis("least ‖(I + DMD)h‖", values, 0.3, 3)
    across = theme.ends(x)
    traces = [
        theme.band("floor", across, (theme.ends(y)[0], 1), BOUND_WASH),
        theme.curve("floor", across, [1, 1], BOUND, 2),
        theme.curve("stretch", k, values, ITERATE),
    ]
    marks = [
        Mark("dots", "now", frames.iteration, Series(values), ITERATE, 5),
        label("a monotone M stays above 1; at 0 the system is singular", across, 1, BOUND, "se sw"),
    ]
    return Scene("How far the system is from singular", theme.figure(traces, x, y), marks, picks=frames.column_picks)


def misses(frames: Frames) -> Scene:
    """Where a step with each direction would land, from the same iterate toward the same target."""
    run, k = frames.run, frames.k
    x, y, w = earlier(run.x)[k], earlier(run.y)[k], run.w[k]
    (dx, dy), (ex, ey) = (newton_step(run.scenario.M, x, y, w, power) for power in (0.5, 1.0))
    root, classical = (x + dx) * (y + dy) - w**2, ex * ey
    quarter = -((dx * np.sqrt(y / x) - dy * np.sqrt(x / y)) ** 2) / 4
    unit = np.maximum(np.abs(root), np.abs(classical)).max(axis=1, keepdims=True) + 1e-12 * run.envelope[k, None]
    index, right = np.arange(1, run.n + 1), run.n + 0.6
    marks = [
        Mark("bars", "root", index - 0.17, frames.per_frame(root / unit), ITERATE, breadth=0.3),
        Mark("bars", "classical", index + 0.17, frames.per_frame(classical / unit), REFERENCE, breadth=0.3),
        Mark("levels", "quarter", index - 0.17, frames.per_frame(quarter / unit), INK, 3, breadth=0.4),
        label("above the target", right, 1.4, BOUND, "sw", gap=3),
        label("grey: p = 1", 0.4, 1.4, REFERENCE, "se", gap=3),
        label("blue: p = 1/2", 0.4, -1.4, ITERATE, "ne", gap=3),
        label("lines: −(q_v)ᵢ²/4", right, -1.4, INK, "nw", gap=5),
    ]
    traces = [
        theme.band("above", (0.4, right), (0, 1.4), BOUND_WASH),
        theme.curve("target", [0.4, right], [0, 0], TARGET),
    ]
    x_axis = theme.axis("i", 0.4, right, **({"dtick": 1} if run.n <= 12 else {}))
    figure = theme.figure(traces, x_axis, theme.axis("xᵢyᵢ − wᵢ², rescaled", -1.4, 1.4, tickvals=[0]))
    return Scene("Why the square root: where each direction lands", figure, marks)


def spiral(frames: Frames) -> Scene:
    """Each weight's move stands at right angles to all the others, so their lengths add as squares."""
    run = frames.run
    legs = np.sort(run.w[0])[::-1] / run.w[0].min() * run.theta / (1 - run.theta)
    radii = np.sqrt(np.cumsum(legs**2))
    angles = np.cumsum(np.r_[0, np.arctan2(legs[1:], radii[:-1])])
    corners = radii[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
    turn = np.linspace(0, 2 * np.pi, 97)
    disc = 0.5 * np.cos(turn), 0.5 * np.sin(turn)
    low, high = np.minimum(corners.min(axis=0) - 0.08, -0.52), np.maximum(corners.max(axis=0) + 0.08, 0.52)
    room = [0, 0.12 * (high[1] - low[1])]  # the labels stand clear of the disc
    traces = [
        theme.patch("disc", *disc, GOOD_WASH),
        theme.curve("rim", *disc, GOOD, 1.5),
        theme.curve("spokes", *xy(joined([np.array([[0, 0], corner]) for corner in corners])), REFERENCE, 0.8),
        theme.curve("legs", *xy(np.vstack([[0, 0], corners])), TARGET, 3.5),
    ]
    marks = [
        Mark("arrows", "length", 0, 0, ITERATE, 2.2, to_x=corners[-1, 0], to_y=corners[-1, 1]),
        label("σ = 1/2, whatever n is", 0, low[1], GOOD, "s", gap=1),
        label(f"{run.n} moves at right angles" if run.n > 1 else "1 move", 0.1, high[1], TARGET, "nw"),
        label(f"together: {number(radii[-1])}", 0.1, high[1], ITERATE, "ne"),
    ]
    figure = theme.figure(
        traces, *(theme.hidden_axis(low[i] - room[i], high[i] + room[i]) for i in range(2)), equal=True
    )
    return Scene("Where √n comes from: the first move, in units of min(w)", figure, marks)


def sigma_map(frames: Frames) -> Scene:
    run, k = frames.run, frames.k[1:]
    theta, spread = run.theta, np.sqrt(run.sigma_c * run.n)
    before = np.linspace(0, 0.9999, 80)
    after = (contraction(before) + theta * spread) / (1 - theta)
    pairs = np.column_stack([np.r_[0, run.sigma_after_move[1:]][k - 1], run.sigma_after_move[k]])
    top = max(1.0, round_up(1.1 * max(after[0], pairs[0, 1])))
    web = [0.0]
    while len(web) < 25 and web[-1] < 1:
        web.append(float((contraction(np.array(web[-1])) + theta * spread) / (1 - theta)))
    traces = [
        theme.band("half", (0, 0.5), (0, 0.5), GOOD_WASH),
        theme.curve("diagonal", [0, 1], [0, 1], REFERENCE, 1, "dash"),
        theme.curve("map", before, after, BOUND),
        theme.curve("web", np.repeat(web, 2)[:-1], np.repeat(web, 2)[1:], INK, 2.2),
        theme.points("pairs", *xy(pairs), ITERATE, 5),
    ]
    marks = [Mark("dots", "now", *xy(Series(pairs)), ITERATE, 7, symbol="ring")]
    if radii := steady_radii(theta, run.w[0]):
        marks.append(Mark("dots", "steady", radii[0], radii[0], BOUND, 5))
        marks.append(label(f"fixed point {number(radii[0])}", radii[0], radii[0], BOUND, "nw n se e", gap=9))
    marks += [
        label("worst case", web[1] * np.array([0.5, 0.35]), web[1], INK, "s n", gap=4, optional=True),
        label("this run", *xy(pairs[-1]), ITERATE, "se e s ne", gap=10),
        curve_label(
            "the proof's bound" + ("" if radii else ": no fixed point"), before[40:], after[40:], BOUND, "nw n se"
        ),
        label("σ ≤ 1/2", 0.5, 0, GOOD, "nw", gap=4, optional=True),
    ]
    axes = theme.axis("σ before", -0.03, 1), theme.axis("σ after a step and a move", -0.03 * top, top)
    return Scene(f"One iteration as a map, at θ = {number(theta)}", theme.figure(traces, *axes), marks)


def other_radii(frames: Frames) -> Scene:
    run = frames.run
    radii = np.linspace(0, 1, 81)
    top, working = max(1.45 * run.proved_theta, 1.2 * run.theta), steady_radii(run.theta, run.w[0])
    traces = [theme.band("working", working, (0, top), GOOD_WASH)] if working else []
    traces += [
        theme.curve("radii", radii, radius_theta(radii, run.w[0]), BOUND),
        theme.curve("theta", [0, 1], [run.theta] * 2, TARGET, 2),
    ]
    words = f"radii {number(working[0], 2)} to {number(working[1], 2)} work" if working else "no radius works"
    marks = [
        Mark("dots", "safe", [0.5, run.widest_radius], [run.safe_theta, run.proved_theta], BOUND, 4),
        label(words, np.mean(working or (0, 1)), 0, GOOD if working else BOUND, "n"),
        label("θ_safe", 0.5, run.safe_theta, BOUND, "nw n"),
        label(f"best: {number(run.proved_theta)}", run.widest_radius, run.proved_theta, BOUND, "ne n"),
        label("your θ", [0, 1], run.theta, TARGET, "ne se nw"),
    ]
    figure = theme.figure(traces, theme.axis("radius τ", 0, 1), theme.axis("largest θ", 0, top))
    return Scene("Other radii work too", figure, marks)
