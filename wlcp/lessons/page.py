"""The Lessons page as HTML: the part that is open, and the outline of the course."""

import json
from collections.abc import Iterator
from html import escape
from typing import Any

from wlcp.lessons.course import Course, Stop
from wlcp.lessons.facts import Facts, all_hold, filled
from wlcp.lessons.model import Question
from wlcp.markup import button, folded, markdown, message, row


def part_blocks(course: Course) -> Iterator[str]:
    """Showing a part marks it as seen, and its challenge as met if it is."""
    part, done, (key, index) = course.part, course.done, course.stop
    lesson, facts, done.was_seen = course.lessons[key], course.facts(part.scenario), True
    place = f"Lesson {list(course.lessons).index(key) + 1}, part {index + 1} of {len(lesson.parts)}"
    yield f'<header><p class="wlcp-message quiet">{place}</p><h1>{markdown(part.title, is_title=True)}</h1></header>'
    yield markdown(filled(part.text, facts))
    if changed := course.changed():
        yield message(f"{changed} {part.because}".strip(), "quiet")
    if part.question:
        yield from _question(course, part.question, facts)
    if part.question is None or done.guess is not None:
        yield from _entries(course, facts)
    if done.has_answered(part):
        after = course.facts(part.question.scenario) if part.question else facts
        yield markdown(filled(part.explanation, after))
        yield from _challenge(course)
        if part.aside:
            yield folded(markdown(part.aside.title, is_title=True), markdown(filled(part.aside.text, after)))
    onward = course.neighbour(1)
    yield row(
        button("Next", _going(onward), "primary" if course.is_done(course.stop) else "") if onward else "",
        button("Open on the Step page", {"kind": "step"}, "plain"),
        button("Redo this part", _doing("redo"), "plain"),
    )


def outline_blocks(course: Course) -> Iterator[str]:
    items = []
    for rank, (key, lesson) in enumerate(course.lessons.items(), 1):
        stops = [stop for stop in course.stops if stop[0] == key]
        title = f"{rank}. {markdown(lesson.title, is_title=True)}{' ✓' * all(map(course.is_done, stops))}"
        items.append(button(title, _going(stops[0]), "lesson"))
        for stop in stops if key == course.stop[0] else ():
            title = markdown(course.part_at(stop).title, is_title=True) + " ✓" * course.is_done(stop)
            items.append(button(title, _going(stop), "part", stop == course.stop))
    yield f'<nav class="wlcp-outline" aria-label="Lessons">{"".join(items)}</nav>'
    yield message(f"{sum(map(course.is_done, course.stops))} of {len(course.stops)} parts done.", "quiet")
    yield folded("Start again", button("Forget all my answers", _doing("forget")))


def _question(course: Course, asked: Question, facts: Facts) -> Iterator[str]:
    yield _task("Predict.", filled(asked.ask, facts))
    if course.done.guess is None:
        choices = (
            button(markdown(each.say, is_title=True), _doing("guess", value=i), "choice")
            for i, each in enumerate(asked.choices)
        )
        yield f'<div class="wlcp-choices">{"".join(choices)}</div>'
        return
    after, choice = course.facts(asked.scenario), asked.choices[course.done.guess]
    is_right = choice.is_right if choice.is_right is not None else all_hold(choice.when, after)
    reply = filled(f"{choice.reply} {asked.feedback}", after).strip()
    verdict = "Correct!" if is_right else "Not quite."
    yield message(f"You said: {choice.say}. {verdict} {reply}", "success" if is_right else "note")


def _entries(course: Course, facts: Facts) -> Iterator[str]:
    typed, entries = course.done.typed, course.part.entries
    for entry, text in zip(entries, typed, strict=False):
        yield message(f"✓ {filled(entry.ask, facts)} {text}", "answered")
    if len(typed) < len(entries):
        ask = markdown(filled(entries[len(typed)].ask, facts), is_title=True)
        change = escape(json.dumps(_doing("check", rank=len(typed))))
        field = f'<label><span>{ask}</span> <input autocomplete="off" spellcheck="false"></label>'
        yield f'<form data-change="{change}">{field}<button>Check</button></form>'
        if course.hint:
            yield row(message(course.hint, "error"), button("Show me", _doing("give_up", rank=len(typed)), "plain"))


def _challenge(course: Course) -> Iterator[str]:
    if challenge := course.part.challenge:
        facts = course.facts(course.desk.scenario, course.desk.options)
        is_met = all_hold(challenge.when, facts)
        verdict = "Done!" if is_met else "You did this before." if course.done.has_met_challenge else "Not yet."
        course.done.has_met_challenge |= is_met
        yield _task("Challenge.", challenge.goal)
        yield message(f"{verdict} {filled(challenge.report, facts)}", "success" if is_met else "note")


def _task(name: str, text: str) -> str:
    return f'<div class="wlcp-task">{markdown(f"**{name}** {text}")}</div>'


def _doing(action: str, **more: Any) -> dict[str, Any]:
    return {"kind": "lesson", "do": action, **more}


def _going(stop: Stop) -> dict[str, Any]:
    return _doing("go", lesson=stop[0], part=stop[1])
