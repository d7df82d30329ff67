"""The pictures of a steered run. `taken` is the run so far, and `trial` is the same with the next step added."""

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.plane import round_up
from wlcp.figures.kit.regions.polygon import plane_for
from wlcp.figures.kit.scene import Handle, Lens, Mark, Picks, Scene, Text, curve_label, label, with_inset, xy
from wlcp.figures.kit.theme import BOUND, BOUND_WASH, GOOD, GOOD_WASH, INK, ITERATE, REFERENCE, TARGET
from wlcp.figures.step.path import INSET_SHARE
from wlcp.lcp import Array
from wlcp.method.path import path_points
from wlcp.method.run import Run
from wlcp.notation import indexed

_ANGLES = np.linspace(0, 2 * np.pi, 97)
_CIRCLE = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


def in_v_space(taken: Run, trial: Run | None, aim: Array | None) -> Scene:
    v = taken.v[taken.iterations]
    side = round_up(1.45 * v.max())
    traces = [theme.curve("central", [0, 9 * side], [0, 9 * side], REFERENCE, 1.4, "dash")]
    marks = [Mark("line", "trail", *xy(taken.v), ITERATE, 1.2), Mark("dots", "iterates", *xy(taken.v), ITERATE, 2.6)]
    names = [label("v", *xy(v), ITERATE, "ne e n se", gap=9)]
    handles, picks = [], None
    w = aim * v if aim is not None else taken.w[-1]
    if aim is not None:
        traces.insert(0, theme.patch("allowed", *xy(_allowed_targets(v)), GOOD_WASH))
        names.append(label("targets with σ ≤ 1/2", *xy(_allowed_targets(v)[[20, 30, 75, 5]]), GOOD, optional=True))
        handles = [Handle("aim", "target", "The next target w", w.tolist(), sides=[v.tolist(), aim.tolist()])]
        picks = Picks(v[:1], v[1:], reach="nearest", sets="aim")
    half, whole = (w + share * w.min() * _CIRCLE for share in (0.5, 1))
    marks += [
        Mark("area", "half", *xy(half), BOUND_WASH, opacity=0.6),
        Mark("line", "half", *xy(half), BOUND, 2),
        Mark("line", "one", *xy(whole), BOUND, 1.2, dash="dash"),
        Mark("dots", "target", *xy(w), TARGET, 9.5, symbol="diamond"),
        Mark("dots", "iterate", *xy(v), ITERATE, 5),
    ]
    names.append(label("w", *xy(w), TARGET, "nw w n sw", gap=13, hint="drag w" if handles else None))
    if trial and trial.interior[-1]:
        landing = trial.v[-1]
        marks.append(Mark("arrows", "newton", *xy(v), INK, 1.6, to_x=landing[0], to_y=landing[1]))
    for text, rim in (("σ = 1/2", half), ("σ = 1", whole)):
        names.append(label(text, *xy(rim[[24, 48, 72, 36]]), BOUND, "n w s", gap=3, optional=True))
    names.append(
        curve_label("equal weights", *xy(np.outer(np.linspace(0.5, 0.95, 9), [side, side])), REFERENCE, "se nw")
    )
    figure = theme.figure(traces, *(theme.axis(indexed("v", i), 0, side) for i in range(2)), equal=True)
    return Scene("In v-space, where v = √(xy)", figure, [*marks, *names], picks=picks, handles=handles)


def _allowed_targets(v: Array) -> Array:
    """The rim of the targets with ‖w − v‖ ≤ min(w)/2. Along a ray from v, each weight sets a limit of its own."""
    return v + _CIRCLE * (v / (2 - _CIRCLE)).min(axis=1, keepdims=True)


def on_the_bars(taken: Run, trial: Run | None, aim: Array | None) -> Scene:
    v, index = taken.v[taken.iterations], np.arange(1.0, taken.n + 1)
    w, top = aim * v if aim is not None else taken.w[-1], round_up(1.2 * (v.max() + v.min()))
    marks = [Mark("bars", "iterate", index, v, ITERATE, breadth=0.5, opacity=0.9)]
    # Each bar alone could be this far above its target. Together they share the one radius.
    for name, share, dash in (("half", 0.5, None), ("one", 1, "dash")):
        marks.append(Mark("levels", name, index, w + share * w.min(), BOUND, 1.5, breadth=0.7, dash=dash))
    marks.append(Mark("levels", "target", index, w, TARGET, 3.5, breadth=0.7))
    if trial and trial.interior[-1]:
        marks.append(Mark("dots", "landing", index, trial.v[-1], INK, 4))
    marks += [
        label("bars: vᵢ;  dots: after the step", 0.4, top, ITERATE, "se", gap=2),
        label("thin lines: σ = 1/2 and 1", taken.n + 0.6, top, BOUND, "sw", gap=2, optional=True),
    ]
    handles = [
        Handle(
            "aim",
            f"target{i + 1}",
            f"The next target {indexed('w', i)}",
            [i + 1, w[i]],
            sides=[v.tolist(), aim.tolist()],
            index=i,
        )
        for i in range(taken.n)
        if aim is not None
    ]
    x = theme.axis("i", 0.4, taken.n + 0.6, fixedrange=True, **({"dtick": 1} if taken.n <= 12 else {}))
    return Scene("v = √(xy) and its targets", theme.figure([], x, theme.axis("vᵢ", 0, top)), marks, handles=handles)


def in_the_plane(run: Run, taken: Run, trial: Run | None) -> list[Scene]:
    plane, last = plane_for(run, also=taken.x, headroom=1.3), trial or taken
    before = max(last.steps - 1, 0)
    x, (origin, landing) = plane.seen(taken.x), plane.seen(last.x[[before, -1]])
    target = plane.seen(path_points(run.scenario.M, last.x[before], last.y[before], last.w[-1])[0])
    marks = [
        plane.solution_mark(),
        Mark("line", "trail", *xy(x), ITERATE, 1.2),
        Mark("dots", "iterates", *xy(x), ITERATE, 2.6),
        Mark("dots", "target", *xy(target), TARGET, 9.5, symbol="diamond"),
        Mark("dots", "iterate", *xy(x[taken.iterations]), ITERATE, 5),
        Mark("arrows", "newton", *xy(origin), INK, 1.6, to_x=landing[0], to_y=landing[1]),
        Mark("dots", "outside", *xy(landing), BOUND, 6, symbol="cross", when=not last.interior[-1]),
    ]
    held = np.array([origin, landing, target])
    low, high = np.nanmin(held, axis=0), np.nanmax(held, axis=0)
    reach = max(1.3 * ((high - low) / plane.sides).max(), 1e-14)
    title = Text(["zoom ×{zoom:2}"], {"zoom": INSET_SHARE / (2 * reach)})
    window = [*((low + high) / 2), *(reach * plane.sides)]
    lens = Lens(window, [*plane.backdrop_marks(), *marks], title, INSET_SHARE)
    figure = plane.figure([plane.central_trace()])
    return with_inset(Scene("The same move in the plane", figure, [*marks, *plane.labels()], space="x"), lens)


def race(run: Run, taken: Run) -> Scene:
    eps = run.scenario.eps
    k, j = (Frames(each, max_shown=300).k for each in (taken, run))
    own, rival = (np.where(each.interior, each.gaps, np.nan)[shown] for each, shown in ((taken, k), (run, j)))
    x = theme.count_axis("step", max(run.steps, taken.steps))
    traces = [
        theme.curve("ε", theme.ends(x), [eps, eps], REFERENCE, 1.3),
        theme.curve("Algorithm 4.1", j, rival, INK, 1.6, "dash"),
        theme.curve("yours", k, own, ITERATE),
    ]
    marks = [
        Mark("dots", "gap", taken.iterations, taken.gaps[taken.iterations], ITERATE, 5),
        label("you", taken.iterations, taken.gaps[taken.iterations], ITERATE, "sw s e ne", gap=8),
        curve_label("Algorithm 4.1", j, rival, INK, "ne n"),
        label("ε", theme.ends(x), eps, REFERENCE, "ne nw"),
    ]
    return Scene("The gap", theme.figure(traces, x, theme.log_axis("xᵀy", own, rival, eps)), marks)
