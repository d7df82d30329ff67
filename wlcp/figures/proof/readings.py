"""The two readings of the default θ, run side by side, with the other corrections to the paper's text."""

from dataclasses import replace

from wlcp.experiments import rivals
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.scene import Board, heading, sentence
from wlcp.figures.proof.walk import Walk
from wlcp.figures.step.board import PANELS
from wlcp.figures.step.proximity import proximity_scene
from wlcp.method.algorithm import no_progress
from wlcp.method.run import Run
from wlcp.notation import number
from wlcp.wording import endings
from wlcp.wording.captions import caption

_READINGS = {"theorem": "θ = 1/(5√(σ_c n))", "fifth": "θ = 1/⁵√(σ_c n)"}
_CORRECTIONS = (
    "Lemma 5.3 has ‖w²‖ where it means ‖w‖² = Σwᵢ².",
    "Lemma 5.2's proof ends in 1 − √(1 − σ²). The statement's 1 + √(1 − σ²) is right.",
    "Lemma 5.1 has σ(u, v) for σ(v, w).",
    "Proposition 3.1's Hessian has X⁻²W for X⁻²W².",
    "Proposition 3.1's last barrier has + Σ for − Σ, and its logarithm tends to −∞.",
    "Remark 3.1's central path is w = √µ e.",
)


def readings_board(run: Run) -> Board:
    runs = rivals.run_all(run, _READINGS, no_progress)
    frames = {rule: Frames(replace(each, landmarks=run.landmarks)) for rule, each in runs.items()}
    panels = {}
    for rule, formula in _READINGS.items():
        title = f"{formula} = {number(runs[rule].theta)}"
        scene = PANELS["path"](frames[rule])[0]
        marks = [replace(mark, hint=None) for mark in scene.marks]
        panels[f"path-{rule}"] = [replace(scene, title=title, marks=marks, handles=())]
    panels |= {f"proximity-{rule}": [proximity_scene(frames[rule])] for rule in _READINGS}
    side = [
        heading("Why the first is meant"),
        sentence(
            "Lemma 5.5 allows ln(x⁰ᵀy⁰/ε)/(2θ) iterations. That equals Theorem 5.6's count only for θ = 1/(5√(σ_c n)).",
        ),
        heading("Other corrections"),
        *(sentence(correction, ["quiet"]) for correction in _CORRECTIONS),
    ]
    longest = max(frames.values(), key=lambda each: each.steps)
    board = longest.board(
        f"With the square root the run {endings.brief(runs['theorem'])}. "
        f"With the fifth root it {endings.brief(runs['fifth'])}.",
        "Our text of the paper has a fifth root in θ: 5 times a square root, read another way.",
        panels,
        (1, 1),
        side,
    )
    return replace(board, caption=caption(runs["theorem"]), top=[Walk(run).outline("readings")])
