"""The weighted path in the plane of a pair (xᵢ, yᵢ), where it travels toward one of the axes."""

import math

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.plane import joined, round_up, shrinkages, starred_solution
from wlcp.figures.kit.scene import Mark, Picks, Scene, curve_label, label, xy
from wlcp.figures.kit.theme import BOUND, INK, ITERATE, REFERENCE, TARGET
from wlcp.figures.kit.zones import zone
from wlcp.lcp import Array
from wlcp.method.path import path_through
from wlcp.method.run import Run
from wlcp.notation import indexed, number

TITLE = "Weighted path"
MAX_PLANES = 9
_SIDE, _INSET = 0.68, 0.16  # of a small plane, within its cell


def _paths(run: Run) -> Array:
    """Indexed by point, pair and coordinate."""
    w = shrinkages(run, count=60)[:, None] * run.w[0]
    path = path_through(run, w)
    return np.stack([path, w**2 / path], axis=-1)


def _goal(run: Run) -> Array:
    goal = starred_solution(run)
    return np.stack([goal, run.answer.slack(goal)], axis=-1)


def planes_scene(frames: Frames) -> Scene:
    """A small plane for each pair, on scales of its own. The shaded rectangle's area is xᵢyᵢ."""
    run, goal = frames.run, _goal(frames.run)
    columns = 2 if run.n <= 6 else 3
    rows = math.ceil(run.n / columns)
    pairs = np.stack([run.x, run.y], axis=-1)
    tops = np.vectorize(round_up)(1.05 * np.concatenate([pairs, goal]).max(axis=0))
    cells = np.array([(i % columns, rows - 1 - i // columns) for i in range(run.n)], dtype=float)
    origins = cells + _INSET

    def placed(points: Array) -> Array:
        return origins + _SIDE * np.maximum(points / tops, -_INSET)

    here = placed(pairs)
    axes = joined(origins[:, None] + _SIDE * np.array([[0, 1], [0, 0], [1, 0]]))
    traces = [
        theme.curve("axes", *xy(axes), REFERENCE, 1),
        theme.curve("paths", *xy(joined(placed(_paths(run)).swapaxes(0, 1))), TARGET, 2),
    ]
    marks = [zone(i, (left, left + 1), (low, low + 1)) for i, (left, low) in enumerate(cells)]
    for i, origin in enumerate(origins):
        left, low = origin
        corners = origin + (here[:, i, None] - origin) * np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
        marks += [
            Mark("area", "product", *xy(frames.iterate(corners)), ITERATE, opacity=0.18),
            label(f"{indexed('y', i)} to {number(tops[i, 1])}", left, low + _SIDE, REFERENCE, "ne", 2),
            label(f"{indexed('x', i)} to {number(tops[i, 0])}", left + _SIDE + 0.1, low, REFERENCE, "sw", 10),
        ]
    is_outside = (pairs[-1] <= 0).any(axis=1)
    marks += [
        Mark("dots", "solution", *xy(placed(goal).reshape(-1, 2)), INK, 7, symbol="star"),
        Mark("dots", "iterate", *xy(frames.iterate(here)), ITERATE, 5),
        Mark(
            "dots", "outside", *xy(here[-1, is_outside]), BOUND, 7, symbol="cross", when=frames.iterate(~run.interior)
        ),
    ]
    picks = Picks(*xy(here[frames.k].reshape(-1, 2)), np.repeat(frames.step_numbers, run.n))
    figure = theme.figure(traces, theme.hidden_axis(0, columns), theme.hidden_axis(-0.02, rows))
    return Scene(TITLE, figure, marks, "Planes", picks=picks)


def single_scene(frames: Frames) -> Scene:
    """For n = 1, where the path runs along y = Mx + q from one hyperbola xy = w² to the next."""
    run, path, goal = frames.run, _paths(frames.run)[:, 0], _goal(frames.run)[:, 0]
    pairs = np.column_stack([run.x, run.y])
    tops = [round_up(1.15 * top) for top in np.vstack([pairs, goal]).max(axis=0)]
    lows = np.minimum(1.1 * pairs.min(axis=0), 0) - 0.03 * np.array(tops)
    traces = [
        theme.curve("paths", *xy(path), TARGET, 1.5),
        theme.curve("axes", [0, 0, tops[0]], [tops[1], 0, 0], REFERENCE, 1),
    ]
    # Every target is the first one scaled by t, so one long hyperbola serves all steps.
    w, t, aspect = run.w[0, 0], frames.target(run.shrinkage), np.sqrt(tops[0] / tops[1])
    stretch = aspect * np.exp(np.sinh(np.linspace(-4, 4, 161)))
    spots = aspect * np.exp([0.2, -0.2, 0.5, -0.5, 1, -1, 1.5, -1.5])
    here, (to_x, to_y) = xy(frames.iterate(pairs)), xy(frames.target(pairs))
    marks = [
        Mark("dots", "solution", *xy(goal), INK, 7, symbol="star"),
        Mark("dots", "iterates", *xy(pairs[frames.k]), ITERATE, 1.8, count=frames.reached, opacity=0.6),
        curve_label("y = Mx + q", *xy(np.linspace(path[0], path[-1], 11)), TARGET, "se nw"),
        Mark("line", "hyperbolas", w * stretch, w / stretch, TARGET, 1.3, scale=t, dash="dash"),
        Mark("dots", "iterate", *here, ITERATE, 5),
        Mark("dots", "outside", *here, BOUND, 7, symbol="cross", when=frames.iterate(~run.interior)),
        Mark("arrows", "newton", *xy(frames.previous(pairs)), INK, 1.7, to_x=to_x, to_y=to_y, when=frames.stepped),
        label("(x, y)", *here, ITERATE, "ne e n se nw w s", 8),
        label("xy = w²", w * spots, w / spots, TARGET, "ne sw", scale=t, optional=True),
    ]
    figure = theme.figure(traces, theme.axis("x", lows[0], tops[0]), theme.axis("y", lows[1], tops[1]))
    return Scene(TITLE, figure, marks, "Plane", picks=Picks(*xy(pairs[frames.k]), frames.step_numbers))
