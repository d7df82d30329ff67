"""Algorithm 4.1, with full Newton steps that are never damped or clipped."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from wlcp.limits import MAX_ITERATIONS
from wlcp.method.directions import newton_step
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.start import starting_point
from wlcp.method.theta import choose_theta

_MAX_DRIFT = 1e-8  # relative to the largest term of a row of Mx + q
_SMALLEST_WEIGHT = 1e-130  # w² must not underflow
_ADAPTIVE_MARGIN = 1.5  # later adaptive steps can be longer than the first

Progress: TypeAlias = Callable[[float], None]  # told what share of the work is done


def no_progress(_: float) -> None:
    """For callers with nothing to show it on."""


@np.errstate(all="ignore")
def run_algorithm(scenario: Scenario, max_iterations: int = MAX_ITERATIONS, progress: Progress = no_progress) -> Run:
    """Run the scenario. Raises NoStart if Assumption 1 fails, and InputError for an x⁰ or θ that cannot be used."""
    x = starting_point(scenario)
    y = scenario.slack(x)
    w = np.sqrt(x * y)
    no_step = np.full_like(x, np.nan)
    rows = [(x, y, w, no_step, no_step, np.nan)]

    def ended(status: str) -> Run:
        return Run(scenario, status, *(np.array(column) for column in zip(*rows, strict=True)))

    unstarted = ended("iteration_limit")
    theta, predicted = unstarted.theta, unstarted.predicted
    if predicted > max_iterations * (_ADAPTIVE_MARGIN if scenario.theta == "adaptive" else 1):
        return unstarted

    while x @ y > scenario.eps:
        if len(rows) > max_iterations:
            return ended("iteration_limit")
        progress(min(len(rows) / (predicted + 1), 1))
        if scenario.theta == "adaptive":
            theta = float(choose_theta(scenario.theta, np.sqrt(x * y), w))

        w = (1 - theta) * w
        dx, dy = newton_step(scenario.M, x, y, w, scenario.power)
        x = x + dx
        y = y + dy

        if not np.isfinite(x @ y) or w.min() < _SMALLEST_WEIGHT:
            return ended("numerical_limit")
        rows.append((x, y, w, dx, dy, theta))
        if x.min() <= 0 or y.min() <= 0:
            return _blame_rounding(ended("left_interior"))
    return _blame_rounding(ended("converged"))


def _blame_rounding(run: Run) -> Run:
    """An ending that exact arithmetic rules out is rounding's doing."""
    if run.status == "left_interior":
        impossible = run.monotone and run.paper_direction and run.sigma_before[-1] < 0.99  # Lemma 5.1
    else:
        scenario, x, y = run.scenario, run.x[-1], run.y[-1]
        terms = np.abs(np.column_stack([scenario.M * x, scenario.q, np.ones(run.n)])).max(axis=1)
        impossible = bool((np.abs(scenario.slack(x) - y) > _MAX_DRIFT * terms).any())
    return replace(run, status="numerical_limit") if impossible else run
