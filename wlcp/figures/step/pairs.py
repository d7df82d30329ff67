"""The weighted path for any n: each pair (xᵢ, yᵢ) travels toward an axis, from one hyperbola xy = wᵢ² to the next."""

import numpy as np

from wlcp.figures import theme
from wlcp.figures.frames import Frames
from wlcp.figures.plane import joined, round_up, shrinkages, starred_solution
from wlcp.figures.scene import Mark, Picks, Scene, Series, curve_label, label, xy
from wlcp.figures.theme import BOUND, INK, ITERATE, REFERENCE, TARGET, Axis
from wlcp.method.path import path_through
from wlcp.method.scenario import Array
from wlcp.notation import indexed

_MOST_NAMED = 8  # with more pairs, only the outermost hyperbolas are drawn


def pair_scenes(frames: Frames) -> list[Scene]:
    run = frames.run
    goal = starred_solution(run)
    star = goal.ravel(), run.answer.slack(goal).ravel()
    tops = [round_up(1.15 * max(values.max(), *ends, 0)) for values, ends in zip((run.x, run.y), star, strict=True)]
    lows = [min(1.1 * values.min(), 0) - 0.03 * top for values, top in zip((run.x, run.y), tops, strict=True)]
    x, y = ("x", "y") if run.n == 1 else ("xᵢ", "yᵢ")
    return [
        _scene(frames, "Linear", theme.axis(x, lows[0], tops[0]), theme.axis(y, lows[1], tops[1]), star),
        _scene(frames, "Log", theme.log_axis(x, run.x, 3 * run.x[0]), theme.log_axis(y, run.y, 3 * run.y[0])),
    ]


def _scene(frames: Frames, name: str, x_axis: Axis, y_axis: Axis, star: tuple[Array, Array] | None = None) -> Scene:
    run = frames.run
    named = np.arange(run.n) if run.n <= _MOST_NAMED else np.array([run.w[0].argmin(), run.w[0].argmax()])
    x, y = run.x[frames.k], run.y[frames.k]
    here, shrinkage = (frames.iterate(run.x), frames.iterate(run.y)), frames.target(run.shrinkage)

    # Every target is the first one scaled by t, so one long hyperbola a pair serves all steps.
    aspect = np.sqrt(theme.ends(x_axis)[1] / theme.ends(y_axis)[1])
    stretch = aspect * np.exp(np.sinh(np.linspace(-4, 4, 161)))
    hyperbolas = joined([np.column_stack([w * stretch, w / stretch]) for w in run.w[0, named]])
    if run.n <= _MOST_NAMED:
        w = shrinkages(run, count=60)[:, None] * run.w[0]
        path = path_through(run, w)
        routes, route_colour = np.stack([path.T, (w**2 / path).T], axis=-1), TARGET
    else:
        routes, route_colour = np.stack([x.T, y.T], axis=-1), REFERENCE
    traces = [theme.curve("paths", *xy(joined(routes)), route_colour, 1.5 if run.n <= _MOST_NAMED else 0.5)]
    landmarks = []
    if star:
        landmarks.append(Mark("dots", "solution", *star, INK, 7 if run.n <= _MOST_NAMED else 3, symbol="star"))
        if run.n == 1:
            landmarks.append(
                curve_label("y = Mx + q", *xy(np.linspace(routes[0, 0], routes[0, -1], 11)), TARGET, "se nw")
            )
        traces.append(theme.curve("axes", [0, 0, x_axis["range"][1]], [y_axis["range"][1], 0, 0], REFERENCE, 1))

    size = 5 if run.n <= _MOST_NAMED else 3
    outside = (run.x[-1] <= 0) | (run.y[-1] <= 0)
    marks = [
        *landmarks,
        Mark("line", "hyperbolas", *xy(hyperbolas), TARGET, 1.3, scale=shrinkage, dash="dash"),
        Mark("dots", "iterate", *here, ITERATE, size),
        Mark(
            "dots",
            "outside",
            run.x[-1, outside],
            run.y[-1, outside],
            BOUND,
            7,
            symbol="cross",
            when=frames.iterate(~run.interior),
        ),
        Mark(
            "arrows",
            "newton",
            frames.previous(run.x),
            frames.previous(run.y),
            INK,
            size / 3,
            to_x=frames.target(run.x),
            to_y=frames.target(run.y),
            when=frames.stepped,
        ),
    ]
    if run.n <= _MOST_NAMED:
        reached = Series(frames.reached.rows * run.n, stride=2)
        marks.insert(1, Mark("dots", "iterates", x.ravel(), y.ravel(), ITERATE, 1.8, count=reached, opacity=0.6))
        for i in range(run.n):
            text = (
                "(x, y)" if run.n == 1 else f"({indexed('x', i)}, {indexed('y', i)})" if run.n < 5 else f"i = {i + 1}"
            )
            marks.append(
                label(text, frames.iterate(run.x[:, i]), frames.iterate(run.y[:, i]), ITERATE, "ne e n se nw w s", 8)
            )
    spots = aspect * np.exp([0.2, -0.2, 0.5, -0.5, 1, -1, 1.5, -1.5])
    words = "xy = w²" if run.n == 1 else "xᵢyᵢ = wᵢ²"
    marks.append(
        label(words, run.w[0].max() * spots, run.w[0].max() / spots, TARGET, "ne sw", scale=shrinkage, optional=True)
    )
    picks = Picks(x.ravel(), y.ravel(), np.repeat(frames.step_numbers, run.n)) if run.n <= _MOST_NAMED else None
    title = "Weighted path" if run.n == 1 else "Weighted path, pair by pair"
    return Scene(title, theme.figure(traces, x_axis, y_axis), marks, name, picks=picks)
