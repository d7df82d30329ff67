"""Runs laid over each other: θ rules, starts or directions."""

import numpy as np

from wlcp.experiments import rivals
from wlcp.figures import theme
from wlcp.figures.experiments.study import Study
from wlcp.figures.frames import Frames, caption
from wlcp.figures.plane import Plane
from wlcp.figures.scene import Board, Mark, Scene, curve_label, heading, label, sentence, xy
from wlcp.figures.step.proximity import half_line
from wlcp.figures.theme import BOUND, REFERENCE, RIVALS, Axis, Trace
from wlcp.method import endings
from wlcp.method.algorithm import Progress
from wlcp.method.run import Run
from wlcp.method.scenario import Array
from wlcp.notation import counted, number


def _about_rules(run: Run, runs: dict[str, Run]) -> tuple[str, str]:
    finished = {name: each.iterations for name, each in runs.items() if each.status == "converged"}
    fastest = f"The fastest here is {min(finished, key=finished.__getitem__)}." if finished else "None reaches ε."
    return (
        "The same start under each rule for θ.",
        f"A larger θ shrinks w faster, at the risk of a step outside. {fastest}",
    )


def _about_starts(run: Run, runs: dict[str, Run]) -> tuple[str, str]:
    if len(runs) == 1 and run.sigma_c <= 1.001:
        return "Your start is already centred.", "Its weights are equal. Move x⁰ to see what uneven ones cost."
    if len(runs) == 1:
        return "No centred start with the same gap was found.", "Theorem 3.4 promises one only for a monotone M."
    own, centred = runs.values()
    headline = "Your start against a centred one with the same gap."
    if isinstance(run.scenario.theta, str):
        return (
            headline,
            f"Equal weights make σ_c = 1, which raises θ from {number(own.theta)} to {number(centred.theta)}.",
        )
    return (
        headline,
        f"Both use your θ = {number(run.theta)}, so centring changes σ and not the rate at which w shrinks.",
    )


def _about_directions(run: Run, runs: dict[str, Run]) -> tuple[str, str]:
    theta = "each with its own adaptive θ" if run.scenario.theta == "adaptive" else "at the same θ"
    return (
        f"The directions φ(t) = tᵖ, {theta}.",
        "The paper takes p = 1/2, and p = 1 is the classical one. They differ in how close a step lands.",
    )


_COMPARISONS = {
    "rules": (rivals.theta_rules, _about_rules),
    "centring": (rivals.starts, _about_starts),
    "directions": (rivals.directions, _about_directions),
}


def overlay_study(comparison: str, run: Run, progress: Progress) -> Study:
    scenarios, about = _COMPARISONS[comparison]
    runs = rivals.run_all(scenarios(run), progress)
    shown = {name: Frames(each, most=400).k for name, each in runs.items()}
    x = theme.count_axis("iteration k", max(each.steps for each in runs.values()))

    def lines(values: dict[str, Array]) -> dict[str, Array]:
        return {name: np.column_stack([shown[name], column[shown[name]]]) for name, column in values.items()}

    def level(name: str, value: float) -> tuple[list[Trace], Mark]:
        return [theme.curve(name, theme.ends(x), [value] * 2, REFERENCE, 1.3)], label(
            name, 0, value, REFERENCE, "ne se"
        )

    gaps = {name: np.where(each.interior, each.gaps, np.nan) for name, each in runs.items()}
    if comparison == "directions":  # they share their targets, so only where a step lands tells them apart
        shares = {name: gaps[name] / each.envelope for name, each in runs.items()}
        low, high = (extreme(np.concatenate(list(shares.values()))) for extreme in (np.nanmin, np.nanmax))
        y = theme.axis("xᵀy / ‖w‖²", low - (pad := 0.15 * (high - low) + 1e-6), high + pad)
        landings = {name: np.where(each.sigma_after > 0, each.sigma_after, np.nan) for name, each in runs.items()}
        panels = {
            "gap": [_scene("The gap against its target", runs, lines(shares), x, y, *level("on target", 1))],
            "landings": [
                _scene(
                    "σ after the Newton step",
                    runs,
                    lines(landings),
                    x,
                    theme.log_axis("σ(v, w)", *landings.values()),
                    [],
                )
            ],
        }
    else:
        y = theme.log_axis("xᵀy", *gaps.values(), run.scenario.eps)
        panels = {"gap": [_scene("Gap", runs, lines(gaps), x, y, *level("ε", run.scenario.eps))]}
        moves = {name: each.sigma_before for name, each in runs.items()}
        y = theme.log_axis("σ(v, w)", *moves.values(), 0.9)
        panels["moves"] = [_scene("σ after the target moves", runs, lines(moves), x, y, *half_line(x, y))]
    if run.n == 2 and comparison == "centring":  # from one start, the iterates would all lie along one path
        plane = Plane(run, also=np.vstack([each.x for each in runs.values()]))
        traces, marks = _curves(runs, {name: each.x[shown[name]] for name, each in runs.items()}, reach=0.2)
        panels["moves"] = [Scene("Iterates", plane.figure(traces), [plane.solution_mark(), *marks, *plane.labels()])]
    side = [
        heading("How each ended"),
        *(
            sentence(f"{name}: {_ending(each)}", ["holds" if each.status == "converged" else "violated"])
            for name, each in runs.items()
        ),
    ]
    board = Board(*about(run, runs), panels, (1, 1), side=side, caption=caption(run))
    return Study(board, rivals.summary(runs))


def _scene(
    title: str, runs: dict[str, Run], lines: dict[str, Array], x: Axis, y: Axis, ground: list[Trace], *more: Mark
) -> Scene:
    traces, marks = _curves(runs, lines)
    return Scene(title, theme.figure([*ground, *traces], x, y), [*more, *marks])


def _curves(runs: dict[str, Run], lines: dict[str, Array], reach: float = 1) -> tuple[list[Trace], list[Mark]]:
    """Labels keep to the first `reach` of each line."""
    traces, marks = [], []
    for (name, line), (colour, dash) in zip(lines.items(), RIVALS, strict=False):
        drawn = line[np.isfinite(line).all(axis=1)]
        traces.append(theme.curve(name, *xy(line), colour, 2.2, dash))
        marks.append(curve_label(name, *xy(drawn[: max(2, int(reach * len(drawn)))]), colour, "ne n s sw nw se", gap=4))
        if runs[name].status == "left_interior":
            marks.append(Mark("dots", "failed", *xy(drawn[-1:]), BOUND, 5, symbol="cross"))
    return traces, marks


def _ending(run: Run) -> str:
    if run.status == "converged":
        return f"{counted(run.iterations, 'iteration')}, θ = {number(run.theta)}, largest σ = {number(run.sigma_max)}."
    return f"{endings.brief(run)}."
