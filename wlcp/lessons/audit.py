"""Whether a lesson tells the truth: its claims hold, one choice is right, and its challenge can be met."""

import re
from collections.abc import Iterator
from pathlib import Path

from wlcp.figures.studies import study_of
from wlcp.figures.views import view_named
from wlcp.lessons.facts import Facts, all_hold, facts_of, filled, value_of
from wlcp.lessons.library import lesson_files, read_file
from wlcp.lessons.model import Challenge, Entry, Part, Question, lines_of
from wlcp.lessons.progress import objection
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.notation import quoted
from wlcp.problems.outcome import outcome_of

_NO_VALUE = re.compile(r"\{\{ ?(\w+) ?\}\}")


def faults_in(folder: Path) -> dict[str, list[str]]:
    """For each file, what is wrong with it."""
    if not (paths := lesson_files(folder)):
        raise InputError(f"There is no .toml file in {folder}." if folder.is_dir() else f"{folder} is not a folder.")
    faults = {}
    for path in paths:
        try:
            lesson = read_file(path)
            untrue = [f"Part {i}: {fault}" for i, part in enumerate(lesson.parts, 1) for fault in faults_of(part)]
            faults[path.name] = [*lesson.oversights, *untrue]
        except InputError as error:
            faults[path.name] = [str(error)]
    return faults


def faults_of(part: Part) -> Iterator[str]:
    before = after = _facts(part, part.scenario)
    yield from _untrue(part.claims, part.text + lines_of(part), before)
    yield from _of_a_figure(part, part)
    if asked := part.question:
        after = _facts(part, asked.scenario)
        yield from _untrue((), asked.ask, before)
        yield from _untrue(asked.claims, asked.feedback + lines_of(asked), after)
        yield from _of_a_figure(part, asked)
        if (count := sum(choice.holds(after) for choice in asked.choices)) != 1:
            yield f"{count} of its choices are right. Exactly one must be."
    yield from _untrue((), part.explanation, after)
    for entry in part.entries:
        yield from _of_an_entry(entry, before)
    if part.challenge:
        yield from _of_a_challenge(part, part.challenge, after)


def _facts(part: Part, scenario: Scenario, targets: str = "") -> Facts:
    return facts_of(scenario, outcome_of(scenario), part.options | {"targets": targets})


def _untrue(claims: tuple[str, ...], text: str, facts: Facts) -> Iterator[str]:
    yield from (f"The claim {quoted(claim)} is false." for claim in claims if not all_hold([claim], facts))
    yield from (f"{slot[0]} has no value here." for slot in _NO_VALUE.finditer(text) if filled(slot[0], facts) == "–")


def _of_a_figure(part: Part, shown: Part | Question) -> Iterator[str]:
    view = view_named(" ".join(shown.figure)).given(part.options)
    board = study_of(view, shown.scenario, outcome_of(shown.scenario)).board
    if not board.panels:
        yield "Its figure shows nothing for this problem."
    elif shown is part and part.opening.panel not in ("", *board.panels):
        yield f"Its figure has no panel {quoted(part.opening.panel)}, only {', '.join(board.panels)}."
    proof_lines = sum(block["kind"] == "claim" for block in board.side)
    for stop in shown.stops:
        if isinstance(stop.step, int) and stop.step > board.steps:
            yield f"It stops at step {stop.step}, but its figure ends at step {board.steps}."
        if stop.proof_line > proof_lines:
            yield f"It stops at line {stop.proof_line} of a proof, but its figure has {proof_lines}."


def _of_an_entry(entry: Entry, facts: Facts) -> Iterator[str]:
    if objection(entry, repr(value_of(entry.answer, facts)), facts):
        yield f"The answer {quoted(entry.answer)} has no value."
    for value, hint in entry.slips:
        if objection(entry, repr(value_of(value, facts)), facts) != filled(hint, facts):
            yield f"The slip {quoted(value)} cannot be told from the answer or from another slip."


def _of_a_challenge(part: Part, challenge: Challenge, facts: Facts) -> Iterator[str]:
    if all_hold(challenge.when, facts):
        yield "Its challenge is met before the student does anything."
    if not all_hold(challenge.when, _facts(part, challenge.solution, challenge.moves)):
        yield "Its challenge is not met by its own solution."
