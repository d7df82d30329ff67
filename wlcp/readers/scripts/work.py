"""The bounds on what a script may cost, and the value of what cannot be worked out."""

import math
from collections.abc import Iterable

from wlcp.limits import MAX_SCRIPT_ARRAY, MAX_SCRIPT_STEPS

_ENTRIES_A_STEP = 500


class Unknown(Exception):
    """Raised for an expression that cannot be worked out, and kept as the value of what depends on it."""

    def __init__(self, reason: str, line: int = 0, is_parsed: bool = True) -> None:
        super().__init__(reason, line)
        self.reason, self.line, self.is_parsed = reason, line, is_parsed


class NotGiven(Unknown):
    """The value of a function's parameter, when the function is read without a call."""


class Budget:
    def __init__(self) -> None:
        self._left = float(MAX_SCRIPT_STEPS)

    @property
    def is_spent(self) -> bool:
        return self._left < 0

    def spend(self, entries: float = 0) -> None:
        self._left -= 1 + entries / _ENTRIES_A_STEP
        if self.is_spent:
            raise Unknown(f"takes too long to work out. The limit is {MAX_SCRIPT_STEPS:,} steps")


def require_room(shape: Iterable[float]) -> None:
    """Called before an array is made."""
    if not math.prod(max(float(size), 1) for size in shape) <= MAX_SCRIPT_ARRAY:
        raise Unknown(f"makes too large an array. The limit is {MAX_SCRIPT_ARRAY:,} entries")


def whole(value: object) -> int:
    """A size or an index."""
    number = float(value.item() if hasattr(value, "item") else value)  # type: ignore[arg-type]
    if not number.is_integer():
        raise Unknown("needs a whole number")
    return int(number)
