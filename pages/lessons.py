"""Lessons: one idea at a time, beside a live figure."""

import streamlit as st

from wlcp.lessons.course import HAND_IN
from wlcp.lessons.page import hand_in_blocks, outline_blocks, part_blocks
from wlcp.markup import message
from wlcp.ui import address, channel, lessons
from wlcp.ui.words import write

course, errors = lessons.opened()
faults = [message(error, "error") for error in errors]
if course.sheet is None:
    key, index = course.address_of(course.place)
    address.write("lessons", lesson=key, **({"part": str(index + 1)} if index else {}))
    words, picture = st.container(key="lesson").columns([5, 8], gap="large")
    with words:
        write(*faults, *part_blocks(course), key="part")
    with picture:
        lessons.figure(course)
else:
    address.write("lessons", lesson=HAND_IN, **({"for": course.sheet} if course.sheet else {}))
    with st.container(key="hand-in"):
        write(*faults, *hand_in_blocks(course), key="sheet")
with st.sidebar:
    write(*outline_blocks(course), key="outline")
channel.show(progress=course.kept())
