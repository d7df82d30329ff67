"""The board of one statement: its picture, its slack over the run, and its verdict at the current iteration."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from wlcp.figures import theme
from wlcp.figures.frames import Frames, WholeFrames
from wlcp.figures.proof import pictures
from wlcp.figures.scene import Block, Board, Mark, Scene, Text, curve_label, heading, label, sentence
from wlcp.figures.step.gap import gap_scene
from wlcp.figures.step.proximity import proximity_scene
from wlcp.figures.theme import BOUND, BOUND_WASH, ITERATE, REFERENCE
from wlcp.method.run import Run
from wlcp.method.theory import CHECKS, HOLDS, IDLE, VIOLATED, Check
from wlcp.notation import counted

MOST_SHOWN = 400
TONES = ("holds", "idle", "violated")


@dataclass(frozen=True)
class Statement:
    name: str  # its key in CHECKS
    gist: str
    words: str
    left: str
    right: str
    notice: str
    picture: Callable[[Frames], Scene]


STATEMENTS = {
    "18": Statement(
        "(18)",
        "q_v is no longer than p_v",
        "For a monotone M, d_xᵀd_y = ΔxᵀMΔx ≥ 0. So q_v = d_x − d_y is no longer than p_v = d_x + d_y.",
        "‖q_v‖",
        "‖p_v‖",
        "A monotone M keeps the tip of d_x in the disc. Its only other use is to make the Newton system solvable.",
        pictures.parallelogram,
    ),
    "5.1": Statement(
        "Lemma 5.1",
        "a full Newton step stays inside",
        "From σ < 1, every product stays positive along the step. So the step uses up less than all of any xᵢ or yᵢ.",
        "largest share used",
        "1",
        "An xᵢ or yᵢ could only turn negative by taking its product through zero.",
        pictures.along_the_step,
    ),
    "5.2": Statement(
        "Lemma 5.2",
        "a Newton step squares σ",
        "From σ < 1, one full step brings σ down to at most σ²/(1 + √(1 − σ²)).",
        "σ after the step",
        "σ²/(1 + √(1 − σ²))",
        "Where it applies, the digits double with each step, which is why one step for each target is enough.",
        pictures.squaring,
    ),
    "5.3": Statement(
        "Lemma 5.3",
        "the gap never exceeds ‖w‖²",
        "After a full step xᵢyᵢ = wᵢ² − (q_v)ᵢ²/4 exactly. Summing over i gives xᵀy ≤ ‖w‖².",
        "xᵀy",
        "‖w‖²",
        "With φ(t) = √t the step never overshoots a target, so shrinking w drags the gap down.",
        pictures.shortfall,
    ),
    "5.4": Statement(
        "Lemma 5.4",
        "a move raises σ by a known amount",
        "After w ← (1 − θ)w, σ is at most (θ√(σ_c n) + σ₊)/(1 − θ), where σ₊ is what the last Newton step left.",
        "σ after the move",
        "(θ√(σ_c n) + σ₊)/(1 − θ)",
        "This is the triangle inequality. The factor √(σ_c n) is where uneven weights and a large n come in.",
        pictures.cost_of_a_move,
    ),
    "half": Statement(
        "Lemma 5.4's conclusion",
        "σ stays within 1/2",
        "From σ ≤ 1/2 a Newton step leaves σ₊ ≤ 1 − √3/2. A move with θ ≤ θ_safe then ends at σ ≤ 1/2 again. "
        "The theorem's θ is below θ_safe for every n.",
        "σ after the move",
        "1/2",
        "θ_safe allows for the worst σ₊, so on most runs there is room to spare.",
        proximity_scene,
    ),
    "5.5": Statement(
        "Lemma 5.5",
        "the gap falls geometrically",
        "Each iteration multiplies ‖w‖² by (1 − θ)² ≤ exp(−2θ). So ln(x⁰ᵀy⁰/ε)/(2θ) iterations bring the gap to ε.",
        "xᵀy",
        "x⁰ᵀy⁰·exp(−2θk)",
        "For a small fixed θ the two lines almost agree, so the count is close to exact.",
        pictures.decay,
    ),
    "5.6": Statement(
        "Theorem 5.6",
        "the count is bounded",
        "With θ = 1/(5√(σ_c n)), the gap reaches ε within ⌈(5/2)√(σ_c n) ln(x⁰ᵀy⁰/ε)⌉ iterations.",
        "k",
        "the bound",
        "It is Lemma 5.5 at a θ for which Lemma 5.4 keeps every step inside.",
        gap_scene,
    ),
}


def statement_board(key: str, run: Run) -> Board:
    statement, frames = STATEMENTS[key], WholeFrames(run, MOST_SHOWN)
    check = CHECKS[statement.name](run)
    panels = {
        "picture": [statement.picture(frames)],
        "slack": [_slack(frames, statement, check), _sides(frames, statement, check)],
    }
    headline = _headline(statement, check)
    return frames.board(headline, statement.notice, panels, (1.15, 1), _side(frames, statement, check))


def _headline(statement: Statement, check: Check) -> str:
    """The statement's gist only where this run bears it out."""
    false = np.flatnonzero(~check.true[1:]) + 1
    missing = [name for name, holds in check.hypotheses.items() if not holds[1:].all()]
    if check.verdict == VIOLATED:
        return f"{statement.name} is violated, which only rounding can cause."
    if not missing:
        return f"{statement.name}: {statement.gist}."
    outcome = f"it says nothing true of k = {false[0]}" if len(false) else "its inequality holds anyway"
    if len(false) and np.isfinite(check.left + check.right)[false[0]]:
        outcome = f"its inequality fails at k = {false[0]}"
    return f"{statement.name} needs “{missing[0]}”. This run lacks that, and {outcome}."


def tally(check: Check) -> str:
    """The verdicts over the run, in words."""
    counts = np.bincount(check.verdicts[1:], minlength=3)
    words = {VIOLATED: "violated", HOLDS: "holds", IDLE: "does not apply"}
    if counts.max() == counts.sum():
        return words[int(counts.argmax())] + ("" if counts[IDLE] else " throughout")
    return ", ".join(
        f"{word} in {counted(counts[verdict], 'iteration')}" for verdict, word in words.items() if counts[verdict]
    )


def _side(frames: Frames, statement: Statement, check: Check) -> list[Block]:
    hypotheses = [
        sentence(Text([f"✗ {name}", f"✓ {name}"], choice=frames.target(holds)), ["violated", "holds"])
        for name, holds in check.hypotheses.items()
    ]
    sides = {"left": frames.target(check.left), "right": frames.target(check.right)}
    verdicts = [
        "Holds: {left:5} ≤ {right:5}.",
        "Does not apply, though {left:5} ≤ {right:5}.",
        "Violated: {left:5} > {right:5}.",
        "Does not apply, and {left:5} > {right:5}.",
        "Does not apply.",
    ]
    undefined = np.isnan(check.left + check.right)
    choice = np.where((check.verdicts == IDLE) & ~check.true, 3 + undefined, check.verdicts)
    return [
        heading("The statement"),
        sentence(statement.words),
        heading("Hypotheses"),
        *(hypotheses or [sentence("None are needed.", ["quiet"])]),
        heading(f"{statement.left} ≤ {statement.right}"),
        sentence(Text(verdicts, sides, frames.target(choice)), [*TONES, "idle", "idle"], lead=True),
        sentence(f"Over the run it {tally(check)}.".replace("it violated", "it is violated"), ["quiet"]),
    ]


def _slack(frames: Frames, statement: Statement, check: Check) -> Scene:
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


def _sides(frames: Frames, statement: Statement, check: Check) -> Scene:
    k = frames.k[1:]
    traces = [theme.curve("right", k, check.right[k], BOUND, 4), theme.curve("left", k, check.left[k], ITERATE, 2)]
    marks = [
        frames.cursor,
        Mark("dots", "now", frames.iteration, frames.target(check.left), ITERATE, 5),
        curve_label(statement.right, k, check.right[k], BOUND, "n ne"),
        curve_label(statement.left, k, check.left[k], ITERATE, "s sw"),
    ]
    axes = theme.count_axis("iteration k", frames.run.steps), theme.log_axis("", check.left[k], check.right[k])
    return Scene("Over the run", theme.figure(traces, *axes), marks, "Both sides", picks=frames.column_picks)
