"""v-space, where the neighbourhood σ ≤ 1/2 is a disc, and the same neighbourhood in x-space."""

import numpy as np

from wlcp.figures import theme
from wlcp.figures.frames import Frames
from wlcp.figures.plane import Plane, round_up
from wlcp.figures.scene import Board, Mark, Scene, curve_label, label, xy
from wlcp.figures.step.path import iterate_marks, lens_on
from wlcp.figures.theme import BOUND, BOUND_WASH, INK, ITERATE, REFERENCE, TARGET
from wlcp.method.path import path_through
from wlcp.method.run import Run
from wlcp.method.scenario import Array
from wlcp.method.theta import adaptive_theta
from wlcp.notation import number

_ALMOST_ONE = 0.9999  # the circle σ = 1 touches an axis, where x(v) does not exist


def neighbourhood_board(run: Run) -> Board:
    frames = Frames(run, most=120)
    widest = float(adaptive_theta(run.w[0], run.w[0]))
    return frames.board(
        f"v chases w down the ray, and {'leaves' if run.beyond_half.any() else 'stays in'} the disc σ ≤ 1/2.",
        "The target moves by θ‖w‖, but the radius is only min(w)/2. The larger σ_c, the closer the ray lies to "
        f"an axis and the smaller the disc. "
        f"Here σ_c = {number(run.sigma_c)}, and θ = {number(widest)} reaches the rim.",
        {"v-space": [v_space_scene(frames)], "x-space": [_x_space(frames)]},
        (1, 1),
    )


def _circle(run: Run, sigma: float) -> Array:
    """The points at this proximity to w⁰."""
    angles = np.linspace(0, 2 * np.pi, 65)
    return run.w[0] + sigma * run.w[0].min() * np.column_stack([np.cos(angles), np.sin(angles)])


def v_space_scene(frames: Frames) -> Scene:
    run = frames.run
    half, whole, t = _circle(run, 0.5), _circle(run, 1), frames.target(run.shrinkage)
    side = round_up(1.02 * whole.max())
    ray = np.outer([0, 2 * side / run.w[0].max()], run.w[0])
    v, w = run.v, run.w[frames.k]
    here, target = xy(frames.iterate(v)), xy(frames.target(run.w))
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
    radius = w.min(axis=1, keepdims=True) / 2
    lens = lens_on(frames, [w - radius, w + radius, v[frames.before]], np.full(2, side), [*discs, *chase, *names], 1.3)
    diagonal = np.linspace(0, side, 30)
    traces = [theme.curve("central", diagonal, diagonal, REFERENCE, 1.6, "dash")]
    figure = theme.figure(traces, theme.axis("v₁", 0, side), theme.axis("v₂", 0, side), equal=True)
    fixed = [
        curve_label("target ray", *xy(np.linspace(0.45 * ray[1], 0.5 * ray[1], 9)), TARGET),
        curve_label("central path", diagonal[18:], diagonal[18:], REFERENCE, "se nw"),
    ]
    return Scene("In v-space, where v = √(xy)", figure, [*discs, *chase, *fixed, *rims], lens=lens)


def _x_space(frames: Frames) -> Scene:
    run = frames.run
    t = run.shrinkage[frames.k][:, None, None]
    half, whole = (path_through(run, t * _circle(run, sigma)) for sigma in (0.5, _ALMOST_ONE))
    plane = Plane(run, also=half[0], headroom=1.3)
    rims = [xy(frames.per_frame(rim)) for rim in (half, whole)]
    targets = path_through(run, run.w[frames.k])
    marks = [
        Mark("area", "half", *rims[0], BOUND_WASH, opacity=0.75),
        Mark("line", "half", *rims[0], BOUND, 2),
        Mark("line", "one", *rims[1], BOUND, 1.2, dash="dash"),
        Mark("line", "weighted path", *xy(plane.path), TARGET, 2.5),
        plane.solution_mark(),
        plane.start_mark(),
        *iterate_marks(frames, targets),
    ]
    held = [np.fmin.reduce(half, axis=1), np.fmax.reduce(half, axis=1), run.x[frames.before]]
    lens = lens_on(frames, held, plane.box, [*plane.backdrop_marks(), *marks], 1.3)
    return Scene(
        "The same neighbourhood in x-space",
        plane.figure([]),
        [*marks, *plane.labels()],
        lens=lens,
        handles=plane.handles,
        space="x",
    )
