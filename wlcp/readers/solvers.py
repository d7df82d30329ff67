"""Calls of an LCP solver, and the problem that each one poses."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from wlcp.limits import InputError
from wlcp.notation import quoted
from wlcp.readers.naming import Given, Origin, reading_of
from wlcp.readers.reading import MAX_PROBLEMS, Reading, part_named, the_only
from wlcp.readers.text.places import Fault, Text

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
NO_BOUND = 1e20  # what solvers take for ∞
_TAKES_BOUNDS = ("LCP", "pathlcp")  # both are called as (M, q, lower, upper, start)


class OtherProblem(Fault):
    """The call solves something other than the LCP of its M and q."""


@dataclass(frozen=True)
class Call:
    solver: str
    line: int
    M: Given
    q: Given
    further: tuple[Given, ...]
    start: Given | None  # what x0 holds at that line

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


def call_of(solver: str, line: int, arguments: Sequence[Given], start: Given | None) -> Call | None:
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


def from_calls(calls: Sequence[Call], variables: Mapping[str, Given], text: Text) -> Reading:
    """`variables` are as at the end of the text."""
    distinct: dict[object, Call] = {}
    for call in calls:
        distinct.setdefault(call.problem, call)
    calls = list(distinct.values())
    if len(calls) == 1 and calls[0].start is None:
        calls = [replace(calls[0], start=next((v for v in variables.values() if part_named(v.name) == "x0"), None))]
    return the_only_call([(call.line, partial(_reading, call, variables, text)) for call in calls], text)


def the_only_call(calls: Sequence[tuple[int, Callable[[], Reading]]], text: Text) -> Reading:
    """Each is a line, and the way to read its call."""
    options = [(text.line(line), read) for line, read in calls[:MAX_PROBLEMS]]
    places = ", ".join(dict.fromkeys(str(place) for place, _ in options))
    more = "There are more. " if len(calls) > MAX_PROBLEMS else ""
    return the_only(
        ((f"{place.title}: {place.quote}", read) for place, read in options),
        f"The solver is called with different problems, in {places}. {more}Keep one call.",
    )


def _is_preamble(argument: Given, later: Sequence[Given]) -> bool:
    """A size or a method's name, ahead of the data."""
    is_small = isinstance(argument.value, str) or argument.shape == (1, 1)
    is_size = not argument.shape and _SIZE.fullmatch(argument.name)
    return bool(is_small or is_size) and any(each.is_matrix or each.name == "M" for each in later)


def _reading(call: Call, variables: Mapping[str, Given], text: Text) -> Reading:
    place = text.line(call.line)
    where = f"the call in {place}, {place.quote}"
    if changing := _changing_arguments(call):
        raise OtherProblem(
            f"T{where[1:]}, also passes {' and '.join(changing[:4])}, which can change the problem. "
            "Only x ≥ 0, y = Mx + q ≥ 0, xᵀy = 0 is solved here.",
            place,
        )
    parts, notes = {"M": call.M, "q": call.q}, _call_notes(call, variables, where)
    if call.start and max(call.start.shape, default=0) in (0, max(call.q.shape, default=0)):
        parts["x0"] = call.start
    elif call.start:
        notes.append("x0 does not fit this problem. A start is found instead.")
    named = Origin(frozenset([call.line]), frozenset(each.variable for each in call.further))
    try:
        reading = reading_of(parts, variables, named)
    except InputError as error:
        if call.is_bare or isinstance(error, Fault):
            raise
        raise Fault(f"In {where}: {error}", place) from None
    return replace(reading, notes=(*notes, *reading.notes), is_guessed=not call.is_bare, call_line=call.line)


def _call_notes(call: Call, variables: Mapping[str, Given], where: str) -> list[str]:
    notes, data = [], (call.M, call.q)
    if not call.is_bare:
        are_named = call.M.variable and call.q.variable
        taken = f"{quoted(call.M.variable)} for M and {quoted(call.q.variable)} for q" if are_named else "M and q"
        notes.append(f"Took {taken} from {where}, as in y = Mx + q.")
    elif not all(np.array_equal(each.value, variables.get(each.variable, Given(())).value) for each in data):
        notes.append(f"Took M and q as they are at {where}. They may change later.")
    if call.further:
        notes.append(f"Took the further arguments of {where}, for a start or options, and left them out.")
    return notes


def _changing_arguments(call: Call) -> list[str]:
    """Their names. Bounds of 0 and ∞ change nothing."""
    found = []
    for i, argument in enumerate(call.further):
        role = _role(call, i)
        is_empty = argument.value is None or 0 in argument.shape
        bound = np.asarray(argument.value if argument.shape else np.nan, dtype=float)
        is_usual = (role == "lower" and np.all(bound == 0)) or (role == "upper" and np.all(bound >= NO_BOUND))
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


def _is_interval(low: Given, high: Given) -> bool:
    """Whether two vectors look like bounds. A start and its slack seldom lie one below the other."""
    if not low.is_vector or low.shape != high.shape or _START.fullmatch(low.name) or _START.fullmatch(high.name):
        return False
    return bool(np.all(np.ravel(low.value) < np.ravel(high.value)))
