"""v-space, where the neighbourhood σ ≤ 1/2 is a disc, and the same neighbourhood in x-space."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from wlcp.figures.geometry.one_variable import band_scene
from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.plane import round_up
from wlcp.figures.kit.regions.shadow import chosen_pair, names_of, pair_switches, plane_of
from wlcp.figures.kit.scene import Board, Mark, Scene, curve_label, label, xy
from wlcp.figures.kit.theme import BOUND, BOUND_WASH, INK, ITERATE, REFERENCE, TARGET
from wlcp.figures.step.path import iterate_marks, lens_on
from wlcp.lcp import Array
from wlcp.method.path import path_through
from wlcp.method.run import Run
from wlcp.method.theta import adaptive_theta
from wlcp.notation import indexed, number

_ALMOST_ONE = 0.9999  # the circle σ = 1 touches an axis, where x(v) does not exist


def neighbourhood_board(run: Run, options: Mapping[str, str]) -> Board:
    frames, pair = Frames(run, max_shown=120 if run.n <= 20 else 24), chosen_pair(options, run.n)
    verb, widest = "leaves" if run.beyond_half.any() else "stays in", float(adaptive_theta(run.w[0], run.w[0]))
    if run.n == 1:
        notice = f"With one variable the disc is an interval, and θ = {number(widest)} reaches its end."
        return frames.board(f"v chases w, and {verb} the band σ ≤ 1/2.", notice, {"v-space": [band_scene(frames)]})
    story = (
        "The target moves by θ‖w‖, but the radius is only min(w)/2. The larger σ_c, the closer the ray lies to "
        "an axis and the smaller the disc."
        if run.n == 2
        else f"The disc is the ball's slice through w along {names_of('v', pair)}, and v is projected onto it. "
        "σ counts the hidden coordinates too, so v can look inside and be outside."
    )
    board = frames.board(
        f"v chases w down the ray, and {verb} the {'disc' if run.n == 2 else 'ball'} σ ≤ 1/2.",
        f"{story} Here σ_c = {number(run.sigma_c)}, and θ = {number(widest)} reaches the rim.",
        {"v-space": [v_space_scene(frames, pair)], "x-space": [_x_space(frames, pair)]},
        (1, 1),
    )
    return replace(board, top=pair_switches(pair, run.n))


def _circle(run: Run, sigma: float, pair: list[int]) -> Array:
    """The points at this proximity to w⁰ that differ from it only in the pair."""
    angles = np.linspace(0, 2 * np.pi, 65)
    return run.w[0] + sigma * run.w[0].min() * np.column_stack([np.cos(angles), np.sin(angles)]) @ np.eye(run.n)[pair]


def v_space_scene(frames: Frames, pair: list[int]) -> Scene:
    run = frames.run
    half, whole, t = _circle(run, 0.5, pair)[:, pair], _circle(run, 1, pair)[:, pair], frames.target(run.shrinkage)
    side = round_up(1.02 * whole.max())
    ray = np.outer([0, 2 * side / run.w[0, pair].max()], run.w[0, pair])
    v, w = run.v[:, pair], run.w[frames.k][:, pair]
    here, target = xy(frames.iterate(v)), xy(frames.per_frame(w))
    discs = [
        Mark("area", "half", *xy(half), BOUND_WASH, scale=t, opacity=0.75),
        Mark("line", "half", *xy(half), BOUND, 2, scale=t),
        Mark("line", "one", *xy(whole), BOUND, 1.2, scale=t, dash="dash"),
        Mark("line", "ray", *xy(ray), TARGET, 2.5),
    ]
    chase = [
        Mark("dots", "iterates", *xy(v[frames.k]), ITERATE, 2.4, count=frames.reached),
        Mark("dots", "target", *target, TARGET, 9.5, symbol="diamond"),
        Mark("dots", "iterate", *here, ITERATE, 5),
        Mark(
            "arrows",
            "newton",
            *xy(frames.previous(v)),
            INK,
            when=frames.stepped,
            to_x=frames.target(v[:, 0]),
            to_y=frames.target(v[:, 1]),
        ),
    ]
    names = [label("w", *target, TARGET, "nw n se", gap=12), label("v", *here, ITERATE, "se s e", gap=9)]
    rims = [
        label(text, *xy(rim[[16, 12, 20, 48]]), BOUND, "n s", gap=3, scale=t, when=frames.target(run.shrinkage > 0.3))
        for text, rim in (("σ = 1/2", half), ("σ = 1", whole))
    ]
    radius = run.w[frames.k].min(axis=1, keepdims=True) / 2
    lens = lens_on(frames, [w - radius, w + radius, v[frames.before]], np.full(2, side), [*discs, *chase, *names], 1.3)
    diagonal = np.linspace(0, side, 30)
    traces = [theme.curve("central", diagonal, diagonal, REFERENCE, 1.6, "dash")]
    across, up = (theme.axis(indexed("v", i), 0, side) for i in pair)
    figure = theme.figure(traces, across, up, equal=True)
    fixed = [
        curve_label("target ray", *xy(np.linspace(0.45 * ray[1], 0.5 * ray[1], 9)), TARGET),
        curve_label("central path", diagonal[18:], diagonal[18:], REFERENCE, "se nw"),
    ]
    return Scene("In v-space, where v = √(xy)", figure, [*discs, *chase, *fixed, *rims], lens=lens)


def _x_space(frames: Frames, pair: list[int]) -> Scene:
    run = frames.run
    t = run.shrinkage[frames.k][:, None, None]
    half, whole = (path_through(run, t * _circle(run, sigma, pair))[..., pair] for sigma in (0.5, _ALMOST_ONE))
    plane = plane_of(run, pair, also=half[0], headroom=1.3)
    rims = [xy(frames.per_frame(rim)) for rim in (half, whole)]
    targets = path_through(run, run.w[frames.k])
    marks = [
        Mark("area", "half", *rims[0], BOUND_WASH, opacity=0.75),
        Mark("line", "half", *rims[0], BOUND, 2),
        Mark("line", "one", *rims[1], BOUND, 1.2, dash="dash"),
        Mark("line", "weighted path", *xy(plane.path), TARGET, 2.5),
        plane.solution_mark(),
        plane.start_mark(),
        *iterate_marks(frames, run.x[:, pair], targets[:, pair]),
    ]
    held = [np.fmin.reduce(half, axis=1), np.fmax.reduce(half, axis=1), run.x[frames.before][:, pair]]
    lens = lens_on(frames, held, plane.sides, [*plane.backdrop_marks(), *marks], 1.3)
    return Scene(
        "The same neighbourhood in x-space",
        plane.figure([]),
        [*marks, *plane.labels()],
        lens=lens,
        handles=plane.handles,
        space=plane.space,
    )
