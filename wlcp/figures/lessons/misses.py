"""By how much a Newton step misses its target: on which side, and why by little."""

from dataclasses import replace

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames, WholeFrames
from wlcp.figures.kit.scene import Board, Mark, Scene, Text, label, xy
from wlcp.figures.kit.theme import GOOD, ITERATE, TARGET
from wlcp.figures.proof import motivations, pictures
from wlcp.figures.step import readout
from wlcp.figures.step.pairs import single_scene
from wlcp.figures.step.path import lens_on
from wlcp.method.path import path_through
from wlcp.method.run import Run
from wlcp.method.theory import scaled_step
from wlcp.notation import number
from wlcp.wording import endings
from wlcp.wording.own_terms import Report

_PLAIN_NAMES = {"p_v": "sum", "q_v": "difference"}


def square_root_board(run: Run) -> Board:
    frames = WholeFrames(run, 400)
    scene = replace(motivations.misses(frames), title="Each product after the step, against its target")
    marks = [mark for mark in scene.marks if mark.name != "quarter" and "q_v" not in str(mark.text)]
    marks.append(label("target wᵢ²", [run.n + 0.6, 0.4], 0, TARGET, "sw se nw", gap=3))
    return frames.board(
        "Two steps from the same point to the same target.", "", {"picture": [replace(scene, marks=marks)]}
    )


def miss_board(run: Run) -> Board:
    """The two parts of the scaled step. Monotonicity keeps their difference no longer than their sum."""
    frames = WholeFrames(run, 400)
    scene = pictures.parallelogram(frames)
    marks = [
        replace(mark, text=_PLAIN_NAMES.get(str(mark.text), mark.text)) for mark in scene.marks if mark.colour != GOOD
    ]
    marks.append(label("ΔxᵀΔy ≥ 0", [0.07, 0.07], [0.25, -0.25], GOOD, "w nw sw"))
    d_x, d_y = (part[1] for part in scaled_step(run))
    ratio = float(np.linalg.norm(d_x - d_y) / np.linalg.norm(d_x + d_y))
    headline = (
        f"M is {'' if run.monotone else 'not '}monotone. At first the difference is {number(ratio, 2)} times the sum."
    )
    if run.status == "left_interior":
        headline += f" The run {endings.brief(run)}."
    return frames.board(
        headline,
        "",
        {"picture": [replace(scene, title="The sum is the aim, and the difference gives the miss", marks=marks)]},
    )


def landing_board(run: Run) -> Board:
    """For n = 1: the plane, and the step's end magnified until it parts from its target."""
    frames = Frames(run, 300)
    pairs, x = np.column_stack([run.x, run.y]), path_through(run, run.w[frames.k])
    targets = np.column_stack([x, run.scenario.slack(x)])
    # The start lies on its target, so its window takes the size of the next one.
    miss = np.abs(pairs[frames.k] - targets)[np.maximum(np.arange(len(frames.k)), 1)]
    along = targets[:, :1] + miss[:, :1] * np.linspace(-4, 4, 9)
    curve = frames.per_frame(along), frames.per_frame(run.w[frames.k] ** 2 / along)
    line = curve[0], frames.per_frame(run.scenario.M[0, 0] * along + run.scenario.q[0])
    here, target = xy(frames.iterate(pairs)), xy(frames.per_frame(targets))
    aimed = Text(["target: w² = {w:4}"], {"w": frames.target(run.w[:, 0] ** 2)})
    reached = Text(["xy = {xy:4}"], {"xy": frames.iterate(run.products[:, 0])})
    marks = [
        Mark("line", "hyperbolas", *curve, TARGET, 1.3, dash="dash"),
        Mark("line", "paths", *line, TARGET, 1.5),
        Mark("dots", "target", *target, TARGET, 9.5, symbol="diamond"),
        Mark("dots", "iterate", *here, ITERATE, 5),
        label(aimed, *target, TARGET, "e w", gap=14, when=frames.stepped),
        label(reached, *here, ITERATE, "e se w", gap=10, when=frames.stepped),
    ]
    lens = lens_on(frames, [targets - miss, targets + miss], pairs.max(axis=0), marks, 1.8, share=1)
    panels = {"path": [single_scene(frames)], "landing": [Scene("Near the target", theme.blank(), lens=lens)]}
    return frames.board(Report(run).headline(cites_theorem=False), "", panels, side=[readout.plain_narration(frames)])
