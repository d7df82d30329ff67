"""Calls of an LCP solver, and the problem that each one poses."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from wlcp.limits import InputError
from wlcp.notation import quoted
from wlcp.readers.naming import chosen, shape_of
from wlcp.readers.reading import Choice, Reading, caught, part_named, quoted_line

MAX_PROBLEMS = 8  # that are offered to choose from
MAX_CALLS = 100  # in one statement, or in a text that is not interpreted

_SOLVER = re.compile(r"lcp|lemke|murty|cottle|complementarity", re.IGNORECASE)
_OTHER_JOB = re.compile(
    r"check|verif|valid|test|assert|print|show|disp|plot|draw|save|write|load|read|resid|err|gap|merit|gen(?!eral)"
    r"|rand|make|build|example|convert|tableau|(?:^|_)(?:is|to|from)_|(?:to|2)_?lcp|lcp_?(?:to|2)|^issol",
    re.IGNORECASE,
)
_SOME_SOLVER = re.compile(r"solver|\.solve$|ipm|interior|pgs|psor|pivot", re.IGNORECASE)
_LINEAR = re.compile(r"lin|chol|sparse|(?:^|[._])(?:lu|la|np|numpy|scipy|torch)(?![a-z])", re.IGNORECASE)
_WHOLE_PROBLEM = re.compile(r"(?:\w*_)?(?:p|prob|problem|m?lcp|model|data|instance|self)\d*", re.IGNORECASE)
_SIZE = re.compile(r"n|dim|size", re.IGNORECASE)
_LOWER = re.compile(r"l|lbs?|lo|low|lower\w*|[xz]_?(?:l|lb|lo|min)", re.IGNORECASE)
_UPPER = re.compile(r"u|ubs?|hi|high|up|upper\w*|[xz]_?(?:u|ub|hi|max)", re.IGNORECASE)
_RESHAPING = re.compile(r"\w*bounds?|bnds|box|limits|findex|nub|[nm]_?eq|\w*free\w*|equalit\w*|[ab]eq", re.IGNORECASE)
_START = re.compile(r"[xyzwsd]_?0?|\w*(?:init|start|guess|basis|cover|sol)\w*", re.IGNORECASE)
_OPTION = re.compile(r"\w*(?:tol|eps|it|opt|param|verb|disp|method|omega|theta)\w*", re.IGNORECASE)
_WIDER_PROBLEM = re.compile(r"(?:^|[._]|solve)[mbhv]lcp|mixed|box", re.IGNORECASE)
_NO_BOUND = 1e20  # what solvers take for ∞
_TAKES_BOUNDS = ("LCP", "pathlcp")  # both are called as (M, q, lower, upper, start)


class OtherProblem(InputError):
    """The call solves something other than the LCP of its M and q."""


@dataclass(frozen=True)
class Argument:
    value: Any  # an exception, if it is not known
    variable: str = ""  # if the argument is only a name
    role: str = ""  # its keyword, or the name of its parameter

    @property
    def name(self) -> str:
        return self.role or self.variable.split(".")[-1]

    @property
    def shape(self) -> tuple[int, ...]:
        return () if self.value is None or isinstance(self.value, str) else shape_of(self.value)

    @property
    def is_matrix(self) -> bool:
        return min(self.shape, default=0) > 1

    @property
    def is_vector(self) -> bool:
        return min(self.shape, default=0) == 1 < max(self.shape)


@dataclass(frozen=True)
class Call:
    solver: str
    line: int
    M: Argument
    q: Argument
    further: tuple[Argument, ...]
    start: Any = None  # what x0 holds at that line

    @property
    def is_bare(self) -> bool:
        """Whether it hands over the variables M and q as they are."""
        return [part_named(each.variable.split(".")[-1]) for each in (self.M, self.q)] == ["M", "q"]

    @property
    def problem(self) -> tuple[object, ...]:
        """Equal for calls that pose the same problem."""
        data = (
            (np.asarray(each.value, dtype=float) + 0.0).tobytes() if each.shape else str(each.value)
            for each in (self.M, self.q)
        )
        return *data, *_changing_arguments(self)


def may_be_solver(name: str) -> bool:
    """For a function that is handed M and −q, which a solver of equations could be too."""
    return bool(_SOME_SOLVER.search(name)) and not _LINEAR.search(name) and not _OTHER_JOB.search(name)


def is_solver(name: str) -> bool:
    owner, _, function = name.rpartition(".")
    is_named = _SOLVER.search(function) or (_SOLVER.search(owner) and "solve" in function.lower())
    return bool(is_named) and not _OTHER_JOB.search(function)


def call_of(solver: str, line: int, arguments: Sequence[Argument], start: Any) -> Call | None:
    """None if the arguments are not a matrix and a vector, as in lemke(problem, options)."""
    rest = list(arguments)
    while len(rest) > 2 and _is_preamble(rest[0], rest[1:]):
        del rest[0]
    by_role = {each.role: each for each in rest}
    if len(rest) < 2 or isinstance(rest[0].value, str):
        return None
    M, q = (by_role["M"], by_role["q"]) if {"M", "q"} <= by_role.keys() else rest[:2]
    if (not M.shape and _WHOLE_PROBLEM.fullmatch(M.name)) or (not q.is_vector and _OPTION.fullmatch(M.name)):
        return None
    if not M.is_matrix and (q.is_matrix or q.name == "M" or M.name == "q"):
        M, q = q, M
    return Call(solver, line, M, q, tuple(each for each in rest if each is not M and each is not q), start)


def from_calls(calls: Sequence[Call], values: Mapping[str, Any], lines: Sequence[str]) -> Reading:
    """`values` are the variables at the end of the text."""
    distinct: dict[object, Call] = {}
    for call in calls:
        distinct.setdefault(call.problem, call)
    results = [
        (call, caught(partial(_reading, call, values, lines))) for call in list(distinct.values())[:MAX_PROBLEMS]
    ]
    call, first = results[0]
    if all(isinstance(result, InputError) for _, result in results):
        assert isinstance(first, InputError)
        raise first
    if len(results) == 1:
        last_start = next((value for name, value in values.items() if part_named(name.split(".")[-1]) == "x0"), None)
        return _reading(call if call.start is not None else replace(call, start=last_start), values, lines)
    places = list(dict.fromkeys(str(call.line) for call, _ in results))
    where = f"{'lines' if len(places) > 1 else 'line'} {', '.join(places)}"
    more = "There are more. " if len(distinct) > MAX_PROBLEMS else ""
    raise Choice(
        f"The solver is called with different problems, in {where}. {more}Keep one call.",
        [(f"Line {call.line}: {quoted_line(lines, call.line)}", result) for call, result in results],
    )


def _is_preamble(argument: Argument, later: Sequence[Argument]) -> bool:
    """A size or a method's name, ahead of the data."""
    is_small = isinstance(argument.value, str) or argument.shape == (1, 1)
    is_size = not argument.shape and _SIZE.fullmatch(argument.name)
    return bool(is_small or is_size) and any(each.is_matrix or each.name == "M" for each in later)


def _reading(call: Call, values: Mapping[str, Any], lines: Sequence[str]) -> Reading:
    place = f"line {call.line}, {quoted_line(lines, call.line)}"
    if changing := _changing_arguments(call):
        raise OtherProblem(
            f"The call in {place}, also passes {' and '.join(changing[:4])}, which can change the problem. "
            "Only x ≥ 0, y = Mx + q ≥ 0, xᵀy = 0 is solved here."
        )
    parts = {"M": call.M.value, "q": call.q.value}
    notes = []
    if isinstance(call.start, InputError) or max(shape_of(call.start), default=0) == max(call.q.shape, default=0):
        parts |= {} if call.start is None else {"x0": call.start}
    elif call.start is not None:
        notes.append("x0 does not fit this problem. A start is found instead.")
    try:
        reading, _ = chosen(parts)
    except InputError as error:
        if call.is_bare or error is call.M.value or error is call.q.value:
            raise
        raise InputError(f"In the call in {place}: {error}") from None
    names = call.M.variable, call.q.variable
    if not call.is_bare:
        taken = f"{quoted(names[0])} for M and {quoted(names[1])} for q" if all(names) else "M and q"
        notes.insert(0, f"Took {taken} from the call in {place}, as in y = Mx + q.")
    elif not all(np.array_equal(shown.value, values.get(shown.variable, ())) for shown in (call.M, call.q)):
        notes.insert(0, f"Took M and q as they are at the call in {place}. They may change later.")
    if call.further:
        notes.append(f"Took the further arguments in line {call.line} for a start or options, and left them out.")
    return replace(reading.noting(*notes), is_guessed=not call.is_bare, names=names, call_line=call.line)


def _changing_arguments(call: Call) -> list[str]:
    """Their names. Bounds of 0 and ∞ change nothing."""
    found = []
    for i, argument in enumerate(call.further):
        role = _role(call, i)
        is_empty = argument.value is None or 0 in argument.shape
        bound = np.asarray(argument.value if argument.shape else np.nan, dtype=float)
        is_usual = (role == "lower" and np.all(bound == 0)) or (role == "upper" and np.all(bound >= _NO_BOUND))
        if role and not is_empty and not is_usual:
            unnamed = f"argument {i + 3}" if role == "other" else f"{role} bounds"
            found.append(quoted(argument.name) if argument.name else unnamed)
    return found


def _role(call: Call, i: int) -> str:
    """lower, upper or other. Empty for a start or an option."""
    argument = call.further[i]
    for role, pattern in (("lower", _LOWER), ("upper", _UPPER), ("other", _RESHAPING)):
        if pattern.fullmatch(argument.name):
            return role
    if _START.fullmatch(argument.name) or _OPTION.fullmatch(argument.name) or isinstance(argument.value, str):
        return ""
    if argument.is_matrix or _WIDER_PROBLEM.search(call.solver):
        return "other"
    if i < 2 and argument.is_vector and not argument.role:
        is_pair = len(call.further) > 1 and _is_interval(*call.further[:2])
        return ("lower", "upper")[i] if is_pair or call.solver in _TAKES_BOUNDS else ""
    return ""


def _is_interval(low: Argument, high: Argument) -> bool:
    """Whether two vectors look like bounds. A start and its slack seldom lie one below the other."""
    if not low.is_vector or low.shape != high.shape or _START.fullmatch(low.name) or _START.fullmatch(high.name):
        return False
    return bool(np.all(np.ravel(low.value) < np.ravel(high.value)))
