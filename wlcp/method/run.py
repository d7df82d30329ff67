"""The record of one run of Algorithm 4.1."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from wlcp.answers.answer import Answer, answer_of
from wlcp.answers.monotonicity import Curvature, curvature
from wlcp.lcp import Array
from wlcp.limits import MAX_ITERATIONS
from wlcp.method import theta as rules
from wlcp.method.directions import is_singular, proximity
from wlcp.method.phi import Phi
from wlcp.method.scenario import Scenario

Status: TypeAlias = Literal["converged", "left_interior", "outside_domain", "iteration_limit", "numerical_limit"]
FAILURES: tuple[Status, ...] = ("left_interior", "outside_domain", "numerical_limit")
ROUNDING = 1e-9  # the adaptive rule sits exactly on σ = 1/2


@dataclass(frozen=True, eq=False)
class Run:
    """Row k of every array belongs to iteration k. Row 0 is the start, where the step and θ are NaN.

    x, y, w, dx and dy are (steps + 1, n). θ, the gaps and each σ are (steps + 1,).
    A step that left the interior is the last row. It is kept, but `iterations` does not count it.
    """

    scenario: Scenario
    status: Status
    x: Array
    y: Array
    w: Array
    dx: Array
    dy: Array
    thetas: Array
    start_note: str = ""  # how the start was chosen, if the centred one was passed over
    landmarks: tuple[int, ...] = ()  # iterations that a figure must show, however it thins the rest

    @property
    def is_partial(self) -> bool:
        """Whether the run was cut off before the limit that the app promises."""
        return self.status == "iteration_limit" and 0 < self.steps < MAX_ITERATIONS

    def first_iteration(self) -> "Run":
        """A partial run that shares no memory with this one."""
        rows = {name: getattr(self, name)[:2].copy() for name in ("x", "y", "w", "dx", "dy", "thetas")}
        return replace(self, status="iteration_limit", **rows)

    @property
    def n(self) -> int:
        return self.scenario.n

    @property
    def steps(self) -> int:
        return len(self.x) - 1

    @cached_property
    def interior(self) -> Array:
        return np.minimum(self.x, self.y).min(axis=1) > 0

    @property
    def iterations(self) -> int:
        return self.steps if self.interior[-1] else self.steps - 1

    @cached_property
    def products(self) -> Array:
        return self.x * self.y

    @property
    def v(self) -> Array:
        """√(xy), equation (12)."""
        return np.sqrt(np.where(self.interior[:, None], self.products, np.nan))

    @cached_property
    def gaps(self) -> Array:
        return self.products.sum(axis=1)

    @cached_property
    def envelope(self) -> Array:
        """‖w‖², which bounds the gap (Lemma 5.3)."""
        return (self.w**2).sum(axis=1)

    @property
    def central_weights(self) -> Array:
        """Equal weights with the start's gap."""
        return np.full(self.n, np.sqrt(self.gaps[0] / self.n))

    @property
    def shrinkage(self) -> Array:
        """t in w = t·w⁰."""
        return self.w[:, 0] / self.w[0, 0]

    @cached_property
    def sigma_after_move(self) -> Array:
        """σ of the old iterate against the new target: the value that 1/2 bounds."""
        return np.r_[np.nan, proximity(self.v[:-1], self.w[1:])]

    @cached_property
    def sigma_after_step(self) -> Array:
        """σ₊ of Lemma 5.2: the new iterate against the same target."""
        return proximity(self.v, self.w)

    @property
    def sigma_max(self) -> float:
        return float(self.sigma_after_move[1:].max(initial=0))

    @cached_property
    def beyond_half(self) -> Array:
        return self.sigma_after_move > rules.SIGMA_BOUND + ROUNDING

    @property
    def drift(self) -> Array:
        """‖Mx + q − y‖. The algorithm updates y and never recomputes it."""
        return np.linalg.norm(self.scenario.slack(self.x) - self.y, axis=1)

    @cached_property
    def curvature(self) -> Curvature:
        return curvature(self.scenario.M)

    @property
    def monotone(self) -> bool:
        return self.curvature.monotone

    @cached_property
    def answer(self) -> Answer:
        return answer_of(self.scenario)

    @cached_property
    def solution(self) -> Array | None:
        """The known solution nearest the last interior iterate."""
        return self.answer.nearest(self.x[self.iterations]) if self.projection is None else self.projection

    @cached_property
    def projection(self) -> Array | None:
        """The same, if it is known to be the nearest of all."""
        return self.answer.projection(self.x[self.iterations])

    @property
    def has_failed(self) -> bool:
        """Whether a step went wrong. A run that is only too long has not failed."""
        return self.status in FAILURES

    @property
    def met_singular_system(self) -> bool:
        """Whether the run ended because the next Newton system has no single solution."""
        is_stuck = self.status == "numerical_limit" and self.interior[-1] and self.gaps[-1] > self.scenario.eps
        return bool(is_stuck and not self.monotone and is_singular(self.scenario.M, self.x[-1], self.y[-1]))

    @cached_property
    def stalled_at(self) -> float | None:
        """The value at which a product stays while its target goes to 0, as it would in exact arithmetic."""
        phi = self.scenario.direction
        is_stuck = self.status in ("numerical_limit", "iteration_limit") and self.envelope[-1] < self.scenario.eps
        if not (is_stuck and isinstance(phi, Phi) and self.interior[-1]):
            return None
        return phi.false_target(self.products[-1], self.w[-1])

    @property
    def paper_direction(self) -> bool:
        return self.scenario.paper_direction

    @cached_property
    def theta(self) -> float:
        """The first step's θ."""
        return float(rules.choose_theta(self.scenario.theta, self.w[0], self.w[0]))

    @property
    def theorem_theta(self) -> float:
        return float(rules.theorem_theta(self.w[0]))

    @property
    def safe_theta(self) -> float:
        return float(rules.safe_theta(self.w[0]))

    @property
    def widest_radius(self) -> float:
        return rules.widest_radius(self.w[0])

    @property
    def proved_theta(self) -> float:
        """The largest θ for which any radius keeps every step inside."""
        return float(rules.radius_theta(self.widest_radius, self.w[0]))

    @property
    def sigma_c(self) -> float:
        return float(rules.centrality(self.w[0]))

    @property
    def is_centred(self) -> bool:
        """Whether its weighted path is the central path, to within the rounding of a start."""
        return self.sigma_c <= 1.01

    @property
    def bound(self) -> int:
        """Theorem 5.6's count, whether or not the theorem covers this run."""
        return rules.lemma_count(self.theorem_theta, self.gaps[0], self.scenario.eps)

    @property
    def lemma_bound(self) -> int | None:
        """Lemma 5.5's count, where it applies."""
        if self.scenario.theta == "adaptive" or not self.paper_direction or not self.interior[-1]:
            return None
        return rules.lemma_count(self.theta, self.gaps[0], self.scenario.eps)

    @property
    def predicted(self) -> int:
        return rules.predicted_count(self.theta, self.gaps[0], self.scenario.eps)

    @property
    def uncovered(self) -> str:
        """Why Theorem 5.6 does not cover this run. Empty when it does."""
        if not self.monotone:
            return "M is not monotone"
        if not self.paper_direction:
            return self.scenario.departure
        return "" if self.scenario.theta == "theorem" else "θ is not the theorem's"

    @property
    def nbytes(self) -> int:
        return 7 * self.x.nbytes + 40 * self.n**2
