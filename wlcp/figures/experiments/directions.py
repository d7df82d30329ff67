"""Section 4: what φ does. On the ratio, all directions are the same to first order, and differ only on long moves."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from wlcp.experiments.sweeps import reach_of_direction
from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames, WholeFrames, earlier
from wlcp.figures.kit.scene import Mark, Scene, Series, curve_label, label, switches
from wlcp.figures.kit.study import Study
from wlcp.figures.kit.theme import BOUND, GHOST, INK, ITERATE, REFERENCE, TARGET
from wlcp.lcp import Array
from wlcp.method.algorithm import Progress
from wlcp.method.batch import Table
from wlcp.method.directions import right_hand_side
from wlcp.method.phi import Phi
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.settings import DIRECTIONS
from wlcp.notation import counted, number
from wlcp.wording.programs import listed

KEYS = list(DIRECTIONS)
_USUAL = KEYS[:6]
_MAX_TANGENTS = 4
_ALIKE = 1.1  # the largest count over the least


def directions_study(run: Run, progress: Progress, options: Mapping[str, str]) -> Study:
    asked = options["directions"].split("_") if "directions" in options else _USUAL
    ticks, own = [key for key in KEYS if key in asked], run.scenario
    chosen = {own.direction_name: own} | {
        DIRECTIONS[key][0]: own.with_direction(DIRECTIONS[key][0])
        for key in ticks
        if DIRECTIONS[key][0] != own.direction_name
    }
    styles = dict(zip(chosen, theme.RIVAL_STYLES, strict=False))
    sweeps = {}
    for name, scenario in chosen.items():
        sweeps[name] = reach_of_direction(scenario.changed(theta="theorem", x0=run.x[0]), run.theorem_theta)
        progress(len(sweeps) / len(chosen))
    frames = WholeFrames(run, max_shown=300)
    panels = {
        "tangent": [_tangents(frames)],
        "steps": [_steps(frames, chosen, styles)],
        "counts": [_counts(run, sweeps, styles)],
    }
    change = {"kind": "tick", "field": "directions", "among": ticks}
    choices = [(DIRECTIONS[key][0], change | {"name": key, "on": key not in ticks}, key in ticks) for key in KEYS]
    board = frames.board(_headline(run, sweeps), _notice(run, sweeps), panels, (1, 1, 1))
    table = {"phi": [name for name, each in sweeps.items() for _ in each["theta"]]}
    columns = {
        column: np.concatenate([each[column] for each in sweeps.values()])
        for column in ("theta", "status", "iterations")
    }
    return Study(replace(board, top=[switches("Beside yours, φ(t) =", choices)]), table | columns)


def _headline(run: Run, sweeps: dict[str, Table]) -> str:
    """The first run of each sweep is at the theorem's θ. All are as long in prospect, so all or none are skipped."""
    if all(each["status"][0] == "skipped" for each in sweeps.values()):
        count = counted(run.bound, "iteration")
        return f"The theorem's θ needs up to {count}, too many to run here for each direction."
    counts = [int(each["iterations"][0]) for each in sweeps.values() if each["status"][0] == "converged"]
    failing = [name for name, each in sweeps.items() if each["status"][0] != "converged"]
    if not counts:
        return "No direction here reaches ε at the theorem's θ."
    span = counted(max(counts), "iteration")
    span = span if min(counts) == max(counts) else f"{min(counts):,} to {span}"
    if failing:
        verb = "does" if len(failing) == 1 else "do"
        return f"At the theorem's θ, {listed(failing)} {verb} not reach ε. The rest need {span}."
    who = "it takes" if len(sweeps) == 1 else "all take"
    lesson = "Short steps make directions alike: at" if max(counts) <= _ALIKE * min(counts) else "At"
    return f"{lesson} the theorem's θ {who} {span}."


def _notice(run: Run, sweeps: dict[str, Table]) -> str:
    is_on_products = run.scenario.phi and run.scenario.phi_of == "product"
    rule = "On the products, a φ can differ from √t at any θ." if is_on_products else "They differ only on long moves."
    said = [rule]
    working = {name: each["theta"][each["status"] == "converged"] for name, each in sweeps.items()}
    reaches = {name: float(thetas.max()) for name, thetas in working.items() if len(thetas)}
    if len(set(reaches.values())) > 1:
        first, last = min(reaches, key=reaches.__getitem__), max(reaches, key=reaches.__getitem__)
        said.append(f"{first} works up to θ = {number(reaches[first])}, and {last} up to {number(reaches[last])}.")
    if any((each["status"] == "skipped").any() for each in sweeps.values()):
        said.append("Long runs at small θ were left out.")
    return " ".join([*said, "Drag θ."])


def _tangents(frames: Frames) -> Scene:
    """Against t = xy/w². A φ on the products is another curve for each of them, drawn with slope 1 at the target."""
    run, scenario = frames.run, frames.run.scenario
    shown = np.argsort(-np.abs(run.products[1] / run.w[1] ** 2 - 1))[:_MAX_TANGENTS]
    squares = run.w[frames.k][:, shown, None] ** 2
    t = earlier(run.products)[frames.k][:, shown, None] / squares
    phi, is_one_curve = scenario.function, not scenario.phi or scenario.phi_of == "ratio"
    right = float(np.clip(1.15 * np.nanmax(t), 2, 30))
    along, level = np.linspace(0.01, right, 60), float(phi(1.0)) if is_one_curve else 0.0

    def height(at: Array) -> Array:
        return phi(at) if is_one_curve else (phi(at * squares) - phi(squares)) / (squares * phi.slope(squares))

    slope = phi.slope(t) if is_one_curve else phi.slope(t * squares) / phi.slope(squares)
    aim = t + (level - height(t)) / slope
    reach = float(np.nanmax(np.r_[np.abs(height(t) - level).ravel(), np.abs(height(np.array(1.8)) - level).ravel()]))
    ends = np.array([0, right, np.nan])

    def moving(values: Array) -> Series:
        return frames.per_frame(np.broadcast_to(values, (*t.shape[:2], values.shape[-1])).reshape(len(t), -1))

    curve = np.r_[along, np.nan]
    marks = [
        Mark("line", "φ", moving(curve), moving(height(curve)), ITERATE, 2.5),
        Mark("line", "tangent", moving(ends), moving(height(t) + slope * (ends - t)), INK, 1.1, dash="dash"),
        Mark("dots", "target", 1, level, TARGET, 9.5, symbol="diamond"),
        Mark("dots", "products", moving(t), moving(height(t)), ITERATE, 5),
        Mark("dots", "aim", moving(aim), level, INK, 3.5),
        label("now", moving(t), moving(height(t)), ITERATE, "nw n", gap=9),
        label("Newton aims here", moving(aim), level, INK, "se s sw", gap=12),
        label("target", right, level, TARGET, "sw nw"),
    ]
    y = theme.axis("φ" if is_one_curve else "φ, scaled to slope 1", level - 1.3 * reach, level + 1.3 * reach)
    figure = theme.figure(
        [theme.curve("target", [0, right], [level] * 2, TARGET, 1.5)], theme.axis("t = xᵢyᵢ/wᵢ²", 0, right), y
    )
    return Scene(f"φ(t) = {scenario.direction_name}, and its tangent", figure, marks)


def _steps(frames: Frames, chosen: dict[str, Scenario], styles: dict[str, tuple[str, str]]) -> Scene:
    run, u = frames.run, np.linspace(0.25, 2.25, 81)
    traces = [theme.curve("zero", [0, 3], [0, 0], GHOST, 1)]
    marks = [Mark("dots", "touch", 1, 0, TARGET, 9.5, symbol="diamond")]
    for rank, (name, scenario) in enumerate(chosen.items()):
        # On the products a direction depends on the size of w. This is the first target's largest.
        w = run.w[1].max() if isinstance(scenario.direction, Phi) and scenario.phi_of == "product" else 1.0
        heights = right_hand_side(u * w, np.full_like(u, w), scenario.direction) / w
        traces.append(theme.curve(name, u, heights, styles[name][0], 2.8 if rank == 0 else 1.6, styles[name][1]))
        far = np.flatnonzero((u > 1.3) & (heights > -3.8))[-12:]
        marks.append(
            curve_label(
                name, u[far], heights[far], styles[name][0], "e ne sw n s w", gap=4, optional=rank > 0, is_formula=True
            )
        )
    v, w_now = earlier(run.v), run.w
    asked = right_hand_side(v, w_now, run.scenario.direction) / w_now
    marks.insert(1, Mark("dots", "products", frames.target(v / w_now), frames.target(asked), ITERATE, 5))
    figure = theme.figure(traces, theme.axis("vᵢ/wᵢ", 0.25, 3), theme.axis("p_v/w", -4, 3))
    return Scene("The step that each asks for", figure, marks)


def _counts(run: Run, sweeps: dict[str, Table], styles: dict[str, tuple[str, str]]) -> Scene:
    counts = {
        name: np.where(each["status"] == "converged", each["iterations"], np.nan) for name, each in sweeps.items()
    }
    x, y = theme.log_axis("θ", min(run.theorem_theta, run.theta), 1), theme.log_axis("", *counts.values())
    traces = [theme.curve("your θ", [run.theta] * 2, theme.ends(y), REFERENCE, 1, "dash")]
    marks = [label("your θ", run.theta, theme.ends(y)[0], REFERENCE, "ne nw", optional=True)]
    for rank, (name, each) in enumerate(sweeps.items()):
        colour, dash = styles[name]
        ran = each["status"] != "skipped"
        traces.append(theme.curve(name, each["theta"][ran], counts[name][ran], colour, 2.8 if rank == 0 else 1.6, dash))
        last = np.flatnonzero(np.isfinite(counts[name]))[-1:]
        has_failed = each["status"][-1] not in ("converged", "skipped")
        marks.append(
            Mark(
                "dots",
                "fails",
                each["theta"][last],
                counts[name][last],
                BOUND if has_failed else colour,
                4,
                symbol="cross" if has_failed else "dot",
            )
        )
        marks.append(
            label(
                name,
                each["theta"][last],
                counts[name][last],
                colour,
                "n ne e s sw w",
                gap=8,
                optional=True,
                is_formula=True,
            )
        )
    return Scene("Iterations, up to where it fails", theme.figure(traces, x, y), marks)
