"""Tells a program from a plain LCP, and hands it to the reader of its form."""

import re

from wlcp.limits import MAX_PROGRAM_LENGTH, InputError
from wlcp.notation import first_few
from wlcp.problems.conversions import scenario_of
from wlcp.programs.program import Program
from wlcp.readers.programs import latex
from wlcp.readers.programs.algebraic import read_algebraic
from wlcp.readers.programs.calls import CALL, read_call
from wlcp.readers.programs.editing import with_signs
from wlcp.readers.programs.models import model_format, read_model
from wlcp.readers.reading import Reading

_GOAL = re.compile(
    r"(?i)(?<![\w.=])(?:max|min)(?:i(?=[*!e]?\})|imi[sz]e|imum|imi[sz][ae]r|imiere|imizza(?:re)?)?"
    r"(?![^\W_]|_[a-z]{2}|\.[a-z]|[ \t]{0,9}=)"
)
_RELATION = re.compile(r"[<>=≤≥⩽⩾≦≧]|\\[gl]eq?|\bs\.?t\b|subject to|(?i:\A\s{0,99}(?:max|min)\w{0,6} +\S{0,20}[-+^²])")
_INEQUALITY = re.compile(r"[^\W\d]\w{0,20} ?(?:<=|>=|[≤≥]) ?-?\d")
_ARRAY = re.compile(r"(?:=|<-)\s{0,20}(?:[\w.]{1,20}\(){0,2}\[|\\begin\{[bpv]?matrix|<- ?(?:c|matrix)\(")
_IN_MATRICES = re.compile(
    r"(?i)(?:max|min)\w{0,6}[^\n]{0,60}?(?:\b[cfx](?:\^\{?(?:T|\\top)\}?|ᵀ|') ?[QHx]|\\begin\{[bp]matrix)"
)
_LCP_PART = r"(?<![\w.])(?<![-+*\d][ ])(?<![-+*]){}['\"]?[ \t]{{0,20}}(?:=|<-|:)"
_LCP_CALL = re.compile(r"(?i)(?:lemke|lcp)\w{0,20}\(")


def read_program(text: str) -> Reading | None:
    """None if the text is no program. One that gives M and q is an LCP, whatever else it mentions."""
    if suffix := model_format(text):
        return read_model(text, suffix)
    has_lcp = all(re.search(_LCP_PART.format(name), text) for name in "Mq")
    code = re.sub(r"(?:#|%|//).*", "", text)
    if (call := CALL.search(code)) and not _LCP_CALL.search(code) and (not has_lcp or call[1] == "M"):
        return read_call(text)
    if not has_lcp and _GOAL.search(code) and _IN_MATRICES.search(code):
        raise InputError(
            "This program is written with matrices. Write its terms out, or hand the arrays to a call such as "
            "linprog(c, A, b), which minimises cᵀx over Ax ≤ b."
        )
    if has_lcp or _ARRAY.search(code) or not ((_GOAL.search(code) and _RELATION.search(code)) or _is_headless(code)):
        return None
    return algebraic_reading(text)


def algebraic_reading(text: str) -> Reading:
    program, notes = algebraic_program(text)
    if program.unsigned and re.search(r"(?m)^\s*END\s*$", text):
        program, notes = with_signs(program), (*notes, "This ends in END, so variables are ≥ 0 as in LINDO.")
    return Reading(scenario_of(program), (*notes, *filter(None, [free_note(program)])))


def _is_headless(code: str) -> bool:
    """Inequalities with no objective, which the algebraic reader will ask for."""
    lines = [line for line in code[:2000].split("\n") if line.strip()]
    return bool(lines) and all(_INEQUALITY.search(line) for line in lines)


def algebraic_program(text: str) -> tuple[Program, tuple[str, ...]]:
    """Algebraic text, plain or in LaTeX, and the notes on how it was read."""
    if len(text) > MAX_PROGRAM_LENGTH or not latex.is_latex(text):
        parsed = read_algebraic(text)
        return parsed.program, parsed.notes
    try:
        parsed = read_algebraic(latex.without_latex(text))
    except InputError as error:
        raise InputError(
            str(error).replace("Line ", "Row ", 1).replace(", column", " of the LaTeX, near column", 1)
        ) from None
    return parsed.program, parsed.notes


def free_note(program: Program) -> str:
    names = program.unsigned
    if not names:
        return ""
    listed = first_few(names, 6)
    return f"No sign is given for {listed}, so {'it is' if len(names) == 1 else 'they are'} free: of either sign."
