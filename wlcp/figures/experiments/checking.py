"""Check my run: the iterates of the user's own program, laid over ours in every panel."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from wlcp.checking.verdict import Verdict, check
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.ghost import over_ghost
from wlcp.figures.kit.scene import Block, Scene, heading, sentence
from wlcp.figures.kit.study import Study
from wlcp.figures.step.board import PANELS, step_board
from wlcp.limits import MAX_MAGNITUDE, InputError
from wlcp.method.algorithm import Progress
from wlcp.method.run import Run

_HOW = "Give a line for each iterate, with or without a header, a column k and the start. Share has code to start from."


def check_study(run: Run, _: Progress, options: Mapping[str, str]) -> Study:
    if not options.get("iterates", "").strip():
        return Study(replace(step_board(run), headline="Paste the iterates that your own program prints.", notice=_HOW))
    try:
        verdict = check(run, options["iterates"])
    except InputError as error:
        return Study(replace(step_board(run), headline="These iterates cannot be read.", notice=str(error)))
    k, theirs = verdict.departs_at, _as_run(run, verdict)
    frames = Frames(replace(run, landmarks=(k,) if k else ()))
    board, ghost = step_board(frames.run, frames), Frames(theirs)
    is_in_step = not (frames.thinned or ghost.thinned)
    panels = {}
    for name, scenes in board.panels.items():
        own = [_with_trail(scene) for scene in PANELS[name](ghost)]
        panels[name] = [over_ghost(scene, own, is_in_step, "yours") for scene in scenes]
    notes = list(verdict.notes)
    if (np.diff(verdict.attempt.k) > 1).any():
        notes.append("Iterations that you did not print are drawn in between.")
    shown = replace(
        board,
        headline=verdict.headline,
        notice=" ".join([verdict.cause, "Yours is grey.", *notes]),
        panels=panels,
        side=[*board.side, *_both_steps(run, verdict)],
        focus=None if k is None else min(2 * int(np.searchsorted(frames.k, k)), frames.steps),
    )
    return Study(shown)


def _as_run(run: Run, verdict: Verdict) -> Run:
    """Against our targets. Where a model gives the printed digits it stands in, since rounding would blur y."""
    attempt, scenario = verdict.attempt, run.scenario
    usable = np.flatnonzero((np.abs(attempt.x) < MAX_MAGNITUDE).all(axis=1) & (attempt.k > 0))
    has_start = verdict.departs_at == 0 and verdict.model is not None
    k, known = np.r_[0, attempt.k[usable]], np.vstack([attempt.x[0] if has_start else run.x[0], attempt.x[usable]])
    x = np.column_stack([np.interp(np.arange(k[-1] + 1), k, column) for column in known.T])
    exact = (run.x[: verdict.departs_at] if verdict.model is None else verdict.model)[: len(x)]
    x[: len(exact)] = np.where(np.abs(exact) < MAX_MAGNITUDE, exact, x[: len(exact)])
    inside = np.minimum(x, scenario.slack(x)).min(axis=1) > 0
    x = x if inside.all() else x[: inside.argmin() + 1]
    beyond = np.arange(len(x)) - run.steps
    w = run.w[np.minimum(np.arange(len(x)), run.steps)] * ((1 - run.theta) ** beyond.clip(min=0))[:, None].clip(1e-100)
    y = scenario.slack(x)
    dx, dy = (np.diff(part, axis=0, prepend=np.nan) for part in (x, y))
    return Run(
        scenario, "iteration_limit" if inside.all() else "left_interior", x, y, w, dx, dy, np.full(len(x), run.theta)
    )


def _with_trail(scene: Scene) -> Scene:
    """A pinned run shows its weighted path. An attempt has ours, and shows its own iterates."""
    data = [trace for trace in scene.figure["data"] if trace["name"] not in ("weighted path", "edges")]
    trail = [
        replace(mark, name=f"own {mark.name}", count=None, size=2 * mark.size)
        for mark in scene.marks
        if mark.name in ("trail", "iterates")
    ]
    return replace(scene, figure=scene.figure | {"data": data}, marks=[*trail, *scene.marks])


def _both_steps(run: Run, verdict: Verdict) -> list[Block]:
    attempt, k = verdict.attempt, verdict.departs_at
    if k is None or k > run.steps or k not in attempt.k:
        return []
    theirs = attempt.x[attempt.k == k][0]
    vectors = {"ours": run.x[k], "yours": theirs}
    table = {"kind": "numbers", "upright": True, "digits": 6}
    blocks = [heading(f"x after iteration {k}" if k else "The start"), table | {"vectors": vectors}]
    if k and (k == 1 or k - 1 in attempt.k):
        steps = {"ours": run.dx[k], "yours": theirs - run.x[k - 1]}
        blocks += [heading("The step Δx that led there"), table | {"vectors": steps}]
        inputs = {"x": run.x[k - 1], "y": run.y[k - 1], "w": run.w[k]}
        blocks += [
            heading("Ours is made from"),
            table | {"vectors": inputs},
            sentence("Numbers has its Newton system.", ["quiet"]),
        ]
    return blocks
