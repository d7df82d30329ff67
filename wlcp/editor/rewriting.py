"""Changes one statement of a program's text. The rest, comments included, stays as it was written."""

from dataclasses import replace

from wlcp.limits import InputError
from wlcp.programs.printing import constraint_text, objective_text, source, sum_text
from wlcp.programs.program import Constraint, Program
from wlcp.readers.programs.algebraic import read_algebraic
from wlcp.readers.programs.arrays import with_text
from wlcp.readers.text.places import Span


def with_constraint(program: Program, index: int, constraint: Constraint) -> Program:
    """A chain or a list that states it is written out, since its parts now differ."""
    constraints = (*program.constraints[:index], constraint, *program.constraints[index + 1 :])
    spans = read_algebraic(source(program)).spans
    together = [each for each, span in zip(constraints, spans, strict=True) if span == spans[index]]
    text = "; ".join(constraint_text(each, program.variables) for each in together)
    return _spliced(program, replace(program, constraints=constraints), spans[index], text)


def with_objective(program: Program, wanted: Program, text: str = "") -> Program:
    """`text` is another way to write the objective that `wanted` has."""
    span = read_algebraic(source(program)).goal
    return _spliced(program, wanted, span, text or objective_text(wanted, program.variables))


def squares_text(program: Program, centre: list[float], least: float) -> str:
    """A diagonal quadratic objective as a sum of squares about its centre."""
    shifted = [
        f"({sum_text([(1, (j,)), (-at, ())], program.variables)})" if at else program.variables[j]
        for j, at in enumerate(centre)
    ]
    squares = [(program.quadratic[j][j] / 2, (j, j)) for j in range(len(centre))]
    return sum_text([*squares, *([(least, ())] if least else [])], shifted)


def _spliced(program: Program, wanted: Program, span: Span, statement: str) -> Program:
    text = source(program)
    try:
        edited = read_algebraic(text[: span[0]] + statement + text[span[1] :]).program
        if (edited.variables, len(edited.constraints)) == (wanted.variables, len(wanted.constraints)):
            return edited
    except InputError:
        pass
    # A variable has dropped out of its place in the order, or its name needs quotation marks.
    return with_text(wanted)
