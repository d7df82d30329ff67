"""Lessons: one idea at a time, beside a live figure."""

import streamlit as st

from wlcp.lessons.course import HAND_IN
from wlcp.lessons.page import hand_in_blocks, outline_blocks, part_blocks
from wlcp.markup import message
from wlcp.talks import my_talk
from wlcp.ui import address, channel, lessons, state, talks
from wlcp.ui.words import write

course, errors = lessons.opened()
faults = [message(error, "error") for error in errors]
if course.sheet is not None:
    address.write("lessons", lesson=HAND_IN, **({"for": course.sheet} if course.sheet else {}))
    with st.container(key="hand-in"):
        write(*faults, *hand_in_blocks(course), key="sheet")
else:
    has_part, is_mine = bool(course.lesson.parts), course.lesson.key == my_talk.KEY
    key, index = course.address_of(course.place) if has_part else course.place
    address.write("lessons", lesson=key, **({"part": str(index + 1)} if index else {}))
    words, picture = st.container(key="lesson").columns([5, 8], gap="large")
    with words:
        if is_mine:
            talks.editor(course)
        has_words = has_part and (not is_mine or bool(course.part.text or course.part.question))
        write(*faults, *(part_blocks(course) if has_words else ()), key="part")
    if has_part:
        with picture:
            lessons.figure(course)
with st.sidebar:
    write(*outline_blocks(course), key="outline")
channel.show(progress=course.kept(), place=None if course.lesson.is_talk else course.address_of(course.place))
if state.take_request("talk-file") and course.lesson.parts:
    talks.dialog(course.lesson)
