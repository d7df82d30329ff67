"""The values in a lesson file's tables, each of the kind that it must be."""

from typing import Any

from wlcp.limits import InputError

_KINDS = {
    str: "text in quotes",
    dict: "a table",
    list: "a list",
    bool: "true or false",
    int: "a whole number",
    float: "a decimal",
}


def value_at(table: dict[str, Any], key: str, kind: type, usual: Any = None) -> Any:
    if key not in table and usual is not None:
        return usual
    if not isinstance(table.get(key), kind):
        wanted = _KINDS[kind]
        raise InputError(f"{key} must be {wanted}." if key in table else f"{key} is missing.")
    return table[key]


def tables_at(table: dict[str, Any], key: str) -> list[dict[str, Any]]:
    entries = value_at(table, key, list)
    if not entries or not all(isinstance(entry, dict) for entry in entries):
        raise InputError(f"{key} must be a list of tables.")
    return entries


def texts_at(table: dict[str, Any], key: str, required: bool = False) -> tuple[str, ...]:
    """One string or a list of them."""
    value = table.get(key, [])
    words = value if isinstance(value, list) else [value]
    if not all(isinstance(word, str) for word in words) or (required and not words):
        raise InputError(f"{key} must be text in quotes, or a list of such." if key in table else f"{key} is missing.")
    return tuple(words)
