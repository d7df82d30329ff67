"""What the controls show for a workspace: its cells, checks and sliders. The page and the live route both send this."""

from typing import Any

from wlcp.answers.assumptions import NoStart
from wlcp.answers.monotonicity import curvature
from wlcp.editor.cells import bad_cells, cell_texts
from wlcp.editor.program_controls import program_state
from wlcp.editor.text_controls import text_state
from wlcp.editor.workspace import Workspace
from wlcp.lcp import Array
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.settings import DIRECTIONS, SETTINGS
from wlcp.notation import exact, indexed, number
from wlcp.problems.examples import example_of
from wlcp.problems.outcome import Outcome

_NO_START = {"infeasible": "No feasible point", "no_interior": "No interior point"}


def control_state(workspace: Workspace, outcome: Outcome, is_building: bool = False) -> dict[str, Any]:
    """Only Build shows the text of an LCP, which can be long."""
    scenario, run = workspace.scenario, outcome if isinstance(outcome, Run) else None
    example = example_of(scenario)
    return {
        "grid": _grid(workspace, run),
        "program": program_state(workspace, program, is_building) if (program := scenario.program) else None,
        "editor": text_state(workspace) if is_building or program or workspace.draft else None,
        "example": example.key if example and example.scenario == scenario else None,
        "origin": f"{example.title}, edited" if example else f"Your own {'program' if program else 'problem'}",
        "checks": _checks(workspace, outcome),
        "rule": scenario.theta if isinstance(scenario.theta, str) else "own",
        "direction": _direction(scenario),
        "sliders": sliders_of(scenario, run),
        "fields": {
            "name": scenario.name,
            "weights": _line(run.products[0] if run else None),
        },
        "note": workspace.note,
        "error": workspace.error,
    }


def _grid(workspace: Workspace, run: Run | None) -> dict[str, Any]:
    scenario = workspace.scenario
    cells, full = cell_texts(scenario, run.x[0] if run else None)
    for (row, column), text in workspace.drafts.items():
        cells[row][column] = full[row, column] = text
    unreadable = bad_cells(workspace.drafts, scenario.n)
    return {
        "cells": cells,
        "full": {f"{row},{column}": text for (row, column), text in full.items()},
        "bad": [f"{row},{column}" for row, column in unreadable or workspace.drafts],
        "centred": scenario.x0 is None,
        "startIsRefused": workspace.types_start and not unreadable,
    }


def _checks(workspace: Workspace, outcome: Outcome) -> list[str]:
    monotone = outcome.monotone if isinstance(outcome, Run) else curvature(workspace.scenario.M).monotone
    lines = ["✓ M is monotone" if monotone else "✗ M is not monotone: no guarantee"]
    if isinstance(outcome, Run) and not workspace.drafts:
        lines.append(
            f"✓ x⁰ is {'interior' if workspace.scenario.x0 else 'found for you'}, σ_c = {number(outcome.sigma_c)}"
        )
    elif isinstance(outcome, NoStart) and not workspace.scenario.origin:
        lines.append(f"✗ {_NO_START.get(outcome.status, 'No start was found')}")
    return lines


def _direction(scenario: Scenario) -> dict[str, Any]:
    names = dict.fromkeys([*(name for name, _ in DIRECTIONS.values()), scenario.direction_name])
    return {"name": scenario.direction_name, "names": list(names), "of": scenario.phi_of if scenario.phi else ""}


def sliders_of(scenario: Scenario, run: Run | None) -> dict[str, dict[str, Any]]:
    """A slider's `change` is what it sends, with its value added."""
    sliders: dict[str, dict[str, Any]] = {
        name: {**control, "value": value, "change": {"kind": "set", "name": name}}
        for name, value in scenario.settings.items()
        if "scale" in (control := SETTINGS[name].control)
    }
    largest, least = sliders["eps"]["ends"]
    sliders["eps"]["ends"] = [max(largest, scenario.eps), min(least, scenario.eps)]
    if run:
        marks = [["theorem", run.theorem_theta], ["θ_safe", run.safe_theta]]
        is_proved = run.monotone and run.paper_direction
        sliders["theta"] |= {"value": run.theta, "marks": marks, "safe": run.safe_theta if is_proved else 0}
    elif isinstance(scenario.theta, str):
        sliders["theta"]["value"] = 0.1  # a rule has no value without a start
    sliders["spread"] = {
        "label": "Unevenness σ_c",
        "scale": "log",
        "value": run.sigma_c if run else 1,
        "ends": [1, 1000],
        "change": {"kind": "spread"},
    }
    sliders["n"] = {"label": "Size n", "scale": "whole", "value": scenario.n, "ends": [1, max(36, scenario.n)]}
    sliders["n"]["change"] = {"kind": "resize"}
    rows = range(scenario.n)
    cells = {f"q{i + 1}": ("q" if scenario.n == 1 else indexed("q", i), i, scenario.n) for i in rows}
    cells |= {f"m{i + 1}{j + 1}": (indexed(indexed("M", i), j), i, j) for i in rows[:3] for j in rows[:3]}
    for key, (name, i, j) in cells.items():
        value = (*scenario.matrix[i], scenario.offset[i])[j]
        reach = max(4.0 if j == scenario.n else 2.0, abs(value))
        sliders[key] = {"label": name, "scale": "linear", "value": value, "ends": [-reach, reach], "cell": [i, j]}
    return sliders


def _line(values: Array | None) -> str:
    return "" if values is None else "  ".join(exact(float(f"{value:.6g}")) for value in values)
