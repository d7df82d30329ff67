"""Lessons: one idea at a time, beside a live figure."""

import streamlit as st

from wlcp.lessons.library import load_lessons
from wlcp.ui import address, lesson, state
from wlcp.ui.course import Course, go_to
from wlcp.ui.words import say

lessons, errors = load_lessons()
course = Course(lessons)
(key, index), attempt = course.stop, course.attempt(course.stop)
address.write("lessons", lesson=key, **({"part": str(index + 1)} if index else {}))

words, picture = st.container(key="lesson").columns([2, 3], gap="large")
with words:
    with st.container():
        for error in filter(None, [*errors, course.error]):
            say(error, "error")
    chooser = st.container()  # filled last, so that its ticks include what this run finds done
    with st.container(key="part"):
        lesson.words(attempt, course.changed())
    with chooser:
        course.chooser()
    with st.container(horizontal=True, vertical_alignment="center"):
        if onward := course.neighbour(1):
            st.button(
                "Next", on_click=go_to, args=(onward,), type="primary" if course.is_done(course.stop) else "secondary"
            )
        st.button("Open on the Step page", on_click=state.apply, args=({"kind": "step", "desk": attempt.name},))
        st.button("Redo this part", on_click=course.start_over, args=([course.stop],), type="tertiary")
    with st.container(horizontal=True, vertical_alignment="center"):
        say(f"{sum(map(course.is_done, course.stops))} of {len(course.stops)} parts done.", "quiet")
        with st.popover("Start again", type="tertiary"):
            st.button("Forget all my answers", on_click=course.start_over, args=(course.stops,))
with picture:
    lesson.figure(attempt)
course.keep()
