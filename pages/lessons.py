"""Lessons: one idea at a time, beside a live figure."""

import streamlit as st

from wlcp.lessons.page import outline_blocks, part_blocks
from wlcp.markup import message
from wlcp.ui import address, channel, lessons
from wlcp.ui.words import write

course, errors = lessons.opened()
key, index = course.stop
address.write("lessons", lesson=key, **({"part": str(index + 1)} if index else {}))

words, picture = st.container(key="lesson").columns([5, 8], gap="large")
with words:
    write(*(message(error, "error") for error in errors), *part_blocks(course), key="part")
with picture:
    lessons.figure(course)
with st.sidebar:
    write(*outline_blocks(course), key="outline")
channel.show(progress=course.kept())
