"""Where an attempt departs from our run, and what explains it."""

from dataclasses import dataclass, replace

import numpy as np

from wlcp.checking.attempts import DOUBLE, SINGLE, Attempt, likeliest
from wlcp.checking.models import fitting_slips, fitting_theta, known_models, reproduced
from wlcp.checking.reader import Printout
from wlcp.checking.slips import SLIPS
from wlcp.lcp import Array
from wlcp.limits import MAX_MAGNITUDE, InputError
from wlcp.method.run import Run
from wlcp.notation import counted, number, vector

_MAX_EXPLAINED = 3  # of the likeliest attempts
_SHOWN_ROWS = 3
_COARSEST = 0.1  # of a start. With a larger allowance any program would pass.
_SINGLE_GAP = 1e-6  # the error of xᵀy in single precision, as a share of its terms


@dataclass(frozen=True, eq=False)
class Verdict:
    departs_at: int | None
    headline: str
    cause: str
    attempt: Attempt
    slip: str | None = None
    model: Array | None = None  # the iterates of the program that reproduces the attempt, in full precision

    @property
    def notes(self) -> tuple[str, ...]:
        return self.attempt.reading.notes


@np.errstate(all="ignore")
def check(run: Run, text: str) -> Verdict:
    """Raises InputError if the text cannot be read, or if no reading of it is sure enough to judge by."""
    printout, models = Printout(text, run.n), known_models(run)
    # The plain readings come first. Every second iterate of a run with shorter steps can pass for ours.
    plain = likeliest(printout.plain, models)
    if verdict := _accounted_for(run, plain):
        return verdict
    is_settled = any(_agreeing_rows(run, each) > 2 for each in _sound(plain))
    others = [] if is_settled else likeliest(printout.rearranged(), models)
    if verdict := _accounted_for(run, others):
        return verdict
    for attempt in _sound(plain) + _sound(others):
        if verdict := _never_moving(run, attempt) or _from_another_start(run, attempt):
            return verdict
    if printout.objection:
        raise InputError(printout.objection)
    return _unexplained(run, printout, plain, others)


def _sound(attempts: list[Attempt]) -> list[Attempt]:
    return [each for each in attempts if not each.reading.objection][:_MAX_EXPLAINED]


def _accounted_for(run: Run, attempts: list[Attempt]) -> Verdict | None:
    """By our own run, or by a change to it. Single precision is allowed for only where double explains nothing."""
    for rounding in (DOUBLE, SINGLE):
        attempts = [replace(each, rounding=rounding) for each in attempts]
        same = [_by_its_length(run, each) for each in attempts if _matches(run, each)]
        if agreeing := [each for each in same if each.departs_at is None]:
            return max(agreeing, key=lambda each: (len(each.attempt.k), not each.attempt.is_renumbered))
        slipped = filter(None, (_by_a_slip(run, each, run.x[0]) for each in _sound(attempts)))
        found = [each for each in (*same, *slipped) if _is_telling(each.attempt, attempts)]
        if found:
            return max(found, key=lambda each: len(each.attempt.k))
    return next(filter(None, (_by_a_theta(run, each, run.x[0]) for each in _sound(attempts))), None)


def _matches(run: Run, attempt: Attempt) -> bool:
    return attempt.k[0] <= run.steps and not attempt.misses(run.x).any()


def _is_telling(attempt: Attempt, rivals: list[Attempt]) -> bool:
    """A reading that takes in only a row or two says little, unless that is all there is."""
    if attempt.reading.objection:
        return False
    is_whole = attempt.has_only_x or len(attempt.k) == 2
    return len(attempt.k) > 2 or (is_whole and all(len(each.k) <= len(attempt.k) for each in rivals))


def _agreeing_rows(run: Run, attempt: Attempt) -> int:
    return int(np.r_[attempt.misses(run.x), True].argmax())


def _by_its_length(run: Run, attempt: Attempt) -> Verdict:
    """For iterates that agree as far as both runs go. One that prints every tenth need not reach the last."""
    last, stride = int(attempt.k[-1]), int(np.diff(attempt.k).max(initial=1))
    eps = number(run.scenario.eps)
    if last <= run.steps < last + stride:
        return _agreement(run, attempt, _about_a_late_target(attempt))
    if attempt.rounding == SINGLE and _is_lost_in_single(run, min(last, run.steps)):
        counts = f"You stop at iteration {last} and we at {run.steps}"
        return _agreement(run, attempt, f"{counts}, since single precision cannot tell so small a gap from ε.")
    if last > run.steps:
        why = f"xᵀy = {number(run.gaps[-1])} is at most ε = {eps}" if run.status == "converged" else "ours ends"
        cause = f"The iterates agree, but yours go on to iteration {last}. At {run.steps}, {why}."
        return Verdict(run.steps + 1, "Your run stops late.", f"{cause} Look at the loop's test.", attempt, model=run.x)
    if attempt.k[0] == 0 < last == run.steps - 1:
        missing = f"Ours has one more, iteration {run.steps}. That is right if you print x before each step."
        return _agreement(run, attempt, f"{missing} If you print it after, your loop stops one step early.")
    gap = f"There xᵀy = {number(run.gaps[last])} is still above ε = {eps}"
    cause = f"The iterates agree, but yours end at iteration {last} of {run.steps}. {gap}."
    return Verdict(last + 1, "Your run stops early.", cause, attempt, model=run.x)


def _is_lost_in_single(run: Run, k: int) -> bool:
    terms = run.x[k] @ (np.abs(run.scenario.M) @ run.x[k] + np.abs(run.scenario.q))
    return bool(abs(run.gaps[k] - run.scenario.eps) <= _SINGLE_GAP * terms)


def _agreement(run: Run, attempt: Attempt, doubt: str) -> Verdict:
    how = "to the digits that you printed"
    if attempt.rounding == SINGLE:
        how = "to about five digits, as in single precision, though not to all that you printed"
    cause = f"All {counted(len(attempt.k), 'iterate')} match {how}. {doubt}".strip()
    return Verdict(None, "Your run agrees with ours.", cause, attempt, model=run.x)


def _about_a_late_target(attempt: Attempt) -> str:
    """Such a run stays at the start for one step, and then has our iterates, each one iteration late."""
    counters = attempt.reading.counters
    if counters is not None and attempt.k[0] == counters[0] == 0:
        return "Iteration 0 was taken for your start. If it is your first step, move the target before that step."
    if attempt.k[0] >= (1 if counters is None else counters[0]):
        return ""
    return (
        "But a run that moves its target late would print the same, if it left out the start. "
        "To tell them apart, print the start as iteration 0."
    )


def _departure(run: Run, attempt: Attempt) -> int:
    misses = attempt.misses(run.x)
    return int(attempt.k[misses.argmax()]) if misses.any() else run.steps + 1


def _departs(k: int) -> str:
    return f"Your run departs from ours at iteration {k}." if k else "Your run has another start."


def _by_a_slip(run: Run, attempt: Attempt, start: Array) -> Verdict | None:
    found = fitting_slips(run.scenario, start, attempt)
    if len(found) != 1 or _matches(run, attempt):
        return None
    ((slip, model),) = found.items()
    k = _departure(run, attempt)
    return Verdict(k, _departs(k), f"{SLIPS[slip]} That gives every iterate that you printed.", attempt, slip, model)


def _by_a_theta(run: Run, attempt: Attempt, start: Array) -> Verdict | None:
    if _matches(run, attempt) or fitting_slips(run.scenario, start, attempt):
        return None
    if not (found := fitting_theta(run.scenario, start, attempt)):
        return None
    (theta, model), k = found, _departure(run, attempt)
    name = f"the {theta} rule for θ" if isinstance(theta, str) else f"θ = {number(theta, 4)}"
    cause = f"It is Algorithm 4.1 with {name}, and ours has θ = {number(run.theta, 4)}."
    return Verdict(k, _departs(k), cause, attempt, model=model)


def _never_moving(run: Run, attempt: Attempt) -> Verdict | None:
    """A list of one array that is changed in place shows its last value in every row."""
    is_still = len(attempt.k) > 2 and attempt.has_only_x and (attempt.x == attempt.x[0]).all()
    if not is_still or attempt.differs(0, run.x[-1]):
        return None
    cause = "Each row is our last iterate. If you change x in place, as with x += dx, store a copy of it each time."
    return Verdict(_departure(run, attempt), "All your rows are the same.", cause, attempt)


def _from_another_start(run: Run, attempt: Attempt) -> Verdict | None:
    start = attempt.x[0]
    if attempt.k[0] > 0 or not (run.scenario.is_interior(start) and start.max() < MAX_MAGNITUDE):
        return None
    # The printed start may be rounded, and the difference is carried along. One that rounds to ours must be exact.
    differs = attempt.misses(run.x[:1])[0]
    carried = 6 * attempt.allowance[:2].max(axis=1).min() if differs else 0
    if carried > _COARSEST * start.max():
        return None
    loose = replace(attempt, allowance=attempt.allowance + carried)
    if len(attempt.k) > 2 and (model := reproduced(run.scenario, start, loose)) is not None:
        found: Verdict | None = Verdict(0, "", "From there, every step is right.", attempt, model=model)
    elif differs:
        found = _by_a_slip(run, loose, start) or _by_a_theta(run, loose, start)
    else:
        return None
    origin = f"It starts at {vector(start, 6)}, and ours at {vector(run.x[0], 6)}."
    return found and replace(found, departs_at=0, headline=_departs(0), cause=f"{origin} {found.cause}")


def _unexplained(run: Run, printout: Printout, plain: list[Attempt], others: list[Attempt]) -> Verdict:
    """A layout is sure if the text labels x, or if rows agree before the first that differs."""
    confirmed = [each for each in _sound(plain) + _sound(others) if _agreeing_rows(run, each) > 2]
    labelled = [each for each in plain if each.reading.is_labelled]
    likely = [each for each in plain if each.has_only_x or (_agreeing_rows(run, each) and len(each.k) > 1)]
    candidates = [each for each in labelled or confirmed or likely if not _matches(run, each)]
    if not candidates:
        raise InputError(printout.misfit or _no_fit(run, (plain + others)[0]))
    # Among attempts that all differ at once, an unnumbered first row is more likely a step than another start.
    attempt = max(candidates, key=lambda each: (_agreeing_rows(run, each), not each.is_renumbered, each.k[0]))
    if attempt.reading.objection:
        raise InputError(attempt.reading.objection)
    k = _departure(run, attempt)
    cause = "No known slip, other θ or other start gives all of these iterates."
    if k > 1 and _agreeing_rows(run, attempt):
        cause += " The step before it agrees." if k == 2 else f" The {counted(k - 1, 'step')} before it agree."
    if attempt in confirmed:
        theirs = vector(attempt.x[attempt.k == k][0], 6)
        cause = f"There you have x = {theirs}, and we have {vector(run.x[k], 6)}. {cause}"
    if confirmed or labelled:
        return Verdict(k, _departs(k), cause if attempt in confirmed else f"{cause} {_as_read(attempt)}", attempt)
    remedy = "If that is not your x, put “x =” before each."
    headline = f"If we read it rightly, your run departs at iteration {k}."
    return Verdict(k, headline, f"{_as_read(attempt)} {remedy} {cause}", attempt)


def _no_fit(run: Run, attempt: Attempt) -> str:
    return (
        f"No reading of these numbers fits our run, which starts at {vector(run.x[0], 6)}. {_as_read(attempt)} "
        "Print k and then x on one line for each iterate, or put “x =” before each x."
    )


def _as_read(attempt: Attempt) -> str:
    rows = ", ".join(vector(row, 6) for row in attempt.x[:_SHOWN_ROWS])
    return f"From line {attempt.reading.line} on, the first rows were read as {rows}."
