"""A program as text: exactly, to be read back, and typeset, to be looked at."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from wlcp.notation import friendly, subscripted
from wlcp.programs.program import Constraint, Program

Term = tuple[float, tuple[int, ...]]  # a coefficient, and the variables that it multiplies

_SIGNS = {"<=": "≤", "=<": "≤", ">=": "≥", "=>": "≥", "**2": "²", "^2": "²", "==": "=", "*": "·", "-": "−"}
_SIGN = re.compile(r"<=|=<|>=|=>|(?:\*\*|\^)2(?![\d.])|==|\*|(?<!\de)-")
_QUOTED = "\0"
_SPACING = [
    (re.compile(pattern), spaced)
    for pattern, spaced in (
        (r"\s+", " "),
        (r" ?([+−·/]) ?", r"\1"),
        (r"(?<=[\w)\]}.\0])(?<!\d[eE])([+−])", r" \1 "),  # between two terms, and not in an exponent
        (r" ?([≤≥=<>]) ?", r" \1 "),
        (r" ?([,:])(?=[^\s\d])", r"\1 "),
        (r"(?<=\() | (?=\))", ""),
    )
]
_NUMBERED = re.compile(
    r"(?<![^\W\d])([^\W\d_]{1,3})(?:_\{?|\[|\()?(\d{1,3})(?:(?<=\{\d)\}|(?<=\{\d\d)\}|(?<=\[\d)\]|(?<=\(\d)\))?"
)


@lru_cache(maxsize=32)
def source(program: Program) -> str:
    return program.text or printed(program)


def printed(program: Program, names: Sequence[str] | None = None) -> str:
    """`names` stand in for the variables' own, which may need quotation marks."""
    names = names or program.variables
    lines = list(constraint_lines(program, names, own_words=False))
    if free := [names[j] for j in unsigned(program) if program.variables[j] not in program.unsigned]:
        lines.append(f"{', '.join(free)} free")
    return f"{goal_text(program, names)}\ns.t. " + "\n     ".join(lines)


def unsigned(program: Program) -> list[int]:
    """The variables that have no lower bound, and are not said to be at most 0."""
    bounds = [each for each in program.constraints if each.variable is not None]
    signed = {
        each.variable for each in bounds if each.relation == "=" or each.sign * sum(each.row) > 0 or not each.side
    }
    return [j for j in range(len(program.variables)) if j not in signed]


def goal_text(program: Program, names: Sequence[str]) -> str:
    return f"{'max' if program.is_maximised else 'min'} {objective_text(program, names)}"


def objective_text(program: Program, names: Sequence[str]) -> str:
    """Terms that are zero are written only where the order of the variables depends on them."""
    rows = enumerate(program.quadratic)
    squares = [(row[j] / (1 + (i == j)), (i, j)) for i, row in rows for j in range(i, len(row)) if row[j]]
    linear: list[Term] = [(value, (j,)) for j, value in enumerate(program.linear)]
    constant: list[Term] = [(program.constant, ())] if program.constant else []
    terms = [*squares, *(term for term in linear if term[0])]
    met = [j for _, factors in terms for j in factors]
    met += [j for each in program.constraints for j, entry in enumerate(each.row) if entry]
    is_in_order = list(dict.fromkeys(met)) == list(range(len(names)))
    return sum_text([*(terms if is_in_order else [*linear, *squares]), *constant], names)


@lru_cache(maxsize=256)  # every label of a board asks for it
def constraint_text(constraint: Constraint, names: tuple[str, ...]) -> str:
    terms = [(entry, (j,)) for j, entry in enumerate(constraint.row) if entry]
    return f"{sum_text(terms, names)} {constraint.relation} {friendly(constraint.side + 0.0)}"


def labelled(constraint: Constraint, text: str) -> str:
    label = constraint.name if re.fullmatch(r"[a-zA-Z]+\d+|[a-z]{5,}", constraint.name) else f'"{constraint.name}"'
    return f"{label}: {text}" if constraint.name else text


def runs_of_signs(program: Program) -> Iterator[list[int]]:
    """The constraints of each line. Signs that follow each other share one, unless one comes twice."""
    constraints = program.constraints
    for is_sign, group in groupby(
        range(len(constraints)), lambda i: constraints[i].is_sign and not constraints[i].name
    ):
        members = list(group)
        is_list = is_sign and len({constraints[i].variable for i in members}) == len(members)
        yield from [members] if is_list else ([i] for i in members)


def constraint_lines(program: Program, names: Sequence[str], own_words: bool) -> Iterator[str]:
    for run in runs_of_signs(program):
        first = program.constraints[run[0]]
        if len(run) > 1:
            yield f"{', '.join(names[program.constraints[i].variable or 0] for i in run)} >= 0"
        else:
            yield labelled(first, (own_words and first.text) or constraint_text(first, tuple(names)))


def sum_text(terms: Sequence[Term], names: Sequence[str]) -> str:
    text = "".join(f" {'-' if value < 0 else '+'} {_term(abs(value), factors, names)}" for value, factors in terms)
    return re.sub(r"^ (?:\+ |(-) )", r"\1", text) or "0"


def _term(size: float, factors: tuple[int, ...], names: Sequence[str]) -> str:
    is_square = len(factors) == 2 and factors[0] == factors[1]
    product = f"{names[factors[0]]}^2" if is_square else "*".join(names[j] for j in factors)
    digits = friendly(size)
    if not product or size == 1:
        return product or digits
    is_tight = re.fullmatch(r"[\d.]+", digits) and re.match(r"[^\W\deE](?![^\W\d_]{2})", product)
    return digits + ("" if is_tight else " ") + product


def name_of(program: Program, index: int) -> str:
    """A constraint's name, or else its text."""
    constraint = program.constraints[index]
    return constraint.name or constraint.text or constraint_text(constraint, program.variables)


def distinct_names(program: Program) -> list[str]:
    """A name that comes again is numbered."""
    names = [name_of(program, i) for i in range(len(program.constraints))]
    return [f"{name} ({again + 1})" if (again := names[:i].count(name)) else name for i, name in enumerate(names)]


def shown_name(program: Program, index: int) -> str:
    return program.constraints[index].name or typeset(name_of(program, index))


@lru_cache(maxsize=512)
def typeset(text: str) -> str:
    """With the signs, spaces and subscripts of print, however it was typed. A quoted name keeps its own."""
    pieces = re.split(r'("[^"]*")', text)
    # Each quoted name stands as one letter meanwhile, so that the signs beside it are spaced too.
    text = _SIGN.sub(lambda sign: _SIGNS[sign[0]], _QUOTED.join(pieces[::2]))
    for pattern, spaced in _SPACING:
        text = pattern.sub(spaced, text)
    names = iter(pieces[1::2])
    return typeset_name(re.sub(_QUOTED, lambda _: next(names, "").strip('"'), text))


def typeset_name(name: str) -> str:
    return _NUMBERED.sub(lambda found: found[0] if _is_exponent(found) else found[1] + subscripted(found[2]), name)


def _is_exponent(name: re.Match[str]) -> bool:
    return name[1] in "eE" and name.string[: name.start()][-1:].isdigit()
