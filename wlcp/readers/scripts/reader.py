"""A script to a problem: from its own statements, or else from a function or a comment within it."""

import ast
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from wlcp.limits import InputError
from wlcp.notation import first_few, quoted
from wlcp.readers.naming import Names, NotFound, chosen
from wlcp.readers.reading import Choice, Reading, part_named, quoted_line
from wlcp.readers.scripts.interpreter import Interpreter
from wlcp.readers.scripts.language import (
    JULIA,
    MATLAB,
    MATLAB_WITH_VECTORS,
    PYTHON,
    SIDE_BY_SIDE,
    Language,
    language_of,
)
from wlcp.readers.scripts.parser import Parser
from wlcp.readers.scripts.python import parse_python
from wlcp.readers.scripts.work import Budget, Unknown
from wlcp.readers.solvers import Call, from_calls

PROMPT = re.compile(r"(?m)^[ \t]*(?:>>>?|\.\.\.(?= )|(?:julia|octave(?::\d+)?)>|In \[\d+\]:|>(?= ?\w)|\+(?= {2}))[ ]?")
_MAX_NOTED = 3


class Unreadable(InputError):
    """M or q is not in a form that a script has. It may be a printout."""


@np.errstate(all="ignore")
def read_script(text: str, names: Names | None = None) -> Reading:
    budget, errors = Budget(), []
    for source, place in _sources(text):
        language = language_of(source)
        if language is PYTHON and "cvxopt" in source and re.search(r"(?<![\w.])matrix\(|cvxopt\.matrix", source):
            raise InputError("CVXOPT's matrix lists its columns, not its rows. Write M with np.array instead.")
        statements = parse_python(source) if language is PYTHON else Parser(source, language).statements()
        try:
            reading = _read(statements, source, language, budget, names)
        except NotFound as error:
            errors.append(error)
        else:
            if language is JULIA and re.search(SIDE_BY_SIDE, source):
                reading = reading.noting("Read vectors that stand side by side as columns, as Julia does.")
            return replace(reading, notes=(*place, *reading.notes))
    raise errors[0]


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


def _read(statements: list[ast.stmt], source: str, language: Language, budget: Budget, names: Names | None) -> Reading:
    try:
        return _from_scopes(statements, source, language, budget, names)
    except InputError as error:
        if language is not MATLAB or isinstance(error, NotFound | Choice):
            raise
        try:
            return _from_scopes(statements, source, MATLAB_WITH_VECTORS, budget, names)
        except InputError:
            raise error from None


def _from_scopes(
    statements: list[ast.stmt], source: str, language: Language, budget: Budget, names: Names | None
) -> Reading:
    top = _ran(statements, lambda: Interpreter(language, budget))
    for name in ("M", "q"):  # as in: def M(): return …
        if isinstance(function := top.variables.get(name), ast.FunctionDef):
            top.variables[name] = top.enter(function).run(function.body)
    # A solver's own M is an argument, and says nothing about the data.
    functions = [
        node
        for each in statements
        for node in ast.walk(each)
        if isinstance(node, ast.FunctionDef) and not {"M", "q"} & {arg.arg for arg in node.args.args}
    ]
    callers = [
        each for each in functions if not top.log.is_solver(each.name) and any(map(top.solving_calls, each.body))
    ]
    scopes = [top] if top.log.calls else [_ran(each.body, partial(top.enter, each)) for each in callers]
    if calling := [scope for scope in scopes if scope.log.calls]:
        return _reading(calling[0], source, names, [call for scope in calling for call in scope.log.calls])
    try:
        return _reading(top, source, names)
    except NotFound as error:
        missing = error
    for function in functions:
        inner = _ran(function.body, partial(top.enter, function))
        if {"M", "q"} <= {part_named(name.split(".")[-1]) for name in inner.variables}:
            reading = _reading(inner, source, names)
            return replace(reading, notes=(f"Read the data in the function {quoted(function.name)}.", *reading.notes))
    raise missing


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


def _reading(run: Interpreter, source: str, names: Names | None, calls: Sequence[Call] = ()) -> Reading:
    lines = source.split("\n")
    refusals: list[InputError] = []

    def explained(name: str, value: Any) -> Any:
        if not isinstance(value, Unknown):
            return value
        words = f"{name} is not known, because line {value.line}, {quoted_line(lines, value.line)}, {value.reason}."
        refusals.append(InputError(words) if value.is_parsed else Unreadable(words))
        return refusals[-1]

    values = {
        name: explained(name, value)
        for name, value in run.variables.items()
        if not isinstance(value, ast.FunctionDef | str | slice | None)
    }
    calls = [
        replace(
            call,
            M=replace(call.M, value=explained(call.M.variable or "M", call.M.value)),
            q=replace(call.q, value=explained(call.q.variable or "q", call.q.value)),
            start=explained("x0", call.start),
        )
        for call in calls
    ]
    try:
        reading, used = (from_calls(calls, values, lines), {"x0", *run.log.used}) if calls else chosen(values, names)
    except (NotFound, Unreadable):
        raise
    except InputError as error:
        # Plain arrays of the wrong shape may be a printout, or have decimal commas.
        is_plain = (
            error not in refusals
            and all(call.is_bare for call in calls)
            and type(error) is InputError
            and not any(run.made_from[name] - {"np", "np.array", "array"} for name in ("M", "q"))
        )
        raise (Unreadable(str(error)) if is_plain else error) from None
    return reading.noting(*_notes(run, reading, used, lines))


def _notes(run: Interpreter, reading: Reading, used: set[str], lines: list[str]) -> list[str]:
    for _ in run.variables:
        used |= {source for name in used for source in run.made_from[name]}
    notes = [
        f"Lines {', '.join(map(str, dict.fromkeys(run.set_at[name])))} each set {name}. The last was read."
        for name in ("M", "q")
        if len(set(run.set_at[name])) > 1 and not reading.call_line
    ]
    if run.evaluator.used_hint:
        notes.append("Took a length that the text does not give from the size of M.")
    if idle := [
        name
        for name in run.set_at
        if name not in used and run.set_at[name] and not isinstance(run.variables.get(name), Unknown)
    ]:
        hint = (
            " To start from a vector, name it x0."
            if reading.scenario.x0 is None and {"x", "z", "z0"} & set(idle)
            else ""
        )
        notes.append(f"Did not use {first_few(idle, 8)}.{hint}")
    skipped = sorted(run.skipped.keys() - {reading.call_line if reading.is_guessed else 0})
    notes += [f"Skipped line {line}: {quoted_line(lines, line)}." for line in skipped[:_MAX_NOTED]]
    if len(skipped) > _MAX_NOTED:
        notes.append(f"Skipped {len(skipped) - _MAX_NOTED} more that M and q do not depend on.")
    return notes
