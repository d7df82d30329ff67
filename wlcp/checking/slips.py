"""The known ways to program Algorithm 4.1 wrongly, each as the iterates that it gives."""

from collections.abc import Iterator

import numpy as np

from wlcp.lcp import Array
from wlcp.method.directions import right_hand_side, scaled_solution
from wlcp.method.scenario import Scenario
from wlcp.method.theta import choose_theta

SLIPS = {
    "classical-direction": "It takes the classical direction, with the right side w² − xy in place of 2v(w − v).",
    "no-factor-two": "It lacks the factor 2: its p_v is w − v, where the paper's is 2(w − v).",
    "target-moved-late": "It takes the Newton step before the target moves, so its first step goes nowhere.",
    "theta-on-squares": "It shrinks w² by 1 − θ, where the paper shrinks w.",
    "equal-weights": "It starts from equal weights √μ e, where the paper has w⁰ = √(x⁰y⁰).",
    "weights-not-rooted": "It starts from the weights x⁰y⁰, where the paper has their square roots.",
}


def replay(
    scenario: Scenario, x: Array, slip: str | None = None, has_own_theta: bool = False
) -> Iterator[tuple[Array, Array]]:
    """x and w from the start on, with no regard to ε. It ends with the first x that is not interior.

    With `has_own_theta`, a rule for θ looks at the slip's weights instead of the true ones.
    """
    y = scenario.slack(x)
    true = np.sqrt(x * y)
    w = {"equal-weights": np.full(len(x), np.sqrt(x @ y / len(x))), "weights-not-rooted": x * y}.get(slip or "", true)
    theta = choose_theta(scenario.theta, true, w if has_own_theta else true)
    yield x, w
    while min(x.min(), y.min()) > 0:
        v, before = np.sqrt(x * y), w
        theta = choose_theta("adaptive", v, w) if scenario.theta == "adaptive" else theta
        w = w * (np.sqrt(1 - theta) if slip == "theta-on-squares" else 1 - theta)
        aim = before if slip == "target-moved-late" else w
        direction = 1.0 if slip == "classical-direction" else scenario.direction
        dx, dy = scaled_solution(
            scenario.M, x, y, aim - v if slip == "no-factor-two" else right_hand_side(v, aim, direction)
        )
        x, y = x + dx, y + dy
        yield x, w
