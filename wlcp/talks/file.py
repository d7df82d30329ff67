"""A lesson as one HTML file, with every board solved beforehand."""

import base64
import gzip
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

from wlcp.export.handout import offline_page, player_scripts
from wlcp.figures.drawing import draw
from wlcp.figures.views import view_named
from wlcp.lessons.facts import facts_of
from wlcp.lessons.model import Lesson, Part
from wlcp.lessons.page import prose
from wlcp.lessons.reading import fields_in, read_lesson
from wlcp.lessons.tables import tables_at
from wlcp.limits import MAX_TALK_PARTS, MAX_TALK_SLIDERS, InputError
from wlcp.markup import markdown, plain
from wlcp.method.algorithm import Progress, no_progress
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.outcome import Outcome, outcome_of
from wlcp.talks.sliders import slider_looks, solved_sliders
from wlcp.talks.slides import Slide, slide_state, slides_of


def require_few_parts(count: int) -> None:
    if count > MAX_TALK_PARTS:
        raise InputError(f"A talk holds up to {MAX_TALK_PARTS} parts, and this would have {count}. Make it two talks.")


def read_talk(key: str, text: str) -> Lesson:
    """The parts are counted before any is read."""
    require_few_parts(len(tables_at(fields_in(text), "part")))
    return read_lesson(key, text)


def require_savable(lesson: Lesson) -> None:
    require_few_parts(len(lesson.parts))
    if (count := sum(len(slider_looks(part)) for part in lesson.parts)) > MAX_TALK_SLIDERS:
        raise InputError(f"A talk's file holds up to {MAX_TALK_SLIDERS} sliders, and this one has {count}.")


def left_out(lesson: Lesson) -> Iterator[str]:
    """What needs the app."""
    kinds: dict[str, Callable[[Part], object]] = {
        "typed answers": lambda part: part.entries,
        "challenge": lambda part: part.challenge,
        "choice of φ": lambda part: len(part.controls) - len(slider_looks(part)),
    }
    for name, has in kinds.items():
        if numbers := [str(number) for number, part in enumerate(lesson.parts, 1) if has(part)]:
            yield f"The file leaves out the {name} of part{'s' if numbers[1:] else ''} {', '.join(numbers)}."


def talk_file(lesson: Lesson, progress: Progress = no_progress, is_for_print: bool = False) -> str:
    require_savable(lesson)
    if is_for_print:
        lesson = replace(lesson, parts=tuple(replace(part, controls=()) for part in lesson.parts))
    boards, slides, states = _Boards(), slides_of(lesson), []
    for done, slide in enumerate(slides):
        progress(done / len(slides))
        states.append(_solved(lesson, slide, boards))
    title = markdown(lesson.title, is_title=True)
    talk = {"title": title, "hasCaption": lesson.has_caption, "slides": states}
    scripts = player_scripts("printTalk" if is_for_print else "startTalk", talk, module="talk-file.js")
    return offline_page(plain(lesson.title), scripts + "".join(boards.tags.values()))


class _Boards:
    """Each is packed on its own, so that the first figure waits for no other."""

    def __init__(self) -> None:
        self.tags: dict[str, str] = {}
        self.outcome: Callable[[Scenario], Outcome] = lru_cache(4)(outcome_of)

    def add(self, part: Part, figure: tuple[str, ...], scenario: Scenario) -> str:
        view, pin = view_named(" ".join(figure)).given(part.options), part.opening.pin
        outcomes = [self.outcome(each) for each in (scenario, pin) if each]
        payload = draw(view.key, view.choices, scenario, pin, outcomes, None, no_progress).payload
        packed = base64.b64encode(gzip.compress(payload.text.encode(), mtime=0)).decode()
        self.tags[payload.id] = f'\n<script type="text/plain" id="board-{payload.id}">{packed}</script>'
        return payload.id


def _solved(lesson: Lesson, slide: Slide, boards: _Boards) -> dict[str, Any]:
    part = lesson.parts[slide.part_index]
    shown, is_open = part.shown(slide.is_revealed), slide.is_revealed or not part.question
    outcome, sliders = boards.outcome(shown.scenario), []
    notes = prose(part.text, facts_of(part.scenario, boards.outcome(part.scenario), part.options))
    if is_open:  # or they would give the answer away
        aside = f"\n\n**{part.aside.title}.** {part.aside.text}" if part.aside else ""
        notes += prose(part.explanation + aside, facts_of(shown.scenario, outcome, part.options))
        for label, scenarios in solved_sliders(part, outcome if isinstance(outcome, Run) else None):
            ids = [boards.add(part, shown.figure, each) for each in scenarios.values()]
            own = list(scenarios.values()).index(shown.scenario)
            sliders.append({"label": label, "values": list(scenarios), "boards": ids, "own": own})
    return slide_state(lesson, slide, boards.outcome) | {
        "id": f"{slide.part_index} {slide.is_revealed}",
        "board": boards.add(part, shown.figure, shown.scenario),
        "scenes": part.opening.scenes,
        "sliders": sliders,
        "notes": notes,
    }
