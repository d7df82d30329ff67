"""Prices as forces. At every iterate Qz + c = Gᵀλ + Eᵀν, so the sides' pushes balance the objective's pull."""

from dataclasses import dataclass

import numpy as np

from wlcp.lcp import Array
from wlcp.programs.charts import Chart
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of


@dataclass(frozen=True)
class Balance:
    """Forces are gradients in the chart's coordinates. Each array has a row for each iterate."""

    prices: Array  # of each side, as rates, with the signs of the program's answer
    pushes: Array  # of each side
    pull: Array
    widening: Array  # what the artificial variable adds, by raising the prices in B


def pull_at(program: Program, chart: Chart, u: Array) -> Array:
    """The way downhill at points of the chart. Zero where its terms cancel to within rounding."""
    H, g = chart.objective(program)
    slope = u @ H + g
    return np.where(np.abs(slope) > 1e-12 * (np.abs(u) @ np.abs(H) + np.abs(g)), -slope, 0.0)


def balance_of(program: Program, chart: Chart, x: Array, y: Array) -> Balance:
    """`x` and `y` are stacks of the LCP's points."""
    reduction, normals = reduction_of(program), chart.rows[:, :-1]
    pull = pull_at(program, chart, chart.seen(x))

    by_pair = reduction.prices(x, y)
    multipliers = np.zeros((len(x), len(chart.sides)))
    widening = np.zeros_like(pull)
    for i, side in enumerate(chart.sides):
        if side.pair is not None:
            multipliers[:, i] = by_pair[:, side.pair]
        if side.pair is not None and side.pair < reduction.rank and not chart.holds_iterates:
            widening -= np.outer(x[:, -1], normals[i])

    # An equality has no pair. It takes up whatever presses across it.
    equalities = [i for i, side in enumerate(chart.sides) if side.is_equality]
    if equalities:
        rest = pull + widening + multipliers @ normals
        multipliers[:, equalities] = -rest @ np.linalg.pinv(normals[equalities])

    signs = [program.sense * program.constraints[side.constraint or 0].sign for side in chart.sides]
    return Balance(multipliers * signs, multipliers[:, :, None] * normals, pull, widening)
