"""The fields of a change, which comes from the browser and may hold anything."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from wlcp.limits import InputError

Change: TypeAlias = Mapping[str, Any]

UNREADABLE = "That change could not be read."


def field(change: Change, name: str, *types: type) -> Any:
    value = change.get(name)
    if not isinstance(value, types):
        raise InputError(UNREADABLE)
    return value


def numbers(values: object, count: int | None = None) -> list[float]:
    if not isinstance(values, list) or count not in (None, len(values)):
        raise InputError(UNREADABLE)
    if not all(isinstance(value, int | float) and abs(value) < 1e300 for value in values):
        raise InputError(UNREADABLE)
    return [float(value) for value in values]


def number(change: Change, name: str) -> float:
    return numbers([change.get(name)])[0]
