"""A statement's conclusion over the whole run."""

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.scene import Mark, Scene, curve_label, label
from wlcp.figures.kit.theme import BOUND, BOUND_WASH, ITERATE, REFERENCE
from wlcp.method.theory import HOLDS, IDLE, VIOLATED, Check
from wlcp.notation import counted


def tally(check: Check) -> str:
    """The verdicts over the run, in words."""
    counts = np.bincount(check.verdicts[1:], minlength=3)
    words = {VIOLATED: "violated", HOLDS: "holds", IDLE: "does not apply"}
    if counts.max() == counts.sum():
        return words[int(counts.argmax())] + ("" if counts[IDLE] else " throughout")
    return ", ".join(
        f"{word} in {counted(counts[verdict], 'iteration')}" for verdict, word in words.items() if counts[verdict]
    )


def slack(frames: Frames, check: Check) -> Scene:
    k = frames.k[1:]
    with np.errstate(all="ignore"):
        used = check.left / check.right
    shown = used[k][np.isfinite(used[k])]
    x = theme.count_axis("iteration k", frames.run.steps)
    high, low = shown.max(initial=1), shown.min(initial=1)
    low = min(1.2 * low - 0.2, 0.999) if low > 0.9 else min(low, 0)  # a tight inequality needs a close look
    y = theme.axis("left side / right side", low, high + 0.18 * (high - low))
    across = theme.ends(x)
    traces = [
        theme.band("false", across, (1, y["range"][1]), BOUND_WASH),
        theme.curve("equal", across, [1, 1], BOUND, 2),
        theme.curve("unclaimed", k, used[k], REFERENCE, 1.5, "dot"),
        theme.curve("used", k, np.where(check.applies, used, np.nan)[k], ITERATE),
    ]
    marks = [
        frames.cursor,
        Mark("dots", "violations", k, np.where(check.verdicts == VIOLATED, used, np.nan)[k], BOUND, 5, symbol="cross"),
        Mark("dots", "now", frames.iteration, frames.target(used), ITERATE, 5),
        label("1: no slack left", across[::-1], 1, BOUND, "nw ne"),
    ]
    if not check.applies[k].all():
        idle = k[~check.applies[k]]
        marks.append(curve_label("does not apply", idle, used[idle], REFERENCE))
    return Scene("Over the run", theme.figure(traces, x, y), marks, "Slack", picks=frames.column_picks)


def both_sides(frames: Frames, names: tuple[str, str], check: Check) -> Scene:
    k = frames.k[1:]
    traces = [theme.curve("right", k, check.right[k], BOUND, 4), theme.curve("left", k, check.left[k], ITERATE, 2)]
    marks = [
        frames.cursor,
        Mark("dots", "now", frames.iteration, frames.target(check.left), ITERATE, 5),
        curve_label(names[1], k, check.right[k], BOUND, "n ne"),
        curve_label(names[0], k, check.left[k], ITERATE, "s sw"),
    ]
    axes = theme.count_axis("iteration k", frames.run.steps), theme.log_axis("", check.left[k], check.right[k])
    return Scene("Over the run", theme.figure(traces, *axes), marks, "Both sides", picks=frames.column_picks)
