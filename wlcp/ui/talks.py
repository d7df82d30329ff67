"""My talk's list of parts, and the dialog that saves any lesson as one file."""

import streamlit as st

from wlcp.lessons.course import Course
from wlcp.lessons.model import Lesson
from wlcp.limits import MAX_FILE_BYTES, InputError
from wlcp.server import results
from wlcp.talks.file import left_out, require_savable
from wlcp.ui import components, state
from wlcp.ui.downloads import download
from wlcp.ui.words import say


def editor(course: Course) -> None:
    talk = state.session().talk
    title, *parts = talk.titles()
    shown = {"title": title, "parts": parts, "current": course.place[1], "canUndo": bool(talk.earlier)}
    told = {"note": talk.note, "error": talk.error, "hasText": bool(talk.text), "largestFile": MAX_FILE_BYTES}
    components.mount("my-talk", "my talk", shown | told)


@st.dialog("Save as one file")
def dialog(lesson: Lesson) -> None:
    say("This file presents the whole lesson in any browser, with no server and no network.")
    bar = st.empty()

    def progress(done: float) -> None:
        bar.progress(done, "Solving each part…")

    try:
        require_savable(lesson)
        page = results.talk_page(lesson, progress)
    except InputError as error:
        bar.empty()
        return say(str(error), "error")
    bar.empty()
    if notes := list(left_out(lesson)):
        say(" ".join(notes), "note")
    return download(f"Talk as HTML, {len(page) / 1e6:.0f} MB", "wlcp-talk.html", lambda: page)
