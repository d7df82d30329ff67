"""Steer: the user places each target, sees where the full Newton step would land, and takes it."""

from collections.abc import Mapping

import numpy as np

from wlcp.experiments.rivals import iteration_budget
from wlcp.experiments.targets import RULES, steered
from wlcp.figures.experiments import steering_scenes as scenes
from wlcp.figures.kit.regions.polygon import has_plane
from wlcp.figures.kit.scene import Block, Board, buttons, sentence
from wlcp.figures.kit.study import Study
from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.method.algorithm import Progress
from wlcp.method.run import Run
from wlcp.notation import counted, number
from wlcp.storage.steering import Steering, read_ratios, read_steering
from wlcp.wording import endings
from wlcp.wording.captions import caption
from wlcp.wording.own_terms import Report

_RULE_NAMES = {"ray": "Algorithm 4.1", "lift": "lifting first"}


def steering_study(run: Run, _: Progress, options: Mapping[str, str]) -> Study:
    try:
        steering, trouble = read_steering(options.get("targets", ""), run.n), ""
        aim = read_ratios(options["aim"], run.n) if "aim" in options else None
    except InputError as error:
        steering, aim, trouble = Steering(), None, f"{error} They were left out. "
    if aim is None:
        aim = steering.moves[-1] if steering.moves else np.full(run.n, float(f"{1 - run.theorem_theta:.3g}"))
    scenario, max_iterations = run.scenario, iteration_budget(run)
    taken = steered(scenario, run.x[0], steering.moves, RULES.get(steering.rule), max_iterations)
    is_open = taken.status == "iteration_limit" and not steering.rule
    trial = (
        steered(scenario.changed(eps=1e-100), run.x[0], [*steering.moves, aim], None, max_iterations)
        if is_open
        else None
    )
    if trial and trial.steps == taken.steps:
        is_outside = trial.status == "outside_domain"
        trouble += "This target is outside the domain of φ. " if is_outside else "This target has no Newton step. "
        trial = None

    aiming = scenes.in_v_space if run.n == 2 else scenes.on_the_bars
    panels = {"aim": [aiming(taken, trial, aim if is_open else None)]}
    if has_plane(scenario):
        panels["plane"] = scenes.in_the_plane(run, taken, trial)
    panels["gap"] = [scenes.race(run, taken)]
    notice = trouble + (_how(run) if is_open else _cause(taken))
    board = Board(
        _headline(run, taken, steering),
        notice,
        panels,
        (1.1, 1),
        side=[_forecast(taken, trial)],
        top=[_buttons(steering, aim, is_open, run.n)],
        caption=caption(run),
    )
    return Study(board)


def _headline(run: Run, taken: Run, steering: Steering) -> str:
    rival = f"Algorithm 4.1 {endings.brief(run)}."
    if taken.status == "converged":
        own = min(len(steering.moves), taken.steps)
        shared = f", {own} of them yours and the rest by {_RULE_NAMES[steering.rule]}" if steering.rule else ""
        return f"You reached ε in {counted(taken.steps, 'step')}{shared}. {rival}"
    if taken.status != "iteration_limit":
        return endings.stop(taken).replace("Iteration", "Step")
    if not taken.steps:
        return f"Steer the target yourself. {rival}"
    return f"After {counted(taken.steps, 'step')}, xᵀy = {number(taken.gaps[-1])}. {rival}"


def _how(run: Run) -> str:
    place = "Drag the target w, or click where it should go" if run.n == 2 else "Drag each target line"
    return f"{place}, then take one full Newton step. Even weights allow longer moves."


def _cause(taken: Run) -> str:
    if taken.status == "left_interior":
        if not (taken.monotone and taken.paper_direction):
            return f"Lemma 5.1 needs a monotone M and φ(t) = √t, and here {taken.uncovered}. Undo the move."
        sigma = number(taken.sigma_after_move[-1])
        return f"Its target was at σ = {sigma}, and Lemma 5.1 keeps a step inside only for σ < 1. Undo the move."
    if taken.status == "outside_domain":
        return "At that target, φ is undefined or does not rise. Undo the move."
    if taken.status == "converged":
        return " ".join([*Report(taken).warnings, "Undo a move, or start again, to try for fewer."])
    return "The rule was stopped before ε." if taken.status == "iteration_limit" else "Undo the move."


def _forecast(taken: Run, trial: Run | None) -> Block:
    if trial is None:
        return sentence(f"The largest σ after a move was {number(taken.sigma_max)}.", ["idle"], lead=True)
    sigma = trial.sigma_after_move[-1]
    where = "within 1/2" if sigma <= 0.5 else "past 1/2 but below 1" if sigma < 1 else "past 1"
    start = f"This target is at σ = {number(sigma)}, {where}."
    if not trial.interior[-1]:
        return sentence(f"{start} The step would land outside, at {endings.landing(trial)}.", ["violated"], lead=True)
    change = f"xᵀy from {number(trial.gaps[-2])} to {number(trial.gaps[-1])}"
    words = f"{start} The step would take {change}, and land at σ = {number(trial.sigma_after_step[-1])}."
    return sentence(words, ["holds" if sigma <= 0.5 else "idle"], lead=True)


def _buttons(steering: Steering, aim: Array, is_open: bool, n: int) -> Block:
    has_begun = bool(steering.moves or steering.rule)
    row = [("Take the step", {"kind": "steer", "do": "step", "usual": aim.tolist()}, is_open)]
    if n != 2:
        scaled = (("Lower all", 0.95), ("Raise all", 1 / 0.95))
        row += [(words, {"kind": "aim", "ratios": (factor * aim).tolist()}, is_open) for words, factor in scaled]
    row.append(("Undo a move", {"kind": "steer", "do": "back"}, has_begun))
    row += [(f"Finish by {name}", {"kind": "steer", "do": rule}, is_open) for rule, name in _RULE_NAMES.items()]
    return buttons([*row, ("Start again", {"kind": "steer", "do": "clear"}, has_begun)])
