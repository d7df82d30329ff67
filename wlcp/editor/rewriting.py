"""Changes one statement of a program's text. The rest, comments included, stays as it was written."""

from contextlib import suppress
from dataclasses import dataclass, replace

from wlcp.limits import InputError
from wlcp.programs.printing import constraint_text, objective_text, source, sum_text
from wlcp.programs.program import Constraint, Program, checked
from wlcp.readers.programs.algebraic import read_algebraic
from wlcp.readers.programs.arrays import with_text
from wlcp.readers.text.places import Span


@dataclass(frozen=True)
class Rewrite:
    """The program that is wanted, and the old text with one statement replaced."""

    wanted: Program
    text: str

    def read(self) -> Program:
        """As a link or a file will read it."""
        with suppress(InputError):
            edited = read_algebraic(self.text).program
            if (edited.variables, len(edited.constraints)) == (self.wanted.variables, len(self.wanted.constraints)):
                return edited
        # A variable has dropped out of its place in the order, or its name needs quotation marks.
        return with_text(self.wanted)

    def unread(self) -> Program:
        """The same numbers and words, sooner. It will do for a board that is never kept."""
        return checked(replace(self.wanted, text=self.text))


def with_constraint(program: Program, index: int, constraint: Constraint) -> Rewrite:
    """A chain or a list that states it is written out, since its parts now differ."""
    spans = read_algebraic(source(program)).spans
    together = [i for i, span in enumerate(spans) if span == spans[index]]
    constraints = [*program.constraints[:index], constraint, *program.constraints[index + 1 :]]
    for i in together:
        constraints[i] = replace(constraints[i], text="")
    text = "; ".join(constraint_text(constraints[i], program.variables) for i in together)
    return Rewrite(replace(program, constraints=tuple(constraints)), _spliced(program, spans[index], text))


def with_objective(program: Program, wanted: Program, text: str = "") -> Rewrite:
    """`text` is another way to write the objective that `wanted` has."""
    span = read_algebraic(source(program)).goal
    statement = text or objective_text(wanted, program.variables)
    return Rewrite(replace(wanted, objective_text=text), _spliced(program, span, statement))


def squares_text(program: Program, centre: list[float], least: float) -> str:
    """A diagonal quadratic objective as a sum of squares about its centre."""
    shifted = [
        f"({sum_text([(1, (j,)), (-at, ())], program.variables)})" if at else program.variables[j]
        for j, at in enumerate(centre)
    ]
    squares = [(program.quadratic[j][j] / 2, (j, j)) for j in range(len(centre))]
    return sum_text([*squares, *([(least, ())] if least else [])], shifted)


def _spliced(program: Program, span: Span, statement: str) -> str:
    text = source(program)
    return text[: span[0]] + statement + text[span[1] :]
