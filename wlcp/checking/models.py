"""Programs that might have printed an attempt: ours with a slip, with another θ, or from another start."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import numpy as np

from wlcp.checking.attempts import Attempt
from wlcp.checking.slips import SLIPS, replay
from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.theta import THETA_RULES

_BEGINNING = 8  # iterates of a slip that are enough to find its columns
_LONG_PAST = 1e-12  # of ε. What a loop prints from there on is not compared.
_FITTED = 200  # iterations from which another θ is estimated


def known_models(run: Run) -> Array:
    """Our iterates and the first of each slip's, as one array with NaN where a program's end."""
    models = np.full((1 + len(SLIPS), max(run.steps + 1, _BEGINNING), run.n), np.nan)
    models[0, : run.steps + 1] = run.x
    for model, slip in zip(models[1:], SLIPS, strict=True):
        for k, (x, _) in enumerate(islice(replay(run.scenario, run.x[0], slip), _BEGINNING)):
            model[k] = x
    return models


def reproduced(
    scenario: Scenario, start: Array, attempt: Attempt, slip: str | None = None, has_own_theta: bool = False
) -> Array | None:
    """The model's iterates, if they are the attempt's. What a program prints once it is outside does not count."""
    model, row = [], 0
    with suppress(InputError):  # the fifth root is refused for n = 1
        for k, (x, w) in enumerate(islice(replay(scenario, start, slip, has_own_theta), int(attempt.k[-1]) + 1)):
            if w @ w < _LONG_PAST * scenario.eps:
                break
            model.append(x)
            if k == attempt.k[row]:
                if attempt.differs(row, x):
                    return None
                row += 1
    return np.array(model) if (attempt.k[:row] > 0).any() else None


def fitting_slips(scenario: Scenario, start: Array, attempt: Attempt) -> dict[str, Array]:
    """Each slip that gives the whole attempt, with its iterates."""
    models = ((slip, reproduced(scenario, start, attempt, slip, own)) for slip in SLIPS for own in (False, True))
    return {slip: model for slip, model in models if model is not None}


def fitting_theta(scenario: Scenario, start: Array, attempt: Attempt) -> tuple[str | float, Array] | None:
    """One step is too little, since some θ gives nearly any. Rows that never move are no run at all."""
    if (attempt.k > 0).sum() < 2 or (attempt.x == attempt.x[0]).all():
        return None
    for theta in _other_thetas(scenario, start, attempt):
        if (model := reproduced(scenario.changed(theta=theta), start, attempt)) is not None:
            return theta, model
    return None


def _other_thetas(scenario: Scenario, start: Array, attempt: Attempt) -> Iterator[str | float]:
    """The rules, and then the θ that fits best, in as few digits as will do."""
    from scipy.optimize import least_squares  # slow to import

    yield from (rule for rule in THETA_RULES if rule != scenario.theta)
    rows = np.flatnonzero((attempt.k > 0) & (attempt.k <= _FITTED) & np.isfinite(attempt.x).all(axis=1))
    theta = 0.01

    def errors(guess: Array, used: Array) -> Array:
        steps = islice(replay(replace(scenario, theta=float(guess[0])), start), int(attempt.k[used[-1]]) + 1)
        model = np.nan_to_num([x for x, _ in steps])
        misses = model[attempt.k[used].clip(max=len(model) - 1)] - attempt.x[used]
        return misses.clip(-1e100, 1e100).ravel() / np.abs(start).max()

    for used in (rows[:1], rows) if len(rows) else ():
        fit = least_squares(
            errors, theta, args=(used,), bounds=(1e-9, 1 - 1e-9), xtol=1e-14, ftol=None, gtol=None, max_nfev=20
        )
        theta = fit.x[0]
        if np.abs(fit.fun).max() > 0.1:  # no θ comes near, and more rows would only take longer
            return
    yield from (short for digits in (1, 2, 3, 5, 15) if 0 < (short := float(f"{theta:.{digits}g}")) < 1)
