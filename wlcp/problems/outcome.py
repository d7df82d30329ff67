"""What a scenario leads to: a run, or the reason why there is none."""

from dataclasses import replace

from wlcp.answers.assumptions import NoStart, interior_point
from wlcp.limits import MAX_ITERATIONS, InputError
from wlcp.method.algorithm import Progress, no_progress, run_from
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.start import StartOutside
from wlcp.problems.solving import run_algorithm

Outcome = Run | NoStart | InputError


def outcome_of(
    scenario: Scenario, max_iterations: int = MAX_ITERATIONS, progress: Progress = no_progress, partly: bool = False
) -> Outcome:
    """The run, or the deepest reason why there is none."""
    try:
        try:
            return run_algorithm(scenario, max_iterations, progress, partly)
        except StartOutside:
            interior_point(scenario)  # no x⁰ would do if this fails
            raise
    except (NoStart, InputError) as failure:
        failure.__context__ = None  # a cached failure must not keep the frames it came from
        return failure.with_traceback(None)


def completed(run: Run, progress: Progress = no_progress) -> Run:
    """The whole of a partial run."""
    if not run.is_partial:
        return run
    return replace(run_from(run.scenario, run.x[0], progress=progress), start_note=run.start_note)
