"""The weighted path for any n: in a column for each i, one of xᵢ and yᵢ levels off and the other falls."""

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.plane import joined, starred_solution
from wlcp.figures.kit.scene import Mark, Picks, Scene, label, xy
from wlcp.figures.kit.theme import BOUND, GHOST, GRID, INK, ITERATE, REFERENCE
from wlcp.figures.kit.zones import MAX_LIT, column_zones
from wlcp.lcp import Array
from wlcp.method.run import Run
from wlcp.notation import indexed
from wlcp.programs.reduction import reduction_of

_MAX_NAMED = 8
_CURVE_POINTS = 60
_BREADTH = 0.76  # of a run, within its column


def fork_scene(frames: Frames) -> Scene:
    run = frames.run
    names = run.scenario.derivation.chart.pair_names
    first, second = ("slack", "price") if names else ("xᵢ", "yᵢ")
    x, y = _by_role(run, run.x, run.y)
    y_axis = theme.log_axis(f"{first} and {second}", run.x, run.y, 3 * run.x.max(), 3 * run.y.max())
    bottom, top = theme.ends(y_axis)
    has_curves = run.n <= MAX_LIT
    # Across a column goes ln w, against which a variable that vanishes falls in a straight line.
    depth = -np.log(run.shrinkage)
    breadth = _BREADTH if has_curves else 0
    across = np.arange(1.0, run.n + 1) + (breadth * (depth / (depth[-1] or 1) - 0.5))[:, None]
    k = frames.k[np.unique(np.linspace(0, len(frames.k) - 1, _CURVE_POINTS).astype(int))]
    size = 5 if run.n <= _MAX_NAMED else 3.5 if has_curves else 3 if run.n <= 50 else 1.8

    def curves(values: Array) -> tuple[Array, Array]:
        return xy(joined(np.stack([across[k].T, values[k].T], axis=-1)))

    traces = []
    if has_curves:
        for i in range(0, run.n, 2):
            traces.append(theme.band("column", (i + 0.5, i + 1.5), (bottom, top), GRID) | {"opacity": 0.5})
        traces += [
            theme.curve("y", *curves(y), INK, size / 3, "dash"),
            theme.curve("x", *curves(x), ITERATE, size / 2),
        ]
    here = frames.iterate(across)
    outside = (run.x[-1] <= 0) | (run.y[-1] <= 0)
    marks = [
        *column_zones(run.n, (bottom, top)),
        Mark("dots", "y", here, frames.iterate(y), INK, size, symbol="ring" if has_curves else "dot"),
        Mark("dots", "iterate", here, frames.iterate(x), ITERATE, size),
        Mark(
            "dots",
            "outside",
            across[-1, outside],
            np.full(outside.sum(), bottom),
            BOUND,
            7,
            symbol="cross",
            when=frames.iterate(~run.interior),
        ),
        label(f"● {first}", 0.5, top, ITERATE, "se", 4),
        label(f"○ {second}" if has_curves else f"● {second}", run.n + 0.5, top, INK, "sw", 4),
        *(_fates(frames, bottom) if run.n <= _MAX_NAMED else []),
    ]
    if not has_curves:
        stems = np.stack([run.x, run.y, np.full_like(run.x, np.nan)], axis=-1).reshape(len(run.x), -1)
        marks.insert(0, Mark("line", "stems", np.repeat(across[0], 3), frames.iterate(stems), GHOST, 1))
    if names and has_curves:
        marks.append(Mark("names", "names", np.arange(1.0, run.n + 1), 1, REFERENCE, names=names))
        x_axis = theme.axis("", 0.5, run.n + 0.5, fixedrange=True, showticklabels=False, ticks="")
    else:
        title = "i, with w shrinking across each column" if has_curves else "inequality" if names else "i"
        x_axis = theme.axis(title, 0.5, run.n + 0.5, fixedrange=True, **({"dtick": 1} if run.n <= 12 else {}))
    figure = theme.figure(traces, x_axis, y_axis)
    figure["layout"]["margin"]["b"] = 42  # for the title, or for two rows of names
    steps = np.repeat(frames.step_numbers, run.n)
    picks = Picks(across[frames.k].ravel(), 1, steps, reach="column") if has_curves else None
    gist = ": each slack or its price falls to zero" if names and run.status == "converged" else ""
    return Scene(f"Weighted path{gist}", figure, marks, "Forks", picks=picks)


def _by_role(run: Run, x: Array, y: Array) -> tuple[Array, Array]:
    """A program's slacks and prices, of which x holds some of each. For a plain LCP, x and y as they are."""
    program = run.scenario.program
    if not program:
        return x, y
    reduction, pairs = reduction_of(program), np.arange(run.n)
    holds_price = (pairs >= reduction.rank) & (pairs < len(reduction.pairs))
    return np.where(holds_price, y, x), np.where(holds_price, x, y)


def _fates(frames: Frames, bottom: float) -> list[Mark]:
    """Which of each pair is zero in the exact solution that the run heads for."""
    run, goal = frames.run, starred_solution(frames.run)
    if not len(goal) or run.status != "converged":
        return []
    marks = []
    for i, (x, y) in enumerate(zip(*_by_role(run, goal[0], run.answer.slack(goal[0])), strict=True)):
        first, second = ("slack", "price") if run.scenario.program else (indexed("x", i), indexed("y", i))
        words = "both" if x == y == 0 else first if x < y else second
        marks.append(
            label(f"{words}→0", i + 1, bottom, REFERENCE if x == y == 0 else ITERATE if x < y else INK, "n", 2)
        )
    return marks
