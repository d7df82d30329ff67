"""Every ending of a run, in plain words."""

import numpy as np

from wlcp.answers.answer import answer_of
from wlcp.answers.assumptions import Infeasible, NoInterior, NoStart
from wlcp.lcp import Array
from wlcp.limits import MAX_ITERATIONS
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.theta import choose_theta
from wlcp.notation import counted, first_few, indexed, number, vector
from wlcp.wording import solutions
from wlcp.wording.solutions import Miss


def headline(run: Run, miss: Miss | None, cites_theorem: bool = True) -> str:
    if run.status == "converged":
        return _converged_headline(run, miss, cites_theorem)
    if run.answer.solvable is False:
        return "Feasible, but it has no solution."
    return stop(run)


def stop(run: Run) -> str:
    """What stopped a run that did not converge."""
    if run.status == "left_interior":
        return f"Iteration {run.steps} left the interior: {landing(run)}."
    if run.status == "outside_domain":
        return f"Iteration {run.steps + 1} is outside the domain of φ."
    if run.stalled_at:
        return f"The run stalls at a gap of {number(run.gaps[-1])}."
    if run.is_partial and run.predicted <= MAX_ITERATIONS:
        promise = "" if run.uncovered else f"; Theorem 5.6 allows {run.bound:,}"
        return f"About {counted(run.predicted, 'iteration')}{promise}."
    if run.status == "iteration_limit":
        return f"Too long a run: the limit is {MAX_ITERATIONS:,} iterations."
    if run.met_singular_system:
        return f"The Newton system of iteration {run.steps + 1} is singular."
    return f"Double precision gave out after {counted(run.iterations, 'iteration')}."


def brief(run: Run) -> str:
    """The ending, to follow “the run”."""
    if run.status == "converged":
        return f"takes {counted(run.iterations, 'iteration')}"
    if run.status == "left_interior":
        return f"leaves the interior in iteration {run.steps}"
    if run.status == "outside_domain":
        return f"leaves the domain of φ in iteration {run.steps + 1}"
    if run.stalled_at:
        return "stalls"
    if run.status == "iteration_limit":
        return f"needs about {counted(run.predicted, 'iteration')}, too many to run here"
    return "meets a singular Newton system" if run.met_singular_system else "is lost to rounding"


def _converged_headline(run: Run, miss: Miss | None, cites_theorem: bool) -> str:
    count = counted(run.iterations, "iteration")
    reached = f"Reached ε in {count}" if run.steps else "The start already has xᵀy ≤ ε"
    if miss and miss.clause:
        return f"{reached}, but {miss.clause}."
    if miss or not run.steps:
        return f"{reached}."
    if not cites_theorem:
        return f"Solved in {count}."
    promise = f"Theorem 5.6 allows {run.bound:,}" if not run.uncovered else "Theorem 5.6 does not apply"
    return f"Solved in {count}; {promise}. Largest σ: {number(run.sigma_max)}."


def explanation(run: Run, miss: Miss | None) -> str:
    """Why the run ended as it did, and which statement of the paper that touches."""
    if run.status == "converged":
        why = miss.warning if miss else guarantee(run)
    elif run.answer.solvable is False:
        barely = "M passes as monotone only within rounding" if run.monotone else "this M is not monotone"
        why = (
            f"{stop(run)} No start or θ can help. With a monotone M every feasible problem has a solution, since "
            f"Lemke's method then fails only where nothing is feasible. But {barely}."
        )
    else:
        why = _cause(run)
    return f"{why} {run.start_note}".strip()


def _cause(run: Run) -> str:
    if run.status == "left_interior":
        if not run.monotone:
            return "M is not monotone, so Lemma 5.1 does not keep a full Newton step inside."
        if not run.paper_direction:
            return "Lemma 5.1 keeps a full Newton step inside only for φ(t) = √t."
        return (
            f"The target moved to σ = {number(run.sigma_after_move[-1])}, and Lemma 5.1 keeps a step inside only for "
            f"σ < 1. Here θ = {number(run.thetas[-1])}; up to θ = {number(run.proved_theta)} this cannot happen."
        )
    if run.status == "outside_domain":
        phi = run.scenario.function
        places = phi.outside_domain(run.products[-1], _next_target(run))  # none, perhaps, for a target off the ray
        fault = f"{phi.text} does not at t = {number(places[0])}." if places else "This one does not."
        return f"Newton's method needs a φ that is defined and rises at every product. {fault}"
    if run.stalled_at:
        return (
            f"{run.scenario.phi} has the same value at t = {number(run.stalled_at)} as at the target, which goes to 0, "
            "so a product settles there instead. Exact arithmetic stalls too. Apply φ to the ratio."
        )
    if run.status == "numerical_limit" and (place := _beyond_doubles(run)):
        return f"{run.scenario.phi}, or its slope, is too large or too small for double precision at t = {place}."
    if run.status == "iteration_limit":
        return forecast(run)
    if run.met_singular_system:
        how = "to 12 digits" if run.steps else "in exact arithmetic too"
        return (
            f"At x = {vector(run.x[-1])} the matrix Y + XM is singular, {how}, so there is no single Newton step. "
            "A monotone M would rule that out (Theorem 3.2), and so would any M with no negative principal minor."
        )
    if run.interior[-1] and run.gaps[-1] <= run.scenario.eps:
        return f"Rounding let y drift from Mx + q by {number(run.drift[-1])}. Start nearer the solution."
    return f"The Newton step could not be computed accurately at a gap of {number(run.gaps[run.iterations])}."


@np.errstate(all="ignore")
def _next_target(run: Run) -> Array:
    theta = choose_theta("adaptive", run.v[-1], run.w[-1]) if run.scenario.theta == "adaptive" else run.theta
    return (1 - theta) * run.w[-1]


@np.errstate(all="ignore")
def _beyond_doubles(run: Run) -> str:
    """Where the next step needs a typed φ and cannot have it. Empty if there is no such place."""
    if not (run.scenario.phi and run.interior[-1]):
        return ""
    phi = run.scenario.function
    places = phi.places(run.products[-1], _next_target(run))
    return next((number(t) for t in places[np.isnan(phi.slope(places))]), "")


def guarantee(run: Run) -> str:
    """What is proved about a run with these settings."""
    if run.status == "numerical_limit" and run.monotone and not run.stalled_at:
        return "The proofs are about exact arithmetic, and do not cover rounding."
    if not run.uncovered:
        return "Theorem 5.6 covers this run: σ stays at most 1/2 and the count is bounded."
    if not (run.monotone and run.paper_direction):
        return f"No guarantee: {run.uncovered}."
    if run.scenario.theta == "adaptive":
        return "The adaptive θ keeps σ at 1/2, so Lemmas 5.1 and 5.2 hold. Theorem 5.6 is about a fixed θ."
    count = f"Lemma 5.5 allows {counted(run.lemma_bound, 'iteration')}" if run.lemma_bound else "Lemma 5.5 applies"
    if run.theta <= run.safe_theta:
        return f"θ ≤ θ_safe = {number(run.safe_theta)}, so σ ≤ 1/2 is proved, and {count}."
    if run.theta <= run.proved_theta:
        return (
            f"θ is above θ_safe = {number(run.safe_theta)}, so σ ≤ 1/2 is not proved. "
            f"But σ ≤ {number(run.widest_radius)} is, so every step stays inside, and {count}."
        )
    return f"No guarantee: the proof reaches only θ = {number(run.proved_theta)}. {count} if every step stays inside."


def forecast(run: Run) -> str:
    """The predicted count and its cause."""
    if isinstance(run.scenario.theta, str) and run.sigma_c > 10:
        cause = f"the start is far from the centre (σ_c = {number(run.sigma_c)}), which makes θ = {number(run.theta)}"
    else:
        cause = f"θ is only {number(run.theta)}"
    return (
        f"Bringing the gap from {number(run.gaps[0])} to ε = {number(run.scenario.eps)} takes about "
        f"{counted(run.predicted, 'iteration')}, because {cause}."
    )


def landing(run: Run) -> str:
    """The entries that the last step made zero or negative."""
    entries = [
        f"{indexed(symbol, i)} = {number(value)}"
        for symbol, values in (("x", run.x[-1]), ("y", run.y[-1]))
        for i, value in enumerate(values)
        if value <= 0
    ]
    return first_few(entries, 3)


def no_start_headline(failure: NoStart) -> str:
    if isinstance(failure, Infeasible):
        return "The problem has no feasible point."
    if isinstance(failure, NoInterior):
        return "The problem is feasible, but has no interior."
    return "No start was found."


def no_start_explanation(scenario: Scenario, failure: NoStart) -> str:
    """The evidence, and the answer that the method cannot reach."""
    if isinstance(failure, Infeasible):
        return _evidence(scenario, failure)
    answer = answer_of(scenario)
    solution, name = answer.nearest(), "It is" if answer.is_unique else "One is"
    found = "" if solution is None else f" {name} x* = {vector(solution, 6)}."
    return f"{_evidence(scenario, failure)} {solutions.census(answer)}{found}"


def _evidence(scenario: Scenario, failure: NoStart) -> str:
    if isinstance(failure, Infeasible):
        u = failure.u
        # Entries at rounding level would print as dust.
        slopes = np.where(np.abs(u @ scenario.M) > 1e-9 * (u @ np.abs(scenario.M)), u @ scenario.M, 0)
        right = " + ".join(filter(None, [_combination(slopes, "x"), number(float(u @ scenario.q))])).replace(
            "+ −", "− "
        )
        return (
            f"Add up the rows of y = Mx + q with the multipliers u = {vector(u)}: {_combination(u, 'y')} = {right}. "
            "For x ≥ 0 the right side is negative, so some yᵢ is negative too. Assumption 1 fails."
        )
    if isinstance(failure, NoInterior):
        names = [indexed("x", i) for i in failure.zero_x] + [indexed("y", i) for i in failure.zero_y]
        return (
            f"Every feasible point has {' = '.join(names)} = 0. "
            "The method needs a point with x > 0 and y > 0 to start from: Assumption 1 fails."
        )
    return "The entries of M and q differ too much in size for double precision. Rescale them, or give an x⁰."


def _combination(coefficients: np.ndarray, symbol: str) -> str:
    terms = [
        {"1": "", "−1": "−"}.get(number(value), number(value) + "·") + indexed(symbol, i)
        for i, value in enumerate(coefficients)
        if value != 0
    ]
    return " + ".join(terms if len(terms) <= 8 else [*terms[:8], "…"]).replace("+ −", "− ")
