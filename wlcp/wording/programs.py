"""A program's answer in its user's own names."""

import math
from collections.abc import Iterable, Sequence

from wlcp.notation import amount, counted, first_few, vector
from wlcp.programs.answer import Clash, Optimum, ProgramAnswer, Ray
from wlcp.programs.printing import constraint_lines, objective_text, shown_name, typeset, typeset_name
from wlcp.programs.program import Program

MAX_NAMED = 4
_LONGEST_CAPTION = 260


def kind_of(program: Program) -> str:
    return f"{'quadratic' if program.quadratic else 'linear'} program in {counted(len(program.variables), 'variable')}"


def headline(program: Program, answer: ProgramAnswer) -> str:
    if isinstance(answer, Clash):
        return "The program is infeasible."
    if isinstance(answer, Ray):
        return "The program is unbounded."
    best = f"The optimum is {amount(answer.objective, 6)}"
    if len(program.variables) > MAX_NAMED:
        return f"{best}." if answer.is_unique else f"{best}, and many points reach it."
    return f"{best}, at {values_words(program, answer.values, 4)}{'' if answer.is_unique else ' among others'}."


def explanation(program: Program, answer: ProgramAnswer) -> str:
    if isinstance(answer, Clash):
        names = [shown_name(program, i) for i in answer.constraints]
        how = "can never hold" if len(names) == 1 else f"cannot {'both' if len(names) == 2 else 'all'} hold"
        return f"{listed(names, 8)} {how}."
    if isinstance(answer, Ray):
        variables = first_few([typeset_name(name) for name in program.variables], 8)
        way = "rises" if program.is_maximised else "falls"
        ray = f"From ({variables}) = {vector(answer.start)}, along {vector(answer.direction)}"
        return f"{ray}, every constraint holds and the objective {way} without end."
    return binding_words(program, answer)


def binding_words(program: Program, optimum: Optimum) -> str:
    binding = [i for i, slack in enumerate(optimum.slacks) if slack == 0]
    if not binding:
        return "No constraint binds."
    if len(binding) > MAX_NAMED:
        return f"{len(binding)} of the {len(optimum.slacks)} constraints bind."
    names, prices = [shown_name(program, i) for i in binding], [amount(optimum.prices[i], 4) for i in binding]
    verb = "binds, at the price" if len(binding) == 1 else "bind, at the prices"
    return f"{listed(names)} {verb} {listed(prices)}{'' if optimum.valid_prices.is_only_set else ', one set of many'}."


def values_words(program: Program, values: Iterable[float], digits: int = 6) -> str:
    pairs = zip(program.variables, values, strict=True)
    return ", ".join(f"{typeset_name(name)} = {amount(value, digits)}" for name, value in pairs)


def answer_lines(program: Program, optimum: Optimum) -> list[str]:
    """The values, then a line for each constraint."""
    lines = [values_words(program, optimum.values) + ("" if optimum.is_unique else ". Other points are as good.")]
    for i, (slack, price) in enumerate(zip(optimum.slacks, optimum.prices, strict=True)):
        state = f"has the slack {amount(slack, 6)}" if slack else f"binds, at the price {amount(price, 6)}"
        valid = range_words(*optimum.valid_prices.ranges[i])
        lines.append(f"{shown_name(program, i)} {state}{f' ({valid})' if valid else ''}.")
    return lines


def range_words(low: float, high: float) -> str:
    """Empty for a price that has one value."""
    if low == high:
        return ""
    if math.isinf(low):
        return "any is valid" if math.isinf(high) else f"valid up to {amount(high, 6)}"
    return f"valid from {amount(low, 6)} {'up' if math.isinf(high) else f'to {amount(high, 6)}'}"


def price_words(optimum: Optimum) -> str:
    rate = "A price is a rate: the optimum's change per unit of the right side, for small changes."
    if optimum.valid_prices.is_only_set:
        return rate
    return (
        f"{rate} These are the smallest of many valid sets. A range's ends are the rates for a little less and a "
        "little more, in either order. Where it has no end, no feasible point lies that way."
    )


def caption(program: Program) -> str:
    objective = program.objective_text or objective_text(program, program.variables)
    goal = f"{'maximise' if program.is_maximised else 'minimise'} {typeset(objective)}"
    lines = map(typeset, constraint_lines(program, program.variables, own_words=True))
    text = f"{goal} subject to {'; '.join(lines)}"
    return text if len(text) <= _LONGEST_CAPTION else f"a {kind_of(program)}"


def listed(names: Sequence[str], max_shown: int = MAX_NAMED) -> str:
    shown = names if len(names) <= max_shown else [*names[: max_shown - 1], f"{len(names) - max_shown + 1} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), shown[-1]]))
