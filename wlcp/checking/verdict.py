"""Where an attempt departs from our run, and what explains it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from wlcp.checking.printout import Printout
from wlcp.checking.slips import SLIPS, replay
from wlcp.limits import MAX_MAGNITUDE, InputError
from wlcp.method.run import Run
from wlcp.method.scenario import Array, Scenario
from wlcp.method.settings import THETA_RULES
from wlcp.notation import counted, number, vector

_ROUNDING = 1e-8  # of an iterate's largest entry: two right programs differ by this much at most
_FITTED = 200  # iterations from which another θ is estimated


@dataclass(frozen=True, eq=False)
class Attempt:
    k: Array
    x: Array
    allowance: Array

    def misses(self, model: Array) -> Array:
        """For each row that the model reaches, whether it differs."""
        rows = self.k < len(model)
        theirs, ours = self.x[rows], model[self.k[rows]]
        is_close = np.abs(theirs - ours) <= self.allowance[rows] + _ROUNDING * np.abs(ours).max(axis=1, keepdims=True)
        return ~(is_close | (np.isnan(theirs) & np.isnan(ours))).all(axis=1)


@dataclass(frozen=True, eq=False)
class Verdict:
    departs_at: int | None
    headline: str
    cause: str
    attempt: Attempt
    slip: str | None = None
    model: Array | None = None  # the iterates of the program that reproduces the attempt, in full precision


@np.errstate(all="ignore")
def check(run: Run, printout: Printout) -> Verdict:
    readings = list(_readings(run, printout))
    verdicts = [verdict for attempt in readings if (verdict := _explained(run, attempt))]
    if verdicts:
        return min(verdicts, key=lambda each: -np.inf if each.departs_at is None else -each.departs_at)
    attempt, k = readings[0], _departure(run, readings[0])
    before = f" The {counted(k - 1, 'step')} before it {'agrees' if k == 2 else 'agree'}." * (k > 1)
    return Verdict(
        k, _departs(k), f"No known slip, other θ or other start gives all of these iterates.{before}", attempt
    )


def _readings(run: Run, printout: Printout) -> Iterator[Attempt]:
    """The likeliest first. Without a header, x is the columns that are nearest to ours."""
    values, k = printout.values, printout.counters

    def distance(first: int) -> float:
        misses = np.abs(values[:1, None, first : first + run.n] - run.x[:2]).max(axis=-1)
        return float(np.nan_to_num(misses, nan=np.inf).min())

    first = min(range(values.shape[1] - run.n + 1), key=distance)
    x, allowance = values[:, first : first + run.n], 0.51 * printout.units[:, first : first + run.n]
    from_zero = Attempt(np.arange(len(x)) if k is None else k, x, allowance)
    from_one = replace(from_zero, k=from_zero.k + 1)
    if from_zero.k[0] > 0 or not from_zero.misses(run.x[:1])[0]:
        yield from_zero
    else:  # it is another start, or the first step under the number 0
        yield from (from_one, from_zero) if k is None else (from_zero, from_one)


def _departure(run: Run, attempt: Attempt) -> int:
    misses = attempt.misses(run.x)
    return int(attempt.k[misses.argmax()]) if misses.any() else run.steps + 1


def _departs(k: int) -> str:
    return f"Your run departs from ours at iteration {k}." if k else "Your run has another start."


def _explained(run: Run, attempt: Attempt) -> Verdict | None:
    scenario, start = run.scenario, run.x[0]
    if not attempt.misses(run.x).any() and attempt.k[0] <= run.steps:
        return _by_its_length(run, attempt)
    k, origin, loose = _departure(run, attempt), "", attempt
    if k == 0:
        start, origin = attempt.x[0], f"It starts at {vector(attempt.x[0], 6)}, and ours at {vector(run.x[0], 6)}. "
        if not (scenario.is_interior(start) and start.max() < MAX_MAGNITUDE):
            return None if attempt.k[1:].size else Verdict(0, _departs(0), f"{origin}That is not interior.", attempt)
        # The printed start may be rounded, and the difference is carried along.
        loose = replace(attempt, allowance=attempt.allowance + 6 * attempt.allowance[0].max())
        if (model := _reproduced(scenario, start, loose)) is not None:
            return (
                Verdict(0, _departs(0), f"{origin}From there, every step is right.", attempt, model=model)
                if len(attempt.k) > 1
                else None
            )
    found = {
        slip: model
        for slip in SLIPS
        for own in (False, True)
        if (model := _reproduced(scenario, start, loose, slip, own)) is not None
    }
    if len(found) == 1:
        ((slip, model),) = found.items()
        is_doubtful = slip == "target-moved-late" and attempt.k[0] == 1
        doubt = " If you only number the start 1, your run is right." if is_doubtful else ""
        return Verdict(
            k,
            _departs(k),
            f"{origin}{SLIPS[slip]} That gives every iterate that you printed.{doubt}",
            attempt,
            slip,
            model,
        )
    for theta in () if found or (attempt.k > 0).sum() < 2 else _other_thetas(scenario, start, loose):
        if (model := _reproduced(scenario.changed(theta=theta), start, loose)) is not None:
            name = f"the {theta} rule for θ" if isinstance(theta, str) else f"θ = {number(theta, 4)}"
            return Verdict(
                k,
                _departs(k),
                f"{origin}It is Algorithm 4.1 with {name}, and ours has θ = {number(run.theta, 4)}.",
                attempt,
                model=model,
            )
    return None


def _by_its_length(run: Run, attempt: Attempt) -> Verdict:
    """For iterates that agree as far as both runs go. One that prints every tenth need not reach the last."""
    last, stride = int(attempt.k[-1]), int(np.diff(attempt.k).max(initial=1))
    if last > run.steps:
        why = (
            f"xᵀy = {number(run.gaps[-1])} is at most ε = {number(run.scenario.eps)}"
            if run.status == "converged"
            else "ours ends"
        )
        cause = (
            f"The iterates agree, but yours go on to iteration {last}. At {run.steps}, {why}. Look at the loop's test."
        )
        return Verdict(run.steps + 1, "Your run stops late.", cause, attempt, model=run.x)
    if last + stride <= run.steps:
        gap = f"There xᵀy = {number(run.gaps[last])} is still above ε = {number(run.scenario.eps)}"
        cause = f"The iterates agree, but yours end at iteration {last} of {run.steps}. {gap}."
        return Verdict(last + 1, "Your run stops early.", cause, attempt, model=run.x)
    cause = f"All {counted(len(attempt.k), 'iterate')} match to the digits that you printed."
    return Verdict(None, "Your run agrees with ours.", cause, attempt, model=run.x)


def _reproduced(
    scenario: Scenario, start: Array, attempt: Attempt, slip: str | None = None, own: bool = False
) -> Array | None:
    """The model's iterates, if they are the attempt's. What a program prints once it is outside does not count."""
    model, rows = [], dict(zip(attempt.k.tolist(), range(len(attempt.k)), strict=True))
    with suppress(InputError):  # the fifth root is refused for n = 1
        for k, (x, _) in enumerate(islice(replay(scenario, start, slip, own), int(attempt.k[-1]) + 1)):
            model.append(x)
            if (
                k in rows
                and Attempt(np.zeros(1, int), attempt.x[[rows[k]]], attempt.allowance[[rows[k]]]).misses(x[None])[0]
            ):
                return None
    return np.array(model) if ((attempt.k > 0) & (attempt.k < len(model))).any() else None


def _other_thetas(scenario: Scenario, start: Array, attempt: Attempt) -> Iterator[str | float]:
    """The rules, and then the θ that fits best, in as few digits as will do."""
    from scipy.optimize import least_squares  # slow to import

    yield from (rule for rule in THETA_RULES if rule != scenario.theta)
    rows = np.flatnonzero((attempt.k > 0) & (attempt.k <= _FITTED) & np.isfinite(attempt.x).all(axis=1))
    theta = 0.01

    def errors(guess: Array, used: Array) -> Array:
        steps = islice(replay(replace(scenario, theta=float(guess[0])), start), int(attempt.k[used[-1]]) + 1)
        model = np.nan_to_num([x for x, _ in steps])
        return (model[attempt.k[used].clip(max=len(model) - 1)] - attempt.x[used]).clip(-1e100, 1e100).ravel() / np.abs(
            start
        ).max()

    for used in (rows[:1], rows) if len(rows) else ():
        theta = least_squares(
            errors, theta, args=(used,), bounds=(1e-9, 1 - 1e-9), xtol=1e-14, ftol=None, gtol=None, max_nfev=20
        ).x[0]
    yield from (short for digits in (1, 2, 3, 5, 15) if 0 < (short := float(f"{theta:.{digits}g}")) < 1)
