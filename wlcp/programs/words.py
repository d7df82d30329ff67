"""A program's answer in its user's own names."""

from collections.abc import Iterable, Sequence

from wlcp.notation import counted, number, vector
from wlcp.programs.answer import Answer, Clash, Optimum, Ray
from wlcp.programs.printing import constraint_lines, objective_text, shown_name, typeset
from wlcp.programs.program import Program

_MOST_NAMED = 4
_LONGEST_CAPTION = 260


def kind_of(program: Program) -> str:
    return f"{'quadratic' if program.quadratic else 'linear'} program in {counted(len(program.variables), 'variable')}"


def headline(program: Program, answer: Answer) -> str:
    if isinstance(answer, Clash):
        return "The program is infeasible."
    if isinstance(answer, Ray):
        return "The program is unbounded."
    place = f", at {values_words(program, answer.values, 4)}" if len(program.variables) <= _MOST_NAMED else ""
    return f"The optimum is {number(answer.objective, 6)}{place}{' among others' * bool(place and answer.has_others)}."


def explanation(program: Program, answer: Answer) -> str:
    if isinstance(answer, Clash):
        names = [shown_name(program, i) for i in answer.constraints]
        how = "can never hold" if len(names) == 1 else f"cannot {'both' if len(names) == 2 else 'all'} hold"
        return f"{listed(names, 8)} {how}."
    if isinstance(answer, Ray):
        variables = ", ".join(map(typeset, program.variables[:8])) + ", …" * (len(program.variables) > 8)
        way = "rises" if program.is_maximised else "falls"
        ray = f"From ({variables}) = {vector(answer.start)}, along {vector(answer.direction)}"
        return f"{ray}, every constraint holds and the objective {way} without end."
    return binding_words(program, answer)


def binding_words(program: Program, optimum: Optimum) -> str:
    binding = [i for i, slack in enumerate(optimum.slacks) if slack == 0]
    if not binding:
        return "No constraint binds."
    if len(binding) > _MOST_NAMED:
        return f"{len(binding)} of the {len(optimum.slacks)} constraints bind."
    names, prices = [shown_name(program, i) for i in binding], [number(optimum.prices[i], 4) for i in binding]
    return f"{listed(names)} {'binds, at the price' if len(binding) == 1 else 'bind, at the prices'} {listed(prices)}."


def values_words(program: Program, values: Iterable[float], digits: int = 6) -> str:
    pairs = zip(program.variables, values, strict=True)
    return ", ".join(f"{typeset(name)} = {number(value, digits)}" for name, value in pairs)


def answer_lines(program: Program, optimum: Optimum) -> list[str]:
    """The values, then a line for each constraint."""
    lines = [values_words(program, optimum.values)]
    for i, (slack, price) in enumerate(zip(optimum.slacks, optimum.prices, strict=True)):
        state = f"has the slack {number(slack, 6)}" if slack else f"binds, at the price {number(price, 6)}"
        lines.append(f"{shown_name(program, i)} {state}.")
    return lines


def caption(program: Program) -> str:
    objective = program.objective_text or objective_text(program, program.variables)
    goal = f"{'maximise' if program.is_maximised else 'minimise'} {objective}"
    lines = constraint_lines(program, program.variables, own_words=True)
    text = f"{goal} subject to {'; '.join(lines)}"
    return typeset(text) if len(text) <= _LONGEST_CAPTION else f"a {kind_of(program)}"


def listed(names: Sequence[str], most: int = _MOST_NAMED) -> str:
    shown = names if len(names) <= most else [*names[: most - 1], f"{len(names) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), shown[-1]]))
