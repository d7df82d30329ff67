"""A lesson from the text of its file. docs/lessons.md describes the keys."""

import math
import re
import tomllib
from dataclasses import replace
from functools import lru_cache
from typing import Any

from wlcp.lessons.facts import all_hold, facts_of, filled, value_of
from wlcp.lessons.model import USUAL_WITHIN, Aside, Challenge, Choice, Entry, Lesson, Part, Place, Question, lines_of
from wlcp.lessons.oversights import oversights_in
from wlcp.lessons.staging import controls_in, figure_in, line_in, linked_view, opening_in, query_in, stops_in
from wlcp.lessons.tables import tables_at, texts_at, value_at
from wlcp.limits import InputError, require_size
from wlcp.markup import literal
from wlcp.method.scenario import Scenario
from wlcp.method.settings import SETTINGS
from wlcp.notation import quoted
from wlcp.problems.conversions import scenario_of
from wlcp.problems.edits import resized
from wlcp.readers.pipeline import read_text
from wlcp.readers.programs.reader import saved_program
from wlcp.storage.links import read_query
from wlcp.storage.saved import read_settings

_CHANGES = ("program", "n", "M", "q", "x0", *SETTINGS)


def fields_in(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"It is not valid TOML: {error}.") from None


@lru_cache(maxsize=64)
def read_lesson(key: str, text: str) -> Lesson:
    fields, parts = fields_in(text), []
    for index, table in enumerate(tables_at(fields, "part"), 1):
        try:
            parts.append(_part(table))
        except InputError as error:
            raise InputError(f"Part {index}: {error}") from None
    title, has_caption = value_at(fields, "title", str), value_at(fields, "caption", bool, True)
    if is_talk := value_at(fields, "talk", bool, False):
        title, parts = literal(title), [replace(part, title=literal(part.title), address=None) for part in parts]
    return Lesson(key, title, tuple(parts), has_caption, is_talk, oversights=tuple(oversights_in(fields)))


def _part(table: dict[str, Any]) -> Part:
    given = read_text(value_at(table, "problem", str)).scenario if "problem" in table else read_query(query_in(table))
    scenario, figure = _changed(given, table, "settings"), figure_in(table) or (linked_view(table),)
    question = _question(value_at(table, "question", dict), scenario, figure) if "question" in table else None
    answering = question.scenario if question else scenario
    part = Part(
        title=value_at(table, "title", str),
        text=value_at(table, "text", str, ""),
        scenario=scenario,
        figure=figure,
        controls=controls_in(table, scenario.n),
        claims=texts_at(table, "claims"),
        question=question,
        challenge=_challenge(value_at(table, "challenge", dict), answering) if "challenge" in table else None,
        entries=tuple(_entry(each, scenario) for each in tables_at(table, "entry")) if "entry" in table else (),
        explanation=value_at(table, "explanation", str, ""),
        because=value_at(table, "because", str, ""),
        aside=_aside(value_at(table, "aside", dict)) if "aside" in table else None,
        address=_address(table),
        opening=opening_in(table),
        line=line_in(table),
        stops=stops_in(table),
    )
    _check_names(scenario, part.text + lines_of(part), part.claims)
    _check_names(answering, part.explanation + (part.aside.text if part.aside else ""), ())
    return part


def _aside(table: dict[str, Any]) -> Aside:
    return Aside(value_at(table, "title", str), value_at(table, "text", str))


def _address(table: dict[str, Any]) -> Place | None:
    if "address" not in table:
        return None
    found = re.fullmatch(r"(.+)/([1-9][0-9]{0,3})", value_at(table, "address", str))
    if not found:
        raise InputError("address must be a lesson's key and a part's number, such as my-lesson/2.")
    return found[1], int(found[2]) - 1


def _question(table: dict[str, Any], scenario: Scenario, figure: tuple[str, ...]) -> Question:
    choices, answering = tuple(map(_choice, tables_at(table, "choices"))), _changed(scenario, table, "then")
    ask, feedback, claims = value_at(table, "ask", str), value_at(table, "feedback", str), texts_at(table, "claims")
    conditions = (*claims, *(condition for choice in choices for condition in choice.when))
    asked = Question(
        ask, answering, choices, feedback, claims, figure_in(table) or figure, line_in(table), stops_in(table)
    )
    _check_names(scenario, ask, ())
    _check_names(answering, feedback + lines_of(asked) + "".join(choice.reply for choice in choices), conditions)
    return asked


def _choice(table: dict[str, Any]) -> Choice:
    is_right = value_at(table, "right", bool) if "right" in table else None
    when = texts_at(table, "when", required=is_right is None)
    return Choice(value_at(table, "say", str), when, is_right, value_at(table, "reply", str, ""))


def _entry(table: dict[str, Any], scenario: Scenario) -> Entry:
    listed = tables_at(table, "slips") if "slips" in table else ()
    slips = tuple((value_at(slip, "value", str), value_at(slip, "hint", str)) for slip in listed)
    ask, hint = value_at(table, "ask", str), value_at(table, "hint", str, "That is not it. Try again.")
    within = value_at(table, "within", float, USUAL_WITHIN)
    within = within if 0 <= within < math.inf else USUAL_WITHIN
    entry = Entry(ask, value_at(table, "answer", str), hint, slips, within, max(value_at(table, "step", int, 0), 0))
    _check_names(scenario, ask + hint + "".join(words for _, words in slips), ())
    for formula in (entry.answer, *(value for value, _ in slips)):
        value_of(formula, facts_of(scenario, InputError()))
    return entry


def _challenge(table: dict[str, Any], scenario: Scenario) -> Challenge:
    when, report = texts_at(table, "when", required=True), value_at(table, "report", str)
    _check_names(scenario, report, when)
    return Challenge(
        value_at(table, "goal", str),
        when,
        report,
        _changed(scenario, table, "solution"),
        value_at(table, "moves", str, ""),
    )


def _changed(scenario: Scenario, table: dict[str, Any], key: str) -> Scenario:
    changes = dict(value_at(table, key, dict)) if key in table else {}
    if unknown := changes.keys() - set(_CHANGES):
        raise InputError(f"{key} cannot set {quoted(min(unknown))}. It takes {', '.join(_CHANGES)}.")
    if "program" in changes:
        scenario = scenario_of(saved_program(value_at(changes, "program", str)), **scenario.settings)
        del changes["program"]
    if "n" in changes:
        require_size(n := value_at(changes, "n", int))
        scenario = resized(scenario, max(n, 1), scenario)
        del changes["n"]
    if changes.get("x0") == "centred":
        changes["x0"] = None
    changed = scenario.changed(**changes | read_settings(changes))
    if len(changed.matrix) != scenario.n:
        raise InputError(f"{key} must keep M the same size.")
    return changed


def _check_names(scenario: Scenario, text: str, conditions: tuple[str, ...]) -> None:
    """Raises now, not in front of a class, if a fact is misspelt."""
    if not conditions and "{{" not in text:
        return
    blank = facts_of(scenario, InputError())
    filled(text, blank)
    all_hold(conditions, blank)
