"""A session's course, and the figure beside its words."""

import streamlit as st

from wlcp.figures.views import view_named
from wlcp.lessons.course import HAND_IN, Course
from wlcp.lessons.library import load_lessons
from wlcp.markup import plain
from wlcp.server import results
from wlcp.talks import my_talk
from wlcp.talks.sliders import slider_looks
from wlcp.talks.slides import Slide, slide_state
from wlcp.ui import address, player, state


def opened() -> tuple[Course, list[str]]:
    """The course at the part that the address or the student asks for, and what could not be opened."""
    if "course" not in st.session_state:
        st.session_state.course = Course(state.session().workspaces, outcome=results.whole_outcome)
    course: Course = st.session_state.course
    talk, (lessons, errors) = state.session().talk, load_lessons()
    course.take_lessons(lessons | {my_talk.KEY: talk.lesson})
    if talk.wanted is not None and course.place[0] == my_talk.KEY:
        course.go_to((my_talk.KEY, talk.wanted))
    talk.wanted = None
    asked, changes = address.asked("lesson"), state.take_requests("lesson")
    course.is_placed |= bool(asked or changes)
    if kept := state.take_request("restore"):
        course.restore(kept.get("progress"))
        course.resume(kept.get("place"))
    if asked and (asked in course.lessons or course.places_under(asked)):
        part = address.asked("part") or "1"
        index = int(part) - 1 if part.isdecimal() and len(part) < 5 else 0
        course.go_to(course.place_at((asked, index)) or course.place_at((asked, 0)) or (asked, index))
    elif asked == HAND_IN:
        key = address.asked("for") or ""
        course.hand_in(key)
        if key != course.sheet:
            errors.append("The link asks for the sheet of a lesson that is not here.")
    elif asked:
        errors.append("The link names a lesson that is not here.")
    for change in changes:
        course.apply(change)
    return course, errors


def figure(course: Course) -> None:
    """The controls wait for the prediction, which they would give away."""
    part, workspace = course.part, course.workspace
    shown, is_open = part.shown(course.is_revealed), part.question is None or course.is_revealed
    workspace.drafts.clear()  # a lesson has no grid to mend them in
    slide = slide_state(course.lesson, Slide(course.place[1], course.is_revealed), course.outcome)
    own = {
        "title": plain(part.title),
        "cue": address.cue(workspace, course.step, part.opening.scenes, f"{course.revealed} {hash(part)}"),
        "sliders": [control.name for control in part.controls] if is_open else [],
        "sliderLooks": slider_looks(part),
        "hasCaption": course.lesson.has_caption,
        "slide": slide | {"isChanged": (workspace.scenario, workspace.options) != (shown.scenario, part.options)},
    }
    player.show("lessons", view_named(" ".join(shown.figure)), course.name_of(course.place), own)
