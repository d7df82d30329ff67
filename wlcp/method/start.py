"""The starting point x⁰: given, centred, or chosen by its weights."""

import numpy as np

from wlcp.answers.assumptions import NoStart, interior_point
from wlcp.lcp import LCP, Array
from wlcp.limits import MAX_MAGNITUDE, InputError
from wlcp.method.path import closest_points, path_points
from wlcp.method.scenario import Scenario
from wlcp.notation import indexed, number

_PRODUCT_RANGE = 1e140  # products between this and its inverse keep σ_c finite


class StartOutside(InputError):
    """The given x⁰ is not strictly feasible."""


def starting_point(scenario: Scenario) -> Array:
    """The x⁰ of Algorithm 4.1, of the shape (n,): the given one, checked, or else a centred one."""
    if scenario.x0 is None:
        return centred_start(scenario)
    x = np.array(scenario.x0)
    y = scenario.slack(x)
    for symbol, values in (("x", x), ("y", y)):
        outside = [f"{indexed(symbol, i)} = {number(value, 4)}" for i, value in enumerate(values) if value <= 0]
        if outside:
            raise StartOutside(
                f"x⁰ is not in the interior: {', '.join(outside[:4])}. "
                "Every xᵢ, and every yᵢ of y = Mx⁰ + q, must be positive."
            )
    for i in _extreme(x * y):
        product = f"{indexed('x', i)}{indexed('y', i)} = {number(x[i] * y[i])}"
        raise StartOutside(f"x⁰ is too close to the boundary, or too far out, for double precision: {product}.")
    return x


@np.errstate(all="ignore")
def centred_start(problem: LCP) -> Array:
    """A point (n,) of the central path (Remark 3.1). When M is not monotone, the nearest to one that was found."""
    x = interior_point(problem)
    y = problem.slack(x)
    w = np.full(problem.n, np.exp(np.log(x * y).mean() / 2))
    centred, _, _ = closest_points(problem.M, x, y, w)
    best = centred if problem.is_interior(centred) else x
    if _extreme(best * problem.slack(best)):
        raise NoStart
    return best


def start_with_weights(problem: LCP, products: Array, inside: Array | None = None) -> Array:
    """The point x(w) with w² = products, reached from a point `inside` if one is known. All three are (n,).

    It solves (9).
    """
    if not (products > 0).all():
        i = int(products.argmin())
        raise InputError(f"{indexed('w', i)}² is {number(products[i])}. Every weight must be positive.")
    x = interior_point(problem) if inside is None else inside
    found, _ = path_points(problem.M, x, problem.slack(x), np.sqrt(products))
    if not problem.is_interior(found) or found.max() > MAX_MAGNITUDE:
        raise InputError(
            "No point with these weights was found. Theorem 3.4 promises one if M is monotone, "
            "but rounding hides it when the weights are extreme."
        )
    return found


def _extreme(products: Array) -> list[int]:
    return np.flatnonzero(~((products > 1 / _PRODUCT_RANGE) & (products < _PRODUCT_RANGE))).tolist()
