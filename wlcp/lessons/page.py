"""The Lessons page as HTML: the part that is open, the last page, and the outline."""

import json
import math
import re
from collections.abc import Iterator
from html import escape
from typing import Any

from wlcp.lessons.course import HAND_IN, Course
from wlcp.lessons.facts import Facts, filled
from wlcp.lessons.minutes import minutes_of
from wlcp.lessons.model import Lesson, Place, Question
from wlcp.lessons.sheet import sheet_body
from wlcp.markup import button, folded, html_message, markdown, message, row, with_formulas

_COLOURED = re.compile(
    r"<math.*?</math>|<code.*?</code>|<[^>]*>|(?P<iterate>\b(?:force|iterate|product)s?\b)"
    r"|(?P<target>\b(?:clearance|target|weighted path)s?\b)|(?P<reference>\bcentral path\b)",
    re.DOTALL,
)


def part_blocks(course: Course) -> Iterator[str]:
    """Showing a part marks it as seen, and its challenge as met if it is."""
    part, done, lesson = course.part, course.done, course.lesson
    facts, done.was_seen = course.facts(part, part.scenario), True
    place = f"{markdown(lesson.title, is_title=True)}: part {course.place[1] + 1} of {len(lesson.parts)}"
    yield f'<header><p class="wlcp-message quiet">{place}</p><h1>{markdown(part.title, is_title=True)}</h1></header>'
    yield prose(part.text, facts)
    if not lesson.is_talk and (changed := course.changed()):
        yield _note(f"{changed} {part.because}".strip(), "quiet")
    if part.question:
        yield from _question(course, part.question, facts)
    if part.question is None or done.guess is not None:
        yield from _entries(course, facts)
    if done.has_answered(part):
        after = course.facts(part, part.question.scenario) if part.question else facts
        yield prose(part.explanation, after)
        yield from _challenge(course)
        if part.aside:
            yield folded(markdown(part.aside.title, is_title=True), prose(part.aside.text, after))
    yield row(
        *_ways_on(course, "primary" if course.is_done(course.place) else ""),
        button("Open on the Step page", {"kind": "step"}, "plain"),
        button("Redo this part", _doing("redo"), "plain"),
    )


def hand_in_blocks(course: Course) -> Iterator[str]:
    yield "<h1>Hand in</h1>"
    if course.saved is None:
        yield message("Fetching your answers from this browser…", "note")
        return
    yield message("Save your answers as one file, to print or to send. Your name stays in this browser.")
    field = '<label><span>Your name</span> <input autocomplete="name" maxlength="120" required></label>'
    yield f'<form>{field}<button class="primary">Answer sheet</button></form>'
    yield f'<div class="wlcp-answers">{sheet_body(course, course.sheet or "")}</div>'


def outline_blocks(course: Course) -> Iterator[str]:
    lessons, studied = course.lessons.values(), course.studied
    items = [item for lesson in lessons if not lesson.is_talk for item in _listed(course, lesson)]
    items.append(button("Hand in", _handing_in(course), "lesson", course.sheet is not None))
    yield f'<nav class="wlcp-outline" aria-label="Lessons">{"".join(items)}</nav>'
    yield message(f"{sum(map(course.is_done, studied))} of {len(studied)} parts done.", "quiet")
    yield folded("Start again", button("Forget all my answers", _doing("forget")))
    items = [item for lesson in lessons if lesson.is_talk for item in _listed(course, lesson)]
    yield f'<nav class="wlcp-outline wlcp-talks" aria-label="Talks">{"".join(items)}</nav>'


def _listed(course: Course, lesson: Lesson) -> Iterator[str]:
    """Only the open lesson lists its parts. A talk has no ticks and no minutes."""
    is_open, is_studied = lesson is course.lesson and course.sheet is None, not lesson.is_talk
    title = _ticked(lesson.title, is_studied and all(map(course.is_done, lesson.places)))
    if is_studied:
        title += f" <small>about {5 * math.ceil(sum(map(minutes_of, lesson.parts)) / 5)} min</small>"
    yield button(title, _going((lesson.key, 0)), "lesson", is_open and not lesson.parts)
    for place in lesson.places if is_open else ():
        title = _ticked(course.part_at(place).title, is_studied and course.is_done(place))
        yield button(title, _going(place), "part", place == course.place)


def _ways_on(course: Course, kind: str) -> list[str]:
    """The first sitting leads to the second, and every sitting to the sheet."""
    onward = [button("Next", _going(place), kind)] if (place := course.neighbour(1)) else []
    if course.lesson.is_talk:
        return [*onward, button("Save as one file", {"kind": "talk-file"})]
    if onward:
        return onward
    sittings = [lesson for lesson in course.lessons.values() if lesson.is_sitting]
    if course.lesson in sittings[:-1]:
        return [button("Next", _going(sittings[-1].places[0]), kind), button("Hand in", _handing_in(course))]
    return [button("Hand in", _handing_in(course), kind)]


def _handing_in(course: Course) -> dict[str, Any]:
    """Our lessons share one sheet, and a lecturer's has its own."""
    return _doing(HAND_IN, lesson="" if course.lesson.is_built_in or course.lesson.is_talk else course.lesson.key)


def prose(text: str, facts: Facts) -> str:
    """A word takes the colour of the mark that it names."""

    def coloured(found: re.Match[str]) -> str:
        return f'<span class="{found.lastgroup}">{found[0]}</span>' if found.lastgroup else found[0]

    return _COLOURED.sub(coloured, markdown(filled(text, facts)))


def _question(course: Course, asked: Question, facts: Facts) -> Iterator[str]:
    yield _task("Predict.", filled(asked.ask, facts))
    after, guess = course.facts(course.part, asked.scenario), course.done.guess
    if guess is None:
        choices = (
            button(markdown(each.say, is_title=True), _doing("guess", value=i), "missed" if i == course.miss else "")
            for i, each in enumerate(asked.choices)
        )
        yield f'<div class="wlcp-choices">{"".join(choices)}</div>'
        if course.miss is not None:
            yield _note(f"Not quite. {filled(asked.choices[course.miss].reply, after)} Try again.", "note")
        return
    choice = asked.choices[guess]
    reply = filled(f"{choice.reply} {asked.feedback}", after).strip()
    verdict, kind = ("Correct!", "success") if choice.holds(after) else ("Not quite.", "note")
    yield html_message(f"You said: {markdown(choice.say, is_title=True)}. {verdict} {with_formulas(reply)}", kind)


def _entries(course: Course, facts: Facts) -> Iterator[str]:
    typed, entries = course.done.typed, course.part.entries
    for entry, text in zip(entries, typed, strict=False):
        yield html_message(f"✓ {markdown(filled(entry.ask, facts), is_title=True)} {escape(text)}", "answered")
    if len(typed) < len(entries):
        ask = markdown(filled(entries[len(typed)].ask, facts), is_title=True)
        change = escape(json.dumps(_doing("check", rank=len(typed))))
        field = f'<label><span>{ask}</span> <input autocomplete="off" spellcheck="false"></label>'
        yield f'<form data-change="{change}">{field}<button>Check</button></form>'
        if course.hint:
            hint = _note(course.hint, "error")
            yield row(hint, button("Show me", _doing("give_up", rank=len(typed)), "plain"))


def _challenge(course: Course) -> Iterator[str]:
    if challenge := course.part.challenge:
        is_met, facts = course.judge_challenge()
        verdict = "Done!" if is_met else "You did this before." if course.done.has_met_challenge else "Not yet."
        report = _note(f"{verdict} {filled(challenge.report, facts)}", "success" if is_met else "note")
        yield f'<div class="wlcp-challenge">{_task("Challenge.", challenge.goal)}{report}</div>'


def _note(text: str, kind: str) -> str:
    return html_message(with_formulas(text), kind)


def _task(name: str, text: str) -> str:
    return f'<div class="wlcp-task">{markdown(f"**{name}** {text}")}</div>'


def _doing(action: str, **more: Any) -> dict[str, Any]:
    return {"kind": "lesson", "do": action, **more}


def _ticked(title: str, is_done: bool) -> str:
    return markdown(title, is_title=True) + (" ✓" if is_done else "")


def _going(place: Place) -> dict[str, Any]:
    return _doing("go", lesson=place[0], part=place[1])
