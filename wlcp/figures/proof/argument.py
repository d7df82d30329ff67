"""The whole argument at a glance: each statement's verdict at each iteration, and the first hypothesis that broke."""

from dataclasses import replace

import numpy as np

from wlcp.figures import theme
from wlcp.figures.proof.slack import tally
from wlcp.figures.proof.statements import STATEMENTS
from wlcp.figures.proof.walk import TONES, Walk
from wlcp.figures.scene import Board, Scene, Text, heading, label, sentence
from wlcp.figures.theme import BOUND, GOOD, INK, REFERENCE
from wlcp.method import endings
from wlcp.method.run import Run
from wlcp.method.theory import CHECKS, SMALL_THETA, VERDICTS, VIOLATED, breaks

_STROKES = ((GOOD, 9, "solid"), (REFERENCE, 2, "dot"), (BOUND, 16, "solid"))


def argument_board(run: Run) -> Board:
    walk, concluded = Walk(run), [each for each in STATEMENTS.values() if each.check]
    frames = walk.frames
    k = frames.k[1:]
    spans = np.column_stack([frames.k[:-1] + 0.5, k + 0.5]).ravel()
    traces, marks, side, violated = [], [frames.cursor], [heading("At this iteration")], []
    for row, statement in enumerate(concluded):
        check = CHECKS[statement.name](run)
        for verdict, stroke in enumerate(_STROKES):
            heights = np.where(check.verdicts[k] == verdict, -row, np.nan).repeat(2)
            if np.isfinite(heights).any():
                traces.append(theme.curve(f"{statement.name} {VERDICTS[verdict]}", spans, heights, *stroke))
        marks.append(label(f"{statement.name}: {statement.gist}", 0.5, 0.1 - row, INK, "ne", gap=0.1, boxed=True))
        if len(set(check.verdicts[1:])) == 1:
            colour = _STROKES[check.verdict][0]
            marks.append(label(tally(check), run.steps + 0.5, 0.1 - row, colour, "nw", gap=0.1, optional=True))
        now = Text(
            [f"{statement.name} {words}" for words in ("holds", "does not apply", "is violated")],
            choice=frames.target(check.verdicts),
        )
        side.append(sentence(now, TONES))
        violated += [statement.name] * (check.verdict == VIOLATED)
    side.append(
        sentence(
            "A green bar: it holds. Dots: it does not apply. A wider magenta bar: it is violated.", ["quiet"], lead=True
        )
    )
    x = theme.count_axis("iteration k", run.steps + 0.5, 0.5)
    scene = Scene(
        "The argument, in order",
        theme.figure(traces, x, theme.hidden_axis(0.6 - len(concluded), 0.7)),
        marks,
        picks=frames.column_picks,
    )
    board = frames.board(*_verdict(run, violated), {"argument": [scene]}, side=side)
    return replace(board, top=[walk.outline("argument")])


def _verdict(run: Run, violated: list[str]) -> tuple[str, str]:
    broken = breaks(run)
    if violated:
        return f"{violated[0]} is violated.", "In exact arithmetic that cannot happen, so rounding has taken over."
    if not broken and run.has_failed:
        return endings.stop(run), "Every hypothesis holds, so in exact arithmetic the run would have gone on."
    if not broken:
        return (
            "Every hypothesis that keeps the run inside holds.",
            "Choose a box in the map to walk its proof. " + endings.guarantee(run),
        )
    if [each.hypothesis for each in broken] == [SMALL_THETA] and run.theta <= run.proved_theta and not run.has_failed:
        return "Only σ ≤ 1/2 is lost: a wider radius keeps this run inside.", endings.guarantee(run)
    first, *later = broken
    rest = "".join(f"Then {b.statement} loses “{b.hypothesis}” at k = {b.iteration}. " for b in later)
    return (
        f"The first hypothesis to break is “{first.hypothesis}”.",
        f"Without it, {first.statement} does not apply from k = {first.iteration}. {rest}{endings.headline(run)}",
    )
