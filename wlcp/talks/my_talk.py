"""The talk that a lecturer collects. It is the text of a lesson file, which their browser keeps."""

import re
import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import urlencode

import tomli_w

from wlcp.editor.fields import UNREADABLE, Change
from wlcp.editor.fields import field as field_of
from wlcp.editor.workspace import Workspace
from wlcp.figures.views import AXES, VIEWS, view_named
from wlcp.lessons.model import Lesson
from wlcp.lessons.reading import fields_in
from wlcp.limits import MAX_FILE_BYTES, InputError
from wlcp.notation import quoted
from wlcp.storage.links import whole_query

KEY = "~talk"  # which no lecturer's file is likely to have
_TITLE = "My talk"
_EMPTY = Lesson(KEY, _TITLE, (), is_talk=True)
_COMMENT = re.compile(r"^\s*#", re.MULTILINE)


@dataclass
class MyTalk:
    """Each text has a stamp. One that this session has never seen is the work of another tab, and is the newer."""

    read: Callable[[str], Lesson]
    text: str = ""
    lesson: Lesson = _EMPTY
    earlier: list[str] = field(default_factory=list)  # for Undo
    stamp: str = ""
    seen: set[str] = field(default_factory=set)
    stored: str | None = None  # the stamp in the browser, once it has said
    note: str = ""
    error: str = ""
    wanted: int | None = None  # the part that the last change was about

    def apply(self, change: Change, view: Mapping[str, Any] | None = None) -> None:
        """`view` is the part that an "add" brings. A change that is refused leaves the talk as it is."""
        try:
            self._catch_up(field_of(change, "stamp", str), field_of(change, "stored", str))
            if change.get("do") != "look":
                self.note, self.error = "", ""
                self._edit(change, view)
        except InputError as error:
            self.error = str(error)

    def for_browser(self) -> dict[str, Any]:
        unstored = {"stamp": self.stamp, "text": self.text} if self.stored not in (None, self.stamp) else None
        return {"unstored": unstored, "note": self.note, "error": self.error}

    def titles(self) -> list[str]:
        """As they were typed: the talk's, and then each part's."""
        if not self.lesson.parts:
            return [_TITLE]
        fields = fields_in(self.text)
        return [fields["title"], *(part["title"] for part in fields["part"])]

    def _catch_up(self, stamp: str, text: str) -> None:
        self.stored = stamp
        if stamp and stamp not in self.seen:
            self.seen.add(stamp)
            self.stamp, self.text, self.lesson, self.earlier, self.note, self.error = stamp, text, _EMPTY, [], "", ""
            try:
                self.lesson = self._lesson_in(text)
            except InputError as error:
                raise InputError(f"The talk in this browser cannot be opened. {error}") from None

    def _edit(self, change: Change, view: Mapping[str, Any] | None) -> None:
        action = change.get("do")
        if action == "undo":
            if self.earlier:
                self._take(self.earlier[-1])
                del self.earlier[-2:]
        elif action == "open":
            self._open(field_of(change, "name", str), field_of(change, "text", str))
        elif action == "clear":
            self._take("")
        else:
            if self.text and not self.lesson.parts:
                raise InputError("The talk in this browser cannot be opened. Save its lesson file, and start anew.")
            fields = fields_in(self.text) or {"title": _TITLE, "talk": True, "part": []}
            index = _edited(fields, change, view)
            self._take(_written(fields) if fields["part"] else "")
            self.wanted = index
            self.note = f"Added as part {len(fields['part'])}." if view else ""

    def _open(self, name: str, text: str) -> None:
        try:
            if not text.strip():
                raise InputError("It is empty.")
            self._take(text)
        except InputError as error:
            raise InputError(f"{quoted(name)} was not opened. {error}") from None
        comments = ["An edit here will not keep its comments."] if _COMMENT.search(text) else []
        self.note, self.wanted = " ".join([f"Opened {quoted(name)}.", *self.lesson.oversights, *comments]), 0

    def _take(self, text: str) -> None:
        self.lesson = self._lesson_in(text)
        self.earlier = [*self.earlier[-19:], self.text]
        self.text, self.stamp = text, secrets.token_hex(8)
        self.seen.add(self.stamp)

    def _lesson_in(self, text: str) -> Lesson:
        if len(text) > MAX_FILE_BYTES:
            raise InputError(f"A talk's lesson file holds up to {MAX_FILE_BYTES // 2**20} MB.")
        if not text:
            return _EMPTY
        lesson = self.read(text)
        return replace(lesson, is_talk=True, parts=tuple(replace(part, address=None) for part in lesson.parts))


def _edited(fields: dict[str, Any], change: Change, view: Mapping[str, Any] | None) -> int | None:
    """Changes the fields, and returns the part to show."""
    action, parts, index = change.get("do"), fields["part"], change.get("part")
    if action == "add" and view:
        parts.append(view)
        return len(parts) - 1
    if action == "retitle" and index is None:
        fields["title"] = field_of(change, "title", str)
        return None
    # A press names its part by title too, since an earlier press or another tab may have moved it.
    if not isinstance(index, int) or index not in range(len(parts)) or parts[index]["title"] != change.get("was"):
        raise InputError("That part is no longer there, so nothing was changed.")
    if action == "retitle":
        parts[index]["title"] = field_of(change, "title", str)
    elif action == "move":
        part, index = parts.pop(index), max(0, index + field_of(change, "by", int))
        parts.insert(index, part)
    elif action == "remove":
        del parts[index]
    else:
        raise InputError(UNREADABLE)
    return min(index, len(parts) - 1)


def _written(fields: Mapping[str, Any]) -> str:
    """With a [[part]] for each, however short, as the manual writes them."""
    top = tomli_w.dumps({key: value for key, value in fields.items() if key != "part"})
    parts = (tomli_w.dumps({"part": part}, multiline_strings=True) for part in fields["part"])
    return top + "".join("\n[[part]]\n" + part.removeprefix("[part]\n") for part in parts)


def view_as_part(workspace: Workspace, change: Change, has_slider: bool) -> dict[str, Any]:
    """The view as it stands. The browser says which it is, and gives its step, its lone panel and its scenes."""
    key, options = field_of(change, "view", str), workspace.options
    query = {"view": key} if key in VIEWS else {}
    query |= {name: options[name] for name in view_named(key).fields if name in options}
    query |= {"step": str(step)} if (step := field_of(change, "step", int)) else {}
    query |= {"show": show} if (show := field_of(change, "show", str)) else {}
    query |= {"pin": urlencode(whole_query(workspace.pin))} if workspace.pin else {}
    part = {
        "title": field_of(change, "title", str),
        "link": urlencode(query | whole_query(workspace.as_shown.scenario)),
        "figure": None if key in VIEWS else key.split(" "),
        "panel": field_of(change, "panel", str),
        "axes": options[AXES].split("\n") if AXES in options else None,
        "controls": "theta" if has_slider else None,
    }
    return {name: value for name, value in part.items() if value or name == "title"}
