"""The start that a caller names: by a word, or as a point in the problem's own variables."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from wlcp.answers.assumptions import NoStart
from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.method.settings import real
from wlcp.method.start import centred_start
from wlcp.method.theta import centrality
from wlcp.notation import first_few, number, quoted
from wlcp.problems.off_centre import off_centre
from wlcp.problems.program_starts import prices_at, starts_at
from wlcp.programs.printing import shown_name, typeset_name
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of

_NEAR = 1e-6  # of an equality's terms
_LEVELS = 4.0 ** np.arange(-6, 7)  # of the products that the prices aim at


def with_named_start(scenario: Scenario, start: Any) -> Scenario:
    """`start` is "centred", "off-centre", or a mapping from each variable's name to its value."""
    if isinstance(start, Mapping):
        return _at_point(scenario, start)
    if not isinstance(start, str):
        raise InputError("The start must be “centred”, “off-centre”, or a point by its names, as in {'a': 3, 'b': 1}.")
    word = start.strip().lower().replace("center", "centre").replace("centreed", "centred")
    if word not in ("centred", "off-centre"):
        raise InputError(f"The start is {quoted(start)}. Give “centred”, “off-centre”, or a point.")
    return scenario.changed(x0=None) if word == "centred" else off_centre(scenario)


def _at_point(scenario: Scenario, given: Mapping[Any, Any]) -> Scenario:
    program = scenario.program
    if program is None:
        return scenario.changed(x0=_values(tuple(f"x{i + 1}" for i in range(scenario.n)), given))
    point = _values(program.variables, given)
    _require_inside(program, point)
    if not scenario.derivation.chart.holds_iterates:
        raise InputError("This program needs an artificial variable, so a point fixes no start. Try “off-centre”.")
    with suppress(NoStart):  # the result then says that the program is unbounded
        return scenario.changed(x0=_with_prices(scenario, program, point))
    return scenario


def _values(names: tuple[str, ...], given: Mapping[Any, Any]) -> Array:
    """x1, x_1 and x₁ are the same name."""
    known, values = {typeset_name(name): name for name in names}, dict[str, float]()
    for key, value in given.items():
        name = key if key in names else known.get(typeset_name(str(key)))
        if name is None:
            raise InputError(f"The start names {quoted(str(key))}. The variables are {first_few(names, 8)}.")
        if name in values:
            raise InputError(f"The start gives {name} twice.")
        values[name] = real(value, f"The start's {name}")
    if missing := [name for name in names if name not in values]:
        raise InputError(f"The start has no value for {first_few(missing, 8)}.")
    return np.array([values[name] for name in names])


def _require_inside(program: Program, point: Array) -> None:
    slacks, terms = program.G @ point - program.g, np.abs(program.G) @ np.abs(point) + np.abs(program.g)
    for i in np.flatnonzero(program.is_equality & (np.abs(slacks) > _NEAR * terms)):
        raise InputError(f"The start misses {shown_name(program, int(i))} by {number(abs(slacks[i]))}.")
    for pair in reduction_of(program).pairs:
        if pair is not None and slacks[pair] <= 0:
            raise InputError(
                f"The start is not strictly inside: {shown_name(program, pair)} has the slack {number(slacks[pair])}."
            )


@np.errstate(all="ignore")
def _with_prices(scenario: Scenario, program: Program, point: Array) -> Array:
    """Of the prices that come nearest to equal products at each level, those with the least bound on the count."""
    slacks = (program.G @ point - program.g)[np.array(reduction_of(program).pairs, dtype=int)]
    unit = np.mean(slacks * prices_at(program, scenario, centred_start(scenario)))
    found = [starts_at(program, point[None], level * unit / slacks)[0] for level in _LEVELS]
    starts = [x for x in found if scenario.is_interior(x)]
    if not starts:
        raise InputError("No run can start at that point: no positive prices balance the objective's slope there.")
    reached = scenario.derivation.invert(starts[0])
    for j in np.flatnonzero(np.abs(reached - point) > 100 * _NEAR * np.abs(point).max()):
        name = program.variables[j]
        raise InputError(
            f"No inequality limits {name}, so it stays at its best value. Start it at {number(reached[j], 9)}."
        )

    def bound(x: Array) -> float:
        products = x * scenario.slack(x)
        return np.sqrt(centrality(np.sqrt(products))) * max(np.log(products.sum() / scenario.eps), 1)

    return min(starts, key=bound)
