"""Lessons: a few paragraphs at a time, beside a live figure."""

import streamlit as st

from wlcp.lessons.library import load_lessons
from wlcp.ui import address, lesson, state
from wlcp.ui.words import say

lessons, errors = load_lessons()
stops = [(key, index) for key, each in lessons.items() for index in range(len(each.parts))]
if (asked := address.asked("lesson")) in lessons:
    part_number = address.asked("part") or "1"
    st.session_state.stop = next((s for s in stops if (s[0], str(s[1] + 1)) == (asked, part_number)), (asked, 0))
elif asked:
    errors.append("The link names a lesson that is not here.")
if st.session_state.get("stop") not in stops:
    st.session_state.stop = stops[0]


def go_to(stop: tuple[str, int]) -> None:
    st.session_state.stop = stop


key, index = st.session_state.stop
position = stops.index((key, index))
part = lessons[key].parts[index]
name = f"{key} {index}"
desk = lesson.desk_of(name, part)
address.write("lessons", lesson=key, **({"part": str(index + 1)} if index else {}))

words, picture = st.container(key="lesson").columns([2, 3], gap="large")
with words:
    with st.container():
        for error in errors:
            say(error, "error")
    lesson.chooser(lessons, key, index, go_to)
    with st.container():
        lesson.text(part)
        lesson.question(name, part)
        lesson.challenge(name, part)
    with st.container(horizontal=True, key="onward"):
        if position + 1 < len(stops):
            st.button("Next", on_click=go_to, args=(stops[position + 1],), type="primary")
        st.button("Open on the Step page", on_click=state.apply, args=({"kind": "step", "desk": name},))
        if name in lesson.guesses() or desk.scenario != part.scenario:
            st.button("Start over", on_click=lesson.start_over, args=(name,), type="tertiary")
with picture:
    lesson.figure(name, part)
