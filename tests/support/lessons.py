"""Our lessons, and the one that the manual shows."""

import re

from tests.support.harness import ROOT
from wlcp.lessons.course import Course
from wlcp.lessons.library import load_lessons

DOCUMENTED = re.search(r"```toml\n(.*?)```", (ROOT / "docs" / "lessons.md").read_text("utf-8"), re.DOTALL)[1]
LESSONS, ERRORS = load_lessons()
CORE, USING, FURTHER = (LESSONS[key].parts for key in ("the-idea", "using-it", "if-you-want-more"))


def course_at(key, index=0, lessons=LESSONS):
    course = Course({}, lessons)
    course.restore({})
    course.go_to(course.place_at((key, index)))
    return course
