"""Compare: the runs that the user ticks, laid over each other."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from wlcp.answers.lemke import lemke
from wlcp.experiments import rivals
from wlcp.experiments.rivals import RIVALS
from wlcp.experiments.simplex import Walk, walk_of
from wlcp.figures.experiments.overlays import Overlay
from wlcp.figures.experiments.pivoting import lemke_words, with_lemke
from wlcp.figures.experiments.simplex import simplex_ending, with_simplex
from wlcp.figures.kit.scene import Block, Board, Button, Scene, heading, sentence, switches
from wlcp.figures.kit.study import Study
from wlcp.method.algorithm import Progress
from wlcp.method.run import Run
from wlcp.notation import number
from wlcp.problems.generators import is_cube
from wlcp.programs.extent import has_picture
from wlcp.wording.captions import caption

LEMKE, SIMPLEX = "lemke", "simplex"
_GROUPS = {
    "Methods": ("yours", "lift", "mehrotra", SIMPLEX, LEMKE),
    "θ and start": ("theorem", "safe", "adaptive", "fifth", "centred"),
    "Directions": ("quarter", "half", "one", "two"),
}
KEYS = [key for group in _GROUPS.values() for key in group]
_ABOUT_LEMKE = "Not the paper's. It ends exactly and, for a monotone M, always, but it can take 2ⁿ pivots."


@dataclass(frozen=True)
class Comparison:
    """A set of ticks with words of its own. Each was once a view, and its key still opens it."""

    ticks: tuple[str, ...]
    words: Callable[[Run, dict[str, Run]], tuple[str, str]]
    left: Callable[[Overlay], Scene] = Overlay.gap
    right: Callable[[Overlay], Scene] = Overlay.moves


def _counts(run: Run, runs: dict[str, Run]) -> tuple[str, str]:
    finished = sorted((each.iterations, RIVALS[key].name) for key, each in runs.items() if each.status == "converged")
    counts = ", ".join(f"{name} {count:,}" for count, name in finished[:4]) + (", …" if len(finished) > 4 else ".")
    notice = "Tick the runs to lay over each other."
    solver = runs.get("mehrotra")
    if solver and solver.status == run.status == "converged" and not run.uncovered and run.steps > 2 * solver.steps:
        notice = f"{run.iterations:,} iterations is the price of a simple proof. In practice it takes {solver.steps}."
    return f"Iterations to ε: {counts}" if finished else "No run here reaches ε.", notice


def _about_rules(run: Run, runs: dict[str, Run]) -> tuple[str, str]:
    notice = f"A larger θ shrinks w faster, at the risk of a step outside. {_counts(run, runs)[0]}"
    return "The same start under each rule for θ.", notice


def _about_starts(run: Run, runs: dict[str, Run]) -> tuple[str, str]:
    if "centred" not in runs and run.sigma_c <= 1.001:
        return "Your start is already centred.", "Its weights are equal. Move x⁰ to see what uneven ones cost."
    if "centred" not in runs:
        return "No centred start with the same gap was found.", "Theorem 3.4 promises one if M is monotone."
    headline, theta = "Your start against a centred one with the same gap.", number(run.theta)
    if isinstance(run.scenario.theta, str):
        return headline, f"Equal weights make σ_c = 1, which raises θ from {theta} to {number(runs['centred'].theta)}."
    return headline, f"Both use your θ = {theta}, so centring changes σ and not the rate at which w shrinks."


def _about_directions(run: Run, _: dict[str, Run]) -> tuple[str, str]:
    theta = "each with its own adaptive θ" if run.scenario.theta == "adaptive" else "at the same θ"
    notice = "The paper takes p = 1/2, and p = 1 is the classical one. They differ in how close a step lands."
    return f"The directions φ(t) = tᵖ, {theta}.", notice


COMPARISONS = {
    "compare": Comparison(("yours", "lift", "mehrotra"), _counts, right=Overlay.iterates),
    "rules": Comparison(("yours", "theorem", "safe", "adaptive", "fifth"), _about_rules),
    "centring": Comparison(("yours", "centred"), _about_starts, right=Overlay.iterates),
    "directions": Comparison(_GROUPS["Directions"], _about_directions, Overlay.shares, Overlay.landings),
    "lemke": Comparison(("yours", LEMKE), lambda run, _: lemke_words(run, lemke(run.scenario.M, run.scenario.q))),
}


def compare_study(usual: str, run: Run, progress: Progress, options: Mapping[str, str]) -> Study:
    """`usual` names the ticks for when the user has made none."""
    program = run.scenario.program
    linear = program if program and not program.Q.any() else None
    unasked = [*COMPARISONS[usual].ticks, *([SIMPLEX] if linear and usual == "compare" else [])]
    asked = options["runs"].split("_") if "runs" in options else unasked
    ticks = [key for key in KEYS if key in asked]
    comparison, walk = _comparison(ticks), walk_of(linear) if linear and SIMPLEX in ticks else None
    runs = rivals.run_all(run, [key for key in ticks if key in RIVALS], progress)
    overlay = Overlay(run, _without_twins(runs), walk)
    side = [*_switches(ticks, bool(linear)), *_endings(ticks, runs, walk)]
    board = Board(*comparison.words(run, runs), _panels(comparison, overlay), side=side, caption=caption(run))
    if linear and walk:
        board = with_simplex(board, run, walk, is_cube(linear))
    study = with_lemke(board, overlay) if LEMKE in ticks else Study(board)
    return replace(study, table=rivals.summary(runs, walk)) if walk or LEMKE not in ticks else study


def _comparison(ticks: list[str]) -> Comparison:
    right = Overlay.iterates if {"lift", "mehrotra", SIMPLEX} & {*ticks} else Overlay.moves
    named = (each for each in COMPARISONS.values() if set(each.ticks) == set(ticks))
    return next(named, Comparison((), _counts, right=right))


def _without_twins(runs: dict[str, Run]) -> dict[str, Run]:
    """The user's run is drawn once, under the name that says more."""
    yours = runs.get("yours")
    twins = [
        key for key in _GROUPS["θ and start"][:4] if yours and key in runs and runs[key].scenario == yours.scenario
    ]
    return {key: run for key, run in runs.items() if not (twins and key == "yours")}


def _panels(comparison: Comparison, overlay: Overlay) -> dict[str, list[Scene]]:
    is_drawn = has_picture(overlay.own.scenario.derivation.chart)
    choices = {
        "gap": (comparison.left, Overlay.gap, Overlay.shares),
        "moves": (comparison.right, Overlay.moves, Overlay.landings, Overlay.iterates),
    }
    return {
        name: [scene(overlay) for scene in dict.fromkeys(scenes) if is_drawn or scene is not Overlay.iterates]
        for name, scenes in choices.items()
    }


def _switches(ticks: list[str], is_linear: bool) -> list[Block]:
    def switch(key: str) -> Button:
        name = {LEMKE: "Lemke", SIMPLEX: "simplex"}.get(key) or RIVALS[key].name
        return name, {"kind": "tick", "among": ticks, "name": key, "on": key not in ticks}, key in ticks

    offered = [key for key in KEYS if key != SIMPLEX or is_linear or key in ticks]
    return [switches(title, [switch(key) for key in keys if key in offered]) for title, keys in _GROUPS.items()]


def _endings(ticks: list[str], runs: dict[str, Run], walk: Walk | None) -> list[Block]:
    blocks = [heading("How each ended")]
    for key in ticks:
        if key == LEMKE:
            blocks.append(sentence(f"Lemke: {_ABOUT_LEMKE}", ["idle"]))
        elif key == SIMPLEX:
            blocks.append(simplex_ending(walk))
        elif key not in runs:
            blocks.append(sentence(f"{RIVALS[key].name}: there is none for this start.", ["idle"]))
        else:
            rival, run = RIVALS[key], runs[key]
            words = f"{rival.name}: {rivals.result(key, run)}. {rival.provenance} {rival.proved(run)}"
            blocks.append(sentence(words, ["holds" if run.status == "converged" else "violated"]))
    return blocks
