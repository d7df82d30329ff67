"""What the player needs to present a part. A part with a question is two slides: before the answer, and after it."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from wlcp.lessons.facts import Facts, facts_of, filled
from wlcp.lessons.model import Lesson, Part, Question
from wlcp.markup import markdown, with_formulas
from wlcp.method.scenario import Scenario
from wlcp.problems.outcome import Outcome

_FIRST_SENTENCE = re.compile(r"[^\n#>|`-](?:(?!\n\n|\$\$).){0,160}?[.?!](?=\s|$)", re.DOTALL)


class Slide(NamedTuple):
    part_index: int
    is_revealed: bool


def slides_of(lesson: Lesson) -> list[Slide]:
    slides = []
    for index, part in enumerate(lesson.parts):
        slides += [Slide(index, False), Slide(index, True)] if part.question else [Slide(index, False)]
    return slides


def slide_state(lesson: Lesson, slide: Slide, outcome: Callable[[Scenario], Outcome]) -> dict[str, Any]:
    """assets/player/types.js has its shape. Words are HTML."""
    part, slides = lesson.parts[slide.part_index], slides_of(lesson)
    rank, answered = slides.index(slide), part.question if slide.is_revealed else None

    def facts_for(scenario: Scenario) -> Facts:
        return facts_of(scenario, outcome(scenario), part.options)

    def shown(line: str | None) -> str | None:
        return line and markdown(filled(line, facts_for(part.shown(slide.is_revealed).scenario)), is_title=True)

    return {
        "id": f"{lesson.key} {rank} {hash(part)}",
        "part": slide.part_index + 1,
        "parts": len(lesson.parts),
        "title": markdown(part.title, is_title=True),
        "line": shown(answered.line or "" if answered else line_of(part)),
        "step": part.opening.step,
        "stops": [
            {"step": stop.step, "proofLine": stop.proof_line, "line": shown(stop.line)}
            for stop in (answered and answered.stops) or (part.stops[-1:] if answered else part.stops)
        ],
        "panel": part.opening.panel,
        "question": part.question and _question(part, part.question, facts_for),
        "isRevealed": slide.is_revealed,
        "previous": slides[rank - 1] if rank else None,
        "next": slides[rank + 1] if slides[rank + 1 :] else None,
    }


def line_of(part: Part) -> str:
    """Without one, the board's headline stands under the title."""
    if part.line is not None:
        return part.line
    first = _FIRST_SENTENCE.match(part.text.strip())
    return first[0] if first else ""


def _question(part: Part, asked: Question, facts_for: Callable[[Scenario], Facts]) -> dict[str, Any]:
    after = facts_for(asked.scenario)
    return {
        "ask": markdown(filled(asked.ask, facts_for(part.scenario)), is_title=True),
        "choices": [{"say": markdown(each.say, is_title=True), "isRight": each.holds(after)} for each in asked.choices],
        "feedback": with_formulas(filled(asked.feedback, after)),
    }
