"""A scenario's run: from its own start, from the centred one, or from a better one where that fails."""

from dataclasses import replace

import numpy as np

from wlcp.answers.answer import answer_of
from wlcp.lcp import Array
from wlcp.limits import MAX_ITERATIONS, MAX_MAGNITUDE
from wlcp.method.algorithm import Progress, no_progress, run_from
from wlcp.method.batch import run_batch
from wlcp.method.path import approach
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.start import starting_point
from wlcp.method.theta import centrality
from wlcp.notation import vector

_SHARES = 0.5 ** np.arange(12)  # of the way from a solution to the centred start
_MAX_SOLUTIONS = 6
_SEARCH_WORK = 8e5  # in the units of `run_batch`: a few tenths of a second
_WORTH_WATCHING = 100  # a first gap of this many ε takes a dozen iterations or more


def run_algorithm(
    scenario: Scenario, max_iterations: int = MAX_ITERATIONS, progress: Progress = no_progress, partly: bool = False
) -> Run:
    """Run the scenario. Raises NoStart if Assumption 1 fails, and InputError for an x⁰ or θ that cannot be used."""
    x0 = starting_point(scenario)
    run = run_from(scenario, x0, max_iterations, progress, partly)
    # Saved links depend on the centred start, so it stays wherever it works.
    has_failed = run.status != "converged" and (run.status != "iteration_limit" or not run.is_centred)
    if scenario.x0 is None and has_failed and (better := _better_start(scenario, x0)) is not None:
        solution = answer_of(scenario).nearest(better)
        assert solution is not None
        note = (
            f"The centred start {vector(x0)} fails, so x⁰ was moved toward the solution {vector(solution)} "
            "until the theorem's θ converged."
        )
        return replace(run_from(scenario, better, max_iterations, progress, partly), start_note=note)
    if scenario.x0 is None and not run.is_centred and run.monotone:
        note = "Rounding kept the start from being centred. Rescale the problem, or give an x⁰."
        return replace(run, start_note=note)
    return run


@np.errstate(all="ignore")
def _better_start(scenario: Scenario, centred: Array) -> Array | None:
    """Starts are judged under the paper's settings, so that a θ that is too greedy still shows its failure."""
    paper = scenario.as_in_the_paper()
    own = run_batch(paper, centred[None], work=_SEARCH_WORK)["status"][0]
    is_centred = centrality(np.sqrt(centred * paper.slack(centred))) < 1.01
    if own == "converged" or (own == "skipped" and is_centred) or not answer_of(paper).pieces:
        return None
    starts = _candidates(paper, centred)
    table = run_batch(paper, starts, work=_SEARCH_WORK)
    gaps = np.vecdot(starts, paper.slack(starts))
    works = (table["status"] == "converged") & (table["iterations"] > 0)
    if not works.any():
        return None
    # The largest gap, among those of nearly even weights if there are any.
    even = centrality(np.sqrt(starts * paper.slack(starts))) < 30
    best = max(np.flatnonzero(works), key=lambda i: (gaps[i] > _WORTH_WATCHING * paper.eps, even[i], gaps[i]))
    return starts[best]


def _candidates(scenario: Scenario, centred: Array) -> Array:
    """Points on the way from each solution to the centred start, which are interior, and the same points centred."""
    vertices = answer_of(scenario).vertices
    vertices = vertices[np.argsort(np.linalg.norm(vertices - centred, axis=1))[:_MAX_SOLUTIONS]]
    x = (vertices[:, None] + _SHARES[:, None] * (centred - vertices[:, None])).reshape(-1, scenario.n)
    y = scenario.slack(x)
    even = np.exp(np.log(x * y).mean(axis=1, keepdims=True) / 2) * np.ones(scenario.n)
    points = np.vstack([approach(scenario.M, x, y, even, max_steps=15)[0], x])
    short = np.array([[float(f"{entry:.4g}") for entry in point] for point in points])
    return short[[scenario.is_interior(point) and point.max() < MAX_MAGNITUDE for point in short]]
