"""σ(v, w) against 1/2, after each target move and after each Newton step."""

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.scene import Mark, Picks, Scene, Series, curve_label, label
from wlcp.figures.kit.theme import BOUND, BOUND_WASH, GHOST, ITERATE, REFERENCE, TARGET, Axis, Trace
from wlcp.lcp import Array
from wlcp.method.theta import SIGMA_BOUND

FEW_STEPS = 30  # up to here, each iteration gets a marker
_TITLE = "Distance σ from the target"
_TEETH = 8  # iterations on one page of the close view


def proximity_scenes(frames: Frames) -> list[Scene]:
    return [scene(frames) for name, scene in (("Near", _sawtooth), ("All", proximity_scene)) if frames.wants(name)]


def _sawtooth(frames: Frames) -> Scene:
    """A page of iterations around the current one: up with each move, and down with each step."""
    run, every = frames.run, np.arange(frames.run.steps + 1)
    first = np.maximum(every - 1, 0) // _TEETH * _TEETH
    page = first[frames.k, None] + np.arange(_TEETH + 1)
    before, after = (
        np.r_[sigma, np.full(_TEETH, np.nan)][page] for sigma in (run.sigma_after_move, run.sigma_after_step)
    )
    ticks, gap = np.arange(_TEETH + 1.0), np.full((len(page), _TEETH), np.nan)

    def strokes(name: str, colour: str, start: float, low: Array, high: Array, reached: Series) -> list[Mark]:
        x = np.column_stack([ticks[:-1] + start, ticks[:-1] + start + 0.5, gap[0]]).ravel()
        y = frames.per_frame(np.stack([low, high, gap], axis=-1).reshape(len(page), -1))
        return [Mark("line", f"{name} to come", x, y, GHOST, 1.2), Mark("line", name, x, y, colour, 2.5, count=reached)]

    place = every - first
    top = sigma_axis(float(np.nanmax(np.r_[run.sigma_after_move, run.sigma_after_step])))["range"][1]
    x = theme.axis("k", -0.1, _TEETH + 0.1, showticklabels=False, ticks="", fixedrange=True)
    y = theme.axis("", 0, top, **({"tickvals": [0, 0.5], "ticktext": ["0", "1/2"]} if top < 1 else {"nticks": 4}))
    traces, bound_label = half_line(x, y)
    now = frames.halves(place - 0.5, place), frames.halves(run.sigma_after_move, run.sigma_after_step)
    marks = [
        *strokes("moves", TARGET, 0, after[:, :-1], before[:, 1:], frames.target(3 * place)),
        *strokes(
            "steps", ITERATE, 0.5, before[:, 1:], after[:, 1:], frames.halves(3 * np.maximum(place - 1, 0), 3 * place)
        ),
        Mark("dots", "now", *now, ITERATE, 5),
        bound_label,
        Mark("ticks", "ticks", ticks[::2], 0, REFERENCE, values=frames.per_frame(page[:, ::2]), sides="s"),
    ]
    if run.beyond_half.any():
        marks.append(label(f"passed at k = {run.beyond_half.argmax()}", x["range"][0], top, BOUND, "se", 2))
    picks = Picks(ticks, 1, frames.per_frame(2 * np.searchsorted(frames.k, page)), reach="column")
    return Scene(_TITLE, theme.figure(traces, x, y), marks, "Near", picks=picks)


def proximity_scene(frames: Frames) -> Scene:
    run, k = frames.run, frames.k
    before, after = run.sigma_after_move[k], run.sigma_after_step[k]
    x, y = theme.count_axis("k", run.steps), sigma_axis(float(np.nanmax(np.r_[before, after])))
    traces, bound_label = half_line(x, y)
    traces += [theme.curve("after the move", k, before, TARGET), theme.curve("after the step", k, after, ITERATE)]
    if run.steps <= FEW_STEPS:
        traces += [
            theme.points("moves", k, before, TARGET, symbol="diamond"),
            theme.points("steps", k, after, ITERATE, 5),
        ]
    crossings = np.flatnonzero(run.beyond_half & ~np.r_[False, run.beyond_half[:-1]])[:50]
    now, moved, stepped = frames.iteration, frames.target(run.sigma_after_move), frames.target(run.sigma_after_step)
    marks = [
        frames.cursor,
        Mark("dots", "crossing", crossings, run.sigma_after_move[crossings], BOUND, 9, symbol="ring"),
        Mark("dots", "before", now, moved, TARGET, 7, symbol="diamond"),
        Mark("dots", "after", now, stepped, ITERATE, 5, when=frames.halves(False, True)),
        *(label(f"passes 1/2 at k = {j}", j, run.sigma_after_move[j], BOUND, "ne n se nw", 11) for j in crossings[:1]),
        bound_label,
    ]
    if run.steps:
        marks += [
            curve_label("after the Newton step", k, after, ITERATE, gap=8),
            # When both curves hug zero, their labels stack.
            curve_label("after the target moves", k[1:], np.maximum(before[1:], 0.16 * y["range"][1]), TARGET, gap=8),
        ]
    return Scene(_TITLE, theme.figure(traces, x, y), marks, "All", picks=frames.column_picks)


def sigma_axis(highest: float) -> Axis:
    top = max(0.64, 1.3 * highest)
    return theme.axis("", -0.04 * top, top)


def half_line(x: Axis, y: Axis) -> tuple[list[Trace], Mark]:
    """The bound 1/2 with the zone above it, and its label."""
    across = theme.ends(x)
    traces = [
        theme.band("no guarantee", across, (SIGMA_BOUND, theme.ends(y)[1]), BOUND_WASH),
        theme.curve("bound", across, [SIGMA_BOUND] * 2, BOUND, 2),
    ]
    return traces, label("the proof's limit", across[::-1], SIGMA_BOUND, BOUND, "sw se nw ne", gap=5)
