"""The JSON problem file, and the saved scenario: the same object with settings and a format version."""

import json
import re
from collections.abc import Mapping
from typing import Any

from wlcp.limits import MAX_N, MAX_NUMBERS, TOO_MANY, InputError, require_shallow
from wlcp.method.scenario import Scenario
from wlcp.method.settings import SETTINGS, real
from wlcp.notation import quoted
from wlcp.problems.conversions import scenario_of, widened
from wlcp.programs.origins import Widened
from wlcp.programs.printing import source
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of
from wlcp.readers.programs.reader import saved_program
from wlcp.readers.reading import PARTS, from_parts, part_labels
from wlcp.readers.text.numerals import read_number

FORMAT_VERSION = 2  # the newest that is read


def version_for(scenario: Scenario) -> int:
    """The oldest that can hold it, so that an older wlcp opens all that it can."""
    return max(_version_of_settings(scenario), 2 if scenario.origin else 1)


def _version_of_settings(scenario: Scenario) -> int:
    changed = [name for name, value in scenario.settings.items() if value != SETTINGS[name].default]
    return max((SETTINGS[name].since for name in changed), default=1)


def stated(scenario: Scenario) -> dict[str, Any]:
    """The fields that give the problem, as its user stated it."""
    if program := scenario.program:
        return {"program": source(program)}
    if isinstance(scenario.origin, Widened):
        narrow = scenario.origin.inner.apply()
        return {"M": narrow.matrix, "q": narrow.offset, "artificial": scenario.origin.limit}
    return {"M": scenario.matrix, "q": scenario.offset}


def program_for(text: str, start: Any) -> Program:
    """Version 2 once read only the last name of "a, b >= 0" above the objective. A start for that reading keeps it."""
    program = saved_program(text)
    size = len(start) if isinstance(start, list) else 0
    if 0 < size < len(reduction_of(program).pairs) and (above := re.match(r"(?is).*?(?=\b(?:max|min))", text)):
        lines, lists = above[0], r"(?m)^[ \t]*+(?:\w++ ?, ?)++(?=\w++ ?[<>≤≥])"
        return saved_program(re.sub(lists, "", lines) + text[len(lines) :])
    return program


def with_artificial(problem: Scenario, limit: Any) -> Scenario:
    value = real(read_number(limit, "artificial") if isinstance(limit, str) else limit, "artificial")
    if value <= 0:
        raise InputError("artificial is the limit R on eᵀx, and must be positive.")
    return widened(problem, value)


def write_scenario(scenario: Scenario) -> str:
    fields = {"format_version": version_for(scenario), "name": scenario.name} | stated(scenario)
    fields |= {"x0": scenario.x0} if scenario.x0 else {}
    version = _version_of_settings(scenario)
    fields |= {name: value for name, value in scenario.settings.items() if SETTINGS[name].since <= version}
    lines = [f'  "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in fields.items()]
    return "{\n" + ",\n".join(lines) + "\n}\n"


def read_json(text: str) -> Scenario:
    try:
        fields = json.loads(text, parse_int=float, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"The JSON is broken at line {error.lineno}, column {error.colno}: {error.msg}.") from None
    except RecursionError:
        require_shallow(len(text))
        raise
    _require_shallow(fields)
    require_known_version(fields.get("format_version", FORMAT_VERSION), "file")
    parts = {part: _numbers(fields[label], part) for part, label in part_labels(fields).items()}
    settings = {key: fields[key] for key in SETTINGS if key in fields}
    if isinstance(fields.get("name"), str):
        settings["name"] = fields["name"]
    if "program" in fields and not {"M", "q"} <= parts.keys():
        if not isinstance(fields["program"], str):
            raise InputError("The program must be text, such as max 3a + 5b s.t. a + b <= 4.")
        return scenario_of(program_for(fields["program"], parts.get("x0")), parts.get("x0"), **settings)
    if "artificial" in fields and fields.get("format_version") in range(2, FORMAT_VERSION + 1):
        problem = from_parts(parts | {"x0": None}, fields, **settings)
        return with_artificial(problem, fields["artificial"]).changed(x0=parts.get("x0"))
    return from_parts(parts, fields, **settings)


def require_known_version(version: Any, carrier: str) -> None:
    text = str(version).removesuffix(".0")
    if not re.fullmatch(r"[1-9][0-9]{0,8}", text):
        raise InputError(f"The {carrier} is damaged: its format version is {quoted(text)}.")
    if int(text) > FORMAT_VERSION:
        raise InputError(
            f"The {carrier} has format version {text}, from a newer wlcp. "
            f"This one reads up to version {FORMAT_VERSION}. Upgrade wlcp to open it."
        )


def read_settings(texts: Mapping[str, Any], as_flags: bool = False) -> dict[str, Any]:
    """The settings among `texts`, with any that is text read. A word is left for the setting's own check."""

    def read(name: str, text: Any) -> Any:
        if not isinstance(text, str) or SETTINGS[name].is_text:
            return text
        if SETTINGS[name].takes_words and text.strip()[:1].isalpha():
            return text.strip()
        return read_number(text, f"--{name}" if as_flags else SETTINGS[name].symbol)

    return {name: read(name, texts[name]) for name in SETTINGS if name in texts}


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        for part in PARTS:
            if sum(key == part for key, _ in pairs) > 1:
                raise InputError(f"The JSON gives {part} twice.")
    return fields


def _require_shallow(value: Any) -> None:
    level, depth = [value], 0
    while level:
        depth += 1
        require_shallow(depth)
        children = (child for item in level for child in (item.values() if isinstance(item, dict) else item))
        level = [child for child in children if isinstance(child, list | dict)]


def _numbers(value: Any, place: str, nouns: tuple[str, ...] = ("row", "column")) -> Any:
    """The value with its strings, such as "1/3", read as numbers."""
    if isinstance(value, str):
        return read_number(value, place)
    if not isinstance(value, list) or not nouns or len(value) > MAX_N:
        return value
    if sum(len(item) for item in value if isinstance(item, list)) > MAX_NUMBERS:
        raise InputError(TOO_MANY)
    return [_numbers(item, f"{place}, {nouns[0]} {i}", nouns[1:]) for i, item in enumerate(value, 1)]
