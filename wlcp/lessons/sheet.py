"""A student's answer sheet. The browser adds the name and saves it, so the name never reaches the server."""

from collections.abc import Iterator
from html import escape

from wlcp.lessons.course import Course
from wlcp.lessons.facts import filled
from wlcp.lessons.model import Place, Question
from wlcp.lessons.progress import PartProgress, objection
from wlcp.markup import markdown

_HEAD = "<tr><th>Question</th><th>First answer</th><th>Final answer</th></tr>"
_RECORD = (
    "This is the student's own record, kept by their browser, and it proves nothing. "
    "A prediction comes before the explanation, so a wrong one is a normal part of learning."
)


def sheet_body(course: Course, key: str = "") -> str:
    """With a key, for that lesson alone. Otherwise for both sittings, and for whatever else was answered."""
    sections, asked = [], course.places_under(key)
    for lesson in (each for each in course.lessons.values() if not each.is_talk):
        if key:
            places = [place for place in lesson.places if place in asked]
        else:
            places = [place for place in lesson.places if lesson.is_sitting or course.progress_at(place).is_begun]
        if places:
            rows = "".join(row for place in places for row in _rows(course, place))
            count = f"{sum(map(course.is_done, places))} of {len(places)} parts done"
            sections.append(f"<h2>{_text(lesson.title)} <small>{count}</small></h2><table>{_HEAD}{rows}</table>")
    return f"<p>{_RECORD}</p>{''.join(sections)}"


def _rows(course: Course, place: Place) -> Iterator[str]:
    part, done = course.part_at(place), course.progress_at(place)
    facts = course.facts(part, part.scenario)
    yield f'<tr><th colspan="3" scope="rowgroup">{_text(part.title)}</th></tr>'
    if asked := part.question:
        yield _row(
            _text(filled(asked.ask, facts)),
            *(_choice(course, place, asked, each) for each in (done.first_guess, done.guess)),
        )
    for i, entry in enumerate(part.entries):
        first = done.first_typed[i] if i < len(done.first_typed) else ""
        final = done.typed[i] if i < len(done.typed) else ""
        last = f"{escape(final)} (shown)" if i in done.shown else _marked(escape(final), True)
        yield _row(_text(filled(entry.ask, facts)), _marked(escape(first), not objection(entry, first, facts)), last)
    if part.challenge:
        yield f'<tr><td>Challenge: {_text(part.challenge.goal)}</td><td colspan="2">{_challenge(done)}</td></tr>'


def _choice(course: Course, place: Place, asked: Question, guess: int | None) -> str:
    if guess is None:
        return "–"
    choice = asked.choices[guess]
    return _marked(_text(choice.say), choice.holds(course.facts(course.part_at(place), asked.scenario)))


def _challenge(done: PartProgress) -> str:
    link = f' <a href="{escape(done.run)}">Reopen my run</a>' if done.run else ""
    return ("Met ✓" if done.has_met_challenge else "Not yet") + link


def _marked(answer: str, is_right: bool) -> str:
    return "–" if not answer else f"{answer} ✓" if is_right else f"{answer} <small>(not this one)</small>"


def _row(*cells: str) -> str:
    return f"<tr>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>"


def _text(text: str) -> str:
    return markdown(text, is_title=True)
