"""How many solutions there are and how near a run came to one, in words."""

from typing import NamedTuple

import numpy as np

from wlcp.answers.accuracy import FAR, is_far_from
from wlcp.answers.answer import LARGEST_LISTED, Answer
from wlcp.method.run import Run
from wlcp.notation import counted, number, vector


class Miss(NamedTuple):
    """What a reader would wrongly believe of a run that converged."""

    clause: str  # to follow “Reached ε, but”
    warning: str


def distance(run: Run) -> float:
    """From the last interior iterate to the nearest known solution."""
    return np.nan if run.solution is None else float(np.linalg.norm(run.x[run.iterations] - run.solution))


def is_far(run: Run) -> bool:
    """Whether the run ended far from every solution, in the problem's own units."""
    if run.projection is None:
        return run.answer.solvable is False
    return is_far_from(run.projection, run.x[run.iterations], run.scenario, start=run.x[0])


def miss_of(run: Run) -> Miss | None:
    if run.status != "converged":
        return None
    if run.answer.solvable is False:
        warning = (
            f"This problem has no solution, although the gap fell to {number(run.gaps[-1])}. "
            "If M is not monotone, a small gap does not imply that a solution exists."
        )
        return Miss("the problem has no solution", warning)
    if run.solution is not None and is_far(run):
        warning = (
            f"ε = {number(run.scenario.eps)} is large for this problem's units: the run stopped at "
            f"x = {vector(run.x[-1])}, and the nearest solution is {vector(run.solution)}."
        )
        return Miss(f"x is far from {'the' if run.answer.is_unique else 'every'} solution", warning)
    is_near = run.projection is not None or distance(run) <= FAR * np.linalg.norm(run.x[-1])
    if is_near or (run.monotone and run.answer.solvable):
        return None
    warning = "No exact solution near the last iterate is known, and a small gap does not imply that there is one."
    return Miss("", warning)


def census(answer: Answer) -> str:
    """How many solutions there are."""
    if answer.solvable is None:
        return (
            "Whether a solution exists is undecided: that is settled for any M up to "
            f"n = {LARGEST_LISTED} and for a monotone M, within the range of double precision."
        )
    if not answer.solvable:
        return "The problem has no solution."
    if answer.is_unique is None:
        return "The problem has a solution. Whether it has others is undecided."
    if answer.is_unique:
        return "The solution is unique."
    if not answer.is_listed:
        return "The solutions form a whole convex set."
    points = sum(piece.is_point for piece in answer.pieces)
    wide = [piece for piece in answer.pieces if not piece.is_point]
    if not wide:
        return f"There are {points:,} solutions."
    shapes = {(2, 0): "a whole segment", (1, 1): "a whole ray"}
    shape = shapes.get((len(wide[0].vertices), len(wide[0].rays)), "a whole convex set")
    sets = shape if len(wide) == 1 else f"{len(wide):,} convex sets"
    return f"The solutions form {sets}" + (f" and {counted(points, 'separate point')}." if points else ".")


def comparison(run: Run) -> str:
    """The census, and how far the run ended from the nearest solution."""
    if run.solution is None:
        return census(run.answer)
    nearest = "x*" if run.answer.is_unique or run.projection is None else "the nearest, x*"
    return f"{census(run.answer)} The last iterate is {number(distance(run), 2)} from {nearest}."
