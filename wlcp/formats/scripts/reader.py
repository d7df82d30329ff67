"""A script to a problem: from its own statements, or else from a function or a comment within it."""

import ast
import re
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from wlcp.formats.naming import Names, NotFound, chosen
from wlcp.formats.reading import Reading, part_named
from wlcp.formats.scripts.interpreter import Interpreter
from wlcp.formats.scripts.language import MATLAB, MATLAB_WITH_VECTORS, PYTHON, Language, language_of
from wlcp.formats.scripts.parser import Parser
from wlcp.formats.scripts.python import parse_python
from wlcp.formats.scripts.work import Budget, Unknown
from wlcp.limits import InputError
from wlcp.notation import quoted

PROMPT = re.compile(r"(?m)^[ \t]*(?:>>>?|\.\.\.(?= )|(?:julia|octave(?::\d+)?)>|In \[\d+\]:|>(?= ?\w)|\+(?= {2}))[ ]?")
_MOST_NOTED = 3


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
            return Reading(reading.scenario, (*place, *reading.notes), reading.is_guessed)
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
        if language is not MATLAB or isinstance(error, NotFound):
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
    try:
        return _reading(top, source, names)
    except NotFound as error:
        missing = error
    # A solver's own M is an argument, and says nothing about the data.
    functions = [node for each in statements for node in ast.walk(each) if isinstance(node, ast.FunctionDef)]
    for function in (each for each in functions if not {"M", "q"} & {arg.arg for arg in each.args.args}):
        inner = _ran(function.body, partial(top.enter, function))
        if {"M", "q"} <= {part_named(name.split(".")[-1]) for name in inner.variables}:
            reading = _reading(inner, source, names)
            return Reading(
                reading.scenario, (f"Read the data in the function {quoted(function.name)}.", *reading.notes)
            )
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


def _reading(run: Interpreter, source: str, names: Names | None) -> Reading:
    lines = source.split("\n")

    def quote(line: int) -> str:
        return quoted(lines[line - 1].strip()) if 0 < line <= len(lines) else ""

    def refusal(name: str, unknown: Unknown) -> InputError:
        words = f"{name} is not known, because line {unknown.line}, {quote(unknown.line)}, {unknown.reason}."
        return InputError(words) if unknown.is_parsed else Unreadable(words)

    values = {
        name: refusal(name, value) if isinstance(value, Unknown) else value
        for name, value in run.variables.items()
        if not isinstance(value, ast.FunctionDef | str | slice | None)
    }
    try:
        reading, used = chosen(values, names)
    except (NotFound, Unreadable):
        raise
    except InputError as error:
        # Plain arrays of the wrong shape may be a printout, or have decimal commas.
        is_plain = (
            all(error is not value for value in values.values())
            and type(error) is InputError
            and not any(run.made_from[name] - {"np", "np.array", "array"} for name in ("M", "q"))
        )
        raise (Unreadable(str(error)) if is_plain else error) from None
    for _ in values:
        used |= {source for name in used for source in run.made_from[name]}
    notes = [
        f"Lines {', '.join(map(str, dict.fromkeys(run.set_at[name])))} each set {name}. The last was read."
        for name in ("M", "q")
        if len(set(run.set_at[name])) > 1
    ]
    if run.evaluator.used_hint:
        notes.append("Took a length that the text does not give from the size of M.")
    if idle := [
        name
        for name in run.set_at
        if name not in used and run.set_at[name] and not isinstance(values.get(name), InputError)
    ]:
        hint = (
            " To start from a vector, name it x0."
            if reading.scenario.x0 is None and {"x", "z", "z0"} & set(idle)
            else ""
        )
        notes.append(f"Did not use {', '.join(idle[:8])}{', …' * (len(idle) > 8)}.{hint}")
    skipped = sorted(run.skipped)
    notes += [f"Skipped line {line}: {quote(line)}." for line in skipped[:_MOST_NOTED]]
    if len(skipped) > _MOST_NOTED:
        notes.append(f"Skipped {len(skipped) - _MOST_NOTED} more that M and q do not depend on.")
    return Reading(reading.scenario, (*reading.notes, *notes), reading.is_guessed)
