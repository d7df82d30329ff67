"""Finds the lesson files and reads them. A faulty file is reported by name and does not hide the others."""

import math
import os
import re
import tomllib
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

from wlcp.figures.step.board import LESSON_PANELS
from wlcp.figures.views import VIEWS
from wlcp.lessons.facts import all_hold, facts_of, filled, value_of
from wlcp.lessons.model import USUAL_WITHIN, Aside, Challenge, Choice, Entry, Lesson, Part, Place, Question
from wlcp.lessons.oversights import oversights_in
from wlcp.limits import InputError, require_size
from wlcp.method.scenario import Scenario
from wlcp.method.settings import SETTINGS
from wlcp.notation import quoted
from wlcp.problems.conversions import scenario_of
from wlcp.problems.edits import resized
from wlcp.readers.pipeline import read_text
from wlcp.readers.programs.reader import saved_program
from wlcp.storage.links import read_query
from wlcp.storage.saved import read_settings

BUILT_IN = Path(__file__).parent / "files"
_KINDS = {
    str: "text in quotes",
    dict: "a table",
    list: "a list",
    bool: "true or false",
    int: "a whole number",
    float: "a decimal",
}
_CHANGES = ("program", "n", "M", "q", "x0", *SETTINGS)


def load_lessons() -> tuple[dict[str, Lesson], list[str]]:
    """The built-in lessons and those in the folder $WLCP_LESSONS, with a message for each file that failed."""
    folders = [BUILT_IN, *map(Path, filter(None, [os.environ.get("WLCP_LESSONS")]))]
    lessons, errors = {}, [f"The lessons folder {folder} does not exist." for folder in folders if not folder.is_dir()]
    for path in (path for folder in folders for path in lesson_files(folder)):
        try:
            lesson = read_file(path)
        except InputError as error:
            errors.append(f"The lesson {path.name} was left out. {error}")
        else:
            lessons[lesson.key] = replace(lesson, is_built_in=path.parent == BUILT_IN)
    return _without_replaced(lessons), errors


def _without_replaced(lessons: dict[str, Lesson]) -> dict[str, Lesson]:
    """A lecturer's file also replaces those of our parts whose address has its key."""
    theirs = {key for key, lesson in lessons.items() if not lesson.is_built_in}
    remaining = {}
    for key, lesson in lessons.items():
        parts = tuple(
            part for part in lesson.parts if key in theirs or not part.address or part.address[0] not in theirs
        )
        if parts:
            remaining[key] = replace(lesson, parts=parts)
    return remaining


def lesson_files(folder: Path) -> list[Path]:
    """Without the companions that macOS and Emacs put beside a file."""
    return sorted(path for path in folder.glob("*.toml") if not path.name.startswith(("._", ".#")))


def read_file(path: Path) -> Lesson:
    stem = os.fsencode(path.stem).decode(errors="replace")  # the key goes into links, so it must be valid text
    try:
        return read_lesson(re.sub(r"^\d+-", "", stem), path.read_text("utf-8-sig"))
    except (OSError, UnicodeDecodeError) as error:
        raise InputError(f"It cannot be read as UTF-8 text: {error}.") from None


@lru_cache(maxsize=64)
def read_lesson(key: str, text: str) -> Lesson:
    try:
        fields = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"It is not valid TOML: {error}.") from None
    parts = []
    for index, table in enumerate(_tables(fields, "part"), 1):
        try:
            parts.append(_part(table))
        except InputError as error:
            raise InputError(f"Part {index}: {error}") from None
    title, has_caption = _get(fields, "title", str), _get(fields, "caption", bool, True)
    return Lesson(key, title, tuple(parts), has_caption, oversights=tuple(oversights_in(fields)))


def _part(table: dict[str, Any]) -> Part:
    if "problem" in table:
        scenario = read_text(_get(table, "problem", str)).scenario
    else:
        scenario = read_query(dict(parse_qsl(_get(table, "link", str).rpartition("?")[2])))
    scenario = _changed(scenario, table, "settings")
    figure, controls = _figure(table, required=True), _words(table, "controls")
    rows = range(1, scenario.n + 1)
    known = [name for name, setting in SETTINGS.items() if setting.control] + ["spread", "n"]
    known += [*(f"q{i}" for i in rows), *(f"m{i}{j}" for i in rows[:3] for j in rows[:3])]
    if unknown := [name for name in controls if name not in known]:
        raise InputError(f"There is no control {quoted(unknown[0])}. Use {', '.join(known[:8])}.")
    question = _question(_get(table, "question", dict), scenario) if "question" in table else None
    challenge = (
        _challenge(_get(table, "challenge", dict), question.scenario if question else scenario)
        if "challenge" in table
        else None
    )
    text, claims = _get(table, "text", str), _words(table, "claims")
    _check_names(scenario, text, claims)
    entries = tuple(_entry(each, scenario) for each in (_tables(table, "entry") if "entry" in table else ()))
    explanation, because = _get(table, "explanation", str, ""), _get(table, "because", str, "")
    aside = (
        Aside(*(_get(_get(table, "aside", dict), key, str) for key in ("title", "text"))) if "aside" in table else None
    )
    _check_names(question.scenario if question else scenario, explanation + (aside.text if aside else ""), ())
    title = _get(table, "title", str)
    return Part(
        title,
        text,
        scenario,
        figure,
        controls,
        claims,
        question,
        challenge,
        entries,
        explanation,
        because,
        aside,
        _address(table),
    )


def _address(table: dict[str, Any]) -> Place | None:
    if "address" not in table:
        return None
    found = re.fullmatch(r"(.+)/([1-9][0-9]{0,3})", _get(table, "address", str))
    if not found:
        raise InputError("address must be a lesson's key and a part's number, such as my-lesson/2.")
    return found[1], int(found[2]) - 1


def _figure(table: dict[str, Any], required: bool = False) -> tuple[str, ...]:
    figure = _words(table, "figure", required)
    rest = figure[1:] if figure[:1] == ("shelf",) else figure
    if not (set(rest) <= set(LESSON_PANELS) or (len(rest) == 1 and rest[0] in VIEWS)):
        raise InputError(f"figure must be some of {', '.join(LESSON_PANELS)}, or one of {', '.join(VIEWS)}.")
    return figure


def _question(table: dict[str, Any], scenario: Scenario) -> Question:
    choices, answering = tuple(map(_choice, _tables(table, "choices"))), _changed(scenario, table, "then")
    ask, feedback, claims = _get(table, "ask", str), _get(table, "feedback", str), _words(table, "claims")
    conditions = (*claims, *(condition for choice in choices for condition in choice.when))
    _check_names(scenario, ask, ())
    _check_names(answering, feedback + "".join(choice.reply for choice in choices), conditions)
    return Question(ask, answering, choices, feedback, claims, _figure(table))


def _choice(table: dict[str, Any]) -> Choice:
    is_right = _get(table, "right", bool) if "right" in table else None
    when = _words(table, "when", required=is_right is None)
    return Choice(_get(table, "say", str), when, is_right, _get(table, "reply", str, ""))


def _entry(table: dict[str, Any], scenario: Scenario) -> Entry:
    listed = _tables(table, "slips") if "slips" in table else ()
    slips = tuple((_get(slip, "value", str), _get(slip, "hint", str)) for slip in listed)
    ask, hint = _get(table, "ask", str), _get(table, "hint", str, "That is not it. Try again.")
    within = _get(table, "within", float, USUAL_WITHIN)
    within = within if 0 <= within < math.inf else USUAL_WITHIN
    entry = Entry(ask, _get(table, "answer", str), hint, slips, within, max(_get(table, "step", int, 0), 0))
    _check_names(scenario, ask + hint + "".join(words for _, words in slips), ())
    for formula in (entry.answer, *(value for value, _ in slips)):
        value_of(formula, facts_of(scenario, InputError()))
    return entry


def _challenge(table: dict[str, Any], scenario: Scenario) -> Challenge:
    when, report = _words(table, "when", required=True), _get(table, "report", str)
    _check_names(scenario, report, when)
    return Challenge(
        _get(table, "goal", str), when, report, _changed(scenario, table, "solution"), _get(table, "moves", str, "")
    )


def _changed(scenario: Scenario, table: dict[str, Any], key: str) -> Scenario:
    changes = dict(_get(table, key, dict)) if key in table else {}
    if unknown := changes.keys() - set(_CHANGES):
        raise InputError(f"{key} cannot set {quoted(min(unknown))}. It takes {', '.join(_CHANGES)}.")
    if "program" in changes:
        scenario = scenario_of(saved_program(_get(changes, "program", str)), **scenario.settings)
        del changes["program"]
    if "n" in changes:
        require_size(n := _get(changes, "n", int))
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
    blank = facts_of(scenario, InputError())
    filled(text, blank)
    all_hold(conditions, blank)


def _get(table: dict[str, Any], key: str, kind: type, usual: Any = None) -> Any:
    if key not in table and usual is not None:
        return usual
    if not isinstance(table.get(key), kind):
        wanted = _KINDS[kind]
        raise InputError(f"{key} must be {wanted}." if key in table else f"{key} is missing.")
    return table[key]


def _tables(table: dict[str, Any], key: str) -> list[dict[str, Any]]:
    entries = _get(table, key, list)
    if not entries or not all(isinstance(entry, dict) for entry in entries):
        raise InputError(f"{key} must be a list of tables.")
    return entries


def _words(table: dict[str, Any], key: str, required: bool = False) -> tuple[str, ...]:
    """One string or a list of them."""
    value = table.get(key, [])
    words = value if isinstance(value, list) else [value]
    if not all(isinstance(word, str) for word in words) or (required and not words):
        raise InputError(f"{key} must be text in quotes, or a list of such." if key in table else f"{key} is missing.")
    return tuple(words)
