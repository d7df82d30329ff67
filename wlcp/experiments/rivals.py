"""Runs that differ from the user's in one choice, to lay over each other."""

from wlcp.limits import MAX_ITERATIONS
from wlcp.method.algorithm import Progress
from wlcp.method.batch import Table
from wlcp.method.launch import run_algorithm
from wlcp.method.path import path_through
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.notation import number

_MAX_ENTRIES = 100_000  # iterations times n, for each run


def theta_rules(run: Run) -> dict[str, Scenario]:
    rules: dict[str, str | float] = {"theorem": "theorem", "θ_safe": run.safe_theta, "adaptive": "adaptive"}
    if run.n > 1:
        rules["fifth root"] = "fifth-root"
    if not isinstance(run.scenario.theta, str):
        rules[f"θ = {number(run.theta)}"] = run.theta
    return {name: run.scenario.changed(theta=rule, x0=run.x[0]) for name, rule in rules.items()}


def starts(run: Run) -> dict[str, Scenario]:
    """The run's own start, and the centred one with the same gap."""
    centre = path_through(run, run.central_weights)
    is_another = run.scenario.is_interior(centre) and run.sigma_c > 1.001
    centred = {"centred": run.scenario.changed(x0=centre)} if is_another else {}
    return {"your start": run.scenario} | centred


def directions(run: Run) -> dict[str, Scenario]:
    powers = {"p = 1/4": 0.25, "p = 1/2": 0.5, "p = 1": 1.0, "p = 2": 2.0}
    return {name: run.scenario.changed(power=power, x0=run.x[0]) for name, power in powers.items()}


def run_all(scenarios: dict[str, Scenario], progress: Progress) -> dict[str, Run]:
    runs = {}
    for name, scenario in scenarios.items():
        runs[name] = run_algorithm(scenario, min(MAX_ITERATIONS, _MAX_ENTRIES // scenario.n))
        progress(len(runs) / len(scenarios))
    return runs


def summary(runs: dict[str, Run]) -> Table:
    fields = ("status", "iterations", "theta", "sigma_c", "sigma_max", "bound")
    return {"run": list(runs)} | {field: [getattr(run, field) for run in runs.values()] for field in fields}
