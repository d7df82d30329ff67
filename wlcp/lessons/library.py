"""Finds the lesson files and reads them. A faulty file is reported by name and does not hide the others."""

import os
import re
from dataclasses import replace
from pathlib import Path

from wlcp.lessons.model import Lesson
from wlcp.lessons.reading import read_lesson
from wlcp.limits import InputError

BUILT_IN = Path(__file__).parent / "files"


def load_lessons() -> tuple[dict[str, Lesson], list[str]]:
    """The built-in lessons and those in the folder $WLCP_LESSONS, with a message for each file that failed."""
    folders = [BUILT_IN, *map(Path, filter(None, [os.environ.get("WLCP_LESSONS")]))]
    lessons, errors = {}, [f"The lessons folder {folder} does not exist." for folder in folders if not folder.is_dir()]
    for path in (path for folder in folders for path in lesson_files(folder)):
        try:
            lesson = read_file(path)
        except InputError as error:
            errors.append(f"The lesson {path.name} was left out. {error}")
        else:
            lessons[lesson.key] = replace(lesson, is_built_in=path.parent == BUILT_IN)
    return _without_replaced(lessons), errors


def _without_replaced(lessons: dict[str, Lesson]) -> dict[str, Lesson]:
    """A lecturer's file also replaces those of our parts whose address has its key."""
    theirs = {key for key, lesson in lessons.items() if not lesson.is_built_in}
    remaining = {}
    for key, lesson in lessons.items():
        parts = tuple(
            part for part in lesson.parts if key in theirs or not part.address or part.address[0] not in theirs
        )
        if parts:
            remaining[key] = replace(lesson, parts=parts)
    return remaining


def lesson_files(folder: Path) -> list[Path]:
    """Without the companions that macOS and Emacs put beside a file."""
    return sorted(path for path in folder.glob("*.toml") if not path.name.startswith(("._", ".#")))


def read_file(path: Path) -> Lesson:
    return read_lesson(key_of(path), text_of(path))


def key_of(path: Path) -> str:
    stem = os.fsencode(path.stem).decode(errors="replace")  # the key goes into links, so it must be valid text
    return re.sub(r"^\d+-", "", stem)


def text_of(path: Path) -> str:
    try:
        return path.read_text("utf-8-sig")
    except OSError as error:
        raise InputError(f"It cannot be read: {error.strerror}.") from None
    except UnicodeDecodeError as error:
        raise InputError(f"It cannot be read as UTF-8 text: {error}.") from None
