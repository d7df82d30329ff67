"""A script to a problem: from its own statements, or else from a function or a comment within it."""

import ast
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from wlcp.limits import InputError
from wlcp.notation import quoted
from wlcp.readers.naming import Given, Origin, chosen
from wlcp.readers.reading import Choice, Declined, NotFound, Reading, followed_by, part_named
from wlcp.readers.scripts import language as languages
from wlcp.readers.scripts.interpreter import Interpreter
from wlcp.readers.scripts.language import JULIA, MATLAB, PYTHON, Language
from wlcp.readers.scripts.parser import Parser
from wlcp.readers.scripts.python import parse_python
from wlcp.readers.scripts.tree import require_few_lines
from wlcp.readers.scripts.work import Budget, Unknown
from wlcp.readers.solvers import Call, from_calls
from wlcp.readers.text.places import Fault, Text

PROMPT = re.compile(r"(?m)^[ \t]*(?:>>>?|\.\.\.(?= )|(?:julia|octave(?::\d+)?)>|In \[\d+\]:|>(?= ?\w)|\+(?= {2}))[ ]?")
_IMPORT = re.compile(r"\s*(?:import|from|using|library|pkg)\b")


@np.errstate(all="ignore")
def read_script(text: Text) -> Reading:
    require_few_lines(text)
    budget, errors = Budget(), []
    for source, notes in _sources(text):
        language = languages.language_of(source)
        if language is PYTHON and "cvxopt" in source and re.search(r"(?<![\w.])matrix\(|cvxopt\.matrix", source):
            raise InputError("CVXOPT's matrix lists its columns, not its rows. Write M with np.array instead.")
        if language is JULIA and re.search(languages.SIDE_BY_SIDE, source):
            notes += ("Read vectors that stand side by side as columns, as Julia does.",)
        read = partial(_read, statements_of(source, language), text, language, budget)
        try:
            return followed_by(read, partial(with_lines_of_code, source, notes))
        except NotFound as error:
            errors.append(error)
    raise errors[0]


def statements_of(source: str, language: Language) -> list[ast.stmt]:
    return parse_python(source) if language is PYTHON else Parser(source, language).statements()


def with_lines_of_code(source: str, notes: tuple[str, ...], reading: Reading) -> Reading:
    """Imports count as used. A comment within a statement does not."""
    lines = dict(enumerate(source.split("\n"), 1))
    used = {number for number in reading.used if not re.match(r"\s*(?:#|%(?!\*|time))", lines.get(number, ""))}
    imports = (number for number, line in lines.items() if _IMPORT.match(line))
    return replace(reading, used=frozenset(used).union(imports)).noting(*notes)


def explained(given: Given, name: str, text: Text) -> Given:
    """With a refusal for its value, if that is not known. What is no code at all may be a printout."""
    if not isinstance(cause := given.value, Unknown):
        return given
    place = text.line(cause.line)
    words = f"{name} is not known, because {place}, {place.quote}, {cause.reason}."
    return replace(given, value=(Fault if cause.is_parsed else Declined)(words, place))


def _sources(text: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Line numbers are kept."""
    lines = text.split("\n")

    def prompted(rows: list[str]) -> str:
        return "\n".join(row[match.end() :] if (match := PROMPT.match(row)) else "" for row in rows)

    is_transcript = bool(PROMPT.search(text)) and not re.search(r"(?m)^[ \t]*+(def|class) ", text)
    yield prompted(lines) if is_transcript else text, ()
    if is_transcript:
        yield PROMPT.sub("", text), ()
    comments = [match[1] if (match := re.match(r"\s*[%#]+'?(.*)", line)) else "" for line in lines]
    for rows in (
        prompted(lines) if not is_transcript else "",
        prompted(comments),
        "\n".join(row.strip() for row in comments),
    ):
        if re.search(r"\bM ?(=|<-)", rows):
            yield rows, ("Read the example in the comments.",)


def _read(statements: list[ast.stmt], text: Text, language: Language, budget: Budget) -> Reading:
    try:
        return _from_scopes(statements, text, language, budget)
    except InputError as error:
        if language is MATLAB and not isinstance(error, NotFound | Choice):
            with suppress(InputError):
                return _from_scopes(statements, text, languages.MATLAB_WITH_VECTORS, budget)
        raise


def _from_scopes(statements: list[ast.stmt], text: Text, language: Language, budget: Budget) -> Reading:
    top = _ran(statements, lambda: Interpreter(language, budget))
    for name in ("M", "q"):  # as in: def M(): return …
        if isinstance(function := top.variables.get(name), ast.FunctionDef):
            top.variables[name] = top.run_within(top.enter(function), function)
    functions = list(_functions(statements))
    callers = (f for f in functions if not top.log.is_solver(f.name) and any(map(top.solving_calls, f.body)))
    scopes = [top] if top.log.calls else [_ran(each.body, partial(top.enter, each)) for each in callers]
    if calling := [scope for scope in scopes if scope.log.calls]:
        return _reading(calling[0], text, [call for scope in calling for call in scope.log.calls])
    try:
        return _reading(top, text)
    except NotFound:
        for function in functions:
            inner = _ran(function.body, partial(top.enter, function))
            if {"M", "q"} <= {part_named(name.split(".")[-1]) for name in inner.variables}:
                return _reading(inner, text).noting(f"Read the data in the function {quoted(function.name)}.")
        raise


def _functions(statements: list[ast.stmt]) -> Iterator[ast.FunctionDef]:
    """A solver's own M is an argument, and says nothing about the data."""
    for node in (node for each in statements for node in ast.walk(each)):
        if isinstance(node, ast.FunctionDef) and not {"M", "q"} & {arg.arg for arg in node.args.args}:
            yield node


def _ran(statements: list[ast.stmt], fresh: Callable[[], Interpreter]) -> Interpreter:
    """If a vector's length is never given, as in ones(n, 1) with no n, a second run takes M's."""
    first = fresh()
    first.run(statements)
    M = first.variables.get("M")
    if not isinstance(M, np.ndarray | list) or not any(
        isinstance(value, Unknown) and part_named(name) for name, value in first.variables.items()
    ):
        return first
    second = fresh()
    second.evaluator.size_hint = len(np.atleast_1d(M) if isinstance(M, np.ndarray) else M)
    second.run(statements)
    return second if second.evaluator.used_hint else first


def _reading(run: Interpreter, text: Text, calls: Sequence[Call] = ()) -> Reading:
    variables = {
        name: explained(Given(value, run.origins.get(name, Origin()), name), name, text)
        for name, value in run.variables.items()
        if not isinstance(value, ast.FunctionDef | str | slice | None)
    }
    calls = [
        replace(
            call,
            M=explained(call.M, call.M.variable or "M", text),
            q=explained(call.q, call.q.variable or "q", text),
            start=call.start and explained(call.start, "x0", text),
        )
        for call in calls
    ]
    try:
        reading = from_calls(calls, variables, text) if calls else chosen(variables)
    except InputError as error:
        if type(error) is not InputError:
            raise
        # Plain arrays of the wrong shape may be a printout, or have decimal commas.
        origin = Origin().joined(*(run.origins.get(name, Origin()) for name in "Mq"))
        is_plain = origin.names <= {"M", "q", "np", "np.array", "array"}
        place = text.line(max(origin.lines)) if origin.lines else None
        raise (Declined if is_plain else Fault)(str(error), place) from None
    hint = "Took a length that the text does not give from the size of M."
    return reading.noting(hint) if run.evaluator.used_hint else reading
