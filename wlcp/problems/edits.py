"""Edits of a scenario that keep it runnable."""

import numpy as np

from wlcp.answers.assumptions import NoStart
from wlcp.lcp import LCP, Array
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.method.start import start_with_weights
from wlcp.notation import vector


def resized(scenario: Scenario, n: int, earlier: Scenario) -> Scenario:
    """The scenario with n variables. Entries that it lacks come from `earlier`, then from the identity."""
    size = max(n, scenario.n, earlier.n)
    M, q, x0 = np.eye(size), -np.ones(size), np.full(size, 2.0)
    for source in (earlier, scenario):
        M[: source.n, : source.n], q[: source.n] = source.M, source.q
        if source.x0:
            x0[: source.n] = source.x0
    start = x0[:n] if scenario.x0 else None
    return Scenario.of(M[:n, :n], q[:n], start, name=scenario.name, **scenario.settings)


def with_interior_start(scenario: Scenario, products: Array | None) -> tuple[Scenario, str]:
    """If an edit left x⁰ outside, move it to the point with these products. Returns what was done, in words."""
    if scenario.x0 is None or scenario.is_interior(np.array(scenario.x0)):
        return scenario, ""
    if products is not None and len(products) == scenario.n:
        try:
            x0 = start_with_weights(scenario, products)
        except NoStart:
            return scenario, ""  # nothing is inside; x⁰ is kept for the next edit
        except InputError:
            pass
        else:
            return scenario.changed(x0=x0), f"x⁰ fell outside, so it moved to {vector(x0)}, which has the same weights."
    return scenario.changed(x0=None), "x⁰ fell outside, so the run starts from a centred point."


def short_start(problem: LCP, products: Array, inside: Array | None) -> Array:
    return in_few_digits(problem, start_with_weights(problem, products, inside), products)


def in_few_digits(problem: LCP, x: Array, products: Array, least: int = 2) -> Array:
    """As few as keep each product within half a percent."""
    for digits in range(least, 12):
        short = np.array([float(f"{entry:.{digits}g}") for entry in x])
        if np.allclose(short * problem.slack(short), products, rtol=0.005, atol=0):
            return short
    return x
