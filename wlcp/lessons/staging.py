"""The keys of a part that say how its figure is shown: the view, how it opens, its sliders and its stops."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any
from urllib.parse import parse_qsl

from wlcp.figures.step.board import LESSON_PANELS
from wlcp.figures.views import AXES, EXPERIMENTS, GEOMETRY, PROOF, STEP, VIEWS
from wlcp.lessons.model import END, Control, Opening, Stop
from wlcp.lessons.tables import texts_at, value_at
from wlcp.limits import MAX_N, MAX_STOPS, MIN_EPS, InputError
from wlcp.method.settings import SETTINGS
from wlcp.notation import quoted
from wlcp.storage.links import read_pin

VIEW_FIELDS = {name for view in VIEWS.values() for name in view.fields}
_FIRST_VIEWS = {"geometry": GEOMETRY[0], "proof": PROOF[0], "experiments": EXPERIMENTS[0]}
_LIMITS = {"theta": (0, 1), "eps": (MIN_EPS, math.inf), "spread": (0, math.inf), "n": (0, MAX_N + 1)}


def query_in(table: dict[str, Any]) -> dict[str, str]:
    """Of the part's link, unless it states its problem."""
    return {} if "problem" in table else dict(parse_qsl(value_at(table, "link", str).rpartition("?")[2]))


def figure_in(table: dict[str, Any]) -> tuple[str, ...]:
    figure = texts_at(table, "figure")
    rest = figure[1:] if figure[:1] == ("shelf",) else figure
    if not (set(rest) <= set(LESSON_PANELS) or (len(rest) == 1 and rest[0] in VIEWS)):
        raise InputError(f"figure must be some of {', '.join(LESSON_PANELS)}, or one of {', '.join(VIEWS)}.")
    return figure


def linked_view(table: dict[str, Any]) -> str:
    """The view that the part's link opens."""
    page = str(table.get("link", "")).partition("?")[0].rpartition("/")[2]
    key = query_in(table).get("view", _FIRST_VIEWS.get(page, STEP).key)
    if key not in VIEWS:
        raise InputError(f"The link names the view {quoted(key)}, which does not exist.")
    return key


def opening_in(table: dict[str, Any]) -> Opening:
    query, pin = query_in(table), None
    with suppress(InputError):  # an oversight
        pin = read_pin(query)
    step = query.get("step", "")
    fields = {name: text for name, text in query.items() if name in VIEW_FIELDS}
    if axes := texts_at(table, "axes"):
        if len(axes) != 2:
            raise InputError("axes must be a list of two names.")
        fields[AXES] = "\n".join(axes)
    return Opening(
        step=int(step) if step.isascii() and step.isdigit() and len(step) < 9 else 0,
        panel=value_at(table, "panel", str, ""),
        scenes=tuple(query["show"].lower().split(",")) if "show" in query else (),
        pin=pin,
        fields=tuple(fields.items()),
    )


def controls_in(table: dict[str, Any], n: int) -> tuple[Control, ...]:
    rows = range(1, n + 1)
    known = [name for name, setting in SETTINGS.items() if setting.control] + ["spread", "n"]
    known += [*(f"q{i}" for i in rows), *(f"m{i}{j}" for i in rows[:3] for j in rows[:3])]
    controls = tuple(map(_control, _listed(table, "controls")))
    if unknown := [control.name for control in controls if control.name not in known]:
        raise InputError(f"There is no control {quoted(unknown[0])}. Use {', '.join(known[:8])}.")
    return controls


def _control(given: Any) -> Control:
    if isinstance(given, str):
        return Control(given)
    if not isinstance(given, dict):
        raise InputError("controls must be text in quotes or a table, or a list of such.")
    name, label, ends = value_at(given, "name", str), value_at(given, "label", str, ""), given.get("range")
    if ends is None:
        return Control(name, label)
    least, most = _LIMITS.get(name, (-math.inf, math.inf))
    are_numbers = isinstance(ends, list) and all(type(end) in (int, float) for end in ends)
    if not (are_numbers and len(ends) == len(set(ends)) == 2 and all(least < end < most for end in ends)):
        raise InputError(f"The range of {quoted(name)} must be two different values that it can take.")
    return Control(name, label, (ends[0], ends[1]))


def stops_in(table: dict[str, Any]) -> tuple[Stop, ...]:
    listed = _listed(table, "stops")
    if len(listed) > MAX_STOPS:
        raise InputError(f"It has {len(listed)} stops. The limit is {MAX_STOPS}.")
    return tuple(_stop(each if isinstance(each, dict) else {"step": each}) for each in listed)


def _stop(table: dict[str, Any]) -> Stop:
    step, proof_line = table.get("step", 0), value_at(table, "proof_line", int, 0)
    if step != END and (type(step) is not int or step < 0):
        raise InputError(f'A stop is a step from 0 on, or "{END}", but one is {quoted(str(step))}.')
    return Stop(step, max(proof_line, 0), line_in(table))


def line_in(table: dict[str, Any]) -> str | None:
    return value_at(table, "line", str) if "line" in table else None


def _listed(table: Mapping[str, Any], key: str) -> list[Any]:
    value = table.get(key, [])
    return value if isinstance(value, list) else [value]
