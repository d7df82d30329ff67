"""Ways out of each finding. Every one is run before it is offered: it must cure what it names."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from wlcp.answers.answer import answer_of
from wlcp.answers.assumptions import Infeasible, NoInterior, NoStart, interior_point, least_shift
from wlcp.answers.monotonicity import Curvature, curvature
from wlcp.lcp import Array
from wlcp.limits import MIN_EPS, InputError
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.settings import DIRECTION_DEFAULTS
from wlcp.method.start import StartOutside
from wlcp.notation import counted, number, vector
from wlcp.problems.conversions import widened
from wlcp.problems.edits import with_interior_start
from wlcp.problems.outcome import Outcome, outcome_of
from wlcp.programs.widening import limit_for
from wlcp.wording import endings
from wlcp.wording.own_terms import Report
from wlcp.wording.widening import widening_note

LONG_RUN = 5_000
_TRIAL_ENTRIES = 50_000  # iterations times n. A longer run is not tried, and its remedy says so.
_NEAR = 1e-3  # of a solution's size: how close a nearby problem's answer must be


@dataclass(frozen=True)
class Remedy:
    key: str  # the same remedy has the same key whatever the numbers are
    label: str
    scenario: Scenario
    note: str  # what to tell the user afterwards


def for_no_start(scenario: Scenario, failure: NoStart) -> tuple[Remedy, ...]:
    """A program is mended in its own text."""
    if scenario.origin:
        return ()
    if not (isinstance(failure, NoInterior) and (limit := limit_for(scenario))):
        return _another_q(scenario, failure)
    wide = widened(scenario, limit)
    artificial = Remedy("artificial", "Add an artificial variable", wide, widening_note(wide))
    return (*_tried([artificial], _starts), *_another_q(scenario, failure))


def _another_q(scenario: Scenario, failure: NoStart) -> tuple[Remedy, ...]:
    delta = _power_below((np.abs(scenario.q).max() or 1) / 10)
    try:
        if isinstance(failure, NoInterior):
            delta = _small_shift(scenario, delta)
            q, label = _short(scenario.q + delta), f"Use q + {number(delta)}·e"
        elif isinstance(failure, Infeasible):
            q = _with_room(scenario, scenario.q + least_shift(scenario), delta)
            label = f"Use q = {vector(q)}" if scenario.n <= 4 else "Use a nearby q"
        else:
            return ()
        note = f"This is a different problem: q is now {vector(q, 8)}."
        return _tried([Remedy("q", label, scenario.changed(q=q, x0=None), note)], _starts)
    except (NoStart, InputError):
        return ()


def for_curvature(scenario: Scenario, outcome: Outcome, bend: Curvature) -> tuple[Remedy, ...]:
    shift = _rounded_up(-bend.value * (1 - 1e-12))
    try:
        shifted = scenario.changed(M=scenario.M + shift * np.eye(scenario.n))
    except InputError:
        return ()
    shifted, moved = with_interior_start(shifted, outcome.products[0] if isinstance(outcome, Run) else None)
    note = f"This is a different problem: {number(shift)} was added to the diagonal of M. {moved}".strip()
    remedy = Remedy("M", f"Use M + {number(shift)}·I", shifted, note)
    return _tried([remedy], lambda _: curvature(shifted.M).monotone)


def for_outside_start(scenario: Scenario) -> tuple[Remedy, ...]:
    return _tried([_found_start(scenario)], _starts)


def for_refused_theta(scenario: Scenario) -> tuple[Remedy, ...]:
    return _tried([_theorem_theta(scenario)], _starts)


def for_length(run: Run) -> tuple[Remedy, ...]:
    scenario = run.scenario
    ideas = [
        _found_start(scenario) if isinstance(scenario.theta, str) else _theorem_theta(scenario),
        Remedy("adaptive", "Use the adaptive θ", scenario.changed(theta="adaptive"), "θ is now adaptive."),
        Remedy("theta", "Try θ = 0.1", scenario.changed(theta=0.1), "θ is now 0.1."),
        _tolerance(scenario, max(scenario.eps, 0.1)),
    ]

    def is_shorter(outcome: Outcome) -> bool:
        return isinstance(outcome, Run) and outcome.predicted <= min(LONG_RUN, run.predicted)

    return _tried([idea for idea in ideas if idea.scenario != scenario], is_shorter)


def for_failure(run: Run) -> tuple[Remedy, ...]:
    scenario = run.scenario
    ideas = [
        _theorem_theta(scenario),
        Remedy("power", "Use φ(t) = √t", scenario.changed(**DIRECTION_DEFAULTS), "The direction is now the paper's."),
    ]
    if all(idea.scenario != scenario for idea in ideas):
        both = scenario.as_in_the_paper()
        ideas.append(Remedy("paper", "Use the paper's θ and φ", both, "θ and the direction are now the paper's."))
    if run.status == "numerical_limit" or not run.monotone:
        ideas.append(_found_start(scenario))
    if run.status == "numerical_limit" and scenario.eps < (eps := 100 * _power_below(run.gaps[run.iterations])) < 1:
        ideas.append(_tolerance(scenario, _short(np.array([eps]))[0]))

    def gets_through(outcome: Outcome) -> bool:
        return isinstance(outcome, Run) and outcome.status in ("converged", "iteration_limit")

    return _tried([idea for idea in ideas if idea.scenario != scenario], gets_through)


def for_accuracy(run: Run) -> tuple[Remedy, ...]:
    """The largest ε, in steps of four digits, whose run ends near a solution."""

    def is_near(outcome: Outcome) -> bool:
        return isinstance(outcome, Run) and outcome.status == "converged" and not Report(outcome).warnings

    first = math.floor(math.log10(run.gaps[-1]))
    for digits in (4, 8, 16, 32):
        eps = max(float(f"1e{first - digits}"), MIN_EPS)
        if found := _tried([_tolerance(run.scenario, eps)], is_near):
            return found
    return ()


def for_unevenness(run: Run) -> Remedy | None:
    """The centred start, with what it saves. No fault calls for it."""
    if run.status != "converged" or run.scenario.x0 is None or run.is_centred or not run.monotone:
        return None
    centred = _trial(run.scenario.changed(x0=None))
    if not isinstance(centred, Run) or centred.status != "converged":
        return None
    counts = f"{counted(centred.iterations, 'iteration')} in place of {run.iterations:,}"
    theta = f", θ from {number(run.theta)} to {number(centred.theta)}" if run.scenario.theta == "theorem" else ""
    note = (
        f"Centred, it takes {counts}: σ_c went from {number(run.sigma_c, 2)} to {number(centred.sigma_c, 2)}{theta}, "
        f"and the first gap from {number(run.gaps[0], 2)} to {number(centred.gaps[0], 2)}."
    )
    return Remedy("centre", f"Centre the start: {counts}", centred.scenario, note)


def _tried(ideas: Iterable[Remedy], cures: Callable[[Outcome], bool]) -> tuple[Remedy, ...]:
    """The ideas that cure. One that still gives no answer says so, and comes after those that do."""
    clean, partial = [], []
    for idea in ideas:
        outcome = _trial(idea.scenario)
        if not cures(outcome):
            continue
        if trouble := _trouble(outcome):
            partial.append(replace(idea, label=f"{idea.label} (but {trouble})", note=f"{idea.note} But {trouble}."))
        else:
            clean.append(idea)
    return (*clean, *partial)


def _trial(scenario: Scenario) -> Outcome:
    return outcome_of(scenario, min(LONG_RUN, _TRIAL_ENTRIES // scenario.n))


def _trouble(outcome: Outcome) -> str:
    if isinstance(outcome, NoStart):
        return {"infeasible": "nothing is feasible", "no_interior": "there is no interior"}.get(
            outcome.status, "no start is found"
        )
    if isinstance(outcome, InputError):
        return "x⁰ is outside" if isinstance(outcome, StartOutside) else "this θ cannot be used"
    if outcome.answer.solvable is False:
        return "there is no solution"
    if outcome.status == "iteration_limit":
        return f"the run needs about {number(outcome.predicted)} iterations, and was not tried"
    if outcome.status != "converged":
        return f"the run {endings.brief(outcome)}"
    return "the run stops short of a solution" if Report(outcome).warnings else ""


def _starts(outcome: Outcome) -> bool:
    return isinstance(outcome, Run)


def _found_start(scenario: Scenario) -> Remedy:
    return Remedy("start", "Find a start", scenario.changed(x0=None), "The start is now found for you.")


def _theorem_theta(scenario: Scenario) -> Remedy:
    return Remedy("theorem", "Use the theorem's θ", scenario.changed(theta="theorem"), "θ is now the theorem's.")


def _tolerance(scenario: Scenario, eps: float) -> Remedy:
    return Remedy("eps", f"Use ε = {number(eps)}", scenario.changed(eps=eps), f"ε is now {number(eps)}.")


def _small_shift(scenario: Scenario, largest: float) -> float:
    """The largest δ for which the problem with q + δe has its answer next to one of this problem's."""
    answer = answer_of(scenario)
    corner = answer.nearest()
    if corner is None:
        return largest
    # The smallest positive entry sets the scale, since multipliers can dwarf the variables that matter.
    unit = corner[corner > 0].min() if corner.any() else largest / (np.abs(scenario.M).max() or 1)
    for delta in _short(largest * 0.1 ** np.arange(1, 8)):
        nearby = _trial(scenario.changed(q=_short(scenario.q + delta), x0=None))
        if isinstance(nearby, Run) and nearby.solution is not None:
            own = answer.nearest(nearby.solution)
            assert own is not None
            if (np.abs(nearby.solution - own) <= _NEAR * np.maximum(own, unit)).all():
                return float(delta)
    return largest


def _with_room(scenario: Scenario, q: Array, delta: float) -> Array:
    """A feasible q, raised to round numbers so that it has an interior. As few entries change as will do."""
    raised = _short((np.ceil(q / delta - 1e-9) + 1) * delta)
    sparing = np.where(q > scenario.q, raised, scenario.q)
    try:
        interior_point(scenario.changed(q=sparing))
    except NoStart:
        return raised
    return sparing


def _short(values: Array) -> Array:
    """Without the last bits that arithmetic on decimals leaves."""
    return np.array([float(f"{entry:.13g}") for entry in values])


def _power_below(value: float) -> float:
    return float(f"1e{math.floor(math.log10(value))}")


def _rounded_up(value: float) -> float:
    """To two significant digits."""
    unit = _power_below(value) / 10
    return float(f"{math.ceil(value / unit) * unit:.2g}")
