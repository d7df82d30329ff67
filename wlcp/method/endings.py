"""Every ending of a run, in plain words."""

import numpy as np

from wlcp.limits import MAX_ITERATIONS
from wlcp.method.assumptions import Infeasible, NoInterior, NoStart
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.notation import counted, indexed, number, vector


def headline(run: Run) -> str:
    if run.status == "converged":
        if run.steps == 0:
            return "Nothing to do: the start already has xᵀy ≤ ε."
        promise = f"Theorem 5.6 allows {run.bound:,}" if not run.uncovered else "Theorem 5.6 does not apply"
        return f"Solved in {counted(run.iterations, 'iteration')}; {promise}. Largest σ: {number(run.sigma_max)}."
    if run.status == "left_interior":
        return f"Iteration {run.steps} left the interior: {landing(run)}."
    if run.status == "iteration_limit":
        return f"Too long a run: the limit is {MAX_ITERATIONS:,} iterations."
    return f"Double precision gave out after {counted(run.iterations, 'iteration')}."


def explanation(run: Run) -> str:
    """Why the run ended as it did, and which statement of the paper that touches."""
    if run.status == "converged":
        return guarantee(run)
    if run.status == "left_interior":
        if not run.monotone:
            return "M is not monotone, so Lemma 5.1 does not keep a full Newton step inside."
        if not run.paper_direction:
            return "Lemma 5.1 keeps a full Newton step inside only for φ(t) = √t."
        return (
            f"The target moved to σ = {number(run.sigma_before[-1])}, and Lemma 5.1 keeps a step inside only for "
            f"σ < 1. Here θ = {number(run.thetas[-1])}; up to θ_safe = {number(run.safe_theta)} this cannot happen."
        )
    if run.status == "iteration_limit":
        return forecast(run)
    if run.interior[-1] and run.gaps[-1] <= run.scenario.eps:
        return f"Rounding let y drift from Mx + q by {number(run.drift[-1])}. Start nearer the solution."
    cause = (
        "Rounding spoiled the Newton step" if run.monotone else "M is not monotone, and the Newton system broke down"
    )
    return f"{cause} at a gap of {number(run.gaps[run.iterations])}. Try a larger ε or another start."


def guarantee(run: Run) -> str:
    """What is proved about a run with these settings."""
    if not run.uncovered:
        return "Theorem 5.6 covers this run: σ stays at most 1/2 and the count is bounded."
    if not (run.monotone and run.paper_direction):
        return f"No guarantee: {run.uncovered}."
    if run.scenario.theta == "adaptive":
        return "The adaptive θ keeps σ at 1/2, so Lemmas 5.1 and 5.2 hold. Theorem 5.6 is about a fixed θ."
    count = f"Lemma 5.5 allows {counted(run.lemma_bound, 'iteration')}" if run.lemma_bound else "Lemma 5.5 applies"
    if run.theta <= run.safe_theta:
        return f"θ ≤ θ_safe = {number(run.safe_theta)}, so σ ≤ 1/2 is proved, and {count}."
    return f"No guarantee: θ is above θ_safe = {number(run.safe_theta)}. {count} as long as every step stays inside."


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
    return ", ".join(entries[:3]) + (", …" if len(entries) > 3 else "")


def no_start_headline(failure: NoStart) -> str:
    if isinstance(failure, Infeasible):
        return "The problem has no feasible point."
    if isinstance(failure, NoInterior):
        return "The problem is feasible, but has no interior."
    return "No start was found."


def no_start_explanation(scenario: Scenario, failure: NoStart) -> str:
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
