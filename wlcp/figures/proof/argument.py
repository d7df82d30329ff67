"""The whole argument at a glance: its two halves as pictures, each statement's verdict, and what broke first."""

from dataclasses import replace

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.scene import Block, Board, Scene, heading, label
from wlcp.figures.kit.theme import BOUND, GOOD, INK, REFERENCE
from wlcp.figures.proof.slack import tally
from wlcp.figures.proof.statements import STATEMENTS
from wlcp.figures.proof.walk import TONES, Walk
from wlcp.figures.step.gap import gap_scene
from wlcp.figures.step.proximity import proximity_scenes
from wlcp.figures.step.readout import narration
from wlcp.method.run import Run
from wlcp.method.theory import CHECKS, HOLDS, SMALL_THETA, VERDICTS, VIOLATED, Check, breaks
from wlcp.wording import endings
from wlcp.wording.own_terms import Report

_STROKES = ((GOOD, 2, "solid"), (REFERENCE, 1.5, "dot"), (BOUND, 6, "solid"))


def argument_board(run: Run) -> Board:
    walk, frames = Walk(run), Frames(run)
    checks = {key: CHECKS[each.check](run) for key, each in walk.statements.items() if each.check}
    side: list[Block] = [heading("The argument, in order")]
    for key, check in checks.items():
        statement, state = walk.statements[key], "" if check.verdict == HOLDS else f": {tally(check)}"
        words = statement.gist[0].upper() + statement.gist[1:] if statement.gist[:2] in ("a ", "th") else statement.gist
        side.append(
            {
                "kind": "statement",
                "words": words,
                "state": statement.name + state,
                "tone": TONES[check.verdict],
                "change": {"kind": "view", "key": key},
            }
        )
    near, gap = proximity_scenes(frames)[0], gap_scene(frames)
    panels = {
        "proximity": [replace(near, title="First, the distance σ from the target stays small")],
        "argument": [
            replace(gap, title="So the gap xᵀy falls with the weights", label="Gap"),
            _timeline(frames, checks),
        ],
    }
    violated = [STATEMENTS[key].name for key, check in checks.items() if check.verdict == VIOLATED]
    board = frames.board(*_verdict(run, violated), panels, side=[*side, narration(frames)])
    return replace(board, top=[walk.outline("argument")])


def _timeline(frames: Frames, checks: dict[str, Check]) -> Scene:
    """Each statement's verdict at each iteration."""
    k, last = frames.k[1:], frames.run.steps + 0.5
    spans = np.column_stack([frames.k[:-1] + 0.5, k + 0.5]).ravel()
    traces, marks = [], [frames.cursor]
    for row, (key, check) in enumerate(checks.items()):
        name = STATEMENTS[key].name
        for verdict, stroke in enumerate(_STROKES):
            heights = np.where(check.verdicts[k] == verdict, -row, np.nan).repeat(2)
            if np.isfinite(heights).any():
                traces.append(theme.curve(f"{name} {VERDICTS[verdict]}", spans, heights, *stroke))
        marks.append(label(name, 0.5, -row, INK, "ne", gap=6))
    figure = theme.figure(traces, theme.count_axis("k", last, 0.5), theme.hidden_axis(0.6 - len(checks), 0.9))
    title = "Solid: holds. Dotted: does not apply. Wide: violated"
    return Scene(title, figure, marks, "Verdicts", picks=frames.column_picks)


def _verdict(run: Run, violated: list[str]) -> tuple[str, str]:
    broken = breaks(run)
    if violated:
        return f"{violated[0]} is violated.", "In exact arithmetic that cannot happen, so rounding has taken over."
    if not broken and run.has_failed:
        return endings.stop(run), "Every hypothesis holds, so in exact arithmetic the run would have gone on."
    if not broken:
        return (
            "Every hypothesis that keeps the run inside holds.",
            "Choose a statement to walk its proof.",
        )
    if [each.hypothesis for each in broken] == [SMALL_THETA] and run.theta <= run.proved_theta and not run.has_failed:
        return "Only σ ≤ 1/2 is lost: a wider radius keeps this run inside.", endings.guarantee(run)
    first, *later = broken
    rest = "".join(f"Then {b.statement} loses “{b.hypothesis}” at k = {b.iteration}. " for b in later)
    return (
        f"The first hypothesis to break is “{first.hypothesis}”.",
        f"Without it, {first.statement} does not apply from k = {first.iteration}. {rest}{Report(run).headline()}",
    )
