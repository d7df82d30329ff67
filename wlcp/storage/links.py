"""A scenario in the query of a link: readable where it can be, compressed where it must be."""

import base64
import zlib
from collections.abc import Iterable, Mapping
from urllib.parse import parse_qsl, urlencode

from wlcp.limits import MAX_FILE_BYTES, MAX_LINK_LENGTH, InputError
from wlcp.method.scenario import Scenario
from wlcp.method.settings import SETTINGS
from wlcp.notation import exact, quoted
from wlcp.problems.conversions import scenario_of
from wlcp.problems.examples import EXAMPLES, OPENING, example_of
from wlcp.readers.text.numerals import read_number
from wlcp.storage.saved import program_for, read_settings, require_known_version, stated, version_for, with_artificial

FIELDS = ("example", "M", "q", "z", "program", "artificial", "x0", *SETTINGS, "name", "v")
_READABLE_LENGTH = 1_500


def write_query(scenario: Scenario) -> dict[str, str] | None:
    """The query's fields, or None for a problem too large for a link."""
    query = whole_query(scenario)
    return query if len(urlencode(query)) <= MAX_LINK_LENGTH else None


def whole_query(scenario: Scenario) -> dict[str, str]:
    """However long, as a lesson file can hold it."""
    example = example_of(scenario)
    base = example.scenario if example else Scenario(scenario.matrix, scenario.offset)
    query = {"example": example.key} if example else _problem_fields(scenario)
    if scenario.x0 != base.x0:
        query["x0"] = _joined(scenario.x0) if scenario.x0 else "centred"
    for key, value in scenario.settings.items():
        if value != base.settings[key]:
            query[key] = value if isinstance(value, str) else exact(value)
    if scenario.name:
        query["name"] = scenario.name
    if not example or version_for(scenario) > version_for(base):
        query["v"] = str(version_for(scenario))  # last, so that a link that was cut short lacks it
    return query


def _problem_fields(scenario: Scenario) -> dict[str, str]:
    fields = stated(scenario)
    if "program" in fields:
        return fields
    query = {"M": "__".join(map(_joined, fields["M"])), "q": _joined(fields["q"])}
    if len(query["M"]) > _READABLE_LENGTH:
        packed = zlib.compress(f"{query['M']}&{query['q']}".encode())
        query = {"z": base64.urlsafe_b64encode(packed).decode().rstrip("=")}
    return query | ({"artificial": exact(fields["artificial"])} if "artificial" in fields else {})


def write_pin(pin: Scenario | None, beside: Mapping[str, str] | None) -> dict[str, str]:
    """The field that holds a pinned run as a query of its own. Empty if the link has no room for it."""
    fields = write_query(pin) if pin else None
    field = {"pin": urlencode(fields)} if fields else {}
    return field if len(urlencode(field | dict(beside or {}))) <= MAX_LINK_LENGTH else {}


def read_pin(query: Mapping[str, str]) -> Scenario | None:
    if "pin" not in query:
        return None
    try:
        return read_query(dict(parse_qsl(query["pin"])))
    except InputError as error:
        raise InputError(f"The pinned run was left out. {error}") from None


def read_query(query: Mapping[str, str]) -> Scenario:
    require_known_version(query.get("v", 1), "link")
    try:
        changes = read_settings(query)
        if "x0" in query:
            changes["x0"] = None if query["x0"] == "centred" else _entries(query["x0"], "x0")
        return _problem(query).changed(name=query.get("name", ""), **changes)
    except InputError as error:
        raise InputError(f"The link is damaged. {error}") from None


def _problem(query: Mapping[str, str]) -> Scenario:
    if not {"M", "q", "z", "program"} & query.keys():
        key = query.get("example", OPENING.key)
        if key not in EXAMPLES:
            raise InputError(f"There is no example {quoted(key)}.")
        return EXAMPLES[key].scenario
    if "v" not in query:
        held, version = ("a program", 2) if "program" in query else ("M", 1)
        raise InputError(f"It seems cut short: a link that holds {held} ends in v={version}.")
    if "program" in query:
        start = query.get("x0", "centred")
        return scenario_of(program_for(query["program"], None if start == "centred" else start.split("_")))
    M, _, q = _unpacked(query["z"]).partition("&") if "z" in query else (query.get("M", ""), "", query.get("q", ""))
    problem = Scenario.of([_entries(row, f"M, row {i}") for i, row in enumerate(M.split("__"), 1)], _entries(q, "q"))
    return with_artificial(problem, query["artificial"]) if "artificial" in query else problem


def _unpacked(text: str) -> str:
    stream = zlib.decompressobj()
    try:
        unpacked = stream.decompress(base64.urlsafe_b64decode(text + "=="), MAX_FILE_BYTES // 8).decode()
    except (ValueError, zlib.error):
        unpacked = ""
    if not (unpacked and stream.eof):
        raise InputError("Its packed matrix does not unpack.")
    return unpacked


def _joined(values: Iterable[float]) -> str:
    return "_".join(map(exact, values))


def _entries(text: str, place: str) -> list[float]:
    return [read_number(cell, f"{place}, entry {j}") for j, cell in enumerate(text.replace(",", "_").split("_"), 1)]
