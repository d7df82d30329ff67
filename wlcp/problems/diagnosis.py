"""What is wrong with a scenario, with the evidence and the remedies."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from wlcp.limits import MAX_ITERATIONS, InputError
from wlcp.method import endings
from wlcp.method.algorithm import run_algorithm
from wlcp.method.assumptions import Infeasible, NoInterior, NoStart, curvature, interior_point, least_shift
from wlcp.method.run import Run
from wlcp.method.scenario import Array, Scenario
from wlcp.method.start import StartOutside, centred_start
from wlcp.method.theta import predicted_count
from wlcp.notation import counted, number, vector

Outcome = Run | NoStart | InputError

_LONG_RUN = 5_000
_ROUNDED = 1e-3  # an eigenvalue this small against ‖M‖ can come from rounding the entries


@dataclass(frozen=True)
class Remedy:
    label: str
    scenario: Scenario
    note: str  # what to tell the user afterwards


@dataclass(frozen=True)
class Finding:
    kind: str
    title: str
    evidence: str
    remedies: tuple[Remedy, ...]


def outcome_of(scenario: Scenario, runner: Callable[[Scenario], Run] = run_algorithm) -> Outcome:
    """The run, or the deepest reason why there is none."""
    try:
        try:
            return runner(scenario)
        except StartOutside:
            interior_point(scenario)  # no x⁰ would do if this fails
            raise
    except (NoStart, InputError) as failure:
        failure.__context__ = None  # a cached failure must not keep the frames it came from
        return failure.with_traceback(None)


def diagnose(scenario: Scenario, outcome: Outcome) -> list[Finding]:
    """The findings, the one that stops the run first."""
    findings = []
    if isinstance(outcome, NoStart):
        title, evidence = endings.no_start_headline(outcome), endings.no_start_explanation(scenario, outcome)
        findings.append(Finding(outcome.status, title, evidence, tuple(_shifted_q(scenario, outcome))))
    elif isinstance(outcome, StartOutside):
        remedy = Remedy("Use a start that works", scenario.changed(x0=None), "The start is now a centred point.")
        findings.append(Finding("outside", "The start is outside.", str(outcome), (remedy,)))
    elif isinstance(outcome, InputError):
        findings.append(Finding("theta", "This θ cannot be used.", str(outcome), (_theorem_theta(scenario),)))
    elif outcome.status == "iteration_limit" or outcome.steps > _LONG_RUN:
        title = endings.headline(outcome) if outcome.status == "iteration_limit" else "This is a long run."
        findings.append(Finding("too_long", title, endings.forecast(outcome), tuple(_shorter(outcome))))
    elif outcome.status != "converged":
        remedies = tuple(_safer(outcome))
        findings.append(Finding(outcome.status, endings.headline(outcome), endings.explanation(outcome), remedies))
    return findings + list(_not_monotone(scenario))


def _not_monotone(scenario: Scenario) -> Iterator[Finding]:
    bend = curvature(scenario.M)
    if bend.monotone:
        return
    evidence = (
        f"It is not positive semidefinite. (M + Mᵀ)/2 has the eigenvalue {number(bend.eigenvalue)}: "
        f"h = {vector(bend.h)} gives "
        f"hᵀMh = {number(float(bend.h @ scenario.M @ bend.h))} < 0. Assumption 2 fails, so the run has no guarantee."
    )
    share = -bend.eigenvalue / bend.norm
    if share < _ROUNDED and (scenario.M % 1).any():
        evidence += f" That is only {number(share, 2)} of ‖M‖, which looks like a monotone matrix with rounded entries."
    shift = _rounded_up(-bend.eigenvalue * (1 - 1e-12))
    remedy = Remedy(
        f"Use M + {number(shift)}·I",
        scenario.changed(M=scenario.M + shift * np.eye(scenario.n)),
        f"This is a different problem: {number(shift)} was added to the diagonal of M.",
    )
    yield Finding("not_monotone", "M is not monotone.", evidence, (remedy,))


def _shifted_q(scenario: Scenario, failure: NoStart) -> Iterator[Remedy]:
    delta = 10.0 ** math.floor(math.log10((np.abs(scenario.q).max() or 1) / 10))
    if isinstance(failure, NoInterior):
        q, label = scenario.q + delta, f"Use q + {number(delta)}·e"
    elif isinstance(failure, Infeasible):
        try:
            q = scenario.q + least_shift(scenario)
            q = _with_room(scenario, q, delta)
        except NoStart:
            return
        label = f"Use q = {vector(q)}" if scenario.n <= 4 else "Use a nearby q"
    else:
        return
    yield Remedy(label, scenario.changed(q=q, x0=None), f"This is a different problem: q is now {vector(q)}.")


def _with_room(scenario: Scenario, q: Array, delta: float) -> Array:
    """A feasible q, raised to round numbers so that it has an interior. As few entries change as will do."""
    raised = np.array([float(f"{entry:.12g}") for entry in (np.ceil(q / delta - 1e-9) + 1) * delta])
    sparing = np.where(q > scenario.q, raised, scenario.q)
    try:
        interior_point(scenario.changed(q=sparing))
    except NoStart:
        return raised
    return sparing


def _shorter(run: Run) -> Iterator[Remedy]:
    scenario = run.scenario
    if isinstance(scenario.theta, str):
        yield from _centred(run)
    else:
        yield _theorem_theta(scenario)
    if scenario.theta != "adaptive" and run.theorem_theta > 1e-4:
        yield Remedy("Use the adaptive θ", scenario.changed(theta="adaptive"), "θ is now adaptive.")
    yield Remedy("Try θ = 0.1", scenario.changed(theta=0.1), "θ is now 0.1.")
    count = predicted_count(run.theta, run.gaps[0], 0.1)
    if scenario.eps < 0.1 and count < MAX_ITERATIONS:
        label = f"Stop at ε = 0.1 ({counted(count, 'iteration')})"
        yield Remedy(label, scenario.changed(eps=0.1), "ε is now 0.1.")


def _safer(run: Run) -> Iterator[Remedy]:
    scenario = run.scenario
    if scenario.theta != "theorem":
        yield _theorem_theta(scenario)
    if not run.paper_direction:
        yield Remedy("Use φ(t) = √t", scenario.changed(power=0.5), "The direction is now the paper's.")
    if run.status == "numerical_limit":
        yield from _centred(run)
        eps = 10.0 ** math.ceil(math.log10(run.gaps[run.iterations]) + 1)
        if scenario.eps < eps < 1:
            yield Remedy(f"Stop at ε = {number(eps)}", scenario.changed(eps=eps), f"ε is now {number(eps)}.")


def _centred(run: Run) -> Iterator[Remedy]:
    if run.scenario.x0 is None:
        return
    try:
        centred_start(run.scenario)
    except NoStart:
        return
    yield Remedy("Centre the start", run.scenario.changed(x0=None), "The start is now a centred point.")


def _theorem_theta(scenario: Scenario) -> Remedy:
    return Remedy("Use the theorem's θ", scenario.changed(theta="theorem"), "θ is now the theorem's.")


def _rounded_up(value: float) -> float:
    """To two significant digits."""
    unit = 10.0 ** (math.floor(math.log10(value)) - 1)
    return float(f"{math.ceil(value / unit) * unit:.2g}")
