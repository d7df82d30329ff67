"""How far a student has come in one part. The browser keeps it, as JSON."""

import math
from dataclasses import dataclass, field
from typing import Any

from wlcp.lessons.facts import Facts, filled, value_of
from wlcp.lessons.model import Entry, Part
from wlcp.limits import InputError
from wlcp.readers.text.numerals import read_number


@dataclass
class PartProgress:
    guess: int | None = None
    typed: list[str] = field(default_factory=list)  # the entries that were right, in order
    has_met_challenge: bool = False
    was_seen: bool = False
    first_guess: int | None = None
    first_typed: list[str] = field(default_factory=list)
    shown: list[int] = field(default_factory=list)  # the entries whose answer was asked for
    run: str = ""  # the address of the student's run in the challenge

    @property
    def is_begun(self) -> bool:
        return self.first_guess is not None or bool(self.first_typed or self.run) or self.has_met_challenge

    def has_answered(self, part: Part) -> bool:
        return (part.question is None or self.guess is not None) and len(self.typed) >= len(part.entries)

    def is_done(self, part: Part) -> bool:
        return self.was_seen and self.has_answered(part) and (part.challenge is None or self.has_met_challenge)


def restored(saved: Any, part: Part) -> PartProgress:
    """What the browser kept may be from an older form of the lesson, so only what still fits is taken."""
    if not isinstance(saved, dict):
        return PartProgress()

    def choice(name: str) -> int | None:
        value = saved.get(name)
        return value if part.question and isinstance(value, int) and 0 <= value < len(part.question.choices) else None

    def texts(name: str) -> list[str]:
        values = saved.get(name)
        return [str(text)[:40] for text in values[: len(part.entries)]] if isinstance(values, list) else []

    run, shown, guess, typed = str(saved.get("run")), saved.get("shown"), choice("guess"), texts("typed")
    return PartProgress(
        guess,
        typed,
        saved.get("has_met_challenge") is True,
        saved.get("was_seen") is True,
        # Older progress has one guess, which was the first. It does not know what was typed first.
        choice("first_guess") if "first_guess" in saved else guess,
        texts("first_typed") or [""] * len(typed),
        [rank for rank in range(len(typed)) if isinstance(shown, list) and rank in shown],
        run if run.startswith(("./?", "experiments?")) else "",
    )


def objection(entry: Entry, text: str, facts: Facts) -> str:
    """Why a typed number is not the answer. Empty if it is."""
    try:
        value = read_number(text, "Your answer")
    except InputError as error:
        return str(error).replace("$", r"\$")  # it quotes what was typed, which is no formula

    def matches(formula: str) -> bool:
        return math.isclose(value, value_of(formula, facts), rel_tol=entry.within, abs_tol=1e-9)

    if matches(entry.answer):
        return ""
    return filled(next((hint for formula, hint in entry.slips if matches(formula)), entry.hint), facts)
